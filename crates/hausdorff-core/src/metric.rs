//! The choice of distance between two points.

use std::fmt;
use std::str::FromStr;

use crate::{Error, ErrorKind, Result};

/// How the distance between two points is measured.
///
/// It parses from, and prints as, `l1`, `l2`, `linf`, `lp:P` or `lonlat`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Metric {
    /// The sum of the differences along each axis.
    L1,
    /// Euclidean distance.
    #[default]
    L2,
    /// The largest difference along any axis.
    LInf,
    /// The Minkowski distance of order `p`, which must be at least 1.
    Lp(f64),
    /// Metres on a sphere of radius 6,371,008.8 m, between `[longitude, latitude]` in degrees.
    /// Edges are great-circle arcs, and a ring encloses its smaller side.
    LonLat,
}

impl Metric {
    /// Checks `p`, and gives `Lp(1)`, `Lp(2)` and `Lp(∞)` their own names.
    #[doc(hidden)]
    #[inline]
    pub fn checked(self) -> Result<Self> {
        match self {
            Self::Lp(1.0) => Ok(Self::L1),
            Self::Lp(2.0) => Ok(Self::L2),
            Self::Lp(f64::INFINITY) => Ok(Self::LInf),
            Self::Lp(p) if p.is_nan() || p < 1.0 => Err(Error::new(
                ErrorKind::Parameter,
                format!("p must be at least 1 for lp to be a metric, but it is {p}"),
            )),
            other => Ok(other),
        }
    }
}

impl FromStr for Metric {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let unknown = || {
            let known = "l1, l2, linf, lp:P (such as lp:3) and lonlat";
            Error::new(ErrorKind::Parameter, format!("unknown metric '{name}'; there are {known}"))
        };
        match name.to_ascii_lowercase().as_str() {
            "l1" => Ok(Self::L1),
            "l2" => Ok(Self::L2),
            "linf" => Ok(Self::LInf),
            "lonlat" => Ok(Self::LonLat),
            other => {
                let p = other.strip_prefix("lp:").and_then(|p| p.parse().ok());
                Self::Lp(p.ok_or_else(unknown)?).checked()
            }
        }
    }
}

impl fmt::Display for Metric {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::L1 => f.write_str("l1"),
            Self::L2 => f.write_str("l2"),
            Self::LInf => f.write_str("linf"),
            Self::Lp(p) => write!(f, "lp:{p}"),
            Self::LonLat => f.write_str("lonlat"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_round_trip() {
        for metric in [Metric::L1, Metric::L2, Metric::LInf, Metric::Lp(2.5), Metric::LonLat] {
            assert_eq!(metric.to_string().parse(), Ok(metric));
        }
        assert_eq!("LP:inf".parse(), Ok(Metric::LInf));
    }

    #[test]
    fn bad_names_say_what_would_work() {
        let message = |name: &str| name.parse::<Metric>().unwrap_err().to_string();
        assert!(message("l3x").contains("linf"));
        assert!(message("lp:0.5").contains("at least 1"));
        assert!(message("lp:nan").contains("at least 1"));
    }
}
