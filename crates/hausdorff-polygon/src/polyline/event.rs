//! What the three stages tell of their work, to whoever draws it.

use std::ops::Range;

use crate::search::{DirectedSearch, MeasuredPoint};

/// A segment of A, or a piece of one: the segment's index, and the ends.
pub(super) type Segment<P> = (usize, [MeasuredPoint<P>; 2]);

pub(super) enum Event<P> {
    /// Stage 1 measured the vertex with this index out of turn, to raise the lower bound early.
    Seeded(usize, MeasuredPoint<P>),
    /// Stage 1 measured it in its turn.
    Measured(usize, MeasuredPoint<P>),
    /// This edge of B is within the lower bound of all these segments. There may be none.
    Covered(Range<usize>, usize),
    /// Stage 2 cleared a segment.
    Cleared(Segment<P>),
    /// Stage 2 left it for stage 3.
    Kept(Segment<P>),
    /// Stage 3 cleared a piece.
    PieceCleared(Segment<P>),
    /// Stage 3 cut what is inside B out of a piece.
    PieceClipped(Segment<P>),
    /// Stage 3 split a piece at this point.
    PieceSplit(Segment<P>, MeasuredPoint<P>),
}

/// Told of each event, with the search as that left it. `()` ignores them, and compiles to nothing.
pub(super) trait Observer<P> {
    fn observe(&mut self, search: &DirectedSearch<P>, event: Event<P>);
}

impl<P> Observer<P> for () {
    #[inline(always)]
    fn observe(&mut self, _: &DirectedSearch<P>, _: Event<P>) {}
}
