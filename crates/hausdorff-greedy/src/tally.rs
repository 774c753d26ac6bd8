//! Bounds on the farthest points of A, as its balls *retire*: leave the neighbor graph unsplit.
//!
//! To ignore up to `k` outliers, it keeps the `k + 1` points with the highest lower bounds. The least of
//! those is the global lower bound `L`. A ball retires in one of two ways:
//!
//! - It is *pruned* if none of its points is farther from B than the *threshold* `(1 + ε)L`.
//! - It is *resolved* if its points' distances are all known to within a factor of `1 + ε`.
//!
//! Either way, each partial distance has bounds within that factor.

use std::collections::BTreeSet;

use crate::tree::Ball;

pub(crate) struct Tally {
    epsilon: f64,
    /// `k + 1`
    capacity: usize,
    /// The highest lower bounds, as bits, each with the slot of its point in the tree.
    farthest: BTreeSet<(u64, u32)>,
    /// `L`
    lower: f64,
    /// `(1 + ε)L`
    threshold: f64,
    /// The highest upper bound among the pruned balls.
    pruned_upper: f64,
    /// The upper bound and size of each resolved ball.
    resolved: Vec<(f64, u32)>,
}

/// Bounds on one partial distance.
#[derive(Clone, Copy)]
pub(crate) struct PartialBounds {
    pub lower: f64,
    /// Of the point that has this lower bound.
    pub slot: usize,
    pub upper: f64,
}

impl PartialBounds {
    /// The upper bound, less the rounding that can take it out of `lower..=(1 + epsilon) * lower`.
    pub(crate) fn clamped_upper(self, epsilon: f64) -> f64 {
        self.upper.clamp(self.lower, self.lower * (1.0 + epsilon))
    }
}

impl Tally {
    /// `outliers` must be fewer than the points.
    pub(crate) fn new(epsilon: f64, outliers: usize) -> Self {
        Self {
            epsilon,
            capacity: outliers + 1,
            farthest: (0..=outliers as u32).map(|slot| (0, slot)).collect(),
            lower: 0.0,
            threshold: 0.0,
            pruned_upper: 0.0,
            resolved: Vec::new(),
        }
    }

    pub(crate) fn lower(&self) -> f64 {
        self.lower
    }

    /// The radius `εL/2`, at which the paper's algorithm stops, since then `L + 2r <= (1 + ε)L`.
    #[inline(always)]
    pub(crate) fn stopping_radius(&self) -> f64 {
        (self.threshold - self.lower) / 2.0
    }

    /// Notes that the point at `slot`, whose lower bound was `known`, is at least `lower` from B.
    #[inline(always)]
    pub(crate) fn raise(&mut self, slot: u32, known: f64, lower: f64) {
        if lower > self.lower && lower > known {
            self.farthest.remove(&(known.to_bits(), slot));
            self.farthest.insert((lower.to_bits(), slot));
            if self.farthest.len() > self.capacity {
                self.farthest.pop_first();
            }
            self.lower = self.farthest.first().map_or(0.0, |&(bits, _)| f64::from_bits(bits));
            self.threshold = self.lower * (1.0 + self.epsilon);
        }
    }

    /// Prunes a ball whose points are at most `upper` from B, if it can.
    #[inline(always)]
    pub(crate) fn try_prune(&mut self, upper: f64) -> bool {
        if upper <= self.threshold {
            self.pruned_upper = self.pruned_upper.max(upper);
        }
        upper <= self.threshold
    }

    /// Retires `ball` if it can, given bounds on its centre's distance.
    #[inline(always)]
    pub(crate) fn try_retire(&mut self, ball: Ball, lower: f64, upper: f64) -> bool {
        if self.try_prune(upper + ball.radius) {
            return true;
        }
        let is_resolved = upper + ball.radius <= ball.nearest_from(lower) * (1.0 + self.epsilon);
        if is_resolved {
            self.resolve(ball, lower, upper);
        }
        is_resolved
    }

    /// Gives each point of `ball` the bounds of its centre, widened by the radius.
    pub(crate) fn resolve(&mut self, ball: Ball, lower: f64, upper: f64) {
        let others = (ball.centre + 1..ball.centre + ball.len).take(self.capacity);
        others.for_each(|slot| self.raise(slot, 0.0, ball.nearest_from(lower)));
        self.resolved.push((upper + ball.radius, ball.len));
    }

    /// The bounds for each number of outliers from 0 to `k`, once every ball has retired.
    pub(crate) fn into_bounds(mut self) -> Vec<PartialBounds> {
        self.resolved.sort_unstable_by(|a, b| b.0.total_cmp(&a.0));
        let uppers = self
            .resolved
            .into_iter()
            .flat_map(|(upper, len)| std::iter::repeat_n(upper, len as usize));
        let bounds = |((bits, slot), upper): ((u64, u32), f64)| PartialBounds {
            lower: f64::from_bits(bits),
            slot: slot as usize,
            upper: upper.max(self.pruned_upper),
        };
        self.farthest
            .into_iter()
            .rev()
            .zip(uppers.chain(std::iter::repeat(0.0)))
            .map(bounds)
            .collect()
    }
}
