//! Getting a file's bytes, and standing between its decoder and the caller.

use std::io::Read;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::error::{Fault, Parsed};
use crate::notes::Notes;
use crate::{Error, File, Skipped};

pub(crate) fn load(path: &Path) -> Result<Vec<u8>, Error> {
    let bytes = if path == Path::new("-") {
        let mut bytes = Vec::new();
        std::io::stdin().read_to_end(&mut bytes).map(|_| bytes)
    } else {
        std::fs::read(path)
    };
    bytes.map_err(|cause| Fault::unreadable(cause).in_file(path))
}

/// What is in a folder, in the order of the names.
pub(crate) fn entries(folder: &Path) -> Result<Vec<PathBuf>, Error> {
    let entries =
        folder.read_dir().and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut paths: Vec<PathBuf> =
        entries.map_err(|cause| Fault::unreadable(cause).in_file(folder))?;
    paths.sort();
    Ok(paths)
}

/// How many decoders are running.
static DECODING: AtomicUsize = AtomicUsize::new(0);

/// While this holds, a panic is most likely a decoder's, which becomes an error and need not be printed.
pub fn is_decoding() -> bool {
    DECODING.load(Relaxed) > 0
}

/// Runs a reader. Some format crates panic on damaged files, and that is the file's fault too.
pub(crate) fn guarded<T>(
    path: &Path,
    read: impl FnOnce(&mut Notes) -> Parsed<T>,
) -> Result<File<T>, Error> {
    let mut notes = Notes::default();
    DECODING.fetch_add(1, Relaxed);
    let content = catch_unwind(AssertUnwindSafe(|| read(&mut notes)))
        .unwrap_or_else(|_| Err(Fault::new("the file is damaged: its decoder gave up")));
    DECODING.fetch_sub(1, Relaxed);
    let content = content.map_err(|fault| fault.in_file(path))?;
    Ok(File { path: path.into(), content, notes, skipped: Skipped::default() })
}
