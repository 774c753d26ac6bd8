//! Says what each file on the command line holds. The flags `--faces`, `--lines` and `--z` are the program's.

use hausdorff_io::{Content, Error, Reader};

fn main() -> Result<(), Error> {
    let (flags, paths): (Vec<_>, Vec<_>) =
        std::env::args().skip(1).partition(|word| word.starts_with("--"));
    let has = |flag: &str| flags.iter().any(|own| own == flag);
    let reader = Reader::new().faces(has("--faces")).lines(has("--lines")).z(has("--z"));
    for path in paths {
        let file = reader.read(&path)?;
        match file.content() {
            Content::Points(points) => println!("{path}: {} points", points.len()),
            Content::Features(features) => println!("{path}: {} features", features.len()),
            Content::Lines(features) => {
                let vertices = features.iter().flat_map(|feature| feature.geometry().vertices());
                println!("{path}: {} features in space, {}", features.len(), summary(vertices))
            }
            Content::Mesh(mesh) => {
                println!(
                    "{path}: {} triangles, {}",
                    mesh.triangles().len(),
                    summary(mesh.vertices().iter())
                )
            }
            Content::Mask(mask) => {
                println!("{path}: {} foreground cells in {:?}", mask.count(), mask.size())
            }
            _ => println!("{path}: something newer than this example"),
        }
        file.warnings().iter().for_each(|warning| println!("  {warning}"));
    }
    Ok(())
}

fn summary<'a>(vertices: impl Iterator<Item = &'a [f64; 3]> + Clone) -> String {
    let count = vertices.clone().count();
    let mean =
        [0, 1, 2].map(|axis| vertices.clone().map(|at| at[axis]).sum::<f64>() / count as f64);
    format!("{count} vertices around {mean:.4?}")
}
