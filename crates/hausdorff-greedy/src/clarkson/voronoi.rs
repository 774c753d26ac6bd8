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

use super::members::{Member, put_farthest_last, take_nearer};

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

/// A cell, with the distance from its centre to another.
#[derive(Clone, Copy)]
#[repr(Rust, packed(4))]
struct Link {
    to: u32,
    distance: f64,
}

/// What is read of a cell at every visit. Cells are numbered in the order of insertion.
struct Cell<P> {
    centre: P,
    /// The distance of its farthest member.
    radius: f64,
    /// Where the centre came in the caller's list.
    index: u32,
    /// The last new cell that considered this one.
    seen_by: u32,
}

struct Lists<P> {
    /// The farthest is last.
    members: Vec<Member<P>>,
    neighbors: Vec<Link>,
}

pub(super) struct Voronoi<P, D> {
    distance: D,
    cells: Vec<Cell<P>>,
    lists: Vec<Lists<P>>,
    /// How many links have been made and not yet dropped, or `None` once every cell is tried.
    links: Option<usize>,
    most_links: usize,
    /// The cells that were measured against the newest centre.
    near: Vec<Link>,
    /// Those that lost members to it, and its parent.
    donors: Vec<Link>,
    /// The members that moved.
    taken: Vec<Member<P>>,
}

impl<P, D> Voronoi<P, D> {
    pub(super) fn radius(&self, cell: usize) -> f64 {
        self.cells[cell].radius
    }

    pub(super) fn farthest_member(&self, cell: usize) -> Option<u32> {
        self.lists[cell].members.last().map(|member| member.index)
    }

    /// The widest of a cell and its neighbors.
    pub(super) fn widest_around(&self, cell: usize) -> usize {
        let own = self.radius(cell);
        let mut widest = (cell, own);
        let mut offer = |other: usize, distance: f64| {
            let radius = self.radius(other);
            let is_wider = (radius > widest.1) & (distance <= neighbor_range(own, radius) * SLACK);
            widest = std::hint::select_unpredictable(is_wider, (other, radius), widest);
        };
        match self.links {
            Some(_) => self.lists[cell]
                .neighbors
                .iter()
                .for_each(|link| offer(link.to as usize, link.distance)),
            None => (0..self.cells.len()).for_each(|other| offer(other, 0.0)),
        }
        widest.0
    }

    /// Inserts the remaining members after the centres, and adds the cell of each to `predecessors`.
    /// Returns all points in the order of their ranks, and where each came in the caller's list.
    pub(super) fn insert_the_rest(self, predecessors: &mut Vec<usize>) -> (Vec<P>, Vec<usize>) {
        let mut rest = Vec::new();
        for (cell, lists) in self.lists.into_iter().enumerate() {
            rest.extend(lists.members.into_iter().map(|member| (member, cell)));
        }
        rest.sort_unstable_by_key(|(member, _)| member.index);
        predecessors.extend(rest.iter().map(|&(_, cell)| cell));
        let centres = self.cells.into_iter().map(|cell| (cell.centre, cell.index as usize));
        let rest = rest.into_iter().map(|(member, _)| (member.point, member.index as usize));
        centres.chain(rest).unzip()
    }
}

impl<P, D: Fn(&P, &P) -> f64> Voronoi<P, D> {
    /// One cell, around the first point.
    pub(super) fn new(points: Vec<P>, distance: D) -> Self {
        let (len, mut points) = (points.len(), points.into_iter());
        let centre = points.next().expect("the set is not empty");
        let member = |(point, index)| Member { distance: distance(&centre, &point), point, index };
        let members = points.zip(1..).map(member).collect();
        let mut voronoi = Self {
            distance,
            cells: Vec::with_capacity(len),
            lists: Vec::with_capacity(len),
            links: Some(0),
            most_links: LINKS_PER_POINT.saturating_mul(len),
            near: Vec::new(),
            donors: Vec::new(),
            taken: Vec::new(),
        };
        voronoi.add_centre(centre, 0);
        voronoi.fill_newest(members);
        voronoi
    }

    /// Makes a cell around the farthest member of `parent`, and returns that member's distance.
    pub(super) fn insert_farthest_of(&mut self, parent: usize) -> f64 {
        let member = self.lists[parent].members.pop().expect("a cell with a radius has members");
        debug_assert_eq!(member.distance, self.cells[parent].radius);
        let newest = self.add_centre(member.point, member.index);
        self.near.clear();
        self.donors.clear();
        let to_parent = Link { to: parent as u32, distance: member.distance };
        self.cells[parent].seen_by = newest;
        self.near.push(to_parent);
        // By the invariant, only the parent and its neighbors can lose members. And if `q` moves from the
        // centre `e` to `p`, then `d(p, e) <= d(p, q) + d(q, e) < 2 d(q, e)`: under twice the radius.
        self.gather(to_parent, |radius| 2.0 * radius);
        for at in 0..self.near.len() {
            self.take_from(self.near[at], at == 0);
        }
        let mut members = Vec::with_capacity(self.taken.len());
        members.append(&mut self.taken);
        let radius = self.fill_newest(members);
        if self.links.is_some() && radius > 0.0 {
            self.link(newest, radius);
        }
        // A donor that is left with a radius of 0 is never visited again.
        for donor in self.donors.iter().filter(|donor| self.cells[donor.to as usize].radius == 0.0)
        {
            let dropped = std::mem::take(&mut self.lists[donor.to as usize].neighbors);
            self.links = self.links.map(|links| links - dropped.len());
        }
        self.links = self.links.filter(|&links| links <= self.most_links);
        member.distance
    }

    /// Links the newest cell to its neighbors.
    ///
    /// They are among its donors and their neighbors. For let `x` be a member that came from a donor, and
    /// `y` one of another cell. If inserting `x` would move `y` now, it would have before. If inserting `y`
    /// would move `x` now, it would have before too, when `x` was farther from its centre. Either way the
    /// cell of `y` is that donor, or was linked to it.
    #[inline(always)]
    fn link(&mut self, newest: u32, radius: f64) {
        let range = |other: f64| neighbor_range(radius, other);
        for at in 0..self.donors.len() {
            self.gather(self.donors[at], range);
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
    fn gather(&mut self, via: Link, range: impl Fn(f64) -> f64) {
        let own_radius = self.cells[via.to as usize].radius;
        let newest = self.cells.len() as u32 - 1;
        let (Cell { centre, .. }, cells) = self.cells.split_last_mut().expect("there is a cell");
        let mut consider = |to: u32, cell: &mut Cell<P>| {
            if cell.seen_by != newest {
                cell.seen_by = newest;
                self.near.push(Link { to, distance: (self.distance)(centre, &cell.centre) });
            }
        };
        let Some(links) = &mut self.links else {
            return (0..)
                .zip(cells)
                .filter(|(_, cell)| cell.radius > 0.0)
                .for_each(|(to, cell)| consider(to, cell));
        };
        let neighbors = &mut self.lists[via.to as usize].neighbors;
        *links -= neighbors.len();
        neighbors.retain(|link| {
            let cell = &mut cells[link.to as usize];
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
        *links += neighbors.len();
    }

    /// Moves the members of a cell that are nearer to the newest centre into `self.taken`.
    #[inline(always)]
    fn take_from(&mut self, cell: Link, is_parent: bool) {
        // A member that is under half way to the new centre is nearer to its own.
        let half_way = cell.distance / (2.0 * SLACK);
        if self.cells[cell.to as usize].radius <= half_way && !is_parent {
            return;
        }
        let (members, before) = (&mut self.lists[cell.to as usize].members, self.taken.len());
        let centre = &self.cells[self.cells.len() - 1].centre;
        take_nearer(members, half_way, |point| (self.distance)(centre, point), &mut self.taken);
        if is_parent || self.taken.len() > before {
            self.cells[cell.to as usize].radius = put_farthest_last(members);
            if members.capacity() > 4 * members.len() {
                members.shrink_to_fit();
            }
            self.donors.push(cell);
        }
    }

    /// Starts the newest cell, and returns its number.
    fn add_centre(&mut self, centre: P, index: u32) -> u32 {
        let newest = self.cells.len() as u32;
        self.cells.push(Cell { centre, radius: 0.0, index, seen_by: newest });
        newest
    }

    /// Gives the newest cell its members, and returns its radius.
    fn fill_newest(&mut self, mut members: Vec<Member<P>>) -> f64 {
        let radius = put_farthest_last(&mut members);
        self.cells[self.lists.len()].radius = radius;
        self.lists.push(Lists { members, neighbors: Vec::new() });
        radius
    }
}
