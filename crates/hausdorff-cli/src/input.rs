//! Reading the inputs, and blaming the right file for a fault.

use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use anyhow::{Result, anyhow, ensure};
use hausdorff::Side;
use hausdorff_io::File;

use crate::{output, progress};

static READING: AtomicBool = AtomicBool::new(false);

pub(crate) fn is_reading() -> bool {
    READING.load(Relaxed)
}

/// Runs `read`, during which a decoder's panic is an error in the file and not in the program.
pub(crate) fn reading<T>(read: impl FnOnce() -> T) -> T {
    READING.store(true, Relaxed);
    let result = read();
    READING.store(false, Relaxed);
    result
}

/// Reads both files at once, and prints their warnings.
pub(crate) fn read_both<T: Send>(
    paths: [&Path; 2],
    read: impl Fn(&Path) -> Result<File<T>, hausdorff_io::Error> + Sync,
) -> Result<[File<T>; 2]> {
    ensure!(paths != [Path::new("-"); 2], "only one input can come from stdin");
    let (a, b) = progress::watch("reading", |_| {
        reading(|| rayon::join(|| read(paths[0]), || read(paths[1])))
    });
    let files = [a?, b?];
    paths.iter().zip(&files).for_each(|(path, file)| warn_about(path, file));
    Ok(files)
}

pub(crate) fn read_one<T>(
    path: &Path,
    read: impl FnOnce(&Path) -> Result<File<T>, hausdorff_io::Error>,
) -> Result<File<T>> {
    let file = progress::watch("reading", |_| reading(|| read(path)))?;
    warn_about(path, &file);
    Ok(file)
}

pub(crate) fn warn_about<T>(path: &Path, file: &File<T>) {
    for warning in file.warnings() {
        output::warn(format!("{}: {warning}", path.display()));
    }
}

/// The library's error, with files in place of its A and B.
pub(crate) fn blame(error: &hausdorff::Error, [a, b]: [&Path; 2]) -> anyhow::Error {
    let (a, b, message) = (a.display(), b.display(), error.message());
    match error.side() {
        Some(Side::A) => anyhow!("{a}: {message}"),
        Some(Side::B) => anyhow!("{b}: {message}"),
        None if error.kind() == hausdorff::ErrorKind::Dimension => {
            anyhow!("{a} and {b}: {message}")
        }
        None => anyhow!("{message}"),
    }
}
