//! The vocabulary that the algorithm crates share: a metric from its name, and points from flat rows.

use hausdorff_core::{Error, Metric, Points};

fn main() -> Result<(), Error> {
    let metric: Metric = std::env::args().nth(1).as_deref().unwrap_or("lp:3").parse()?;
    let points = Points::new(vec![0.0, 0.0, 3.0, 4.0], 2)?;
    println!("{metric}, over {} points of dimension {}", points.len(), points.dimension());
    Ok(())
}
