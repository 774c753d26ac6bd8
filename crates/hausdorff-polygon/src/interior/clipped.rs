//! The part of a figure that is in one piece: the edges that meet the piece, and the polygons around its centre.
//!
//! A piece's halves get both from it, without the index. So long slanted edges and deep piles of polygons cost
//! no more than others.

use hausdorff_geometry::{Bounds, Edge, zero_on_chord};

use super::convex::HalfPlane;
use crate::chains::Chain;
use crate::crossings::Locator;
use crate::path::{Path, Polygons};
use crate::surface::Surface;
use crate::view::View;

/// Up to this many edges in a piece, each is cut along whatever its length.
const FEW: usize = 3;

/// The stretch of an edge that is in a piece.
#[derive(Clone, Copy)]
pub(super) struct ClippedEdge<P> {
    pub ends: Edge<P>,
    pub index: u32,
    /// The polygon that it bounds, if it bounds any.
    pub polygon: Option<u32>,
}

pub(super) struct Clipped<P> {
    /// In the figure's order, so those of one polygon are together.
    pub edges: Vec<ClippedEdge<P>>,
    /// Where among them the nearest to the centre is.
    nearest: usize,
    /// Unknown if the centre is within rounding of a ring.
    polygons: Option<Polygons>,
}

impl<P: Surface> Clipped<P> {
    /// The runs that `is_wanted`, in the quadrilateral with these `corners` and `halves`, by the index. With them
    /// comes the most by which rounding may move one of their edges there.
    pub(super) fn within(
        view: &View<P>,
        corners: [P; 4],
        halves: [HalfPlane<P>; 4],
        is_wanted: impl Fn(Chain) -> bool,
    ) -> (Self, f64) {
        let (bounds, mut runs) = (P::padded(Bounds::of(corners)), Vec::new());
        view.for_runs_where(
            |volume| volume.bounds.meets(bounds) && !volume.has_slab_beside(&corners),
            |run| runs.extend(is_wanted(run).then_some(run)),
        );
        runs.sort_unstable_by_key(|run| run.start);
        let mut edges = Vec::with_capacity(runs.iter().map(|run| run.indices().len()).sum());
        let mut rounding: f64 = 0.0;
        for run in runs {
            for (index, ends) in view.edges(run) {
                let polygon = run.polygon.filter(|_| ends[0] != ends[1]);
                let whole = ClippedEdge { ends, index: index as u32, polygon };
                let is_in =
                    |half: &HalfPlane<P>| (half.depth(ends[0]) > 0.0) & (half.depth(ends[1]) > 0.0);
                if halves.iter().all(is_in) {
                    edges.push(whole);
                } else if let Some(edge) =
                    halves.iter().try_fold(whole, |edge, &half| edge.clipped(half))
                {
                    edges.push(edge);
                    rounding = rounding.max(view.rounding_of(index));
                }
            }
        }
        (Self { edges, nearest: 0, polygons: None }, rounding)
    }

    /// The part in `half`, for a centre at the end of `path`. That must start at this centre, and stay in the piece.
    #[inline]
    pub(super) fn part(&self, half: HalfPlane<P>, path: &Path<P>) -> Self {
        let mut edges = Vec::with_capacity(self.edges.len());
        let mut polygons = self.polygons.clone();
        for edge in &self.edges {
            if let Some(clipped) = edge.clipped(half) {
                edges.push(clipped);
            }
            if let Some(polygon) = edge.polygon
                && path.crossing(edge.ends).is_some()
                && let Some(polygons) = &mut polygons
            {
                polygons.cross(polygon);
            }
        }
        Self { edges, nearest: 0, polygons }
    }

    /// Forgets the polygons if `centre` is within `margin` of a ring, where rounding may have put it on the wrong
    /// side. Otherwise asks the index for them, if they are unknown. No edge outside the piece is within `room`.
    #[inline]
    pub(super) fn locate(
        &mut self,
        view: &View<P>,
        locator: &mut Locator<P>,
        centre: P,
        [margin, room]: [f64; 2],
    ) {
        let mut clearance_sq = f64::INFINITY;
        for (at, edge) in self.edges.iter().enumerate() {
            let distance_sq = centre.distance_sq_to(edge.ends);
            if distance_sq < clearance_sq {
                (clearance_sq, self.nearest) = (distance_sq, at);
            }
        }
        if clearance_sq <= margin * margin {
            self.polygons = None;
        } else if self.polygons.is_none() {
            self.polygons =
                Some(locator.locate(view, centre, room.min(P::length_of(clearance_sq))));
        }
    }

    /// The edge that is nearest to the centre.
    #[inline]
    pub(super) fn nearest(&self) -> Option<&ClippedEdge<P>> {
        self.edges.get(self.nearest)
    }

    /// The edge nearest to the centre if it is longer than `long_sq`, or one of the last few.
    #[inline]
    pub(super) fn edge_to_cut_along(&self, long_sq: f64) -> Option<&ClippedEdge<P>> {
        if self.edges.len() > FEW {
            return self.nearest().filter(|edge| edge.length_sq() > long_sq);
        }
        self.nearest().into_iter().chain(&self.edges).find(|edge| edge.length_sq() > 0.0)
    }

    /// Whether what is left is too little to halve, and cannot be cut along.
    #[inline]
    pub(super) fn has_only_few_points(&self) -> bool {
        self.edges.len() <= FEW && self.edges.iter().all(|edge| edge.length_sq() == 0.0)
    }

    /// Whether the centre is inside the figure, if that is known.
    #[inline]
    pub(super) fn has_centre(&self) -> Option<bool> {
        self.polygons.as_ref().map(|polygons| !polygons.is_empty())
    }

    /// Whether one polygon holds the whole piece: it is around the centre, and none of its edges meets the piece.
    #[inline]
    pub(super) fn fills_piece(&self, view: &View<P>) -> bool {
        self.polygons.as_ref().is_some_and(|polygons| {
            polygons.numbers().iter().any(|&polygon| {
                let first = view.figure.chains[polygon as usize].start;
                let later = &self.edges[self.edges.partition_point(|edge| edge.index < first)..];
                later.iter().find_map(|edge| edge.polygon) != Some(polygon)
            })
        })
    }
}

impl<P: Surface> ClippedEdge<P> {
    #[inline(always)]
    fn length_sq(&self) -> f64 {
        (self.ends[1] - self.ends[0]).norm_sq()
    }

    #[inline(always)]
    fn clipped(&self, half: HalfPlane<P>) -> Option<Self> {
        let depths = [half.depth(self.ends[0]), half.depth(self.ends[1])];
        if (depths[0] > 0.0) == (depths[1] > 0.0) {
            return (depths[0] > 0.0).then_some(*self);
        }
        let mut ends = self.ends;
        ends[usize::from(depths[0] > 0.0)] = zero_on_chord(self.ends, depths).projected();
        (ends[0] != ends[1]).then_some(Self { ends, ..*self })
    }
}
