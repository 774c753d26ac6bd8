//! How many bridges the stages keep, and how the work is watched and cancelled.

use std::thread;

use fastrand::Rng;
use hausdorff_scaling::{Cells, ErrorKind, Metric, Progress, Query, StageCounts, internal};

const STRICTLY_CONVEX: [Metric; 3] = [Metric::L2, Metric::Lp(1.5), Metric::Lp(3.0)];

fn stages(a: &[[i64; 2]], b: &[[i64; 2]], metric: Metric) -> Vec<StageCounts> {
    Query::new().metric(metric).stages(&Cells::new(a).unwrap(), &Cells::new(b).unwrap()).unwrap()
}

/// The edges and vertices of the graph of bridges at full resolution. No cell may repeat.
fn last_graph(a: &[[i64; 2]], b: &[[i64; 2]], metric: Metric) -> (usize, usize) {
    let last = *stages(a, b, metric).last().unwrap();
    assert_eq!((last.a_blocks(), last.b_blocks()), (a.len(), b.len()), "the stages ended early");
    (last.bridges(), last.a_heads() + last.b_heads())
}

fn board(side: i64) -> impl Iterator<Item = [i64; 2]> {
    (0..side * side).map(move |at| [at % side, at / side])
}

/// Belogay et al., Theorem 1: bridges of one minimal length form a planar bipartite graph.
#[test]
fn the_last_bridges_obey_the_papers_bound() {
    for mut rng in (0..60).map(Rng::with_seed) {
        let share = 0.05 + 0.9 * rng.f64();
        let (a, b): (Vec<_>, Vec<_>) = board(20).partition(|_| rng.f64() < share);
        let (edges, vertices) = last_graph(&a, &b, STRICTLY_CONVEX[rng.usize(..3)]);
        assert!(edges <= 2 * vertices - 3, "{edges} bridges between {vertices} cells");
    }
}

#[test]
fn a_chessboard_shows_the_bound_to_be_sharp() {
    let (white, black): (Vec<_>, Vec<_>) = board(32).partition(|[x, y]| (x + y) % 2 == 0);
    for metric in STRICTLY_CONVEX {
        assert_eq!(last_graph(&white, &black, metric), (2 * 32 * 31, 32 * 32));
    }
}

#[test]
fn parallel_lines_break_the_bound_under_linf() {
    let [a, b] = [0, 40].map(|y| (0..40).map(|x| [x, y]).collect::<Vec<_>>());
    assert_eq!(last_graph(&a, &b, Metric::L2), (40, 80));
    assert_eq!(last_graph(&a, &b, Metric::LInf), (40 * 40, 80));
}

#[test]
fn the_papers_curves_keep_linearly_many_bridges_at_every_stage() {
    for zoom in [1, 4, 16] {
        let [cosine, circle] = internal::curves(zoom);
        let stages = stages(&cosine, &circle, Metric::L2);
        assert_eq!(stages.len() as u32, 8 + zoom.ilog2());
        let last = stages[stages.len() - 1];
        let most = stages.iter().map(StageCounts::bridges).max().unwrap();
        assert!(most <= 2 * (last.a_blocks() + last.b_blocks()), "{most} bridges at zoom {zoom}");
    }
}

fn random_cells<const D: usize>(len: usize, seed: u64) -> Cells {
    let mut rng = Rng::with_seed(seed);
    Cells::new(&(0..len).map(|_| [(); D].map(|()| rng.u8(..))).collect::<Vec<_>>()).unwrap()
}

#[test]
fn progress_ends_at_one_and_a_cancelled_query_fails() {
    // The second pair outgrows the budget, and goes cell by cell.
    for [a, b] in
        [random_cells::<2>, random_cells::<12>].map(|cells| [cells(400, 0), cells(400, 1)])
    {
        let progress = Progress::new();
        let query = Query::new().progress(&progress);
        assert_eq!(query.distance(&a, &b), Query::new().distance(&a, &b));
        assert_eq!(progress.fraction(), 1.0);
        progress.cancel();
        assert_eq!(query.distance(&a, &b).unwrap_err().kind(), ErrorKind::Cancelled);
        assert_eq!(query.directed_distance(&a, &b).unwrap_err().kind(), ErrorKind::Cancelled);
        assert_eq!(query.stages(&a, &b).unwrap_err().kind(), ErrorKind::Cancelled);
    }
}

/// In 32 dimensions the root has a child for each cell, so the whole search would take billions of distances.
#[test]
#[cfg_attr(target_family = "wasm", ignore = "needs threads")]
fn another_thread_cancels_a_long_search() {
    let [a, b] = [0, 1].map(|seed| random_cells::<32>(50_000, seed));
    let progress = Progress::new();
    let query = Query::new().progress(&progress);
    thread::scope(|scope| {
        let search = scope.spawn(|| query.directed_distance(&a, &b));
        while progress.fraction() == 0.0 && !search.is_finished() {
            thread::yield_now();
        }
        progress.cancel();
        assert_eq!(search.join().unwrap().unwrap_err().kind(), ErrorKind::Cancelled);
    });
    assert!(progress.fraction() < 0.5);
}
