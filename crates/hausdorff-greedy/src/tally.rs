//! What is known of the farthest points of A, as its balls retire.
//!
//! To ignore up to `k` outliers, it keeps the `k + 1` points with the highest lower bounds. The least of
//! those is the global lower bound `L`. A ball retires when it is within `(1 + ε)L`, or when its points'
//! distances are all known to within `1 + ε`. Either way each partial distance keeps that ratio.

use std::collections::BTreeSet;

use crate::tree::Ball;

pub(crate) struct Tally {
    epsilon: f64,
    room: usize,
    /// The bits of a lower bound, and the place of its point in the tree.
    leaders: BTreeSet<(u64, u32)>,
    lower: f64,
    /// `(1 + ε)L`
    bar: f64,
    /// The highest upper bound among the balls that retired within the bar.
    dismissed: f64,
    /// The upper bound and size of each other retired ball.
    resolved: Vec<(f64, u32)>,
}

impl Tally {
    /// `outliers` must be fewer than the points.
    pub(crate) fn new(epsilon: f64, outliers: usize) -> Self {
        let leaders = (0..=outliers as u32).map(|place| (0, place)).collect();
        Self {
            epsilon,
            room: outliers + 1,
            leaders,
            lower: 0.0,
            bar: 0.0,
            dismissed: 0.0,
            resolved: Vec::new(),
        }
    }

    pub(crate) fn lower(&self) -> f64 {
        self.lower
    }

    /// The radius at which the paper's algorithm stops.
    #[inline(always)]
    pub(crate) fn fine_enough(&self) -> f64 {
        (self.bar - self.lower) / 2.0
    }

    /// Notes that the point at `place`, whose lower bound was `known`, is at least `lower` from B.
    #[inline(always)]
    pub(crate) fn raise(&mut self, place: u32, known: f64, lower: f64) {
        if lower > self.lower && lower > known {
            self.leaders.remove(&(known.to_bits(), place));
            self.leaders.insert((lower.to_bits(), place));
            if self.leaders.len() > self.room {
                self.leaders.pop_first();
            }
            self.lower = self.leaders.first().map_or(0.0, |&(bits, _)| f64::from_bits(bits));
            self.bar = self.lower * (1.0 + self.epsilon);
        }
    }

    /// Whether points that are at most `ceiling` from B are of no interest.
    #[inline(always)]
    pub(crate) fn dismisses(&mut self, ceiling: f64) -> bool {
        if ceiling <= self.bar {
            self.dismissed = self.dismissed.max(ceiling);
        }
        ceiling <= self.bar
    }

    /// Retires `ball` if it can, given bounds on its centre's distance.
    #[inline(always)]
    pub(crate) fn retires(&mut self, ball: Ball, lower: f64, upper: f64) -> bool {
        if self.dismisses(upper + ball.radius) {
            return true;
        }
        let is_resolved = upper + ball.radius <= ball.nearest_from(lower) * (1.0 + self.epsilon);
        if is_resolved {
            self.retire(ball, lower, upper);
        }
        is_resolved
    }

    pub(crate) fn retire(&mut self, ball: Ball, lower: f64, upper: f64) {
        let others = (ball.centre + 1..ball.centre + ball.len).take(self.room);
        others.for_each(|place| self.raise(place, 0.0, ball.nearest_from(lower)));
        self.resolved.push((upper + ball.radius, ball.len));
    }

    /// For each number of outliers from 0: a lower bound, the place of its point, and an upper bound.
    pub(crate) fn bounds(mut self) -> impl Iterator<Item = (f64, usize, f64)> {
        self.resolved.sort_unstable_by(|a, b| b.0.total_cmp(&a.0));
        let uppers = self
            .resolved
            .into_iter()
            .flat_map(|(upper, len)| std::iter::repeat_n(upper, len as usize));
        let uppers =
            uppers.chain(std::iter::repeat(0.0)).map(move |upper| upper.max(self.dismissed));
        self.leaders.into_iter().rev().zip(uppers).map(move |((bits, place), upper)| {
            let lower = f64::from_bits(bits);
            // Any more than the ratio is rounding.
            (lower, place as usize, upper.clamp(lower, lower * (1.0 + self.epsilon)))
        })
    }
}
