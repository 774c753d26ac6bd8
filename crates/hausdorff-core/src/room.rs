//! Lists that a small input can make too long for a 32-bit target.

use crate::error::{Error, ErrorKind, Result};

/// A `Vec` panics past `isize::MAX` bytes, and one that grows may ask for twice what it holds.
const MAX_BYTES: u64 = isize::MAX as u64 / 2;

/// Checks that a list of `count` values of `T` can be addressed, which on a 32-bit target means under 1 GiB.
/// `noun` names them, in the plural.
#[inline]
pub fn check_room<T>(count: u64, noun: &str) -> Result<()> {
    if count <= MAX_BYTES / size_of::<T>().max(1) as u64 {
        Ok(())
    } else {
        Err(no_room(count, noun))
    }
}

#[cold]
fn no_room(count: u64, noun: &str) -> Error {
    let message = format!("{count} {noun} are past what a {}-bit target can hold", usize::BITS);
    Error::new(ErrorKind::Limit, message)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_list_that_passes_can_double() {
        let most = (1 << (usize::BITS - 5)) - 1;
        assert_eq!(check_room::<f64>(most, "distances"), Ok(()));
        assert!(std::alloc::Layout::array::<f64>(2 * most as usize).is_ok());
        assert_eq!(check_room::<f64>(most + 1, "distances").unwrap_err().kind(), ErrorKind::Limit);
    }
}
