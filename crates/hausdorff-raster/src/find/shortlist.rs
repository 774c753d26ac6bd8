//! The best placements that one pass has met, shared by its threads.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use hausdorff_core::{Progress, Result};

use super::placement::{Candidate, distinct};
use super::rectangle::Rectangle;

/// When several objects are wanted, this many placements are kept. Most are the same object again.
const CAPACITY: usize = 1 << 16;

pub(super) struct Shortlist {
    /// The boxes of the objects that earlier passes found.
    taken: Vec<Rectangle>,
    /// How many more objects are asked for.
    wanted: usize,
    /// The list is cut back to this many when it has twice as many.
    capacity: usize,
    /// A placement with more misses is of no use. It falls once the list is full.
    allowance: AtomicU32,
    list: Mutex<List>,
}

#[derive(Default)]
struct List {
    candidates: Vec<Candidate>,
    /// The worst that was kept when the list was last cut. Nothing worse is added.
    cutoff: Option<Candidate>,
}

impl Shortlist {
    pub(super) fn new(found: &[Candidate], wanted: usize, allowance: u32) -> Self {
        let taken = found.iter().map(|candidate| candidate.bounds).collect();
        Self {
            taken,
            wanted,
            capacity: if wanted == 1 { 1 } else { CAPACITY },
            allowance: allowance.into(),
            list: Mutex::default(),
        }
    }

    pub(super) fn allowance(&self) -> u32 {
        self.allowance.load(Relaxed)
    }

    /// Whether a placement in `bounds` is an object that was already found.
    pub(super) fn is_taken(&self, bounds: Rectangle) -> bool {
        self.taken.iter().any(|taken| taken.mostly_overlaps(bounds))
    }

    pub(super) fn add(&self, candidates: Vec<Candidate>) {
        let mut list = self.list.lock().unwrap_or_else(PoisonError::into_inner);
        let cutoff = list.cutoff;
        list.candidates.extend(
            candidates
                .into_iter()
                .filter(|candidate| cutoff.is_none_or(|cutoff| candidate.order(&cutoff).is_lt())),
        );
        if list.candidates.len() >= 2 * self.capacity {
            let (_, &mut cutoff, _) =
                list.candidates.select_nth_unstable_by(self.capacity - 1, Candidate::order);
            list.candidates.truncate(self.capacity);
            list.cutoff = Some(cutoff);
            self.allowance.store(cutoff.misses, Relaxed);
        }
    }

    /// Whether the list was never cut, and so holds every placement within the allowance that it began with.
    pub(super) fn is_complete(&self) -> bool {
        self.list.lock().unwrap_or_else(PoisonError::into_inner).cutoff.is_none()
    }

    /// The best placement of each of the next objects, in order.
    pub(super) fn into_best(self, progress: &Progress) -> Result<Vec<Candidate>> {
        let list = self.list.into_inner().unwrap_or_else(PoisonError::into_inner);
        distinct(list.candidates, self.wanted, progress)
    }
}
