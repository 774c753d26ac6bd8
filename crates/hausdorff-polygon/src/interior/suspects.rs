//! Finds the few places where a polygon of A can have points that are far from B.
//!
//! Such a point is inside the polygon and outside B. So if a ring of A is paired with a like ring of
//! B, the point lies in the gap between them. Links across the gap cut it into loops, and a loop that
//! is all within the bar of one edge of B hides nothing. Crossing parities add up whichever links are
//! chosen, so a poor pairing costs time and never exactness.

use crate::bounds::Bounds;
use crate::chains::Chain;
use crate::hunt::Hunt;
use crate::surface::{Edge, Surface};
use crate::view::View;

/// Rings are alike if their boxes differ by less than this share of their size.
const ALIKE: f64 = 0.25;

/// A ring with fewer vertices is quicker to search than to pair.
const PAIRED_FROM: usize = 8;

/// An arc with fewer edges is quicker to scan than to look up.
const SCANNED: usize = 64;

/// Boxes that hold every point of `polygon` that can beat the bar.
pub(super) fn in_polygon<P: Surface>(hunt: &Hunt<P>, polygon: u32) -> Vec<Bounds<P>> {
    let boxes: Vec<_> =
        hunt.a.figure.rings(polygon).map(|ring| hunt.a.chain_bounds(ring)).collect();
    let whole = boxes.iter().copied().fold(boxes[0], Bounds::union);
    let Some(gaps) = gaps(hunt, polygon, &boxes) else { return vec![P::padded(whole)] };
    let gaps: Vec<_> =
        gaps.into_iter().filter_map(|gap| P::padded(gap).intersection(P::padded(whole))).collect();
    // On the sphere a ring's inside is a matter of convention, so the pairing is checked at one point.
    let is_sound = whole.centre().onto_surface().antipode().is_none_or(|far| {
        let is_far = hunt.b.nearest(far, hunt.b.near(far, 0), hunt.bar).rank > hunt.bar;
        is_far
            && !hunt.a.encloses(far)
            && !hunt.b.encloses(far)
            && gaps.iter().all(|gap| gap.rank_from(far) > 0.0)
    });
    let area = |bounds: &Bounds<P>| bounds.diagonal().norm_sq();
    if is_sound && gaps.iter().map(area).sum::<f64>() < area(&whole) {
        gaps
    } else {
        vec![P::padded(whole)]
    }
}

/// Boxes around the vertices of the gaps between `polygon` and its like in B, if it has one.
fn gaps<P: Surface>(hunt: &Hunt<P>, polygon: u32, boxes: &[Bounds<P>]) -> Option<Vec<Bounds<P>>> {
    let (a, b) = (&hunt.a, &hunt.b);
    let mut partners = a
        .figure
        .rings(polygon)
        .zip(boxes)
        .map(|(ring, &bounds)| (ring, bounds, partner(hunt, ring, bounds)))
        .peekable();
    let like = b.figure.rings(b.figure.chains[partners.peek()?.2?].polygon?);
    let mut is_paired = vec![false; like.len()];
    let mut gaps = Vec::new();
    for (ring, bounds, partner) in partners {
        match partner.filter(|partner| like.contains(partner) && !is_paired[partner - like.start]) {
            Some(partner) => {
                is_paired[partner - like.start] = true;
                between(Ring::new(a, ring), Ring::new(b, partner), hunt.bar, &mut gaps);
            }
            None => gaps.push(bounds),
        }
    }
    gaps.extend(
        like.zip(is_paired)
            .filter(|(_, is_paired)| !is_paired)
            .map(|(ring, _)| b.chain_bounds(ring)),
    );
    Some(gaps)
}

/// A ring of B that passes by this ring of A, and has much the same box.
fn partner<P: Surface>(hunt: &Hunt<P>, ring: usize, bounds: Bounds<P>) -> Option<usize> {
    let (b, vertices) = (&hunt.b, hunt.a.figure.chains[ring].indices());
    if vertices.len() < PAIRED_FROM || !b.figure.has_inside {
        return None;
    }
    let passing = vertices.clone().step_by(vertices.len() / 4).map(|index| {
        let point = hunt.a.vertex(index);
        b.figure.chain_of(b.nearest(point, b.near(point, index.min(b.figure.len() - 1)), 0.0).edge)
    });
    let tolerance = ALIKE * bounds.diagonal().largest();
    passing.filter(|&other| b.figure.chains[other].polygon.is_some()).find(|&other| {
        // One vertex rules out most rings, without a pass over a large one for each small one.
        let opposite = b.figure.chains[other].indices();
        let is_near =
            |index: usize| bounds.rank_from(b.vertex(index)) <= 3.0 * tolerance * tolerance;
        opposite.clone().step_by(opposite.len().div_ceil(4)).all(is_near) && {
            let theirs = b.chain_bounds(other);
            bounds.overhang(theirs).max(theirs.overhang(bounds)) <= tolerance
        }
    })
}

/// A ring, walked in either direction and more than once around.
#[derive(Clone, Copy)]
struct Ring<'a, P> {
    view: &'a View<'a, P>,
    chain: Chain,
    is_reversed: bool,
}

/// A point on the edge from the vertex at `step` of a walk to the next.
#[derive(Clone, Copy)]
struct Stop<P> {
    step: usize,
    point: P,
}

/// The part of a ring between two stops.
type Arc<P> = [Stop<P>; 2];

impl<'a, P: Surface> Ring<'a, P> {
    fn new(view: &'a View<'a, P>, position: usize) -> Self {
        Self { view, chain: view.figure.chains[position], is_reversed: false }
    }

    fn len(&self) -> usize {
        self.chain.indices().len()
    }

    /// `step` is at most twice the length.
    #[inline(always)]
    fn vertex(&self, step: usize) -> P {
        let wrap = |step: usize| if step >= self.len() { step - self.len() } else { step };
        let (step, vertices) = (wrap(wrap(step)), self.chain.indices());
        self.view.vertex(if self.is_reversed {
            vertices.end - 1 - step
        } else {
            vertices.start + step
        })
    }

    #[inline(always)]
    fn edge(&self, step: usize) -> Edge<P> {
        [self.vertex(step), self.vertex(step + 1)]
    }

    fn stop(&self, step: usize) -> Stop<P> {
        Stop { step, point: self.vertex(step) }
    }

    /// The highest rank of the arc's corners from `edge`, unless that is above `bar`.
    #[inline(always)]
    fn highest(&self, [from, to]: Arc<P>, edge: Edge<P>, bar: f64) -> Option<f64> {
        let mut highest = from.point.rank_to(edge).max(to.point.rank_to(edge));
        let mut steps = from.step + 1..to.step + 1;
        while highest <= bar {
            let Some(step) = steps.next() else { return Some(highest) };
            highest = highest.max(self.vertex(step).rank_to(edge));
        }
        None
    }

    #[inline(always)]
    fn points(&self, [from, to]: Arc<P>) -> impl Iterator<Item = P> {
        [from.point, to.point]
            .into_iter()
            .chain((from.step + 1..to.step + 1).map(|step| self.vertex(step)))
    }

    /// The stop nearest to `point`, on the edges from `first` to `last`.
    fn nearest(&self, point: P, first: usize, last: usize) -> Stop<P> {
        // The figure's nearest edge is mostly on the arc, and the index finds it quickly.
        let indexed = (last - first >= SCANNED).then(|| {
            let edge = self
                .view
                .nearest(point, self.view.near(point, self.chain.start as usize), 0.0)
                .edge;
            let along =
                self.chain.indices().contains(&edge).then(|| edge - self.chain.start as usize)?;
            let step =
                if self.is_reversed { (2 * self.len() - 2 - along) % self.len() } else { along };
            [step, step + self.len()].into_iter().find(|step| (first..=last).contains(step))
        });
        let step = indexed
            .flatten()
            .unwrap_or_else(|| least(first..last + 1, |step| point.rank_to(self.edge(step))));
        Stop { step, point: point.foot_on(self.edge(step)) }
    }
}

/// Adds the boxes of the loops between two rings that are not within `bar` of an edge of `b`.
fn between<P: Surface>(a: Ring<P>, mut b: Ring<P>, bar: f64, gaps: &mut Vec<Bounds<P>>) {
    let facing =
        |b: &Ring<P>, third: usize| b.nearest(a.vertex(third * a.len() / 3), 0, b.len() - 1);
    let is_copy = a.len() == b.len() && (0..a.len()).all(|step| a.vertex(step) == b.vertex(step));
    if is_copy {
        return;
    }
    let [mut start, second, third] = [0, 1, 2].map(|third| facing(&b, third));
    let after_start = |stop: Stop<P>| (stop.step + b.len() - start.step) % b.len();
    if after_start(second) > after_start(third) {
        b.is_reversed = true;
        start.step = (2 * b.len() - 2 - start.step) % b.len();
    }
    let mut loops =
        vec![([a.stop(0), a.stop(a.len())], [start, Stop { step: start.step + b.len(), ..start }])];
    while let Some((on_a, on_b)) = loops.pop() {
        let middle = |[from, to]: Arc<P>| (from.step + to.step).div_ceil(2);
        let points = || a.points(on_a).chain(b.points(on_b));
        let core = b.edge((on_b[0].step + on_b[1].step) / 2);
        let highest =
            b.highest(on_b, core, bar).and_then(|rank| Some(rank.max(a.highest(on_a, core, bar)?)));
        let spread = || if P::IS_CURVED { Bounds::of(points()).diagonal().norm_sq() } else { 0.0 };
        if highest.is_some_and(|rank| P::hull_ceiling(rank, spread()) <= bar) {
            continue;
        }
        let (steps_a, steps_b) = (on_a[1].step - on_a[0].step, on_b[1].step - on_b[0].step);
        // The arc with more vertices is halved, and the shorter one scanned.
        let (cut_a, cut_b) = if steps_b == 0 {
            gaps.push(Bounds::of(points()));
            continue;
        } else if steps_a > steps_b {
            let cut = a.stop(middle(on_a));
            (cut, b.nearest(cut.point, on_b[0].step, on_b[1].step))
        } else {
            let cut = b.stop(middle(on_b));
            (a.nearest(cut.point, on_a[0].step, on_a[1].step), cut)
        };
        // A vertex also ends the edge before it, which makes the first half shorter by that edge.
        let ending = |ring: &Ring<P>, cut: Stop<P>, from: Stop<P>| {
            let is_vertex = cut.step > from.step && cut.point == ring.vertex(cut.step);
            Stop { step: cut.step - usize::from(is_vertex), ..cut }
        };
        loops.push(([cut_a, on_a[1]], [cut_b, on_b[1]]));
        loops.push(([on_a[0], ending(&a, cut_a, on_a[0])], [on_b[0], ending(&b, cut_b, on_b[0])]));
    }
}

/// The first of `steps` with the least rank.
#[inline(always)]
fn least(steps: impl Iterator<Item = usize>, rank: impl Fn(usize) -> f64) -> usize {
    let mut best = (f64::INFINITY, 0);
    for step in steps {
        let rank = rank(step);
        best = if rank < best.0 { (rank, step) } else { best };
    }
    best.1
}
