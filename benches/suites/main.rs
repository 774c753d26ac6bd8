//! The benchmarks of every crate. `cargo xtask bench` runs them and prints one table.

mod clouds;
// The tests hold these inputs to the reference at small sizes.
#[path = "../../crates/hausdorff-polygon/tests/properties/crowded.rs"]
mod crowded;
mod files;
mod find;
mod greedy;
mod grids;
mod harness;
mod layers;
mod meshes;
mod points;
mod scores;
mod shapes;

fn main() {
    let mut bench = harness::Bench::from_environment();
    points::declare(&mut bench);
    shapes::declare(&mut bench);
    meshes::declare(&mut bench);
    grids::declare(&mut bench);
    scores::declare(&mut bench);
    greedy::declare(&mut bench);
    layers::declare(&mut bench);
    find::declare(&mut bench);
    files::declare(&mut bench);
}
