//! Distances to edges and the bounds on them, held to samples along the edges.

use fastrand::Rng;
use hausdorff_geometry::globe::{OFF_SPHERE, Spherical, unit_vector};
use hausdorff_geometry::{Bounds, Edge, Linear, Space, Vector};

/// Points are near the unit cube or on the unit sphere, where a squared distance rounds by less than this.
const TOLERANCE: f64 = 1e-13;

const SAMPLES: u32 = 50;

fn samples<P: Space>([start, end]: Edge<P>) -> impl Iterator<Item = P> {
    let at = move |step| start + (end - start) * (f64::from(step) / f64::from(SAMPLES));
    (0..=SAMPLES).map(at).map(P::projected)
}

/// Points in a cluster of any size.
fn cluster<P: Space, const N: usize>(rng: &mut Rng) -> [P; N] {
    let (centre, size) = (P::from_fn(|_| rng.f64() - 0.5), 0.01f64.powf(rng.f64()));
    [(); N].map(|()| (centre + P::from_fn(|_| rng.f64() - 0.5) * size).projected())
}

fn check_distances<P: Space>() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..5000 {
        let (edge, [point]) = (cluster::<P, 2>(&mut rng), cluster::<P, 1>(&mut rng));
        let (distance_sq, foot) = (point.distance_sq_to(edge), point.foot_on(edge));
        assert!(((point - foot).norm_sq() - distance_sq).abs() < TOLERANCE);
        assert!(samples(edge).all(|at| (point - at).norm_sq() > distance_sq - TOLERANCE));

        // A point is on a shortest path if going by it is no longer.
        let length = |from: P, to: P| P::precise_length_of((to - from).norm_sq(), || [from, to]);
        let detour = length(edge[0], foot) + length(foot, edge[1]) - length(edge[0], edge[1]);
        assert!(detour.abs() < TOLERANCE, "{detour}");

        let expected = if P::IS_CURVED { length(point, foot).sin() } else { length(point, foot) };
        assert!((point.offset_from_vertex(foot).norm() - expected).abs() < TOLERANCE);
        if !edge.contains(&foot) {
            assert!((point.offset_from_line(edge).norm() - expected).abs() < 1e-10);
        }
    }
}

#[test]
fn the_foot_is_the_nearest_point_of_an_edge() {
    check_distances::<Vector<2>>();
    check_distances::<Vector<3>>();
    check_distances::<Spherical>();
}

#[test]
fn lattice_points_on_a_segment_are_at_exactly_zero() {
    for step in 0..=7 {
        let at = |step: u8| Vector([3.0, -5.0, 11.0]) * f64::from(step);
        assert_eq!(at(step).distance_sq_to([at(0), at(7)]), 0.0);
    }
}

#[test]
fn bounds_allow_for_the_bulge_of_the_sphere() {
    let (mut rng, mut bulges) = (Rng::with_seed(2), 0);
    for _ in 0..20_000 {
        let (edge, [u, v, w]) = (cluster::<Spherical, 2>(&mut rng), cluster(&mut rng));
        let to_edge = |point: Spherical| point.distance_sq_to(edge);
        let highest = |piece| samples(piece).map(to_edge).fold(0.0, f64::max) - TOLERANCE;
        let ends_sq = [to_edge(u).min(to_edge(v)), to_edge(u).max(to_edge(v))];
        assert!(highest([u, v]) <= Spherical::bound_along([u, v], edge, ends_sq));
        bulges += usize::from(highest([u, v]) > ends_sq[1] && ends_sq[1] < 1.5);

        let (median, corners) = ([(u + v).projected(), w], Bounds::of([u, v, w]));
        let (corners_sq, diameter_sq) = (ends_sq[1].max(to_edge(w)), corners.diagonal().norm_sq());
        assert!(highest(median) <= Spherical::bound_over_hull(corners_sq, diameter_sq));
        assert!(samples(median).all(|at| Spherical::padded(corners).distance_sq_to(at) == 0.0));
    }
    assert!(bulges > 20, "only {bulges} arcs were farther than their ends");
}

#[test]
fn unit_vectors_are_on_the_sphere_within_the_allowance() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..100_000 {
        let given = Spherical(unit_vector([360.0 * rng.f64() - 180.0, 180.0 * rng.f64() - 90.0]));
        for point in [given, (given * rng.f64()).projected()] {
            assert!((point.norm() - 1.0).abs() <= OFF_SPHERE, "{point:?}");
        }
    }
}
