//! The features of a layer that are most like an input.

use std::collections::BinaryHeap;

use hausdorff_core::internal::try_cached;
use hausdorff_core::{Error, Result, Side};
use hausdorff_polygon::AsFigure;
use hausdorff_polygon::internal::{BoxBound, FigureIndex};
use rayon::prelude::*;

use super::features::Layer;
use super::value::unless_empty;
use crate::input::{Input, InputRef};
use crate::operand::Operand;

/// A feature of a layer, with its distance from the input that was asked about.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Match {
    index: usize,
    distance: f64,
}

impl Match {
    /// The feature's index in the layer.
    pub fn index(&self) -> usize {
        self.index
    }

    /// The exact distance.
    pub fn distance(&self) -> f64 {
        self.distance
    }
}

impl Layer {
    /// The `count` features with the least symmetric distance from `geometry`, nearest first. Among equally
    /// near ones the earlier comes first. An index of their boxes spares measuring most.
    ///
    /// # Errors
    /// As [`Query::distance`](crate::Query::distance).
    ///
    /// ```
    /// use hausdorff::geo_types::Line;
    ///
    /// let roads = [Line::new((0.0, 0.0), (90.0, 0.0)), Line::new((40.0, 9.0), (60.0, 9.0))];
    /// let layer = hausdorff::Query::new().layer(&roads)?;
    /// let piece = Line::new((40.0, 1.0), (60.0, 1.0));
    /// assert_eq!(layer.nearest(&piece, 1)?[0].index(), 1);
    /// assert_eq!(layer.directed_nearest(&piece, 1)?[0].index(), 0);
    /// # Ok::<(), hausdorff::Error>(())
    /// ```
    pub fn nearest(&self, geometry: &(impl AsFigure + ?Sized), count: usize) -> Result<Vec<Match>> {
        self.search(&Operand::of_geometry(geometry, &self.query)?, count, false)
    }

    /// The same by the distance from `geometry` alone, which finds the features that a piece belongs to.
    ///
    /// # Errors
    /// As [`nearest`](Self::nearest).
    pub fn directed_nearest(
        &self,
        geometry: &(impl AsFigure + ?Sized),
        count: usize,
    ) -> Result<Vec<Match>> {
        self.search(&Operand::of_geometry(geometry, &self.query)?, count, true)
    }

    /// The [`nearest`](Self::nearest) features to each of `inputs`, which may be of any kind, on all threads.
    /// An empty input has no matches.
    ///
    /// # Errors
    /// As [`nearest`](Self::nearest). The error has the index of the first input at fault.
    ///
    /// ```
    /// let layer = hausdorff::Query::new().layer_of(&[[[0.0, 0.0, 0.0]], [[0.0, 0.0, 9.0]]])?;
    /// let found = layer.nearest_each(&[vec![[0.0, 0.0, 7.0]], vec![]], 1)?;
    /// assert_eq!((found[0][0].index(), found[0][0].distance()), (1, 2.0));
    /// assert!(found[1].is_empty());
    /// # Ok::<(), hausdorff::Error>(())
    /// ```
    pub fn nearest_each<'a, I: Input + ?Sized + 'a>(
        &self,
        inputs: impl IntoIterator<Item = &'a I>,
        count: usize,
    ) -> Result<Vec<Vec<Match>>> {
        self.search_each(inputs.into_iter().map(I::as_input_ref).collect(), count, false)
    }

    /// The [`directed_nearest`](Self::directed_nearest) features to each of `inputs`.
    ///
    /// # Errors
    /// As [`nearest_each`](Self::nearest_each).
    pub fn directed_nearest_each<'a, I: Input + ?Sized + 'a>(
        &self,
        inputs: impl IntoIterator<Item = &'a I>,
        count: usize,
    ) -> Result<Vec<Vec<Match>>> {
        self.search_each(inputs.into_iter().map(I::as_input_ref).collect(), count, true)
    }

    fn search_each(
        &self,
        inputs: Vec<InputRef>,
        count: usize,
        is_directed: bool,
    ) -> Result<Vec<Vec<Match>>> {
        // Before the threads start, or each would build its own.
        self.boxes()?;
        self.progress.announce(inputs.len());
        let search = |(index, input): (usize, InputRef)| {
            self.progress.check()?;
            self.progress.advance(1);
            let mut own = None;
            let found = unless_empty(input.operand(&self.query, &mut own)).and_then(|wanted| {
                wanted.map_or(Ok(Vec::new()), |wanted| self.search(wanted, count, is_directed))
            });
            found.map_err(|error: Error| error.on(Side::A).in_feature(index))
        };
        let found: Vec<_> = inputs.into_par_iter().enumerate().map(search).collect();
        found.into_iter().collect()
    }

    fn search(&self, wanted: &Operand, count: usize, is_directed: bool) -> Result<Vec<Match>> {
        self.progress.check()?;
        if count == 0 {
            return Ok(Vec::new());
        }
        // Distances are never negative, so their bits are in their order.
        let mut best = BinaryHeap::<(u64, usize)>::new();
        let (mut limit, mut outcome) = (f64::INFINITY, Ok(()));
        self.for_candidates(wanted, is_directed, |index| {
            if outcome.is_ok() {
                let feature = self.features[index].as_ref().expect("an empty one is no candidate");
                let distance = self.query.value_up_to([wanted, feature], is_directed, limit);
                outcome = distance.map(|distance| best.push((distance.to_bits(), index)));
            }
            if best.len() > count {
                best.pop();
            }
            if let Some(&(bits, _)) = best.peek().filter(|_| best.len() == count) {
                limit = f64::from_bits(bits);
            }
            if outcome.is_ok() { limit } else { 0.0 }
        })?;
        let as_match = |(bits, index)| Match { index, distance: f64::from_bits(bits) };
        outcome.map(|()| best.into_sorted_vec().into_iter().map(as_match).collect())
    }

    /// Visits the features whose boxes allow them to be within a limit of `wanted`, likelier ones first.
    /// The limit is infinite at first, and each visit returns the new one.
    fn for_candidates(
        &self,
        wanted: &Operand,
        is_directed: bool,
        mut visit: impl FnMut(usize) -> f64,
    ) -> Result<()> {
        let bound = match (self.query.trim, is_directed) {
            (Some(_), _) => BoxBound::Trimmed,
            (None, true) => BoxBound::Directed,
            (None, false) => BoxBound::Symmetric,
        };
        if let (Some(boxes), Some((_, first))) = (self.boxes()?, self.present().next())
            && !matches!(wanted, Operand::Mesh(_))
        {
            let figure = wanted.figure(first.dimension())?;
            return boxes.search(figure, bound, |index| visit(index as usize));
        }
        let lower_bound = |feature| by_boxes([wanted, feature], bound);
        let mut candidates =
            Vec::from_iter(self.present().map(|(index, feature)| (lower_bound(feature), index)));
        candidates.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut limit = f64::INFINITY;
        for (lower_bound, index) in candidates {
            // A mesh's distance may be a little under the truth.
            if lower_bound <= limit * (1.0 + 1e-8) {
                limit = visit(index);
            }
        }
        Ok(())
    }

    fn boxes(&self) -> Result<&Option<FigureIndex>> {
        try_cached(&self.boxes, || {
            let figures =
                self.present().map(|(index, feature)| Some((index as u32, feature.geometry()?)));
            let figures = figures.collect::<Option<Vec<_>>>().filter(|all| !all.is_empty());
            figures.map(|all| FigureIndex::new(all.into_iter())).transpose()
        })
    }
}

/// A lower bound on a distance, from the boxes of clouds or meshes. No ℓp distance is less than the gap along an axis.
fn by_boxes(operands: [&Operand; 2], bound: BoxBound) -> f64 {
    let has_box =
        |own: &Operand| matches!(own, Operand::Points(_) | Operand::Mesh(_)) && !own.is_on_globe();
    if !operands.into_iter().all(has_box) {
        return 0.0;
    }
    let [[low_a, high_a], [low_b, high_b]] = operands.map(|own| own.points().given().corners());
    let excess = |greater: &[f64], lesser: &[f64]| {
        greater.iter().zip(lesser).map(|(greater, lesser)| greater - lesser).fold(0.0, f64::max)
    };
    let there = excess(low_b, low_a).max(excess(high_a, high_b));
    match bound {
        BoxBound::Directed => there,
        BoxBound::Symmetric => there.max(excess(low_a, low_b)).max(excess(high_b, high_a)),
        BoxBound::Trimmed => excess(low_b, high_a).max(excess(low_a, high_b)),
    }
}
