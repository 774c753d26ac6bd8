//! Boxes and their tree, held to scans of every item.

use fastrand::Rng;
use hausdorff_geometry::globe::Spherical;
use hausdorff_geometry::{Bounds, BoxTree, Edge, Linear, Space, Vector, Volume};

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
        let priority = |volume: Volume<Vector<N>>| volume.bounds.distance_sq_to(point);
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

/// Returns how many edges a search for the nearest visits, on average.
fn check_slabs<P: Space>(rng: &mut Rng, edges: &[Edge<P>]) -> f64 {
    let tree = BoxTree::with_slabs(edges.iter().map(|&edge| (edge, edge)).collect());
    let mut visits = 0;
    for _ in 0..100 {
        let [start, end] = edges[rng.usize(..edges.len())];
        let offset = P::from_fn(|_| 0.001 * (rng.f64() - 0.5));
        let point = (start + (end - start) * rng.f64() + offset).projected();
        let mut nearest_sq = f64::INFINITY;
        tree.search(
            |volume| volume.distance_sq_to(point),
            nearest_sq,
            |edge| {
                (nearest_sq, visits) = (nearest_sq.min(point.distance_sq_to(edge)), visits + 1);
                nearest_sq
            },
        );
        let scanned = edges.iter().map(|&edge| point.distance_sq_to(edge));
        assert_eq!(nearest_sq, scanned.fold(f64::INFINITY, f64::min));
    }
    f64::from(visits) / 100.0
}

#[test]
fn a_tree_with_slabs_finds_the_nearest_edge() {
    fn check<P: Space>(rng: &mut Rng, len: usize) {
        let mut edge = |_| [(); 2].map(|()| P::from_fn(|_| rng.f64() - 0.5).projected());
        let edges: Vec<_> = (0..len).map(&mut edge).collect();
        check_slabs(rng, &edges);
    }
    let mut rng = Rng::with_seed(3);
    for len in [1, 2, 3, 10, 300] {
        check::<Vector<2>>(&mut rng, len);
        check::<Vector<3>>(&mut rng, len);
        check::<Spherical>(&mut rng, len);
    }
}

#[test]
fn slabs_tell_apart_long_slanted_edges() {
    let mut rng = Rng::with_seed(4);
    let mut diagonal = |_| {
        let shift = rng.f64();
        [-rng.f64(), 1.0 + rng.f64()].map(|along| Vector([along + shift, along - shift]))
    };
    let edges: Vec<_> = (0..10_000).map(&mut diagonal).collect();
    let boxed = BoxTree::new(edges.iter().map(|&edge| (Bounds::of(edge), ())).collect(), true);
    assert!(boxed.overlap() > 50.0, "{}", boxed.overlap());
    assert!(check_slabs(&mut rng, &edges) < 5.0);
}
