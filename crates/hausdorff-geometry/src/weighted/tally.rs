//! What one round of samples says, and how surely. Distances here are fractions of the largest.

/// Distances are counted in this many bins, four to the promised accuracy.
const BINS: usize = 4096;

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
    nearest: Option<Sample<P>>,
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
    /// The nearest sample in the range.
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
    /// Bin 0 is for a distance of 0, and each other for those up to its index over [`BINS`].
    bins: Vec<Bin<P>>,
    /// No point is nearer than this.
    floor: f64,
}

impl<P: Copy> Tally<P> {
    pub(super) fn new(strata: f64) -> Self {
        let bins = vec![Bin { weight: 0.0, variance_step: 0.0, nearest: None }; BINS + 1];
        Self { strata, samples: 0, moments: Default::default(), bins, floor: 1.0 }
    }

    /// Counts `sample` for a part in which distances differ by at most `reach`. The moments leave it out.
    #[inline(always)]
    pub(super) fn add(&mut self, sample: Sample<P>, weight: f64, reach: f64) {
        self.floor = self.floor.min(sample.share - reach);
        self.bins[bin_of(sample.share)].merge(Bin {
            weight,
            variance_step: 0.0,
            nearest: Some(sample),
        });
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
        let [near, far] = [bin_of(near), bin_of(far)];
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

    /// The mean and the root mean square, with the larger of their margins.
    pub(super) fn moments(&self) -> ([f64; 2], f64) {
        let [first, second] = self.moments;
        let rms = second.sum.sqrt();
        let [low, high] =
            [-1.0, 1.0].map(|sign| (second.sum + sign * second.margin()).max(0.0).sqrt());
        ([first.sum, rms], first.margin().max(rms - low).max(high - rms))
    }

    /// Where the least distance is that `share` of the weight is within.
    pub(super) fn bracket(&self, share: f64) -> Bracket<P> {
        let mut within = Moment { unseen: self.strata.recip(), ..Moment::default() };
        let (mut low, mut estimate, mut high, mut last) = (None, None, 1.0, None);
        for (index, bin) in self.bins.iter().enumerate() {
            let Some(sample) = bin.nearest else { continue };
            within.merge(Moment { sum: bin.weight, variance: bin.variance_step, unseen: 0.0 });
            let margin = within.margin();
            low = low.or((within.sum + margin >= share).then_some(sample));
            estimate = estimate.or((within.sum >= share).then_some(sample.share));
            last = Some(sample);
            if within.sum - margin >= share {
                high = index as f64 / BINS as f64;
                break;
            }
        }
        let last = last.expect("a round takes a sample");
        let sample = low.unwrap_or(last);
        // So small a share could be nearer than every sample.
        let is_unseen = share <= UNSEEN_STRATA * within.unseen;
        let low = if is_unseen { self.floor.max(0.0) } else { sample.share };
        Bracket { range: [low, high], estimate: estimate.unwrap_or(last.share), sample }
    }
}

impl<P: Copy> Bin<P> {
    #[inline(always)]
    fn merge(&mut self, other: Self) {
        self.weight += other.weight;
        self.variance_step += other.variance_step;
        if other.nearest.is_some_and(|new| self.nearest.is_none_or(|old| new.share < old.share)) {
            self.nearest = other.nearest;
        }
    }
}

#[inline(always)]
fn bin_of(share: f64) -> usize {
    let place = share * BINS as f64;
    place as usize + usize::from((place as usize as f64) < place)
}
