//! Field gives Direct's distance, and outlines follow their definition.

use fastrand::Rng;
use hausdorff_points::{Algorithm, PointSet, Query};
use hausdorff_raster::internal::Comparison;
use hausdorff_raster::{ErrorKind, Mask, Metric, Progress, distance};

fn random_size(rng: &mut Rng) -> Vec<usize> {
    let dimension = rng.usize(1..=4);
    (0..dimension).map(|_| rng.usize(1..[200, 30, 10, 6][dimension - 1])).collect()
}

fn random_mask(rng: &mut Rng, size: &[usize]) -> Mask {
    let (count, density) = (size.iter().product(), [0.01, 0.1, 0.5, 0.97][rng.usize(..4)]);
    let sure = rng.usize(..count);
    Mask::new(size, (0..count).map(|cell| cell == sure || rng.f64() < density)).unwrap()
}

#[test]
fn every_cell_matches_direct_in_one_to_four_dimensions() {
    for mut rng in (0..1200).map(Rng::with_seed) {
        let size = random_size(&mut rng);
        let spacing: Vec<f64> = size.iter().map(|_| [1.0, 1.0, 0.3, 2.5][rng.usize(..4)]).collect();
        let [a, b] = [(); 2].map(|()| random_mask(&mut rng, &size).with_spacing(&spacing).unwrap());
        let metric = [
            Metric::L1,
            Metric::L2,
            Metric::LInf,
            Metric::Lp(1.5),
            Metric::Lp(3.0),
            Metric::Lp(400.0),
        ][rng.usize(..6)];
        let [points_a, points_b] = [&a, &b].map(|mask| PointSet::try_from(mask.points()).unwrap());
        let expected = Query::new()
            .algorithm(Algorithm::Direct)
            .metric(metric)
            .per_point(&points_a, &points_b)
            .unwrap();
        let found = Comparison::new(&a, &b, &b.outline(), metric)
            .unwrap()
            .per_cell(&Progress::new())
            .unwrap();
        assert_eq!(found.len(), expected.len());
        assert!(
            found.iter().zip(&expected).all(|(a, b)| (a - b).abs() < 1e-12),
            "{metric} {size:?} {spacing:?}\n{found:?}\n{expected:?}"
        );

        let whole = distance(&a, &b, metric).unwrap();
        let witness = whole.a_to_b().witness();
        assert!(
            (whole.a_to_b().value() - expected.iter().fold(0.0, |a, b| b.max(a))).abs() < 1e-12
        );
        assert_eq!(a.points().get(witness.from_index().unwrap()).unwrap(), witness.from());
        assert_eq!(b.points().get(witness.to_index().unwrap()).unwrap(), witness.to());
    }
}

#[test]
fn an_outline_is_the_cells_with_a_missing_neighbor() {
    for mut rng in (0..300).map(Rng::with_seed) {
        let size = random_size(&mut rng);
        let mask = random_mask(&mut rng, &size);
        let lacks_neighbor = |cell: &&[f64]| {
            (0..2 * size.len()).any(|face| {
                let mut at: Vec<usize> = cell.iter().map(|&x| x as usize).collect();
                at[face / 2] = at[face / 2].wrapping_add_signed([-1, 1][face % 2]);
                !mask.contains(&at)
            })
        };
        let expected: Vec<f64> = mask
            .points()
            .to_f64()
            .chunks(size.len())
            .filter(lacks_neighbor)
            .flatten()
            .copied()
            .collect();
        assert_eq!(mask.outline().points().to_f64(), expected);
        assert_eq!(mask.inverted().count() + mask.count(), size.iter().product());
    }
}

#[test]
fn an_affine_places_the_witness() {
    let place = |cells: [bool; 4]| {
        Mask::new(&[2, 2], cells).unwrap().with_affine(&[0.0, -3.0, 10.0, 4.0, 0.0, 20.0]).unwrap()
    };
    let found = distance(
        &place([false, false, false, true]),
        &place([true, false, false, false]),
        Metric::L1,
    )
    .unwrap();
    assert_eq!((found.value(), found.a_to_b().witness().from()), (7.0, &[7.0, 24.0][..]));
}

#[test]
fn bad_masks_are_refused() {
    let full = |size: &[usize]| Mask::new(size, vec![true; size.iter().product()]).unwrap();
    let error = |a: &Mask, b: &Mask| distance(a, b, Metric::L2).unwrap_err().to_string();
    assert!(
        error(&full(&[2, 2]), &full(&[2, 2]).inverted()).contains("input B: the mask is empty")
    );
    assert!(error(&full(&[5, 5, 5]), &full(&[5, 5, 6])).contains("5x5x5 against 5x5x6"));
    assert_eq!(Mask::new(&[1 << 20, 1 << 20], []).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(
        Mask::new(&[2, 2], std::iter::repeat(true)).unwrap_err().kind(),
        ErrorKind::Dimension
    );
    assert_eq!(full(&[2, 2]).with_spacing(&[1.0, 0.0]).unwrap_err().kind(), ErrorKind::Parameter);
}
