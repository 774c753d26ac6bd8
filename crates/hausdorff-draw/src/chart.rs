//! From the inputs' coordinates to a flat sheet with y up.

use std::f64::consts::{FRAC_1_SQRT_2, PI, TAU};

use hausdorff_core::Metric;
use hausdorff_core::internal::Norm;
use hausdorff_geometry::globe::{EARTH_RADIUS, central_angle, degrees, unit_vector};
use hausdorff_geometry::{Bounds, Vector};

use crate::drawable::Drawable;
use crate::gap::Gap;
use crate::viewport::Xy;

const CIRCLE_POINTS: u32 = 96;

/// An arc on the globe is drawn in straight pieces of at most this angle.
const ARC_STEP: f64 = 0.02;

type Xyz = [f64; 3];

pub(crate) enum Chart {
    /// Two of the axes, of which the second may point down.
    Flat { axes: [usize; 2], is_y_down: bool, metric: Metric, dimension: usize },
    /// The azimuthal equidistant projection, which has no seam at the antimeridian or the poles.
    Globe { basis: [Xyz; 3], has_heights: bool },
    /// Heights above the globe, against one axis of that projection.
    Elevation { basis: [Xyz; 3], axis: usize },
}

impl Chart {
    pub(crate) fn new(metric: Metric, gaps: &[Gap], parts: &[Drawable]) -> Self {
        let mut vertices = parts.iter().flat_map(|part| part.vertices_in_space()).peekable();
        let is_in_space = vertices.peek().is_some();
        let dimension = gaps.iter().map(|gap| gap.from.len()).min();
        let dimension = dimension.unwrap_or(if is_in_space { 3 } else { 2 });
        if metric == Metric::LonLat {
            let starts = gaps.iter().map(|gap| unit_vector([gap.from[0], gap.from[1]]));
            let basis =
                basis(degrees(starts.fold([0.0; 3], |sum, start| mix([sum, start], [1.0; 2]))));
            let is_steep =
                |gap: &Gap| (gap.from[2] - gap.to[0][2]).abs() > gap.distance * FRAC_1_SQRT_2;
            if dimension < 3 || 2 * gaps.iter().filter(|gap| is_steep(gap)).count() <= gaps.len() {
                return Self::Globe { basis, has_heights: dimension > 2 };
            }
            let on_sheet =
                vertices.map(|&[x, y, _]| Vector(azimuthal(&basis, unit_vector([x, y]))));
            return Self::Elevation { basis, axis: Bounds::of(on_sheet).longest_axis() };
        }
        let is_image =
            |part: &Drawable| matches!(part, Drawable::Mask(mask) if mask.size().len() == 2);
        let is_y_down = parts.iter().any(is_image);
        // In space, the view is across the two axes along which the witnesses are longest.
        let mut axes: Vec<usize> = (0..dimension.max(2)).collect();
        if dimension > 2 {
            let length = |axis: usize| {
                gaps.iter().map(|gap| (gap.from[axis] - gap.to[0][axis]).abs()).sum::<f64>()
            };
            let mut weights = Vec::from_iter((0..dimension).map(length));
            if is_in_space {
                // A witness is at right angles to a line, which it alone would show end-on.
                let sides = Bounds::of(vertices.copied().map(Vector)).diagonal().0;
                weights = shares(&weights).zip(shares(&sides)).map(|(a, b)| a + b).collect();
            }
            axes.sort_by(|&a, &b| weights[b].total_cmp(&weights[a]));
        }
        Self::Flat {
            axes: [axes[0].min(axes[1]), axes[0].max(axes[1])],
            is_y_down,
            metric,
            dimension,
        }
    }

    pub(crate) fn project(&self, point: &[f64]) -> Xy {
        match self {
            Self::Flat { axes, is_y_down, .. } => {
                let [x, y] = axes.map(|axis| point.get(axis).copied().unwrap_or(0.0));
                [x, if *is_y_down { -y } else { y }]
            }
            Self::Globe { basis, .. } => azimuthal(basis, unit_vector([point[0], point[1]])),
            Self::Elevation { basis, axis } => {
                [azimuthal(basis, unit_vector([point[0], point[1]]))[*axis], point[2]]
            }
        }
    }

    /// The line through `vertices`, bent as its edges are.
    pub(crate) fn line<const N: usize>(&self, vertices: &[[f64; N]]) -> Vec<Xy> {
        let Self::Globe { basis, .. } = self else {
            return vertices.iter().map(|vertex| self.project(vertex)).collect();
        };
        let mut line: Vec<Xy> =
            vertices.first().map(|first| self.project(first)).into_iter().collect();
        for edge in vertices.windows(2) {
            let ends = [edge[0], edge[1]].map(|end| unit_vector([end[0], end[1]]));
            let pieces = (central_angle(ends[0], ends[1]) / ARC_STEP).ceil().max(1.0);
            let shares = (1..=pieces as u32).map(|piece| f64::from(piece) / pieces);
            line.extend(shares.map(|share| azimuthal(basis, mix(ends, [1.0 - share, share]))));
        }
        line
    }

    /// The way from a witness's start to one of its ends.
    pub(crate) fn segment(&self, from: &[f64], to: &[f64]) -> Vec<Xy> {
        match self {
            Self::Flat { .. } | Self::Elevation { .. } => {
                vec![self.project(from), self.project(to)]
            }
            Self::Globe { .. } => self.line(&[[from[0], from[1]], [to[0], to[1]]]),
        }
    }

    /// The points at `radius` from `centre` under the metric, as a closed line.
    pub(crate) fn circle(&self, centre: &[f64], radius: f64) -> Vec<Xy> {
        let at = |step: u32| {
            let (y, x) = (TAU * f64::from(step) / f64::from(CIRCLE_POINTS)).sin_cos();
            match self {
                Self::Flat { metric, .. } => {
                    let norm = Norm::new(*metric, true)
                        .map_or(1.0, |norm| norm.distance(norm.reduced([x, y].into_iter())));
                    let [left, up] = self.project(centre);
                    [left + radius * x / norm, up + radius * y / norm]
                }
                Self::Elevation { .. } => {
                    let [left, up] = self.project(centre);
                    [left + radius * x, up + radius * y]
                }
                Self::Globe { basis: sheet, .. } => {
                    let ([east, north, middle], (sin, cos)) =
                        (basis([centre[0], centre[1]]), (radius / EARTH_RADIUS).min(PI).sin_cos());
                    azimuthal(sheet, mix([mix([east, north], [x, y]), middle], [sin, cos]))
                }
            }
        };
        (0..=CIRCLE_POINTS).map(at).collect()
    }

    /// What the legend says of a view that leaves something out.
    pub(crate) fn remark(&self) -> Option<String> {
        match *self {
            Self::Flat { axes, dimension: 3, .. } => {
                Some(format!("Seen along {}.", ["x", "y", "z"][3 - axes[0] - axes[1]]))
            }
            Self::Flat { axes: [x, y], dimension: dimension @ 4.., .. } => {
                Some(format!("Axes {x} and {y} of {dimension}."))
            }
            Self::Globe { has_heights: true, .. } => Some("Seen from above.".into()),
            Self::Elevation { axis, .. } => {
                Some(format!("Seen from the {}.", ["south", "east"][axis]))
            }
            _ => None,
        }
    }
}

/// Each length as a share of the longest.
fn shares(lengths: &[f64]) -> impl Iterator<Item = f64> {
    let longest = lengths.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
    lengths.iter().map(move |length| length / longest)
}

/// East, north and up at a longitude and latitude.
fn basis([longitude, latitude]: Xy) -> [Xyz; 3] {
    [[longitude + 90.0, 0.0], [longitude, latitude + 90.0], [longitude, latitude]].map(unit_vector)
}

fn mix([a, b]: [Xyz; 2], [of_a, of_b]: [f64; 2]) -> Xyz {
    [0, 1, 2].map(|axis| a[axis] * of_a + b[axis] * of_b)
}

/// `direction` need not have unit length.
fn azimuthal(basis: &[Xyz; 3], direction: Xyz) -> Xy {
    let [east, north, up] =
        basis.map(|axis| axis.iter().zip(direction).map(|(a, b)| a * b).sum::<f64>());
    let across = east.hypot(north);
    let stretch = EARTH_RADIUS * across.atan2(up) / across.max(1e-150);
    [east * stretch, north * stretch]
}
