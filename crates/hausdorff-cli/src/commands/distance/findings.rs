//! Asks the library for what the flags need, and no more.

use hausdorff::{DirectedDistance, Error, Input, PerPoint, Query, Side, Statistics};
use hausdorff_draw::{Recording, words};

use super::arguments::Arguments;
use crate::sides;

/// Each list runs from A, and then from B unless the distance is directed. One that is not needed is empty.
#[derive(Default)]
pub(super) struct Findings {
    pub within: Option<bool>,
    /// The distance in full, if it is past the limit by too little to show in seven digits.
    pub near_miss: Option<String>,
    pub directions: Vec<DirectedDistance>,
    pub each_point: Vec<PerPoint>,
    pub statistics: Vec<Statistics>,
    pub steps: Vec<Recording>,
}

impl Findings {
    pub(super) fn gather(
        flags: &Arguments,
        query: &Query,
        [a, b]: [&dyn Input; 2],
    ) -> Result<Self, Error> {
        let is_directed = flags.measure.directed;
        let mut found = Self::default();
        if let Some(limit) = flags.within {
            let ask = if is_directed { Query::directed_within } else { Query::within };
            let is_within = ask(query, a, b, limit)?;
            found.within = Some(is_within);
            // A limit that was copied from the text is rounded. Only such a near miss needs the distance.
            if !is_within
                && !flags.json
                && !flags.measure.is_sampled()
                && ask(query, a, b, limit * (1.0 + 1e-6))?
            {
                let exact = query.clone().epsilon(0.0);
                let distance = match is_directed {
                    true => exact.directed_distance(a, b)?.value(),
                    false => exact.distance(a, b)?.value(),
                };
                found.near_miss = words::barely_past(distance, limit);
            }
        }
        let needs_bounds = flags.measure.is_sampled() && found.within == Some(false);
        if flags.wants_report() || flags.wants_pictures() || needs_bounds {
            found.directions = if is_directed {
                vec![query.directed_distance(a, b)?]
            } else {
                let both = query.distance(a, b)?;
                vec![both.a_to_b().clone(), both.b_to_a().clone()]
            };
        }
        for side in sides::BOTH.into_iter().take(if is_directed { 1 } else { 2 }) {
            let [from, to] = if side == Side::A { [a, b] } else { [b, a] };
            if flags.per_point.is_some() {
                found.each_point.push(query.per_point(from, to)?);
            }
            if flags.stats {
                found.statistics.push(match found.each_point.last() {
                    Some(each) if !flags.measure.weighted => each.statistics(),
                    _ => query.statistics(from, to)?,
                });
            }
            if flags.steps.is_some() {
                let mut recording = Recording::new(side);
                query.steps(a, b, side, &mut recording)?;
                found.steps.push(recording);
            }
        }
        Ok(found)
    }
}
