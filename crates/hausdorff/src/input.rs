//! The types that can be measured.

use geo_types::{
    CoordNum, Geometry, GeometryCollection, Line, LineString, MultiLineString, MultiPoint,
    MultiPolygon, Point, Polygon, Rect, Triangle,
};
use hausdorff_core::{AsPoints, Points, Scalar};
use hausdorff_polygon::{AsFigure, Figure};
use hausdorff_raster::Mask;

use crate::Prepared;

/// Anything that has a Hausdorff distance. Any two of the same dimension can be compared.
///
/// - Point sets: slices, arrays and `Vec`s of `[f64; D]` or `[f32; D]`, and [`Points`].
/// - Every `geo-types` geometry, and a [`Figure`], which keeps the shape that it was made with.
/// - A [`Mask`].
/// - Any of these after [`Query::prepare`](crate::Query::prepare).
pub trait Input: sealed::Sealed {}

impl<T: sealed::Sealed + ?Sized> Input for T {}

pub(crate) use sealed::View;

mod sealed {
    use super::*;

    pub trait Sealed: Sync {
        fn view(&self) -> View<'_>;
    }

    /// An input of any type, borrowed.
    pub enum View<'a> {
        Points(Points<'a>),
        Geometry(&'a (dyn AsFigure + Sync)),
        Figure(&'a Figure),
        Mask(&'a Mask),
        Prepared(&'a Prepared),
    }

    macro_rules! inputs {
        ($(|$input:ident| $view:expr => $([$($generics:tt)*] $kind:ty),+;)*) => {$($(
            impl<$($generics)*> Sealed for $kind {
                #[inline]
                fn view(&self) -> View<'_> {
                    let $input = self;
                    $view
                }
            }
        )+)*};
    }

    macro_rules! geometries {
        ($($kind:ident)*) => {
            inputs!(|geometry| View::Geometry(geometry) => $([T: Scalar + CoordNum] $kind<T>),*;);
        };
    }

    geometries!(Point Line LineString Polygon Rect Triangle MultiPoint MultiLineString MultiPolygon GeometryCollection Geometry);

    inputs! {
        |set| View::Points(set.as_points()) =>
            [] Points<'_>,
            [T: Scalar, const D: usize] [[T; D]],
            [T: Scalar, const D: usize] Vec<[T; D]>,
            [T: Scalar, const D: usize, const N: usize] [[T; D]; N];
        |figure| View::Figure(figure) => [] Figure;
        |mask| View::Mask(mask) => [] Mask;
        |prepared| View::Prepared(prepared) => [] Prepared;
        |inner| (**inner).view() => [T: Sealed + ?Sized] &T;
    }
}
