//! `cargo xtask`: the chores of the workspace, the same locally and in CI.

mod bench;
mod ci;
mod markdown;
mod playground;
mod python;
mod shell;
mod snapshots;
mod table;

use clap::Parser;

#[derive(Parser)]
#[command(bin_name = "cargo xtask", about = "The chores of the hausdorff workspace")]
enum Task {
    /// Run the benchmarks beside their peers, and print a table for each job
    Bench(bench::Options),
    /// Compute the Scaling paper's Table 1, and print it beside the published figures
    Table,
    /// Run the snapshot tests, and review what changed
    Snapshots,
    /// Run every check of the Rust code
    Ci,
    /// Build the Python package, and run its tests and every check of the Python code
    Python,
    /// Build the playground, a page to draw in, as target/playground/index.html
    Playground(playground::Options),
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Bench(options) => bench::run(&options),
        Task::Table => {
            print!("{}", table::render());
            Ok(())
        }
        Task::Snapshots => snapshots::run(),
        Task::Ci => ci::run(),
        Task::Python => python::check(),
        Task::Playground(options) => playground::run_with(&options),
    }
}
