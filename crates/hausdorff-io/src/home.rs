//! Where a file was found, and so where the files that belong with it are.

use std::io::{BufRead, BufReader, Cursor};
use std::path::{Component, Path, PathBuf};

use crate::archive::Zip;
use crate::error::{Fault, Parsed, quoted};

/// Gives the file that has the same name as the one being read and another suffix, if there is one.
pub(crate) type Companions<'a> = dyn FnMut(&str) -> Parsed<Option<Vec<u8>>> + 'a;

pub(crate) enum Home<'a, 'z> {
    /// The file was read from this folder.
    Folder(&'a Path),
    /// The file is the member at this path.
    Archive(&'a mut Zip<'z>, &'a Path),
    /// Its bytes came from a pipe, or from the caller.
    Unknown,
}

impl<'a> Home<'a, '_> {
    /// That of a file which is being read from `path`.
    pub(crate) fn of(path: &'a Path) -> Self {
        match path.parent().filter(|_| path != "-" && path.is_file()) {
            Some(folder) if folder == "" => Self::Folder(Path::new(".")),
            Some(folder) => Self::Folder(folder),
            None => Self::Unknown,
        }
    }

    /// The file at `path` with another suffix, if there is one.
    pub(crate) fn companion(&mut self, path: &Path, suffix: &str) -> Parsed<Option<Vec<u8>>> {
        if let Self::Archive(zip, _) = self {
            return zip.read(&path.with_extension(suffix).to_string_lossy());
        }
        let read = |suffix: &&str| std::fs::read(path.with_extension(suffix)).ok();
        Ok([suffix, &suffix.to_uppercase()].iter().find_map(read))
    }

    /// Opens the file that a header names, and gives its length.
    ///
    /// It must be in the header's folder or below it, or a submitted header could have any file read as its voxels.
    pub(crate) fn data_file(&mut self, name: &str) -> Parsed<(Box<dyn BufRead>, u64)> {
        let path = PathBuf::from(name.replace('\\', "/"));
        let opened = match self {
            Self::Folder(folder) => on_disk(folder, &path),
            Self::Archive(zip, member) => in_archive(zip, member, &path),
            Self::Unknown => Err(Fault::new(
                "the header was not read from a folder; name it by its path, or save header and data as one file",
            )),
        };
        opened.map_err(|fault| fault.within(format!("its data file {}", quoted(name))))
    }
}

fn on_disk(folder: &Path, path: &Path) -> Parsed<(Box<dyn BufRead>, u64)> {
    let folder = folder.canonicalize().map_err(Fault::unreadable)?;
    let path = match path.is_absolute() {
        // The message must not tell whether a file elsewhere exists.
        true => path.canonicalize().map_err(|_| outside())?,
        false => folder.join(descent(path)?).canonicalize().map_err(Fault::unreadable)?,
    };
    if !path.starts_with(&folder) {
        return Err(outside());
    }
    // This is asked before it is opened, since opening a pipe may wait for ever.
    let metadata = path.metadata().map_err(Fault::unreadable)?;
    if !metadata.is_file() {
        return Err(Fault::new("it is not a regular file"));
    }
    let file = std::fs::File::open(path).map_err(Fault::unreadable)?;
    Ok((Box::new(BufReader::new(file)), metadata.len()))
}

fn in_archive(zip: &mut Zip, header: &Path, path: &Path) -> Parsed<(Box<dyn BufRead>, u64)> {
    let member = header.with_file_name(descent(path)?).to_string_lossy().replace('\\', "/");
    let bytes = zip.read(&member)?.ok_or_else(|| Fault::new("it is not in the archive"))?;
    let len = bytes.len() as u64;
    Ok((Box::new(Cursor::new(bytes)), len))
}

/// `path` without `.` and `..`, if it never leaves the folder where it starts.
fn descent(path: &Path) -> Parsed<PathBuf> {
    let mut below = PathBuf::new();
    for component in path.components() {
        match component {
            Component::Normal(name) => below.push(name),
            Component::CurDir => {}
            Component::ParentDir if below.pop() => {}
            _ => return Err(outside()),
        }
    }
    Ok(below)
}

fn outside() -> Fault {
    Fault::new("it must be in the header's folder or below it; put it there, and name it so")
}
