//! What `cargo xtask bench` and the benchmark program tell each other.
//!
//! The driver starts the program once for each workload, so that a peer that takes too long can be
//! cut off, and so that no workload inherits another's heap.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};

/// The environment variable that holds a [`Request`] as JSON. Without it, everything runs.
pub const REQUEST_VARIABLE: &str = "HAUSDORFF_BENCH";

/// Starts each line of output that holds a [`Report`] as JSON.
pub const REPORT_PREFIX: &str = "report: ";

/// A peer is cut off after this many seconds, unless the request is for a full run.
pub const PATIENCE_SECONDS: u64 = 10;

/// What one start of the benchmark program should do.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
pub struct Request {
    /// Report the workloads' names, and run none.
    pub list: bool,
    /// Run this workload alone.
    pub workload: Option<String>,
    /// How many contestants an earlier start has already reported.
    pub skip: usize,
    /// Never cut a peer off.
    pub full: bool,
    /// The interpreter for the Python peers, which do not run without it.
    pub python: Option<PathBuf>,
    /// Pairs of the user's own files.
    pub files: Vec<[PathBuf; 2]>,
    /// Pairs of the user's own layers, each with its key.
    pub layers: Vec<([PathBuf; 2], String)>,
}

/// One line of the benchmark program's output.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub enum Report {
    /// The name of a workload.
    Listed(String),
    /// One contestant's result.
    Entry(Entry),
    /// A measured figure that is not a time.
    Note(String),
    /// The program ended to cut a peer off, and must start again for the rest.
    Interrupted,
}

/// How one contestant did. The first in a workload is the one that the others are compared with.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Entry {
    /// Who ran.
    pub name: String,
    /// The median time and the answer, or `None` if it was cut off.
    pub outcome: Option<(f64, f64)>,
    /// How its answer should relate to ours.
    pub expect: Expect,
}

/// How a peer's answer should relate to ours.
#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
pub enum Expect {
    /// Equal, up to rounding.
    Same,
    /// No greater, since the peer measures from vertices alone.
    AtMost,
    /// Within this relative error.
    Near(f64),
    /// It answers another question, and is there for its time.
    Unrelated,
}
