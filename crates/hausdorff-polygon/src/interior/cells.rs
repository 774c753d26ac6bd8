//! Branch and bound over cells of the surface, highest ceiling first.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use hausdorff_core::Progress;

use super::corridors;
use super::dissolve::dissolve;
use super::reach::Reach;
use super::sites::Sites;
use crate::bounds::Bounds;
use crate::chains::Chains;
use crate::crossings::Fix;
use crate::hunt::{Hunt, Place, ROUNDING};
use crate::surface::{Edge, Surface};
use crate::view::{Near, View};

/// A point serves as a fix if it is this many times its rounding away from every edge.
const CLEAR: f64 = 1e4;

/// Dissolving B costs about as much as opening a cell for every 16 of its edges, and this many more.
const CELLS_BEFORE_DISSOLVING: usize = 32;

const REPORT_EVERY: usize = 1024;

type Fixes<P> = [Option<Fix<P>>; 2];

/// A cell that is still in doubt, seen as the disc around it.
struct Cell<P> {
    bounds: Bounds<P>,
    centre: P,
    radius: f64,
    /// The edge of B that is nearest to the centre.
    near: Near,
    /// The length from the centre to that edge.
    clearance: f64,
    /// False also where it would not matter, and was not tested.
    is_centre_outside_b: bool,
    /// Points near by whose sides are known, for A and for B.
    fixes: Fixes<P>,
    /// No point of the cell is farther than this length from B.
    ceiling: f64,
    /// The rounding of points here, as a length.
    slack: f64,
}

impl<P: Surface> Cell<P> {
    fn reach(&self) -> Reach<P> {
        Reach {
            centre: self.centre,
            radius: self.radius,
            length: self.clearance + 2.0 * self.radius + self.slack,
        }
    }
}

struct Search<'h, 'a, P> {
    hunt: &'h mut Hunt<'a, P>,
    waiting: BinaryHeap<Cell<P>>,
    /// The edge of A that was last nearest.
    last_own_edge: usize,
    /// B without its shared edges, once the search has run long enough to pay for that.
    dissolved: Option<Chains<P>>,
}

pub(super) fn search<P: Surface>(
    hunt: &mut Hunt<P>,
    suspects: Vec<Bounds<P>>,
    progress: &Progress,
) {
    let mut search = Search { hunt, waiting: BinaryHeap::new(), last_own_edge: 0, dissolved: None };
    let (mut last_edge, mut fixes) = (0, [None, None]);
    for bounds in suspects {
        let slack = search.hunt.slack([bounds.low, bounds.high]);
        last_edge = search.consider(bounds, last_edge, &mut fixes, slack);
    }
    let (mut opened, mut announced) = (0, 0);
    while let Some(cell) = search.waiting.pop().filter(|_| !search.hunt.is_settled()) {
        opened += 1;
        if opened == CELLS_BEFORE_DISSOLVING + search.hunt.b.figure.len() / 16 {
            search.dissolved = dissolve(search.hunt.b.figure);
        }
        search.open(cell);
        if opened % REPORT_EVERY == 0 {
            // Opening a cell can queue more, so the total is only what is known so far.
            let known = announced.max(opened + search.waiting.len());
            progress.announce(known - std::mem::replace(&mut announced, known));
            progress.advance(REPORT_EVERY);
        }
    }
}

/// Whether `point`, which is `clearance` from the edges of `view`, is inside. It may become the new `fix`.
fn is_inside<P: Surface>(
    view: &View<P>,
    point: P,
    clearance: f64,
    fix: &mut Option<Fix<P>>,
) -> bool {
    let found = view.fix(point, fix.as_ref());
    let is_inside = found.is_inside();
    if clearance > CLEAR * ROUNDING {
        *fix = Some(found);
    }
    is_inside
}

impl<P: Surface> Search<'_, '_, P> {
    fn is_beaten(&self, ceiling: f64, slack: f64) -> bool {
        ceiling <= 0.0 || P::rank(ceiling) <= self.hunt.bar_with(4.0 * slack)
    }

    /// Queues the cell unless it is surely within the bar. Returns an edge of B near it.
    fn consider(
        &mut self,
        bounds: Bounds<P>,
        hint: usize,
        fixes: &mut Fixes<P>,
        slack: f64,
    ) -> usize {
        let Some((centre, radius)) = P::disc(bounds) else { return hint };
        let b = self.hunt.b;
        let room = P::length(self.hunt.bar) - radius;
        let near =
            b.nearest(centre, b.near(centre, hint), if room > 0.0 { P::rank(room) } else { 0.0 });
        let clearance = b.length(centre, near);
        if radius <= 2.0 * slack || self.is_beaten(clearance + radius, slack) {
            return near.edge;
        }
        // A centre inside B rules the cell out if the cell cannot reach far past the edge.
        let is_decisive = self.is_beaten(radius - clearance, slack);
        if (is_decisive && is_inside(&b, centre, clearance, &mut fixes[1]))
            || self.is_outside_a(centre, radius, &mut fixes[0])
        {
            return near.edge;
        }
        let (ceiling, fixes) = (radius + clearance, fixes.clone());
        self.waiting.push(Cell {
            bounds,
            centre,
            radius,
            near,
            clearance,
            is_centre_outside_b: is_decisive,
            fixes,
            ceiling,
            slack,
        });
        near.edge
    }

    fn open(&mut self, mut cell: Cell<P>) {
        if self.is_beaten(cell.ceiling, cell.slack) || self.is_in_dissolved_b(&cell) {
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
            && !corridors::clear(self.hunt, cell.bounds, cell.near.edge, cell.slack)
        {
            for part in cell.bounds.parts() {
                self.consider(part, cell.near.edge, &mut cell.fixes, cell.slack);
            }
        }
    }

    fn is_in_dissolved_b(&self, cell: &Cell<P>) -> bool {
        let Some(figure) = &self.dissolved else { return false };
        let (b, reach) = (View { figure, frame: self.hunt.b.frame }, P::rank(cell.radius));
        b.nearest(cell.centre, b.near(cell.centre, 0), reach).rank > reach
            && b.encloses(cell.centre)
    }

    fn is_outside_a(&mut self, centre: P, radius: f64, fix: &mut Option<Fix<P>>) -> bool {
        let (a, reach) = (self.hunt.a, P::rank(radius));
        let near = a.nearest(centre, a.near(centre, self.last_own_edge), reach);
        self.last_own_edge = near.edge;
        near.rank > reach && !is_inside(&a, centre, radius, fix)
    }

    /// Measures `point` if it is in A.
    fn offer(&mut self, point: P, cell: &Cell<P>) {
        let (known, bar) =
            (self.hunt.b.near(point, cell.near.edge), self.hunt.bar_with(cell.slack));
        if known.rank > bar && self.hunt.a.encloses(point) {
            self.hunt.probe(point, Place::Inside, known, bar);
        }
    }

    fn is_on_a_slope(&self, cell: &Cell<P>) -> bool {
        let b = &self.hunt.b;
        cell.reach()
            .is_all_toward(b, cell.centre.heading(cell.centre.foot_on(b.edge(cell.near.edge))))
    }

    /// The distance to B is at most the mean of those to two of its edges. For edges on opposite sides
    /// of the cell that mean hardly varies, which ends the search along a corridor.
    fn is_under_a_ridge(&mut self, cell: &Cell<P>) -> bool {
        let (b, centre) = (self.hunt.b, cell.centre);
        let near = Slope::of(b.edge(cell.near.edge), cell);
        let across = (centre - near.downhill * cell.radius).onto_surface();
        let edge = b.edge(b.nearest(across, b.near(across, cell.near.edge), 0.0).edge);
        // From the far side of the sphere, the two ends of one edge make a ridge.
        let foot = across.foot_on(edge);
        let far = Slope::of(if edge.contains(&foot) { [foot; 2] } else { edge }, cell);
        let midway = (near.foot + far.foot).onto_surface();
        let beyond = midway.antipode().filter(|beyond| beyond.dot(centre) > 0.0);
        self.offer(beyond.unwrap_or(midway), cell);
        let rise = (near.downhill + far.downhill).norm() * cell.radius;
        self.is_beaten((near.ceiling + far.ceiling + rise) / 2.0, cell.slack)
    }

    /// Whether few enough parts of B reach the cell that its peaks could be listed and measured.
    fn solve(&mut self, cell: &Cell<P>) -> bool {
        let Some(sites) = Sites::gather(&self.hunt.b, cell.reach(), cell.slack) else {
            return false;
        };
        let peaks = sites.peaks(P::length(self.hunt.bar) + cell.slack);
        peaks.iter().for_each(|&(peak, _)| self.offer(peak, cell));
        // On the sphere the flat model may only show where peaks are, and smaller cells close in.
        peaks.iter().all(|(_, height)| height * sites.distortion() <= cell.slack)
    }
}

/// An upper bound on the distance to one edge over a cell: `ceiling - downhill · (point - centre)`.
struct Slope<P> {
    foot: P,
    downhill: P,
    ceiling: f64,
}

impl<P: Surface> Slope<P> {
    fn of(edge: Edge<P>, cell: &Cell<P>) -> Self {
        let (centre, [start, end]) = (cell.centre, edge);
        let foot = centre.foot_on(edge);
        let height = P::length_to(centre.rank_to(edge), || [centre, foot]);
        let is_clear_of = |own: P, other: P| own.heading(other).dot(centre - own) > cell.radius;
        if is_clear_of(start, end) && is_clear_of(end, start) {
            // The normal is the same from both sides of a corridor, where computed feet would wobble.
            let normal = P::normal(edge);
            let level = if P::IS_CURVED { normal - centre * normal.dot(centre) } else { normal };
            return Self {
                foot,
                downhill: level.unit() * -normal.dot(centre - start).signum(),
                ceiling: height,
            };
        }
        // The distance to a point curves upward, by this much at most.
        Self {
            foot,
            downhill: centre.heading(foot),
            ceiling: height + cell.radius * cell.radius / (2.0 * height),
        }
    }
}

impl<P> Ord for Cell<P> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.ceiling.total_cmp(&other.ceiling)
    }
}

impl<P> PartialOrd for Cell<P> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<P> PartialEq for Cell<P> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<P> Eq for Cell<P> {}
