//! `cargo xtask`: the chores of the workspace, the same locally and in CI.

mod bench;
mod bench_table;
mod ci;
mod python;
mod shell;

use clap::Parser;

#[derive(Parser)]
#[command(bin_name = "cargo xtask", about = "The chores of the hausdorff workspace")]
enum Task {
    /// Run the benchmarks beside their peers, and print one table
    Bench(bench::Options),
    /// Run every check that CI runs
    Ci,
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Bench(options) => bench::run(&options),
        Task::Ci => ci::run(),
    }
}
