//! `cargo xtask bench`: builds the benchmark program, and starts it for each workload.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use hausdorff_benches::{REPORT_PREFIX, REQUEST_VARIABLE, Report, Request};

use crate::bench_table::{self, Row};
use crate::python;
use crate::shell::{cargo, command, read};

#[derive(clap::Args)]
pub(crate) struct Options {
    /// Run only the workloads whose names contain one of these, such as "points/" ("/" is all)
    filters: Vec<String>,
    /// Run a pair of your own files, and no other workload unless a filter asks; may be repeated
    #[arg(long, num_args = 2, value_names = ["A", "B"])]
    files: Vec<PathBuf>,
    /// Run two of your own layers joined by a key, or the matrix of one that is named twice; may be repeated
    #[arg(long, num_args = 3, value_names = ["A", "B", "KEY"])]
    layers: Vec<String>,
    /// Add the Python peers, installing them under target/
    #[arg(long)]
    peers: bool,
    /// Let peers take more than ten seconds, in all workloads or in those that a filter names; may be repeated
    #[arg(long, value_name = "FILTER", num_args = 0..=1, require_equals = true, default_missing_value = "/")]
    full: Vec<String>,
}

pub(crate) fn run(options: &Options) -> Result<()> {
    let locate = |path: &PathBuf| path.canonicalize().with_context(|| path.display().to_string());
    let files = options.files.iter().map(locate).collect::<Result<Vec<_>>>()?;
    let layers =
        |[a, b, key]: &[String; 3]| Ok(([locate(&a.into())?, locate(&b.into())?], key.clone()));
    let install = || python::environment("python-peers", &["-r", "benches/peers/requirements.txt"]);
    let request = Request {
        python: options.peers.then(install).transpose()?,
        files: files.as_chunks().0.to_vec(),
        layers: options.layers.as_chunks().0.iter().map(layers).collect::<Result<_>>()?,
        ..Request::default()
    };
    let program = build()?;
    let mut rows = Vec::new();
    for report in start(&program, &Request { list: true, ..request.clone() })? {
        if let Report::Listed(workload) = report
            && options.wants(&workload)
        {
            eprintln!("{workload}");
            let full = options.full.iter().any(|filter| workload.contains(filter));
            rows.push(measure(&program, workload, Request { full, ..request.clone() })?);
        }
    }
    ensure!(!rows.is_empty(), "no workload's name contains any of {:?}", options.filters);
    print!("\n{}", bench_table::render(&rows));
    ensure!(rows.iter().all(Row::agrees), "some answers differ");
    Ok(())
}

impl Options {
    fn wants(&self, workload: &str) -> bool {
        workload.starts_with("files/")
            || (self.filters.is_empty() && self.files.is_empty() && self.layers.is_empty())
            || self.filters.iter().any(|filter| workload.contains(filter))
    }
}

/// Returns the path of the benchmark program.
fn build() -> Result<PathBuf> {
    let bench = "bench -p hausdorff-benches --bench suites --no-run";
    let messages = read(cargo(bench).arg("--message-format=json-render-diagnostics"))?;
    let executable = |line: &str| {
        let message: serde_json::Value = serde_json::from_str(line).ok()?;
        message["executable"].as_str().map(PathBuf::from)
    };
    messages.lines().rev().find_map(executable).context("cargo built no benchmark program")
}

fn measure(program: &Path, workload: String, mut request: Request) -> Result<Row> {
    request.workload = Some(workload.clone());
    let mut row = Row { workload, entries: Vec::new(), notes: Vec::new() };
    let mut unfinished = true;
    while std::mem::take(&mut unfinished) {
        request.skip = row.entries.len();
        for report in start(program, &request)? {
            match report {
                Report::Entry(entry) => row.entries.push(entry),
                Report::Note(note) if !row.notes.contains(&note) => row.notes.push(note),
                Report::Interrupted => unfinished = true,
                Report::Note(_) | Report::Listed(_) => {}
            }
        }
    }
    Ok(row)
}

fn start(program: &Path, request: &Request) -> Result<Vec<Report>> {
    let mut program = command(program);
    let output = program.env(REQUEST_VARIABLE, serde_json::to_string(request)?).output()?;
    // Criterion's own reports are of use only when something has gone wrong.
    ensure!(
        output.status.success(),
        "the benchmark failed:\n{}",
        String::from_utf8_lossy(&output.stderr)
    );
    let output = String::from_utf8_lossy(&output.stdout);
    let reports = output.lines().filter_map(|line| line.strip_prefix(REPORT_PREFIX));
    Ok(reports.map(serde_json::from_str).collect::<Result<_, _>>()?)
}
