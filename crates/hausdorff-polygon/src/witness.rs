//! Turns a finished search into a result in the caller's coordinates.

use hausdorff_core::{DirectedDistance, Witness};
use smallvec::{SmallVec, smallvec};

use crate::containment::Containment;
use crate::crossings::Locator;
use crate::figure::Figure;
use crate::search::{DirectedSearch, Peak, Place};
use crate::view::View;

/// A second nearest point counts if it is this fraction of the distance away from the first.
const DISTINCT: f64 = 1e-6;

/// Edges tie for nearest if their distances differ by less than this many times the peak's slack. The search
/// inside a polygon stops within a few of the true peak, where one distance has risen and another fallen.
const TIE: f64 = 32.0;

/// `given` holds A and B, which know the caller's coordinates.
pub(crate) fn result<P: Containment>(
    search: &DirectedSearch<P>,
    given: [&Figure; 2],
) -> DirectedDistance {
    let witness = match search.peak {
        Some(peak) => of_peak(&search.b, peak, given),
        None => of_point(&search.b, search.a.vertex(0), Place::Vertex(0), given),
    };
    let (value, error) =
        (search.distance().unwrap_or(0.0), search.a.frame.distance_of(search.tolerance));
    if search.a.figure.is_negligible(error, value) {
        DirectedDistance::exact(value, witness)
    } else {
        DirectedDistance::bounded(value, value + error, witness)
    }
}

/// A point of A with its nearest point in `b`.
pub(crate) fn of_point<P: Containment>(
    b: &View<P>,
    point: P,
    place: Place,
    given: [&Figure; 2],
) -> Witness {
    let near = b.nearest(point, b.measure(point, 0), 0.0);
    let witness = of_peak(b, Peak { point, place, near, slack: 0.0 }, given);
    if near.distance_sq > 0.0 && point.is_inside(b, 0.0, &mut Locator::default()) {
        return Witness::new(witness.from(), witness.from(), [witness.from_index(), None]);
    }
    witness
}

fn of_peak<P: Containment>(b: &View<P>, peak: Peak<P>, given: [&Figure; 2]) -> Witness {
    let for_caller = |point: P| given[0].coordinates_of(b.frame.restore(point));
    let (from, from_index) = match peak.place {
        Place::Vertex(index) => (given[0].vertex(index), Some(index)),
        Place::Edge(index) => (for_caller(peak.point), Some(index)),
        Place::Inside => (for_caller(peak.point), None),
    };
    let touched = touched_edges(b, peak);
    let first = touched[0];
    let edge = b.edge(first);
    let foot = peak.point.foot_on(edge);
    let to_index = if foot == edge[1] { b.figure.next[first] as usize } else { first };
    let to = if edge.contains(&foot) { given[1].vertex(to_index) } else { for_caller(foot) };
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
fn touched_edges<P: Containment>(b: &View<P>, peak: Peak<P>) -> SmallVec<[usize; 8]> {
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
