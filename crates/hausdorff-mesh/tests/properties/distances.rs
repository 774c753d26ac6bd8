use hausdorff_mesh::{DirectedDistance, Query};

use crate::reference::{Point, Triangle, bracket, minus, norm, to_soup, to_triangle};
use crate::seeds;
use crate::soups::{mesh, moved, pair};

/// The reference's normal of a sliver tilts by this over its length.
const SLACK: f64 = 2e-9;

/// No pair is wider.
const EXTENT: f64 = 10.0;

fn directed(a: &[Triangle], b: &[Triangle]) -> DirectedDistance {
    Query::new().directed_distance(&mesh(a), &mesh(b)).unwrap()
}

#[test]
fn bounds_are_tight_and_overlap_those_of_the_slow_solver() {
    let mut sharp = 0;
    for seed in seeds(270) {
        let [a, b] = pair(seed);
        let (found, [lower, upper]) = (directed(&a, &b), bracket(&a, &b));
        let is_inside = found.upper() >= lower - SLACK && found.lower() <= upper + SLACK;
        assert!(is_inside, "seed {seed}: {found:?} against {lower} to {upper}");
        let gap = found.upper() - found.lower();
        assert!(gap <= (1e-9 * found.lower()).max(1e-12 * EXTENT), "seed {seed}: {found:?}");
        sharp += usize::from(upper - lower < 1e-9);
    }
    assert!(3 * sharp > 2 * seeds(270).count(), "the solver was sharp on only {sharp}");
}

#[test]
fn the_witness_is_on_its_faces_and_attains_the_distance() {
    for seed in seeds(1800) {
        let [a, b] = pair(seed);
        let found = directed(&a, &b);
        let witness = found.witness();
        let [from, to] = [witness.from(), witness.to()].map(|end| Point::try_from(end).unwrap());
        let errors = [
            to_triangle(from, a[witness.from_face().unwrap()]),
            to_triangle(to, b[witness.to_face().unwrap()]),
            norm(minus(from, to)) - found.value(),
            to_soup(from, &b) - found.value(),
        ];
        assert!(errors.iter().all(|error| error.abs() <= SLACK), "seed {seed}: {errors:?}");
        for (index, soup, end) in [(witness.from_index(), &a, from), (witness.to_index(), &b, to)] {
            assert!(index.is_none_or(|index| soup.as_flattened()[index] == end), "seed {seed}");
        }
    }
}

#[test]
fn each_vertex_has_the_distance_to_its_nearest_triangle() {
    for seed in seeds(900) {
        let [a, b] = pair(seed);
        let each = Query::new().per_point(&mesh(&a), &mesh(&b)).unwrap();
        for (&vertex, distance) in a.as_flattened().iter().zip(&each) {
            assert!((to_soup(vertex, &b) - distance).abs() <= SLACK, "seed {seed}: {vertex:?}");
        }
        let discrete = Query::new().discrete(true).directed_distance(&mesh(&a), &mesh(&b)).unwrap();
        assert!(
            (discrete.value() - each.into_iter().fold(0.0, f64::max)).abs() < 1e-13,
            "seed {seed}"
        );
    }
}

#[test]
fn a_soup_is_at_zero_from_itself_in_any_order() {
    for seed in seeds(450) {
        let [a, _] = pair(seed);
        let reversed = Vec::from_iter(a.iter().rev().map(|&[p, q, r]| [q, p, r]));
        let found = directed(&a, &reversed);
        assert!(found.value() == 0.0 && found.upper() <= 1e-12 * EXTENT, "seed {seed}: {found:?}");
    }
}

#[test]
fn within_agrees_with_the_distance_to_the_last_bit() {
    for seed in seeds(450) {
        let [a, b] = pair(seed).map(|soup| mesh(&soup));
        let value = Query::new().directed_distance(&a, &b).unwrap().value();
        let near = [1e-3, 3e-9, 1e-12].into_iter().flat_map(|share| [1.0 - share, 1.0 + share]);
        for limit in
            near.map(|factor| value * factor).chain([value, value.next_down().max(0.0), 0.0, 99.0])
        {
            let is_within = Query::new().directed_within(&a, &b, limit).unwrap();
            assert_eq!(is_within, value <= limit, "seed {seed}: {value} against {limit}");
        }
    }
}

#[test]
fn epsilon_widens_the_bounds_around_the_truth() {
    let mut widened = 0;
    for seed in seeds(450) {
        let [a, b] = pair(seed);
        let truth = directed(&a, &b);
        let found = Query::new().epsilon(0.2).directed_distance(&mesh(&a), &mesh(&b)).unwrap();
        assert!(
            found.lower() <= truth.upper() + 1e-13 && truth.lower() <= found.upper() + 1e-13,
            "seed {seed}"
        );
        assert!(found.upper() <= (1.2 * found.lower()).max(found.lower() + 1e-11), "seed {seed}");
        widened += usize::from(found.lower() < 0.999 * truth.lower());
    }
    assert!(widened > 10);
}

#[test]
fn mirrors_scales_and_utm_offsets_change_nothing() {
    for seed in seeds(450) {
        // On this grid, adding the offset does not round.
        let on_grid = |x: f64| (x * 2_f64.powi(29)).round() / 2_f64.powi(29);
        let [a, b] = pair(seed).map(|soup| moved(&soup, |at| at.map(on_grid)));
        let expected = directed(&a, &b).value();
        let changes: [(&dyn Fn(Point) -> Point, f64); 4] = [
            (&|[x, y, z]| [z, -y, x], 1.0),
            (&|[x, y, z]| [x + 500_000.0, y + 5_400_000.0, z + 300.0], 1.0),
            (&|at| at.map(|x| x * 1e-290), 1e-290),
            (&|at| at.map(|x| x * 1e290), 1e290),
        ];
        for (change, scale) in changes {
            let found = directed(&moved(&a, change), &moved(&b, change)).value() / scale;
            assert!(
                (found - expected).abs() <= 1e-9 * expected + 1e-11,
                "seed {seed}: {found}, not {expected}"
            );
        }
    }
}

#[test]
#[cfg_attr(target_family = "wasm", ignore = "needs threads")]
fn the_result_is_the_same_at_any_thread_count() {
    let tile = |seed: u64, side: usize| {
        moved(&pair(9 * seed + 8)[side], |[x, y, z]| [x + 4.0 * seed as f64, y, z])
    };
    let many = |side| Vec::from_iter((0..60).flat_map(|seed| tile(seed, side)));
    let [a, b] = [0, 1].map(many);
    let on = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let (query, a, b) = (Query::new(), mesh(&a), mesh(&b));
        pool.install(|| {
            (
                query.distance(&a, &b),
                query.statistics(&a, &b),
                query.directed_percentile(&a, &b, 80.0),
            )
        })
    };
    assert!(a.len() > 1000);
    assert_eq!(on(5), on(1));
}
