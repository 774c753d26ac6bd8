//! Turns a finished search into a result in the caller's coordinates.

use hausdorff_core::{DirectedDistance, Witness};
use smallvec::{SmallVec, smallvec};

use crate::search::{DirectedSearch, Peak, Place};
use crate::surface::{Planar, Surface};
use crate::view::View;

/// A second nearest point counts if it is this fraction of the distance away from the first.
const DISTINCT: f64 = 1e-6;

/// Edges tie for nearest if their distances differ by less than this many times the peak's slack. The search
/// inside a polygon stops within a few of the true peak, where one distance has risen and another fallen.
const TIE: f64 = 32.0;

/// `given` holds the vertices of A and of B as the caller gave them.
pub(crate) fn result<P: Surface>(
    search: &DirectedSearch<P>,
    given: [&[Planar]; 2],
) -> DirectedDistance {
    let witness = match search.peak {
        Some(peak) => of_peak(&search.b, peak, given),
        None => of_vertex(&search.a, &search.b, 0, given),
    };
    let (value, error) =
        (search.distance().unwrap_or(0.0), search.a.frame.distance_of(search.tolerance));
    if search.a.figure.is_negligible(error, value) {
        DirectedDistance::exact(value, witness)
    } else {
        DirectedDistance::bounded(value, value + error, witness)
    }
}

/// A vertex of `a` with its nearest point in `b`.
pub(crate) fn of_vertex<P: Surface>(
    a: &View<P>,
    b: &View<P>,
    index: usize,
    given: [&[Planar]; 2],
) -> Witness {
    let point = a.vertex(index);
    let near = b.nearest(point, b.measure(point, 0), 0.0);
    if near.distance_sq > 0.0 && b.encloses(point) {
        return Witness::new(&given[0][index].0, &given[0][index].0, [Some(index), None]);
    }
    of_peak(b, Peak { point, place: Place::Vertex(index), near, slack: 0.0 }, given)
}

fn of_peak<P: Surface>(b: &View<P>, peak: Peak<P>, given: [&[Planar]; 2]) -> Witness {
    let for_caller = |point: P| b.frame.restore(point).coordinates();
    let (from, from_index) = match peak.place {
        Place::Vertex(index) => (given[0][index].0, Some(index)),
        Place::Edge(index) => (for_caller(peak.point), Some(index)),
        Place::Inside => (for_caller(peak.point), None),
    };
    let touched = touched_edges(b, peak);
    let first = touched[0];
    let edge = b.edge(first);
    let foot = peak.point.foot_on(edge);
    let to_index = if foot == edge[1] { b.figure.next[first] as usize } else { first };
    let to = if edge.contains(&foot) { given[1][to_index].0 } else { for_caller(foot) };
    let witness = Witness::new(&from, &to, [from_index, Some(to_index)]);
    let apart_sq = |other: &P| (*other - foot).norm_sq();
    let others = touched[1..].iter().map(|&edge| peak.point.foot_on(b.edge(edge)));
    let second = others.max_by(|one, other| apart_sq(one).total_cmp(&apart_sq(other)));
    match second.filter(|second| apart_sq(second) > DISTINCT * DISTINCT * apart_sq(&peak.point)) {
        Some(second) => witness.with_second_to(&for_caller(second)),
        None => witness,
    }
}

/// The edges of B that are nearest to `peak`, in their order. Between vertices several are, and rounding
/// alone must not choose among them.
fn touched_edges<P: Surface>(b: &View<P>, peak: Peak<P>) -> SmallVec<[usize; 8]> {
    let mut touched = smallvec![peak.near.edge];
    if peak.slack > 0.0 {
        let radius_sq = P::farther_by(peak.near.distance_sq, TIE * peak.slack);
        let is_within = |&edge: &usize| b.measure(peak.point, edge).distance_sq <= radius_sq;
        b.for_runs_where(
            |volume| volume.distance_sq_to(peak.point) <= radius_sq,
            |run| touched.extend(run.indices().filter(is_within)),
        );
        touched.sort_unstable();
    }
    touched
}
