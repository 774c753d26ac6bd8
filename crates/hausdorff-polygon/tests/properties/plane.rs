//! The planar search, bracketed by dense sampling.

use fastrand::Rng;
use hausdorff_polygon::{Algorithm, Figure, Query, Shape};

use crate::reference::{Drawing, Xy, blob, length, like_rings, seeds, to_segment};

const STEP: f64 = 0.11;
const ROUNDING: f64 = 1e-12;

fn measure(
    a: &Drawing,
    b: &Drawing,
    shape: Shape,
    algorithm: Algorithm,
) -> hausdorff_polygon::DirectedDistance {
    let [a, b] = [a, b].map(|drawing| Figure::new(&drawing.geometry(), shape).unwrap());
    let query = Query::new().algorithm(algorithm);
    let found = query.directed_distance(&a, &b).unwrap();
    assert!(
        query.directed_within(&a, &b, found.value() + ROUNDING * found.value()).unwrap()
            || found.value() < ROUNDING
    );
    assert!(
        found.value() < ROUNDING || !query.directed_within(&a, &b, found.value() * 0.9999).unwrap()
    );
    found
}

/// The witness shows that the value is reached, and the samples that nothing is much farther.
fn check(a: &Drawing, b: &Drawing, shape: Shape) {
    let is_filled = shape == Shape::Filled;
    let distance_to = |drawing: &Drawing, segments: &[[Xy; 2]], point: Xy| {
        let inside = if is_filled && drawing.contains(point) { 0.0 } else { f64::MAX };
        segments.iter().map(|&segment| to_segment(point, segment)).fold(inside, f64::min)
    };
    let segments = b.segments();
    let to_b = |point| distance_to(b, &segments, point);
    let found = measure(a, b, shape, Algorithm::General);
    let (value, witness) = (found.value(), found.witness());
    let from: Xy = witness.from().try_into().unwrap();
    let case = format!("{shape:?} {found:?}\n{a:?}\n{b:?}");
    assert!(distance_to(a, &a.segments(), from) < ROUNDING, "{case}");
    assert!((to_b(from) - value).abs() < ROUNDING, "{case}");
    for to in [Some(witness.to()), witness.second_to()].into_iter().flatten() {
        let to = to.try_into().unwrap();
        assert!(to_b(to) < ROUNDING && (length(from, to) - value).abs() < ROUNDING, "{case}");
    }
    let (sampled, mut best) = a
        .samples(STEP, is_filled)
        .into_iter()
        .map(|at| (to_b(at), at))
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .unwrap();
    assert!(value <= sampled + 1.5 * STEP, "{sampled} {case}");
    // A climb from the best sample comes far closer to the peak than the grid does.
    let mut rng = Rng::with_seed(0);
    for round in 0..400 {
        let next = best.map(|x| x + (rng.f64() - 0.5) * STEP * 0.97f64.powi(round));
        if is_filled && a.contains(next) && to_b(next) > to_b(best) {
            best = next;
        }
    }
    assert!(to_b(best) <= value + ROUNDING, "{best:?} is at {} {case}", to_b(best));
}

fn check_all([a, b]: [Drawing; 2]) {
    for shape in [Shape::Filled, Shape::Outline] {
        check(&a, &b, shape);
        check(&b, &a, shape);
    }
}

fn anywhere(rng: &mut Rng) -> Xy {
    [(); 2].map(|()| 8.0 * rng.f64() - 3.0)
}

pub(crate) fn on_lattice(rng: &mut Rng) -> Xy {
    [(); 2].map(|()| f64::from(rng.u8(..5)))
}

#[test]
fn random_shapes_are_bracketed_by_sampling() {
    seeds(100).for_each(|mut rng| check_all([(); 2].map(|()| Drawing::random(&mut rng, anywhere))));
}

#[test]
fn lattice_shapes_are_bracketed_by_sampling() {
    seeds(300)
        .for_each(|mut rng| check_all([(); 2].map(|()| Drawing::random(&mut rng, on_lattice))));
}

#[test]
fn like_rings_are_bracketed_by_sampling() {
    seeds(25).for_each(|mut rng| check_all(like_rings(&mut rng)));
}

#[test]
fn peaks_inside_a_frame_are_found() {
    for mut rng in seeds(150) {
        let frame = vec![[0.0, 0.0], [4.0, 0.0], [4.0, 4.0], [0.0, 4.0]];
        let point = if rng.bool() { on_lattice } else { anywhere };
        let mut b = Drawing::random(&mut rng, point);
        b.lines.push([&frame[..], &frame[..1]].concat());
        check(&Drawing { polygons: vec![vec![frame]], lines: Vec::new() }, &b, Shape::Filled);
    }
}

#[test]
fn tiles_with_gaps_are_bracketed_by_sampling() {
    for mut rng in seeds(40) {
        let square = |[x, y]: Xy, side: f64| {
            vec![vec![[x, y], [x + side, y], [x + side, y + side], [x, y + side]]]
        };
        let corners = (0..64).map(|tile| [tile % 8, tile / 8].map(|along| f64::from(along) / 2.0));
        let copies = |corner| {
            vec![
                square(corner, 0.5);
                [1, 1, 1, 2, 3][rng.usize(..5)] * usize::from(rng.u8(..50) > 0)
            ]
        };
        let tiles = Drawing { polygons: corners.flat_map(copies).collect(), lines: Vec::new() };
        check(
            &Drawing { polygons: vec![square([0.0; 2], 4.0)], lines: Vec::new() },
            &tiles,
            Shape::Filled,
        );
    }
}

/// Short edges make no corridors, so the same lines in pieces are searched by cells alone.
#[test]
fn corridors_give_what_cells_do() {
    for mut rng in seeds(60) {
        let (tilt, wobble) = (rng.f64() * f64::from(rng.u8(..2)), 0.05 * f64::from(rng.u8(..2)));
        let line = |row: i32| {
            let y = 0.1 * (f64::from(row) + 0.4 * rng.f64());
            let end = if rng.u8(..40) == 0 { 1.0 + 3.0 * rng.f64() } else { 5.0 };
            vec![[-1.0, y - tilt], [end, y + tilt * end + wobble * rng.f64()]]
        };
        let mut lines: Vec<Vec<Xy>> = (-50..50).map(line).collect();
        let frame = vec![[0.0, 0.0], [4.0, 0.0], [4.0, 4.0], [0.0, 4.0]];
        // The frame's own ring keeps the peak off its border.
        lines.extend((0..4).map(|side| vec![frame[side], frame[(side + 1) % 4]]));
        let in_pieces = |line: &Vec<Xy>| {
            let at = |step: u8| {
                [0, 1].map(|axis| {
                    line[0][axis] + (line[1][axis] - line[0][axis]) * f64::from(step) / 32.0
                })
            };
            (0..=32).map(at).collect()
        };
        let field = Drawing { polygons: vec![vec![frame]], lines: Vec::new() };
        let [short, long] = [lines.iter().map(in_pieces).collect(), lines].map(|lines| {
            let hatching = Drawing { polygons: Vec::new(), lines };
            measure(&field, &hatching, Shape::Filled, Algorithm::Auto).value()
        });
        assert!((long - short).abs() < ROUNDING, "{long} is not {short}");
    }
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

#[test]
fn every_shape_is_at_zero_from_itself() {
    for mut rng in seeds(300) {
        let point = if rng.bool() { on_lattice } else { anywhere };
        let a = Drawing::random(&mut rng, point);
        let mut reordered = a.clone();
        reordered.polygons.reverse();
        reordered.polygons.iter_mut().flatten().for_each(|ring| ring.reverse());
        assert_eq!(measure(&a, &reordered, Shape::Filled, Algorithm::Auto).value(), 0.0, "{a:?}");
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
                .map(|share| crate::reference::mix(corner, next, share)),
        );
    }
    let turn = rng.usize(..ring.len());
    ring.rotate_left(turn);
    if rng.bool() {
        ring.reverse();
    }
    Drawing { polygons: vec![vec![ring]], lines: Vec::new() }
        .map(|[u, v]| [x + wide * u, y + tall * v])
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
