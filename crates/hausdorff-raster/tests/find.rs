//! The pruned search gives what trying every placement gives.

use fastrand::Rng;
use hausdorff_raster::{Finder, Mask};

fn mask(size: [usize; 2], pixels: &[[usize; 2]]) -> Mask {
    Mask::new(
        &size,
        (0..size[0] * size[1]).map(|cell| pixels.contains(&[cell % size[0], cell / size[0]])),
    )
    .unwrap()
}

fn specks(rng: &mut Rng, size: [usize; 2], count: usize) -> Vec<[usize; 2]> {
    (0..count).map(|_| size.map(|side| rng.usize(..side))).collect()
}

#[test]
fn random_scenes_match_the_exhaustive_search() {
    let mut with_results = 0;
    for mut rng in (0..250).map(Rng::with_seed) {
        let (small, large) =
            ([rng.usize(1..22), rng.usize(1..12)], [rng.usize(22..100), rng.usize(12..36)]);
        let (pattern_len, clutter_len) = (rng.usize(1..40), rng.usize(0..300));
        let (pattern, mut scene) =
            (specks(&mut rng, small, pattern_len), specks(&mut rng, large, clutter_len));
        for [x, y] in specks(&mut rng, large, 3) {
            scene.extend(pattern.iter().filter(|_| rng.u8(..6) > 0).map(|[u, v]| [x + u, y + v]));
        }
        let finder = Finder::new()
            .scale([1.0..=1.0, 0.8..=1.2, 0.3..=1.4][rng.usize(..3)].clone())
            .skew([0.0, 0.0, 0.25][rng.usize(..3)])
            .fraction([0.0, 0.5, 0.7, 1.0][rng.usize(..4)])
            .reverse_fraction([0.0, 0.5, 0.8][rng.usize(..3)])
            .tolerance([0.0, 1.0, 1.5, 3.0][rng.usize(..4)])
            .count(rng.usize(1..5));
        let (template, image) = (mask(small, &pattern), mask(large, &scene));
        let found = finder.find(&template, &image).unwrap();
        assert_eq!(found, finder.find_exhaustively(&template, &image).unwrap(), "{finder:?}");
        for placement in &found {
            let matches = finder.placed_edges(&template, &image, placement).unwrap();
            assert_eq!(
                placement.fraction(),
                matches.iter().filter(|pixel| pixel.1).count() as f64 / matches.len() as f64
            );
        }
        with_results += usize::from(!found.is_empty());
    }
    assert!(with_results > 150);
}

#[test]
fn wide_ranges_match_the_exhaustive_search() {
    let mut rng = Rng::with_seed(1);
    let (pattern, scene) = (specks(&mut rng, [6, 20], 12), specks(&mut rng, [40, 30], 60));
    let finder =
        Finder::new().scale(0.2..=50.0).skew(1e9).fraction(0.8).reverse_fraction(0.7).count(2);
    let (template, image) = (mask([6, 20], &pattern), mask([40, 30], &scene));
    assert_eq!(finder.find(&template, &image), finder.find_exhaustively(&template, &image));
}

#[test]
fn several_copies_come_once_each_best_first() {
    let mut rng = Rng::with_seed(0);
    let pattern = specks(&mut rng, [30, 30], 60);
    let copy = |[x, y]: [usize; 2], shown: usize| {
        pattern[..shown].iter().map(move |[u, v]| [x + u, y + v])
    };
    let scene: Vec<_> =
        copy([5, 40], 45).chain(copy([600, 3], 60)).chain(copy([70, 20], 52)).collect();
    let found = Finder::new()
        .tolerance(0.0)
        .count(9)
        .find(&mask([30, 30], &pattern), &mask([640, 80], &scene))
        .unwrap();
    assert_eq!(
        found.iter().map(|found| [found.x(), found.y()]).collect::<Vec<_>>(),
        [[600, 3], [70, 20], [5, 40]]
    );
    assert!(found.iter().all(|found| found.reverse_fraction() == 1.0));
}

#[test]
fn bad_searches_are_refused() {
    let (template, image) = (mask([4, 4], &[[1, 1]]), mask([9, 9], &[]));
    let error = |finder: Finder, template: &Mask, image: &Mask| {
        finder.find(template, image).unwrap_err().to_string()
    };
    assert!(error(Finder::new(), &image, &image).contains("no edges"));
    assert!(
        error(Finder::new().scale(3.0..=4.0), &template, &image).contains("larger than the image")
    );
    assert!(error(Finder::new().scale(2.0..=1.0), &template, &image).contains("reversed"));
    assert!(error(Finder::new().fraction(1.5), &template, &image).contains("from 0 to 1"));
    assert!(error(Finder::new(), &template, &mask([70_000, 1], &[])).contains("limit"));
    assert_eq!(Finder::new().find(&template, &image), Ok(Vec::new()));
}
