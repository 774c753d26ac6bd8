//! The search on the sphere, held to dense sampling and to rotations of the globe.
//!
//! Shapes are drawn on a plane that touches the sphere, and projected from its centre. Segments then
//! become great-circle arcs and insides stay insides, so the planar reference supplies the samples.

use fastrand::Rng;
use hausdorff_polygon::{Figure, Query, Shape};

use crate::plane::on_lattice;
use crate::reference::{Drawing, Xy, like_rings, seeds};

const RADIUS: f64 = 6_371_008.8;
const STEP: f64 = 0.15;

type Xyz = [f64; 3];

fn dot(a: Xyz, b: Xyz) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn cross([a, b, c]: Xyz, [x, y, z]: Xyz) -> Xyz {
    [b * z - c * y, c * x - a * z, a * y - b * x]
}

fn angle(a: Xyz, b: Xyz) -> f64 {
    dot(cross(a, b), cross(a, b)).sqrt().atan2(dot(a, b))
}

fn to_arc(point: Xyz, [p, q]: [Xyz; 2]) -> f64 {
    let normal = cross(p, q);
    let is_beside = dot(cross(p, point), normal) > 0.0 && dot(cross(point, q), normal) > 0.0;
    if is_beside {
        (angle(point, normal) - std::f64::consts::FRAC_PI_2).abs()
    } else {
        angle(point, p).min(angle(point, q))
    }
}

/// Three axes at right angles, of which the last points at the middle of the drawing.
fn random_axes(rng: &mut Rng) -> [Xyz; 3] {
    let mut any = || [(); 3].map(|()| rng.f64() - 0.5);
    let middle = any();
    let first = cross(middle, any());
    [first, cross(middle, first), middle].map(|axis| axis.map(|x| x / dot(axis, axis).sqrt()))
}

fn lift([u, v]: Xy, scale: f64, side: f64) -> Xyz {
    [(u - 2.0) * scale, (v - 2.0) * scale, side]
}

fn figure(drawing: &Drawing, place: impl Fn(Xy) -> Xyz, axes: [Xyz; 3], shape: Shape) -> Figure {
    let degrees = |point| {
        let [x, y, z] = [0, 1, 2].map(|axis| dot(place(point), axes.map(|own| own[axis])));
        [y.atan2(x).to_degrees(), z.atan2(x.hypot(y)).to_degrees()]
    };
    Figure::on_globe(&drawing.map(degrees).geometry(), shape).unwrap()
}

/// `side` is 1 to draw B on the same half of the globe as A, and -1 for the opposite half.
fn check(rng: &mut Rng, [a, b]: &[Drawing; 2], scale: f64, side: f64, shape: Shape) {
    let is_filled = shape == Shape::Filled;
    let arcs: Vec<_> =
        b.segments().into_iter().map(|ends| ends.map(|end| lift(end, scale, side))).collect();
    let to_b = |point: Xy| {
        let inside = if is_filled && side > 0.0 && b.contains(point) { 0.0 } else { f64::MAX };
        arcs.iter().map(|&arc| to_arc(lift(point, scale, 1.0), arc)).fold(inside, f64::min)
    };
    let sampled = a.samples(STEP, is_filled).into_iter().map(to_b).fold(0.0, f64::max);
    let polar = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];
    let antimeridian = [[0.0, -1.0, 0.0], [0.0, 0.0, 1.0], [-1.0, 0.0, 0.0]];
    let values = [polar, antimeridian, random_axes(rng)].map(|axes| {
        let from = figure(a, |point| lift(point, scale, 1.0), axes, shape);
        let to = figure(b, |point| lift(point, scale, side), axes, shape);
        Query::new().directed_distance(&from, &to).unwrap().value() / RADIUS
    });
    let case = format!("{values:?} {sampled} {scale} {side} {shape:?}\n{a:?}\n{b:?}");
    assert!(values.iter().all(|value| (value - values[0]).abs() < 1e-11), "{case}");
    assert!(sampled - 1e-10 <= values[0] && values[0] <= sampled + 1.5 * STEP * scale, "{case}");
}

#[test]
fn shapes_of_any_size_are_bracketed_by_sampling_however_the_globe_is_turned() {
    for mut rng in seeds(120) {
        let point = if rng.bool() {
            on_lattice
        } else {
            |rng: &mut Rng| [4.0 * rng.f64(), 4.0 * rng.f64()]
        };
        let pair = [(); 2].map(|()| Drawing::random(&mut rng, point));
        let (scale, side) =
            [(1e-5, 1.0), (0.02, 1.0), (0.4, 1.0), (2.0, 1.0), (0.4, -1.0)][rng.usize(..5)];
        for shape in [Shape::Filled, Shape::Outline] {
            check(&mut rng, &pair, scale, side, shape);
        }
    }
}

#[test]
fn like_rings_are_bracketed_by_sampling() {
    for mut rng in seeds(12) {
        let (pair, scale) = (like_rings(&mut rng), [1e-4, 0.05, 1.0][rng.usize(..3)]);
        check(&mut rng, &pair, scale, 1.0, Shape::Filled);
    }
}
