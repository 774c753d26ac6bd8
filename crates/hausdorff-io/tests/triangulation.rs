//! Faces are cut into triangles that cover them exactly, by a check that knows only the even-odd rule.

use std::collections::HashSet;
use std::f64::consts::TAU;

use fastrand::Rng;
use hausdorff_io::{Content, Mesh, Reader};

type Flat = [f64; 2];

const UTM: [f64; 3] = [500_000.0, 5_400_000.0, 300.0];

/// The mesh of one face, and whether it got a warning.
fn cut(corners: &[[f64; 3]]) -> (Mesh, bool) {
    let mut text =
        String::from_iter(corners.iter().map(|[x, y, z]| format!("v {x:e} {y:e} {z:e}\n")));
    text.extend(["f".into()].into_iter().chain((1..=corners.len()).map(|at| format!(" {at}"))));
    let file = Reader::new().parse("a.obj", text.into()).unwrap();
    let has_warning = !file.warnings().is_empty();
    let Content::Mesh(mesh) = file.into_content() else { panic!("OBJ holds a mesh") };
    (mesh, has_warning)
}

fn turn([a, b, c]: [Flat; 3]) -> f64 {
    (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
}

fn edges(ring: &[Flat]) -> impl Iterator<Item = (Flat, Flat)> {
    ring.iter().copied().zip(ring.iter().copied().cycle().skip(1))
}

fn encloses(ring: &[Flat], at: Flat) -> bool {
    let crosses = |&(a, b): &(Flat, Flat)| {
        (a[1] > at[1]) != (b[1] > at[1]) && (turn([a, b, at]) > 0.0) == (b[1] > a[1])
    };
    edges(ring).filter(crosses).count() % 2 == 1
}

/// Puts `ring`, which lies within 10 of the origin, in a random plane, and looks at its triangles in the flat.
fn check(mut ring: Vec<Flat>, rng: &mut Rng) {
    let start = rng.usize(..ring.len());
    ring.rotate_left(start);
    if rng.bool() {
        ring.reverse();
    }
    let [(p, q), (r, s), (t, u)] = [(); 3].map(|()| (TAU * rng.f64()).sin_cos());
    let (offset, scale) =
        [([0.0; 3], 1.0), (UTM, 1.0), ([0.0; 3], 1e250), ([0.0; 3], 1e-250)][rng.usize(..4)];
    let place = |&[x, y]: &Flat| {
        let [x, y] = [q * x - p * y, p * x + q * y];
        let tilted = [u * x - t * s * y, t * x + u * s * y, r * y];
        [0, 1, 2].map(|axis| offset[axis] + scale * tilted[axis])
    };
    let (mesh, has_warning) = cut(&Vec::from_iter(ring.iter().map(place)));
    assert!(!has_warning && mesh.vertices().len() == ring.len(), "{ring:?}");
    let triangles =
        Vec::from_iter(mesh.triangles().iter().map(|own| own.map(|at| ring[at as usize])));
    let area: f64 = edges(&ring).map(|(a, b)| turn([[0.0; 2], a, b])).sum();
    let covered: f64 = triangles.iter().map(|&own| turn(own).abs()).sum();
    // At UTM offsets each corner moves by up to 1e-9.
    assert!((covered - area.abs()).abs() < 1e-6, "{covered} is not {area}: {ring:?}");
    for at in (0..100).map(|_| [(); 2].map(|()| 20.0 * rng.f64() - 10.0)) {
        let covers = triangles.iter().filter(|own| encloses(*own, at)).count();
        assert_eq!(covers, usize::from(encloses(&ring, at)), "{at:?} in {ring:?}");
    }
}

/// Random corners, whose edges are swapped until none cross.
fn untangled(count: usize, rng: &mut Rng) -> Vec<Flat> {
    let mut ring = Vec::from_iter((0..count).map(|_| [(); 2].map(|()| 20.0 * rng.f64() - 10.0)));
    let parts = |[a, b, c, d]: [Flat; 4]| turn([a, b, c]) * turn([a, b, d]) < 0.0;
    let pairs = || (0..count).flat_map(|i| (i + 2..count).map(move |j| (i, j)));
    while let Some((i, j)) = pairs().find(|&(i, j)| {
        let [a, b, c, d] = [i, i + 1, j, (j + 1) % count].map(|at| ring[at]);
        parts([a, b, c, d]) && parts([c, d, a, b])
    }) {
        ring[i + 1..=j].reverse();
    }
    ring
}

/// Columns of random heights on a lattice, with a corner at every step, so that many are in line.
fn skyline(rng: &mut Rng) -> Vec<Flat> {
    let (mut ring, width) = (Vec::new(), rng.i32(1..8));
    for side in [1, -1] {
        let mut height = 0;
        for x in -width..=width {
            let next = if x == width { 0 } else { rng.i32(1..6) };
            while height != next {
                ring.push([f64::from(side * x), f64::from(side * height)]);
                height += (next - height).signum();
            }
            ring.push([f64::from(side * x), f64::from(side * height)]);
        }
    }
    ring
}

#[test]
fn simple_polygons_in_tilted_planes_are_covered_exactly() {
    for mut rng in (0..1000).map(Rng::with_seed) {
        let mut ring = untangled(rng.usize(4..30), &mut rng);
        for _ in 0..rng.u8(..3) {
            let at = rng.usize(1..ring.len());
            let middle = [0, 1].map(|axis| (ring[at - 1][axis] + ring[at][axis]) / 2.0);
            ring.insert(at, if rng.bool() { middle } else { ring[at] });
        }
        check(ring, &mut rng);
    }
}

#[test]
fn corners_in_line_do_no_harm() {
    for mut rng in (0..3000).map(Rng::with_seed) {
        check(skyline(&mut rng), &mut rng);
    }
}

#[test]
fn corners_on_diagonals_do_no_harm() {
    // With the last two seeds, rounding misleads the first try at clipping ears.
    for mut rng in (0..2000).chain([44_405, 89_311]).map(Rng::with_seed) {
        let size = rng.i32(2..7);
        let corners = (0..rng.usize(4..40)).map(|_| [(); 2].map(|()| rng.i32(-size..=size).into()));
        let mut star: Vec<Flat> = corners.chain([[1.0, 1.0], [-1.0, 1.0], [0.0, -1.0]]).collect();
        let angle = |[x, y]: &Flat| (y - 0.0567).atan2(x - 0.1234);
        star.sort_by(|a, b| angle(a).total_cmp(&angle(b)));
        check(star, &mut rng);
    }
}

#[test]
fn a_hole_that_a_bridge_reaches_stays_open() {
    let outer = [[-9, -9], [9, -9], [9, 9], [-9, 9], [-9, -9]];
    let ring = [outer, [[-4, -4], [-4, 4], [4, 4], [4, -4], [-4, -4]]].concat();
    for mut rng in (0..500).map(Rng::with_seed) {
        check(ring.iter().map(|at| at.map(f64::from)).collect(), &mut rng);
    }
}

#[test]
fn a_face_may_have_thousands_of_corners() {
    let mut rng = Rng::with_seed(0);
    let corner = |step| {
        let ((y, x), radius) = ((TAU * f64::from(step) / 5000.0).sin_cos(), 3.0 + 7.0 * rng.f64());
        [radius * x, radius * y]
    };
    check((0..5000).map(corner).collect(), &mut rng);
}

#[test]
fn a_skew_quad_is_cut_from_its_first_corner_unless_that_leaves_it() {
    let convex = [[0.0, 0.0, 0.0], [1.0, 0.0, 1.0], [1.0, 1.0, 0.0], [0.0, 1.0, 1.0]];
    assert_eq!(cut(&convex).0.triangles(), [[0, 1, 2], [0, 2, 3]]);
    let dart = [[0.0, 0.0, 0.0], [2.0, 1.0, 0.25], [4.0, 0.0, 0.0], [2.0, 4.0, 0.0]];
    assert_eq!(cut(&dart).0.triangles(), [[1, 2, 3], [1, 3, 0]]);
}

#[test]
fn a_face_without_area_keeps_its_edges_and_gains_no_area() {
    let paths: [&[Flat]; 4] = [
        &[[1.0, 1.0]; 5],
        &[[0.0, 0.0], [6.0, 0.0], [1.0, 0.0], [-2.0, 0.0]],
        &[[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [1.0, 0.0]],
        &[[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 3.0], [1.0, 1.0], [1.0, 0.0]],
    ];
    for path in paths {
        let (mesh, has_warning) = cut(&Vec::from_iter(path.iter().map(|&[x, y]| [x, 7.0, y])));
        let triangles = mesh.triangles().iter().map(|own| own.map(|at| at as usize));
        assert!(!has_warning && triangles.clone().all(|own| turn(own.map(|at| path[at])) == 0.0));
        let sides =
            HashSet::<_>::from_iter(triangles.flat_map(|[a, b, c]| [(a, b), (b, c), (c, a)]));
        assert!((0..path.len()).all(|at| sides.contains(&(at, (at + 1) % path.len()))), "{path:?}");
    }
}

#[test]
fn a_face_that_crosses_itself_gets_a_warning() {
    assert!(cut(&[[0.0, 0.0, 0.0], [1.0, 1.0, 0.0], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0]]).1);
    let mut rng = Rng::with_seed(0);
    assert!(cut(&Vec::from_iter((0..3000).map(|_| [(); 3].map(|()| rng.f64())))).1);
}
