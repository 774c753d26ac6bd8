//! Segmentation scores: how well a prediction matches the truth, label by label.
//!
//! One `scan` over both arrays finds every label's surfaces, as `surface_voxels` or as `surfels` with their
//! `areas`. Each point of a surface then finds the `nearest` of the other, and every score is read from the
//! `histogram` of those distances.

mod areas;
mod convention;
mod histogram;
mod label_score;
mod labels;
mod measure;
mod nearest;
mod region;
mod rows;
mod scan;
mod scorer;
mod summary;
mod surface_score;
mod surface_voxels;
mod surfels;
mod tally;
mod values;
mod warnings;
mod worst_gap;

pub use areas::surfel_areas;
pub use convention::Convention;
pub use label_score::LabelScore;
pub use labels::{Label, Labels};
pub use measure::Measure;
pub use region::Region;
pub use scorer::Scorer;
pub use summary::{Distribution, LabelSummary};
pub use surface_score::SurfaceScore;
pub use values::Values;
pub use worst_gap::WorstGap;
