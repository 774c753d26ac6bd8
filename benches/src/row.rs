//! The results of one workload.

use serde::{Deserialize, Serialize};

/// One job on one input, as each contestant did it.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
pub struct Row {
    /// The name that filters match, such as `points/uniform3`.
    pub workload: String,
    /// The table that the row belongs to.
    pub job: String,
    /// The input, in words.
    pub input: String,
    /// Ours, and then the others.
    pub entries: Vec<Entry>,
    /// Measured figures that are not times, each after its heading.
    pub figures: Vec<(String, String)>,
    /// What gave the same answer as we did.
    pub checks: Vec<String>,
    /// What gave another answer, or failed to run.
    pub faults: Vec<String>,
}

/// How one contestant did.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Entry {
    /// Who ran.
    pub name: String,
    /// Why it ran.
    pub role: Role,
    /// How many threads it was given.
    pub threads: usize,
    /// The median time, or how long it had run when it was cut off.
    pub seconds: f64,
    /// Whether `seconds` is only a lower bound.
    pub is_cut_off: bool,
}

/// Why a contestant is in a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub enum Role {
    /// The one that the others are compared with.
    Ours,
    /// A skilled user's way to do the job. It is shown only if it is the strongest peer.
    Skilled,
    /// The call that most users make. It is always shown, and may be the strongest peer.
    Usual,
    /// Another algorithm or question. It is shown for its time, and is no peer.
    Aside,
}

impl Row {
    /// Our entry, unless the workload failed before it.
    pub fn ours(&self) -> Option<&Entry> {
        self.entries.iter().find(|entry| entry.role == Role::Ours)
    }

    /// The quickest peer.
    pub fn strongest(&self) -> Option<&Entry> {
        let is_peer = |entry: &&Entry| matches!(entry.role, Role::Skilled | Role::Usual);
        self.entries.iter().filter(is_peer).min_by(|a, b| a.seconds.total_cmp(&b.seconds))
    }

    /// The strongest peer's time divided by ours.
    pub fn ratio(&self) -> Option<f64> {
        Some(self.strongest()?.seconds / self.ours()?.seconds)
    }

    /// Why the row cannot be trusted, if it cannot.
    pub fn failure(&self) -> Option<String> {
        match (&self.faults[..], &self.checks[..]) {
            ([], []) => Some(format!("{}: nothing checked the answer", self.workload)),
            ([], _) => None,
            (faults, _) => Some(format!("{}: {}", self.workload, faults.join("\n"))),
        }
    }
}
