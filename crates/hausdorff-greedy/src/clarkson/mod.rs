//! Builds a greedy permutation by Clarkson's algorithm.
//!
//! Follows Clarkson, "Nearest neighbor searching in metric spaces: experimental results for sb(S)".
//! Every point that is not yet placed lies in the *cell* of its nearest placed point. Placing a point makes
//! a new cell, which can take points only from the *neighbors* of the cell that it came from.
//! Cost: O(n log Δ) in low doubling dimension.
//! Invariant: two cells are neighbors if a point of one is nearer to a point of the other than that point's
//! own centre is.

mod queue;

use std::cmp::Reverse;

use hausdorff_core::Progress;
use queue::Queue;

use crate::Permutation;

/// In high dimensions nearly all cells are neighbors. Past this many links for each point they are
/// dropped, and every cell is tried, which is no slower by then and keeps the memory linear.
const LINKS_PER_POINT: usize = 96;

/// Tests of the triangle inequality leave this share for the rounding of three distances.
const SLACK: f64 = 1.0 + 1e-12;

/// Once cells hold about this many points, an approximate permutation moves those of each together.
const REGROUP_AT: usize = 512;

const REPORT_EVERY: usize = 1024;

/// A point or a cell, with its distance from a cell's centre.
#[derive(Clone, Copy)]
#[repr(Rust, packed(4))]
struct Link {
    to: u32,
    distance: f64,
}

/// What is read of a cell at every visit. Cells are numbered by their place in the permutation.
#[derive(Clone, Copy)]
struct Cell {
    /// The distance of its farthest member.
    radius: f64,
    centre: u32,
    /// The last new cell that considered this one.
    seen_by: u32,
}

#[derive(Default)]
struct Lists {
    /// The farthest is last.
    members: Vec<Link>,
    neighbors: Vec<Link>,
}

struct Builder<P, D> {
    points: Vec<P>,
    /// Where each of `points` came in the caller's list.
    indices: Vec<u32>,
    distance: D,
    cells: Vec<Cell>,
    lists: Vec<Lists>,
    /// How many links have been made and not yet dropped, or `None` once every cell is tried.
    links: Option<usize>,
    /// The cells near the newest one, and those among them that gave it points.
    near: Vec<Link>,
    donors: Vec<Link>,
    taken: Vec<Link>,
}

/// Returns the permutation, and the points in its order.
pub(crate) fn permute<P>(
    points: Vec<P>,
    distance: impl Fn(&P, &P) -> f64,
    alpha: f64,
    progress: &Progress,
) -> (Permutation, Vec<P>) {
    let len = points.len();
    let taken = (1..len as u32)
        .map(|to| Link { to, distance: distance(&points[0], &points[to as usize]) })
        .collect();
    let (cells, lists, indices) =
        (Vec::with_capacity(len), Vec::with_capacity(len), (0..len as u32).collect());
    let mut builder = Builder {
        points,
        indices,
        distance,
        cells,
        lists,
        links: Some(0),
        near: Vec::new(),
        donors: Vec::new(),
        taken,
    };
    let mut queue = Queue::new(alpha);
    let (mut predecessors, mut insertion_distances) = (vec![0], vec![f64::INFINITY]);
    builder.add_cell(0);
    queue.push(&builder, 0);
    progress.announce(len);
    while let Some(parent) = queue.pop(&builder) {
        let member = builder.lists[parent].members.pop().expect("a queued cell has members");
        predecessors.push(parent);
        insertion_distances.push(member.distance);
        builder.insert(parent, member);
        queue.push(&builder, parent);
        queue.push(&builder, builder.cells.len() - 1);
        builder.links = builder.links.filter(|&links| links <= LINKS_PER_POINT * len);
        if builder.cells.len() == len / REGROUP_AT && !queue.is_exact() {
            builder.regroup();
        }
        if builder.cells.len().is_multiple_of(REPORT_EVERY) {
            progress.advance(REPORT_EVERY);
        }
    }
    // What is left are duplicates of their centres.
    let left = builder
        .lists
        .iter()
        .enumerate()
        .flat_map(|(cell, lists)| lists.members.iter().map(move |member| (member.to, cell)));
    let mut duplicates: Vec<_> = left.collect();
    duplicates.sort_unstable();
    predecessors.extend(duplicates.iter().map(|&(_, cell)| cell));
    insertion_distances.resize(len, 0.0);
    let placed: Vec<u32> = builder
        .cells
        .iter()
        .map(|cell| cell.centre)
        .chain(duplicates.iter().map(|&(point, _)| point))
        .collect();
    let order = placed.iter().map(|&point| builder.indices[point as usize] as usize).collect();
    (Permutation { order, predecessors, insertion_distances }, reordered(builder.points, &placed))
}

/// The items at each of `order`, which names each once.
pub(crate) fn reordered<P>(items: Vec<P>, order: &[u32]) -> Vec<P> {
    let mut items: Vec<Option<P>> = items.into_iter().map(Some).collect();
    order.iter().map(|&at| items[at as usize].take().expect("each is named once")).collect()
}

impl<P, D: Fn(&P, &P) -> f64> Builder<P, D> {
    /// Renumbers the points cell by cell, so that near ones share the cache.
    fn regroup(&mut self) {
        let mut order = Vec::with_capacity(self.points.len());
        let mut renumber = |point: u32| {
            order.push(point);
            order.len() as u32 - 1
        };
        for (cell, lists) in self.cells.iter_mut().zip(&mut self.lists) {
            cell.centre = renumber(cell.centre);
            lists.members.iter_mut().for_each(|member| member.to = renumber(member.to));
        }
        self.points = reordered(std::mem::take(&mut self.points), &order);
        self.indices = reordered(std::mem::take(&mut self.indices), &order);
    }

    /// Makes a cell around `member`, which has been taken out of `parent`.
    fn insert(&mut self, parent: usize, member: Link) {
        let newest = self.cells.len() as u32;
        self.near.clear();
        self.donors.clear();
        let to_parent = Link { to: parent as u32, distance: member.distance };
        self.cells[parent].seen_by = newest;
        self.near.push(to_parent);
        // A cell gives points only if the new centre is within twice its radius.
        self.gather(to_parent, (newest, member.to), |radius| 2.0 * radius);
        for at in 0..self.near.len() {
            self.take_from(self.near[at], member.to, at == 0);
        }
        let radius = self.add_cell(member.to);
        if self.links.is_none() || radius == 0.0 {
            return;
        }
        // Whatever has a claim on a point, or is open to its claim, was already a neighbor of its old cell.
        let reach = |other: f64| radius + other + radius.max(other);
        for at in 0..self.donors.len() {
            self.gather(self.donors[at], (newest, member.to), reach);
        }
        let cells = &self.cells;
        self.near.retain(|link| {
            cells[link.to as usize].radius > 0.0
                && link.distance <= reach(cells[link.to as usize].radius) * SLACK
        });
        for link in &self.near {
            self.lists[link.to as usize].neighbors.push(Link { to: newest, ..*link });
        }
        self.lists[newest as usize].neighbors = self.near.clone();
        self.links = self.links.map(|links| links + 2 * self.near.len());
    }

    /// Measures the newest centre against the neighbors of the cell `via` that may be within `reach` of their radius,
    /// and adds them to `self.near`. In passing, it drops the links that are no longer needed.
    #[inline(always)]
    fn gather(&mut self, via: Link, (newest, centre): (u32, u32), reach: impl Fn(f64) -> f64) {
        let own_radius = self.cells[via.to as usize].radius;
        let mut consider = |to: u32, cell: &mut Cell| {
            if cell.seen_by != newest {
                cell.seen_by = newest;
                self.near.push(Link {
                    to,
                    distance: (self.distance)(
                        &self.points[centre as usize],
                        &self.points[cell.centre as usize],
                    ),
                });
            }
        };
        let Some(links) = &mut self.links else {
            return (0..)
                .zip(&mut self.cells)
                .filter(|(_, cell)| cell.radius > 0.0)
                .for_each(|(to, cell)| consider(to, cell));
        };
        let neighbors = &mut self.lists[via.to as usize].neighbors;
        *links -= neighbors.len();
        neighbors.retain(|link| {
            let cell = &mut self.cells[link.to as usize];
            if cell.radius == 0.0 {
                return false;
            }
            if link.distance <= (via.distance + reach(cell.radius)) * SLACK {
                consider(link.to, cell);
            }
            link.distance <= (own_radius + cell.radius + own_radius.max(cell.radius)) * SLACK
        });
        if own_radius == 0.0 {
            *neighbors = Vec::new();
        }
        *links += neighbors.len();
    }

    /// Moves the members of a cell that are nearer to `centre` into `self.taken`.
    #[inline(always)]
    fn take_from(&mut self, cell: Link, centre: u32, is_parent: bool) {
        // A member nearer to its own centre than this cannot be nearer to the new one.
        let safe = cell.distance / (2.0 * SLACK);
        if self.cells[cell.to as usize].radius <= safe && !is_parent {
            return;
        }
        let (members, before) = (&mut self.lists[cell.to as usize].members, self.taken.len());
        members.retain(|member| {
            let distance = if member.distance > safe {
                (self.distance)(&self.points[centre as usize], &self.points[member.to as usize])
            } else {
                f64::INFINITY
            };
            if distance < member.distance {
                self.taken.push(Link { distance, ..*member });
            }
            distance >= member.distance
        });
        if is_parent || self.taken.len() > before {
            self.cells[cell.to as usize].radius = put_farthest_last(members);
            if members.capacity() > 4 * members.len() + 8 {
                members.shrink_to_fit();
            }
            self.donors.push(cell);
        }
    }

    /// Makes a cell of `self.taken`, and returns its radius.
    fn add_cell(&mut self, centre: u32) -> f64 {
        let mut members = self.taken.clone();
        self.taken.clear();
        let radius = put_farthest_last(&mut members);
        self.cells.push(Cell { radius, centre, seen_by: self.cells.len() as u32 });
        self.lists.push(Lists { members, neighbors: Vec::new() });
        radius
    }
}

/// Returns the farthest member's distance.
#[inline(always)]
fn put_farthest_last(members: &mut [Link]) -> f64 {
    let Some(last) = members.len().checked_sub(1) else { return 0.0 };
    let farthest =
        (0..=last).max_by_key(|&at| ({ members[at].distance }.to_bits(), Reverse(members[at].to)));
    members.swap(farthest.unwrap_or(last), last);
    members[last].distance
}
