//! How far does a simplified road stray from its survey, and where?

use hausdorff_polygon::geo_types::wkt;

fn main() -> Result<(), hausdorff_polygon::Error> {
    let survey = wkt!(LINESTRING(0.0 0.0, 8.0 0.0, 8.0 6.0));
    let simplified = wkt!(LINESTRING(0.0 0.0, 8.0 6.0));
    let found = hausdorff_polygon::distance(&simplified, &survey)?;
    let (distance, witness) = (found.a_to_b().value(), found.a_to_b().witness());
    println!("the simplified road is {distance} from the survey at {:?}", witness.from());
    println!("the nearest points are {:?} and {:?}", witness.to(), witness.second_to());
    Ok(())
}
