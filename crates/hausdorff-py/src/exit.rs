//! Keeps daemon threads out of Python code that Rust called, once the interpreter exits.
//!
//! Older versions of Python end such a thread by unwinding it, and that aborts the process if it meets Rust's frames.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::thread::{self, ThreadId};
use std::time::{Duration, Instant};

use pyo3::exceptions::PySystemExit;
use pyo3::prelude::*;

/// How long the exit waits for calls that have begun.
const PATIENCE: Duration = Duration::from_secs(1);

static CALLS: AtomicUsize = AtomicUsize::new(0);
static EXITING_THREAD: OnceLock<ThreadId> = OnceLock::new();

/// Runs `call`, which runs Python code, unless another thread is exiting.
pub(crate) fn calling_python<T>(call: impl FnOnce() -> PyResult<T>) -> PyResult<T> {
    CALLS.fetch_add(1, SeqCst);
    let is_too_late = EXITING_THREAD.get().is_some_and(|&id| id != thread::current().id());
    let result = if is_too_late { Err(PySystemExit::new_err(())) } else { call() };
    CALLS.fetch_sub(1, SeqCst);
    result
}

/// For `atexit`.
#[pyfunction]
pub(crate) fn finish_calls(py: Python<'_>) {
    _ = EXITING_THREAD.set(thread::current().id());
    let start = Instant::now();
    py.detach(|| {
        while CALLS.load(SeqCst) > 0 && start.elapsed() < PATIENCE {
            thread::sleep(Duration::from_millis(1));
        }
    });
}
