//! A convex polygon on either surface: how to cut it, and how far it gets from one edge.

use hausdorff_geometry::{Bounds, Edge, Line, zero_on_chord};
use smallvec::SmallVec;

use crate::surface::Surface;
use crate::view::View;

/// A centre is moved off the corners' mean by these fractions of the way to the first corner, and of the first
/// side. No simple figure has their ratio.
const OFF_CENTRE: [f64; 2] = [std::f64::consts::SQRT_2 * 1e-6, std::f64::consts::E * 1e-6];

/// The points whose [`side`](Line::side) of `line` is at least `from`.
#[derive(Clone, Copy)]
pub(super) struct HalfPlane<P> {
    pub line: Line<P>,
    pub from: f64,
}

impl<P: Surface> HalfPlane<P> {
    /// Not negative inside.
    #[inline(always)]
    pub(super) fn depth(&self, point: P) -> f64 {
        self.line.side(point) - self.from
    }

    pub(super) fn grown(self, margin: f64) -> Self {
        Self { from: self.from - margin, ..self }
    }
}

#[derive(Clone, Copy)]
struct Corner<P> {
    point: P,
    /// An edge of B that is near the side from here to the next corner.
    edge: u32,
}

/// The corners, counter-clockwise.
pub(super) struct Convex<P>(SmallVec<[Corner<P>; 6]>);

impl<P: Surface> Convex<P> {
    pub(super) fn new(corners: [P; 4], edge: usize) -> Self {
        Self(corners.into_iter().map(|point| Corner { point, edge: edge as u32 }).collect())
    }

    #[inline(always)]
    pub(super) fn corners(&self) -> impl Iterator<Item = P> + Clone {
        self.0.iter().map(|corner| corner.point)
    }

    /// The edges of B that are near its sides.
    #[inline(always)]
    pub(super) fn walls(&self) -> impl Iterator<Item = usize> {
        self.0.iter().map(|corner| corner.edge as usize)
    }

    #[inline(always)]
    pub(super) fn sides(&self) -> impl Iterator<Item = Edge<P>> {
        self.corners().zip(self.corners().cycle().skip(1)).map(<[P; 2]>::from)
    }

    #[inline]
    pub(super) fn bounds(&self) -> Bounds<P> {
        Bounds::of(self.corners())
    }

    /// Nearly the mean of the corners. In a symmetric figure, the mean itself would often be on an edge.
    #[inline]
    pub(super) fn centre(&self) -> P {
        let (first, second) = (self.0[0].point, self.0[1].point);
        let sum = self.corners().skip(1).fold(P::splat(0.0), |sum, corner| sum + (corner - first));
        let mean = sum * ((1.0 - OFF_CENTRE[0]) / self.0.len() as f64);
        (first + (mean + (second - first) * OFF_CENTRE[1])).projected()
    }

    /// The part in `half`, if there is any. `edge` is near its new side.
    #[inline]
    pub(super) fn clipped(&self, half: HalfPlane<P>, edge: usize) -> Option<Self> {
        self.where_positive(|point| half.depth(point), edge)
    }

    /// What is left once a part that is within `radius` of an `edge` of `b` is cut off, if anything is.
    #[inline]
    pub(super) fn trimmed(&self, b: &View<P>, edge: usize, radius: f64) -> Option<Self> {
        let ends = b.edge(edge);
        self.where_positive(
            #[inline(always)]
            |point| point.distance_sq_to(ends).sqrt() - radius,
            edge,
        )
    }

    /// Keeps the corners where `value` is positive, and cuts the sides from them where it would be 0 if affine.
    #[inline(always)]
    fn where_positive(&self, value: impl Fn(P) -> f64, edge: usize) -> Option<Self> {
        let mut corners = SmallVec::new();
        let mut from = self.0[0];
        let first_value = value(from.point);
        let mut from_value = first_value;
        for at in 1..=self.0.len() {
            let (to, to_value) = match self.0.get(at) {
                Some(&to) => (to, value(to.point)),
                None => (self.0[0], first_value),
            };
            if from_value > 0.0 {
                corners.push(from);
            }
            if (from_value > 0.0) != (to_value > 0.0) {
                let point =
                    zero_on_chord([from.point, to.point], [from_value, to_value]).projected();
                corners.push(Corner {
                    point,
                    edge: if to_value > 0.0 { from.edge } else { edge as u32 },
                });
            }
            (from, from_value) = (to, to_value);
        }
        (!corners.is_empty()).then_some(Self(corners))
    }

    /// Whether `line` has corners more than `margin` to each side of it.
    #[inline]
    pub(super) fn is_parted_by(&self, line: Line<P>, margin: f64) -> bool {
        let sides = self.corners().map(|corner| line.side(corner));
        sides.clone().any(|side| side > margin) && sides.clone().any(|side| side < -margin)
    }

    /// A point of the piece that is among the farthest from `edge`, with its squared distance, unless all are
    /// within `bound_sq`.
    ///
    /// In the plane the distance is convex, and so peaks at a corner. On the sphere it can also peak on a side,
    /// or opposite the edge. That last place is not solved for, and the centre stands in for it.
    #[inline]
    pub(super) fn beyond(&self, edge: Edge<P>, bound_sq: f64) -> Option<(P, f64)> {
        let mut farthest = (self.0[0].point, 0.0);
        for corner in self.corners() {
            let distance_sq = corner.distance_sq_to(edge);
            farthest = if distance_sq > farthest.1 { (corner, distance_sq) } else { farthest };
        }
        if farthest.1 > bound_sq {
            return Some(farthest);
        }
        if !P::IS_CURVED
            || P::bound_over_hull(farthest.1, self.bounds().diagonal().norm_sq()) <= bound_sq
        {
            return None;
        }
        let ends_sq = |side: Edge<P>| side.map(|end| end.distance_sq_to(edge));
        let summit =
            self.sides().find_map(|side| P::summit_above(side, edge, ends_sq(side), bound_sq));
        summit.or_else(|| {
            let distance_sq = opposite_in(P::padded(self.bounds()), edge)?;
            (distance_sq > bound_sq).then(|| (self.centre(), distance_sq))
        })
    }
}

/// The squared distance of the point of the sphere that is farthest from `edge`, if that is in `bounds`. The
/// distance has no other local maximum, so any region without this point peaks on its border.
fn opposite_in<P: Surface>(bounds: Bounds<P>, edge: Edge<P>) -> Option<f64> {
    let opposite = (edge[0] + edge[1]).projected().antipode()?;
    (bounds.distance_sq_to(opposite) == 0.0).then(|| opposite.distance_sq_to(edge))
}
