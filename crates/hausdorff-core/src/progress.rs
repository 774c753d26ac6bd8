//! A handle through which long work reports how far it is, and is told to stop.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use crate::{Error, ErrorKind, Result};

/// Lets another thread watch a long computation, and cancel it. Clones share one state.
///
/// ```
/// let progress = hausdorff_core::Progress::new();
/// let watcher = progress.clone(); // Give `&progress` to a query, and poll this from another thread.
/// assert_eq!(watcher.fraction(), 0.0);
/// watcher.cancel();
/// assert!(progress.is_cancelled());
/// ```
#[derive(Clone, Debug)]
pub struct Progress {
    counts: Option<Arc<Counts>>,
    cancelled: Option<Arc<AtomicBool>>,
}

#[derive(Debug, Default)]
struct Counts {
    done: AtomicU64,
    total: AtomicU64,
}

impl Progress {
    /// A counter at zero.
    pub fn new() -> Self {
        Self { counts: Some(Arc::default()), cancelled: Some(Arc::default()) }
    }

    /// The share of the work announced so far that is done, from 0 to 1.
    ///
    /// It can fall when a later phase announces more.
    pub fn fraction(&self) -> f64 {
        self.counts.as_ref().map_or(0.0, |counts| {
            let total = counts.total.load(Relaxed).max(1);
            (counts.done.load(Relaxed) as f64 / total as f64).min(1.0)
        })
    }

    /// Stops all work that reports here, now and later. It fails with [`ErrorKind::Cancelled`], and never
    /// gives a partial result. Prepared inputs and layers stay whole.
    ///
    /// A search stops within moments. An index that is being built may be finished first.
    pub fn cancel(&self) {
        self.cancelled.iter().for_each(|cancelled| cancelled.store(true, Relaxed));
    }

    /// Whether [`cancel`](Self::cancel) was called on this or on a clone.
    #[inline]
    pub fn is_cancelled(&self) -> bool {
        self.cancelled.as_ref().is_some_and(|cancelled| cancelled.load(Relaxed))
    }

    /// Fails if the work is cancelled. A loop may just end early once it is, if its caller then checks.
    #[doc(hidden)]
    #[inline]
    pub fn check(&self) -> Result<()> {
        if self.is_cancelled() {
            return Err(Error::new(ErrorKind::Cancelled, "the work was cancelled"));
        }
        Ok(())
    }

    /// One that nobody watches or cancels, and that costs nothing.
    #[doc(hidden)]
    #[inline]
    pub const fn unwatched() -> Self {
        Self { counts: None, cancelled: None }
    }

    /// One that is cancelled with this one, but counts nothing: for the parts of work that is counted as a whole.
    #[doc(hidden)]
    #[must_use]
    pub fn uncounted(&self) -> Self {
        Self { counts: None, cancelled: self.cancelled.clone() }
    }

    #[doc(hidden)]
    pub fn announce(&self, steps: usize) {
        if let Some(counts) = &self.counts {
            counts.total.fetch_add(steps as u64, Relaxed);
        }
    }

    #[doc(hidden)]
    pub fn advance(&self, steps: usize) {
        if let Some(counts) = &self.counts {
            counts.done.fetch_add(steps as u64, Relaxed);
        }
    }
}

impl Default for Progress {
    fn default() -> Self {
        Self::new()
    }
}
