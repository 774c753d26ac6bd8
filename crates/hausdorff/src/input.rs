//! The types that can be measured.

use std::borrow::Cow;

use geo_types::{
    CoordNum, Geometry, GeometryCollection, Line, LineString, MultiLineString, MultiPoint,
    MultiPolygon, Point, Polygon, Rect, Triangle,
};
use hausdorff_core::{AsPoints, Error, ErrorKind, Lines, Points, Result, Scalar};
use hausdorff_mesh::Mesh;
use hausdorff_polygon::{AsFigure, Figure};
use hausdorff_raster::Mask;

use crate::operand::Operand;
use crate::prepared::Prepared;
use crate::query::Query;

/// Anything that has a Hausdorff distance. Any two of the same dimension can be compared.
///
/// | kind | types |
/// |---|---|
/// | Point sets | Slices, arrays and `Vec`s of `[f64; D]` or `[f32; D]`, and [`Points`] |
/// | Geometries | Every `geo-types` geometry, and a [`Figure`], which keeps the shape that it was made with |
/// | Lines in space | [`Lines`] |
/// | Meshes | [`Mesh`] |
/// | Masks | [`Mask`] |
///
/// A reference to any of these is one too, and so is a [`Prepared`]. The trait is sealed. Use `&dyn Input`
/// where the kind is known only at run time.
pub trait Input: sealed::Sealed {}

impl<T: sealed::Sealed + ?Sized> Input for T {}

pub(crate) use sealed::InputRef;

impl<'a> InputRef<'a> {
    /// Checks the input. An operand that has to be made for it is kept in `own`.
    pub(crate) fn operand<'o>(
        self,
        query: &Query,
        own: &'o mut Option<Operand<'a>>,
    ) -> Result<&'o Operand<'a>> {
        if let Self::Prepared(Prepared(operand)) = self {
            return check_surface(operand, query).map(|()| operand);
        }
        Ok(own.insert(self.new_operand(query)?))
    }

    /// Checks the input, and gives an operand that shares no cache with it.
    pub(crate) fn new_operand(self, query: &Query) -> Result<Operand<'a>> {
        let operand = match self {
            Self::Points(points) => Operand::of_points(points, query)?,
            Self::Geometry(geometry) => Operand::of_geometry(geometry, query)?,
            Self::Figure(figure) => Operand::of_figure(Cow::Borrowed(figure)),
            Self::Lines(lines) => Operand::of_lines(lines, query)?,
            Self::Mesh(mesh) => Operand::of_mesh(mesh, query)?,
            Self::Mask(mask) => Operand::of_mask(mask, query)?,
            Self::Prepared(Prepared(operand)) => operand.borrowed(),
        };
        check_surface(&operand, query).map(|()| operand)
    }
}

fn check_surface(operand: &Operand, query: &Query) -> Result<()> {
    if operand.is_on_globe() == query.is_on_globe() {
        return Ok(());
    }
    Err(Error::new(
        ErrorKind::Unsupported,
        "it was prepared for another surface; use lonlat both to prepare and to measure, or for neither",
    ))
}

mod sealed {
    use super::*;

    pub trait Sealed: Sync {
        fn as_input_ref(&self) -> InputRef<'_>;
    }

    /// An input of any type, borrowed.
    #[derive(Clone)]
    pub enum InputRef<'a> {
        Points(Points<'a>),
        Geometry(&'a (dyn AsFigure + Sync)),
        Figure(&'a Figure),
        Lines(&'a Lines),
        Mesh(&'a Mesh),
        Mask(&'a Mask),
        Prepared(&'a Prepared),
    }

    macro_rules! inputs {
        ($(|$input:ident| $reference:expr => $([$($generics:tt)*] $kind:ty),+;)*) => {$($(
            impl<$($generics)*> Sealed for $kind {
                #[inline]
                fn as_input_ref(&self) -> InputRef<'_> {
                    let $input = self;
                    $reference
                }
            }
        )+)*};
    }

    macro_rules! geometries {
        ($($kind:ident)*) => {
            inputs!(|geometry| InputRef::Geometry(geometry) => $([T: Scalar + CoordNum] $kind<T>),*;);
        };
    }

    geometries!(Point Line LineString Polygon Rect Triangle MultiPoint MultiLineString MultiPolygon GeometryCollection Geometry);

    inputs! {
        |set| InputRef::Points(set.as_points()) =>
            [] Points<'_>,
            [T: Scalar, const D: usize] [[T; D]],
            [T: Scalar, const D: usize] Vec<[T; D]>,
            [T: Scalar, const D: usize, const N: usize] [[T; D]; N];
        |figure| InputRef::Figure(figure) => [] Figure;
        |lines| InputRef::Lines(lines) => [] Lines;
        |mesh| InputRef::Mesh(mesh) => [] Mesh;
        |mask| InputRef::Mask(mask) => [] Mask;
        |prepared| InputRef::Prepared(prepared) => [] Prepared;
        |inner| (**inner).as_input_ref() => [T: Sealed + ?Sized] &T;
    }
}
