//! What one round of samples says, and how surely. Distances here are fractions of the largest.

/// The range of interest is counted in this many bins.
const BINS: usize = 256;

/// A margin is this many standard errors. A normal error is beyond that once in 15,000 times.
const STANDARD_ERRORS: f64 = 4.0;

/// A region that is as heavy as this many strata expects eight samples, and gets none once in 3,000 times at worst.
const UNSEEN_STRATA: f64 = 4.0;

/// A point, with its distance.
#[derive(Clone, Copy, Debug)]
pub struct Sample<P> {
    /// The point.
    pub point: P,
    /// The index of its simplex.
    pub index: usize,
    pub(super) share: f64,
}

#[derive(Clone, Copy)]
struct Bin<P> {
    weight: f64,
    /// By how much the variance of the weight so far changes here.
    variance_step: f64,
    /// Its nearest sample and its farthest.
    ends: Option<[Sample<P>; 2]>,
}

/// An integral, such as that of the distance.
#[derive(Clone, Copy, Default)]
struct Moment {
    sum: f64,
    variance: f64,
    /// The most that one stratum could be off by.
    unseen: f64,
}

impl Moment {
    #[inline(always)]
    fn add(&mut self, [first, second]: [f64; 2], most: f64, weight: f64) {
        self.merge(Self {
            sum: weight * (first + second) / 2.0,
            variance: (weight * (first - second) / 2.0).powi(2),
            unseen: weight * most,
        });
    }

    #[inline(always)]
    fn merge(&mut self, other: Self) {
        self.sum += other.sum;
        self.variance += other.variance;
        self.unseen = self.unseen.max(other.unseen);
    }

    fn margin(self) -> f64 {
        STANDARD_ERRORS * self.variance.max(0.0).sqrt() + UNSEEN_STRATA * self.unseen
    }
}

/// Where a percentile is.
pub(super) struct Bracket<P> {
    pub range: [f64; 2],
    pub estimate: f64,
    /// One at the start of the range, unless the percentile may be nearer than every sample.
    pub sample: Sample<P>,
}

impl<P> Bracket<P> {
    pub(super) fn width(&self) -> f64 {
        self.range[1] - self.range[0]
    }
}

pub(super) struct Tally<P> {
    /// No stratum weighs more than 1 over this.
    pub strata: f64,
    pub samples: usize,
    /// Those of the distance, and of its square.
    moments: [Moment; 2],
    /// Where the percentile is known to be.
    pub range: [f64; 2],
    /// The first is for distances up to the start of the range, and the last for those past its end.
    bins: Vec<Bin<P>>,
    /// No point is nearer than this.
    floor: f64,
}

impl<P: Copy> Tally<P> {
    pub(super) fn new(strata: f64, range: [f64; 2]) -> Self {
        let bins = vec![Bin { weight: 0.0, variance_step: 0.0, ends: None }; BINS + 2];
        Self { strata, samples: 0, moments: Default::default(), range, bins, floor: 1.0 }
    }

    #[inline(always)]
    fn bin_of(&self, share: f64) -> usize {
        match self.range {
            [low, _] if share <= low => 0,
            [_, high] if share > high => BINS + 1,
            [low, high] => BINS.min(1 + ((share - low) / (high - low) * BINS as f64) as usize),
        }
    }

    /// Counts `sample` for a part in which distances differ by at most `reach`. The moments leave it out.
    #[inline(always)]
    pub(super) fn add(&mut self, sample: Sample<P>, weight: f64, reach: f64) {
        self.floor = self.floor.min(sample.share - reach);
        let bin = self.bin_of(sample.share);
        self.bins[bin].merge(Bin { weight, variance_step: 0.0, ends: Some([sample; 2]) });
    }

    #[inline(always)]
    pub(super) fn add_stratum(&mut self, samples: [Sample<P>; 2], weight: f64, reach: f64) {
        let [near, far] =
            [samples[0].share.min(samples[1].share), samples[0].share.max(samples[1].share)];
        let [least, most] = [(far - reach).max(0.0), (near + reach).min(1.0)];
        self.moments[0].add([near, far], most - least, weight);
        self.moments[1].add([near * near, far * far], most * most - least * least, weight);
        samples.into_iter().for_each(|sample| self.add(sample, weight / 2.0, reach));
        // The two disagree on whether the stratum is within any distance between them.
        let [near, far] = [self.bin_of(near), self.bin_of(far)];
        if near < far {
            self.bins[near].variance_step += (weight / 2.0).powi(2);
            self.bins[far].variance_step -= (weight / 2.0).powi(2);
        }
    }

    pub(super) fn merged(mut self, other: Self) -> Self {
        self.samples += other.samples;
        self.floor = self.floor.min(other.floor);
        self.moments.iter_mut().zip(other.moments).for_each(|(own, other)| own.merge(other));
        self.bins.iter_mut().zip(other.bins).for_each(|(own, other)| own.merge(other));
        self
    }

    /// Whether `bracket` is only a few bins wide.
    pub(super) fn is_too_coarse_for(&self, bracket: &Bracket<P>) -> bool {
        bracket.width() < 3.0 * (self.range[1] - self.range[0]) / BINS as f64
    }

    /// The mean and the root mean square, each with its margin.
    pub(super) fn moments(&self) -> [(f64, f64); 2] {
        let [first, second] = self.moments;
        let rms = second.sum.sqrt();
        let [low, high] =
            [-1.0, 1.0].map(|sign| (second.sum + sign * second.margin()).max(0.0).sqrt());
        [(first.sum, first.margin()), (rms, (rms - low).max(high - rms))]
    }

    /// Where the least distance is that `share` of the weight is within.
    pub(super) fn bracket(&self, share: f64) -> Bracket<P> {
        let mut within = Moment { unseen: self.strata.recip(), ..Moment::default() };
        // The weights add up to 1 but for rounding.
        let share = share * self.bins.iter().map(|bin| bin.weight).sum::<f64>();
        let (mut low, mut estimate, mut high) = (None, None, None);
        for (index, bin) in self.bins.iter().enumerate() {
            let Some([nearest, farthest]) = bin.ends else { continue };
            // The percentile is known not to be far into the outer bins.
            let [first, last] = match index {
                0 => [farthest; 2],
                1..=BINS => [nearest, farthest],
                _ => [nearest; 2],
            };
            within.merge(Moment { sum: bin.weight, variance: bin.variance_step, unseen: 0.0 });
            low = low.or((within.sum + within.margin() >= share).then_some(first));
            estimate = estimate.or((within.sum >= share).then_some(first.share));
            if within.sum - within.margin() >= share {
                high = Some(last.share);
                break;
            }
        }
        let sample = low.expect("no share is more than the whole");
        // So small a share could be nearer than every sample.
        let is_unseen = share <= UNSEEN_STRATA * within.unseen;
        let low = if is_unseen { self.floor.max(0.0) } else { sample.share };
        let high = high.unwrap_or(1.0).min(self.range[1]).max(sample.share);
        Bracket { range: [low, high], estimate: estimate.unwrap_or(high).min(high), sample }
    }
}

impl<P: Copy> Bin<P> {
    #[inline(always)]
    fn merge(&mut self, other: Self) {
        self.weight += other.weight;
        self.variance_step += other.variance_step;
        let Some([near, far]) = other.ends else { return };
        let [nearest, farthest] = self.ends.get_or_insert([near, far]);
        if near.share < nearest.share {
            *nearest = near;
        }
        if far.share > farthest.share {
            *farthest = far;
        }
    }
}
