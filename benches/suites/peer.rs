//! Running a function of `peers/`.

use std::collections::BTreeMap;
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};

/// The seconds, the answer, and figures by their headings.
pub(crate) type Report = (f64, Vec<f64>, BTreeMap<String, String>);

/// `peers/run.py` says what the `patience` may be.
pub(crate) fn command(
    python: &Path,
    function: &str,
    patience: &str,
    arguments: Vec<PathBuf>,
) -> Command {
    let mut command = Command::new(python);
    command.arg(concat!(env!("CARGO_MANIFEST_DIR"), "/peers/run.py"));
    command.args([function, patience]).args(arguments);
    command
}

/// A function that runs once each time that it is asked.
pub(crate) struct Turns(Child);

impl Turns {
    pub(crate) fn start(python: &Path, function: &str, arguments: Vec<PathBuf>) -> Self {
        let mut command = command(python, function, "turns", arguments);
        Self(command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap())
    }

    /// The report lacks the answer unless that is what is `wanted`.
    pub(crate) fn take(&mut self, wanted: &str) -> Report {
        writeln!(self.0.stdin.as_ref().unwrap(), "{wanted}").unwrap();
        let line = BufReader::new(self.0.stdout.as_mut().unwrap()).lines().next();
        serde_json::from_str(&line.expect("Python ended early").unwrap()).unwrap()
    }
}

impl Drop for Turns {
    /// Waiting closes its input, which ends it.
    fn drop(&mut self) {
        _ = self.0.wait();
    }
}
