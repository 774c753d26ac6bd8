//! Asks the library for what the flags need, and no more.

use hausdorff::{DirectedDistance, Error, Input, PerPoint, Query, Side};
use hausdorff_draw::Recording;

use super::arguments::Arguments;
use crate::sides;

/// Each list runs from A, and then from B unless the distance is directed. One that is not needed is empty.
#[derive(Default)]
pub(super) struct Findings {
    pub within: Option<bool>,
    pub directions: Vec<DirectedDistance>,
    pub each_point: Vec<PerPoint>,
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
            found.within = Some(ask(query, a, b, limit)?);
        }
        if flags.wants_report() || flags.wants_pictures() {
            found.directions = if is_directed {
                vec![query.directed_distance(a, b)?]
            } else {
                let both = query.distance(a, b)?;
                vec![both.a_to_b().clone(), both.b_to_a().clone()]
            };
        }
        for side in sides::BOTH.into_iter().take(if is_directed { 1 } else { 2 }) {
            if flags.stats || flags.per_point.is_some() {
                let [from, to] = if side == Side::A { [a, b] } else { [b, a] };
                found.each_point.push(query.per_point(from, to)?);
            }
            if flags.steps.is_some() {
                let mut recording = Recording::default();
                query.steps(a, b, side, &mut recording)?;
                found.steps.push(recording);
            }
        }
        Ok(found)
    }
}
