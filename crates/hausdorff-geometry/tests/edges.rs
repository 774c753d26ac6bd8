//! Distances to edges and the bounds on them, held to samples along the edges.

use fastrand::Rng;
use hausdorff_geometry::globe::{OFF_SPHERE, Spherical, central_angle, unit_vector};
use hausdorff_geometry::{Bounds, Edge, Linear, Space, Vector};

/// Points are near the unit cube or on the unit sphere, where a length rounds by less than this.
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
        let length = |from: P, to: P| from.length_to(to);
        let nearest = P::length_of(distance_sq);
        assert!((length(point, foot) - nearest).abs() < TOLERANCE);
        assert!(samples(edge).all(|at| length(point, at) > nearest - TOLERANCE));
        assert!((P::length_of(P::distance_sq_of(nearest)) - nearest).abs() < TOLERANCE);
        assert!(point.distance_sq_to_box(P::padded(Bounds::of(edge))) <= distance_sq);

        // A point is on a shortest path if going by it is no longer.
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
fn the_foot_of_a_pole_stays_on_the_edge() {
    let mut rng = Rng::with_seed(5);
    for _ in 0..20_000 {
        let edge = cluster::<Spherical, 2>(&mut rng);
        let nudge =
            Spherical::from_fn(|_| rng.f64() - 0.5) * 1e-16f64.powf(0.75 + 0.25 * rng.f64());
        let foot = (Spherical::normal(edge).unit() + nudge).projected().foot_on(edge);
        assert!(foot.distance_sq_to(edge).sqrt() < TOLERANCE, "{foot:?} {edge:?}");
    }
}

#[test]
fn lattice_points_on_a_segment_are_at_exactly_zero() {
    for step in 0..=7 {
        let at = |step: u8| Vector([3.0, -5.0, 11.0]) * f64::from(step);
        assert_eq!(at(step).distance_sq_to([at(0), at(7)]), 0.0);
    }
}

#[test]
fn angles_keep_their_digits_up_to_the_antipode() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..5000 {
        let [point, other] = cluster::<Spherical, 2>(&mut rng);
        let near = (point + (other - point) * 1e-12f64.powf(rng.f64())).projected();
        for to in [near, near * -1.0] {
            assert!((point.length_to(to) - central_angle(point.0, to.0)).abs() < 1e-15);
            let farther = Spherical::farther_by(point.distance_sq_to([to; 2]), 1e-14);
            let expected = (point.length_to(to) + 1e-14).min(std::f64::consts::PI);
            assert!((Spherical::length_of(farther) - expected).abs() < 5e-15);
        }
    }
}

#[test]
fn a_far_end_takes_no_digits_from_the_near_one() {
    let (near, point) = (Vector([1.0, 1.0]), Vector([-2.0, 0.0]));
    for edge in [[near, Vector([-3e38, -3e38])], [Vector([-3e38, -3e38]), near]] {
        assert!((point.distance_sq_to(edge) - 2.0).abs() < TOLERANCE);
        assert!((point.foot_on(edge) - Vector([-1.0, -1.0])).norm() < TOLERANCE);
    }
}

#[test]
fn summits_and_bounds_allow_for_the_bulge_of_the_sphere() {
    let (mut rng, mut summits) = (Rng::with_seed(2), 0);
    for _ in 0..20_000 {
        let ([start, end], [u, v, w]) = (cluster::<Spherical, 2>(&mut rng), cluster(&mut rng));
        let edge = [start, if rng.u8(..5) == 0 { start } else { end }];
        let to_edge = |point: Spherical| point.distance_sq_to(edge);
        let highest = |piece| samples(piece).map(to_edge).fold(0.0, f64::max) * (1.0 - 1e-12);
        let ends_sq = [to_edge(u), to_edge(v)];
        let higher_sq = ends_sq[0].max(ends_sq[1]);
        let summit = Spherical::summit_above([u, v], edge, ends_sq, higher_sq);
        assert!(highest([u, v]) <= summit.map_or(higher_sq, |(_, distance_sq)| distance_sq));
        if let Some((point, distance_sq)) = summit {
            assert!(
                point.distance_sq_to([u, v]).sqrt() < TOLERANCE && to_edge(point) == distance_sq
            );
            summits += 1;
        }

        let (median, corners) = ([(u + v).projected(), w], Bounds::of([u, v, w]));
        let (corners_sq, diameter_sq) = (higher_sq.max(to_edge(w)), corners.diagonal().norm_sq());
        assert!(highest(median) <= Spherical::bound_over_hull(corners_sq, diameter_sq));
        assert!(samples(median).all(|at| Spherical::padded(corners).distance_sq_to(at) == 0.0));
    }
    assert!(summits > 200, "only {summits} arcs were farther than their ends");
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
