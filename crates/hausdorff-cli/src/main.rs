//! The `hausdorff` program. It reads files, asks the library, and prints.

mod answer;
mod commands;
mod input;
mod layers;
mod options;
mod output;
mod per_point;
mod progress;
mod sides;
mod statistics;
mod subject;
mod table;
mod witness;

use std::io::Write;
use std::process::ExitCode;

use answer::Answer;
use anyhow::Result;
use clap::{CommandFactory, Parser};
use commands::Command;
use hausdorff_draw::words;

/// How far apart are two shapes, and where?
///
/// Measures the exact Hausdorff distance between point clouds, lines, polygons, meshes and masks.
#[derive(Parser)]
#[command(name = "hausdorff", version, max_term_width = 100)]
#[command(after_help = "Exit status: 0 done, 1 a plain \"no\", 2 an error.")]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// Use this many threads [default: all cores]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    // A reader turns its decoder's panic into an error, which says all that the user needs.
    let report_panic = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if !hausdorff_io::internal::is_decoding() {
            report_panic(panic);
        }
    }));
    match run(arguments) {
        Ok(Answer::Yes) => ExitCode::SUCCESS,
        Ok(Answer::No) => ExitCode::from(1),
        Err(error) => {
            _ = writeln!(std::io::stderr(), "error: {}", words::printable(&format!("{error:#}")));
            ExitCode::from(2)
        }
    }
}

fn run(arguments: Arguments) -> Result<Answer> {
    let threads = arguments.threads.map_or(0, usize::from);
    rayon::ThreadPoolBuilder::new().num_threads(threads).build_global()?;
    arguments.command.run(Arguments::command)
}
