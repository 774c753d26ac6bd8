//! Many figures: distances without witnesses, and an index that finds the most similar.

use hausdorff_core::{Progress, Result};

use crate::Figure;
use crate::bounds::Bounds;
use crate::box_tree::BoxTree;
use crate::chains::Chains;
use crate::figure::{Kind, mixed_surfaces, with_chains};
use crate::hunt::Hunt;
use crate::surface::{Planar, Spherical, Surface};
use crate::view::View;

/// The share by which a lower bound is lowered, so that rounding cannot lift it past a tie.
const BOUND_SLACK: f64 = 1e-9;

/// The distance alone, or some value above `limit` once it is known to be. Both directions share one
/// bar, so the smaller is hardly searched.
pub fn value_up_to(a: &Figure, b: &Figure, is_directed: bool, limit: f64) -> Result<f64> {
    with_chains!(a, b, |a, b| value(a, b, is_directed, limit))
}

fn value<P: Surface>(a: &Chains<P>, b: &Chains<P>, is_directed: bool, limit: f64) -> f64 {
    let [a, b] = View::pair(a, b);
    let mut there = Hunt::new(a, b).up_to(limit);
    let mut back = Hunt { a: b, b: a, ..there };
    there.sample();
    if !is_directed {
        back.bar = there.bar;
        back.sample();
        back.finish(&Progress::unwatched());
        there.bar = back.bar;
    }
    there.finish(&Progress::unwatched());
    let winner = if there.bar > back.bar || back.peak.is_none() { there } else { back };
    winner.distance().unwrap_or(0.0)
}

/// The boxes of figures that are all on one surface.
#[derive(Debug)]
pub struct FigureIndex(Trees);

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
                    globe.push((Surface::padded(chains.bounds), (number, chains.bounds)))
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
fn search<P: Surface>(
    tree: &BoxTree<P, (u32, Bounds<P>)>,
    query: Bounds<P>,
    is_directed: bool,
    mut visit: impl FnMut(u32) -> f64,
) {
    let around_query = P::padded(query);
    let mut limit = f64::INFINITY;
    tree.search(
        |bounds| query.overhang(bounds),
        limit,
        |(number, vertices)| {
            if is_directed || vertices.overhang(around_query) < limit {
                limit = (visit(number) / P::UNIT * (1.0 + BOUND_SLACK)).next_up();
            }
            limit
        },
    );
}
