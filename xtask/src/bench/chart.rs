//! The chart of our speed-up over the strongest peer: a bar for each job's geometric mean, and a dot for each input.

use hausdorff_benches::Row;

use super::table;

const WIDTH: usize = 800;
const LINE_HEIGHT: usize = 24;
/// The plot's margins hold the title, the jobs' names, their means and the scale.
const TOP: usize = 64;
const BOTTOM: usize = 32;
const LEFT: f64 = 300.0;
const RIGHT: f64 = 710.0;

/// The chart has its own ground, so that it reads on a page of any colour.
const STYLE: &str = "text{font:13px sans-serif;fill:#1f2328}.title{font-weight:bold;font-size:15px}\
    line{stroke:#d0d7de}.even{stroke:#1f2328}.win{fill:#8ec1ee}.loss{fill:#f2a679}circle{fill:#1f2328}";

pub(super) fn draw(rows: &[Row]) -> String {
    let raced = |(job, rows): (_, Vec<_>)| Some((job, table::mean_ratio(&rows)?, rows));
    let mut jobs: Vec<_> = table::jobs(rows).into_iter().filter_map(raced).collect();
    jobs.sort_by(|(_, (a, _), _), (_, (b, _), _)| b.total_cmp(a));

    // The scale runs from a little below the least ratio to a little above the greatest, and holds 1.
    let logs = || rows.iter().filter_map(Row::ratio).map(f64::log10);
    let (low, high) = (logs().fold(0.0, f64::min) - 0.1, logs().fold(0.0, f64::max) + 0.1);
    let x = |ratio: f64| LEFT + (RIGHT - LEFT) * (ratio.log10() - low) / (high - low);
    let (even, floor) = (x(1.0), TOP + LINE_HEIGHT * jobs.len());

    let mut marks = vec![
        format!("<style>{STYLE}</style>"),
        r##"<rect width="100%" height="100%" rx="8" fill="#fff"/>"##.into(),
        r#"<text class="title" x="16" y="26">Speed-up over the strongest peer</text>"#.into(),
        text(
            16.0,
            46,
            "start",
            "A bar is a job's geometric mean, and a dot is one input. The scale is logarithmic.",
        ),
    ];
    for power in low.ceil() as i32..=high.floor() as i32 {
        let (ratio, class) = (10f64.powi(power), if power == 0 { "even" } else { "decade" });
        let x = x(ratio);
        marks.push(format!(
            r#"<line class="{class}" x1="{x:.1}" x2="{x:.1}" y1="{TOP}" y2="{floor}"/>"#
        ));
        marks.push(text(x, floor + 18, "middle", &format!("{ratio}×")));
    }
    for (line, (job, (mean, words), rows)) in jobs.iter().enumerate() {
        let y = TOP + LINE_HEIGHT * line + LINE_HEIGHT / 2;
        let class = if *mean < 1.0 { "loss" } else { "win" };
        let (start, width, top) = (even.min(x(*mean)), (x(*mean) - even).abs(), y - 8);
        marks.push(text(LEFT - 8.0, y + 4, "end", job));
        marks.push(format!(
            r#"<rect class="{class}" x="{start:.1}" y="{top}" width="{width:.1}" height="16"/>"#
        ));
        let dots = rows.iter().filter_map(|row| row.ratio()).map(x);
        marks.extend(dots.map(|x| format!(r#"<circle cx="{x:.1}" cy="{y}" r="2.5"/>"#)));
        marks.push(text(WIDTH as f64 - 16.0, y + 4, "end", words));
    }
    let (height, marks) = (floor + BOTTOM, marks.join("\n"));
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {WIDTH} {height}\">\n{marks}\n</svg>\n"
    )
}

fn text(x: f64, y: usize, anchor: &str, words: &str) -> String {
    let words = words.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    format!(r#"<text x="{x:.1}" y="{y}" text-anchor="{anchor}">{words}</text>"#)
}
