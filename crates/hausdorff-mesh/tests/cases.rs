//! Shapes whose answers can be derived, bad input, and large shapes that would stall a plainer search.

use std::f64::consts::TAU;

use hausdorff_mesh::{ErrorKind, Lines, Mesh, Progress, Query, Weighting, distance};

type Point = [f64; 3];

const SQUARE: [Point; 4] = [[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [1.0, 1.0, 0.0], [0.0, 1.0, 0.0]];

/// The surface `at(u, v)` over the unit square.
fn grid([columns, rows]: [usize; 2], at: impl Fn(f64, f64) -> Point) -> Mesh {
    let vertex = |index: usize| {
        at((index / (rows + 1)) as f64 / columns as f64, (index % (rows + 1)) as f64 / rows as f64)
    };
    let cell = |cell: usize| {
        let (low, high) = (cell + cell / rows, cell + cell / rows + rows + 1);
        [[low, high, high + 1], [low, high + 1, low + 1]]
    };
    let vertices = Vec::from_iter((0..(columns + 1) * (rows + 1)).map(vertex));
    Mesh::new(&vertices, &Vec::from_iter((0..columns * rows).flat_map(cell))).unwrap()
}

fn tilted([x, y, z]: Point) -> Point {
    [(2.0 * x - y + 2.0 * z) / 3.0, (2.0 * x + 2.0 * y - z) / 3.0, (2.0 * y + 2.0 * z - x) / 3.0]
}

#[track_caller]
fn check(a: &Mesh, b: &Mesh, truth: f64) {
    let (found, slack) = (distance(a, b), 1e-14 * truth.max(1.0));
    assert!(
        found.lower() - slack <= truth && truth <= found.upper() + slack,
        "{found:?}, not {truth}"
    );
    assert!(found.upper() - found.lower() <= (1e-9 * truth).max(1e-11), "{found:?}");
}

#[test]
fn a_skew_quad_differs_from_its_other_triangulation() {
    let corners = [[0.0, 0.0, 0.0], [1.0, 0.0, 1.0], [1.0, 1.0, 0.0], [0.0, 1.0, 1.0]];
    let [a, b] = [[[0, 1, 2], [0, 2, 3]], [[0, 1, 3], [1, 2, 3]]]
        .map(|own| Mesh::new(&corners, &own).unwrap());
    check(&a, &b, 3_f64.sqrt().recip());
}

#[test]
fn sheets_that_are_triangulated_differently_do_not_stall() {
    for height in [0.0, 1e-6, 0.25] {
        check(
            &grid([31, 47], |u, v| tilted([u, v, 0.0])),
            &grid([53, 20], |u, v| tilted([v, u, height])),
            height,
        );
    }
    check(
        &grid([60, 1], |u, v| tilted([u, v, 0.0])),
        &grid([1, 70], |u, v| tilted([u, v, 0.0])),
        0.0,
    );
}

#[test]
fn slanted_slivers_are_told_apart() {
    let tube = |turn: f64| {
        grid([4000, 1], |u, v| {
            tilted([(TAU * (u + turn)).cos(), (TAU * (u + turn)).sin(), 9.0 * v])
        })
    };
    // Each edge of one is over the middle of a face of the other.
    check(&tube(0.0), &tube(0.5 / 4000.0), 1.0 - (TAU / 8000.0).cos());
}

#[test]
fn many_copies_of_a_face_cost_no_more_than_as_many_faces() {
    let raised = SQUARE.map(|[x, y, _]| [x, y, 2.0]);
    let a = Mesh::new(&SQUARE, &[[0, 1, 2], [0, 2, 3], [2, 1, 0]].repeat(10_000)).unwrap();
    check(&a, &Mesh::new(&raised, &[[0, 1, 3], [1, 2, 3], [2, 3, 1]].repeat(10_000)).unwrap(), 2.0);
}

#[test]
fn a_sheet_is_farthest_from_a_lattice_between_its_points() {
    let lattice = Mesh::of_points(grid([40, 40], |u, v| [u, v, 0.0]).vertices()).unwrap();
    check(&grid([1, 1], |u, v| [u, v, 0.0]), &lattice, 0.5_f64.sqrt() / 40.0);
}

#[test]
fn lines_keep_their_indices_and_have_no_faces() {
    let rim = Lines::new([[SQUARE[0], SQUARE[1], SQUARE[2], SQUARE[3], SQUARE[0]]]);
    let floor = grid([1, 1], |u, v| [u, v, 0.0]);
    check(&floor, &Mesh::of_lines(&rim).unwrap(), 0.5);

    let posts = Mesh::new(&[[0.0, 0.0, 0.0], [8.0, 0.0, 0.0]], &[[0, 0, 0], [1, 1, 1]]).unwrap();
    let wire = Lines::new([[[0.0, 0.0, 1.0], [0.0, 0.0, 3.0], [8.0, 0.0, 3.0]]]);
    let found = Query::new().directed_distance(&Mesh::of_lines(&wire).unwrap(), &posts).unwrap();
    let witness = found.witness();
    assert_eq!((found.value(), witness.from()), (5.0, &[4.0, 0.0, 3.0][..]));
    assert_eq!((witness.from_index(), witness.from_face()), (Some(1), None));
}

#[test]
fn unused_vertices_do_not_count_and_keep_the_others_indices() {
    let vertices = [[9.0, 9.0, 9.0], [0.0, 0.0, 1.0], [1.0, 0.0, 1.0], [1.0, 1.0, 2.0]];
    let found =
        distance(&Mesh::new(&vertices, &[[1, 2, 3]]).unwrap(), &grid([1, 1], |u, v| [u, v, 0.0]));
    assert_eq!((found.a_to_b().value(), found.a_to_b().witness().from_index()), (2.0, Some(3)));
}

#[test]
fn inputs_of_very_different_sizes_share_a_frame() {
    let speck = grid([1, 1], |u, v| [u * 1e-200, v * 1e-200, 0.0]);
    let far = Mesh::of_points(&[[0.0, 3e100, 4e100]]).unwrap();
    check(&speck, &far, 5e100);
}

#[test]
fn a_no_data_point_leaves_the_others_their_digits() {
    let lattice = grid([200, 200], |u, v| [u, v, 0.0]);
    let scan = Mesh::of_points(&[lattice.vertices(), &[[0.5, 0.5, -3.4e38]]].concat()).unwrap();
    let found = distance(&grid([1, 1], |u, v| [u, v, 0.0]), &scan);
    assert!((found.a_to_b().value() * 200.0 - 0.5_f64.sqrt()).abs() < 1e-9, "{found:?}");
    assert_eq!(found.b_to_a().value(), 3.4e38);
}

#[test]
fn bad_input_names_its_place() {
    let message = |vertices: &[Point], triangles: &[[i32; 3]]| {
        Mesh::new(vertices, triangles).unwrap_err().to_string()
    };
    let with = |z: f64| [SQUARE[0], SQUARE[1], SQUARE[2], [0.0, 1.0, z]];
    assert_eq!(message(&SQUARE, &[]), "the mesh has no faces, so it has no distance");
    assert_eq!(
        message(&SQUARE, &[[0, 1, 2], [0, 4, 1]]),
        "face 1: the index 4 is out of range, as there are 4 vertices"
    );
    assert!(message(&SQUARE, &[[0, 1, -1]]).starts_with("face 0: the index -1 is"));
    assert_eq!(message(&with(f64::NAN), &[[0, 1, 3]]), "vertex 3: coordinate NaN is not finite");
    assert!(message(&with(-3.4e38), &[[0, 1, 2], [0, 2, 3]]).ends_with("is it a no-data value?"));
}

#[test]
#[cfg_attr(target_family = "wasm", ignore = "needs threads")]
fn cancelled_work_is_an_error() {
    let [a, b] =
        [[400, 1], [1, 400]].map(|cells| grid(cells, |u, v| tilted([u, v, (3.0 * u).sin() * v])));
    let progress = Progress::new();
    let query = Query::new().progress(&progress);
    let outcome = std::thread::scope(|scope| {
        let work =
            scope.spawn(|| std::iter::repeat_with(|| query.distance(&a, &b)).find_map(Result::err));
        while progress.fraction() == 0.0 {
            std::thread::yield_now();
        }
        progress.cancel();
        work.join().unwrap()
    });
    let others = [
        query.per_point(&a, &b).err(),
        query.directed_within(&a, &b, 9.0).err(),
        query.statistics(&a, &b).err(),
    ];
    for error in others.into_iter().chain([outcome]) {
        assert_eq!(error.map(|error| error.kind()), Some(ErrorKind::Cancelled));
    }
}

#[test]
fn a_rare_bump_sets_the_high_percentiles() {
    // The floor lacks a square of side 0.02, so that (0.02 - 2d)² of the sheet is farther than d.
    let ring = |u: f64, v: f64| {
        let [x, y, _] = SQUARE[(u * 4.0) as usize % 4];
        let half = 0.01 + 0.49 * v;
        [0.5 + (2.0 * x - 1.0) * half, 0.5 + (2.0 * y - 1.0) * half, 0.0]
    };
    let (sheet, floor) = (grid([1, 1], |u, v| [u, v, 0.0]), grid([4, 1], ring));
    for (percent, truth) in
        [(0.0, 0.0), (99.0, 0.0), (99.99, 0.005), (99.9999, 0.0095), (100.0, 0.01)]
    {
        let found = Query::new().directed_percentile(&sheet, &floor, percent).unwrap().unwrap();
        assert!(
            (found.value() - truth).abs() <= 1e-5 && found.upper() - found.lower() <= 1e-5,
            "{percent}: {found:?}"
        );
    }
    let found = Query::new().statistics(&sheet, &floor).unwrap().unwrap();
    assert_eq!((found.median(), found.weighting()), (0.0, Weighting::Area));
    assert!((found.rms() - 0.02 * 0.01 / 6_f64.sqrt()).abs() <= 1e-5, "{found:?}");
}

#[test]
fn the_bounds_of_a_weighted_percentile_hold_the_truth() {
    // The ramp's height is spread evenly from 0 to 1.
    let floor = grid([3, 2], |u, v| [u, v, 0.0]);
    for step in 1..100 {
        let ramp = grid([1 + step % 7, 1 + step % 5], |u, v| [u, v, v]);
        let found = Query::new().directed_percentile(&ramp, &floor, step as f64).unwrap().unwrap();
        let truth = step as f64 / 100.0;
        assert!((found.lower()..=found.upper()).contains(&truth), "{truth}: {found:?}");
        assert!(found.upper() - found.lower() <= 1e-3_f64.min(6e-3 * truth), "{truth}: {found:?}");
    }
}
