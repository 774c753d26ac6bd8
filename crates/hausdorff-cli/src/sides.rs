//! What the two inputs, and the two directions between them, are called in JSON and CSV.

use hausdorff::Side;

pub(crate) const BOTH: [Side; 2] = [Side::A, Side::B];

/// Its place in a pair.
pub(crate) fn index(side: Side) -> usize {
    usize::from(side == Side::B)
}

/// The input, for programs.
pub(crate) fn key(side: Side) -> &'static str {
    ["a", "b"][index(side)]
}

/// The direction, for programs.
pub(crate) fn direction_key(from: Side) -> &'static str {
    ["a_to_b", "b_to_a"][index(from)]
}
