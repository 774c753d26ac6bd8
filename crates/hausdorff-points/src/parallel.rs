//! The crate's one way to the thread pool.
//!
//! Rayon compiles its scheduler anew for each type of closure. Tasks here are long enough that an
//! indirect call costs nothing, so they all go as trait objects, and share a few copies.

use std::sync::{Mutex, OnceLock};

use hausdorff_core::{Progress, Result};
use rayon::prelude::*;

/// Runs `task` on each number below `count`. A single task stays on this thread.
pub(crate) fn for_each(count: usize, task: &(dyn Fn(usize) + Sync)) {
    match count {
        1 => task(0),
        _ => (0..count).into_par_iter().for_each(task),
    }
}

/// Runs `task` on each of `items`.
pub(crate) fn for_each_mut<T: Send>(items: &mut [T], task: impl Fn(&mut T) + Sync) {
    if let [only] = items {
        return task(only);
    }
    let items: Vec<_> = items.iter_mut().map(Mutex::new).collect();
    for_each(items.len(), &|at| task(&mut items[at].lock().expect("each item has one task")));
}

/// The result of `task` for each number below `count`, in order.
pub(crate) fn map<T: Send + Sync>(count: usize, task: impl Fn(usize) -> T + Sync) -> Vec<T> {
    if count == 1 {
        return vec![task(0)];
    }
    let results: Vec<_> = (0..count).map(|_| OnceLock::new()).collect();
    for_each(count, &|at| _ = results[at].set(task(at)));
    results.into_iter().map(|result| result.into_inner().expect("each task ran")).collect()
}

/// The result of `measure` for each of `count` points. It reports progress after each `batch` of them.
pub(crate) fn measure_each<T: Clone + Default + Send>(
    count: usize,
    batch: usize,
    progress: &Progress,
    measure: &(dyn Fn(usize) -> T + Sync),
) -> Result<Vec<T>> {
    progress.announce(count);
    let mut values = vec![T::default(); count];
    values.par_chunks_mut(batch).enumerate().for_each(|(number, values)| {
        for (value, index) in values.iter_mut().zip(number * batch..) {
            if progress.is_cancelled() {
                return;
            }
            *value = measure(index);
        }
        progress.advance(values.len());
    });
    progress.check().map(|()| values)
}

/// The result of `task` for 0 and for 1: at once if `is_parallel`, and else in turn.
pub(crate) fn both<T: Send>(is_parallel: bool, task: impl Fn(usize) -> T + Sync) -> [T; 2] {
    let [mut first, mut second] = [None, None];
    join(is_parallel, &mut || first = Some(task(0)), &mut || second = Some(task(1)));
    [first, second].map(|result| result.expect("both tasks ran"))
}

fn join(is_parallel: bool, first: &mut (dyn FnMut() + Send), second: &mut (dyn FnMut() + Send)) {
    if is_parallel {
        rayon::join(first, second);
    } else {
        first();
        second();
    }
}
