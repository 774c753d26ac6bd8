//! A frame rounds nothing, at any offset and scale.

use fastrand::Rng;
use hausdorff_geometry::{Bounds, FRAME_SIZE, Frame, Linear, Vector};

#[test]
fn points_and_their_differences_keep_every_bit() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..20_000 {
        let size = 10f64.powi(rng.i32(-230..250));
        // Offsets near the size try both sides of the factor of two.
        let offset = Vector::<3>::from_fn(|_| {
            size * (rng.f64() - 0.5) * [0.0, 4.0, 8.0, 1e9][rng.usize(..4)]
        });
        let points = [(); 4].map(|()| offset + Vector::from_fn(|_| size * rng.f64()));
        let frame = Frame::around(Bounds::of(points));
        let placed = points.map(|point| frame.place(point));
        assert_eq!(placed.map(|point| frame.restore(point)), points);
        let difference = Vector((placed[0] - placed[1]).0.map(|length| frame.distance_of(length)));
        assert_eq!(difference, points[0] - points[1]);

        let bounds = Bounds::of(placed);
        assert!((1.0..2.0).contains(&(bounds.magnitude() / FRAME_SIZE)));
        assert!(
            bounds.diagonal().largest() >= FRAME_SIZE / 2.0,
            "the offset is still there: {points:?}"
        );
    }
}

#[test]
fn a_single_point_goes_to_the_origin() {
    for point in [Vector([0.0, 0.0]), Vector([-3e300, 5e-320])] {
        let frame = Frame::around(Bounds::of([point]));
        assert_eq!(frame.place(point), Vector([0.0, 0.0]));
        assert_eq!(frame.restore(Vector([0.0, 0.0])), point);
    }
}
