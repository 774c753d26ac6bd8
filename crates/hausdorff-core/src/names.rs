//! The names of options, which every front end shares.

use crate::{Error, ErrorKind, Result};

/// Gives an enum of options `ALL`, `Display` and `FromStr`. The noun is what an error calls the option.
#[doc(hidden)]
#[macro_export]
macro_rules! named_options {
    ($options:ty, $noun:literal, { $($variant:ident: $name:literal),+ $(,)? }) => {
        impl $options {
            /// Every choice. Each prints as its name, and parses from it in any case.
            pub const ALL: &[Self] = &[$(Self::$variant),+];
        }

        impl ::std::fmt::Display for $options {
            fn fmt(&self, f: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                f.pad(match self {
                    $(Self::$variant => $name),+
                })
            }
        }

        impl ::std::str::FromStr for $options {
            type Err = $crate::Error;

            fn from_str(name: &str) -> $crate::Result<Self> {
                $crate::internal::position_of_name($noun, &[$($name),+], name).map(|at| Self::ALL[at])
            }
        }
    };
}

/// Where `name` is among the `known` names of a `noun`.
pub fn position_of_name(noun: &str, known: &[&str], name: &str) -> Result<usize> {
    known.iter().position(|known| known.eq_ignore_ascii_case(name)).ok_or_else(|| {
        let message = format!("unknown {noun} '{name}'; the choices are {}", known.join(", "));
        Error::new(ErrorKind::Parameter, message)
    })
}

#[cfg(test)]
mod tests {
    use crate::Shape;

    #[test]
    fn names_round_trip_and_a_bad_one_lists_the_rest() {
        for &shape in Shape::ALL {
            assert_eq!(shape.to_string().to_uppercase().parse(), Ok(shape));
        }
        assert_eq!(
            "solid".parse::<Shape>().unwrap_err().to_string(),
            "unknown shape 'solid'; the choices are filled, outline, discrete, vertices"
        );
    }
}
