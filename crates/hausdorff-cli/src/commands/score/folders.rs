//! Pairs the files of two folders by name.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};

use super::case::{Case, Failure, Scores};
use crate::{output, progress};

/// A case's name is its file's without one of these.
const SUFFIXES: [&str; 4] = [".nii.gz", ".nii", ".npy", ".png"];

/// Takes the cases one at a time, so that memory stays that of one pair.
pub(super) fn score(
    folders: [&Path; 2],
    score: impl Fn([&Path; 2]) -> Result<Scores>,
) -> Result<Vec<Case>> {
    let mut cases = BTreeMap::<String, [Option<PathBuf>; 2]>::new();
    for (side, folder) in folders.into_iter().enumerate() {
        ensure!(
            folder.is_dir(),
            "{}: it is not a folder; give two files or two folders",
            folder.display()
        );
        let files =
            list(folder).with_context(|| format!("{}: cannot read it", folder.display()))?;
        for (name, path) in files {
            if let Some(other) = cases.entry(name).or_default()[side].replace(path.clone()) {
                bail!("{} and {} are the same case; keep one", other.display(), path.display());
            }
        }
    }
    ensure!(
        !cases.is_empty(),
        "{} and {} are empty of NIfTI, NPY and PNG files",
        folders[0].display(),
        folders[1].display()
    );
    let scored: Vec<Case> = progress::map("scoring", cases.into_iter(), |(name, paths)| {
        let outcome = match &paths {
            [Some(truth), Some(prediction)] => {
                score([truth, prediction]).map_err(Failure::Unreadable)
            }
            [None, _] => Err(Failure::Missing("truth")),
            [_, None] => Err(Failure::Missing("prediction")),
        };
        (Some(name), outcome)
    });
    let failures = scored.iter().filter(|(_, outcome)| outcome.is_err()).count();
    if failures > 0 {
        output::warn(format!(
            "{failures} of {} cases could not be scored; their rows say why",
            scored.len()
        ));
    }
    Ok(scored)
}

/// The label files with their cases' names. Hidden files and other kinds are passed over.
fn list(folder: &Path) -> std::io::Result<Vec<(String, PathBuf)>> {
    let mut paths =
        folder.read_dir()?.map(|entry| Ok(entry?.path())).collect::<std::io::Result<Vec<_>>>()?;
    paths.sort();
    let named = |path: PathBuf| {
        let name = path.file_name()?.to_string_lossy().into_owned();
        let suffix =
            SUFFIXES.into_iter().find(|suffix| name.to_ascii_lowercase().ends_with(suffix))?;
        (!name.starts_with('.')).then(|| (name[..name.len() - suffix.len()].to_owned(), path))
    };
    Ok(paths.into_iter().filter_map(named).collect())
}
