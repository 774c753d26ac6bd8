//! Turns a finished hunt into a result in the caller's coordinates.

use hausdorff_core::{DirectedDistance, Witness};
use smallvec::{SmallVec, smallvec};

use crate::hunt::{Hunt, Peak, Place, ROUNDING};
use crate::surface::{Planar, Spherical, Surface, degrees};
use crate::view::View;

/// A second nearest point counts if it is this share of the distance away from the first.
const DISTINCT: f64 = 1e-6;

/// A surface whose points have coordinates for people.
pub(crate) trait Charted: Surface {
    fn chart(self) -> [f64; 2];
}

impl Charted for Planar {
    fn chart(self) -> [f64; 2] {
        self.0
    }
}

impl Charted for Spherical {
    fn chart(self) -> [f64; 2] {
        degrees(self.0)
    }
}

/// `given` holds the vertices of A and of B as the caller gave them.
pub(crate) fn result<P: Charted>(hunt: &Hunt<P>, given: [&[Planar]; 2]) -> DirectedDistance {
    let witness = match hunt.peak {
        Some(peak) => of_peak(&hunt.b, peak, given),
        None => of_vertex(&hunt.a, &hunt.b, 0, given),
    };
    DirectedDistance::exact(hunt.distance().unwrap_or(0.0), witness)
}

/// A vertex of `a` with its nearest point in `b`.
pub(crate) fn of_vertex<P: Charted>(
    a: &View<P>,
    b: &View<P>,
    index: usize,
    given: [&[Planar]; 2],
) -> Witness {
    let point = a.vertex(index);
    let near = b.nearest(point, b.near(point, 0), 0.0);
    if near.rank > 0.0 && b.encloses(point) {
        return Witness::new(&given[0][index].0, &given[0][index].0, [Some(index), None]);
    }
    of_peak(b, Peak { point, place: Place::Vertex(index), near }, given)
}

fn of_peak<P: Charted>(b: &View<P>, peak: Peak<P>, given: [&[Planar]; 2]) -> Witness {
    let chart = |point: P| b.frame.restore(point).chart();
    let (from, from_index) = match peak.place {
        Place::Vertex(index) => (given[0][index].0, Some(index)),
        Place::Edge(index) => (chart(peak.point), Some(index)),
        Place::Inside => (chart(peak.point), None),
    };
    let touched = touched_edges(b, peak);
    let first = touched[0];
    let edge = b.edge(first);
    let foot = peak.point.foot_on(edge);
    let to_index = if foot == edge[1] { b.figure.next[first] as usize } else { first };
    let to = if edge.contains(&foot) { given[1][to_index].0 } else { chart(foot) };
    let witness = Witness::new(&from, &to, [from_index, Some(to_index)]);
    let apart = |other: &P| (*other - foot).norm_sq();
    let others = touched[1..].iter().map(|&edge| peak.point.foot_on(b.edge(edge)));
    let second = others.max_by(|one, other| apart(one).total_cmp(&apart(other)));
    match second.filter(|second| apart(second) > DISTINCT * DISTINCT * peak.near.rank) {
        Some(second) => witness.with_second_to(chart(second)),
        None => witness,
    }
}

/// The edges of B that are nearest to `peak`, in their order. Between vertices several are, and rounding
/// alone must not choose among them.
fn touched_edges<P: Surface>(b: &View<P>, peak: Peak<P>) -> SmallVec<[usize; 8]> {
    let mut touched = smallvec![peak.near.edge];
    if !matches!(peak.place, Place::Vertex(_)) {
        let reach = peak.near.rank.sqrt() + 64.0 * ROUNDING;
        b.for_edges_within(peak.point, reach * reach, |edge| {
            touched.push(edge);
            true
        });
        touched.sort_unstable();
    }
    touched
}
