//! Is a simplified lake still within tolerance of its survey, and where is it worst?

use hausdorff::Query;
use hausdorff::geo_types::wkt;

fn main() -> Result<(), hausdorff::Error> {
    let survey = wkt!(POLYGON((0.0 0.0, 40.0 0.0, 43.0 9.0, 40.0 20.0, 22.0 14.0, 0.0 20.0)));
    let simplified = wkt!(POLYGON((0.0 0.0, 40.0 0.0, 40.0 20.0, 0.0 20.0)));
    let query = Query::new();
    let survey = query.prepare(&survey)?;
    println!("within 5: {}", query.within(&simplified, &survey, 5.0)?);
    let found = query.directed_distance(&simplified, &survey)?;
    println!("it strays {:.2} at {:.2?}", found.value(), found.witness().from());
    Ok(())
}
