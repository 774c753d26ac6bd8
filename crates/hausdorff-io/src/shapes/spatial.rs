//! A geometry whose Z counts, as its file gives it.

use geo_types::Coord;
use hausdorff_core::Lines;
use hausdorff_core::internal::MAX_COORDINATE;

use super::build::{Build, Vertex};
use super::stands_for_missing;
use crate::attributes::Attributes;
use crate::draft::Decoded;
use crate::error::{Fault, Parsed, SKIP_ADVICE};
use crate::notes::Notes;
use crate::options::Options;

/// The union of its parts.
pub(crate) struct Spatial(pub Vec<Part>);

pub(crate) struct Part {
    pub kind: Kind,
    pub vertices: Vec<[f64; 3]>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Points,
    Line,
    /// One of a polygon's, which need not be closed.
    Ring,
}

impl Spatial {
    fn of(kind: Kind, parts: impl IntoIterator<Item = Vec<[f64; 3]>>) -> Self {
        let parts = parts.into_iter().filter(|vertices| !vertices.is_empty());
        Self(parts.map(|vertices| Part { kind, vertices }).collect())
    }

    pub(crate) fn has_polygon(&self) -> bool {
        self.0.iter().any(|part| part.kind == Kind::Ring)
    }

    pub(crate) fn into_lines(mut self) -> Lines {
        for Part { vertices, .. } in self.0.iter_mut().filter(|part| part.kind == Kind::Ring) {
            super::close(vertices);
        }
        Lines::new(self.0.iter().flat_map(|Part { kind, vertices }| {
            vertices.chunks(if *kind == Kind::Points { 1 } else { usize::MAX })
        }))
    }
}

impl Vertex for [f64; 3] {
    const MISSING: Self = [f64::NAN; 3];

    fn above(ground: Coord, z: impl FnOnce() -> Parsed<f64>, options: &Options) -> Parsed<Self> {
        let Coord { x, y } = ground;
        match z()? {
            z if z.abs() <= MAX_COORDINATE => Ok([x, y, z]),
            z if !stands_for_missing(z) => {
                Err(Fault::new(format!("the Z {z:e} is not finite, or is past 1e300")))
            }
            _ if options.skip_missing => Ok(Self::MISSING),
            _ => Err(Fault::new(format!(
                "the vertex at {x:?}, {y:?} has no Z, which --z needs; if others have one, {SKIP_ADVICE}"
            ))),
        }
    }

    fn is_missing(&self) -> bool {
        self.iter().any(|x| x.is_nan())
    }
}

impl Build for Spatial {
    type Vertex = [f64; 3];

    fn point(vertex: [f64; 3]) -> Self {
        Self::points(vec![vertex])
    }

    fn points(vertices: Vec<[f64; 3]>) -> Self {
        Self::of(Kind::Points, [vertices])
    }

    fn line(vertices: Vec<[f64; 3]>) -> Self {
        Self::of(Kind::Line, [vertices])
    }

    fn lines(lines: Vec<Vec<[f64; 3]>>) -> Self {
        Self::of(Kind::Line, lines)
    }

    fn polygon(rings: Vec<Vec<[f64; 3]>>) -> Self {
        Self::of(Kind::Ring, rings)
    }

    fn polygons(polygons: Vec<Vec<Vec<[f64; 3]>>>) -> Self {
        Self::of(Kind::Ring, polygons.into_iter().flatten())
    }

    /// Only the rings are measured, so it makes no difference which are holes.
    fn nested(rings: Vec<Vec<[f64; 3]>>, _: &mut Notes) -> Self {
        Self::polygon(rings)
    }

    fn collection(members: Vec<Self>) -> Self {
        Self(members.into_iter().flat_map(|member| member.0).collect())
    }

    fn only_points(&self) -> Option<Vec<[f64; 3]>> {
        let are_points = self.0.iter().all(|part| part.kind == Kind::Points);
        are_points.then(|| self.0.iter().flat_map(|part| &part.vertices).copied().collect())
    }

    fn decoded(geometries: Vec<Self>, attributes: Attributes) -> Decoded {
        Decoded::Spatial(geometries, attributes)
    }
}
