//! The best placements that one pass has met, shared by its threads.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use hausdorff_core::{Progress, Result};

use super::placement::{Candidate, distinct};
use super::rectangle::Rectangle;

/// The most placements that are kept when the list is cut. Most are the same object again.
const CAPACITY: usize = 1 << 16;

pub(super) struct Shortlist {
    /// The boxes of the objects that earlier passes found.
    taken: Vec<Rectangle>,
    /// How many more objects are asked for.
    wanted: usize,
    /// A placement with more misses is of no use. It falls when the list is cut.
    allowance: AtomicU32,
    list: Mutex<List>,
}

#[derive(Default)]
struct List {
    candidates: Vec<Candidate>,
    /// The worst that was kept when the list was last cut. Nothing worse is added.
    cutoff: Option<Candidate>,
    /// The length of the list when it was last put in order.
    sorted_len: usize,
}

impl Shortlist {
    pub(super) fn new(found: &[Candidate], wanted: usize, allowance: u32) -> Self {
        let taken = found.iter().map(|candidate| candidate.bounds).collect();
        Self { taken, wanted, allowance: allowance.into(), list: Mutex::default() }
    }

    pub(super) fn allowance(&self) -> u32 {
        self.allowance.load(Relaxed)
    }

    /// Whether a placement in `bounds` is an object that was already found.
    pub(super) fn is_taken(&self, bounds: Rectangle) -> bool {
        self.taken.iter().any(|taken| taken.mostly_overlaps(bounds))
    }

    /// Each time the list doubles, it is cut after the last object that is wanted, if it has so many.
    ///
    /// A better placement that comes later may overlap two of those, and leave too few. But the list always
    /// holds every placement up to its cutoff, so the objects in it are the first ones, and another pass finds the rest.
    pub(super) fn add(&self, candidates: Vec<Candidate>, progress: &Progress) {
        let list = &mut *self.list.lock().unwrap_or_else(PoisonError::into_inner);
        let is_kept = |candidate: &Candidate| {
            list.cutoff.is_none_or(|cutoff| candidate.order(&cutoff).is_lt())
        };
        list.candidates.extend(candidates.into_iter().filter(is_kept));
        if list.candidates.len() <= 2 * list.sorted_len {
            return;
        }
        let Ok(objects) = distinct(&mut list.candidates, self.wanted, progress) else { return };
        let limits = [objects.get(self.wanted - 1), list.candidates.get(CAPACITY - 1)];
        if let Some(cutoff) = limits.into_iter().flatten().copied().min_by(Candidate::order) {
            list.candidates.retain(|candidate| candidate.order(&cutoff).is_le());
            list.cutoff = Some(cutoff);
            self.allowance.store(cutoff.misses, Relaxed);
        }
        list.sorted_len = list.candidates.len();
    }

    /// Whether the list was never cut, and so holds every placement within the allowance that it began with.
    pub(super) fn is_complete(&self) -> bool {
        self.list.lock().unwrap_or_else(PoisonError::into_inner).cutoff.is_none()
    }

    /// The best placement of each of the next objects, in order.
    pub(super) fn into_best(self, progress: &Progress) -> Result<Vec<Candidate>> {
        let mut list = self.list.into_inner().unwrap_or_else(PoisonError::into_inner);
        distinct(&mut list.candidates, self.wanted, progress)
    }
}
