//! Parts of one search, on all threads.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use rayon::prelude::*;

/// Does `work` on each of `parts`, and returns the results in their order. With its result, `work` says whether the
/// search should stop. No part starts after that, so some results may then be missing.
pub fn until_stopped<T: Send, R: Send>(
    parts: Vec<T>,
    work: impl Fn(T) -> (R, bool) + Sync,
) -> Vec<R> {
    let has_stopped = AtomicBool::new(false);
    let run = |part: T| {
        let (result, should_stop) = (!has_stopped.load(Relaxed)).then(|| work(part))?;
        if should_stop {
            has_stopped.store(true, Relaxed);
        }
        Some(result)
    };
    parts.into_par_iter().with_max_len(1).filter_map(run).collect()
}
