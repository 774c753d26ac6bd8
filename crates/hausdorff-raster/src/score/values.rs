//! Whole numbers, held in the narrowest of four types.

use std::borrow::Cow;

/// The labels of an array, from the narrowest type to the widest.
#[derive(Clone, Debug)]
pub enum Values<'a> {
    /// From 0 to 255.
    U8(Cow<'a, [u8]>),
    /// From 0 to 65,535.
    U16(Cow<'a, [u16]>),
    /// Of up to 32 bits.
    I32(Cow<'a, [i32]>),
    /// Any others.
    I64(Cow<'a, [i64]>),
}

/// Evaluates `$body` with the labels in their own type.
macro_rules! with_values {
    ($values:expr, |$labels:ident| $body:expr) => {
        match $values {
            Values::U8($labels) => $body,
            Values::U16($labels) => $body,
            Values::I32($labels) => $body,
            Values::I64($labels) => $body,
        }
    };
}
pub(super) use with_values;

impl Values<'_> {
    /// Appends `labels`, and widens the type if they need it.
    pub fn extend(&mut self, labels: &[i32]) {
        // A negative label sets the top bit, and so needs `i32`.
        let bits = labels.iter().fold(0, |bits, &label| bits | label as u32);
        match self {
            Self::U8(_) | Self::U16(_) if bits > u16::MAX.into() => {
                *self = Self::I32(self.widened())
            }
            Self::U8(_) if bits > u8::MAX.into() => *self = Self::U16(self.widened()),
            _ => {}
        }
        match self {
            Self::U8(own) => own.to_mut().extend(labels.iter().map(|&label| label as u8)),
            Self::U16(own) => own.to_mut().extend(labels.iter().map(|&label| label as u16)),
            Self::I32(own) => own.to_mut().extend_from_slice(labels),
            Self::I64(own) => own.to_mut().extend(labels.iter().map(|&label| i64::from(label))),
        }
    }

    /// The label at `index`.
    pub fn get(&self, index: usize) -> i64 {
        with_values!(self, |labels| to_i64(labels[index]))
    }

    /// A copy in a type that is at least as wide as their own.
    pub(super) fn widened<T: TryFrom<i64> + Default + Clone>(&self) -> Cow<'static, [T]> {
        let widen = |label: i64| T::try_from(label).unwrap_or_default();
        with_values!(self, |labels| labels.iter().map(|&label| widen(to_i64(label))).collect())
    }
}

fn to_i64(label: impl Into<i64>) -> i64 {
    label.into()
}
