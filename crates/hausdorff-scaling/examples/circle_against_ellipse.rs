//! Draws two curves on a large grid, and shows how few bridges each stage keeps.

use std::f64::consts::TAU;

use hausdorff_scaling::{Cells, Error, Query, draw_curve};

fn main() -> Result<(), Error> {
    let ellipse = |wide: f64| {
        Cells::new(&draw_curve(|t| [wide * (TAU * t).cos(), 2000.0 * (TAU * t).sin()])?)
    };
    let (a, b) = (ellipse(3000.0)?, ellipse(2000.0)?);
    for (number, stage) in (1..).zip(Query::new().stages(&a, &b)?) {
        println!(
            "stage {number}: {} by {} blocks, {} bridges",
            stage.a_blocks(),
            stage.b_blocks(),
            stage.bridges()
        );
    }
    let found = Query::new().directed_distance(&a, &b)?;
    println!("distance {} from {:?}", found.value(), found.witness().from());
    Ok(())
}
