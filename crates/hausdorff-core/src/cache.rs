//! Values that are made on first use.

use std::sync::OnceLock;

/// Makes the value outside the lock. Making it may use the thread pool, and a thread that waits there may
/// take on other work that needs this same value. Two threads may then both make it, and one's is dropped.
pub fn cached<T>(cell: &OnceLock<T>, make: impl FnOnce() -> T) -> &T {
    let Ok(value) = try_cached::<T, std::convert::Infallible>(cell, || Ok(make()));
    value
}

/// As [`cached`]. A failure leaves the cell empty.
pub fn try_cached<T, E>(cell: &OnceLock<T>, make: impl FnOnce() -> Result<T, E>) -> Result<&T, E> {
    match cell.get() {
        Some(value) => Ok(value),
        None => make().map(|value| cell.get_or_init(|| value)),
    }
}
