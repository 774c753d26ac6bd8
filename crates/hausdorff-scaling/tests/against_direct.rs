//! Scaling gives Direct's distance and witness.

use fastrand::Rng;
use hausdorff_points::{Algorithm, PointSet};
use hausdorff_scaling::{
    Cells, ErrorKind, Metric, Points, Query, distance, draw_curve, draw_polyline, internal,
};

const METRICS: [Metric; 5] =
    [Metric::L1, Metric::L2, Metric::LInf, Metric::Lp(1.5), Metric::Lp(3.0)];

fn check(a: &Points, b: &Points, metric: Metric) {
    let direct = hausdorff_points::Query::new().algorithm(Algorithm::Direct).metric(metric);
    let expected = direct.distance(&PointSet::new(a).unwrap(), &PointSet::new(b).unwrap());
    let found =
        Query::new().metric(metric).distance(&a.try_into().unwrap(), &b.try_into().unwrap());
    assert_eq!(found, expected, "{metric}\n{a:?}\n{b:?}");
}

fn random(rng: &mut Rng, len: usize, dimension: usize, side: i64) -> Points<'static> {
    let shift = rng.i64(-side..=side / 4);
    Points::new(
        (0..len * dimension).map(|_| (rng.i64(0..side) + shift) as f64).collect::<Vec<_>>(),
        dimension,
    )
    .unwrap()
}

#[test]
fn random_cells_in_one_to_four_dimensions() {
    for mut rng in (0..1500).map(Rng::with_seed) {
        let (dimension, side) =
            (rng.usize(1..=4), [1, 3, 16, 300, 1 << 21, 1 << 45][rng.usize(..6)]);
        let [a, b] =
            [rng.usize(1..80), rng.usize(1..80)].map(|len| random(&mut rng, len, dimension, side));
        check(&a, &b, METRICS[rng.usize(..5)]);
    }
}

#[test]
fn sets_whose_bridges_outgrow_the_budget() {
    let mut rng = Rng::with_seed(0);
    for metric in METRICS {
        let [a, b] = [(); 2].map(|()| random(&mut rng, 600, 9, 8));
        assert!(
            Query::new()
                .metric(metric)
                .stages(&(&a).try_into().unwrap(), &(&b).try_into().unwrap())
                .unwrap()
                .len()
                < 3
        );
        check(&a, &b, metric);
    }
}

#[test]
fn parallel_lines_stay_within_memory() {
    let line = |from: [f64; 2], to| draw_polyline(&[from, to]).unwrap();
    let flat = distance(&line([0.0, 0.0], [3e4, 0.0]), &line([0.0, 2e4], [3e4, 2e4]), Metric::LInf);
    assert_eq!(flat.unwrap().value(), 2e4);
    let diagonal = |shift: i64| (0..30_000).map(|i| [i + shift, shift - i]).collect::<Vec<_>>();
    assert_eq!(distance(&diagonal(0), &diagonal(10_000), Metric::L1).unwrap().value(), 2e4);
}

#[test]
fn the_papers_unsound_rules_are_not_used() {
    let directed =
        |a: &[[i32; 2]], b: &[[i32; 2]]| distance(a, b, Metric::L1).unwrap().a_to_b().value();
    assert_eq!(directed(&[[0, 7], [6, 5]], &[[1, 0], [0, 6]]), 7.0);
    assert_eq!(directed(&[[10, 12]], &[[13, 3], [0, 15]]), 12.0);
}

#[test]
fn cosine_against_circle() {
    let [cosine, circle] = internal::curves(1);
    let both = |metric| {
        distance(&cosine, &circle, metric)
            .map(|found| (found.a_to_b().value(), found.b_to_a().value()))
    };
    assert_eq!(both(Metric::L1), Ok((75.0, 119.0)));
    assert_eq!(both(Metric::L2), Ok((4549f64.sqrt(), 10145f64.sqrt())));
    assert_eq!(both(Metric::LInf), Ok((54.0, 78.0)));
}

#[test]
fn spacing_scales_each_axis() {
    let (a, b) = (Cells::new(&[[0, 0]]).unwrap(), Cells::new(&[[1, 0], [0, 5]]).unwrap());
    let found = Query::new().spacing(&[4.0, 0.5]).directed_distance(&a, &b).unwrap();
    assert_eq!((found.value(), found.witness().to()), (2.5, &[0.0, 2.5][..]));
}

#[test]
fn drawings_are_connected_and_stay_on_the_curve() {
    let circle = draw_curve(|t| {
        [t * std::f64::consts::TAU].map(f64::sin_cos).map(|(y, x)| [900.0 * x, 900.0 * y])[0]
    })
    .unwrap();
    assert!(
        circle
            .windows(2)
            .all(|pair| (pair[0][0] - pair[1][0]).abs().max((pair[0][1] - pair[1][1]).abs()) == 1)
    );
    assert!(
        circle.iter().all(|&[x, y]| ((x as f64 + 0.5).hypot(y as f64 + 0.5) - 900.0).abs() < 0.71)
    );
    assert_eq!(draw_curve(|t| [if t < 0.3 { 0.0 } else { 50.0 }]), Ok(vec![[0], [50]]));
}

#[test]
fn bad_input_is_refused() {
    let half = Points::new(vec![1.0, 0.5], 2).unwrap();
    assert!(Cells::try_from(&half).unwrap_err().message().contains("integer"));
    assert_eq!(Cells::new(&[[i64::MIN]]).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(Cells::new::<i32, 2>(&[]).unwrap_err().kind(), ErrorKind::Empty);
    // The second would be 5 cells if it were cut to 32 bits.
    for end in [1e12, 4_294_967_301.0] {
        assert_eq!(draw_polyline(&[[0.0], [end]]).unwrap_err().kind(), ErrorKind::Limit);
    }
    if usize::BITS == 32 {
        assert_eq!(draw_polyline(&[[0.0; 2], [1e8; 2]]).unwrap_err().kind(), ErrorKind::Limit);
    }
    assert_eq!(draw_curve(|t| [1.0 / t]).unwrap_err().kind(), ErrorKind::Coordinate);
}
