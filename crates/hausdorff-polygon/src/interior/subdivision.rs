//! Branch and bound over convex pieces of the surface, in the plane and on the sphere alike.
//!
//! A piece is ruled out if it is outside A, inside one polygon of B, or within the lower bound of the edges
//! around it. Otherwise it is [cut](super::cut) in two, and the centres and corners that are met raise the lower
//! bound. Any cut is valid, so exactness rests on those three tests, and on the one that rules out a whole box
//! where B is [monotone](super::monotone).
//!
//! Cost: about O(n log n + k) for n edges of both figures with k crossings that no polygon of B buries. Pieces are
//! searched depth first, so memory is linear.
//!
//! Rounding is kept out by three widths, all multiples of the *slack*, by which a computed point may be off:
//!
//! ```text
//!        :<----- GAP ----->|
//!   piece:<- MARGIN ->:    | an edge that is cut along
//!        :            :    |
//! ```
//!
//! A cut along an edge leaves a gap to each side, so the edge and any near copy of it are gone from both halves.
//! A piece keeps the edges within a margin of it, so a piece with none is wholly in or out. And a piece is within
//! the lower bound if it passes it by no more than `CLEARED`.

use hausdorff_geometry::{Bounds, Line};

use super::clipped::Clipped;
use super::convex::{Convex, HalfPlane};
use super::cover::{is_covered, is_under_ridge};
use super::cut::Cut;
use super::monotone::is_monotone_in;
use super::piece::Piece;
use crate::crossings::Locator;
use crate::path::Path;
use crate::search::{DirectedSearch, PARTS, Peak, Place};
use crate::surface::Surface;
use crate::view::Near;

/// The end of a clipped edge and the corner of a piece may each be off by one slack.
const MARGIN: f64 = 2.0;

/// An edge that is cut along must end up beyond the margin, though it and the cut are each off by one slack.
const GAP: f64 = 4.0;

/// A point may be one slack beyond the lower bound and be no peak, and a cut through it may be off by as much
/// again. Allowing four ends the search along a level ridge.
const CLEARED: f64 = 4.0;

/// A box with more edges than this is worth other threads.
const PARALLEL_FROM: usize = 8192;

/// Each box counts as this many steps of progress, which its pieces share.
pub(super) const STEPS: usize = 256;

pub(super) struct Subdivision<'s, 'a, P> {
    search: &'s mut DirectedSearch<'a, P>,
    waiting: Vec<Piece<P>>,
    in_a: Locator<P>,
    /// The edge of B that was near the last box.
    last_edge: usize,
    /// The rounding of points in this box, as a length.
    slack: f64,
    /// The lower bound, plus `CLEARED` slacks.
    bound_sq: f64,
}

impl<'s, 'a, P: Surface> Subdivision<'s, 'a, P> {
    pub(super) fn new(search: &'s mut DirectedSearch<'a, P>) -> Self {
        let (waiting, in_a) = (Vec::new(), Locator::default());
        Self { search, waiting, in_a, last_edge: 0, slack: 0.0, bound_sq: 0.0 }
    }

    /// Searches the inside of A within `bounds`.
    pub(super) fn search(&mut self, bounds: Bounds<P>) {
        if self.search.should_stop() {
            return;
        }
        self.set_slack(self.search.slack(bounds.magnitude()));
        // Growing the box gives each side a direction, even if it was flat.
        for corners in P::cover(bounds.grown(GAP * self.slack)) {
            let piece = self.first_piece(corners);
            self.waiting.extend(piece);
        }
        self.share_steps(STEPS, 0);
        if self.waiting.iter().map(Piece::edge_count).sum::<usize>() < PARALLEL_FROM {
            return self.finish();
        }
        while (1..PARTS).contains(&self.waiting.len()) && !self.search.should_stop() {
            let largest = (0..self.waiting.len()).max_by_key(|&at| self.waiting[at].edge_count());
            let piece = self.waiting.swap_remove(largest.unwrap_or(0));
            self.split(piece);
        }
        let slack = self.slack;
        self.search.in_parallel(std::mem::take(&mut self.waiting), |search, piece| {
            let mut part = Subdivision { waiting: vec![piece], ..Subdivision::new(search) };
            part.set_slack(slack);
            part.finish();
        });
    }

    fn finish(&mut self) {
        while let Some(piece) = self.waiting.pop()
            && !self.search.should_stop()
        {
            self.split(piece);
        }
    }

    fn set_slack(&mut self, slack: f64) {
        (self.slack, self.bound_sq) = (slack, self.search.threshold_sq(CLEARED * slack));
        self.search.tolerance = self.search.tolerance.max((CLEARED + GAP) * slack);
    }

    /// The piece with these `corners`, unless it is ruled out. Its edges come from the index.
    fn first_piece(&mut self, corners: [P; 4]) -> Option<Piece<P>> {
        let (a, b) = (self.search.a, self.search.b);
        let shape = Convex::new(corners, self.last_edge);
        let centre = shape.centre();
        let near = b.nearest(centre, b.measure(centre, self.last_edge), self.room_sq(&shape));
        self.last_edge = near.edge;
        let (_, farthest_sq) = shape.beyond(b.edge(near.edge), self.bound_sq)?;
        let bounds = P::padded(shape.bounds());
        let reach = P::bound_over_hull(farthest_sq, bounds.diagonal().norm_sq()).sqrt();
        if is_monotone_in(&b, bounds.grown(reach + GAP * self.slack)) {
            return None;
        }

        let sides =
            [0, 1, 2, 3].map(|side| Line::through([corners[side], corners[(side + 1) % 4]]));
        let halves = sides.map(|line| HalfPlane { line, from: -MARGIN * self.slack });
        let (mut in_a, rounding_of_a) =
            Clipped::within(&a, corners, halves, |run| run.polygon.is_some());
        let (mut in_b, rounding_of_b) = Clipped::within(&b, corners, halves, |_| true);
        self.set_slack(self.slack.max(rounding_of_a).max(rounding_of_b));
        let clearance = sides.iter().map(|line| line.side(centre)).fold(f64::INFINITY, f64::min);
        in_b.locate(&b, &mut self.search.in_b, centre, [MARGIN * self.slack, clearance]);
        if in_b.fills_piece(&b) {
            return None;
        }
        in_a.locate(&a, &mut self.in_a, centre, [MARGIN * self.slack, clearance]);
        self.measured(shape, centre, [in_a, in_b], near)
    }

    /// Puts the halves of `piece` that are not ruled out on the stack, the more promising one on top.
    fn split(&mut self, piece: Piece<P>) {
        let before = self.waiting.len();
        if let Some(cut) = self.cut(&piece) {
            let gap = if cut.is_along_edge { GAP * self.slack } else { 0.0 };
            for (line, edge) in [cut.line, cut.line.flipped()].into_iter().zip(cut.edges) {
                if let Some(mut half) = self.half(&piece, HalfPlane { line, from: gap }, edge) {
                    half.level = if cut.is_along_edge { 0 } else { piece.level + 1 };
                    self.waiting.push(half);
                }
            }
        }
        if let [first, second] = &mut self.waiting[before..]
            && first.farthest_sq > second.farthest_sq
        {
            std::mem::swap(first, second);
        }
        if piece.steps > 0 {
            self.share_steps(piece.steps, before);
        }
    }

    /// Shares `steps` of progress among the waiting pieces from `first` on, and reports the rest as done.
    fn share_steps(&mut self, steps: usize, first: usize) {
        let pieces = &mut self.waiting[first..];
        let share = steps / pieces.len().max(1);
        pieces.iter_mut().for_each(|piece| piece.steps = share);
        self.search.progress.advance(steps - share * pieces.len());
    }

    /// Where to cut `piece`, unless it is a mere point, or the lower bound has risen to rule it out.
    fn cut(&mut self, piece: &Piece<P>) -> Option<Cut<P>> {
        let b = self.search.b;
        if piece.farthest_sq <= self.bound_sq {
            piece.shape.beyond(b.edge(piece.edge), self.bound_sq)?;
        }
        let diameter_sq = piece.shape.bounds().diagonal().norm_sq();
        if diameter_sq <= (MARGIN * self.slack).powi(2) {
            return None;
        }
        if !piece.is_uncrossed {
            return Some(
                Cut::along_edge(piece, diameter_sq, self.search.lower_bound_sq)
                    .unwrap_or_else(|| Cut::halving(piece)),
            );
        }
        let other = b.nearest(piece.farthest, b.measure(piece.farthest, piece.edge), 0.0);
        self.offer(piece.farthest, other);
        let is_under = |[first, second]: [usize; 2]| {
            is_under_ridge(piece, [b.edge(first), b.edge(second)], self.bound_sq)
        };
        if P::IS_CURVED
            && piece.level > 0
            && (is_under([piece.edge, other.edge]) || is_under([other.edge, piece.edge]))
        {
            return None;
        }
        Some(
            Cut::bisecting(piece, other.edge, &b, self.slack)
                .unwrap_or_else(|| Cut::halving(piece)),
        )
    }

    /// The part of `whole` in `half`, unless it is ruled out. `edge` of B is near the cut.
    fn half(&mut self, whole: &Piece<P>, half: HalfPlane<P>, edge: usize) -> Option<Piece<P>> {
        let (a, b) = (self.search.a, self.search.b);
        let shape = whole.shape.clipped(half, edge)?;
        if is_covered(&shape, &b, edge, self.bound_sq) {
            return None;
        }
        let (centre, margin) = (shape.centre(), MARGIN * self.slack);
        let (path, half) = (Path::new([whole.centre, centre]), half.grown(margin));
        let mut in_b = whole.in_b.part(half, &path);
        in_b.locate(&b, &mut self.search.in_b, centre, [margin, 0.0]);
        if in_b.fills_piece(&b) {
            return None;
        }
        let mut in_a = whole.in_a.part(half, &path);
        in_a.locate(&a, &mut self.in_a, centre, [margin, 0.0]);
        self.measured(shape, centre, [in_a, in_b], b.measure(centre, edge))
    }

    /// Completes a piece that B does not fill, unless it is outside A, or within the lower bound of one edge.
    #[inline(always)]
    fn measured(
        &mut self,
        shape: Convex<P>,
        centre: P,
        [mut in_a, in_b]: [Clipped<P>; 2],
        mut near: Near,
    ) -> Option<Piece<P>> {
        let (a, b) = (self.search.a, self.search.b);
        if in_a.edges.is_empty() && in_a.has_centre() == Some(false) {
            return None;
        }
        if in_a.fills_piece(&a) {
            in_a.edges.clear();
        }
        if let Some(edge) = in_b.nearest() {
            near = near.or_nearer(b.measure(centre, edge.index as usize));
        }
        let is_uncrossed = in_a.edges.is_empty() && in_b.has_only_few_points();
        let is_in_a_only = in_a.has_centre() == Some(true) && in_b.has_centre() == Some(false);
        // The index is asked only where a better edge may rule the piece out, or the centre may be the peak.
        let room_sq = self.room_sq(&shape);
        if is_uncrossed || room_sq > 0.0 {
            near = b.nearest(centre, near, room_sq);
        } else if is_in_a_only {
            near = b.nearest(centre, near, self.search.lower_bound_sq);
        }
        if is_in_a_only {
            self.offer(centre, near);
        }
        let (farthest, farthest_sq) = shape.beyond(b.edge(near.edge), self.bound_sq)?;
        Some(Piece {
            shape,
            centre,
            in_a,
            in_b,
            is_uncrossed,
            edge: near.edge,
            farthest,
            farthest_sq,
            level: 0,
            steps: 0,
        })
    }

    /// About how near to its centre an edge must be to have all of `shape` within the lower bound.
    #[inline]
    fn room_sq(&self, shape: &Convex<P>) -> f64 {
        let radius_sq = shape.bounds().diagonal().norm_sq() / 4.0;
        if radius_sq >= self.search.lower_bound_sq {
            return 0.0;
        }
        P::farther_by(self.search.lower_bound_sq, -radius_sq.sqrt())
    }

    /// Takes a point that is in A and not in B. If it is beyond the lower bound, `near` must be its nearest edge.
    #[inline]
    fn offer(&mut self, point: P, near: Near) {
        if near.distance_sq > self.search.lower_bound_sq
            && near.distance_sq > self.search.threshold_sq(self.slack)
        {
            self.search.record(Peak { point, place: Place::Inside, near, slack: self.slack });
            self.set_slack(self.slack);
        }
    }
}
