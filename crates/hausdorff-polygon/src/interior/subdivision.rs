//! Branch and bound over cells of the surface, highest upper bound first.
//!
//! A cell is dropped if it is within the lower bound of B, is outside A, or can hold no local maximum of the
//! distance. The rings of A have been searched, so a farther point would be such a maximum.

use std::collections::BinaryHeap;

use hausdorff_geometry::{Bounds, ROUNDING};

use super::cell::{Cell, Located};
use super::corridors;
use super::dissolve::dissolve;
use super::sites::Sites;
use crate::chains::Chains;
use crate::crossings::LocatedPoint;
use crate::search::{DirectedSearch, Place};
use crate::surface::Surface;
use crate::view::View;

/// Crossings are counted only from a point that is this far from every edge. An error in its side would pass
/// to every point located from it, so the margin over rounding is wide.
const MIN_CLEARANCE: f64 = 1e4 * ROUNDING;

/// Dissolving B costs about as much as opening a cell for every `EDGES_PER_CELL` of its edges, and this many more.
const CELLS_BEFORE_DISSOLVING: usize = 32;
const EDGES_PER_CELL: usize = 16;

/// Cells between reports of progress.
const REPORT_EVERY: usize = 1024;

struct Subdivision<'s, 'a, P> {
    search: &'s mut DirectedSearch<'a, P>,
    waiting: BinaryHeap<Cell<P>>,
    /// The edge of A that was last nearest.
    last_edge_of_a: usize,
    /// B without its shared edges, once the search has run long enough to pay for that.
    dissolved: Option<Chains<P>>,
}

/// Searches the inside of A within the `candidates`.
pub(super) fn search<P: Surface>(search: &mut DirectedSearch<P>, candidates: Vec<Bounds<P>>) {
    let (b, progress) = (search.b.figure, search.progress);
    let mut cells =
        Subdivision { search, waiting: BinaryHeap::new(), last_edge_of_a: 0, dissolved: None };
    let (mut last_edge, mut located) = (0, Located { in_a: None, in_b: None });
    for bounds in candidates {
        if cells.search.should_stop() {
            return;
        }
        let slack = cells.search.slack([bounds.low, bounds.high]);
        last_edge = cells.consider(bounds, last_edge, &mut located, slack);
    }
    let (mut opened, mut announced) = (0, 0);
    while let Some(cell) = cells.waiting.pop().filter(|_| !cells.search.should_stop()) {
        opened += 1;
        if opened == CELLS_BEFORE_DISSOLVING + b.len() / EDGES_PER_CELL {
            cells.dissolved = dissolve(b);
        }
        cells.open(cell);
        if opened % REPORT_EVERY == 0 {
            // Opening a cell can queue more, so the total is only what is known so far.
            let known = announced.max(opened + cells.waiting.len());
            progress.announce(known - std::mem::replace(&mut announced, known));
            progress.advance(REPORT_EVERY);
        }
    }
}

/// Whether `point`, which is at least `clearance` from the edges of `view`, is inside. It may replace `known`.
fn is_inside<P: Surface>(
    view: &View<P>,
    point: P,
    clearance: f64,
    known: &mut Option<LocatedPoint<P>>,
) -> bool {
    let located = view.locate(point, known.as_ref());
    let is_inside = located.is_inside();
    if clearance > MIN_CLEARANCE {
        *known = Some(located);
    }
    is_inside
}

impl<P: Surface> Subdivision<'_, '_, P> {
    /// Whether `upper_bound` is within the lower bound, up to rounding. A centre may be one slack beyond that
    /// and be no peak, and the smallest cells have a radius of two. Allowing four lets those go.
    fn rules_out(&self, upper_bound: f64, slack: f64) -> bool {
        upper_bound <= 0.0
            || P::distance_sq_of(upper_bound) <= self.search.threshold_sq(4.0 * slack)
    }

    /// Queues a box, unless its centre rules it out. Takes and returns an edge of B near it.
    fn consider(
        &mut self,
        bounds: Bounds<P>,
        hint: usize,
        located: &mut Located<P>,
        slack: f64,
    ) -> usize {
        let Some((centre, radius)) = P::disc(bounds) else { return hint };
        let b = self.search.b;
        // Any edge within this length of the centre rules out the whole disc.
        let room = P::length_of(self.search.lower_bound_sq) - radius;
        let accept_sq = if room > 0.0 { P::distance_sq_of(room) } else { 0.0 };
        let near = b.nearest(centre, b.measure(centre, hint), accept_sq);
        let clearance = b.length(centre, near);
        if radius <= 2.0 * slack || self.rules_out(clearance + radius, slack) {
            return near.edge;
        }
        // If the centre is inside B, so is all within its clearance, and the rest is near that.
        let is_decisive = self.rules_out(radius - clearance, slack);
        if (is_decisive && is_inside(&b, centre, clearance, &mut located.in_b))
            || self.is_outside_a(centre, radius, &mut located.in_a)
        {
            return near.edge;
        }
        self.waiting.push(Cell {
            bounds,
            centre,
            radius,
            near,
            clearance,
            is_centre_outside_b: is_decisive,
            located: located.clone(),
            upper_bound: radius + clearance,
            slack,
        });
        near.edge
    }

    /// Drops the cell, solves it, or splits it.
    fn open(&mut self, mut cell: Cell<P>) {
        if self.rules_out(cell.upper_bound, cell.slack) || self.is_in_dissolved_b(&cell) {
            return;
        }
        if cell.is_centre_outside_b {
            self.offer(cell.centre, &cell);
            if cell.clearance > cell.radius
                && (self.is_on_a_slope(&cell) || self.is_under_a_ridge(&cell))
            {
                return;
            }
        }
        if !self.solve(&cell)
            && !corridors::clear(self.search, cell.bounds, cell.near.edge, cell.slack)
        {
            for part in cell.bounds.subdivide() {
                self.consider(part, cell.near.edge, &mut cell.located, cell.slack);
            }
        }
    }

    fn is_in_dissolved_b(&self, cell: &Cell<P>) -> bool {
        let Some(figure) = &self.dissolved else { return false };
        let b = View { figure, frame: self.search.b.frame };
        let radius_sq = P::distance_sq_of(cell.radius);
        b.nearest(cell.centre, b.measure(cell.centre, 0), radius_sq).distance_sq > radius_sq
            && b.encloses(cell.centre)
    }

    fn is_outside_a(
        &mut self,
        centre: P,
        radius: f64,
        known: &mut Option<LocatedPoint<P>>,
    ) -> bool {
        let (a, radius_sq) = (self.search.a, P::distance_sq_of(radius));
        let near = a.nearest(centre, a.measure(centre, self.last_edge_of_a), radius_sq);
        self.last_edge_of_a = near.edge;
        near.distance_sq > radius_sq && !is_inside(&a, centre, radius, known)
    }

    /// Measures `point` if it is in A.
    fn offer(&mut self, point: P, cell: &Cell<P>) {
        let known = self.search.b.measure(point, cell.near.edge);
        let threshold_sq = self.search.threshold_sq(cell.slack);
        if known.distance_sq > threshold_sq && self.search.a.encloses(point) {
            self.search.examine(point, Place::Inside, known, threshold_sq);
        }
    }

    /// Whether the distance rises one way over the whole cell, which then holds no local maximum.
    fn is_on_a_slope(&self, cell: &Cell<P>) -> bool {
        let b = &self.search.b;
        let downhill = cell.centre.heading(cell.centre.foot_on(b.edge(cell.near.edge)));
        cell.reach().is_all_toward(b, downhill)
    }

    /// The distance to B is at most the mean of those to two of its edges. For edges on opposite sides
    /// of the cell that mean hardly varies, which ends the search along the ridge between them.
    fn is_under_a_ridge(&mut self, cell: &Cell<P>) -> bool {
        let (b, centre) = (self.search.b, cell.centre);
        let near = cell.bound_to(b.edge(cell.near.edge));
        let across = (centre - near.downhill * cell.radius).projected();
        let edge = b.edge(b.nearest(across, b.measure(across, cell.near.edge), 0.0).edge);
        // From the far side of the sphere, the two ends of one edge make a ridge.
        let foot = across.foot_on(edge);
        let far = cell.bound_to(if edge.contains(&foot) { [foot; 2] } else { edge });
        // A point on the ridge raises the lower bound to its height.
        let midway = (near.foot + far.foot).projected();
        let opposite = midway.antipode().filter(|opposite| opposite.dot(centre) > 0.0);
        self.offer(opposite.unwrap_or(midway), cell);
        let rise = (near.downhill + far.downhill).norm() * cell.radius;
        self.rules_out((near.at_centre + far.at_centre + rise) / 2.0, cell.slack)
    }

    /// Whether few enough parts of B reach the cell that its peaks could be listed and measured.
    fn solve(&mut self, cell: &Cell<P>) -> bool {
        let progress = self.search.progress;
        let Some(sites) = Sites::gather(&self.search.b, cell.reach(), cell.slack, progress) else {
            return false;
        };
        let peaks = sites.peaks(P::length_of(self.search.lower_bound_sq) + cell.slack, progress);
        for &(peak, _) in peaks.iter().take_while(|_| !progress.is_cancelled()) {
            self.offer(peak, cell);
        }
        // On the sphere the flat model may only show where peaks are, and smaller cells close in.
        peaks.iter().all(|(_, distance)| distance * sites.distortion() <= cell.slack)
    }
}
