//! The distances from one surface to another, as how much of the surface lies at each.
//!
//! On a grid few distances differ, so this is far shorter than a list of them, and every score is read from it.

use hausdorff_core::internal::Rank;

/// The bits of a slot's number.
const SLOT_BITS: u32 = 10;

#[derive(Clone, Copy)]
struct Bin {
    distance_sq: f64,
    /// A count of voxels, or an area.
    weight: f64,
    /// The index of the first point in it.
    first: u32,
}

/// Gathers points into bins. A distance may get several, which costs only time.
pub(super) struct Bins {
    bins: Vec<Bin>,
    /// For each hash of a distance, the index of the latest bin that had it.
    slots: Vec<u32>,
}

impl Bins {
    pub(super) fn new() -> Self {
        Self { bins: Vec::new(), slots: vec![0; 1 << SLOT_BITS] }
    }

    /// The points of one distance must come in the order of their indices.
    #[inline(always)]
    pub(super) fn add(&mut self, index: usize, distance_sq: f64, weight: f64) {
        // Knuth's multiplicative hash, whose factor is 2⁶⁴ over the golden ratio.
        let hash = distance_sq.to_bits().wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - SLOT_BITS);
        let slot = &mut self.slots[hash as usize];
        match self.bins.get_mut(*slot as usize) {
            Some(bin) if bin.distance_sq == distance_sq => bin.weight += weight,
            _ => {
                *slot = self.bins.len() as u32;
                self.bins.push(Bin { distance_sq, weight, first: index as u32 });
            }
        }
    }

    pub(super) fn finish(mut self) -> Histogram {
        self.bins.sort_unstable_by_key(|bin| (bin.distance_sq.to_bits(), bin.first));
        Histogram::of_sorted(self.bins)
    }
}

/// A bin for each distance, in rising order.
pub(super) struct Histogram(Vec<Bin>);

impl Histogram {
    pub(super) fn pooled(parts: &[Self]) -> Self {
        let mut bins = Vec::from_iter(parts.iter().flat_map(|part| &part.0).copied());
        // This sort merges the runs that are in order already. Squares order as their bits do.
        bins.sort_by_key(|bin| (bin.distance_sq.to_bits(), bin.first));
        Self::of_sorted(bins)
    }

    fn of_sorted(mut bins: Vec<Bin>) -> Self {
        bins.dedup_by(|later, earlier| {
            let is_same = later.distance_sq == earlier.distance_sq;
            earlier.weight += if is_same { later.weight } else { 0.0 };
            is_same
        });
        Self(bins)
    }

    /// The largest distance, and the index of the first point that has it.
    pub(super) fn farthest(&self) -> (f64, usize) {
        let bin = self.0.last().expect("a surface has a point");
        (bin.distance_sq.sqrt(), bin.first as usize)
    }

    pub(super) fn mean(&self) -> f64 {
        self.0.iter().map(|bin| bin.distance_sq.sqrt() * bin.weight).sum::<f64>() / self.total()
    }

    pub(super) fn share_within(&self, limit: f64) -> f64 {
        let within = self.0.iter().take_while(|bin| bin.distance_sq.sqrt() <= limit);
        within.fold(0.0, |sum, bin| sum + bin.weight) / self.total()
    }

    /// The percentile as NumPy interpolates it. The weights must be counts.
    pub(super) fn interpolated_percentile(&self, percent: f64) -> f64 {
        let rank = Rank::of_percentile(percent, self.total() as usize);
        let [below, above] = [rank.below, rank.above].map(|rank| self.holding(rank as f64 + 1.0));
        rank.between(below, above)
    }

    /// The least distance within which `percent` of the weight lies.
    pub(super) fn weighted_percentile(&self, percent: f64) -> f64 {
        self.holding(self.total() * (percent / 100.0))
    }

    /// The least distance within which `weight` lies.
    fn holding(&self, weight: f64) -> f64 {
        let mut sum = 0.0;
        let reached = self.0.iter().find(|bin| {
            sum += bin.weight;
            sum >= weight
        });
        reached.expect("the total is this same sum").distance_sq.sqrt()
    }

    fn total(&self) -> f64 {
        self.0.iter().map(|bin| bin.weight).sum()
    }
}
