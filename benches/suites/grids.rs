//! Cells and masks: Scaling, Field, Direct and the point engine, side by side.

use hausdorff::scaling::internal::curves;
use hausdorff::{Algorithm, Input, Mask, Metric, Query};

use crate::contestant::{other_algorithm, ours};
use crate::harness::Bench;

/// Direct is left out past this many pairs of cells.
const DIRECT_PAIRS: usize = 1 << 31;
const MASKS: &str = "Masks";

pub(crate) fn declare(bench: &mut Bench) {
    for side in [256, 1024, 4096, 16_384, 65_536] {
        let input = format!("{side}² cells");
        bench.workload(&format!("grids/curves-{side}"), "Curves on a grid", &input, |bench| {
            let cells = curves(side / 256);
            let [a, b] = cells
                .each_ref()
                .map(|cells| cells.iter().map(|cell| cell.map(|x| x as f64)).collect::<Vec<_>>());
            bench.enter(ours("Scaling"), || {
                hausdorff::scaling::distance(&cells[0], &cells[1], Metric::L2).unwrap()
            });
            enter(bench, "point engine", Algorithm::Auto, &a, &b);
            if side < 65_536 {
                enter(bench, "Field", Algorithm::Field, &a, &b);
            }
            if a.len() * b.len() < DIRECT_PAIRS {
                enter(bench, "Direct", Algorithm::Direct, &a, &b);
            }
        });
    }
    masks(bench, "discs-128", "Discs in 128²", &[128, 128], 0.1);
    masks(bench, "discs-2048-near", "Discs in 2048², near", &[2048, 2048], 0.002);
    masks(bench, "discs-2048", "Discs in 2048²", &[2048, 2048], 0.03);
    masks(bench, "discs-2048-far", "Discs in 2048², far", &[2048, 2048], 0.3);
    masks(bench, "balls-256-near", "Balls in 256³, near", &[256; 3], 0.01);
    masks(bench, "balls-256-far", "Balls in 256³, far", &[256; 3], 0.2);
    bench.workload("grids/noise-1024", MASKS, "Noise in 1024²", |bench| {
        let [a, b] = [0, 1].map(|seed| {
            Mask::new(&[1024; 2], crate::clouds::cloud(1 << 20, seed, |rng| rng.u8(..10) < 3))
                .unwrap()
        });
        race(bench, &a, &b);
    });
}

/// Two round masks whose centres are this share of the frame apart.
fn masks(bench: &mut Bench, name: &str, input: &str, size: &[usize], shift: f64) {
    bench.workload(&format!("grids/{name}"), MASKS, input, |bench| {
        let side = size[0];
        let [a, b] = [-shift / 2.0, shift / 2.0].map(|shift| {
            let along = |cell: usize, axis: u32| {
                (cell / side.pow(axis) % side) as f64 / side as f64
                    - 0.5
                    - if axis == 0 { shift } else { 0.0 }
            };
            let is_inside = |cell| {
                (0..size.len() as u32).map(|axis| along(cell, axis).powi(2)).sum::<f64>() < 0.1
            };
            Mask::new(size, (0..size.iter().product()).map(is_inside)).unwrap()
        });
        race(bench, &a, &b);
    });
}

fn race(bench: &mut Bench, a: &Mask, b: &Mask) {
    bench.enter(ours("auto"), || hausdorff::distance(a, b).unwrap());
    enter(bench, "Field", Algorithm::Field, a, b);
    enter(bench, "Scaling", Algorithm::Scaling, a, b);
    enter(bench, "point engine on all cells", Algorithm::Auto, &a.points(), &b.points());
    if a.count() * b.count() < DIRECT_PAIRS {
        enter(bench, "Direct", Algorithm::Direct, a, b);
    }
}

fn enter(
    bench: &mut Bench,
    name: &'static str,
    algorithm: Algorithm,
    a: &impl Input,
    b: &impl Input,
) {
    bench
        .enter(other_algorithm(name), || Query::new().algorithm(algorithm).distance(a, b).unwrap());
}
