//! On a 32-bit target, a small input that would make too long a list is an error.

#![cfg(target_pointer_width = "32")]

use hausdorff::geo_types::Line;
use hausdorff::{Algorithm, ErrorKind, Lines, Mask, Mesh, Metric, Query, Result};

#[track_caller]
fn assert_limit<T>(outcome: Result<T>) {
    assert_eq!(outcome.err().map(|error| error.kind()), Some(ErrorKind::Limit));
}

#[test]
fn a_mask_may_have_too_many_cells_to_be_points() {
    let by = |algorithm| Query::new().algorithm(algorithm);
    let corner = Mask::from_numbers(&[1 << 14; 2], [0]).unwrap();
    let (rest, point) = (corner.inverted(), [[0.0, 0.0]]);
    for algorithm in [Algorithm::Auto, Algorithm::Greedy, Algorithm::Field] {
        assert_limit(by(algorithm).distance(&rest, &point));
    }
    assert_limit(by(Algorithm::Scaling).distance(&rest, &corner));
    assert_limit(by(Algorithm::Greedy).prepare(&rest));
    assert_limit(Query::new().metric(Metric::LonLat).distance(&point, &rest));
    assert_limit(Query::new().distance(&rest, &Line::new((0.0, 0.0), (1.0, 1.0))));
    assert_limit(Query::new().statistics(&rest, &corner));
    assert_limit(Query::new().per_point(&rest, &corner));
    assert_eq!(Query::new().directed_distance(&corner, &rest).unwrap().value(), 1.0);

    let volume = Mask::from_numbers(&[512; 3], []).unwrap().inverted();
    let corners = [[0.0; 3], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0]];
    assert_limit(Query::new().distance(&volume, &Mesh::new(&corners, &[[0, 1, 2]]).unwrap()));
    assert_limit(Query::new().distance(&volume, &Lines::new([&corners[..]])));
}

#[test]
fn a_frame_around_points_has_the_narrower_limit() {
    for end in [6e8, 5e9] {
        let error = Query::new().algorithm(Algorithm::Field).distance(&[[0.0]], &[[end]]);
        assert!(error.unwrap_err().message().contains("2²⁹ − 64 cells"));
    }
}

#[test]
fn a_matrix_may_be_too_large_to_address() {
    let layer = |len| Query::new().layer(&vec![[[0.0, 0.0]]; len]).unwrap();
    assert_limit(layer(1 << 14).matrix());
    // Its 2³² cells would wrap to none.
    let wide = layer(1 << 16);
    assert_limit(wide.block(&wide, false));
}
