//! Errors that name the file, the place and the cause.

use std::fmt;
use std::path::{Path, PathBuf};

/// Why a file could not be read. It prints as `a.csv, line 12: expected 3 columns, found 2`.
#[derive(Debug)]
pub struct Error {
    path: PathBuf,
    fault: Fault,
}

impl Error {
    /// The file at fault.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The line at fault, counting from 1, in formats that have lines.
    pub fn line(&self) -> Option<usize> {
        self.fault.line
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.path.display())?;
        if let Some(member) = &self.fault.member {
            write!(f, ", {}", shortened(member, 200))?;
        }
        if let Some(line) = self.fault.line {
            write!(f, ", line {line}")?;
        }
        write!(f, ": {}", self.fault.cause)
    }
}

impl std::error::Error for Error {}

/// Ends each message about a missing coordinate.
pub(crate) const SKIP_ADVICE: &str = "--skip-missing leaves out such points";

/// An error that does not know its file yet.
#[derive(Debug)]
pub(crate) struct Fault {
    /// The file within an archive.
    member: Option<String>,
    line: Option<usize>,
    cause: String,
}

pub(crate) type Parsed<T> = Result<T, Fault>;

impl Fault {
    #[cold]
    pub(crate) fn new(cause: impl fmt::Display) -> Self {
        Self { member: None, line: None, cause: cause.to_string() }
    }

    #[cold]
    pub(crate) fn at(line: usize, cause: impl fmt::Display) -> Self {
        Self::new(cause).on_line(Some(line))
    }

    /// Another crate's complaint about a file in `format`.
    pub(crate) fn invalid(format: &str, cause: impl fmt::Display) -> Self {
        let cause = cause.to_string().split_whitespace().collect::<Vec<_>>().join(" ");
        Self::new(format!("not a valid {format} file: {}", shortened(&cause, 200)))
    }

    pub(crate) fn unreadable(cause: std::io::Error) -> Self {
        Self::new(format!("cannot read it: {cause}"))
    }

    pub(crate) fn cut_short(promised: impl fmt::Display, bytes: usize) -> Self {
        Self::new(format!(
            "the file is cut short: its header promises {promised}, but {bytes} bytes follow"
        ))
    }

    pub(crate) fn on_line(self, line: Option<usize>) -> Self {
        Self { line: line.or(self.line), ..self }
    }

    pub(crate) fn map_line(self, map: impl FnOnce(usize) -> usize) -> Self {
        Self { line: self.line.map(map), ..self }
    }

    pub(crate) fn in_member(self, member: &str) -> Self {
        Self { member: Some(member.into()), ..self }
    }

    /// Says in which part of the file the fault is.
    pub(crate) fn within(self, part: impl fmt::Display) -> Self {
        Self { cause: format!("{part}: {}", self.cause), ..self }
    }

    pub(crate) fn in_file(self, path: &Path) -> Error {
        Error { path: path.into(), fault: self }
    }
}

impl From<hausdorff_core::Error> for Fault {
    fn from(error: hausdorff_core::Error) -> Self {
        Self::new(error.message())
    }
}

/// A piece of the file, made fit to show in a message.
pub(crate) fn quoted(text: &str) -> String {
    format!("'{}'", shortened(text, 40))
}

pub(crate) fn listed(names: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let names: Vec<String> = names.into_iter().map(|name| quoted(name.as_ref())).collect();
    if names.is_empty() { "none".into() } else { shortened(&names.join(", "), 2000) }
}

/// A count with its noun.
pub(crate) fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

pub(crate) fn shortened(text: &str, most: usize) -> String {
    let shown = text.chars().take(most).map(|c| match c {
        '\t' | '\n' | '\r' => ' ',
        _ if c.is_control() => '\u{fffd}',
        _ => c,
    });
    shown.chain(text.chars().nth(most).map(|_| '…')).collect()
}
