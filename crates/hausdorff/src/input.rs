//! The types that can be measured.

use hausdorff_core::{AsPoints, Points, Scalar};

use crate::Prepared;

/// Anything that has a Hausdorff distance. Any two of the same dimension can be compared.
///
/// - Point sets: slices, arrays and `Vec`s of `[f64; D]` or `[f32; D]`, and [`Points`].
/// - Any of these after [`Query::prepare`](crate::Query::prepare).
pub trait Input: sealed::Sealed {}

impl<T: sealed::Sealed + ?Sized> Input for T {}

pub(crate) use sealed::View;

mod sealed {
    use super::*;

    pub trait Sealed {
        fn view(&self) -> View<'_>;
    }

    /// An input of any type, borrowed.
    pub enum View<'a> {
        Points(Points<'a>),
        Prepared(&'a Prepared),
    }

    macro_rules! point_sets {
        ($([$($generics:tt)*] $set:ty),* $(,)?) => {$(
            impl<$($generics)*> Sealed for $set {
                #[inline]
                fn view(&self) -> View<'_> {
                    View::Points(self.as_points())
                }
            }
        )*};
    }

    point_sets! {
        [] Points<'_>,
        [T: Scalar, const D: usize] [[T; D]],
        [T: Scalar, const D: usize] Vec<[T; D]>,
        [T: Scalar, const D: usize, const N: usize] [[T; D]; N],
    }

    impl Sealed for Prepared {
        fn view(&self) -> View<'_> {
            View::Prepared(self)
        }
    }

    impl<T: Sealed + ?Sized> Sealed for &T {
        #[inline]
        fn view(&self) -> View<'_> {
            (**self).view()
        }
    }
}
