//! `cargo xtask bench`: runs the benchmarks and saves the results, or writes saved ones into the docs.

mod chart;
mod options;
mod pages;
mod program;
mod table;

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use hausdorff_benches::{Request, Row};

pub(crate) use self::options::Options;
use self::program::Program;
use crate::python;
use crate::shell::root;

const SAVED: &str = "target/bench.json";

pub(crate) fn run(options: &Options) -> Result<()> {
    match &options.write {
        None => measure(options),
        Some(saved) => write(&saved.clone().unwrap_or(root().join(SAVED))),
    }
}

fn measure(options: &Options) -> Result<()> {
    let request = Request {
        files: options.files()?,
        python: options.peers.then(python::with_peers).transpose()?,
        ..Request::default()
    };
    let program = Program::build()?;
    let mut rows = Vec::new();
    for row in program.list(&request)?.into_iter().filter(|row| options.wants(&row.workload)) {
        eprintln!("{}", row.workload);
        let full = options.is_full(&row.workload);
        let row = program.measure(row, Request { full, ..request.clone() })?;
        eprint!("{}", table::details(&row));
        rows.push(row);
        // Saving each time keeps what an interrupted run has measured.
        fs::create_dir_all(root().join("target"))?;
        fs::write(root().join(SAVED), serde_json::to_string_pretty(&rows)?)?;
    }
    ensure!(!rows.is_empty(), "no workload's name contains any of {:?}", options.filters);
    for (job, rows) in table::jobs(&rows) {
        print!("\n{job}\n\n{}", table::of_job(&rows));
    }
    ensure_checked(&rows)
}

fn write(saved: &Path) -> Result<()> {
    let context = || format!("could not read a saved run from {}", saved.display());
    let json = fs::read_to_string(saved).with_context(context)?;
    let rows: Vec<Row> = serde_json::from_str(&json).with_context(context)?;
    ensure_checked(&rows)?;
    // All are made before any is written, so that they never come from different runs.
    let mut files = vec![("docs/images/speed.svg", chart::draw(&rows))];
    for page in ["README.md", "docs/performance.md"] {
        let filled = pages::fill(&fs::read_to_string(root().join(page))?, &rows);
        files.push((page, filled.context(page)?));
    }
    for (job, _) in table::jobs(&rows) {
        let is_shown = files.iter().any(|(_, text)| text.contains(&pages::marker(job)));
        ensure!(is_shown, "no page has the marker {}", pages::marker(job));
    }
    files.into_iter().try_for_each(|(path, text)| fs::write(root().join(path), text).context(path))
}

fn ensure_checked(rows: &[Row]) -> Result<()> {
    let failures: Vec<String> = rows.iter().filter_map(Row::failure).collect();
    ensure!(failures.is_empty(), "some workloads failed:\n{}", failures.join("\n"));
    Ok(())
}

#[cfg(test)]
mod tests;
