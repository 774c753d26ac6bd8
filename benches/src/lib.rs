//! What `cargo xtask bench` and the benchmark program tell each other.
//!
//! The driver starts the program once for each workload, so that a peer that takes too long can be
//! cut off, and so that no workload inherits another's heap.

mod expect;
mod row;

use std::path::PathBuf;

pub use expect::Expect;
pub use row::{Entry, Role, Row};
use serde::{Deserialize, Serialize};

/// The environment variable that holds a [`Request`] as JSON. Without it, everything runs.
pub const REQUEST_VARIABLE: &str = "HAUSDORFF_BENCH";

/// Starts each line of output that holds a [`Row`] as JSON. A row is printed again whenever it grows.
pub const REPORT_PREFIX: &str = "report: ";

/// The exit code with which the program cuts a peer off. It must start again for the rest of the row.
pub const CUT_OFF_CODE: i32 = 3;

/// What one start of the benchmark program should do.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
pub struct Request {
    /// Report each workload's empty row, and run none.
    pub list: bool,
    /// Run the workload of this row alone, and only the contestants that the row lacks.
    pub row: Option<Row>,
    /// Never cut a peer off.
    pub full: bool,
    /// The interpreter for the Python peers, which do not run without it.
    pub python: Option<PathBuf>,
    /// The user's own inputs.
    pub files: Vec<Files>,
}

/// A pair of the user's own files.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Files {
    /// What their rows are called.
    pub name: String,
    /// Where they are.
    pub paths: [PathBuf; 2],
    /// The key of their features, if they are layers.
    pub key: Option<String>,
}
