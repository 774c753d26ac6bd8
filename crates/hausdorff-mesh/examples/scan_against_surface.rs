//! Checks a few probed points against the surface that they should be on.

use hausdorff_mesh::{Error, Mesh, Query};

fn main() -> Result<(), Error> {
    let corners = [[0.0, 0.0, 0.0], [40.0, 0.0, 0.0], [40.0, 20.0, 0.0], [0.0, 20.0, 0.0]];
    let plate = Mesh::new(&corners, &[[0, 1, 2], [0, 2, 3]])?;
    let probed = Mesh::of_points(&[[5.0, 5.0, 0.02], [30.0, 8.0, -0.11], [12.0, 18.0, 0.04]])?;

    let query = Query::new();
    let worst = query.directed_distance(&probed, &plate)?;
    println!("the worst point is {} off, at {:?}", worst.value(), worst.witness().from());
    println!("within 0.1: {}", query.directed_within(&probed, &plate, 0.1)?);
    Ok(())
}
