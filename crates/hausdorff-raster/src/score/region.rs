//! What is scored as one: a label, several merged, or everything but the background.

use std::fmt;
use std::str::FromStr;

use hausdorff_core::{Error, ErrorKind, Result};

/// The voxels that are scored as one. It prints and parses as `4`, `1+2+4` or `any`.
///
/// ```
/// use hausdorff_raster::Region;
///
/// let tumour: Region = "1+2+4".parse()?;
/// assert!(tumour.contains(2) && !tumour.contains(3));
/// assert_eq!(tumour, Region::Merged(vec![4, 2, 1]));
/// assert_eq!("0xff0000".parse(), Ok(Region::Label(255 << 16)));
/// # Ok::<(), hausdorff_raster::Error>(())
/// ```
#[derive(Clone, Debug, Eq)]
#[non_exhaustive]
pub enum Region {
    /// Those with this label.
    Label(i64),
    /// Those with any of these labels, whose order counts only in print.
    Merged(Vec<i64>),
    /// All but the background, which is 0.
    Any,
}

impl Region {
    /// Whether a voxel with this label is in the region.
    pub fn contains(&self, label: i64) -> bool {
        self.labels().map_or(label != 0, |labels| labels.contains(&label))
    }

    /// The labels that it lists. [`Any`](Self::Any) has no list.
    pub fn labels(&self) -> Option<&[i64]> {
        match self {
            Self::Label(label) => Some(std::slice::from_ref(label)),
            Self::Merged(labels) => Some(labels),
            Self::Any => None,
        }
    }
}

impl PartialEq for Region {
    fn eq(&self, other: &Self) -> bool {
        match (self.labels(), other.labels()) {
            (Some(own), Some(others)) => {
                own.iter().all(|label| others.contains(label))
                    && others.iter().all(|label| own.contains(label))
            }
            (own, others) => own == others,
        }
    }
}

impl From<i64> for Region {
    fn from(label: i64) -> Self {
        Self::Label(label)
    }
}

impl fmt::Display for Region {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let joined = |labels: &[i64]| Vec::from_iter(labels.iter().map(i64::to_string)).join("+");
        f.pad(&self.labels().map_or("any".into(), joined))
    }
}

impl FromStr for Region {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        if text.trim().eq_ignore_ascii_case("any") {
            return Ok(Self::Any);
        }
        let merged = || text.split('+').map(label).collect::<Option<_>>().map(Self::Merged);
        label(text).map(Self::Label).or_else(merged).ok_or_else(|| {
            let message = "expected a label such as 4 or 0xRRGGBB, several such as 1+2+4, or any";
            Error::new(ErrorKind::Parameter, message)
        })
    }
}

/// A label in decimal, or a colour in hexadecimal.
fn label(text: &str) -> Option<i64> {
    let text = text.trim();
    match text.strip_prefix("0x").or(text.strip_prefix("0X")) {
        Some(digits) => u32::from_str_radix(digits, 16).ok().map(i64::from),
        None => text.parse().ok(),
    }
}
