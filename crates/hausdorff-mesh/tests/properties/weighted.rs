use hausdorff_mesh::{Query, Weighting};

use crate::reference::{Triangle, between, cross, minus, norm, quarters, to_soup};
use crate::seeds;
use crate::soups::{mesh, pair};

/// The distance and the share of the area at a random point in each piece of a fine subdivision, nearest first.
fn samples(a: &[Triangle], b: &[Triangle]) -> Vec<(f64, f64)> {
    let mut pieces = a.to_vec();
    while pieces.len() < 100_000 {
        pieces = pieces.into_iter().flat_map(quarters).collect();
    }
    let area = |&[p, q, r]: &Triangle| norm(cross(minus(q, p), minus(r, p)));
    let total: f64 = pieces.iter().map(area).sum();
    let mut rng = fastrand::Rng::with_seed(0);
    let sample = |piece @ &[p, q, r]: &Triangle| {
        let point = between(p, between(q, r, rng.f64()), rng.f64().sqrt());
        (to_soup(point, b), area(piece) / total)
    };
    let mut samples = Vec::from_iter(pieces.iter().map(sample));
    samples.sort_by(|a, b| a.0.total_cmp(&b.0));
    samples
}

#[test]
fn statistics_over_area_are_within_a_thousandth_of_the_largest_distance() {
    let pairs =
        seeds(36).filter(|seed| [0, 8].contains(&(seed % 9))).map(|seed| (seed, pair(seed)));
    for (seed, [a, b]) in pairs {
        let (query, samples, a, b) = (
            Query::new(),
            samples(&a, &b[..b.len().min(20)]),
            mesh(&a),
            mesh(&b[..b.len().min(20)]),
        );
        let tolerance = 1e-3 * query.directed_distance(&a, &b).unwrap().value();
        let moment = |power| {
            samples.iter().map(|(distance, share)| distance.powi(power) * share).sum::<f64>()
        };
        let found = query.statistics(&a, &b).unwrap().unwrap();
        assert_eq!((found.weighting(), found.doubt()), (Weighting::Area, None), "seed {seed}");
        assert!((found.mean() - moment(1)).abs() <= tolerance, "seed {seed}: {found:?}");
        assert!((found.rms() - moment(2).sqrt()).abs() <= tolerance, "seed {seed}: {found:?}");
        let within = |limit: f64| {
            samples.iter().take_while(|own| own.0 <= limit).map(|own| own.1).sum::<f64>()
        };
        let percentile = |percent| {
            (percent, query.directed_percentile(&a, &b, percent).unwrap().unwrap().value())
        };
        for (percent, value) in [(50.0, found.median()), percentile(10.0), percentile(95.0)] {
            // The subdivision itself misplaces about this share of the area.
            let range = within(value - tolerance) - 4e-4..within(value + tolerance) + 4e-4;
            assert!(
                range.contains(&(percent / 100.0)),
                "seed {seed}: {percent} is not in {range:?}"
            );
        }
    }
}
