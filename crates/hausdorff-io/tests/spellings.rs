//! Seeded tables in mixed spellings give their own numbers, or an error that names the flag to settle them.

use fastrand::Rng;
use hausdorff_io::{Content, Reader};

struct Spelling {
    separator: &'static str,
    has_decimal_comma: bool,
    is_quoted: bool,
    has_header: bool,
    has_index: bool,
    has_names: bool,
    has_trailing_separator: bool,
    title: &'static str,
    gap: &'static str,
}

impl Spelling {
    fn random(rng: &mut Rng) -> Self {
        let separator = rng.choice([",", ", ", " , ", ";", "; ", "\t", " ", "   ", "|"]).unwrap();
        let (is_quoted, has_header) = (rng.u8(..4) == 0, rng.bool());
        let is_blank = separator.trim_matches(' ').is_empty();
        Self {
            separator,
            has_decimal_comma: rng.bool() && (is_quoted || !separator.contains(',')),
            is_quoted,
            has_header,
            has_index: has_header && !is_blank && rng.u8(..4) == 0,
            has_names: rng.u8(..4) == 0,
            has_trailing_separator: rng.u8(..5) == 0,
            title: rng
                .choice([
                    "",
                    "",
                    "Survey\n",
                    "Site 12, May 2024\n\n",
                    "# made by v1.5, 2024\n",
                    "Scan; pass 2\n",
                ])
                .unwrap(),
            gap: rng.choice(["", "", "\n", "# 1,5 more\n"]).unwrap(),
        }
    }

    fn write(&self, rows: &[Vec<String>]) -> String {
        let line = |index: String, fields: Vec<String>, name: &str| {
            let index = self.has_index.then_some(index);
            let all = index.into_iter().chain(fields).chain(self.has_names.then(|| name.into()));
            let quoted =
                all.map(|field| if self.is_quoted { format!("\"{field}\"") } else { field });
            let end = if self.has_trailing_separator { self.separator } else { "" };
            quoted.collect::<Vec<_>>().join(self.separator) + end + "\n"
        };
        let mut text = self.title.to_owned();
        if self.has_header {
            let axes = ["x", "y", "z"][..rows[0].len()].iter().map(ToString::to_string);
            text += &line(String::new(), axes.collect(), "name");
        }
        let mark = if self.has_decimal_comma { "," } else { "." };
        for (index, row) in rows.iter().enumerate() {
            text +=
                &line(index.to_string(), row.iter().map(|x| x.replace('.', mark)).collect(), "oak");
            text += self.gap;
        }
        text
    }
}

#[test]
fn tables_are_read_right_or_ask_for_a_flag() {
    let (mut wrong, mut asked) = (Vec::new(), 0);
    for mut rng in (0..6000).map(Rng::with_seed) {
        let (len, dimension, decimals) = (rng.usize(1..8), rng.usize(2..=3), rng.usize(..5));
        let (size, low) = (10f64.powi(rng.i32(0..7)), -f64::from(rng.u8(..2)) / 2.0);
        let mut number = || format!("{:.decimals$}", (rng.f64() + low) * size);
        let rows: Vec<Vec<String>> =
            (0..len).map(|_| (0..dimension).map(|_| number()).collect()).collect();
        let expected: Vec<f64> = rows.iter().flatten().map(|x| x.parse().unwrap()).collect();
        let text = Spelling::random(&mut rng).write(&rows);
        match Reader::new()
            .parse("a.txt", text.clone().into())
            .map(hausdorff_io::File::into_content)
        {
            Ok(Content::Points(points))
                if points.dimension() == dimension && *points.to_f64() == expected => {}
            Err(error) if error.to_string().contains("pass --") => asked += 1,
            other => wrong.push(format!("{text:?} gave {other:?}")),
        }
    }
    wrong.sort_by_key(String::len);
    assert!(
        wrong.is_empty(),
        "{} are wrong:\n{}",
        wrong.len(),
        wrong[..wrong.len().min(25)].join("\n")
    );
    assert!(asked < 150, "{asked} asked for a flag");
}

/// A comment at the end makes the fast path give up, and changes nothing else.
#[test]
fn the_fast_path_agrees_with_the_general_one() {
    const ODD: &str =
        r#"|oak|a b|"a,b"|"2.5"|" 1 "|""|"a""b"|"a"b|"a|#7|% 7|//|nan|1e999|2x|7"|1,5"#;
    let odd = Vec::from_iter(ODD.split('|').chain(["\"a\nb\""]));
    let mut read_count = 0;
    for mut rng in (0..6000).map(Rng::with_seed) {
        let delimiter = rng.choice([",", ";", "\t", " "]).unwrap();
        let mut names = ["x", "y", "name", "time"];
        rng.shuffle(&mut names);
        let mut text = names.join(delimiter) + "\n";
        for _ in 0..rng.usize(1..5) {
            let field = |name: &str| match rng.u8(..if name.len() == 1 { 30 } else { 4 }) {
                0 => rng.choice(&odd).unwrap().to_string(),
                _ => format!("{}", f64::from(rng.i8(..)) / 4.0),
            };
            text += &(names.map(field).join(delimiter) + "\n");
        }
        let reader = Reader::new().delimiter(delimiter.as_bytes()[0]).lines(rng.bool());
        let reader = if rng.bool() { reader.key("name") } else { reader };
        let read = |text: String| {
            let file = reader.parse("a.txt", text.into());
            file.map(|file| format!("{:?}", (file.warnings(), file.content())))
                .map_err(|error| error.to_string())
        };
        let general = read(text.clone() + "#\n");
        read_count += usize::from(general.is_ok());
        assert_eq!(read(text.clone()), general, "{text:?}");
    }
    assert!(read_count > 1000);
}
