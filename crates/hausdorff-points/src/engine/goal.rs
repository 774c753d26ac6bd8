//! What a search is for. Its threads share one, and it holds the answer.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use hausdorff_core::internal::Farthest;

pub(super) enum Goal<'a> {
    /// The farthest point of A.
    Farthest(Mutex<Farthest>),
    /// Whether any reduced distance is above `limit`.
    Within { limit: f64, exceeded: AtomicBool },
    /// The bits of each point's reduced distance, or of `high` if that is less. One below `low` is left alone.
    PerPoint { distances: &'a [AtomicU64], low: f64, high: f64 },
}

impl Goal<'_> {
    /// The farthest point so far, or what stands in for it. A point needs its exact distance only if
    /// that reaches [`Farthest::threshold_for`] of this. It never falls.
    pub(super) fn lower_bound(&self) -> Farthest {
        match self {
            Self::Farthest(best) => *best.lock().unwrap_or_else(PoisonError::into_inner),
            // Index 0 wins every tie, so a point at exactly the limit is within it.
            Self::Within { limit, .. } => Farthest { reduced: *limit, index: 0 },
            Self::PerPoint { low, .. } => Farthest { reduced: *low, ..Farthest::START },
        }
    }

    /// How far a search need look. All reduced distances from this up are alike to the goal.
    #[inline]
    pub(super) fn ceiling(&self) -> f64 {
        match self {
            Self::Farthest(_) => f64::INFINITY,
            Self::Within { limit, .. } => limit.next_up(),
            Self::PerPoint { high, .. } => *high,
        }
    }

    /// Takes the exact distance of a point that reached its threshold, and returns the new lower bound.
    #[inline(always)]
    pub(super) fn record(&self, point: Farthest) -> Farthest {
        match self {
            Self::Farthest(best) => {
                let mut best = best.lock().unwrap_or_else(PoisonError::into_inner);
                *best = best.or(point);
                *best
            }
            Self::Within { exceeded, .. } => {
                exceeded.store(true, Relaxed);
                // No other point matters now.
                Farthest { reduced: f64::MAX, index: 0 }
            }
            Self::PerPoint { distances, low, high } => {
                distances[point.index as usize].store(point.reduced.min(*high).to_bits(), Relaxed);
                Farthest { reduced: *low, ..Farthest::START }
            }
        }
    }

    #[inline]
    pub(super) fn is_per_point(&self) -> bool {
        matches!(self, Self::PerPoint { .. })
    }

    /// Whether a point is known to be past the limit, so that the rest cannot change the answer.
    #[inline]
    pub(super) fn is_exceeded(&self) -> bool {
        matches!(self, Self::Within { exceeded, .. } if exceeded.load(Relaxed))
    }
}
