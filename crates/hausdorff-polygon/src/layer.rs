//! Many figures: distances without witnesses, and an index that finds the most similar.

use hausdorff_core::{Progress, Result};
use hausdorff_geometry::globe::Spherical;
use hausdorff_geometry::{Bounds, BoxTree, Space};

use crate::chains::Chains;
use crate::figure::{Figure, Kind, mixed_surfaces, with_chains};
use crate::search::DirectedSearch;
use crate::surface::{Planar, Surface};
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

fn value<P: Surface>(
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

/// The boxes of figures that are all on one surface.
#[derive(Debug)]
pub struct FigureIndex(Trees);

/// Each item is a figure's number, and the box of its vertices.
#[derive(Debug)]
enum Trees {
    Plane(BoxTree<Planar, (u32, Bounds<Planar>)>),
    Globe(BoxTree<Spherical, (u32, Bounds<Spherical>)>),
}

impl FigureIndex {
    /// Indexes at least one figure, each with its number.
    pub fn new<'a>(figures: impl Iterator<Item = (u32, &'a Figure)>) -> Result<Self> {
        let (mut plane, mut globe) = (Vec::new(), Vec::new());
        for (number, figure) in figures {
            match &figure.0 {
                Kind::Plane { chains, .. } => plane.push((chains.bounds, (number, chains.bounds))),
                Kind::Globe { chains, .. } => {
                    globe.push((Space::padded(chains.bounds), (number, chains.bounds)))
                }
            }
        }
        match (plane.is_empty(), globe.is_empty()) {
            (false, true) => Ok(Self(Trees::Plane(BoxTree::new(plane, true)))),
            (true, false) => Ok(Self(Trees::Globe(BoxTree::new(globe, true)))),
            _ => Err(mixed_surfaces()),
        }
    }

    /// Visits the figures that may be within a limit of `query`, likelier ones first. The limit is
    /// infinite at first, and each visit returns the new one.
    pub fn search(
        &self,
        query: &Figure,
        is_directed: bool,
        visit: impl FnMut(u32) -> f64,
    ) -> Result<()> {
        match (&self.0, &query.0) {
            (Trees::Plane(tree), Kind::Plane { chains, .. }) => {
                search(tree, chains.bounds, is_directed, visit)
            }
            (Trees::Globe(tree), Kind::Globe { chains, .. }) => {
                search(tree, chains.bounds, is_directed, visit)
            }
            _ => return Err(mixed_surfaces()),
        }
        Ok(())
    }
}

/// A vertex that sticks out of the other figure's box is at least that far from the figure.
fn search<P: Space>(
    tree: &BoxTree<P, (u32, Bounds<P>)>,
    query: Bounds<P>,
    is_directed: bool,
    mut visit: impl FnMut(u32) -> f64,
) {
    let around_query = P::padded(query);
    let mut limit = f64::INFINITY;
    tree.search(
        |volume| query.overhang(volume.bounds),
        limit,
        |(number, vertices)| {
            if is_directed || vertices.overhang(around_query) < limit {
                limit = (visit(number) / P::UNIT * (1.0 + LIMIT_MARGIN)).next_up();
            }
            limit
        },
    );
}
