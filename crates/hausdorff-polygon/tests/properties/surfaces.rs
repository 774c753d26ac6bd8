//! What holds in the plane and on the globe alike, against the reference.

use fastrand::Rng;
use hausdorff_polygon::{Algorithm, Shape};

use crate::crowded::{CROWDS, Crowd};
use crate::drawing::{Drawing, anywhere, blob, closed, like_rings, on_lattice, seeds, square};
use crate::reference::{check, measure};
use crate::surface::Surface;

/// Checks the pair that each seed makes, in the plane and somewhere on the globe. The reference must reach at
/// least this `share` of the distances on its own, or it would show little.
#[track_caller]
fn check_pairs(count: u64, share: f64, shape: Shape, make: impl Fn(&mut Rng) -> [Drawing; 2]) {
    let mut reached = Vec::new();
    for mut rng in seeds(count) {
        let [a, b] = make(&mut rng);
        for surface in [Surface::Plane, Surface::random_globe(&mut rng, false)] {
            reached.push(check(surface, &a, &b, shape));
        }
    }
    let found =
        reached.iter().filter(|&&is_reached| is_reached).count() as f64 / reached.len() as f64;
    assert!(found >= share, "the reference reached {found} of the distances");
}

fn either_way(rng: &mut Rng, [a, b]: [Drawing; 2]) -> [Drawing; 2] {
    if rng.bool() { [a, b] } else { [b, a] }
}

fn random_pair(rng: &mut Rng) -> [Drawing; 2] {
    let point = if rng.bool() { on_lattice } else { anywhere };
    [(); 2].map(|()| Drawing::random(rng, point))
}

#[test]
fn random_filled_shapes() {
    check_pairs(300, 0.95, Shape::Filled, random_pair);
}

#[test]
fn random_outlines() {
    check_pairs(300, 0.95, Shape::Outline, random_pair);
}

#[test]
fn shapes_on_opposite_halves_of_the_globe() {
    for mut rng in seeds(150) {
        let [a, b] = random_pair(&mut rng);
        let shape = if rng.u8(..4) == 0 { Shape::Outline } else { Shape::Filled };
        check(Surface::random_globe(&mut rng, true), &a, &b, shape);
    }
}

/// Just beyond a quarter turn, an edge has a ridge between its ends, and a vertex has the same sine as a line.
#[test]
fn ridges_beyond_a_quarter_turn() {
    let axes = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];
    let lines = [
        vec![[-1.776, 3.038], [-2.094, 4.563], [0.725, -1.587], [2.058, 3.237]],
        vec![
            [-0.589, 2.442],
            [2.457, 2.869],
            [-2.261, -1.534],
            [-0.633, 1.637],
            [1.715, 3.539],
            [4.660, -0.928],
            [-0.589, 2.442],
        ],
    ];
    for line in lines {
        let frame = square([0.0; 2], 4.0);
        let b = Drawing { polygons: Vec::new(), lines: vec![line, closed(&frame)] };
        let surface = Surface::Globe { scale: 2.0, axes, is_b_opposite: true };
        check(surface, &Drawing::of_rings([frame]), &b, Shape::Filled);
    }
}

/// The farthest points are all along an edge that A has many times, and that is shorter than the distance.
#[test]
fn piles_of_copies_inside_a_frame() {
    check_pairs(100, 0.9, Shape::Filled, |rng| {
        let mut a = Drawing::random(rng, on_lattice);
        a.polygons = vec![a.polygons; rng.usize(2..6)].concat();
        let frame = [[-9.0, -9.0], [30.0, -9.0], [30.0, 30.0], [-9.0, 30.0]];
        [a, Drawing { polygons: Vec::new(), lines: vec![closed(&frame)] }]
    });
}

#[test]
fn like_rings_with_a_bay() {
    check_pairs(40, 0.8, Shape::Filled, |rng| {
        let pair = like_rings(rng);
        either_way(rng, pair)
    });
}

#[test]
fn peaks_over_a_lake() {
    check_pairs(200, 0.95, Shape::Filled, |rng| {
        let (land, len) = (square([-2.0; 2], 4.0), rng.usize(3..12));
        let with_lake = Drawing {
            polygons: vec![vec![land.clone(), blob(rng, len, 1.8, 0.6)]],
            lines: Vec::new(),
        };
        [Drawing::of_rings([land]), with_lake]
    });
}

#[test]
fn peaks_inside_a_frame() {
    check_pairs(200, 0.9, Shape::Filled, |rng| {
        let (frame, [_, mut b]) = (square([0.0; 2], 4.0), random_pair(rng));
        b.lines.push(closed(&frame));
        [Drawing::of_rings([frame]), b]
    });
}

/// The peak is in a bay that B all but closes, by a ring that is too rough to be paired edge by edge.
#[test]
fn rough_rings_against_their_hulls() {
    check_pairs(40, 0.3, Shape::Filled, |rng| {
        let (len, sway) = (rng.usize(60..300), rng.f64());
        let rough = blob(rng, len, 3.0, 0.3)
            .into_iter()
            .map(|[x, y]| [x + 0.3 * sway * (4.0 * y).sin(), y]);
        let rough = Drawing::of_rings([rough.collect()]);
        let radius = 2.2 + 0.6 * rng.f64();
        [Drawing::of_rings([blob(rng, 4 * len, radius, 0.01)]), rough]
    });
}

#[test]
fn tiles_with_gaps_and_copies() {
    check_pairs(30, 0.9, Shape::Filled, |rng| {
        let corners = (0..64).map(|tile| [tile % 8, tile / 8].map(|along| f64::from(along) / 2.0));
        let copies = |corner| {
            let count = [1, 1, 1, 2, 3][rng.usize(..5)] * usize::from(rng.u8(..50) > 0);
            vec![square(corner, 0.5); count]
        };
        [Drawing::of_rings([square([0.0; 2], 4.0)]), Drawing::of_rings(corners.flat_map(copies))]
    });
}

#[test]
fn hatchings_with_short_lines() {
    check_pairs(20, 0.5, Shape::Filled, |rng| {
        let (tilt, wobble) = (rng.f64() * f64::from(rng.u8(..2)), 0.05 * f64::from(rng.u8(..2)));
        let line = |row: i32| {
            let y = 0.2 * (f64::from(row) + 0.4 * rng.f64());
            let end = if rng.u8(..20) == 0 { 1.0 + 3.0 * rng.f64() } else { 5.0 };
            vec![[-1.0, y - tilt], [end, y + tilt * end + wobble * rng.f64()]]
        };
        let mut lines: Vec<_> = (-25..25).map(line).collect();
        // The frame's own ring keeps the peak off its border.
        let frame = square([0.0; 2], 4.0);
        lines.push(closed(&frame));
        [Drawing::of_rings([frame]), Drawing { polygons: Vec::new(), lines }]
    });
}

fn drawings(crowd: Crowd) -> [Drawing; 2] {
    let parts = match crowd.are_filled {
        true => Drawing::of_rings(crowd.parts),
        false => Drawing { polygons: Vec::new(), lines: crowd.parts },
    };
    [Drawing::of_rings([crowd.region]), parts]
}

/// Each is tried whole, and with parts missing.
#[test]
fn the_crowded_benchmarks_at_small_sizes() {
    for (name, make) in CROWDS {
        let count = if name == "contours" { 4 } else { 40 };
        check_pairs(6, 0.5, Shape::Filled, |rng| {
            let mut crowd = make(count, rng);
            for _ in 0..rng.usize(..3) {
                crowd.parts.swap_remove(rng.usize(..crowd.parts.len()));
            }
            let is_reversed = rng.u8(..4) == 0;
            let [region, parts] = drawings(crowd);
            if is_reversed { [parts, region] } else { [region, parts] }
        });
    }
}

/// At these sizes the index has slabs and the search runs in parts. Turning the order of the parts around
/// changes every cut, and must not change the distance. Nor may the number of threads change the result at all.
#[test]
fn large_crowds_give_one_answer() {
    // WebAssembly has just the one thread.
    let one_thread = cfg!(not(target_family = "wasm"))
        .then(|| rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap());
    for (mut rng, (name, make)) in seeds(1).flat_map(|rng| CROWDS.map(|crowd| (rng.clone(), crowd)))
    {
        let count = match name {
            "contours" => 42,
            "triangulated" => 3000,
            _ => 300,
        };
        let mut crowd = make(count, &mut rng);
        crowd.parts.swap_remove(rng.usize(..count));
        let [a, b] = drawings(crowd);
        let mut mirrored = [&a, &b].map(|drawing| drawing.map(|[x, y]| [y, x]));
        mirrored[1].polygons.reverse();
        mirrored[1].lines.reverse();
        for surface in [Surface::Plane, Surface::random_globe(&mut rng, false)] {
            let distance = |pair| measure(surface, pair, Shape::Filled, Algorithm::Auto);
            let (found, other) = (distance([&a, &b]), distance(mirrored.each_ref()));
            assert!(
                (found.value() - other.value()).abs() < surface.rounding(),
                "{name} {found:?} {other:?}"
            );
            if let Some(pool) = &one_thread {
                assert_eq!(pool.install(|| distance([&a, &b])), found, "{name}");
            }
        }
    }
}

#[test]
fn every_shape_is_at_zero_from_itself() {
    for mut rng in seeds(300) {
        let [a, _] = random_pair(&mut rng);
        let mut reordered = a.clone();
        reordered.polygons.reverse();
        reordered.polygons.iter_mut().flatten().for_each(|ring| ring.reverse());
        for surface in [Surface::Plane, Surface::random_globe(&mut rng, false)] {
            let found = measure(surface, [&a, &reordered], Shape::Filled, Algorithm::Auto);
            assert_eq!(found.value(), 0.0, "{surface:?} {a:?}");
        }
    }
}
