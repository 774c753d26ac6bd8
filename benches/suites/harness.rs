//! Runs the contestants of a workload, checks their answers against ours, and reports the row.

use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::time::{Duration, Instant};

use criterion::Criterion;
use hausdorff_benches::{
    CUT_OFF_CODE, Entry, Expect, REPORT_PREFIX, REQUEST_VARIABLE, Request, Role, Row,
};
use tempfile::TempDir;

use crate::contestant::{Answer, Contestant, other_algorithm, other_question, ours};
use crate::peer::{self, Turns};
use crate::timing;

/// A peer is cut off after this many seconds, unless the request is for a full run.
const PATIENCE_SECONDS: f64 = 10.0;

/// The word that Python's watchdog writes as it ends a peer.
const PYTHON_TIMEOUT: &str = "Timeout (";

pub(crate) struct Bench {
    pub request: Request,
    criterion: Criterion,
    row: Row,
    our_answer: Vec<f64>,
    scratch: TempDir,
}

impl Bench {
    pub(crate) fn from_environment() -> Self {
        let request =
            std::env::var(REQUEST_VARIABLE).map(|json| serde_json::from_str(&json).unwrap());
        let criterion = timing::criterion();
        Self {
            criterion: if request.is_ok() { criterion } else { criterion.configure_from_args() },
            request: request.unwrap_or(Request { full: true, ..Request::default() }),
            row: Row::default(),
            our_answer: Vec::new(),
            scratch: TempDir::new().unwrap(),
        }
    }

    /// Declares a row of the table `job`. `run` makes its input, and enters the contestants with ours first.
    pub(crate) fn workload(
        &mut self,
        workload: &str,
        job: &str,
        input: &str,
        run: impl FnOnce(&mut Self),
    ) {
        let [workload, job, input] = [workload, job, input].map(String::from);
        let empty = Row { workload, job, input, ..Row::default() };
        if self.request.list {
            report(&empty);
        } else if self.request.row.as_ref().is_none_or(|row| row.workload == empty.workload) {
            self.row = self.request.row.clone().unwrap_or(empty);
            run(self);
            report(&self.row);
        }
    }

    /// Whether a workload whose name starts so may be wanted, and its input is worth making.
    pub(crate) fn wants_any(&self, prefix: &str) -> bool {
        self.request.row.as_ref().is_none_or(|row| row.workload.starts_with(prefix))
    }

    pub(crate) fn ours<T: Answer>(&mut self, work: impl FnMut() -> T) {
        self.enter(ours("ours"), work);
    }

    /// Enters ours in turns with another question of ours, for two times whose ratio matters.
    pub(crate) fn ours_beside<T: Answer, U>(
        &mut self,
        mut work: impl FnMut() -> T,
        name: &'static str,
        other: impl FnMut() -> U,
    ) {
        self.our_answer = work().numbers();
        let both = [ours("ours"), other_question(name)];
        if self.lacks(both[0]) {
            for (contestant, seconds) in both.into_iter().zip(timing::in_turns(work, other)) {
                self.record(contestant, rayon::current_num_threads(), seconds);
            }
        }
    }

    pub(crate) fn enter<T: Answer>(&mut self, contestant: Contestant, mut work: impl FnMut() -> T) {
        if !self.lacks(contestant) {
            if contestant.role == Role::Ours {
                self.our_answer = work().numbers();
            }
            return;
        }
        let cores = rayon::current_num_threads();
        let watchdog = self.patience(contestant).map(|limit| self.watch(contestant, cores, limit));
        let start = Instant::now();
        let answer = work();
        let first = start.elapsed().as_secs_f64();
        drop(watchdog);
        self.judge(contestant, answer.numbers());
        let names = [&self.row.workload, contestant.name];
        let seconds =
            timing::repeat(&mut self.criterion, names, first, &mut || _ = black_box(work()));
        self.record(contestant, cores, seconds);
    }

    /// Enters a `function` of `peers/`. `arguments` writes its input under the folder that it is given.
    pub(crate) fn python(
        &mut self,
        contestant: Contestant,
        function: &str,
        arguments: impl FnOnce(&Path) -> Vec<PathBuf>,
    ) {
        let Some(python) = self.request.python.as_ref().filter(|_| self.lacks(contestant)) else {
            return;
        };
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        let patience = self.patience(contestant).unwrap_or(0.0);
        let arguments = arguments(self.scratch.path());
        let output =
            peer::command(python, function, &patience.to_string(), arguments).output().unwrap();
        let complaint = String::from_utf8_lossy(&output.stderr);
        if let Ok(report) = serde_json::from_slice::<peer::Report>(&output.stdout) {
            let (seconds, answer, figures) = report;
            self.judge(contestant, answer);
            // Only ours has columns of figures.
            for (heading, text) in figures.into_iter().filter(|_| contestant.role == Role::Ours) {
                self.figure(&heading, text);
            }
            self.record(contestant, cores, seconds);
        } else if complaint.contains(PYTHON_TIMEOUT) {
            self.row.entries.push(Entry { is_cut_off: true, ..entry(contestant, cores, patience) });
        } else {
            self.row.faults.push(format!("{} failed: {complaint}", contestant.name));
        }
    }

    /// Enters ours in Rust, in turns with a `function` that asks the same through Python.
    pub(crate) fn ours_beside_python<T: Answer>(
        &mut self,
        mut work: impl FnMut() -> T,
        function: &str,
        arguments: impl FnOnce(&Path) -> Vec<PathBuf>,
    ) {
        let Some(python) = &self.request.python else { return };
        let mut peer = Turns::start(python, function, arguments(self.scratch.path()));
        let (_, answer, figures) = peer.take("answer");
        self.our_answer = work().numbers();
        let both = [ours("Rust"), other_algorithm("Python")];
        self.judge(both[1], answer);
        let (seconds, ratio) = timing::in_turns_with(work, || peer.take("time").0);
        for (contestant, seconds) in both.into_iter().zip(seconds) {
            self.record(contestant, rayon::current_num_threads(), seconds);
        }
        self.figure("Python over Rust", format!("{ratio:.2}×"));
        figures.into_iter().for_each(|(heading, text)| self.figure(&heading, text));
    }

    /// The time of the contestant with this `name`, if it has one.
    pub(crate) fn seconds(&self, name: &str) -> Option<f64> {
        self.row.entries.iter().find(|entry| entry.name == name).map(|entry| entry.seconds)
    }

    /// Checks our answer against one that was not timed.
    pub(crate) fn check(&mut self, name: &str, expect: Expect, answer: impl Answer) {
        self.check_every(1, name, expect, answer);
    }

    /// Checks one in every `step` of our numbers.
    pub(crate) fn check_every(
        &mut self,
        step: usize,
        name: &str,
        expect: Expect,
        answer: impl Answer,
    ) {
        let ours: Vec<f64> = self.our_answer.iter().copied().step_by(step).collect();
        let (list, verdict) = match expect.compare(&ours, &answer.numbers()) {
            Ok(()) => (&mut self.row.checks, name.into()),
            Err(difference) => (&mut self.row.faults, format!("{name} differs: {difference}")),
        };
        if !list.contains(&verdict) {
            list.push(verdict);
        }
    }

    /// Reports a figure that is not a time.
    pub(crate) fn figure(&mut self, heading: &str, text: String) {
        if self.row.figures.iter().all(|(known, _)| known != heading) {
            self.row.figures.push((heading.into(), text));
        }
    }

    /// Reports by how much `work` raises the peak of resident memory, where Linux tells.
    pub(crate) fn memory<T>(&mut self, input_bytes: usize, work: impl FnOnce() -> T) {
        // This resets the peak, which making the input may have raised.
        _ = std::fs::write("/proc/self/clear_refs", "5");
        let before = resident_bytes("VmRSS:");
        work();
        if let Some((peak, before)) = resident_bytes("VmHWM:").zip(before) {
            self.figure("size of input", size(input_bytes as f64));
            self.figure("extra memory", size(peak - before));
        }
    }

    /// An earlier start has entered the others.
    fn lacks(&self, contestant: Contestant) -> bool {
        let is_same = |entry: &Entry| entry.name == contestant.name;
        !self.row.entries.iter().any(is_same)
    }

    /// The seconds after which `contestant` is cut off.
    fn patience(&self, contestant: Contestant) -> Option<f64> {
        match (contestant.role, self.row.strongest()) {
            (Role::Ours, _) => None,
            _ if self.request.full => None,
            // It may be the only check.
            (Role::Skilled, None) if self.row.checks.is_empty() => None,
            // It will not be shown unless it is the strongest. The margin is for a first, cold run.
            (Role::Skilled, Some(best)) => Some((2.0 * best.seconds).clamp(1.0, PATIENCE_SECONDS)),
            _ => Some(PATIENCE_SECONDS),
        }
    }

    /// Ends the program after `limit` seconds, unless the result has been dropped by then.
    fn watch(&self, contestant: Contestant, cores: usize, limit: f64) -> Sender<()> {
        let (finished, waiting) = channel();
        let (mut row, scratch) = (self.row.clone(), self.scratch.path().to_owned());
        row.entries.push(Entry { is_cut_off: true, ..entry(contestant, cores, limit) });
        std::thread::spawn(move || {
            let waited = waiting.recv_timeout(Duration::from_secs_f64(limit));
            if waited == Err(RecvTimeoutError::Timeout) {
                report(&row);
                _ = std::fs::remove_dir_all(scratch);
                std::process::exit(CUT_OFF_CODE);
            }
        });
        finished
    }

    fn judge(&mut self, contestant: Contestant, answer: Vec<f64>) {
        if contestant.role == Role::Ours {
            self.our_answer = answer;
        } else if let Some(expect) = contestant.expect {
            self.check(contestant.name, expect, answer);
        }
    }

    fn record(&mut self, contestant: Contestant, cores: usize, seconds: f64) {
        self.row.entries.push(entry(contestant, cores, seconds));
        report(&self.row);
    }
}

fn entry(Contestant { name, role, threads, .. }: Contestant, cores: usize, seconds: f64) -> Entry {
    Entry { name: name.into(), role, threads: threads.unwrap_or(cores), seconds, is_cut_off: false }
}

fn report(row: &Row) {
    println!("\n{REPORT_PREFIX}{}", serde_json::to_string(row).unwrap());
}

fn resident_bytes(field: &str) -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kilobytes = status.split_once(field)?.1.split_whitespace().next()?;
    Some(kilobytes.parse::<f64>().ok()? * 1024.0)
}

fn size(bytes: f64) -> String {
    match bytes / 1e6 {
        ..0.1 => "under 0.1 MB".into(),
        megabytes @ ..10.0 => format!("{megabytes:.1} MB"),
        megabytes => format!("{megabytes:.0} MB"),
    }
}
