//! A cancelled search fails, and leaves its figures fit for use.
//!
//! The large inputs take some 10¹⁰ steps, so a search that ignored the call would seem to hang.

use std::thread;
use std::time::Duration;

use geo_types::{Geometry, GeometryCollection, Line, MultiPoint, Point, Rect};
use hausdorff_polygon::internal::value_up_to;
use hausdorff_polygon::{Algorithm, Error, ErrorKind, Figure, Progress, Query, Shape};

const LINES: u32 = 100_000;

/// Diagonals across the unit square, in no order. Their boxes all overlap, so the index is of no help.
fn diagonals() -> Figure {
    let mut offsets: Vec<f64> = (0..LINES).map(|line| f64::from(line) / f64::from(LINES)).collect();
    fastrand::Rng::with_seed(1).shuffle(&mut offsets);
    let lines = offsets.into_iter().map(|x| Line::new((x - 9.0, -9.0), (x + 9.0, 9.0)));
    let figure = Figure::new(&GeometryCollection::from_iter(lines), Shape::Filled).unwrap();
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
fn the_vertices_stop_midway_and_the_index_stays_whole() {
    let mut rng = fastrand::Rng::with_seed(2);
    let points: MultiPoint = (0..LINES).map(|_| Point::new(0.9 * rng.f64(), 0.0)).collect();
    let (a, b) = (Figure::new(&points, Shape::Filled).unwrap(), diagonals());

    assert!(cancel(|_| true, |progress| query(progress).per_point(&a, &b)) < 0.5);
    assert!(cancel(|_| true, |progress| query(progress).directed_within(&a, &b, 1e-4)) < 0.5);
    assert!(cancel(|_| true, |progress| query(progress).distance(&a, &b)) < 0.5);

    let point = Figure::new(&Point::new(0.123_456_7, 0.0), Shape::Filled).unwrap();
    let to = |b: &Figure| Query::new().directed_distance(&point, b).unwrap();
    assert_eq!(to(&b), to(&diagonals()));
}

#[test]
fn the_envelope_along_one_segment_stops() {
    let a = Figure::new(&Line::new((0.0, 0.0), (0.9, 0.0)), Shape::Filled).unwrap();
    let b = diagonals();
    cancel(|_| true, |progress| query(progress).directed_distance(&a, &b));
    cancel(|_| true, |progress| value_up_to(&a, &b, true, f64::INFINITY, &progress.uncounted()));
}

#[test]
fn the_search_inside_a_polygon_stops() {
    // B holds the ring of A, so all the work is inside. A has too few vertices to report progress, so
    // whatever is reported counts cells.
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
