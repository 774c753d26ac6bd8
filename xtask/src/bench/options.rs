//! The command line of `cargo xtask bench`.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use hausdorff_benches::Files;

#[derive(clap::Args)]
pub(crate) struct Options {
    /// Run only the workloads whose names contain one of these, such as "points/" ("/" is all)
    pub filters: Vec<String>,
    /// Run a pair of your own files, and no other workload unless a filter asks; may be repeated
    #[arg(long, num_args = 2, value_names = ["A", "B"])]
    files: Vec<PathBuf>,
    /// Run two of your own layers joined by a key, or the matrix of one that is named twice; may be repeated
    #[arg(long, num_args = 3, value_names = ["A", "B", "KEY"])]
    layers: Vec<String>,
    /// As --files, with a name for the rows
    #[arg(long, num_args = 3, value_names = ["NAME", "A", "B"])]
    named_files: Vec<String>,
    /// As --layers, with a name for the rows
    #[arg(long, num_args = 4, value_names = ["NAME", "A", "B", "KEY"])]
    named_layers: Vec<String>,
    /// Add the Python peers and our Python package, installing them under target/
    #[arg(long)]
    pub peers: bool,
    /// Let peers take more than ten seconds, in all workloads or in those that a filter names; may be repeated
    #[arg(long, value_name = "FILTER", num_args = 0..=1, require_equals = true, default_missing_value = "/")]
    full: Vec<String>,
    /// Measure nothing, and write a saved run into the README, docs/performance.md and its chart [default: the last run, target/bench.json]
    #[arg(long, value_name = "RUN", exclusive = true)]
    pub write: Option<Option<PathBuf>>,
}

impl Options {
    pub(super) fn files(&self) -> Result<Vec<Files>> {
        let files = self.files.as_chunks().0.iter().map(|[a, b]| locate(None, [a, b], None));
        let layers =
            self.layers.as_chunks().0.iter().map(|[a, b, key]| locate(None, [a, b], Some(key)));
        let named_files = self.named_files.as_chunks().0.iter();
        let named_layers = self.named_layers.as_chunks().0.iter();
        files
            .chain(layers)
            .chain(named_files.map(|[name, a, b]| locate(Some(name), [a, b], None)))
            .chain(named_layers.map(|[name, a, b, key]| locate(Some(name), [a, b], Some(key))))
            .collect()
    }

    pub(super) fn wants(&self, workload: &str) -> bool {
        let lists = [&self.filters, &self.layers, &self.named_files, &self.named_layers];
        workload.starts_with("files/")
            || (self.files.is_empty() && lists.iter().all(|list| list.is_empty()))
            || self.filters.iter().any(|filter| workload.contains(filter))
    }

    pub(super) fn is_full(&self, workload: &str) -> bool {
        self.full.iter().any(|filter| workload.contains(filter))
    }
}

fn locate(
    name: Option<&String>,
    paths: [&impl AsRef<Path>; 2],
    key: Option<&String>,
) -> Result<Files> {
    let whole = |path: &Path| path.canonicalize().with_context(|| path.display().to_string());
    let paths = [whole(paths[0].as_ref())?, whole(paths[1].as_ref())?];
    let [a, b] = paths.each_ref().map(|path| path.file_name().unwrap_or_default().display());
    let name = name.cloned().unwrap_or_else(|| match key {
        None => format!("{a} {b}"),
        Some(_) if paths[0] == paths[1] => format!("{a} matrix"),
        Some(_) => format!("{a} {b} pairs"),
    });
    Ok(Files { name, paths, key: key.cloned() })
}
