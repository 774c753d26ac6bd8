//! The definitions of the surface scores that are in use.

/// Whose surface scores to give. Those of overlap, such as Dice, are the same in all.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Convention {
    /// Each surface voxel counts once, and a percentile is the larger of the two directed ones.
    #[default]
    Monai,
    /// Each surface voxel counts once, and a percentile is that of both directions pooled.
    Medpy,
    /// That of DeepMind's `surface-distance`. The surface runs between voxels, and each piece of it counts by
    /// its area. A percentile is the least distance within which that share of each surface lies.
    Deepmind,
}

hausdorff_core::named_options!(Convention, "convention", {
    Monai: "monai",
    Medpy: "medpy",
    Deepmind: "deepmind",
});
