//! Builds the benchmark program, and starts it for each workload.

use std::collections::HashSet;
use std::path::PathBuf;
use std::process::Output;

use anyhow::{Context, Result, ensure};
use hausdorff_benches::{CUT_OFF_CODE, REPORT_PREFIX, REQUEST_VARIABLE, Request, Row};

use crate::shell::{cargo, command, read};

pub(super) struct Program(PathBuf);

impl Program {
    pub(super) fn build() -> Result<Self> {
        let bench = "bench -p hausdorff-benches --bench suites --no-run";
        let messages = read(cargo(bench).arg("--message-format=json-render-diagnostics"))?;
        let executable = |line: &str| {
            let message: serde_json::Value = serde_json::from_str(line).ok()?;
            message["executable"].as_str().map(|path| Self(path.into()))
        };
        messages.lines().rev().find_map(executable).context("cargo built no benchmark program")
    }

    /// The empty row of each workload.
    pub(super) fn list(&self, request: &Request) -> Result<Vec<Row>> {
        let (rows, output) = self.start(&Request { list: true, ..request.clone() })?;
        ensure!(output.status.success(), complaint(&output));
        let mut names = HashSet::new();
        for Row { workload, .. } in &rows {
            ensure!(names.insert(workload), "two workloads are called {workload}; name them apart");
        }
        Ok(rows)
    }

    /// If the program fails, the row has that as a fault, and the other workloads can still run.
    pub(super) fn measure(&self, mut row: Row, request: Request) -> Result<Row> {
        loop {
            let (mut rows, output) =
                self.start(&Request { row: Some(row.clone()), ..request.clone() })?;
            row = rows.pop().unwrap_or(row);
            match output.status.code() {
                Some(CUT_OFF_CODE) => continue,
                Some(0) => {}
                _ => row.faults.push(complaint(&output)),
            }
            return Ok(row);
        }
    }

    fn start(&self, request: &Request) -> Result<(Vec<Row>, Output)> {
        let output =
            command(&self.0).env(REQUEST_VARIABLE, serde_json::to_string(request)?).output()?;
        let text = String::from_utf8_lossy(&output.stdout);
        let reports = text.lines().filter_map(|line| line.strip_prefix(REPORT_PREFIX));
        Ok((reports.map(serde_json::from_str).collect::<Result<_, _>>()?, output))
    }
}

/// Criterion's own reports are of use only when something has gone wrong.
fn complaint(Output { status, stderr, .. }: &Output) -> String {
    format!("the benchmark failed with {status}:\n{}", String::from_utf8_lossy(stderr))
}
