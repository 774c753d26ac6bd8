//! The label files of one folder.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use crate::error::{Error, Fault, listed};
use crate::file_name::{Role, is_text_of_header, suffix, without_gz};
use crate::names::is_in;
use crate::source::entries;

/// The suffixes of label files. Two of the first list for one case are an error. The others are often exports or
/// overviews, so one counts only as the sole file of its case.
const SUFFIXES: [&str; 2] =
    [".nii.gz .nii .npy .png", ".nrrd .nhdr .mha .mhd .tif .tiff .npy.gz .png.gz"];

/// A folder's label files, by their names without suffixes.
pub(super) type Listing = BTreeMap<String, PathBuf>;

pub(super) fn list(folder: &Path, warnings: &mut Vec<String>) -> Result<Listing, Error> {
    if !folder.is_dir() {
        return Err(Fault::new("it is not a folder; give two files or two folders").in_file(folder));
    }
    let mut left = entries(folder)?;
    let mut files = Listing::new();
    for (suffixes, is_first) in SUFFIXES.into_iter().zip([true, false]) {
        let mut by_case = BTreeMap::<String, Vec<&PathBuf>>::new();
        for (name, path) in left.iter().filter_map(|path| Some((case_name(path, suffixes)?, path)))
        {
            by_case.entry(name).or_default().push(path);
        }
        for (name, paths) in by_case {
            match paths[..] {
                [only] => _ = files.entry(name).or_insert(only.clone()),
                [a, b, ..] if is_first => {
                    return Err(Fault::new("they are the same case; keep one").in_files([a, b]));
                }
                _ => {}
            }
        }
    }
    let taken = BTreeSet::from_iter(files.values());
    left.retain(|path| !taken.contains(path));
    // Voxels without a header are a case that is lost, though elsewhere nobody would miss them.
    let has_headers = files.values().any(|path| is_in("nhdr mhd", &suffix(path)));
    left.retain(|path| match is_in("raw zraw", &suffix(&without_gz(path))) {
        true => !has_headers,
        false => Role::of(path) != Role::Companion && !is_text_of_header(path, Path::is_file),
    });
    if !left.is_empty() {
        let names =
            listed(left.iter().filter_map(|path| Some(path.file_name()?.to_string_lossy())));
        let folder = folder.display();
        warnings.push(format!(
            "{folder}: these are not label files, or repeat a case, and are passed over: {names}"
        ));
    }
    Ok(files)
}

/// The name of a file that is not hidden, without one of `suffixes`.
fn case_name(path: &Path, suffixes: &str) -> Option<String> {
    let name = path.file_name()?.to_string_lossy();
    let suffix = suffixes.split(' ').find(|suffix| name.to_ascii_lowercase().ends_with(suffix))?;
    (!name.starts_with('.')).then(|| name[..name.len() - suffix.len()].into())
}
