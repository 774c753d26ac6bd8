//! The one error type of every algorithm crate.

use std::fmt;

/// The result of a call that checks its input.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a distance could not be measured, and which input is at fault.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    side: Option<Side>,
    feature: Option<usize>,
    message: String,
}

/// The broad cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A set has no points.
    Empty,
    /// A coordinate is not finite, or is outside the range that the method accepts.
    Coordinate,
    /// Dimensions or grid sizes disagree.
    Dimension,
    /// An option, or a value from the caller's own metric, is out of range.
    Parameter,
    /// No algorithm measures this combination of inputs and options.
    Unsupported,
    /// The input is past a stated limit.
    Limit,
    /// The work was stopped by [`Progress::cancel`](crate::Progress::cancel).
    Cancelled,
}

/// One of the two inputs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// The first argument.
    A,
    /// The second argument.
    B,
}

impl Error {
    #[doc(hidden)]
    #[cold]
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self(Box::new(Details { kind, side: None, feature: None, message: message.into() }))
    }

    #[doc(hidden)]
    pub fn empty(what: &str) -> Self {
        Self::new(ErrorKind::Empty, format!("the {what} is empty, so it has no distance"))
    }

    #[doc(hidden)]
    pub fn check_not_negative(what: &str, value: f64) -> Result<()> {
        if value >= 0.0 {
            return Ok(());
        }
        Err(Self::new(ErrorKind::Parameter, format!("{what} must be 0 or more, but it is {value}")))
    }

    #[doc(hidden)]
    pub fn check_epsilon(epsilon: f64) -> Result<()> {
        if (0.0..f64::INFINITY).contains(&epsilon) {
            return Ok(());
        }
        Err(Self::new(
            ErrorKind::Parameter,
            format!("epsilon must be finite and 0 or more, but it is {epsilon}"),
        ))
    }

    #[doc(hidden)]
    #[must_use]
    pub fn on(mut self, side: Side) -> Self {
        self.0.side = Some(side);
        self
    }

    #[doc(hidden)]
    #[must_use]
    pub fn in_feature(mut self, index: usize) -> Self {
        self.0.feature = Some(index);
        self
    }

    /// The index of the feature at fault, if the input is a layer.
    pub fn feature_index(&self) -> Option<usize> {
        self.0.feature
    }

    /// The broad cause.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The input at fault, if it is one of them alone.
    pub fn side(&self) -> Option<Side> {
        self.0.side
    }

    /// The cause in words, without the side or the feature, for callers that have their own names for the inputs.
    pub fn message(&self) -> &str {
        &self.0.message
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.side().map_or(Ok(()), |side| write!(f, "input {side:?}: "))?;
        self.feature_index().map_or(Ok(()), |index| write!(f, "feature {index}: "))?;
        f.write_str(self.message())
    }
}

impl std::error::Error for Error {}
