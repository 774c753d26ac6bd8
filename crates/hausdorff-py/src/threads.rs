//! Runs work without the interpreter's lock, so that Ctrl-C, a fork or a panic does no harm.
//!
//! Rayon's global pool is never used: its threads do not survive a fork, and it cannot be started again.

use std::cell::OnceCell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, channel};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use hausdorff::Progress;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

/// How often a waiting call lets Python run its signal handlers.
const SIGNAL_INTERVAL: Duration = Duration::from_millis(50);

/// Up to this many coordinates in all, work takes milliseconds at worst, and most takes less than waking a thread.
const BRIEF: usize = 2048;

/// The size of work whose time does not follow from its coordinates.
pub(crate) const UNKNOWN_SIZE: usize = usize::MAX;

/// The pool, with the process that started it. It is locked only under the interpreter's lock, which a fork holds too.
static POOL: Mutex<Option<(u32, ThreadPool)>> = Mutex::new(None);

/// Rayon never frees a pool that took over a thread, some 8 KB. Past this many, as in a server that starts a thread
/// for each request, brief work goes to the shared pool too.
const MAX_OWN_POOLS: u64 = 256;
static OWN_POOLS: AtomicU64 = AtomicU64::new(0);

thread_local! {
    /// A pool whose one thread is this one.
    static OWN_POOL: OnceCell<ThreadPool> = const { OnceCell::new() };
}

/// Runs `work` on so many coordinates as `size`.
pub(crate) fn run<T: Send + 'static>(
    py: Python<'_>,
    size: usize,
    work: impl FnOnce(&Progress) -> PyResult<T> + Send + 'static,
) -> PyResult<T> {
    let has_own_pool = || OWN_POOL.with(|own| own.get().is_some());
    if size <= BRIEF && (has_own_pool() || OWN_POOLS.fetch_add(1, Relaxed) < MAX_OWN_POOLS) {
        return py.detach(|| on_this_thread(|| work(&Progress::unwatched())));
    }
    Job::start(py, work)?.wait(py)
}

/// Work on the pool. If this is dropped early, the work is cancelled and left to end by itself, since reading a file
/// or building an index does not stop at once. That is why it must own all that it uses.
pub(crate) struct Job<T> {
    progress: Progress,
    result: Receiver<PyResult<T>>,
}

impl<T: Send + 'static> Job<T> {
    /// It takes the interpreter's token since the pool is locked only under that.
    pub(crate) fn start(
        _: Python<'_>,
        work: impl FnOnce(&Progress) -> PyResult<T> + Send + 'static,
    ) -> PyResult<Self> {
        let progress = Progress::new().uncounted();
        let (own, (sender, result)) = (progress.clone(), channel());
        spawn(move || _ = sender.send(catching_panics(|| work(&own))))?;
        Ok(Self { progress, result })
    }

    /// It ends early if a signal handler raises.
    pub(crate) fn wait(mut self, py: Python<'_>) -> PyResult<T> {
        loop {
            // The next call starts a new pool, and does not wait behind this work.
            py.check_signals().inspect_err(|_| *pool() = None)?;
            let result = &mut self.result;
            if let Ok(result) = py.detach(move || result.recv_timeout(SIGNAL_INTERVAL)) {
                return result;
            }
        }
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.progress.cancel();
    }
}

/// Runs all of `work` on the caller's thread, its parallel parts too.
pub(crate) fn on_this_thread<T>(work: impl FnOnce() -> PyResult<T>) -> PyResult<T> {
    catching_panics(|| {
        let alone = || ThreadPoolBuilder::new().num_threads(1).use_current_thread().build();
        OWN_POOL
            .with(|own| _ = own.get_or_init(|| alone().expect("the thread is in no other pool")));
        work()
    })
}

fn pool() -> MutexGuard<'static, Option<(u32, ThreadPool)>> {
    POOL.lock().unwrap_or_else(PoisonError::into_inner)
}

fn spawn(job: impl FnOnce() + Send + 'static) -> PyResult<()> {
    let (mut pool, process) = (pool(), std::process::id());
    // A parent's pool has no threads here, and to drop it would take locks that they may have held.
    std::mem::forget(pool.take_if(|(owner, _)| *owner != process));
    let (_, threads) = match &mut *pool {
        Some(started) => started,
        None => {
            let builder = ThreadPoolBuilder::new().thread_name(|at| format!("hausdorff-{at}"));
            let threads = builder.build().map_err(|cause| {
                PyRuntimeError::new_err(format!("could not start threads: {cause}"))
            })?;
            pool.insert((process, threads))
        }
    };
    threads.spawn(job);
    Ok(())
}

fn catching_panics<T>(work: impl FnOnce() -> PyResult<T>) -> PyResult<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let owned = panic.downcast_ref::<String>().map(String::as_str);
        let cause = owned.or(panic.downcast_ref().copied()).unwrap_or("no cause was given");
        Err(PyRuntimeError::new_err(format!("this is a bug in hausdorff_rs: {cause}")))
    })
}
