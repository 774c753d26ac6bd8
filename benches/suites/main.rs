//! The benchmarks of every crate. `cargo xtask bench` runs them and prints one table.

mod clouds;
mod files;
mod harness;
mod points;

fn main() {
    let mut bench = harness::Bench::from_environment();
    points::declare(&mut bench);
    files::declare(&mut bench);
}
