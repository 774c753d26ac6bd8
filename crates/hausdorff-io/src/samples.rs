//! Arrays of binary numbers, as NPY and NIfTI store them.

/// How one number is stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Unsigned,
    Signed,
    Float,
}

#[derive(Clone, Copy)]
pub(crate) struct Samples<'a> {
    pub bytes: &'a [u8],
    pub kind: Kind,
    pub size: usize,
    pub big_endian: bool,
}

impl Samples<'_> {
    /// Maps each number, or returns `None` if no number has this kind and size.
    pub(crate) fn map<T>(self, f: impl FnMut(f64) -> T) -> Option<Vec<T>> {
        Some(match (self.kind, self.size) {
            (Kind::Unsigned, 1) => self.decode(|b| u8::from_le_bytes(b).into(), f),
            (Kind::Unsigned, 2) => self.decode(|b| u16::from_le_bytes(b).into(), f),
            (Kind::Unsigned, 4) => self.decode(|b| u32::from_le_bytes(b).into(), f),
            (Kind::Unsigned, 8) => self.decode(|b| u64::from_le_bytes(b) as f64, f),
            (Kind::Signed, 1) => self.decode(|b| i8::from_le_bytes(b).into(), f),
            (Kind::Signed, 2) => self.decode(|b| i16::from_le_bytes(b).into(), f),
            (Kind::Signed, 4) => self.decode(|b| i32::from_le_bytes(b).into(), f),
            (Kind::Signed, 8) => self.decode(|b| i64::from_le_bytes(b) as f64, f),
            (Kind::Float, 2) => self.decode(|b| half::f16::from_le_bytes(b).into(), f),
            (Kind::Float, 4) => self.decode(|b| f32::from_le_bytes(b).into(), f),
            (Kind::Float, 8) => self.decode(f64::from_le_bytes, f),
            _ => return None,
        })
    }

    fn decode<const N: usize, T>(
        self,
        little: impl Fn([u8; N]) -> f64,
        mut f: impl FnMut(f64) -> T,
    ) -> Vec<T> {
        let value = |&(mut bytes): &[u8; N]| {
            if self.big_endian {
                bytes.reverse();
            }
            f(little(bytes))
        };
        self.bytes.as_chunks().0.iter().map(value).collect()
    }
}
