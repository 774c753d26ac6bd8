//! Where a drawing is put, with the distance there by textbook formulas.
//!
//! For the globe, shapes are drawn on a plane that touches the sphere, and projected from its centre. Segments
//! then become great-circle arcs and insides stay insides, so one reference serves both surfaces.

use std::f64::consts::FRAC_PI_2;

use fastrand::Rng;
use hausdorff_polygon::{Figure, Shape};

use crate::drawing::{Drawing, Xy, to_segment};

const RADIUS: f64 = 6_371_008.8;

/// The middle of the drawings, where they touch the sphere.
const MIDDLE: f64 = 2.0;

pub(crate) type Xyz = [f64; 3];

#[derive(Clone, Copy, Debug)]
pub(crate) enum Surface {
    Plane,
    /// A unit of the drawing is `scale` radii. The last of the `axes` points at its middle. If `is_b_opposite`,
    /// B is drawn on the other half of the globe.
    Globe {
        scale: f64,
        axes: [Xyz; 3],
        is_b_opposite: bool,
    },
}

impl Surface {
    /// From a field's size to most of a hemisphere: over a pole, over the antimeridian, or anywhere.
    pub(crate) fn random_globe(rng: &mut Rng, is_b_opposite: bool) -> Self {
        let scale = [1e-5, 1e-3, 0.005, 0.02, 0.4, 2.0][rng.usize(..6)];
        let mut any = || [(); 3].map(|()| rng.f64() - 0.5);
        let middle = any();
        let first = cross(middle, any());
        let turned = [first, cross(middle, first), middle].map(|axis| axis.map(|x| x / norm(axis)));
        let polar = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];
        let antimeridian = [[0.0, -1.0, 0.0], [0.0, 0.0, 1.0], [-1.0, 0.0, 0.0]];
        Self::Globe {
            scale,
            axes: [polar, antimeridian, turned, turned][rng.usize(..4)],
            is_b_opposite,
        }
    }

    /// How far apart two computations of one distance may be, in the units of a result: on the globe 0.2 µm.
    pub(crate) fn rounding(self) -> f64 {
        if matches!(self, Self::Plane) { 1e-12 } else { 2e-7 }
    }

    /// The most that a unit of the drawing measures.
    pub(crate) fn unit(self) -> f64 {
        match self {
            Self::Plane => 1.0,
            Self::Globe { scale, .. } => scale * RADIUS,
        }
    }

    pub(crate) fn is_b_opposite(self) -> bool {
        matches!(self, Self::Globe { is_b_opposite: true, .. })
    }

    pub(crate) fn figures(self, a: &Drawing, b: &Drawing, shape: Shape) -> [Figure; 2] {
        [(a, false), (b, self.is_b_opposite())].map(|(drawing, is_opposite)| match self {
            Self::Plane => Figure::new(&drawing.geometry(), shape).unwrap(),
            Self::Globe { scale, axes, .. } => {
                let degrees = |point| {
                    let lifted = lift(point, scale, is_opposite);
                    let [x, y, z] = [0, 1, 2].map(|axis| dot(lifted, axes.map(|own| own[axis])));
                    [y.atan2(x).to_degrees(), z.atan2(x.hypot(y)).to_degrees()]
                };
                Figure::on_globe(&drawing.map(degrees).geometry(), shape).unwrap()
            }
        })
    }

    /// Where a point of a result is in its drawing.
    pub(crate) fn drawn(self, point: &[f64]) -> Xy {
        let Self::Globe { scale, axes, .. } = self else { return [point[0], point[1]] };
        let [(y, x), (z, across)] = [point[0], point[1]].map(|angle| angle.to_radians().sin_cos());
        let [u, v, height] = axes.map(|axis| dot(axis, [x * across, y * across, z]));
        [u, v].map(|along| along / height.abs() / scale + MIDDLE)
    }

    /// The distance from `point` to `segment`, which may be on the other half of the globe.
    pub(crate) fn distance(self, point: Xy, segment: [Xy; 2], is_opposite: bool) -> f64 {
        let Self::Globe { scale, .. } = self else { return to_segment(point, segment) };
        let (point, [p, q]) =
            (lift(point, scale, false), segment.map(|end| lift(end, scale, is_opposite)));
        let normal = cross(p, minus(q, p));
        let is_ahead = |from: Xyz, to: Xyz| dot(cross(from, minus(to, from)), normal) > 0.0;
        RADIUS
            * match is_ahead(p, point) && is_ahead(point, q) {
                true => (angle(point, normal) - FRAC_PI_2).abs(),
                false => angle(point, p).min(angle(point, q)),
            }
    }
}

fn lift([u, v]: Xy, scale: f64, is_opposite: bool) -> Xyz {
    [(u - MIDDLE) * scale, (v - MIDDLE) * scale, if is_opposite { -1.0 } else { 1.0 }]
}

fn dot([a, b, c]: Xyz, [x, y, z]: Xyz) -> f64 {
    a * x + b * y + c * z
}

fn norm(a: Xyz) -> f64 {
    dot(a, a).sqrt()
}

fn minus([a, b, c]: Xyz, [x, y, z]: Xyz) -> Xyz {
    [a - x, b - y, c - z]
}

fn cross([a, b, c]: Xyz, [x, y, z]: Xyz) -> Xyz {
    [b * z - c * y, c * x - a * z, a * y - b * x]
}

fn angle(a: Xyz, b: Xyz) -> f64 {
    norm(cross(a, b)).atan2(dot(a, b))
}
