//! Hands a query to its algorithm.

use std::ops::Deref;

use hausdorff_core::{DirectedDistance, Distance, Result, Side};
use hausdorff_points::{Method, PointSet, Search};

use crate::input::View;
use crate::{Algorithm, PerPoint, Query};

pub(crate) enum Operand<'a> {
    Fresh(Box<PointSet<'a>>),
    Prepared(&'a PointSet<'a>),
}

impl<'a> Operand<'a> {
    pub(crate) fn new(view: View<'a>) -> Result<Self> {
        match view {
            View::Points(points) => points.try_into().map(Box::new).map(Self::Fresh),
            View::Prepared(prepared) => Ok(Self::Prepared(&prepared.0)),
        }
    }
}

impl<'a> Deref for Operand<'a> {
    type Target = PointSet<'a>;

    fn deref(&self) -> &PointSet<'a> {
        match self {
            Self::Fresh(set) => set,
            Self::Prepared(set) => set,
        }
    }
}

pub(crate) struct Pair<'a> {
    query: &'a Query,
    search: Search,
    a: Operand<'a>,
    b: Operand<'a>,
}

impl<'a> Pair<'a> {
    pub(crate) fn new(query: &'a Query, a: View<'a>, b: View<'a>) -> Result<Self> {
        let method = match query.algorithm {
            Algorithm::Auto => Method::Engine,
            Algorithm::Direct => Method::Direct,
            Algorithm::KdTree => Method::KdTree,
        };
        let search = Search::new().metric(query.metric).method(method).progress(&query.progress);
        let a = Operand::new(a).map_err(|error| error.on(Side::A))?;
        let b = Operand::new(b).map_err(|error| error.on(Side::B))?;
        Ok(Self { query, search, a, b })
    }

    fn ends(&self, from: Side) -> (&PointSet<'a>, &PointSet<'a>) {
        if from == Side::A { (&self.a, &self.b) } else { (&self.b, &self.a) }
    }

    pub(crate) fn distance(&self) -> Result<Distance> {
        match self.query.trim {
            None => self.search.distance(&self.a, &self.b),
            Some(_) => Ok(Distance::new(self.directed(Side::A)?, self.directed(Side::B)?)),
        }
    }

    pub(crate) fn directed(&self, from: Side) -> Result<DirectedDistance> {
        let (a, b) = self.ends(from);
        let Some(trim) = self.query.trim else { return self.search.directed_distance(a, b) };
        let (value, index) = trim.apply(&self.search.per_point(a, b)?)?;
        Ok(DirectedDistance::exact(value, self.search.witness(a, b, index)?))
    }

    pub(crate) fn within(&self, from: Side, limit: f64) -> Result<bool> {
        let (a, b) = self.ends(from);
        match self.query.trim {
            None => self.search.directed_within(a, b, limit),
            Some(_) => Ok(self.directed(from)?.value() <= limit),
        }
    }

    pub(crate) fn per_point(&self) -> Result<PerPoint> {
        let distances = self.search.per_point(&self.a, &self.b)?;
        Ok(PerPoint { points: self.a.points().clone().into_owned(), distances })
    }
}
