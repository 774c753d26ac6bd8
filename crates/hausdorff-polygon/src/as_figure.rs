//! Reads `geo-types` geometries, and lines in space, into chains.

use std::ops::Range;

use geo_types::{
    Coord, CoordNum, Geometry, GeometryCollection, Line, LineString, MultiLineString, MultiPoint,
    MultiPolygon, Point, Polygon, Rect, Triangle,
};
use hausdorff_core::{Error, ErrorKind, Lines, Result, Scalar, Shape};
use hausdorff_geometry::{Vector, check_vertices};

use crate::chains::Chain;
use crate::surface::Planar;

/// The index of a figure counts nodes in 32 bits, two for each vertex at worst.
const MAX_VERTICES: usize = 1 << 31;

/// Any `geo-types` geometry, or a slice, array or `Vec` of `[x, y]` points, in `f64` or `f32`.
pub trait AsFigure: Sealed {}

impl<T: Sealed + ?Sized> AsFigure for T {}

pub trait Sealed {
    fn add_to(&self, outline: &mut Outline);
}

/// The chains of a geometry, in its own coordinates.
pub struct Outline<P = Planar> {
    shape: Shape,
    pub(crate) vertices: Vec<P>,
    pub(crate) next: Vec<u32>,
    pub(crate) chains: Vec<Chain>,
}

impl<const N: usize> Outline<Vector<N>> {
    fn checked(self) -> Result<Self> {
        if self.vertices.is_empty() {
            return Err(Error::empty("geometry"));
        }
        if self.vertices.len() >= MAX_VERTICES {
            return Err(Error::new(
                ErrorKind::Limit,
                "the geometry is past the limit of 2³¹ vertices",
            ));
        }
        check_vertices(self.vertices.iter().map(|vertex| vertex.0)).map(|()| self)
    }
}

impl Outline<Vector<3>> {
    pub(crate) fn of_lines(lines: &Lines, shape: Shape) -> Result<Self> {
        let next = |(own, next)| if shape == Shape::Vertices { own } else { next } as u32;
        let chain =
            |Range { start, end }| Chain { start: start as u32, end: end as u32, polygon: None };
        let vertices = lines.vertices().iter().map(|&vertex| Vector(vertex)).collect();
        let next = lines.next().enumerate().map(next).collect();
        Self { shape, vertices, next, chains: lines.ranges().map(chain).collect() }.checked()
    }
}

impl Outline {
    pub(crate) fn of(geometry: &(impl AsFigure + ?Sized), shape: Shape) -> Result<Self> {
        let mut outline =
            Self { shape, vertices: Vec::new(), next: Vec::new(), chains: Vec::new() };
        geometry.add_to(&mut outline);
        outline.checked()
    }

    fn add_chain<T: Scalar + CoordNum>(&mut self, coordinates: &[Coord<T>], polygon: Option<u32>) {
        let (open, is_closed) = match coordinates {
            [] => return,
            [first, .., last] if first == last => (&coordinates[..coordinates.len() - 1], true),
            _ => (coordinates, polygon.is_some()),
        };
        let start = self.vertices.len() as u32;
        let end = start.saturating_add(open.len() as u32);
        self.vertices.extend(open.iter().map(|at| Vector([at.x.into(), at.y.into()])));
        if self.shape == Shape::Vertices {
            self.next.extend(start..end);
        } else {
            self.next.extend((start + 1..end).chain([if is_closed { start } else { end - 1 }]));
        }
        self.chains.push(Chain {
            start,
            end,
            polygon: polygon.filter(|_| self.shape == Shape::Filled),
        });
    }
}

macro_rules! geometries {
    ($($kind:ident: |$geometry:ident, $outline:ident| $add:expr;)*) => {$(
        impl<T: Scalar + CoordNum> Sealed for $kind<T> {
            fn add_to(&self, $outline: &mut Outline) {
                let $geometry = self;
                $add;
            }
        }
    )*};
}

geometries! {
    Point: |point, outline| outline.add_chain(&[point.0], None);
    Line: |line, outline| outline.add_chain(&[line.start, line.end], None);
    LineString: |line, outline| outline.add_chain(&line.0, None);
    Polygon: |polygon, outline| {
        let first_ring = Some(outline.chains.len() as u32);
        for ring in std::iter::once(polygon.exterior()).chain(polygon.interiors()) {
            outline.add_chain(&ring.0, first_ring);
        }
    };
    Rect: |rect, outline| rect.to_polygon().add_to(outline);
    Triangle: |triangle, outline| triangle.to_polygon().add_to(outline);
    MultiPoint: |parts, outline| parts.iter().for_each(|part| part.add_to(outline));
    MultiLineString: |parts, outline| parts.iter().for_each(|part| part.add_to(outline));
    MultiPolygon: |parts, outline| parts.iter().for_each(|part| part.add_to(outline));
    GeometryCollection: |collection, outline| add_all(&collection.0, outline);
    Geometry: |geometry, outline| add_all(std::slice::from_ref(geometry), outline);
}

/// Keeps its own stack, since collections nest to any depth.
fn add_all<T: Scalar + CoordNum>(geometries: &[Geometry<T>], outline: &mut Outline) {
    let (mut members, mut outer) = (geometries.iter(), Vec::new());
    loop {
        match members.next() {
            Some(Geometry::Point(part)) => part.add_to(outline),
            Some(Geometry::Line(part)) => part.add_to(outline),
            Some(Geometry::LineString(part)) => part.add_to(outline),
            Some(Geometry::Polygon(part)) => part.add_to(outline),
            Some(Geometry::MultiPoint(part)) => part.add_to(outline),
            Some(Geometry::MultiLineString(part)) => part.add_to(outline),
            Some(Geometry::MultiPolygon(part)) => part.add_to(outline),
            Some(Geometry::Rect(part)) => part.add_to(outline),
            Some(Geometry::Triangle(part)) => part.add_to(outline),
            Some(Geometry::GeometryCollection(inner)) => {
                outer.push(std::mem::replace(&mut members, inner.0.iter()))
            }
            None => match outer.pop() {
                Some(rest) => members = rest,
                None => return,
            },
        }
    }
}

impl<T: Scalar> Sealed for [[T; 2]] {
    fn add_to(&self, outline: &mut Outline) {
        for point in self {
            outline.add_chain::<f64>(&[point.map(T::into).into()], None);
        }
    }
}

impl<T: Scalar, const N: usize> Sealed for [[T; 2]; N] {
    fn add_to(&self, outline: &mut Outline) {
        self.as_slice().add_to(outline);
    }
}

impl<T: Scalar> Sealed for Vec<[T; 2]> {
    fn add_to(&self, outline: &mut Outline) {
        self.as_slice().add_to(outline);
    }
}

impl<G: Sealed + ?Sized> Sealed for &G {
    fn add_to(&self, outline: &mut Outline) {
        (**self).add_to(outline);
    }
}
