//! Many figures: distances without witnesses, and an index that finds the most similar.

use hausdorff_core::{Progress, Result};
use hausdorff_geometry::globe::Spherical;
use hausdorff_geometry::{Bounds, BoxTree, Space, Vector};

use crate::chains::Chains;
use crate::figure::{Figure, Kind, mixed_surfaces, with_chains};
use crate::general::FigureSpace;
use crate::search::DirectedSearch;
use crate::surface::Planar;
use crate::view::View;
use crate::{general, polyline};

/// The fraction by which a limit is raised, so that rounding cannot rule out a figure that ties with it.
const LIMIT_MARGIN: f64 = 1e-9;

/// The distance alone, or some value above `limit` once it is known to be. Both directions share one
/// lower bound, so the smaller is hardly searched.
///
/// It fails if `progress` is cancelled. A caller that counts whole figures passes an uncounted one.
pub fn value_up_to(
    a: &Figure,
    b: &Figure,
    is_directed: bool,
    limit: f64,
    progress: &Progress,
) -> Result<f64> {
    with_chains!(a, b, |a, b| value(a, b, is_directed, limit, progress)?)
}

fn value<P: FigureSpace>(
    a: &Chains<P>,
    b: &Chains<P>,
    is_directed: bool,
    limit: f64,
    progress: &Progress,
) -> Result<f64> {
    let [a, b] = View::pair(a, b);

    let mut there = DirectedSearch::new(a, b, progress).up_to(limit);
    let mut back = there.reversed();
    polyline::seed(&mut there);
    if !is_directed {
        back.lower_bound_sq = there.lower_bound_sq;
        polyline::seed(&mut back);
        general::search(&mut back)?;
        there.lower_bound_sq = back.lower_bound_sq;
    }
    general::search(&mut there)?;
    let winner = if there.lower_bound_sq > back.lower_bound_sq || back.peak.is_none() {
        there
    } else {
        back
    };
    Ok(winner.distance().unwrap_or(0.0))
}

/// What the boxes of two inputs say of a distance between them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BoxBound {
    /// A vertex that sticks out of the other's box is at least that far from the other.
    Directed,
    /// The same both ways.
    Symmetric,
    /// Any point may be ignored, but none is nearer than the boxes are.
    Trimmed,
}

/// The boxes of figures that are all in one space.
#[derive(Debug)]
pub struct FigureIndex(Trees);

/// Each item is a figure's number, and the box of its vertices.
type Tree<P> = BoxTree<P, (u32, Bounds<P>)>;

#[derive(Debug)]
enum Trees {
    Plane(Tree<Planar>),
    Globe(Tree<Spherical>),
    Space(Tree<Vector<3>>),
}

impl FigureIndex {
    /// Indexes at least one figure, each with its number.
    pub fn new<'a>(figures: impl Iterator<Item = (u32, &'a Figure)>) -> Result<Self> {
        fn boxed<P: Space>(number: u32, chains: &Chains<P>) -> (Bounds<P>, (u32, Bounds<P>)) {
            (P::padded(chains.bounds), (number, chains.bounds))
        }
        let (mut plane, mut globe, mut space) = (Vec::new(), Vec::new(), Vec::new());
        for (number, figure) in figures {
            match &figure.0 {
                Kind::Plane { chains, .. } => plane.push(boxed(number, chains)),
                Kind::Globe { chains, .. } => globe.push(boxed(number, chains)),
                Kind::Space { chains, .. } => space.push(boxed(number, chains)),
            }
        }
        match (plane.len(), globe.len(), space.len()) {
            (1.., 0, 0) => Ok(Self(Trees::Plane(BoxTree::new(plane, true)))),
            (0, 1.., 0) => Ok(Self(Trees::Globe(BoxTree::new(globe, true)))),
            (0, 0, 1..) => Ok(Self(Trees::Space(BoxTree::new(space, true)))),
            _ => Err(mixed_surfaces()),
        }
    }

    /// Visits the figures that may be within a limit of `query`, likelier ones first. The limit is
    /// infinite at first, and each visit returns the new one.
    pub fn search(
        &self,
        query: &Figure,
        bound: BoxBound,
        visit: impl FnMut(u32) -> f64,
    ) -> Result<()> {
        match (&self.0, &query.0) {
            (Trees::Plane(tree), Kind::Plane { chains, .. }) => {
                search(tree, chains.bounds, bound, visit)
            }
            (Trees::Globe(tree), Kind::Globe { chains, .. }) => {
                search(tree, chains.bounds, bound, visit)
            }
            (Trees::Space(tree), Kind::Space { chains, .. }) => {
                search(tree, chains.bounds, bound, visit)
            }
            _ => return Err(mixed_surfaces()),
        }
        Ok(())
    }
}

fn search<P: Space>(
    tree: &Tree<P>,
    query: Bounds<P>,
    bound: BoxBound,
    mut visit: impl FnMut(u32) -> f64,
) {
    let around_query = P::padded(query);
    let mut limit = f64::INFINITY;
    tree.search(
        |volume| match bound {
            BoxBound::Directed | BoxBound::Symmetric => query.overhang(volume.bounds),
            BoxBound::Trimmed => match around_query.gap(volume.bounds) {
                // Boxes that meet rule nothing out, but the one that holds more of the query goes first.
                0.0 => -query.overhang(volume.bounds).recip(),
                gap => gap,
            },
        },
        limit,
        |(number, vertices)| {
            if bound != BoxBound::Symmetric || vertices.overhang(around_query) < limit {
                limit = (visit(number) / P::UNIT * (1.0 + LIMIT_MARGIN)).next_up();
            }
            limit
        },
    );
}
