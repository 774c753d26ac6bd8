//! A counter through which long work reports how far it is.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// Lets another thread watch a long computation. Clones share one counter.
///
/// ```
/// let progress = hausdorff_core::Progress::new();
/// let watcher = progress.clone(); // Give `&progress` to a query, and poll this from another thread.
/// assert_eq!(watcher.fraction(), 0.0);
/// ```
#[derive(Clone, Debug)]
pub struct Progress(Option<Arc<Counts>>);

#[derive(Debug, Default)]
struct Counts {
    done: AtomicU64,
    total: AtomicU64,
}

impl Progress {
    /// A counter at zero.
    pub fn new() -> Self {
        Self(Some(Arc::default()))
    }

    /// The share of the work announced so far that is done, from 0 to 1.
    ///
    /// It can fall when a later phase announces more.
    pub fn fraction(&self) -> f64 {
        self.0.as_ref().map_or(0.0, |counts| {
            let total = counts.total.load(Relaxed).max(1);
            (counts.done.load(Relaxed) as f64 / total as f64).min(1.0)
        })
    }

    /// A counter that nobody watches, and that costs nothing.
    #[doc(hidden)]
    #[inline]
    pub const fn unwatched() -> Self {
        Self(None)
    }

    #[doc(hidden)]
    pub fn announce(&self, steps: usize) {
        if let Some(counts) = &self.0 {
            counts.total.fetch_add(steps as u64, Relaxed);
        }
    }

    #[doc(hidden)]
    pub fn advance(&self, steps: usize) {
        if let Some(counts) = &self.0 {
            counts.done.fetch_add(steps as u64, Relaxed);
        }
    }
}

impl Default for Progress {
    fn default() -> Self {
        Self::new()
    }
}
