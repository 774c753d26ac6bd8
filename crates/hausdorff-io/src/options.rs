//! What the user has said about a file. [`Reader`](crate::Reader) sets these, and documents them.

use hausdorff_core::{Metric, Shape};
use hausdorff_raster::Region;

/// The mark between a number's whole part and its fraction. The other mark may group thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Decimal {
    /// As in `1,234.5`.
    Point,
    /// As in `1.234,5`.
    Comma,
}

/// What a file's [key](crate::Reader::key) is for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum KeyUse {
    /// It names the features, and the file must have it.
    #[default]
    Always,
    /// It names the features if the file has it.
    WherePossible,
    /// It only parts points into lines, if the file has it.
    Grouping,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Options {
    pub columns: Option<Vec<String>>,
    pub key: Option<String>,
    pub key_use: KeyUse,
    pub lines: bool,
    pub skip_missing: bool,
    pub faces: bool,
    pub z: bool,
    pub shape: Shape,
    pub layer: Option<String>,
    pub metric: Option<Metric>,
    pub delimiter: Option<u8>,
    pub decimal: Option<Decimal>,
    pub header: Option<bool>,
    pub label: Option<Region>,
    pub invert: bool,
    pub spacing: Option<Vec<f64>>,
}

impl Options {
    /// The key, if anything depends on it.
    pub(crate) fn wanted_key(&self) -> Option<&str> {
        self.key.as_deref().filter(|_| self.lines || self.key_use != KeyUse::Grouping)
    }

    pub(crate) fn requires_key(&self) -> bool {
        self.key.is_some() && self.key_use == KeyUse::Always
    }

    pub(crate) fn wants_all_columns(&self) -> bool {
        matches!(self.columns.as_deref(), Some([only]) if only.eq_ignore_ascii_case("all"))
    }
}
