//! Cancelled work fails, whichever route it takes, and leaves what was prepared whole.

use std::thread;

use fastrand::Rng;
use hausdorff::geo_types::Rect;
use hausdorff::{Algorithm, ErrorKind, Input, Mask, Progress, Query, Result};

#[track_caller]
fn assert_cancelled<T>(outcome: Result<T>) {
    assert_eq!(outcome.err().map(|error| error.kind()), Some(ErrorKind::Cancelled));
}

#[test]
fn every_question_fails_once_it_is_cancelled() {
    let (mask, square) =
        (Mask::new(&[2, 1], [true, false]).unwrap(), Rect::new((0.0, 0.0), (1.0, 1.0)));
    let inputs: [&dyn Input; 3] = [&[[0.0, 0.0], [3.0, 4.0]], &mask, &square];
    for input in inputs {
        let progress = Progress::new();
        let query = Query::new().progress(&progress);
        let layer = query.layer_of([input, input]).unwrap();
        progress.cancel();
        assert_cancelled(query.distance(input, input));
        assert_cancelled(query.directed_distance(input, input));
        assert_cancelled(query.within(input, input, 1.0));
        assert_cancelled(query.per_point(input, input));
        assert_cancelled(query.prepare(input));
        assert_cancelled(query.layer_of([input]));
        assert_cancelled(query.pairs_of([(0, input)], [(0, input)]));
        assert_cancelled(layer.matrix());
        assert_cancelled(layer.nearest(&square, 1));
        assert_cancelled(layer.nearest_each([input], 1));
        assert_eq!(layer.progress(&Progress::new()).matrix().unwrap().as_slice(), [0.0; 4]);
    }
}

/// Cancels `work` from another thread, once it has reported that it is under way.
fn interrupted<T>(work: impl FnOnce(Query) -> Result<T>) -> Result<T> {
    let progress = Progress::new();
    thread::scope(|scope| {
        scope.spawn(|| {
            while progress.fraction() == 0.0 && !progress.is_cancelled() {
                thread::yield_now();
            }
            progress.cancel();
        });
        let outcome = work(Query::new().progress(&progress));
        progress.cancel();
        outcome
    })
}

#[test]
#[cfg_attr(target_family = "wasm", ignore = "needs threads")]
fn work_under_way_stops_and_spoils_nothing() {
    let mut rng = Rng::with_seed(0);
    let cloud = Vec::from_iter((0..300_000).map(|_| [rng.f64(), rng.f64()]));
    let model = Query::new().prepare(&cloud).unwrap();
    assert_cancelled(interrupted(|query| {
        query.algorithm(Algorithm::Direct).distance(&cloud, &model)
    }));
    assert_cancelled(interrupted(|query| {
        query.algorithm(Algorithm::Greedy).distance(&model, &model)
    }));
    assert_cancelled(interrupted(|query| query.layer(cloud.chunks(100))?.matrix()));
    assert_eq!(Query::new().distance(&cloud, &model).unwrap().value(), 0.0);
}
