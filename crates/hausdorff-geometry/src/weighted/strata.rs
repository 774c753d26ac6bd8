//! Halves segments and triangles into strata, and samples each.

use fastrand::Rng;
use hausdorff_core::Progress;

use super::tally::{Sample, Tally};
use crate::space::Space;

/// A large round is shared out in this many parts, a power of two.
pub(super) const PARTS: usize = 16;

/// Trying to settle a simplex by one sample pays only if it would make this many strata.
const WORTH_SETTLING: f64 = 4.0;

/// What distances are measured to.
pub trait Target<P>: Sync {
    /// What one search leaves for the next, whose point is mostly near.
    type Hint: Default;

    /// The exact distance from `point`, as a length.
    fn length_from(&self, point: P, hint: &mut Self::Hint) -> f64;

    /// Whether the last search, which was from a point of `simplex`, shows that all of it is within `length`.
    fn covers(&self, simplex: &Simplex<P>, hint: &Self::Hint, length: f64) -> bool;
}

/// A triangle, or a segment.
#[derive(Clone, Copy, Debug)]
pub struct Simplex<P> {
    /// A segment has its end twice.
    pub corners: [P; 3],
    /// Its length or its area, in any unit.
    pub weight: f64,
    /// The caller's index of the simplex, which its parts keep.
    pub index: usize,
}

impl<P: Space> Simplex<P> {
    /// The halves on each side of the middle of its longest side, with the length of that side.
    #[inline(always)]
    fn halves(&self) -> ([Self; 2], f64) {
        let [a, b, c] = self.corners;
        let [ab, bc, ca] = [(b - a).norm_sq(), (c - b).norm_sq(), (a - c).norm_sq()];
        let [start, end, apex] = match () {
            () if ab >= bc && ab >= ca => [a, b, c],
            () if bc >= ca => [b, c, a],
            () => [c, a, b],
        };
        let middle = ((start + end) * 0.5).projected();
        let half = |corners| Self { corners, weight: self.weight / 2.0, ..*self };
        let halves = match b == c {
            true => [half([a, middle, middle]), half([middle, b, b])],
            false => [half([start, middle, apex]), half([apex, middle, end])],
        };
        (halves, start.length_to(end))
    }

    #[inline(always)]
    fn random_point(&self, rng: &mut Rng) -> P {
        let [a, b, c] = self.corners;
        let (u, v) = (rng.f64(), if b == c { 0.0 } else { rng.f64() });
        // The other half of the parallelogram folds back onto the triangle.
        let (u, v) = if u + v > 1.0 { (1.0 - u, 1.0 - v) } else { (u, v) };
        (a + (b - a) * u + (c - a) * v).projected()
    }
}

/// One thread's share of a round. Distances in it are fractions of the largest.
pub(super) struct Round<'a, P, T: Target<P>> {
    target: &'a T,
    largest: f64,
    /// Whether parts that are outside the tally's range get just one sample.
    settles: bool,
    progress: &'a Progress,
    hint: T::Hint,
    rng: Rng,
    tally: Tally<P>,
}

impl<'a, P: Space, T: Target<P>> Round<'a, P, T> {
    pub(super) fn new(
        target: &'a T,
        largest: f64,
        tally: Tally<P>,
        settles: bool,
        progress: &'a Progress,
    ) -> Self {
        let (hint, rng) = (T::Hint::default(), Rng::with_seed(tally.strata.to_bits()));
        Self { target, largest, settles, progress, hint, rng, tally }
    }

    /// Takes one `part` of the small simplices, and that part of each large one.
    pub(super) fn sample(
        mut self,
        simplices: &[Simplex<P>],
        part: usize,
        parts: usize,
    ) -> Tally<P> {
        self.rng.seed(self.rng.get_seed() ^ part as u64);
        let per_part = simplices.len().div_ceil(parts);
        for (at, simplex) in simplices.iter().enumerate() {
            if simplex.weight * self.tally.strata >= (PARTS * parts) as f64 {
                let half = |whole: Simplex<P>, bit: u32| whole.halves().0[part >> bit & 1];
                self.visit(&(0..parts.ilog2()).fold(*simplex, half));
            } else if at / per_part == part {
                self.visit(simplex);
            }
        }
        self.tally
    }

    fn visit(&mut self, simplex: &Simplex<P>) {
        if self.progress.is_cancelled() {
            return;
        }
        let (halves, diameter) = simplex.halves();
        let (reach, strata) = (diameter / self.largest, simplex.weight * self.tally.strata);
        if strata <= 1.0 {
            let samples = [self.draw(&halves[0]), self.draw(&halves[1])];
            return self.tally.add_stratum(samples, simplex.weight, reach);
        }
        if self.settles && strata >= WORTH_SETTLING {
            let (sample, [low, high]) = (self.draw(simplex), self.tally.range);
            let is_covered = || self.target.covers(simplex, &self.hint, low * self.largest);
            let is_below = sample.share <= low && (sample.share + reach <= low || is_covered());
            if is_below || sample.share - reach > high {
                return self.tally.add(sample, simplex.weight, reach);
            }
        }
        halves.iter().for_each(|half| self.visit(half));
    }

    fn draw(&mut self, simplex: &Simplex<P>) -> Sample<P> {
        let point = simplex.random_point(&mut self.rng);
        self.tally.samples += 1;
        let share = (self.target.length_from(point, &mut self.hint) / self.largest).min(1.0);
        Sample { point, index: simplex.index, share }
    }
}
