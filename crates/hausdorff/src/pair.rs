//! Two checked inputs, and the questions that a query asks of them.

use hausdorff_core::{DirectedDistance, Distance, Error, Result, Side};

use crate::input::View;
use crate::operand::Held;
use crate::route::{self, Route};
use crate::{PerPoint, Query};

pub(crate) struct Pair<'a> {
    query: &'a Query,
    operands: [Held<'a>; 2],
}

impl<'a> Pair<'a> {
    pub(crate) fn new(query: &'a Query, a: View<'a>, b: View<'a>) -> Result<Self> {
        Error::check_epsilon(query.epsilon)?;
        query.metric.checked()?;
        let held = |view, side| Held::new(view, query).map_err(|error| error.on(side));
        Ok(Self { query, operands: [held(a, Side::A)?, held(b, Side::B)?] })
    }

    pub(crate) fn route(&self) -> Result<Box<dyn Route + '_>> {
        route::choose(self.query, [&self.operands[0], &self.operands[1]])
    }

    pub(crate) fn distance(&self) -> Result<Distance> {
        let route = self.route()?;
        match self.query.trim {
            None => route.distance(),
            Some(trim) => {
                Ok(Distance::new(route.trimmed(Side::A, trim)?, route.trimmed(Side::B, trim)?))
            }
        }
    }

    pub(crate) fn directed_distance(&self) -> Result<DirectedDistance> {
        match self.query.trim {
            None => self.route()?.directed(Side::A),
            Some(trim) => self.route()?.trimmed(Side::A, trim),
        }
    }

    /// Whether the distance from each of `sides` is at most `limit`.
    pub(crate) fn within(&self, sides: &[Side], limit: f64) -> Result<bool> {
        Error::check_not_negative("the distance limit", limit)?;
        let route = self.route()?;
        let is_within = |side| match self.query.trim {
            None => route.within(side, limit),
            Some(trim) => Ok(route.trimmed(side, trim)?.value() <= limit),
        };
        sides.iter().try_fold(true, |so_far, &side| Ok(so_far && is_within(side)?))
    }

    pub(crate) fn per_point(&self) -> Result<PerPoint> {
        let distances = self.route()?.per_point(Side::A)?;
        Ok(PerPoint { points: self.operands[0].points().points().clone().into_owned(), distances })
    }
}
