//! Reading the inputs, and blaming the right file for a fault.

use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use anyhow::{Result, anyhow, ensure};
use hausdorff::Side;
use hausdorff_io::{File, Reader};

use crate::{output, progress};

static READING: AtomicBool = AtomicBool::new(false);

pub(crate) fn is_reading() -> bool {
    READING.load(Relaxed)
}

/// Runs `read`, during which a decoder's panic is an error in the file and not in the program.
fn reading<T>(read: impl FnOnce() -> T) -> T {
    READING.store(true, Relaxed);
    let result = read();
    READING.store(false, Relaxed);
    result
}

type Read<T> = Result<File<T>, hausdorff_io::Error>;

/// Reads both files, and prints their warnings.
pub(crate) fn read_both<T>(
    paths: [&Path; 2],
    read: impl FnOnce([&Path; 2]) -> Result<[File<T>; 2], hausdorff_io::Error>,
) -> Result<[File<T>; 2]> {
    ensure!(paths != [Path::new("-"); 2], "only one input can come from stdin");
    let files = progress::watch("reading", |_| reading(|| read(paths)))?;
    files.iter().for_each(warn_about);
    Ok(files)
}

/// Reads both files at once, where neither bears on how the other is read.
pub(crate) fn read_each<T: Send>(
    paths: [&Path; 2],
    read: impl Fn(&Path) -> Read<T> + Sync,
) -> Result<[File<T>; 2]> {
    read_both(paths, |[a, b]| {
        let (a, b) = rayon::join(|| read(a), || read(b));
        Ok([a?, b?])
    })
}

pub(crate) fn read_pair(paths: [&Path; 2], [first, second]: &[Reader; 2]) -> Result<[File; 2]> {
    read_both(paths, |[a, b]| hausdorff_io::read_pair([(first, a), (second, b)]))
}

pub(crate) fn read_one<T>(read: impl FnOnce() -> Read<T>) -> Result<File<T>> {
    Ok(progress::watch("reading", |_| reading(read)).inspect(warn_about)?)
}

fn warn_about<T>(file: &File<T>) {
    for warning in file.warnings() {
        output::warn(format!("{}: {warning}", file.path().display()));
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
