//! The benchmarks of every crate. `cargo xtask bench` runs them and prints their tables.

mod clouds;
mod contestant;
// The tests hold these inputs to the reference at small sizes.
#[path = "../../crates/hausdorff-polygon/tests/properties/crowded.rs"]
mod crowded;
mod files;
mod find;
mod greedy;
mod grids;
mod harness;
mod kd_trees;
mod layers;
mod meshes;
mod peer;
mod points;
mod python;
mod reference;
mod scores;
mod shapes;
mod timing;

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
    python::declare(&mut bench);
    files::declare(&mut bench);
}
