//! The Voronoi cells of the points that are inserted so far, and which cells are neighbors.
//!
//! Each point that is not yet inserted is a *member* of the cell of its nearest inserted point, the *centre*.
//! A cell's *radius* is the distance to its farthest member. Inserting a point `p` makes a new cell, to
//! which a member `q` moves if `d(p, q)` is less than the distance from `q` to its own centre.
//!
//! Invariant: two cells are linked as neighbors if inserting a member of one would move a member of the other.
//!
//! Only near cells can be such a pair. Say that `p` is in the cell with centre `c` and radius `r`, and
//! would move `q` out of the cell with centre `e` and radius `s`:
//!
//! ```text
//!   c ----------- p ----------- q ----------- e
//!       <= r         < d(q, e)       <= s
//! ```
//!
//! Then `d(c, e) < r + 2s` by the triangle inequality. The other way round it is `s + 2r`. So a link
//! is needed only up to `r + s + max(r, s)`. Radii only shrink, so a link that is dropped is never missed.

use std::cmp::Reverse;

use crate::reorder::reordered;

/// In high dimensions nearly all cells are neighbors. Past this many links for each point they are
/// dropped, and every cell is tried, which is no slower by then and keeps the memory linear.
const LINKS_PER_POINT: usize = 96;

/// The triangle inequality holds for computed distances only up to their rounding, so each test of it is
/// loosened by this factor. It allows each distance a relative error of 5e-13, or about 2000 roundings.
const SLACK: f64 = 1.0 + 1e-12;

/// The greatest distance between the centres of two cells of these radii that must be linked.
#[inline(always)]
fn neighbor_range(radius: f64, other: f64) -> f64 {
    radius + other + radius.max(other)
}

/// A point or a cell, with its distance from a cell's centre.
#[derive(Clone, Copy)]
#[repr(Rust, packed(4))]
struct Link {
    to: u32,
    distance: f64,
}

/// What is read of a cell at every visit. Cells are numbered by their rank in the permutation.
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

pub(super) struct Voronoi<P, D> {
    points: Vec<P>,
    /// Where each of `points` came in the caller's list.
    indices: Vec<u32>,
    distance: D,
    cells: Vec<Cell>,
    lists: Vec<Lists>,
    /// How many links have been made and not yet dropped, or `None` once every cell is tried.
    links: Option<usize>,
    /// The cells that were measured against the newest centre.
    near: Vec<Link>,
    /// Those that lost members to it, and its parent.
    donors: Vec<Link>,
    /// The members that moved.
    taken: Vec<Link>,
}

impl<P, D> Voronoi<P, D> {
    pub(super) fn radius(&self, cell: usize) -> f64 {
        self.cells[cell].radius
    }

    pub(super) fn farthest_member(&self, cell: usize) -> Option<u32> {
        self.lists[cell].members.last().map(|member| member.to)
    }

    /// Inserts the remaining members after the centres, and adds the cell of each to `predecessors`.
    /// Returns all points in the order of their ranks, and where each came in the caller's list.
    pub(super) fn insert_the_rest(self, predecessors: &mut Vec<usize>) -> (Vec<P>, Vec<usize>) {
        let mut rest = Vec::new();
        for (cell, lists) in self.lists.iter().enumerate() {
            rest.extend(lists.members.iter().map(|member| (member.to, cell)));
        }
        rest.sort_unstable();
        predecessors.extend(rest.iter().map(|&(_, cell)| cell));
        let centres = self.cells.iter().map(|cell| cell.centre);
        let inserted: Vec<u32> = centres.chain(rest.iter().map(|&(point, _)| point)).collect();
        let order = inserted.iter().map(|&point| self.indices[point as usize] as usize).collect();
        (reordered(self.points, &inserted), order)
    }
}

impl<P, D: Fn(&P, &P) -> f64> Voronoi<P, D> {
    /// One cell, around the first point.
    pub(super) fn new(points: Vec<P>, distance: D) -> Self {
        let len = points.len();
        let to_first = |to: u32| Link { to, distance: distance(&points[0], &points[to as usize]) };
        let mut voronoi = Self {
            taken: (1..len as u32).map(to_first).collect(),
            points,
            indices: (0..len as u32).collect(),
            distance,
            cells: Vec::with_capacity(len),
            lists: Vec::with_capacity(len),
            links: Some(0),
            near: Vec::new(),
            donors: Vec::new(),
        };
        voronoi.add_cell(0);
        voronoi
    }

    /// Renumbers the points cell by cell, so that near ones share the cache.
    pub(super) fn regroup(&mut self) {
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

    /// Makes a cell around the farthest member of `parent`, and returns that member's distance.
    pub(super) fn insert_farthest_of(&mut self, parent: usize) -> f64 {
        let member = self.lists[parent].members.pop().expect("a cell with a radius has members");
        debug_assert_eq!({ member.distance }, self.cells[parent].radius);
        let newest = self.cells.len() as u32;
        self.near.clear();
        self.donors.clear();
        let to_parent = Link { to: parent as u32, distance: member.distance };
        self.cells[parent].seen_by = newest;
        self.near.push(to_parent);
        // By the invariant, only the parent and its neighbors can lose members. And if `q` moves from the
        // centre `e` to `p`, then `d(p, e) <= d(p, q) + d(q, e) < 2 d(q, e)`: under twice the radius.
        self.gather(to_parent, (newest, member.to), |radius| 2.0 * radius);
        for at in 0..self.near.len() {
            self.take_from(self.near[at], member.to, at == 0);
        }
        let radius = self.add_cell(member.to);
        if self.links.is_some() && radius > 0.0 {
            self.link(newest, member.to, radius);
        }
        let most = LINKS_PER_POINT.saturating_mul(self.points.len());
        self.links = self.links.filter(|&links| links <= most);
        member.distance
    }

    /// Links the newest cell to its neighbors.
    ///
    /// They are among its donors and their neighbors. For let `x` be a member that came from a donor, and
    /// `y` one of another cell. If inserting `x` would move `y` now, it would have before. If inserting `y`
    /// would move `x` now, it would have before too, when `x` was farther from its centre. Either way the
    /// cell of `y` is that donor, or was linked to it.
    #[inline(always)]
    fn link(&mut self, newest: u32, centre: u32, radius: f64) {
        let range = |other: f64| neighbor_range(radius, other);
        for at in 0..self.donors.len() {
            self.gather(self.donors[at], (newest, centre), range);
        }
        let cells = &self.cells;
        self.near.retain(|link| {
            let other = cells[link.to as usize].radius;
            other > 0.0 && link.distance <= range(other) * SLACK
        });
        for link in &self.near {
            self.lists[link.to as usize].neighbors.push(Link { to: newest, ..*link });
        }
        self.lists[newest as usize].neighbors = self.near.clone();
        self.links = self.links.map(|links| links + 2 * self.near.len());
    }

    /// Adds to `self.near` each neighbor of the cell `via` that may be within `range(its radius)` of the newest
    /// centre. In passing, it drops the links of `via` that are no longer needed.
    #[inline(always)]
    fn gather(&mut self, via: Link, (newest, centre): (u32, u32), range: impl Fn(f64) -> f64) {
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
            // Duplicates of a centre never move, and inserting one moves nothing.
            if cell.radius == 0.0 {
                return false;
            }
            // The cell is at least `link.distance - via.distance` from the newest centre.
            if link.distance <= (via.distance + range(cell.radius)) * SLACK {
                consider(link.to, cell);
            }
            link.distance <= neighbor_range(own_radius, cell.radius) * SLACK
        });
        if own_radius == 0.0 {
            *neighbors = Vec::new();
        }
        *links += neighbors.len();
    }

    /// Moves the members of a cell that are nearer to `centre` into `self.taken`.
    #[inline(always)]
    fn take_from(&mut self, cell: Link, centre: u32, is_parent: bool) {
        // A member that is under half way to the new centre is nearer to its own.
        let half_way = cell.distance / (2.0 * SLACK);
        if self.cells[cell.to as usize].radius <= half_way && !is_parent {
            return;
        }
        let (members, before) = (&mut self.lists[cell.to as usize].members, self.taken.len());
        members.retain(|member| {
            let distance = if member.distance > half_way {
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
