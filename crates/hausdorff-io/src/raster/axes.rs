//! Which axes of an array are those of an image or a volume. The others must have size 1.

use std::fmt::Display;

use hausdorff_raster::internal::size_in_words;

use crate::error::{Fault, Parsed};

/// For an array whose axes have no names, x first. One of over three axes loses those of size 1, down to two.
pub(super) fn squeezed(size: &[usize]) -> Vec<usize> {
    let mut size = size.to_vec();
    if size.len() > 3 {
        while let Some(at) = size.iter().rposition(|&side| side == 1).filter(|_| size.len() > 2) {
            size.remove(at);
        }
    }
    size
}

/// For a format whose first three axes are in space.
pub(super) fn leading(size: &[usize]) -> Parsed<Vec<usize>> {
    if size.len() < 2 || size.iter().skip(3).any(|&side| side != 1) {
        return Err(not_one_volume(format!("its size is {}", size_in_words(size))));
    }
    Ok(size.iter().take(3).copied().collect())
}

/// `found` says what the file holds instead.
pub(super) fn not_one_volume(found: impl Display) -> Fault {
    Fault::new(format!(
        "{found}; expected one image or volume, not a series or channels: save each case or time \
         point as its own file, and turn one-hot channels into labels with argmax"
    ))
}
