//! What every route answers, and the helpers that they share.

use hausdorff_core::{
    DirectedDistance, Distance, Error, ErrorKind, Result, Side, Statistics, Witness,
};
use hausdorff_geometry::trace::{Recorder, no_steps};

use crate::operand::FiniteSet;
use crate::trim::Trim;

/// One algorithm, ready to measure from either side.
pub(crate) trait Route: Sync {
    fn directed(&self, from: Side) -> Result<DirectedDistance>;

    fn per_point(&self, from: Side) -> Result<Vec<f64>>;

    /// The point of `from` at `index`, with its nearest on the other side.
    fn witness(&self, from: Side, index: usize) -> Result<Witness>;

    fn distance(&self) -> Result<Distance> {
        both_directions(self)
    }

    fn within(&self, from: Side, limit: f64) -> Result<bool> {
        Ok(self.directed(from)?.value() <= limit)
    }

    fn trimmed(&self, from: Side, trim: Trim) -> Result<DirectedDistance> {
        by_per_point(self, from, trim)
    }

    /// Over the length or the area of `from`, if it has any.
    fn weighted_statistics(&self, _from: Side) -> Result<Option<Statistics>> {
        Ok(None)
    }

    /// Likewise.
    fn weighted_percentile(&self, _from: Side, _percent: f64) -> Result<Option<DirectedDistance>> {
        Ok(None)
    }

    fn record(&self, _from: Side, _recorder: &mut dyn Recorder) -> Result<()> {
        Err(no_steps())
    }
}

pub(super) fn both_directions(route: &(impl Route + ?Sized)) -> Result<Distance> {
    let (a_to_b, b_to_a) = rayon::join(|| route.directed(Side::A), || route.directed(Side::B));
    Ok(Distance::new(a_to_b?, b_to_a?))
}

pub(super) fn by_per_point(
    route: &(impl Route + ?Sized),
    from: Side,
    trim: Trim,
) -> Result<DirectedDistance> {
    let distances = route.per_point(from)?;
    let (value, index) = trim.rank_in(distances.len(), from)?.select_first(&distances);
    Ok(DirectedDistance::exact(value, route.witness(from, index)?))
}

/// The pair with `from` first.
pub(crate) fn starting<T>(from: Side, [a, b]: [T; 2]) -> [T; 2] {
    if from == Side::A { [a, b] } else { [b, a] }
}

/// Converts both, blaming the right side for a fault.
pub(super) fn try_both<T, U>([a, b]: [T; 2], convert: impl Fn(T) -> Result<U>) -> Result<[U; 2]> {
    Ok([
        convert(a).map_err(|error| error.on(Side::A))?,
        convert(b).map_err(|error| error.on(Side::B))?,
    ])
}

/// The witness with these indices, in the caller's own coordinates.
pub(super) fn in_given_coordinates([from, to]: [&FiniteSet; 2], witness: &Witness) -> Witness {
    let indices = [witness.from_index(), witness.to_index()];
    let row = |set: &FiniteSet, index: Option<usize>| {
        index.and_then(|index| set.given().points().get(index)).unwrap_or_default()
    };
    Witness::new(&row(from, indices[0]), &row(to, indices[1]), indices)
}

/// The error of an option that does not take these `inputs`, where one would do `instead`.
pub(super) fn unsupported(option: &str, inputs: &str, instead: &str) -> Error {
    let message =
        format!("{option} does not measure {inputs}; use {instead}, or the shape 'vertices'");
    Error::new(ErrorKind::Unsupported, message)
}
