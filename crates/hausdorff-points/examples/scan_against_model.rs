//! Finds the one point of a scan that lies off its model.

use hausdorff_points::{Error, Metric};

fn main() -> Result<(), Error> {
    let helix = |i: u32| [f64::from(i).cos(), f64::from(i).sin(), f64::from(i) * 1e-5];
    let model: Vec<_> = (0..100_000).map(helix).collect();
    let mut scan = model.clone();
    scan[4321][0] += 3.0;

    let distance = hausdorff_points::distance(&scan, &model, Metric::L2)?;
    println!("{:.4}, at {:?}", distance.value(), distance.a_to_b().witness());
    Ok(())
}
