//! Runs the contestants of a workload, and reports their times and answers.

use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use criterion::{Criterion, SamplingMode};
use hausdorff_benches::{
    Entry, Expect, PATIENCE_SECONDS, REPORT_PREFIX, REQUEST_VARIABLE, Report, Request,
};
use tempfile::TempDir;

/// Criterion takes ten samples at least, so anything slower than this is timed three times or once.
const CRITERION_UP_TO: Duration = Duration::from_millis(150);
const THREE_RUNS_UP_TO: Duration = Duration::from_secs(1);
const SAMPLES: usize = 12;

/// The word that Python's watchdog writes as it ends a peer.
const PYTHON_TIMEOUT: &str = "Timeout";

pub(crate) struct Bench {
    pub request: Request,
    criterion: Criterion,
    workload: String,
    entries: usize,
    scratch: TempDir,
}

impl Bench {
    pub(crate) fn from_environment() -> Self {
        let request =
            std::env::var(REQUEST_VARIABLE).map(|json| serde_json::from_str(&json).unwrap());
        let criterion = Criterion::default()
            .sample_size(SAMPLES)
            .nresamples(2000)
            .warm_up_time(Duration::from_millis(100))
            .measurement_time(Duration::from_millis(400));
        Self {
            criterion: if request.is_ok() { criterion } else { criterion.configure_from_args() },
            request: request.unwrap_or_default(),
            workload: String::new(),
            entries: 0,
            scratch: TempDir::new().unwrap(),
        }
    }

    /// Declares a workload. `run` makes its input, and enters the contestants with ours first.
    pub(crate) fn workload(&mut self, name: impl Into<String>, run: impl FnOnce(&mut Self)) {
        self.workload = name.into();
        if self.request.list {
            report(&Report::Listed(self.workload.clone()));
        } else if self.request.workload.as_ref().is_none_or(|wanted| *wanted == self.workload) {
            run(self);
        }
    }

    /// Whether a workload whose name starts so may be wanted, and its input is worth making.
    pub(crate) fn wants_any(&self, prefix: &str) -> bool {
        self.request.workload.as_ref().is_none_or(|wanted| wanted.starts_with(prefix))
    }

    pub(crate) fn ours(&mut self, work: impl FnMut() -> f64) {
        self.peer("ours", Expect::Same, work);
    }

    pub(crate) fn peer(&mut self, name: &str, expect: Expect, mut work: impl FnMut() -> f64) {
        if self.already_reported() {
            return;
        }
        let entry = Entry { name: name.into(), outcome: None, expect };
        let (finished, waiting) = channel::<()>();
        if !self.request.full && self.request.workload.is_some() {
            let entry = entry.clone();
            std::thread::spawn(move || {
                let patience = Duration::from_secs(PATIENCE_SECONDS);
                if waiting.recv_timeout(patience) == Err(RecvTimeoutError::Timeout) {
                    report(&Report::Entry(entry));
                    report(&Report::Interrupted);
                    std::process::exit(0);
                }
            });
        }
        let start = Instant::now();
        let answer = work();
        let first = start.elapsed();
        drop(finished);
        let seconds = self.median_seconds(name, first, &mut work);
        report(&Report::Entry(Entry { outcome: Some((seconds, answer)), ..entry }));
    }

    fn median_seconds(
        &mut self,
        name: &str,
        first: Duration,
        work: &mut impl FnMut() -> f64,
    ) -> f64 {
        let mut samples = vec![first.as_secs_f64()];
        let mut time = |runs: u64| {
            let start = Instant::now();
            (0..runs).for_each(|_| _ = black_box(work()));
            let elapsed = start.elapsed();
            samples.push(elapsed.as_secs_f64() / runs as f64);
            elapsed
        };
        if first < CRITERION_UP_TO {
            let mut group = self.criterion.benchmark_group(&self.workload);
            group.sampling_mode(SamplingMode::Flat);
            group.bench_function(name, |bencher| bencher.iter_custom(&mut time));
        } else if first < THREE_RUNS_UP_TO {
            (0..2).for_each(|_| _ = time(1));
        }
        let warm_up = samples.len().saturating_sub(SAMPLES);
        let samples = &mut samples[warm_up..];
        samples.sort_by(f64::total_cmp);
        samples[samples.len() / 2]
    }

    /// Enters the Python peer `name`. `arguments` writes its input under the folder that it is given.
    pub(crate) fn python(
        &mut self,
        name: &str,
        expect: Expect,
        arguments: impl FnOnce(&Path) -> Vec<PathBuf>,
    ) {
        let Some(python) = self.request.python.clone() else { return };
        if self.already_reported() {
            return;
        }
        let patience = if self.request.full { 0 } else { PATIENCE_SECONDS };
        let output = Command::new(python)
            .arg(concat!(env!("CARGO_MANIFEST_DIR"), "/peers/run.py"))
            .args([name, &patience.to_string()])
            .args(arguments(self.scratch.path()))
            .output()
            .unwrap();
        let complaint = String::from_utf8_lossy(&output.stderr);
        let outcome = serde_json::from_slice(&output.stdout).ok();
        assert!(
            outcome.is_some() || complaint.contains(PYTHON_TIMEOUT),
            "{name} failed: {complaint}"
        );
        report(&Report::Entry(Entry { name: name.into(), outcome, expect }));
    }

    /// Reports a figure that is not a time.
    pub(crate) fn note(&self, text: impl Into<String>) {
        report(&Report::Note(text.into()));
    }

    /// Reports by how much `work` raises the peak of resident memory, where Linux tells.
    pub(crate) fn note_memory(&self, input_bytes: usize, work: impl FnOnce()) {
        // This resets the peak, which making the input may have raised.
        _ = std::fs::write("/proc/self/clear_refs", "5");
        let before = resident_bytes("VmRSS:");
        work();
        if let Some((peak, before)) = resident_bytes("VmHWM:").zip(before) {
            let (extra, input) = ((peak - before) / 1e6, input_bytes as f64 / 1e6);
            self.note(format!("{extra:.0} MB beyond {input:.0} MB of input"));
        }
    }

    fn already_reported(&mut self) -> bool {
        self.entries += 1;
        self.entries <= self.request.skip
    }
}

fn report(report: &Report) {
    println!("\n{REPORT_PREFIX}{}", serde_json::to_string(report).unwrap());
}

fn resident_bytes(field: &str) -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kilobytes = status.split_once(field)?.1.split_whitespace().next()?;
    Some(kilobytes.parse::<f64>().ok()? * 1024.0)
}
