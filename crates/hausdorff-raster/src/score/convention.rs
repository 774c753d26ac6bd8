//! The definitions of HD95 that are in use.

/// Whose HD95 to give. The other scores are the same in both.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Convention {
    /// The larger of the two directed 95th percentiles.
    #[default]
    Monai,
    /// The 95th percentile of both directions pooled.
    Medpy,
}

hausdorff_core::named_options!(Convention, "convention", {
    Monai: "monai",
    Medpy: "medpy",
});
