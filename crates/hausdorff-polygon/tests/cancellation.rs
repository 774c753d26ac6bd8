//! A cancelled search fails, and leaves its figures fit for use.
//!
//! The large inputs take some 10¹⁰ steps, so a search that ignored the call would seem to hang.

use std::iter::repeat_n;
use std::thread;
use std::time::Duration;

use geo_types::{Geometry, GeometryCollection, Line, MultiPoint, Point, Rect};
use hausdorff_polygon::internal::value_up_to;
use hausdorff_polygon::{Algorithm, Error, ErrorKind, Figure, Progress, Query, Shape};

const LINES: u32 = 100_000;

/// Chords that all touch the unit circle, in no order. They cross each other everywhere, so the index is of
/// little help.
fn tangents() -> Figure {
    let mut rng = fastrand::Rng::with_seed(1);
    let tangent = |_| {
        let (y, x) = (std::f64::consts::TAU * rng.f64()).sin_cos();
        Line::new((x - 9.0 * y, y + 9.0 * x), (x + 9.0 * y, y - 9.0 * x))
    };
    let lines = GeometryCollection::from_iter((0..LINES).map(tangent));
    let figure = Figure::new(&lines, Shape::Filled).unwrap();
    figure.build_index();
    figure
}

/// Cancels `work` from another thread once `is_under_way`, and returns the fraction that it got done.
#[track_caller]
fn cancel<T: Send>(
    is_under_way: impl Fn(&Progress) -> bool,
    work: impl FnOnce(&Progress) -> Result<T, Error> + Send,
) -> f64 {
    let progress = Progress::new();
    let result = thread::scope(|scope| {
        let worker = scope.spawn(|| work(&progress));
        while !worker.is_finished() && !progress.is_cancelled() {
            thread::sleep(Duration::from_millis(50));
            if is_under_way(&progress) {
                progress.cancel();
            }
        }
        worker.join().unwrap()
    });
    assert_eq!(result.err().map(|error| error.kind()), Some(ErrorKind::Cancelled));
    progress.fraction()
}

fn query(progress: &Progress) -> Query {
    Query::new().progress(progress)
}

#[test]
fn every_call_fails_once_cancelled() {
    let square = |side| Figure::new(&Rect::new((0.0, 0.0), (side, side)), Shape::Filled).unwrap();
    let (large, small, progress) = (square(2.0), square(1.0), Progress::new());
    progress.cancel();
    for algorithm in [Algorithm::General, Algorithm::Convex] {
        let query = query(&progress).algorithm(algorithm);
        for (a, b) in [(&large, &small), (&large, &large)] {
            let errors = [
                query.distance(a, b).err(),
                query.directed_distance(a, b).err(),
                query.directed_within(a, b, 0.5).err(),
                query.per_point(a, b).err(),
                value_up_to(a, b, false, f64::INFINITY, &progress.uncounted()).err(),
            ];
            assert_eq!(errors.map(|error| Some(error?.kind())), [Some(ErrorKind::Cancelled); 5]);
        }
    }
}

#[test]
#[cfg_attr(target_family = "wasm", ignore = "needs threads")]
fn the_vertices_stop_midway_and_the_index_stays_whole() {
    let mut rng = fastrand::Rng::with_seed(2);
    let points: MultiPoint = (0..LINES).map(|_| Point::new(1.0 + 8.0 * rng.f64(), 0.0)).collect();
    let (a, b) = (Figure::new(&points, Shape::Filled).unwrap(), tangents());

    assert!(cancel(|_| true, |progress| query(progress).per_point(&a, &b)) < 0.5);
    assert!(cancel(|_| true, |progress| query(progress).directed_within(&a, &b, 0.1)) < 0.5);
    assert!(cancel(|_| true, |progress| query(progress).distance(&a, &b)) < 0.5);

    let point = Figure::new(&Point::new(0.123_456_7, 0.0), Shape::Filled).unwrap();
    let to = |b: &Figure| Query::new().directed_distance(&point, b).unwrap();
    assert_eq!(to(&b), to(&tangents()));
}

#[test]
#[cfg_attr(target_family = "wasm", ignore = "needs threads")]
fn the_envelope_along_one_segment_stops() {
    // Each gap between two posts has a peak, and the index cannot rule out the fences around them all.
    let end = f64::from(LINES);
    let fence = Rect::new((-end, -end), (2.0 * end, end)).to_polygon().exterior().clone();
    let mut posts = Vec::from_iter((0..=LINES).map(|x| Geometry::from(Point::new(x.into(), 0.0))));
    fastrand::Rng::with_seed(3).shuffle(&mut posts);
    let parts = posts.into_iter().chain(repeat_n(fence.into(), LINES as usize / 4));
    let a = Figure::new(&Line::new((0.0, 0.0), (end, 0.0)), Shape::Filled).unwrap();
    let b = Figure::new(&GeometryCollection(parts.collect()), Shape::Filled).unwrap();
    b.build_index();
    cancel(|_| true, |progress| query(progress).directed_distance(&a, &b));
    cancel(|_| true, |progress| value_up_to(&a, &b, true, f64::INFINITY, &progress.uncounted()));
}

#[test]
#[cfg_attr(target_family = "wasm", ignore = "needs threads")]
fn the_search_inside_a_polygon_stops() {
    // B holds the ring of A, so all the work is inside. A has too few vertices to report progress, so
    // whatever is reported counts pieces.
    let field = Rect::new((0.0, 0.0), (1.0, 1.0)).to_polygon();
    let furrow = |row| {
        let latitude = f64::from(row) / f64::from(LINES);
        Geometry::from(Line::new((0.0, latitude), (1.0, latitude)))
    };
    let lines = [field.exterior().clone().into()].into_iter().chain((1..LINES).map(furrow));
    let a = Figure::on_globe(&field, Shape::Filled).unwrap();
    let b = Figure::on_globe(&GeometryCollection(lines.collect()), Shape::Filled).unwrap();
    cancel(
        |progress| progress.fraction() > 0.0,
        |progress| query(progress).directed_distance(&a, &b),
    );
}
