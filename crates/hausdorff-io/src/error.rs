//! Errors that name the file, the place and the cause.

use std::fmt;
use std::panic::AssertUnwindSafe;
use std::path::{Path, PathBuf};

/// Why a file could not be read. It prints as `a.csv, line 12: expected 3 columns, found 2`.
///
/// That message is whole. Its [`source`](std::error::Error::source) is for programs: the system's
/// [`std::io::Error`], or a decoder's own error, where there was one.
///
/// ```
/// use hausdorff_io::{ErrorKind, Reader};
///
/// assert_eq!(Reader::new().read("nowhere.csv").unwrap_err().kind(), ErrorKind::NotFound);
/// ```
#[derive(Debug)]
pub struct Error(Box<Details>);

#[derive(Debug)]
struct Details {
    path: PathBuf,
    /// The second file of a [`Mismatch`](ErrorKind::Mismatch).
    other: Option<PathBuf>,
    fault: Fault,
}

/// The broad cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// There is no such file.
    NotFound,
    /// The system could not read it.
    Unreadable,
    /// Its content is damaged, faulty or ambiguous, or does not fit the reader's options.
    Invalid,
    /// Its format or its kind of geometry is known, and is not read.
    Unsupported,
    /// It is past a stated limit.
    Limit,
    /// Two files are sound, but cannot be compared.
    Mismatch,
}

impl Error {
    /// The broad cause.
    pub fn kind(&self) -> ErrorKind {
        self.0.fault.kind
    }

    /// The file at fault, or the first of two that do not match.
    pub fn path(&self) -> &Path {
        &self.0.path
    }

    /// The line at fault, counting from 1, in formats that have lines.
    pub fn line(&self) -> Option<usize> {
        self.0.fault.line
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { path, other, fault } = &*self.0;
        write!(f, "{}", path.display())?;
        if let Some(other) = other {
            write!(f, " and {}", other.display())?;
        }
        if let Some(member) = &fault.member {
            write!(f, ", {}", shortened(member, 200))?;
        }
        if let Some(line) = fault.line {
            write!(f, ", line {line}")?;
        }
        write!(f, ": {}", fault.cause)
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.0.fault.source.as_ref().map(|source| &*source.0 as _)
    }
}

type Source = Box<dyn std::error::Error + Send + Sync>;

/// Ends each message about a missing coordinate.
pub(crate) const SKIP_ADVICE: &str = "--skip-missing leaves out such points";

/// An error that does not know its file yet.
#[derive(Debug)]
pub(crate) struct Fault {
    kind: ErrorKind,
    /// The file within an archive, or a header's data file.
    member: Option<String>,
    line: Option<usize>,
    cause: String,
    /// It is never changed, so a panic cannot leave it half so.
    source: Option<AssertUnwindSafe<Source>>,
}

pub(crate) type Parsed<T> = Result<T, Fault>;

impl Fault {
    #[cold]
    pub(crate) fn new(cause: impl fmt::Display) -> Self {
        let cause = cause.to_string();
        Self { kind: ErrorKind::Invalid, member: None, line: None, cause, source: None }
    }

    #[cold]
    pub(crate) fn at(line: usize, cause: impl fmt::Display) -> Self {
        Self::new(cause).on_line(Some(line))
    }

    /// Another crate's complaint about a file in `format`.
    pub(crate) fn from_decoder(
        format: &str,
        cause: impl std::error::Error + Send + Sync + 'static,
    ) -> Self {
        Self::invalid(format, &cause).caused_by(cause)
    }

    pub(crate) fn invalid(format: &str, cause: impl fmt::Display) -> Self {
        let cause = cause.to_string().split_whitespace().collect::<Vec<_>>().join(" ");
        Self::new(format!("not a valid {format} file: {}", shortened(&cause, 200)))
    }

    pub(crate) fn unreadable(cause: std::io::Error) -> Self {
        let kind = match cause.kind() {
            std::io::ErrorKind::NotFound => ErrorKind::NotFound,
            _ => ErrorKind::Unreadable,
        };
        Self::new(format!("cannot read it: {cause}")).of_kind(kind).caused_by(cause)
    }

    pub(crate) fn past_limit(cause: impl fmt::Display) -> Self {
        Self::new(cause).of_kind(ErrorKind::Limit)
    }

    pub(crate) fn unsupported(cause: impl fmt::Display) -> Self {
        Self::new(cause).of_kind(ErrorKind::Unsupported)
    }

    pub(crate) fn cut_short(promised: impl fmt::Display, bytes: usize) -> Self {
        Self::new(format!(
            "the file is cut short: its header promises {promised}, but {bytes} bytes follow"
        ))
    }

    pub(crate) fn of_kind(self, kind: ErrorKind) -> Self {
        Self { kind, ..self }
    }

    fn caused_by(self, source: impl Into<Source>) -> Self {
        Self { source: Some(AssertUnwindSafe(source.into())), ..self }
    }

    pub(crate) fn on_line(self, line: Option<usize>) -> Self {
        Self { line: line.or(self.line), ..self }
    }

    /// For text within a binary file, whose lines are not the file's.
    pub(crate) fn off_line(self) -> Self {
        Self { line: None, ..self }
    }

    pub(crate) fn map_line(self, map: impl FnOnce(usize) -> usize) -> Self {
        Self { line: self.line.map(map), ..self }
    }

    pub(crate) fn in_member(self, member: &str) -> Self {
        Self { member: self.member.or_else(|| Some(member.into())), ..self }
    }

    /// Says in which part of the file the fault is.
    pub(crate) fn within(self, part: impl fmt::Display) -> Self {
        Self { cause: format!("{part}: {}", self.cause), ..self }
    }

    pub(crate) fn in_file(self, path: &Path) -> Error {
        Error(Box::new(Details { path: path.into(), other: None, fault: self }))
    }

    pub(crate) fn in_files(self, [path, other]: [&Path; 2]) -> Error {
        Error(Box::new(Details { path: path.into(), other: Some(other.into()), fault: self }))
    }
}

impl From<hausdorff_core::Error> for Fault {
    fn from(error: hausdorff_core::Error) -> Self {
        let is_limit = error.kind() == hausdorff_core::ErrorKind::Limit;
        let kind = if is_limit { ErrorKind::Limit } else { ErrorKind::Invalid };
        Self::new(error.message()).of_kind(kind).caused_by(error)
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

/// Each number to so many significant digits. Up to seven hide the rounding of singles.
pub(crate) fn rounded(numbers: &[f64], digits: usize) -> Vec<String> {
    let round = |&number: &f64| format!("{number:.*e}", digits - 1).parse().unwrap_or(number);
    numbers.iter().map(|number| round(number).to_string()).collect()
}
