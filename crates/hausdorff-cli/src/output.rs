//! Where results go: stdout, stderr, and files that are written whole or not at all.

use std::fmt::Display;
use std::io::{self, BufWriter, ErrorKind, StdoutLock, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use hausdorff_draw::words::printable;
use serde::Serialize;

pub(crate) fn warn(warning: impl Display) {
    _ = writeln!(io::stderr(), "warning: {}", printable(&warning.to_string()));
}

/// Writes to stdout. A reader that has gone away is no error, and leaves the exit status alone.
///
/// `write` knows the buffer's type, which makes many small writes quicker.
pub(crate) fn print(
    write: impl FnOnce(&mut BufWriter<StdoutLock>) -> io::Result<()>,
) -> Result<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(error).context("cannot write the result")
        }
        _ => Ok(()),
    }
}

pub(crate) fn print_json(value: &impl Serialize) -> Result<()> {
    print(|out| write_json(out, value))
}

pub(crate) fn write_json(out: &mut dyn Write, value: &impl Serialize) -> io::Result<()> {
    serde_json::to_writer(&mut *out, value)?;
    writeln!(out)
}

/// A file that a flag asks for.
#[derive(Clone, Debug)]
pub(crate) struct OutputFile(PathBuf);

impl From<std::ffi::OsString> for OutputFile {
    fn from(path: std::ffi::OsString) -> Self {
        Self(path.into())
    }
}

impl OutputFile {
    /// Refuses, before any work is done, outputs that would replace an input or each other.
    pub(crate) fn check_all(outputs: &[(&Option<Self>, &[&str])], inputs: &[&Path]) -> Result<()> {
        // Where the system has this link, it leads to a file that the shell has redirected.
        let source = |input: &Path| {
            if input == "-" { Path::new("/dev/stdin") } else { input }.canonicalize().ok()
        };
        let mut taken: Vec<PathBuf> = inputs.iter().copied().filter_map(source).collect();
        let input_count = taken.len();
        for (output, suffixes) in outputs {
            let Some(output) = output else { continue };
            let (name, target) = (output.0.display(), output.target()?);
            // The files of a folder that is an input are inputs too.
            let may_be_data =
                target.exists() && !["svg", "html", "htm"].iter().any(|own| output.has_suffix(own));
            let is_taken =
                |path: &PathBuf| *path == target || (may_be_data && target.parent() == Some(path));
            match taken.iter().position(is_taken) {
                Some(at) if at < input_count => {
                    bail!("{name}: it is an input, and will not be written over")
                }
                Some(_) => bail!("{name}: two outputs cannot share it"),
                None => taken.push(target),
            }
            let known = suffixes.iter().any(|suffix| output.has_suffix(suffix));
            ensure!(known, "{name}: the name must end in .{}", suffixes.join(" or ."));
        }
        Ok(())
    }

    pub(crate) fn name(&self) -> impl Display {
        self.0.display()
    }

    pub(crate) fn has_suffix(&self, suffix: &str) -> bool {
        self.0.extension().is_some_and(|own| own.eq_ignore_ascii_case(suffix))
    }

    /// The file's real place, with links followed.
    fn target(&self) -> Result<PathBuf> {
        let in_real_folder = |_| {
            let folder =
                self.0.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
            io::Result::Ok(folder.canonicalize()?.join(self.0.file_name().unwrap_or_default()))
        };
        self.0.canonicalize().or_else(in_real_folder).with_context(|| self.cannot_write())
    }

    fn cannot_write(&self) -> String {
        format!("{}: cannot write it", self.0.display())
    }

    /// Writes beside the file, and takes its place only once all is written.
    pub(crate) fn write(&self, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        let target = self.target()?;
        let attempt = || {
            let folder = target.parent().unwrap_or(&target);
            // Created as any file is, since a temporary file's own permissions are its owner's alone.
            let mut draft =
                tempfile::Builder::new().make_in(folder, |path| std::fs::File::create_new(path))?;
            let mut out = BufWriter::new(draft.as_file_mut());
            write(&mut out)?;
            out.into_inner()?.sync_all()?;
            io::Result::Ok(draft.persist(&target).map(drop)?)
        };
        attempt().with_context(|| self.cannot_write())
    }
}
