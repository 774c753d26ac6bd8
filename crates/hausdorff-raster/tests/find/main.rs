//! The pruned search gives what trying every placement gives.

mod reference;

use fastrand::Rng;
use hausdorff_raster::{Finder, Mask, Placement};
use reference::{Picture, Row, Search};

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

/// Holds the search, and its exhaustive twin, to the definition. Gives the number of placements found.
fn check(search: &Search, pictures: [([usize; 2], &[[usize; 2]]); 2]) -> usize {
    let [template, image] = pictures.map(|(size, edges)| mask(size, edges));
    let [plain_template, plain_image] = pictures.map(|(size, edges)| {
        let inside = edges.iter().filter(|[x, y]| *x < size[0] && *y < size[1]);
        let edges = inside.map(|pixel| pixel.map(|along| along as i64)).collect();
        Picture { size: size.map(|side| side as i64), edges }
    });
    let [low, high] = search.scale_percent.map(|percent| percent as f64 / 100.0);
    let finder = Finder::new()
        .scale(low..=high)
        .skew(search.skew_percent as f64 / 100.0)
        .fraction(search.fraction)
        .reverse_fraction(search.reverse_fraction)
        .tolerance(search.tolerance)
        .count(search.count);
    let row = |found: &Placement| -> Row {
        let [x, y] = [found.x(), found.y()].map(|along| along as f64);
        let (fraction, reverse) = (found.fraction(), found.reverse_fraction());
        [x, y, found.scale_x(), found.scale_y(), found.skew(), fraction, reverse]
    };
    let expected = search.run(&plain_template, &plain_image);
    for found in [finder.find(&template, &image), finder.find_exhaustively(&template, &image)] {
        assert_eq!(found.unwrap().iter().map(row).collect::<Vec<_>>(), expected, "{search:?}");
    }
    expected.len()
}

#[test]
fn small_scenes_match_the_definition() {
    let mut with_several = 0;
    for mut rng in (0..300).map(Rng::with_seed) {
        let (small, large) =
            ([rng.usize(1..12), rng.usize(1..8)], [rng.usize(15..44), rng.usize(10..20)]);
        let (pattern_len, clutter_len) = (rng.usize(1..16), rng.usize(0..60));
        let (pattern, mut scene) =
            (specks(&mut rng, small, pattern_len), specks(&mut rng, large, clutter_len));
        for [x, y] in specks(&mut rng, large, 2) {
            scene.extend(pattern.iter().filter(|_| rng.u8(..6) > 0).map(|[u, v]| [x + u, y + v]));
        }
        let search = Search {
            scale_percent: [[100, 100], [85, 125], [30, 140], [110, 115]][rng.usize(..4)],
            skew_percent: [0, 0, 35][rng.usize(..3)],
            fraction: [0.0, 0.5, 0.7, 1.0][rng.usize(..4)],
            reverse_fraction: [0.0, 0.5, 0.8][rng.usize(..3)],
            tolerance: [0.0, 1.0, 1.5, 3.0][rng.usize(..4)],
            count: rng.usize(1..5),
        };
        with_several += usize::from(check(&search, [(small, &pattern), (large, &scene)]) > 1);
    }
    assert!(with_several > 100);
}

/// These are too large for the definition to be quick.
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

/// These have hundreds of misses to count, and several tiles each way.
#[test]
fn large_scenes_match_the_exhaustive_search() {
    for mut rng in (0..2).map(Rng::with_seed) {
        let (small, large) = ([30, 26], [rng.usize(170..190), rng.usize(66..72)]);
        let (pattern, mut scene) = (specks(&mut rng, small, 250), specks(&mut rng, large, 350));
        for [x, y] in specks(&mut rng, [140, 40], 4) {
            scene.extend(pattern.iter().filter(|_| rng.u8(..6) > 0).map(|[u, v]| [x + u, y + v]));
        }
        let finder = Finder::new().scale(0.85..=1.15).fraction(0.6).count(rng.usize(2..7));
        let cells = scene.iter().map(|[x, y]| y * large[0] + x);
        let (template, image) = (mask(small, &pattern), Mask::from_numbers(&large, cells).unwrap());
        let found = finder.find(&template, &image).unwrap();
        assert!(found.len() > 1);
        assert_eq!(found, finder.find_exhaustively(&template, &image).unwrap(), "{finder:?}");
    }
}

/// Its 16³ scales and skews, times its pixels, are too many for the search to keep.
#[test]
fn a_large_template_is_found_under_scale_and_skew() {
    let mut rng = Rng::with_seed(0);
    let pattern = specks(&mut rng, [121, 121], 1500);
    let put = |&[u, v]: &[usize; 2]| (20 + (5 * v + 2) / 4) * 200 + 30 + (30 * u + v + 15) / 30;
    let image = Mask::from_numbers(&[200, 200], pattern.iter().map(put)).unwrap();
    let finder = Finder::new().scale(0.95..=1.3).skew(0.1).tolerance(0.0);
    let found = finder.find(&mask([121, 121], &pattern), &image).unwrap()[0];
    assert_eq!((found.x(), found.y(), found.fraction()), (30, 20, 1.0));
    assert_eq!([found.scale_x(), found.scale_y(), found.skew()], [1.0, 1.25, 4.0 / 120.0]);
}

#[test]
fn wide_ranges_match_the_definition() {
    let mut rng = Rng::with_seed(1);
    let (pattern, scene) = (specks(&mut rng, [6, 20], 12), specks(&mut rng, [40, 30], 60));
    let search = Search {
        scale_percent: [20, 5000],
        skew_percent: 100_000_000_000,
        fraction: 0.8,
        reverse_fraction: 0.7,
        tolerance: 1.0,
        count: 2,
    };
    assert_eq!(check(&search, [([6, 20], &pattern), ([40, 30], &scene)]), 2);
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
