//! The distance from each point of two surfaces to the other surface.
//!
//! Each point takes the first of three ways that settles it. In a good prediction most points are on both
//! surfaces, and most others are within reach of the near search. The rest go to the distance transform.

use hausdorff_core::internal::Norm;
use hausdorff_core::{Progress, Result, Side};
use rayon::prelude::*;

use super::histogram::{Bins, Histogram};
use super::lattice::Lattice;
use super::near_search::{BitBox, Reach};
use super::tally::Surface;
use super::worst_gap::WorstGap;
use crate::transform::Transform;

/// Points that one thread takes at a time.
const BATCH: usize = 1 << 13;

/// What all labels of a case share.
pub(super) struct Distances<'a> {
    pub lattice: &'a Lattice,
    pub reach: Reach,
    /// That of a surfel, by its code. Voxels count once each.
    pub areas: Option<[f64; 256]>,
    pub progress: &'a Progress,
}

impl Distances<'_> {
    /// Those from the truth's surface, and from the prediction's. Neither is empty.
    pub(super) fn both_ways(&self, [a, b]: &[Surface; 2]) -> Result<([Histogram; 2], WorstGap)> {
        debug_assert!([a, b].iter().all(|own| !own.points.is_empty() && own.points.is_sorted()));
        let bit_box = BitBox::around([&a.points, &b.points], self.lattice, &self.reach);
        let directed = |from, to: &Surface| self.directed(from, &to.points, bit_box.as_ref());
        let (there, back) = rayon::join(|| directed(a, b), || directed(b, a));
        let directions = [there?, back?];
        let (side, from, to, (distance, index)) =
            match directions.each_ref().map(Histogram::farthest) {
                [there, back] if there.0 >= back.0 => (Side::A, a, b, there),
                [_, back] => (Side::B, b, a, back),
            };
        let ends =
            [from.points[index], self.lattice.nearest(from.points[index], &to.points, distance)];
        let ends = ends.map(|point| self.lattice.position(point));
        let code = from.codes.get(index).copied();
        Ok((directions, WorstGap::new(side, ends, self.lattice.size.len(), code)))
    }

    #[inline(always)]
    fn weight(&self, surface: &Surface, index: usize) -> f64 {
        self.areas.as_ref().map_or(1.0, |areas| areas[usize::from(surface.codes[index])])
    }

    fn directed(&self, from: &Surface, to: &[u32], bit_box: Option<&BitBox>) -> Result<Histogram> {
        let (mut parts, far) = match bit_box {
            Some(bit_box) => {
                let words = bit_box.draw(to);
                let firsts = (0..from.points.len()).into_par_iter().step_by(BATCH);
                let search =
                    |first| self.progress.check().map(|()| self.near(from, first, bit_box, &words));
                let (parts, far): (Vec<_>, Vec<_>) = firsts.map(search).collect::<Result<_>>()?;
                (parts, far.concat())
            }
            None => (Vec::new(), Vec::from_iter(0..from.points.len() as u32)),
        };
        if !far.is_empty() {
            let Lattice { size, spacing, .. } = self.lattice;
            let transform =
                Transform::new(size, spacing, Norm::L2, to.iter().copied(), self.progress)?;
            let points = Vec::from_iter(far.iter().map(|&index| from.points[index as usize]));
            let squares = transform.reduced_distances(&points)?;
            parts.par_extend(far.par_chunks(BATCH).zip(squares.par_chunks(BATCH)).map(
                |(far, squares)| {
                    let mut bins = Bins::new();
                    for (&index, &square) in far.iter().zip(squares) {
                        bins.add(index as usize, square, self.weight(from, index as usize));
                    }
                    bins.finish()
                },
            ));
        }
        Ok(Histogram::pooled(&parts))
    }

    /// The distances of the batch that starts at index `first`, and the indices of its points that are out of reach.
    fn near(
        &self,
        from: &Surface,
        first: usize,
        bit_box: &BitBox,
        words: &[u64],
    ) -> (Histogram, Vec<u32>) {
        let points = &from.points[first..from.points.len().min(first + BATCH)];
        let [mut bits, mut unshared] = [(); 2].map(|()| vec![0; points.len()]);
        bit_box.find_bits(points, &mut bits);
        // Which points are on both surfaces is hard to predict, so this has no branch.
        let (mut count, mut shared_weight) = (0, 0.0);
        for (at, &bit) in bits.iter().enumerate() {
            let is_shared = (words[bit as usize / 64] >> (bit % 64) & 1) as u32;
            shared_weight += f64::from(is_shared) * self.weight(from, first + at);
            unshared[count] = at as u32;
            count += 1 - is_shared as usize;
        }
        let (mut bins, mut far) = (Bins::new(), Vec::new());
        if count < points.len() {
            let first_shared =
                unshared[..count].iter().zip(0..).take_while(|&(&own, at)| own == at).count();
            bins.add(first + first_shared, 0.0, shared_weight);
        }
        // The transform works by rows, so once it has a point, the rest of that row is quicker there too.
        let mut far_until = 0;
        for at in unshared[..count].iter().map(|&at| at as usize) {
            let (index, point) = (first + at, points[at]);
            if point >= far_until {
                match bit_box.distance_sq(words, bits[at]) {
                    Some(distance_sq) => bins.add(index, distance_sq, self.weight(from, index)),
                    None => {
                        far_until =
                            point - self.lattice.position(point)[0] + self.lattice.size[0] as u32
                    }
                }
            }
            if point < far_until {
                far.push(index as u32);
            }
        }
        (bins.finish(), far)
    }
}
