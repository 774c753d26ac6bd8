//! Whether points are inside a figure, and where lines leave it, by the crossings that its index finds.

use hausdorff_geometry::{Edge, ROUNDING};

use crate::path::{Path, Polygons};
use crate::surface::Surface;
use crate::view::View;

/// An error in the side of a remembered point would pass to every point located from it. So it must be this
/// far from every edge, as a fraction of the largest coordinate: a wide margin over rounding.
const MIN_CLEARANCE: f64 = 1e4 * ROUNDING;

/// Finds the polygons of one figure around one point after another. It counts crossings from the last point
/// that was clear of all edges, since a short path meets few.
pub(crate) struct Locator<P>(Option<LocatedPoint<P>>);

struct LocatedPoint<P> {
    point: P,
    /// No edge is within this length of it.
    clearance: f64,
    polygons: Polygons,
}

impl<P> Default for Locator<P> {
    fn default() -> Self {
        Self(None)
    }
}

impl<P: Surface> Locator<P> {
    /// The polygons around `point`, which has no edge within `clearance`. Within rounding of a ring, either
    /// answer may come.
    pub(crate) fn locate(&mut self, view: &View<P>, point: P, clearance: f64) -> Polygons {
        if !view.figure.has_inside {
            return Polygons::default();
        }
        let magnitude = view.frame.place_bounds(view.figure.bounds).magnitude();
        // A point far outside the figure would take the digits of a path from it. On the sphere, the path to a
        // point near the antipode is ill-defined.
        let is_near = |known: P| match P::IS_CURVED {
            true => known.dot(point) > 0.0,
            false => point.magnitude() <= 2.0 * magnitude,
        };
        let known = self.0.as_ref().filter(|known| is_near(known.point));
        let from = known.map_or(point.reference_point(), |known| known.point);
        let mut polygons = known
            .map_or_else(|| view.figure.around_reference_point(), |known| &known.polygons)
            .clone();
        let margin = MIN_CLEARANCE * magnitude.max(point.magnitude());
        // Nothing can cross a path that the empty discs around its ends cover.
        if known.is_none_or(|known| point.length_to(from) + margin > known.clearance + clearance) {
            view.for_crossings([point, from], |_, _, polygon| polygons.cross(polygon));
        }
        if clearance > margin {
            self.0 = Some(LocatedPoint { point, clearance, polygons: polygons.clone() });
        }
        polygons
    }
}

impl<P: Surface> View<'_, P> {
    /// Whether `point` is inside a polygon. Within rounding of a ring, either answer may come.
    pub(crate) fn encloses(&self, point: P) -> bool {
        !Locator::default().locate(self, point, 0.0).is_empty()
    }

    /// Where `piece` leaves the last polygon around it, enters one again, and so on by turns, each with the edge
    /// that it crosses. `polygons` are those around its start.
    pub(crate) fn exits_and_entries(
        &self,
        piece: Edge<P>,
        mut polygons: Polygons,
    ) -> Vec<(P, usize)> {
        let mut crossings = Vec::new();
        self.for_crossings(piece, |point, edge, polygon| {
            crossings.push((point.projected(), edge, polygon));
        });
        let along = |point: P| point.distance_sq_to([piece[0]; 2]);
        crossings.sort_unstable_by(|one, other| along(one.0).total_cmp(&along(other.0)));
        let changes = crossings.into_iter().filter(|&(_, _, polygon)| {
            let was_outside = polygons.is_empty();
            polygons.cross(polygon);
            was_outside || polygons.is_empty()
        });
        changes.map(|(point, edge, _)| (point, edge)).collect()
    }

    /// Visits each crossing of a ring between `ends`, with its edge and its polygon.
    #[inline(always)]
    fn for_crossings(&self, ends: Edge<P>, mut visit: impl FnMut(P, usize, u32)) {
        let path = Path::new(ends);
        self.for_runs_where(path.may_cross(), |run| {
            let Some(polygon) = run.polygon else { return };
            for (edge, ends) in self.edges(run) {
                if let Some(point) = path.crossing(ends) {
                    visit(point, edge, polygon);
                }
            }
        });
    }
}
