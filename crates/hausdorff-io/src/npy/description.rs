//! The Python dictionary that describes an array: `{'descr': '<f8', 'fortran_order': False, 'shape': (2, 3), }`.
//!
//! It is flat for an array of numbers, so this reads no other Python, and takes one pass.

use crate::error::{Fault, Parsed, quoted};
use crate::samples::{Kind, NumberType, ONLY_NUMBERS};

/// NumPy's own limit.
const MAX_AXES: usize = 64;

pub(super) struct Description {
    pub number_type: NumberType,
    pub is_boolean: bool,
    pub first_axis_fastest: bool,
    pub shape: Vec<u64>,
}

impl Description {
    pub(super) fn parse(text: &str) -> Parsed<Self> {
        let mut text = Parser(text);
        let (mut code, mut order, mut shape) = (None, None, None);
        text.expect("{")?;
        text.items("}", |text| {
            let key = text.string()?;
            text.expect(":")?;
            match key {
                "descr" if text.skip("[") || text.skip("(") => return Err(holds("records")),
                "descr" => code = Some(text.string()?),
                "fortran_order" => order = Some(text.boolean()?),
                "shape" => shape = Some(text.shape()?),
                // Other writers may add keys of their own.
                _ if text.string().is_ok() => {}
                _ => text.word("a string or a number", |word| (!word.is_empty()).then_some(()))?,
            }
            Ok(())
        })?;
        if !text.0.trim_start().is_empty() {
            return Err(text.expected("nothing more"));
        }
        let lacks = |key| Fault::invalid("NPY", format!("its header lacks '{key}'"));
        let (number_type, is_boolean) = number_type(code.ok_or_else(|| lacks("descr"))?)?;
        Ok(Self {
            number_type,
            is_boolean,
            first_axis_fastest: order.ok_or_else(|| lacks("fortran_order"))?,
            shape: shape.ok_or_else(|| lacks("shape"))?,
        })
    }
}

/// Reads a code such as `<f8`: the byte order, the kind, and the size. Also says whether it is boolean.
fn number_type(code: &str) -> Parsed<(NumberType, bool)> {
    let unknown = || holds(&format!("the type {}", quoted(code)));
    let [order, letter, size @ ..] = code.as_bytes() else { return Err(unknown()) };
    let kind = match (letter, size) {
        (b'b', b"1") | (b'u', b"1" | b"2" | b"4" | b"8") => Kind::Unsigned,
        (b'i', b"1" | b"2" | b"4" | b"8") => Kind::Signed,
        (b'f', b"2" | b"4" | b"8") => Kind::Float,
        (b'O', _) => return Err(holds("Python objects")),
        (b'S' | b'U', _) => return Err(holds("strings")),
        (b'V', _) => return Err(holds("records")),
        (b'c', _) => return Err(holds("complex numbers")),
        (b'M' | b'm', _) => return Err(holds("dates or times")),
        _ => return Err(unknown()),
    };
    let size = usize::from(size[0] - b'0');
    if !matches!((order, size), (b'<' | b'>', _) | (b'|', 1)) {
        return Err(Fault::invalid("NPY", format!("the type {} has no byte order", quoted(code))));
    }
    Ok((NumberType { kind, size, big_endian: *order == b'>' }, *letter == b'b'))
}

fn holds(content: &str) -> Fault {
    Fault::new(format!("{ONLY_NUMBERS}, but it holds {content}"))
}

/// The text that is still to be read. Spaces may come before any token.
struct Parser<'a>(&'a str);

impl<'a> Parser<'a> {
    /// Steps over `token`, if it comes next.
    fn skip(&mut self, token: &str) -> bool {
        self.0.trim_start().strip_prefix(token).map(|rest| self.0 = rest).is_some()
    }

    fn expect(&mut self, token: &str) -> Parsed<()> {
        if self.skip(token) { Ok(()) } else { Err(self.expected(&quoted(token))) }
    }

    fn expected(&self, what: &str) -> Fault {
        let found = match self.0.trim() {
            "" => "its end".into(),
            rest => quoted(rest),
        };
        Fault::invalid("NPY", format!("expected {what} in its header, found {found}"))
    }

    /// Reads items up to `close`. Commas part them, and one may follow the last.
    fn items(&mut self, close: &str, mut item: impl FnMut(&mut Self) -> Parsed<()>) -> Parsed<()> {
        while !self.skip(close) {
            item(self)?;
            if !self.skip(",") {
                return self.expect(close);
            }
        }
        Ok(())
    }

    /// What is between any kind of quotes. Python 2 may write a `u` before them.
    fn string(&mut self) -> Parsed<&'a str> {
        let text = self.0.trim_start();
        let text = text.strip_prefix('u').unwrap_or(text);
        let between = |quote: &str| text.strip_prefix(quote)?.split_once(quote);
        let found = ["'''", "\"\"\"", "'", "\""].into_iter().find_map(between);
        let (string, rest) = found.ok_or_else(|| self.expected("a quoted string"))?;
        self.0 = rest;
        Ok(string)
    }

    /// Reads a name or a number, if `meaning` gives it one.
    fn word<T>(&mut self, what: &str, meaning: impl Fn(&'a str) -> Option<T>) -> Parsed<T> {
        let text = self.0.trim_start();
        let rest = text.trim_start_matches(|c: char| c.is_alphanumeric() || "+-.".contains(c));
        let value = meaning(&text[..text.len() - rest.len()]).ok_or_else(|| self.expected(what))?;
        self.0 = rest;
        Ok(value)
    }

    fn boolean(&mut self) -> Parsed<bool> {
        self.word("True or False", |word| matches!(word, "True" | "False").then(|| word == "True"))
    }

    fn shape(&mut self) -> Parsed<Vec<u64>> {
        let close = if self.skip("[") { "]" } else { self.expect("(").map(|()| ")")? };
        // Python 2 ends a long integer with an L.
        let side = |word: &str| word.strip_suffix(['L', 'l']).unwrap_or(word).parse().ok();
        let mut shape = Vec::new();
        self.items(close, |text| {
            if shape.len() == MAX_AXES {
                return Err(Fault::invalid("NPY", format!("it has over {MAX_AXES} axes")));
            }
            shape.push(text.word("the length of an axis", side)?);
            Ok(())
        })?;
        Ok(shape)
    }
}
