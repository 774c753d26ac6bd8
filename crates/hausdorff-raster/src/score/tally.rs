//! What a scan gathers about each label.

use std::collections::BTreeMap;

/// The points of a surface.
#[derive(Default)]
pub(super) struct Surface {
    /// The numbers of its voxels, or of its corners, in rising order.
    pub points: Vec<u32>,
    /// For each corner, which of the voxels around it are inside.
    pub codes: Vec<u8>,
}

/// What is known of one label. Pairs hold the truth first.
#[derive(Default)]
pub(super) struct LabelVoxels {
    pub surfaces: [Surface; 2],
    pub volumes: [usize; 2],
    /// True voxels that the prediction labels otherwise.
    pub missed: usize,
}

impl LabelVoxels {
    /// Joins what was found in consecutive parts of the grid.
    pub(super) fn joined(parts: &[Self]) -> Self {
        let surface = |side: usize| {
            let surfaces = || parts.iter().map(|part| &part.surfaces[side]);
            Surface {
                points: Vec::from_iter(surfaces().map(|surface| &surface.points[..])).concat(),
                codes: Vec::from_iter(surfaces().map(|surface| &surface.codes[..])).concat(),
            }
        };
        Self {
            surfaces: [0, 1].map(surface),
            volumes: [0, 1].map(|side| parts.iter().map(|part| part.volumes[side]).sum()),
            missed: parts.iter().map(|part| part.missed).sum(),
        }
    }
}

/// What a batch has found.
pub(super) struct Tally {
    pub found: Vec<(i64, LabelVoxels)>,
    /// The index of each label in `found`.
    indices: BTreeMap<i64, usize>,
    /// Recent entries of `indices`, by the label's lowest byte. Labels come in runs and are mostly small, so
    /// this seldom misses. It starts full of the background, which is never looked up.
    cache: [(i64, usize); 256],
}

impl Tally {
    pub(super) fn new() -> Self {
        Self { found: Vec::new(), indices: BTreeMap::new(), cache: [(0, 0); 256] }
    }

    #[inline(always)]
    pub(super) fn of(&mut self, label: i64) -> &mut LabelVoxels {
        debug_assert_ne!(label, 0);
        let cached = &mut self.cache[usize::from(label as u8)];
        if cached.0 != label {
            let index = *self.indices.entry(label).or_insert_with(|| {
                self.found.push((label, LabelVoxels::default()));
                self.found.len() - 1
            });
            *cached = (label, index);
        }
        &mut self.found[cached.1].1
    }
}
