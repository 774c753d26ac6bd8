//! The features of a layer that are most like a geometry.

use std::collections::BinaryHeap;

use hausdorff_core::{Metric, Result};
use hausdorff_polygon::AsFigure;
use hausdorff_polygon::internal::FigureIndex;

use super::Layer;
use crate::operand::figure;

/// A feature of a layer, with its distance from the geometry that was asked about.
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
        self.search(geometry, count, false)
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
        self.search(geometry, count, true)
    }

    fn search(
        &self,
        geometry: &(impl AsFigure + ?Sized),
        count: usize,
        is_directed: bool,
    ) -> Result<Vec<Match>> {
        let query = figure(geometry, self.query.shape, self.query.metric == Metric::LonLat)?;
        let Some(boxes) = self.boxes()?.filter(|_| count > 0) else { return Ok(Vec::new()) };
        // Distances are never negative, so their bits are in their order.
        let mut best = BinaryHeap::<(u64, u32)>::new();
        let (mut limit, mut outcome) = (f64::INFINITY, Ok(()));
        boxes.search(&query, is_directed, |index| {
            let feature =
                self.figures[index as usize].as_ref().expect("an empty feature has no box");
            match self.query.value_up_to(&query, feature, is_directed, limit) {
                Ok(distance) => best.push((distance.to_bits(), index)),
                Err(error) => outcome = Err(error),
            }
            if best.len() > count {
                best.pop();
            }
            limit = best
                .peek()
                .filter(|_| best.len() == count)
                .map_or(limit, |&(bits, _)| f64::from_bits(bits));
            match (&outcome, self.query.trim) {
                (Err(_), _) => 0.0,
                // A vertex that sticks out may be one of those that are ignored.
                (_, Some(_)) => f64::INFINITY,
                _ => limit,
            }
        })?;
        let found = best.into_sorted_vec().into_iter();
        outcome.map(|()| {
            found
                .map(|(bits, index)| Match {
                    index: index as usize,
                    distance: f64::from_bits(bits),
                })
                .collect()
        })
    }

    /// Built outside the lock, since building uses the thread pool.
    fn boxes(&self) -> Result<Option<&FigureIndex>> {
        if self.boxes.get().is_none() && self.present().next().is_some() {
            _ = self.boxes.set(FigureIndex::new(
                self.present().map(|(index, figure)| (index as u32, figure)),
            )?);
        }
        Ok(self.boxes.get())
    }
}
