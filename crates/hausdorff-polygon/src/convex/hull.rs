//! Recognises a convex polygon, whatever its winding and its repeated or collinear vertices.

use hausdorff_geometry::{Linear, ROUNDING, Space};

use crate::chains::Chains;
use crate::surface::Planar;
use crate::view::View;

/// How many vertices the quick test for turns both ways looks at.
const FIRST_VERTICES: usize = 32;

/// The vertices at which a convex figure turns, counter-clockwise.
#[derive(Clone, Debug)]
pub(crate) struct Hull(Vec<u32>);

impl Hull {
    /// `None` unless the figure is a point, a segment or one filled convex ring. A dent no deeper than
    /// the rounding of its coordinates does not count.
    pub(crate) fn of(figure: &Chains<Planar>) -> Option<Self> {
        let [view, _] = View::pair(figure, figure);
        let len = figure.len();
        let dent_sq = view.frame.distance_sq_of(ROUNDING * figure.bounds.magnitude());
        if figure.chains.len() > 1 {
            return None;
        }
        let is_on = |index: usize, [from, to]: [usize; 2]| {
            view.vertex(index).distance_sq_to([view.vertex(from), view.vertex(to)]) <= dent_sq
        };
        // Most shapes that are not convex turn both ways within their first few vertices.
        let corners =
            (2..len.min(FIRST_VERTICES)).filter(|&index| !is_on(index - 1, [index - 2, index]));
        let turns = corners.map(|index| {
            (view.vertex(index - 1) - view.vertex(index - 2))
                .cross(view.vertex(index) - view.vertex(index - 1))
        });
        if turns.clone().any(|turn| turn > 0.0)
            && turns.clone().any(|turn| turn < 0.0)
            && figure.has_inside
        {
            return None;
        }
        let by_x_then_y = |&a: &usize, &b: &usize| {
            figure.vertices[a].0.partial_cmp(&figure.vertices[b].0).expect("they are finite")
        };
        let (first, last) = ((0..len).min_by(by_x_then_y)?, (0..len).max_by(by_x_then_y)?);
        if (0..len).all(|index| is_on(index, [first, last])) {
            return Some(Self(vec![first as u32, last as u32]));
        }
        if !figure.has_inside {
            return None;
        }
        let forward =
            |step: usize| if first + step < len { first + step } else { first + step - len };
        let backward = |step: usize| forward(len - step);
        let corners =
            left_turns(&view, forward, is_on).or_else(|| left_turns(&view, backward, is_on))?;
        // A star turns left all the way too, but goes round more than once.
        let is_rising = |pair: &[usize]| by_x_then_y(&pair[0], &pair[1]).is_lt();
        let goes_round_once =
            corners.windows(2).skip_while(|pair| is_rising(pair)).all(|pair| !is_rising(pair));
        goes_round_once
            .then(|| Self(corners[..corners.len() - 1].iter().map(|&index| index as u32).collect()))
    }

    pub(crate) fn has_area(&self) -> bool {
        self.0.len() > 2
    }

    pub(super) fn vertex_of(&self, corner: usize) -> usize {
        self.0[corner] as usize
    }

    pub(super) fn ring<'a>(&'a self, view: View<'a, Planar>) -> Ring<'a> {
        Ring { corners: &self.0, view }
    }
}

/// Graham's scan once around, from step 0 back to it. It fails if a vertex that it drops is not on the
/// edge that replaces it.
fn left_turns(
    view: &View<Planar>,
    vertex_at: impl Fn(usize) -> usize,
    is_on: impl Fn(usize, [usize; 2]) -> bool,
) -> Option<Vec<usize>> {
    let coordinate = |step: usize| {
        let [x, y] = view.vertex(vertex_at(step)).0;
        robust::Coord { x, y }
    };
    let mut steps: Vec<usize> = vec![0];
    for step in 1..=view.figure.len() {
        while let [.., before, last] = steps[..]
            && robust::orient2d(coordinate(before), coordinate(last), coordinate(step)) <= 0.0
        {
            if !is_on(vertex_at(last), [vertex_at(before), vertex_at(step)]) {
                return None;
            }
            steps.pop();
        }
        steps.push(step);
    }
    // Many slight dents can add up to a deep one.
    let is_straight = |ends: &[usize]| {
        (ends[0] + 1..ends[1])
            .all(|step| is_on(vertex_at(step), [vertex_at(ends[0]), vertex_at(ends[1])]))
    };
    steps.windows(2).all(is_straight).then(|| steps.into_iter().map(&vertex_at).collect())
}

/// A hull in the frame of a comparison. Its first corner is the least by x, then y.
pub(super) struct Ring<'a> {
    corners: &'a [u32],
    view: View<'a, Planar>,
}

impl Ring<'_> {
    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.corners.len()
    }

    #[inline(always)]
    pub(super) fn after(&self, corner: usize) -> usize {
        if corner + 1 == self.len() { 0 } else { corner + 1 }
    }

    #[inline(always)]
    pub(super) fn before(&self, corner: usize) -> usize {
        corner.checked_sub(1).unwrap_or(self.len() - 1)
    }

    #[inline(always)]
    pub(super) fn corner(&self, corner: usize) -> Planar {
        self.view.vertex(self.corners[corner] as usize)
    }

    #[inline(always)]
    pub(super) fn edge(&self, corner: usize) -> [Planar; 2] {
        [self.corner(corner), self.corner(self.after(corner))]
    }

    /// From this corner to the next.
    #[inline(always)]
    pub(super) fn direction(&self, corner: usize) -> Planar {
        self.corner(self.after(corner)) - self.corner(corner)
    }

    /// Whether `point` is in the wedge where `corner` is the nearest point.
    #[inline(always)]
    pub(super) fn faces_with_corner(&self, corner: usize, point: Planar) -> bool {
        let offset = point - self.corner(corner);
        offset.dot(self.direction(self.before(corner))) >= 0.0
            && offset.dot(self.direction(corner)) <= 0.0
    }

    /// Whether all of `other` is outside one edge, by rotating calipers.
    pub(super) fn has_beyond_an_edge(&self, other: &Self) -> bool {
        let depth = |edge: usize, corner: usize| {
            self.direction(edge).cross(other.corner(corner) - self.corner(edge))
        };
        let mut deepest =
            (0..other.len()).max_by(|&a, &b| depth(0, a).total_cmp(&depth(0, b))).unwrap_or(0);
        let mut turns = 0..2 * other.len();
        (0..self.len()).any(|edge| {
            while self.direction(edge).cross(other.direction(deepest)) >= 0.0
                && turns.next().is_some()
            {
                deepest = other.after(deepest);
            }
            depth(edge, deepest) < 0.0 && (0..other.len()).all(|corner| depth(edge, corner) < 0.0)
        })
    }
}
