//! Segmentation scores: how well a prediction matches the truth, label by label.
//!
//! One `scan` over both arrays finds every label's surfaces, as `surface_voxels` or as `surfels` with their
//! `areas`. The `distances` from each point of a surface to the other go into a `histogram`, from which every
//! score is read.

mod areas;
mod convention;
mod distances;
mod histogram;
mod label_score;
mod labels;
mod lattice;
mod measure;
mod near_search;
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
pub use warnings::role;
pub use worst_gap::WorstGap;
