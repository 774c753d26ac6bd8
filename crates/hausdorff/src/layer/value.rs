//! The distance between two features as a bare number, which is quicker to find than its witnesses.

use hausdorff_core::{ErrorKind, Metric, Result, Shape, Side};
use hausdorff_polygon::internal::{is_surely_past, value_of_short_lines, value_up_to};

use crate::algorithm::Algorithm;
use crate::input::Input;
use crate::operand::Operand;
use crate::query::Query;
use crate::route::Operands;

impl Query {
    /// The distance between two features, or `None` if either is empty.
    #[doc(hidden)]
    pub fn value(&self, a: &dyn Input, b: &dyn Input, is_directed: bool) -> Result<Option<f64>> {
        let (mut own_a, mut own_b) = (None, None);
        let a = a.as_input_ref().operand(self, &mut own_a).map_err(|error| error.on(Side::A));
        let b = b.as_input_ref().operand(self, &mut own_b).map_err(|error| error.on(Side::B));
        let both = unless_empty(a)?.zip(unless_empty(b)?);
        both.map(|(a, b)| self.value_up_to([a, b], is_directed, f64::INFINITY)).transpose()
    }

    /// The [`value`](Self::value) between two lines in the plane, if they are short and there is a quicker way.
    #[doc(hidden)]
    pub fn value_of_short_lines(&self, lines: [&[[f64; 2]]; 2], is_directed: bool) -> Option<f64> {
        let is_plain = self.algorithm == Algorithm::Auto
            && self.trim.is_none()
            && self.metric == Metric::L2
            && self.shape != Shape::Vertices;
        is_plain.then(|| value_of_short_lines(lines, self.shape != Shape::Discrete, is_directed))?
    }

    /// The distance without its witness, or some value above `limit` once it is known to be.
    pub(super) fn value_up_to(
        &self,
        [a, b]: Operands,
        is_directed: bool,
        limit: f64,
    ) -> Result<f64> {
        if self.algorithm == Algorithm::Auto && self.trim.is_none() {
            if let (Some(a), Some(b)) = (a.geometry(), b.geometry())
                && matches!(self.metric, Metric::L2 | Metric::LonLat)
            {
                return value_up_to(a, b, is_directed, limit, &self.progress);
            }
            // These say no as soon as they meet one point that is too far.
            if matches!(
                [a, b],
                [Operand::Points(_) | Operand::Mesh(_), Operand::Points(_) | Operand::Mesh(_)]
            ) && limit.is_finite()
                && !self.within_between([a, b], is_directed, limit)?
            {
                return Ok(f64::INFINITY);
            }
        }
        if limit.is_finite()
            && (self.is_surely_past([a, b], limit)
                || (!is_directed && self.is_surely_past([b, a], limit)))
        {
            return Ok(f64::INFINITY);
        }
        if !is_directed && (self.trim.is_none() || !limit.is_finite()) {
            return Ok(self.distance_between([a, b])?.value());
        }
        let there = self.directed_between([a, b])?.value();
        if is_directed || there > limit {
            return Ok(there);
        }
        Ok(there.max(self.directed_between([b, a])?.value()))
    }

    /// Whether a trimmed distance between geometries is past `limit`, by a quick test. Any fault is left to the
    /// measurement itself.
    fn is_surely_past(&self, [from, to]: Operands, limit: f64) -> bool {
        let (Some(trim), Some(a), Some(b), Metric::L2 | Metric::LonLat) =
            (self.trim, from.geometry(), to.geometry(), self.metric)
        else {
            return false;
        };
        let ignored = trim.ignored(a.vertices().len(), self.is_weighted && from.is_continuous());
        ignored.and_then(|ignored| is_surely_past(a, b, ignored, limit)).unwrap_or(false)
    }
}

/// In a layer, an empty feature is no fault.
pub(super) fn unless_empty<T>(feature: Result<T>) -> Result<Option<T>> {
    match feature {
        Err(error) if error.kind() == ErrorKind::Empty => Ok(None),
        other => other.map(Some),
    }
}
