//! The peers that kiddo's k-d tree makes, from the usual loop to the quickest that we know.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use kiddo::{ImmutableKdTree, SquaredEuclidean};
use rayon::prelude::*;

use crate::clouds::distance_sq;

type Tree<const D: usize> = ImmutableKdTree<f64, D>;

/// So many points give the box of the Morton codes, and the first lower bound.
const SAMPLE: usize = 256;

/// The distance from each point of `a` to `b`, asked in the order given.
pub(crate) fn each<const D: usize>(a: &[[f64; D]], b: &[[f64; D]]) -> Vec<f64> {
    let tree = build(b);
    a.par_iter().map(|point| nearest_sq(&tree, point).sqrt()).collect()
}

/// The directed distance, from every point's nearest neighbor.
pub(crate) fn largest<const D: usize>(a: &[[f64; D]], b: &[[f64; D]]) -> f64 {
    let tree = build(b);
    a.par_iter().map(|point| nearest_sq(&tree, point)).reduce(|| 0.0, f64::max).sqrt()
}

/// As [`each`], asked in Morton order so that the tree stays in the cache.
pub(crate) fn each_sorted<const D: usize>(a: &[[f64; D]], b: &[[f64; D]]) -> Vec<f64> {
    let (tree, (order, sorted)) = rayon::join(|| build(b), || in_morton_order(a));
    let distances: Vec<AtomicU64> = a.par_iter().map(|_| AtomicU64::new(0)).collect();
    sorted.par_iter().zip(order).for_each(|(point, index)| {
        distances[index as usize].store(nearest_sq(&tree, point).sqrt().to_bits(), Relaxed);
    });
    distances.into_iter().map(|bits| f64::from_bits(bits.into_inner())).collect()
}

/// As [`largest`], for `a` in Morton order. A point needs no exact search if the last point's neighbor, or one
/// in its own leaf, is within the largest distance so far.
pub(crate) fn largest_with_early_break<const D: usize>(a: &[[f64; D]], b: &[[f64; D]]) -> f64 {
    let tree = build(b);
    let first_bound = sample(a).map(|point| nearest_sq(&tree, point)).fold(0.0, f64::max);
    // Floats that are not negative have the order of their bits.
    let largest_sq = AtomicU64::new(first_bound.to_bits());
    a.par_iter().for_each_with(b[0], |neighbor, point| {
        let bound_sq = f64::from_bits(largest_sq.load(Relaxed));
        if distance_sq(point, neighbor) > bound_sq {
            let query = || tree.query(point).nearest_one::<SquaredEuclidean<f64>>();
            let mut found = query().approx().execute();
            if found.distance > bound_sq {
                found = query().execute();
                largest_sq.fetch_max(found.distance.to_bits(), Relaxed);
            }
            *neighbor = b[found.item as usize];
        }
    });
    f64::from_bits(largest_sq.into_inner()).sqrt()
}

/// Both directions at once, so that no core waits while a tree's top is built.
pub(crate) fn both_ways<P: Sync, T: Send>(
    a: &[P],
    b: &[P],
    directed: impl Fn(&[P], &[P]) -> T + Sync,
) -> [T; 2] {
    rayon::join(|| directed(a, b), || directed(b, a)).into()
}

/// As [`both_ways`], with both sets in Morton order. That also halves the time to build a tree.
pub(crate) fn both_ways_sorted<const D: usize>(
    a: &[[f64; D]],
    b: &[[f64; D]],
    directed: impl Fn(&[[f64; D]], &[[f64; D]]) -> f64 + Sync,
) -> [f64; 2] {
    let (a, b) = rayon::join(|| sorted(a), || sorted(b));
    both_ways(&a, &b, directed)
}

pub(crate) fn sorted<const D: usize>(points: &[[f64; D]]) -> Vec<[f64; D]> {
    in_morton_order(points).1
}

/// It interpolates as NumPy does.
pub(crate) fn percentile(mut values: Vec<f64>, percent: f64) -> f64 {
    let rank = percent / 100.0 * (values.len() - 1) as f64;
    let (_, &mut below, rest) = values.select_nth_unstable_by(rank as usize, f64::total_cmp);
    let above = rest.iter().copied().reduce(f64::min).unwrap_or(below);
    below + rank.fract() * (above - below)
}

fn build<const D: usize>(points: &[[f64; D]]) -> Tree<D> {
    Tree::new_from_slice_parallel(points).unwrap()
}

fn nearest_sq<const D: usize>(tree: &Tree<D>, point: &[f64; D]) -> f64 {
    tree.query(point).nearest_one::<SquaredEuclidean<f64>>().execute().distance
}

fn sample<P>(points: &[P]) -> impl Iterator<Item = &P> {
    points.iter().step_by(points.len().div_ceil(SAMPLE))
}

/// The indices, and the points. A key holds the code above the index, so that the sort moves single words.
/// The box is a sample's, which a stray point seldom stretches.
fn in_morton_order<const D: usize>(points: &[[f64; D]]) -> (Vec<u64>, Vec<[f64; D]>) {
    let index_bits = usize::BITS - points.len().leading_zeros();
    let last_cell = (1u64 << ((u64::BITS - index_bits) / D as u32).min(16)) - 1;
    let axes: [(f64, f64); D] = std::array::from_fn(|axis| {
        let along = || sample(points).map(|point| point[axis]);
        let low = along().fold(f64::MAX, f64::min);
        (low, last_cell as f64 / (along().fold(f64::MIN, f64::max) - low))
    });
    let spread: [u64; 256] =
        std::array::from_fn(|byte| (0..8).map(|bit| (byte as u64 >> bit & 1) << (D * bit)).sum());
    let key = |(index, point): (usize, &[f64; D])| {
        let code = axes.iter().zip(point).fold(0, |code, ((low, scale), x)| {
            let cell = (((x - low) * scale) as u64).min(last_cell) as usize;
            code << 1 | spread[cell & 255] | spread[cell >> 8] << (8 * D)
        });
        code << index_bits | index as u64
    };
    let mut keys: Vec<u64> = points.par_iter().enumerate().map(key).collect();
    keys.par_sort_unstable();
    let fetch = |key: &mut u64| {
        *key &= (1 << index_bits) - 1;
        points[*key as usize]
    };
    let sorted = keys.par_iter_mut().map(fetch).collect();
    (keys, sorted)
}
