//! The best placements that one pass has met, shared by its threads.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use super::linear::Area;
use super::placement::{Candidate, distinct};

/// When several objects are wanted, this many placements are kept. Most are the same object again.
const ROOM: usize = 1 << 16;

pub(super) struct Shortlist {
    /// The boxes of the objects that earlier passes found.
    taken: Vec<Area>,
    wanted: usize,
    room: usize,
    /// A placement with more misses is of no use. It falls once the list is full.
    allowance: AtomicU32,
    list: Mutex<List>,
}

#[derive(Default)]
struct List {
    candidates: Vec<Candidate>,
    /// The worst that was kept when the list was last cut. Nothing worse is added.
    last: Option<Candidate>,
}

impl Shortlist {
    pub(super) fn new(found: &[Candidate], wanted: usize, allowance: u32) -> Self {
        let taken = found.iter().map(|candidate| candidate.area).collect();
        Self {
            taken,
            wanted,
            room: if wanted == 1 { 1 } else { ROOM },
            allowance: allowance.into(),
            list: Mutex::default(),
        }
    }

    pub(super) fn allowance(&self) -> u32 {
        self.allowance.load(Relaxed)
    }

    pub(super) fn is_taken(&self, area: Area) -> bool {
        self.taken.iter().any(|taken| taken.mostly_overlaps(area))
    }

    pub(super) fn add(&self, candidates: Vec<Candidate>) {
        let mut list = self.list.lock().unwrap_or_else(PoisonError::into_inner);
        let last = list.last;
        list.candidates.extend(
            candidates
                .into_iter()
                .filter(|candidate| last.is_none_or(|last| candidate.order(&last).is_lt())),
        );
        if list.candidates.len() >= 2 * self.room {
            let (_, &mut last, _) =
                list.candidates.select_nth_unstable_by(self.room - 1, Candidate::order);
            list.candidates.truncate(self.room);
            list.last = Some(last);
            self.allowance.store(last.misses, Relaxed);
        }
    }

    /// The next objects in order, and whether the list held every placement within the first allowance.
    pub(super) fn winners(self) -> (Vec<Candidate>, bool) {
        let list = self.list.into_inner().unwrap_or_else(PoisonError::into_inner);
        (distinct(list.candidates, self.wanted), list.last.is_none())
    }
}
