//! Finite sets by the point engine, Direct or a k-d tree. On the globe they measure chords, which order
//! pairs as arcs do, and leave to [`antipodes`] the points for which chords are too coarse.

use std::sync::OnceLock;

use hausdorff_core::internal::try_cached;
use hausdorff_core::{DirectedDistance, Distance, Metric, Points, Progress, Result, Side, Witness};
use hausdorff_geometry::globe::{EARTH_RADIUS, central_angle, unit_vector};
use hausdorff_points::{self as points, PointSet};

use super::antipodes::{self, Opposite};
use super::questions::{Route, by_per_point, in_given_coordinates, starting};
use crate::algorithm::Algorithm;
use crate::operand::FiniteSet;
use crate::query::Query;
use crate::trim::Trim;

pub(super) struct PointSets<'a> {
    sets: [&'a FiniteSet<'a>; 2],
    inner: points::Query,
    is_on_globe: bool,
    progress: &'a Progress,
    /// Those of A, and those of B.
    opposites: [OnceLock<Vec<Opposite>>; 2],
}

impl<'a> PointSets<'a> {
    pub(super) fn new(query: &'a Query, sets: [&'a FiniteSet<'a>; 2]) -> Self {
        let algorithm = match query.algorithm {
            Algorithm::Direct => points::Algorithm::Direct,
            Algorithm::KdTree => points::Algorithm::KdTree,
            _ => points::Algorithm::Auto,
        };
        let is_on_globe = query.is_on_globe();
        let metric = if is_on_globe { Metric::L2 } else { query.metric };
        Self {
            sets,
            inner: points::Query::new()
                .metric(metric)
                .algorithm(algorithm)
                .progress(&query.progress),
            is_on_globe,
            progress: &query.progress,
            opposites: Default::default(),
        }
    }

    fn searched(&self, from: Side) -> [&PointSet<'a>; 2] {
        starting(from, self.sets).map(FiniteSet::searched)
    }

    fn opposites(&self, from: Side) -> Result<&[Opposite]> {
        if !self.is_on_globe {
            return Ok(&[]);
        }
        let find = || antipodes::opposites(self.searched(from), self.progress);
        Ok(try_cached(starting(from, self.opposites.each_ref())[0], find)?)
    }

    fn finished(&self, from: Side, found: DirectedDistance) -> DirectedDistance {
        if !self.is_on_globe {
            return found;
        }
        let witness = in_given_coordinates(starting(from, self.sets), found.witness());
        let [from, to] = [witness.from(), witness.to()].map(|at| unit_vector([at[0], at[1]]));
        DirectedDistance::exact(EARTH_RADIUS * central_angle(from, to), witness)
    }
}

impl Route for PointSets<'_> {
    fn distance(&self) -> Result<Distance> {
        if !(self.opposites(Side::A)?.is_empty() && self.opposites(Side::B)?.is_empty()) {
            return Ok(Distance::new(self.directed(Side::A)?, self.directed(Side::B)?));
        }
        let [a, b] = self.searched(Side::A);
        let found = self.inner.distance(a, b)?;
        Ok(Distance::new(
            self.finished(Side::A, found.a_to_b().clone()),
            self.finished(Side::B, found.b_to_a().clone()),
        ))
    }

    fn directed(&self, from: Side) -> Result<DirectedDistance> {
        // Reversed, since the last of equals is the maximum, and the first is the witness.
        let opposites = self.opposites(from)?.iter().rev();
        if let Some(farthest) = opposites.max_by(|a, b| a.metres.total_cmp(&b.metres)) {
            return Ok(DirectedDistance::exact(
                farthest.metres,
                self.witness(from, farthest.index)?,
            ));
        }
        let [a, b] = self.searched(from);
        Ok(self.finished(from, self.inner.directed_distance(a, b)?))
    }

    fn within(&self, from: Side, limit: f64) -> Result<bool> {
        let [a, b] = self.searched(from);
        if !self.is_on_globe {
            return self.inner.directed_within(a, b, limit);
        }
        if !self.opposites(from)?.is_empty() {
            return Ok(self.directed(from)?.value() <= limit);
        }
        // Between arcs and chords there is a rounding of a few times 1e-16. Only a chord within 1e-14 of the
        // limit's is too close to call, and needs the full distance.
        let chord = 2.0 * (limit / EARTH_RADIUS / 2.0).min(std::f64::consts::FRAC_PI_2).sin();
        let is_within = |slack: f64| self.inner.directed_within(a, b, (chord + slack).max(0.0));
        Ok(is_within(-1e-14)? || (is_within(1e-14)? && self.directed(from)?.value() <= limit))
    }

    fn trimmed(&self, from: Side, trim: Trim) -> Result<DirectedDistance> {
        if !self.opposites(from)?.is_empty() {
            return by_per_point(self, from, trim);
        }
        let [a, b] = self.searched(from);
        let rank = trim.rank_in(a.points().len(), from)?;
        let convert = if self.is_on_globe { metres } else { std::convert::identity };
        let (value, index) = self.inner.at_rank(a, b, rank, convert)?;
        Ok(DirectedDistance::exact(value, self.witness(from, index)?))
    }

    fn per_point(&self, from: Side) -> Result<Vec<f64>> {
        let [a, b] = self.searched(from);
        if !self.is_on_globe {
            return self.inner.per_point(a, b);
        }
        let by_chords = |a: &PointSet| -> Result<Vec<f64>> {
            Ok(self.inner.per_point(a, b)?.into_iter().map(metres).collect())
        };
        let opposites = self.opposites(from)?;
        if opposites.is_empty() {
            return by_chords(a);
        }
        // An opposite's chords are all but equal, so a search by them would try all of B.
        let mut distances = vec![0.0; a.points().len()];
        opposites.iter().for_each(|opposite| distances[opposite.index] = opposite.metres);
        let rest = Vec::from_iter((0..distances.len()).filter(|&index| distances[index] == 0.0));
        if !rest.is_empty() {
            let vectors = Vec::from_iter(rest.iter().flat_map(|&index| a.points().row(index)));
            let found = by_chords(&Points::new(vectors, 3)?.try_into()?)?;
            rest.into_iter().zip(found).for_each(|(index, metres)| distances[index] = metres);
        }
        Ok(distances)
    }

    fn witness(&self, from: Side, index: usize) -> Result<Witness> {
        let [a, b] = self.searched(from);
        let witness = match self.is_on_globe.then(|| antipodes::nearest([a, b], index)).flatten() {
            Some(to) => Witness::new(&[], &[], [Some(index), Some(to)]),
            None => self.inner.witness(a, b, index)?,
        };
        Ok(in_given_coordinates(starting(from, self.sets), &witness))
    }
}

/// The length of the arc over a chord of the unit sphere, on the Earth.
fn metres(chord: f64) -> f64 {
    2.0 * EARTH_RADIUS * (chord / 2.0).min(1.0).asin()
}
