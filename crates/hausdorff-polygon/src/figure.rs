//! The public type: a checked geometry that keeps its index.

use std::sync::OnceLock;

use hausdorff_core::{Error, ErrorKind, Result, Shape};
use hausdorff_geometry::Linear;
use hausdorff_geometry::globe::{Spherical, check_latitude, unit_vector};
use rayon::prelude::*;

use crate::as_figure::{AsFigure, Outline};
use crate::chains::Chains;
use crate::convex::Hull;
use crate::surface::Planar;

/// From this many vertices, their sines and cosines are worth another thread.
const PARALLEL_FROM: usize = 8192;

/// Ends that are nearer than this to opposite, 6 m on the globe, leave the arc between them in doubt.
const ANTIPODAL: f64 = 1e-6;

/// A non-empty geometry with finite coordinates, ready to be measured. It is `Send + Sync`.
///
/// Rings may wind either way, cross themselves, and share edges. Its index is built when first needed.
///
/// ```
/// use geo_types::{Rect, Point};
/// use hausdorff_polygon::{Figure, Query, Shape};
///
/// let (square, centre) = (Rect::new((0.0, 0.0), (2.0, 2.0)), Point::new(1.0, 1.0));
/// let centre = Figure::new(&centre, Shape::Filled)?;
/// let to_square = |shape| Query::new().directed_distance(&centre, &Figure::new(&square, shape)?);
/// assert_eq!(to_square(Shape::Filled)?.value(), 0.0);
/// assert_eq!(to_square(Shape::Outline)?.value(), 1.0);
/// # Ok::<(), hausdorff_polygon::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Figure(pub(crate) Kind);

#[derive(Clone, Debug)]
pub(crate) enum Kind {
    Plane { chains: Chains<Planar>, hull: OnceLock<Option<Hull>> },
    Globe { chains: Chains<Spherical>, degrees: Vec<Planar> },
}

impl Figure {
    /// A figure in the plane.
    ///
    /// # Errors
    /// Fails if the geometry is empty, or a coordinate is not finite or is past ±1e300.
    pub fn new(geometry: &(impl AsFigure + ?Sized), shape: Shape) -> Result<Self> {
        let Outline { vertices, next, chains, .. } = Outline::of(geometry, shape)?;
        let chains = Chains::new(vertices, next, chains, is_continuous(shape));
        Ok(Self(Kind::Plane { chains, hull: OnceLock::new() }))
    }

    /// A figure of longitudes and latitudes in degrees, measured in metres on a sphere of radius
    /// 6,371,008.8 m. Edges are great-circle arcs, and a ring encloses its smaller side.
    ///
    /// # Errors
    /// Also fails if a latitude is past ±90, or an edge joins opposite points.
    pub fn on_globe(geometry: &(impl AsFigure + ?Sized), shape: Shape) -> Result<Self> {
        let Outline { vertices: degrees, next, chains, .. } = Outline::of(geometry, shape)?;
        degrees
            .iter()
            .enumerate()
            .try_for_each(|(index, at)| check_latitude("vertex", index, at.0))?;
        let place = |at: &Planar| Spherical(unit_vector(at.0));
        let vertices = match degrees.len() {
            ..PARALLEL_FROM => degrees.iter().map(place).collect(),
            _ => degrees.par_iter().map(place).collect(),
        };
        let chains = Chains::new(vertices, next, chains, is_continuous(shape));
        let is_in_doubt = |&index: &usize| {
            let [start, end] = chains.edge(index);
            (start + end).norm_sq() < ANTIPODAL * ANTIPODAL
        };
        // Opposite points are 2 apart, so a smaller box holds none.
        if chains.bounds.diagonal().norm() > 2.0 - ANTIPODAL
            && let Some(index) = (0..chains.len()).find(is_in_doubt)
        {
            let message = format!(
                "vertex {index} and the next are opposite on the globe, so no one arc joins them; add a vertex between them"
            );
            return Err(Error::new(ErrorKind::Coordinate, message));
        }
        Ok(Self(Kind::Globe { chains, degrees }))
    }

    /// The vertices in the geometry's order, without the repeat that closes a ring.
    pub fn vertices(&self) -> impl ExactSizeIterator<Item = [f64; 2]> + '_ {
        self.coordinates().iter().map(|vertex| vertex.0)
    }

    /// Whether it was made [`on_globe`](Self::on_globe).
    pub fn is_on_globe(&self) -> bool {
        matches!(self.0, Kind::Globe { .. })
    }

    /// Builds the index now.
    #[doc(hidden)]
    pub fn build_index(&self) {
        match &self.0 {
            Kind::Plane { chains, .. } => _ = chains.index(),
            Kind::Globe { chains, .. } => _ = chains.index(),
        }
    }

    /// Whether it has no edges and no inside.
    #[doc(hidden)]
    pub fn is_points(&self) -> bool {
        let next = match &self.0 {
            Kind::Plane { chains, .. } => &chains.next,
            Kind::Globe { chains, .. } => &chains.next,
        };
        next.iter().zip(0..).all(|(&next, index)| next == index)
    }

    pub(crate) fn coordinates(&self) -> &[Planar] {
        match &self.0 {
            Kind::Plane { chains, .. } => &chains.vertices,
            Kind::Globe { degrees, .. } => degrees,
        }
    }

    pub(crate) fn hull(&self) -> Option<&Hull> {
        match &self.0 {
            Kind::Plane { chains, hull } => hull.get_or_init(|| Hull::of(chains)).as_ref(),
            Kind::Globe { .. } => None,
        }
    }
}

fn is_continuous(shape: Shape) -> bool {
    matches!(shape, Shape::Filled | Shape::Outline)
}

/// Evaluates `$body` with the chains of two figures on the same surface, or gives an error.
macro_rules! with_chains {
    ($a:expr, $b:expr, |$x:ident, $y:ident| $body:expr) => {{
        use $crate::figure::Kind::{Globe, Plane};
        match (&$a.0, &$b.0) {
            (Plane { chains: $x, .. }, Plane { chains: $y, .. }) => Ok($body),
            (Globe { chains: $x, .. }, Globe { chains: $y, .. }) => Ok($body),
            _ => Err($crate::figure::mixed_surfaces()),
        }
    }};
}
pub(crate) use with_chains;

pub(crate) fn mixed_surfaces() -> Error {
    Error::new(
        ErrorKind::Unsupported,
        "one figure is in the plane and the other on the globe; make both the same way",
    )
}
