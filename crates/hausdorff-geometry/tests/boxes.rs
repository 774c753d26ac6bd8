//! Boxes and their tree, held to scans of every item.

use fastrand::Rng;
use hausdorff_geometry::{Bounds, BoxTree, Linear, Vector};

/// Boxes on a lattice, so that many coincide, touch or are flat.
fn random_box<const N: usize>(rng: &mut Rng) -> Bounds<Vector<N>> {
    let low = Vector::from_fn(|_| f64::from(rng.i8(-20..20)));
    Bounds { low, high: low + Vector::from_fn(|_| f64::from(rng.u8(..4))) }
}

fn check_searches<const N: usize>(rng: &mut Rng, len: usize) {
    let boxes: Vec<Bounds<Vector<N>>> = (0..len).map(|_| random_box(rng)).collect();
    let tree = BoxTree::new(boxes.iter().copied().zip(0..len).collect(), true);
    for _ in 0..10 {
        let point = Vector::from_fn(|_| f64::from(rng.i8(-25..25)));
        let priority = |bounds: Bounds<Vector<N>>| bounds.distance_sq_to(point);
        let clamped = |item: usize| point.max(boxes[item].low).min(boxes[item].high);
        let scanned = |item: usize| (clamped(item) - point).norm_sq();

        let (limit, mut visited) = (f64::from(rng.u8(..)), Vec::new());
        tree.search(priority, limit, |item| {
            visited.push(item);
            limit
        });
        visited.sort_unstable();
        assert_eq!(visited, (0..len).filter(|&item| scanned(item) < limit).collect::<Vec<_>>());

        let mut nearest = f64::INFINITY;
        tree.search(priority, nearest, |item| {
            assert!(scanned(item) < nearest, "a lowered limit must prune");
            nearest = scanned(item);
            nearest
        });
        assert_eq!(nearest, (0..len).map(scanned).fold(f64::INFINITY, f64::min));
    }
}

#[test]
fn the_tree_finds_what_a_scan_does() {
    let mut rng = Rng::with_seed(1);
    // The last is large enough to be built on the thread pool.
    for len in (1..70).chain([1000, 60_000]) {
        check_searches::<2>(&mut rng, len);
        check_searches::<3>(&mut rng, len);
    }
}

#[test]
fn the_range_along_a_direction_is_that_of_the_corners() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..1000 {
        let bounds = random_box::<3>(&mut rng);
        let [direction, origin] = [(); 2].map(|()| Vector::from_fn(|_| rng.f64() - 0.5));
        let products = (0..8).map(|corner| {
            let at = Vector::from_fn(|axis| [bounds.low, bounds.high][corner >> axis & 1].at(axis));
            direction.dot(at - origin)
        });
        let expected = [products.clone().reduce(f64::min), products.reduce(f64::max)];
        assert_eq!(bounds.range_along(direction, origin).map(Some), expected);
    }
}

#[test]
fn the_parts_of_a_box_hold_each_of_its_points_once() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..1000 {
        let sides = Vector::<3>::from_fn(|_| 0.01 + rng.f64());
        let bounds = Bounds { low: sides * -1.0, high: sides };
        let point = Vector::from_fn(|axis| sides.at(axis) * (2.0 * rng.f64() - 1.0));
        assert_eq!(bounds.subdivide().filter(|part| part.distance_sq_to(point) == 0.0).count(), 1);
        assert!(bounds.subdivide().all(|part| part.overhang(bounds) == 0.0 && part != bounds));
    }
}
