//! Finite sets by the point engine, Direct or a k-d tree. On the globe they measure chords, which order
//! pairs as arcs do.

use hausdorff_core::{DirectedDistance, Distance, Metric, Result, Side, Witness};
use hausdorff_geometry::globe::{EARTH_RADIUS, central_angle, unit_vector};
use hausdorff_points::{self as points, PointSet};

use super::questions::{Route, in_given_coordinates, starting};
use crate::algorithm::Algorithm;
use crate::operand::FiniteSet;
use crate::query::Query;

pub(super) struct PointSets<'a> {
    sets: [&'a FiniteSet<'a>; 2],
    inner: points::Query,
    is_on_globe: bool,
}

impl<'a> PointSets<'a> {
    pub(super) fn new(query: &Query, sets: [&'a FiniteSet<'a>; 2]) -> Self {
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
        }
    }

    fn searched(&self, from: Side) -> [&PointSet<'a>; 2] {
        starting(from, self.sets).map(FiniteSet::searched)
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
        let [a, b] = self.searched(Side::A);
        let found = self.inner.distance(a, b)?;
        Ok(Distance::new(
            self.finished(Side::A, found.a_to_b().clone()),
            self.finished(Side::B, found.b_to_a().clone()),
        ))
    }

    fn directed(&self, from: Side) -> Result<DirectedDistance> {
        let [a, b] = self.searched(from);
        Ok(self.finished(from, self.inner.directed_distance(a, b)?))
    }

    fn within(&self, from: Side, limit: f64) -> Result<bool> {
        let [a, b] = self.searched(from);
        if !self.is_on_globe {
            return self.inner.directed_within(a, b, limit);
        }
        // Converting the limit rounds, by a few units in the last place. Only a chord within 1e-14 of it,
        // some 45 such units, is too close to call and needs the full distance.
        let chord = 2.0 * (limit / EARTH_RADIUS / 2.0).min(std::f64::consts::FRAC_PI_2).sin();
        let is_within = |share: f64| self.inner.directed_within(a, b, chord * share);
        Ok(is_within(1.0 - 1e-14)?
            || (is_within(1.0 + 1e-14)? && self.directed(from)?.value() <= limit))
    }

    fn per_point(&self, from: Side) -> Result<Vec<f64>> {
        let [a, b] = self.searched(from);
        let mut distances = self.inner.per_point(a, b)?;
        if self.is_on_globe {
            distances
                .iter_mut()
                .for_each(|chord| *chord = 2.0 * EARTH_RADIUS * (*chord / 2.0).min(1.0).asin());
        }
        Ok(distances)
    }

    fn witness(&self, from: Side, index: usize) -> Result<Witness> {
        let [a, b] = self.searched(from);
        Ok(in_given_coordinates(starting(from, self.sets), &self.inner.witness(a, b, index)?))
    }
}
