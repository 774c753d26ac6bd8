//! The public type: a checked geometry that keeps its index.

use std::sync::OnceLock;

use hausdorff_core::internal::check_dimensions;
use hausdorff_core::{Error, ErrorKind, Lines, Result, Shape};
use hausdorff_geometry::globe::{EARTH_RADIUS, Spherical, check_latitude, degrees, unit_vector};
use hausdorff_geometry::{Linear, Vector};
use rayon::prelude::*;
use smallvec::SmallVec;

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
    Plane {
        chains: Chains<Planar>,
        hull: OnceLock<Option<Hull>>,
    },
    Globe {
        chains: Chains<Spherical>,
        degrees: Vec<Planar>,
    },
    /// Above the globe, the vertices are also kept as longitude, latitude and height.
    Space {
        chains: Chains<Vector<3>>,
        geographic: Option<Vec<Vector<3>>>,
    },
}

/// A point as the caller gives it.
pub(crate) type Coordinates = SmallVec<[f64; 3]>;

/// Evaluates `$body` with the chains of a figure, in whichever space it is.
macro_rules! with_own_chains {
    ($figure:expr, |$chains:ident| $body:expr) => {
        match &$figure.0 {
            Kind::Plane { chains: $chains, .. } => $body,
            Kind::Globe { chains: $chains, .. } => $body,
            Kind::Space { chains: $chains, .. } => $body,
        }
    };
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

    /// Lines in three dimensions.
    ///
    /// # Errors
    /// As [`new`](Self::new).
    ///
    /// ```
    /// use hausdorff_polygon::{Figure, Lines, Query, Shape};
    ///
    /// let figure = |line: &[[f64; 3]]| Figure::in_space(&Lines::new([line]), Shape::Filled);
    /// let (level, climb) = (figure(&[[0.0; 3], [4.0, 0.0, 0.0]])?, figure(&[[0.0; 3], [4.0, 0.0, 3.0]])?);
    /// assert_eq!(Query::new().directed_distance(&climb, &level)?.value(), 3.0);
    /// # Ok::<(), hausdorff_polygon::Error>(())
    /// ```
    pub fn in_space(lines: &Lines, shape: Shape) -> Result<Self> {
        let Outline { vertices, next, chains, .. } = Outline::of_lines(lines, shape)?;
        let chains = Chains::new(vertices, next, chains, is_continuous(shape));
        Ok(Self(Kind::Space { chains, geographic: None }))
    }

    /// Lines of longitudes and latitudes in degrees, with heights in metres above the sphere of
    /// [`on_globe`](Self::on_globe). Edges and distances are straight lines through space.
    ///
    /// # Errors
    /// Also fails if a latitude is past ±90.
    pub fn above_globe(lines: &Lines, shape: Shape) -> Result<Self> {
        let Outline { vertices: geographic, next, chains, .. } = Outline::of_lines(lines, shape)?;
        let place = |(index, &Vector([longitude, latitude, height])): (usize, &Vector<3>)| {
            check_latitude("vertex", index, [longitude, latitude])?;
            Ok(Vector(unit_vector([longitude, latitude])) * (EARTH_RADIUS + height))
        };
        let vertices = geographic.iter().enumerate().map(place).collect::<Result<_>>()?;
        let chains = Chains::new(vertices, next, chains, is_continuous(shape));
        Ok(Self(Kind::Space { chains, geographic: Some(geographic) }))
    }

    /// The vertices in the geometry's order, without the repeat that closes a ring. Of lines in space it gives
    /// the first two coordinates, and [`Lines::vertices`] has all three.
    pub fn vertices(&self) -> impl ExactSizeIterator<Item = [f64; 2]> + '_ {
        let len = with_own_chains!(self, |chains| chains.len());
        (0..len).map(|index| self.vertex(index)).map(|vertex| [vertex[0], vertex[1]])
    }

    /// Whether it was made [`on_globe`](Self::on_globe) or [`above_globe`](Self::above_globe).
    pub fn is_on_globe(&self) -> bool {
        matches!(self.0, Kind::Globe { .. } | Kind::Space { geographic: Some(_), .. })
    }

    /// How many coordinates the caller gives for a point.
    #[doc(hidden)]
    pub fn dimension(&self) -> usize {
        if matches!(self.0, Kind::Space { .. }) { 3 } else { 2 }
    }

    /// Builds the index now.
    #[doc(hidden)]
    pub fn build_index(&self) {
        with_own_chains!(self, |chains| _ = chains.index());
    }

    /// Whether it has no edges and no inside.
    #[doc(hidden)]
    pub fn is_points(&self) -> bool {
        self.next().enumerate().all(|(index, next)| next == index)
    }

    /// Whether the points between vertices are measured from, as well as to.
    #[doc(hidden)]
    pub fn is_continuous(&self) -> bool {
        with_own_chains!(self, |chains| chains.is_continuous)
    }

    /// For each vertex, the other end of the edge that starts there.
    #[doc(hidden)]
    pub fn next(&self) -> impl Iterator<Item = usize> {
        with_own_chains!(self, |chains| &chains.next).iter().map(|&next| next as usize)
    }

    /// A vertex as the caller gave it.
    #[doc(hidden)]
    #[inline]
    pub fn vertex(&self, index: usize) -> Coordinates {
        match &self.0 {
            Kind::Plane { chains, .. } => chains.vertices[index].0[..].into(),
            Kind::Globe { degrees, .. } => degrees[index].0[..].into(),
            Kind::Space { chains, geographic } => {
                geographic.as_ref().unwrap_or(&chains.vertices)[index].0.into()
            }
        }
    }

    /// The caller's coordinates of a point of the space that its chains are in.
    #[inline]
    pub(crate) fn coordinates_of<P: Linear>(&self, point: P) -> Coordinates {
        let own = Coordinates::from_iter((0..P::AXES).map(|axis| point.at(axis)));
        let (&[x, y, z], true) = (&own[..], self.is_on_globe()) else { return own };
        let height = (self.dimension() == 3).then(|| point.norm() - EARTH_RADIUS);
        degrees([x, y, z]).into_iter().chain(height).collect()
    }

    pub(crate) fn hull(&self) -> Option<&Hull> {
        match &self.0 {
            Kind::Plane { chains, hull } => hull.get_or_init(|| Hull::of(chains)).as_ref(),
            Kind::Globe { .. } | Kind::Space { .. } => None,
        }
    }
}

fn is_continuous(shape: Shape) -> bool {
    matches!(shape, Shape::Filled | Shape::Outline)
}

/// Evaluates `$body` with the chains of two figures in the same space, or gives an error.
macro_rules! with_chains {
    ($a:expr, $b:expr, |$x:ident, $y:ident| $body:expr) => {{
        use $crate::figure::Kind::{Globe, Plane, Space};
        let is_same_surface = $a.is_on_globe() == $b.is_on_globe();
        match (&$a.0, &$b.0) {
            (Plane { chains: $x, .. }, Plane { chains: $y, .. }) => Ok($body),
            (Globe { chains: $x, .. }, Globe { chains: $y, .. }) => Ok($body),
            (Space { chains: $x, .. }, Space { chains: $y, .. }) if is_same_surface => Ok($body),
            _ => Err($crate::figure::mismatch($a, $b)),
        }
    }};
}
pub(crate) use with_chains;

/// The error of two figures that are not in one space.
pub(crate) fn mismatch(a: &Figure, b: &Figure) -> Error {
    check_dimensions(a.dimension(), b.dimension()).err().unwrap_or_else(mixed_surfaces)
}

pub(crate) fn mixed_surfaces() -> Error {
    Error::new(
        ErrorKind::Unsupported,
        "one figure is in the plane and the other on the globe; make both the same way",
    )
}
