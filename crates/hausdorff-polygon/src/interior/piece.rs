//! A piece of the surface that is still in doubt.

use super::clipped::Clipped;
use super::convex::Convex;

pub(super) struct Piece<P> {
    pub shape: Convex<P>,
    pub centre: P,
    /// Only rings count here, and none once one polygon fills the piece.
    pub in_a: Clipped<P>,
    pub in_b: Clipped<P>,
    /// Whether no edge crosses it, so that all of it is in A and in no polygon of B.
    pub is_uncrossed: bool,
    /// An edge of B near the centre. In an uncrossed piece it is the nearest.
    pub edge: usize,
    /// A point of the piece that is beyond the lower bound of that edge.
    pub farthest: P,
    pub farthest_sq: f64,
    /// The cuts since the last one along an edge.
    pub level: u32,
    /// Its share of the progress.
    pub steps: usize,
}

impl<P> Piece<P> {
    pub(super) fn edge_count(&self) -> usize {
        self.in_a.edges.len() + self.in_b.edges.len()
    }
}
