//! The questions that a query asks of two inputs. Each checks them, and asks the route that suits them.

use hausdorff_core::{DirectedDistance, Distance, Error, ErrorKind, Result, Side, Statistics};
use hausdorff_geometry::trace::Recorder;
use hausdorff_points::internal::distance_between_few;

use crate::algorithm::Algorithm;
use crate::input::{Input, InputRef};
use crate::operand::Operand;
use crate::per_point::PerPoint;
use crate::prepared::Prepared;
use crate::query::Query;
use crate::route::{self, Operands, Route, starting};
use crate::trim::Trim;

/// From this many points, copying them is worth another thread.
const PARALLEL_FROM: usize = 1 << 15;

impl Query {
    /// The symmetric distance: the larger of both directions.
    ///
    /// ```
    /// let found = hausdorff::Query::new().distance(&[[0.0], [9.0]], &[[2.0]])?;
    /// assert_eq!((found.value(), found.a_to_b().value(), found.b_to_a().value()), (7.0, 7.0, 2.0));
    /// # Ok::<(), hausdorff::Error>(())
    /// ```
    #[inline(always)]
    pub fn distance(
        &self,
        a: &(impl Input + ?Sized),
        b: &(impl Input + ?Sized),
    ) -> Result<Distance> {
        if let Some(distance) = self.distance_between_few(a.as_input_ref(), b.as_input_ref()) {
            return Ok(distance);
        }
        self.distance_in_general(a.as_input_ref(), b.as_input_ref())
    }

    /// Between a few points, checking and indexing would cost more than measuring both directions.
    #[inline(always)]
    fn distance_between_few(&self, a: InputRef, b: InputRef) -> Option<Distance> {
        let (InputRef::Points(a), InputRef::Points(b)) = (a, b) else { return None };
        let is_plain = self.algorithm == Algorithm::Auto
            && self.trim.is_none()
            && self.epsilon == 0.0
            && !self.progress.is_cancelled();
        if is_plain { distance_between_few(&a, &b, self.metric) } else { None }
    }

    fn distance_in_general(&self, a: InputRef, b: InputRef) -> Result<Distance> {
        self.with_operands(a, b, |operands| self.distance_between(operands))
    }

    /// How far `a` strays from `b`.
    ///
    /// ```
    /// let found = hausdorff::Query::new().directed_distance(&[[2.0]], &[[0.0], [9.0]])?;
    /// assert_eq!((found.value(), found.witness().to()), (2.0, &[0.0][..]));
    /// # Ok::<(), hausdorff::Error>(())
    /// ```
    pub fn directed_distance(
        &self,
        a: &(impl Input + ?Sized),
        b: &(impl Input + ?Sized),
    ) -> Result<DirectedDistance> {
        if let Some(distance) = self.distance_between_few(a.as_input_ref(), b.as_input_ref()) {
            return Ok(distance.into_directions().0);
        }
        self.with_operands(a.as_input_ref(), b.as_input_ref(), |operands| {
            self.directed_between(operands)
        })
    }

    /// Whether the symmetric distance is at most `limit`. It is exact, and stops as soon as it knows.
    /// A [weighted](Self::weighted) percentile passes only if its upper bound does.
    ///
    /// ```
    /// let query = hausdorff::Query::new();
    /// assert!(query.within(&[[0.0, 0.0]], &[[3.0, 4.0]], 5.0)?);
    /// assert!(!query.within(&[[0.0, 0.0]], &[[3.0, 4.0]], 4.999)?);
    /// # Ok::<(), hausdorff::Error>(())
    /// ```
    pub fn within(
        &self,
        a: &(impl Input + ?Sized),
        b: &(impl Input + ?Sized),
        limit: f64,
    ) -> Result<bool> {
        self.with_operands(a.as_input_ref(), b.as_input_ref(), |operands| {
            self.within_between(operands, false, limit)
        })
    }

    /// Whether all of `a` is within `limit` of `b`.
    ///
    /// ```
    /// let (part, whole) = ([[1.0]], [[0.0], [9.0]]);
    /// assert!(hausdorff::Query::new().directed_within(&part, &whole, 1.0)?);
    /// assert!(!hausdorff::Query::new().directed_within(&whole, &part, 1.0)?);
    /// # Ok::<(), hausdorff::Error>(())
    /// ```
    pub fn directed_within(
        &self,
        a: &(impl Input + ?Sized),
        b: &(impl Input + ?Sized),
        limit: f64,
    ) -> Result<bool> {
        self.with_operands(a.as_input_ref(), b.as_input_ref(), |operands| {
            self.within_between(operands, true, limit)
        })
    }

    /// The exact distance from each point of `a` to `b`, with their mean, median and RMS.
    /// The points of a line, a polygon or a mesh are its vertices, and so percentiles and outliers count those.
    ///
    /// ```
    /// let each = hausdorff::Query::new().per_point(&[[0.0, 1.0], [3.0, 4.0]], &[[0.0, 0.0]])?;
    /// assert_eq!(each.distances(), [1.0, 5.0]);
    /// # Ok::<(), hausdorff::Error>(())
    /// ```
    pub fn per_point(
        &self,
        a: &(impl Input + ?Sized),
        b: &(impl Input + ?Sized),
    ) -> Result<PerPoint> {
        self.with_operands(a.as_input_ref(), b.as_input_ref(), |operands| {
            operands[0].check_points().map_err(|error| error.on(Side::A))?;
            let (route, points) =
                (route::choose(self, operands)?, operands[0].points().given().points());
            let (measure, copy) = (|| route.per_point(Side::A), || points.clone().into_owned());
            let is_large = points.len() >= PARALLEL_FROM;
            let (distances, points) =
                if is_large { rayon::join(measure, copy) } else { (measure(), copy()) };
            Ok(PerPoint { points, distances: distances? })
        })
    }

    /// The distances of [`per_point`](Self::per_point), without its copy of the points.
    #[doc(hidden)]
    pub fn point_distances(&self, a: &dyn Input, b: &dyn Input) -> Result<Vec<f64>> {
        self.with_operands(a.as_input_ref(), b.as_input_ref(), |operands| {
            route::choose(self, operands)?.per_point(Side::A)
        })
    }

    /// The mean, median and RMS of the distance from `a` to `b`: over the [points](Self::per_point) of `a`, or
    /// over its length or area if the query is [`weighted`](Self::weighted).
    ///
    /// ```
    /// let statistics = hausdorff::Query::new().statistics(&[[1.0], [2.0], [6.0]], &[[0.0]])?;
    /// assert_eq!((statistics.mean(), statistics.median()), (3.0, 2.0));
    /// # Ok::<(), hausdorff::Error>(())
    /// ```
    pub fn statistics(
        &self,
        a: &(impl Input + ?Sized),
        b: &(impl Input + ?Sized),
    ) -> Result<Statistics> {
        self.with_operands(a.as_input_ref(), b.as_input_ref(), |operands| {
            let route = route::choose(self, operands)?;
            if self.is_weighted
                && let Some(statistics) = route.weighted_statistics(Side::A)?
            {
                return Ok(statistics);
            }
            Ok(Statistics::of(&route.per_point(Side::A)?))
        })
    }

    /// Copies `input` and builds its index once, for many measurements on either side.
    ///
    /// ```
    /// let query = hausdorff::Query::new();
    /// let model = query.prepare(&[[0.0, 0.0], [10.0, 0.0]])?;
    /// assert_eq!(query.directed_distance(&[[9.0, 0.0]], &model)?.value(), 1.0);
    /// # Ok::<(), hausdorff::Error>(())
    /// ```
    pub fn prepare(&self, input: &(impl Input + ?Sized)) -> Result<Prepared> {
        self.progress.check()?;
        let operand = input.as_input_ref().new_operand(self)?.into_owned();
        operand.build_index(self).map(|()| Prepared(operand))
    }

    /// Tells `recorder` the algorithm's steps from one side, for inputs in the plane. The point engine has
    /// none to show, so under [`Algorithm::Auto`] an algorithm that has stands in for it.
    #[doc(hidden)]
    pub fn steps(
        &self,
        a: &(impl Input + ?Sized),
        b: &(impl Input + ?Sized),
        from: Side,
        recorder: &mut dyn Recorder,
    ) -> Result<()> {
        self.with_operands(a.as_input_ref(), b.as_input_ref(), |operands| {
            let mut record = |algorithm| {
                route::choose(&self.clone().algorithm(algorithm), operands)?.record(from, recorder)
            };
            let own = record(self.algorithm);
            let stand_ins = [Algorithm::Scaling, Algorithm::Greedy];
            if own.is_err()
                && self.algorithm == Algorithm::Auto
                && stand_ins.into_iter().any(|stand_in| record(stand_in).is_ok())
            {
                return Ok(());
            }
            self.progress.check().and(own)
        })
    }

    /// What to tell the user if the percentile, or the statistics where they are asked for, count the vertices of
    /// one of the `sources`, though it has more than those.
    #[doc(hidden)]
    pub fn vertex_warning<I: Input>(
        &self,
        has_statistics: bool,
        sources: impl IntoIterator<Item = I>,
    ) -> Option<String> {
        let what = match (matches!(self.trim, Some(Trim::Percentile(_))), has_statistics) {
            (true, true) => "the percentile and the statistics count",
            (true, false) => "the percentile counts",
            (false, true) => "the statistics count",
            (false, false) => return None,
        };
        sources.into_iter().any(|source| self.counts_vertices_of(&source)).then(|| {
            format!(
                "{what} vertices, and not what lies between them; --weighted goes by length or area"
            )
        })
    }

    fn counts_vertices_of(&self, input: &impl Input) -> bool {
        match input.as_input_ref() {
            // These are never more than their points, so they need no second check.
            InputRef::Points(_) | InputRef::Mask(_) => false,
            other => {
                !self.is_weighted
                    && other.operand(self, &mut None).is_ok_and(Operand::is_continuous)
            }
        }
    }

    fn with_operands<T>(
        &self,
        a: InputRef,
        b: InputRef,
        ask: impl FnOnce(Operands) -> Result<T>,
    ) -> Result<T> {
        let (mut own_a, mut own_b) = (None, None);
        let a = a.operand(self, &mut own_a).map_err(|error| error.on(Side::A))?;
        let b = b.operand(self, &mut own_b).map_err(|error| error.on(Side::B))?;
        ask([a, b])
    }

    pub(crate) fn distance_between(&self, operands: Operands) -> Result<Distance> {
        let route = route::choose(self, operands)?;
        let (a_to_b, b_to_a) = match self.trim {
            None => route.distance()?.into_directions(),
            Some(trim) => (
                self.trimmed(&*route, operands, Side::A, trim)?,
                self.trimmed(&*route, operands, Side::B, trim)?,
            ),
        };
        Ok(Distance::new(
            with_given_indices(a_to_b, operands),
            with_given_indices(b_to_a, starting(Side::B, operands)),
        ))
    }

    pub(crate) fn directed_between(&self, operands: Operands) -> Result<DirectedDistance> {
        let route = route::choose(self, operands)?;
        let found = match self.trim {
            None => route.directed(Side::A)?,
            Some(trim) => self.trimmed(&*route, operands, Side::A, trim)?,
        };
        Ok(with_given_indices(found, operands))
    }

    fn trimmed(
        &self,
        route: &dyn Route,
        operands: Operands,
        from: Side,
        trim: Trim,
    ) -> Result<DirectedDistance> {
        let weighted = match trim {
            _ if !(self.is_weighted && starting(from, operands)[0].is_continuous()) => None,
            Trim::Percentile(percent) => route.weighted_percentile(from, percent)?,
            Trim::Outliers(_) => {
                let message =
                    "outliers are a count of vertices, and cannot be weighted; use a percentile";
                return Err(Error::new(ErrorKind::Unsupported, message));
            }
        };
        weighted.map_or_else(|| route.trimmed(from, trim), Ok)
    }

    pub(crate) fn within_between(
        &self,
        operands: Operands,
        is_directed: bool,
        limit: f64,
    ) -> Result<bool> {
        Error::check_epsilon(self.epsilon)?;
        Error::check_not_negative("the distance limit", limit)?;
        let exact = self.clone().epsilon(0.0);
        let route = route::choose(&exact, operands)?;
        let is_within = |from| match self.trim {
            None => route.within(from, limit),
            Some(trim) => {
                let found = self.trimmed(&*route, operands, from, trim)?;
                Ok(if self.is_weighted { found.upper() } else { found.value() } <= limit)
            }
        };
        Ok(is_within(Side::A)? && (is_directed || is_within(Side::B)?))
    }
}

fn with_given_indices(mut found: DirectedDistance, operands: Operands) -> DirectedDistance {
    for (index, operand) in found.witness_indices_mut().into_iter().zip(operands) {
        *index = index.map(|index| operand.original_index(index));
    }
    found
}
