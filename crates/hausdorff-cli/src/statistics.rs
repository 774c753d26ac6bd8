//! One direction's mean, median and RMS, and the warnings that go with them.

use hausdorff::{Statistics, Weighting};
use hausdorff_draw::words::number;
use serde_json::{Value, json};

use crate::output;
use crate::subject::Subject;

pub(crate) struct Summary {
    pub statistics: Statistics,
    /// "points", "vertices", "area" and so on.
    pub over: &'static str,
}

impl Summary {
    /// Of the `statistics` that start at `from`.
    pub(crate) fn new(statistics: Statistics, from: &Subject) -> Self {
        let over = match statistics.weighting() {
            Weighting::Length => "length",
            Weighting::Area => "area",
            _ => from.counted(),
        };
        Self { statistics, over }
    }

    pub(crate) fn figures(&self) -> [f64; 3] {
        [self.statistics.mean(), self.statistics.median(), self.statistics.rms()]
    }

    pub(crate) fn add_to(&self, direction: &mut Value) {
        for (key, figure) in ["mean", "median", "rms"].into_iter().zip(self.figures()) {
            direction[key] = json!(figure);
        }
        direction["statistics_over"] = json!(self.over);
    }

    /// `what` names the direction.
    pub(crate) fn warn_of_doubt(&self, what: &str, unit: &str) {
        if let Some(error) = self.statistics.doubt() {
            output::warn(format!(
                "{what}: sampling did not settle one of the statistics, most likely the median, and it may be off by {}{unit}",
                number(error)
            ));
        }
    }
}

/// Bounds that are this far apart, as a fraction of the upper one, are worth a warning.
const WIDE: f64 = 0.05;

/// Warns if the bounds of a weighted percentile are wide, or if they hold the `limit`, which then fails.
pub(crate) fn warn_of_bounds(what: &str, [lower, upper]: [f64; 2], limit: Option<f64>, unit: &str) {
    let holds_limit = limit.is_some_and(|limit| (lower..upper).contains(&limit));
    if holds_limit || upper - lower > WIDE * upper {
        let outcome = if holds_limit { ", so it is not surely within the limit" } else { "" };
        let [lower, upper] = [lower, upper].map(number);
        output::warn(format!(
            "{what}: sampling puts the percentile between {lower} and {upper}{unit}{outcome}"
        ));
    }
}
