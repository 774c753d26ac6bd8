//! What a sweep is for, shared by its threads.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use hausdorff_core::internal::Farthest;

pub(super) enum Goal<'a> {
    Farthest(Mutex<Farthest>),
    Within {
        limit: f64,
        exceeded: AtomicBool,
    },
    /// Holds the bits of each point's rank.
    EveryRank(&'a [AtomicU64]),
}

impl Goal<'_> {
    /// Only a point that beats this needs its exact rank. It never falls.
    pub(super) fn bar(&self) -> Farthest {
        match self {
            Self::Farthest(best) => *best.lock().unwrap_or_else(PoisonError::into_inner),
            Self::Within { limit, .. } => Farthest { reduced: *limit, index: 0 },
            Self::EveryRank(_) => Farthest::START,
        }
    }

    /// Takes a point that beat the bar, and returns the new bar.
    #[inline]
    pub(super) fn record(&self, point: Farthest) -> Farthest {
        match self {
            Self::Farthest(best) => {
                let mut best = best.lock().unwrap_or_else(PoisonError::into_inner);
                *best = best.or(point);
                *best
            }
            Self::Within { exceeded, .. } => {
                exceeded.store(true, Relaxed);
                Farthest { reduced: f64::MAX, index: 0 }
            }
            Self::EveryRank(ranks) => {
                ranks[point.index as usize].store(point.reduced.to_bits(), Relaxed);
                Farthest::START
            }
        }
    }

    /// Whether the points that remain cannot change the answer.
    pub(super) fn is_settled(&self) -> bool {
        matches!(self, Self::Within { exceeded, .. } if exceeded.load(Relaxed))
    }
}
