//! Says what each file on the command line holds.

use hausdorff_io::{Content, Error, Reader};

fn main() -> Result<(), Error> {
    for path in std::env::args().skip(1) {
        let file = Reader::new().read(&path)?;
        match file.content() {
            Content::Points(points) => println!("{path}: {} points", points.len()),
            Content::Features(features) => println!("{path}: {} features", features.len()),
            Content::Mask(mask) => {
                println!("{path}: {} foreground cells in {:?}", mask.count(), mask.size())
            }
            _ => println!("{path}: something newer than this example"),
        }
        file.warnings().iter().for_each(|warning| println!("  {warning}"));
    }
    Ok(())
}
