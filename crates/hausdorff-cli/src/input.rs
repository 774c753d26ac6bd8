//! Reading the inputs, and blaming the right file for a fault.

use std::path::Path;

use anyhow::{Result, anyhow, ensure};
use hausdorff::{Metric, Side};
use hausdorff_io::{File, Unit, choose_metric};

use crate::{output, progress};

type Read<T> = Result<T, hausdorff_io::Error>;

/// Runs `read`, which reads the files at `paths`.
pub(crate) fn reading<T>(paths: &[&Path], read: impl FnOnce() -> Read<T>) -> Result<T> {
    ensure!(
        paths.iter().filter(|path| **path == "-").count() < 2,
        "only one input can come from stdin"
    );
    // The message is whole, so the error's source is not printed after it.
    progress::watch("reading", |_| read()).map_err(|error| anyhow!("{error}"))
}

/// Runs `read`, which gives the files at `paths` and what it found of them together, and prints their warnings.
pub(crate) fn read<T, U, const N: usize>(
    paths: [&Path; N],
    read: impl FnOnce() -> Read<([File<T>; N], U)>,
) -> Result<([File<T>; N], U)> {
    let (files, found) = reading(&paths, read)?;
    for file in &files {
        let warn = |warning| output::warn(format!("{}: {warning}", file.path().display()));
        file.warnings().iter().for_each(warn);
    }
    Ok((files, found))
}

/// What both files hold, where neither bears on how the other is read.
pub(crate) fn read_each<T: Send>(
    paths @ [a, b]: [&Path; 2],
    read_one: impl Fn(&Path) -> Read<File<T>> + Sync,
) -> Result<[T; 2]> {
    let (files, ()) = read(paths, || {
        let (a, b) = rayon::join(|| read_one(a), || read_one(b));
        Ok(([a?, b?], ()))
    })?;
    Ok(files.map(File::into_content))
}

/// What distances are measured in.
#[derive(Clone, Copy)]
pub(crate) struct Units {
    pub metric: Metric,
    /// Follows a distance in words: " m", " mm", or nothing.
    pub suffix: &'static str,
}

impl Units {
    pub(crate) fn choose(asked: Option<Metric>, files: &mut [File]) -> Self {
        let metric = choose_metric(asked, files);
        let suffix = match metric {
            _ if files.iter().all(|file| file.unit() == Some(Unit::Millimetre)) => " mm",
            Metric::LonLat => " m",
            _ => "",
        };
        Self { metric, suffix }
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

/// What a picture calls an input.
pub(crate) fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().display().to_string()
}
