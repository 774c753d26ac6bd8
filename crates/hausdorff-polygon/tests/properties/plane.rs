//! Fast paths held to slower ones, and coordinates of every size.

use fastrand::Rng;
use hausdorff_polygon::{Algorithm, DirectedDistance, Figure, Query, Shape};

use crate::drawing::{Drawing, Xy, anywhere, blob, length, mix, on_lattice, seeds, to_segment};
use crate::surface::Surface;

const ROUNDING: f64 = 1e-12;

fn measure(a: &Drawing, b: &Drawing, shape: Shape, algorithm: Algorithm) -> DirectedDistance {
    crate::reference::measure(Surface::Plane, [a, b], shape, algorithm)
}

/// Loose segments make no chain to follow, so they give the distance by splitting alone.
#[test]
fn a_chain_gives_what_its_loose_segments_do() {
    for mut rng in seeds(400) {
        let mut at = [0.0; 2];
        let mut step = |rng: &mut Rng| {
            at = [at[0] + rng.f64() - 0.3, at[1] + rng.f64() - 0.5];
            at
        };
        let track: Vec<Xy> = (0..120).map(|_| step(&mut rng)).collect();
        let kept = track.iter().step_by(rng.usize(3..25));
        let simplified = kept.map(|at| at.map(|x| x + 0.1 * rng.f64())).collect();
        // A gap in the chain must not be bridged.
        let (before, after) = track.split_at(rng.usize(2..118));
        let chains = vec![before.to_vec(), after.to_vec()];
        let loose = chains.iter().flat_map(|chain| chain.windows(2)).map(Vec::from).collect();
        let drawings =
            [vec![simplified], chains, loose].map(|lines| Drawing { polygons: Vec::new(), lines });
        for make in [Figure::new, Figure::on_globe] {
            let [from, chains, loose] = drawings
                .each_ref()
                .map(|drawing| make(&drawing.geometry(), Shape::Outline).unwrap());
            let [found, expected] = [chains, loose]
                .map(|to| Query::new().directed_distance(&from, &to).unwrap().value());
            assert!((found - expected).abs() <= 1e-11 * expected, "{found} is not {expected}");
        }
    }
}

/// A vertex far out along an axis leaves the edges to it as good as parallel, however far it is.
#[test]
fn a_no_data_vertex_in_b_takes_no_digits() {
    for mut rng in seeds(300) {
        let [a, b] = [(); 2].map(|()| Drawing::random(&mut rng, anywhere));
        let (chain, axis, sign) =
            (rng.usize(..), rng.usize(..2), if rng.bool() { 1.0 } else { -1.0 });
        let is_alone = rng.bool();
        let with_vertex_at = |far: f64| {
            let mut b = b.clone();
            let mut vertex = [1.0; 2];
            vertex[axis] = sign * far;
            let mut chains: Vec<_> = b.polygons.iter_mut().flatten().chain(&mut b.lines).collect();
            let len = chains.len();
            if is_alone {
                b.lines.push(vec![vertex])
            } else {
                chains[chain % len].push(vertex)
            }
            measure(&a, &b, Shape::Filled, Algorithm::Auto)
        };
        let expected = with_vertex_at(1e15).value();
        for found in [3.4e38, 1e200].map(with_vertex_at) {
            let [from, to] =
                [found.witness().from(), found.witness().to()].map(|point| [point[0], point[1]]);
            assert!(
                (found.value() - expected).abs() < ROUNDING,
                "{found:?} {expected}\n{a:?}\n{b:?}"
            );
            assert!((length(from, to) - expected).abs() < ROUNDING, "{found:?}\n{a:?}\n{b:?}");
            assert_eq!(found.upper(), found.value());
        }
    }
}

#[test]
fn offsets_and_scales_change_nothing() {
    for mut rng in seeds(100) {
        let [a, b] = [(); 2].map(|()| Drawing::random(&mut rng, on_lattice));
        let plain = measure(&a, &b, Shape::Filled, Algorithm::Auto).value();
        for (scale, offset) in [(1.0, 5_400_000.0), (0.125, -5e9), (1e-200, 0.0), (1e200, 0.0)] {
            let [a, b] =
                [&a, &b].map(|drawing| drawing.map(|point| point.map(|x| x * scale + offset)));
            let [a, b] =
                [a, b].map(|drawing| Figure::new(&drawing.geometry(), Shape::Filled).unwrap());
            let moved = Query::new().directed_distance(&a, &b).unwrap().value() / scale;
            assert!((moved - plain).abs() < ROUNDING, "{moved} {plain} {scale} {a:?} {b:?}");
        }
    }
}

#[test]
fn vertex_shapes_match_a_double_loop() {
    for mut rng in seeds(200) {
        let [a, b] = [(); 2].map(|()| Drawing::random(&mut rng, anywhere));
        let farthest = |to: fn(Xy, [Xy; 2]) -> f64| {
            let nearest = |&[from, _]: &[Xy; 2]| {
                b.segments().iter().map(|&edge| to(from, edge)).fold(f64::MAX, f64::min)
            };
            a.segments().iter().map(nearest).fold(0.0, f64::max)
        };
        let found = |shape| measure(&a, &b, shape, Algorithm::Auto).value();
        assert!((found(Shape::Discrete) - farthest(to_segment)).abs() < ROUNDING);
        assert!(
            (found(Shape::Vertices) - farthest(|from, edge| length(from, edge[0]))).abs()
                < ROUNDING
        );
    }
}

/// An ellipse or a lattice polygon, with repeated and collinear vertices, wound either way.
fn convex(rng: &mut Rng) -> Drawing {
    let [x, y, wide, tall] = [8, 8, 4, 4].map(|most| f64::from(rng.u8(1..=most)));
    let len = rng.usize(3..40);
    let corners = match rng.u8(..4) {
        0 => vec![[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]],
        1 => vec![[0.0, 0.0], [1.0, 1.0], [-1.0, 2.0]],
        _ => blob(rng, len, 1.0, 0.0),
    };
    let mut ring = Vec::new();
    for (index, &corner) in corners.iter().enumerate() {
        let next = corners[(index + 1) % corners.len()];
        ring.push(corner);
        ring.extend(
            [0.0, 0.3]
                .into_iter()
                .filter(|_| rng.u8(..4) == 0)
                .map(|share| mix(corner, next, share)),
        );
    }
    let turn = rng.usize(..ring.len());
    ring.rotate_left(turn);
    if rng.bool() {
        ring.reverse();
    }
    Drawing::of_rings([ring]).map(|[u, v]| [x + wide * u, y + tall * v])
}

#[test]
fn the_convex_method_matches_the_general_one() {
    for mut rng in seeds(3000) {
        let (a, b) = (convex(&mut rng), convex(&mut rng));
        let [fast, general] = [Algorithm::Convex, Algorithm::General]
            .map(|method| measure(&a, &b, Shape::Filled, method).value());
        assert!((fast - general).abs() < ROUNDING, "{fast} {general}\n{a:?}\n{b:?}");
    }
}
