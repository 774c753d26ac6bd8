//! The three stages in 3-D space, held to dense sampling. The plane and the globe are tested through the API.

use fastrand::Rng;
use hausdorff_core::Progress;
use hausdorff_geometry::{Linear, Vector};

use crate::chains::{Chain, Chains};
use crate::search::{DirectedSearch, Place};
use crate::view::View;

type Point = Vector<3>;

const TOLERANCE: f64 = 1e-12;

fn chains(lines: &[Vec<Point>]) -> Chains<Point> {
    let (mut next, mut chains) = (Vec::new(), Vec::new());
    for line in lines {
        let (start, end) = (next.len() as u32, (next.len() + line.len()) as u32);
        next.extend((start + 1..end).chain([end - 1]));
        chains.push(Chain { start, end, polygon: None });
    }
    Chains::new(lines.concat(), next, chains, true)
}

/// The directed distance, with the point that attains it and its place, unless it is 0.
fn farthest(a: &[Vec<Point>], b: &[Vec<Point>]) -> Option<(f64, Point, Place)> {
    let (a, b, progress) = (chains(a), chains(b), Progress::unwatched());
    let [a, b] = View::pair(&a, &b);
    let mut search = DirectedSearch::new(a, b, &progress);
    super::seed(&mut search);
    super::search(&mut search);
    let peak = search.peak?;
    Some((search.distance()?, a.frame.restore(peak.point), peak.place))
}

fn segments(lines: &[Vec<Point>]) -> impl Iterator<Item = [Point; 2]> {
    let to_next = |line: &[Point], at: usize| [line[at], line[(at + 1).min(line.len() - 1)]];
    lines.iter().flat_map(move |line| (0..line.len()).map(move |at| to_next(line, at)))
}

fn distance_to(lines: &[Vec<Point>], point: Point) -> f64 {
    let to_segment = |[p, q]: [Point; 2]| {
        let along = if p == q { 0.0 } else { (point - p).dot(q - p) / (q - p).norm_sq() };
        (p + (q - p) * along.clamp(0.0, 1.0) - point).norm()
    };
    segments(lines).map(to_segment).fold(f64::INFINITY, f64::min)
}

/// The greatest distance among samples of A, with each segment's local maxima refined by golden section.
fn sampled(a: &[Vec<Point>], b: &[Vec<Point>]) -> f64 {
    const STEPS: usize = 64;
    let mut best: f64 = 0.0;
    for [p, q] in segments(a) {
        let at = |step: f64| distance_to(b, p + (q - p) * (step / STEPS as f64));
        let samples: Vec<f64> = (0..=STEPS).map(|step| at(step as f64)).collect();
        for (step, &sample) in samples.iter().enumerate() {
            let (before, after) = (step.saturating_sub(1), STEPS.min(step + 1));
            let is_local_maximum = sample >= samples[before].max(samples[after]);
            let may_be_best = sample + (q - p).norm() / STEPS as f64 > best;
            if is_local_maximum && may_be_best {
                let (mut low, mut high) = (before as f64, after as f64);
                for _ in 0..70 {
                    let [left, right] =
                        [0.382, 0.618].map(|fraction| low + (high - low) * fraction);
                    if at(left) < at(right) { low = left } else { high = right }
                }
                best = best.max(sample).max(at(low));
            }
        }
    }
    best
}

/// A few lines and points: anywhere, on a lattice where much is parallel or tied, or along one long track.
fn random_pair(rng: &mut Rng) -> [Vec<Vec<Point>>; 2] {
    let point: fn(&mut Rng) -> Point = match rng.u8(..3) {
        0 => |rng| Vector::from_fn(|_| 4.0 * rng.f64()),
        1 => |rng| Vector::from_fn(|_| f64::from(rng.u8(..3))),
        _ => {
            let mut at = Vector([0.0; 3]);
            let step = |_| {
                at = at + Vector::from_fn(|_| 0.3 * (rng.f64() - 0.4));
                at
            };
            let track: Vec<Point> = (0..100).map(step).collect();
            let simplified = track.iter().copied().step_by(rng.usize(3..25)).collect();
            let (before, after) = track.split_at(rng.usize(1..99));
            return [vec![simplified], vec![before.to_vec(), after.to_vec()]];
        }
    };
    let line = |rng: &mut Rng| (0..rng.usize(1..8)).map(|_| point(rng)).collect();
    [(); 2].map(|()| (0..rng.usize(1..4)).map(|_| line(rng)).collect())
}

#[test]
fn lines_in_space_match_refined_samples() {
    let mut between_vertices = 0;
    for seed in 0..300 {
        let [first, second] = random_pair(&mut Rng::with_seed(seed));
        for (a, b) in [(&first, &second), (&second, &first)] {
            let (found, point, place) = farthest(a, b).unwrap_or((0.0, a[0][0], Place::Vertex(0)));
            let expected = sampled(a, b);
            assert!((found - expected).abs() < TOLERANCE, "{seed}: {found} is not {expected}");
            assert!(distance_to(a, point) < TOLERANCE, "{seed}");
            assert!((distance_to(b, point) - found).abs() < TOLERANCE, "{seed}");
            between_vertices += usize::from(matches!(place, Place::Edge(_)));
        }
    }
    assert!(between_vertices > 100, "only {between_vertices} peaks came from stage 3");
}

#[test]
fn the_peak_between_two_skew_lines_is_equally_far_from_both() {
    // From (x, 0, 0) the squared distances are x² + 9 and (8 - x)² + 25, which cross at x = 5.
    let a = [vec![Vector([0.0, 0.0, 0.0]), Vector([8.0, 0.0, 0.0])]];
    let b = [
        vec![Vector([0.0, -9.0, 3.0]), Vector([0.0, 9.0, 3.0])],
        vec![Vector([8.0, 5.0, -9.0]), Vector([8.0, 5.0, 9.0])],
    ];
    assert_eq!(farthest(&a, &b), Some((34f64.sqrt(), Vector([5.0, 0.0, 0.0]), Place::Edge(0))));
}
