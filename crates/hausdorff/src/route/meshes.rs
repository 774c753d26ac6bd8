//! Pairs with a mesh in them.

use hausdorff_core::{DirectedDistance, Distance, Metric, Result, Side, Statistics, Witness};
use hausdorff_mesh::{self as mesh, Mesh};

use super::Operands;
use super::questions::{Route, both_directions, starting, try_both, unsupported};
use crate::algorithm::Algorithm;
use crate::operand::Operand;
use crate::query::Query;

pub(super) struct Meshes<'a> {
    operands: Operands<'a>,
    /// From A, and from B.
    inner: [mesh::Query; 2],
}

impl<'a> Meshes<'a> {
    pub(super) fn new(query: &Query, metric: Metric, operands: Operands<'a>) -> Result<Self> {
        if query.algorithm != Algorithm::Auto {
            return Err(unsupported(
                &format!("the algorithm {}", query.algorithm),
                "meshes",
                "auto",
            ));
        }
        if metric != Metric::L2 {
            return Err(unsupported(&format!("the metric {metric}"), "meshes", "l2"));
        }
        let inner = mesh::Query::new().epsilon(query.epsilon).progress(&query.progress);
        let inner = operands.map(|from| inner.clone().discrete(!from.is_continuous()));
        try_both(operands, |own| own.check_dimension(3, "a mesh"))?;
        Ok(Self { operands, inner })
    }

    /// The query from one side, with that side's mesh and the other's.
    fn starting(&self, from: Side) -> Result<(&mesh::Query, &Mesh, &Mesh)> {
        let [a, b] = starting(from, try_both(self.operands, Operand::mesh)?);
        Ok((starting(from, self.inner.each_ref())[0], a, b))
    }
}

impl Route for Meshes<'_> {
    fn distance(&self) -> Result<Distance> {
        // Before the threads start, or each would make its own mesh of the points or lines.
        try_both(self.operands, Operand::mesh)?;
        both_directions(self)
    }

    fn directed(&self, from: Side) -> Result<DirectedDistance> {
        let (inner, a, b) = self.starting(from)?;
        inner.directed_distance(a, b)
    }

    fn within(&self, from: Side, limit: f64) -> Result<bool> {
        let (inner, a, b) = self.starting(from)?;
        inner.directed_within(a, b, limit)
    }

    fn per_point(&self, from: Side) -> Result<Vec<f64>> {
        if let [Operand::Points(scan), other] = starting(from, self.operands) {
            let (scan, inner) = (scan.given(), &self.inner[0]);
            return inner.per_checked_point(
                scan.points().to_f64().as_chunks().0,
                scan.corners(),
                other.mesh()?,
            );
        }
        let (inner, a, b) = self.starting(from)?;
        inner.per_point(a, b)
    }

    fn witness(&self, from: Side, index: usize) -> Result<Witness> {
        let (inner, a, b) = self.starting(from)?;
        Ok(inner.witness(a, b, index))
    }

    fn weighted_statistics(&self, from: Side) -> Result<Option<Statistics>> {
        let (inner, a, b) = self.starting(from)?;
        inner.statistics(a, b)
    }

    fn weighted_percentile(&self, from: Side, percent: f64) -> Result<Option<DirectedDistance>> {
        let (inner, a, b) = self.starting(from)?;
        inner.directed_percentile(a, b, percent)
    }
}
