//! Reading layers, for the subcommands that work feature by feature.

use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, ensure};
use clap::Args;
use hausdorff::{Layer, Metric, Query};
use hausdorff_io::internal::KeyUse;
use hausdorff_io::{Feature, File, Reader};

use crate::options::{Format, MeasureOptions, ReadOptions};
use crate::{input, output, progress, surface};

/// So many empty features are named in a warning, and the rest counted.
const NAMED: usize = 20;

#[derive(Args)]
pub(crate) struct LayerOptions {
    /// The property or column that names a feature [default: its position, from 0]
    #[arg(long, value_name = "K")]
    key: Option<String>,
    #[command(flatten)]
    pub format: Format,
    #[command(flatten)]
    pub measure: MeasureOptions,
    #[command(flatten)]
    read: ReadOptions,
}

/// The features of one file.
pub(crate) struct Source {
    pub path: PathBuf,
    pub features: Vec<Feature>,
}

impl LayerOptions {
    pub(crate) fn read_one(&self, path: &Path) -> Result<(Source, Metric)> {
        let [reader] = self.readers()?;
        let file = input::read_one(|| reader.read(path))?;
        let metric = surface::metric(self.measure.metric, std::slice::from_ref(&file));
        Ok((Source::new(file)?, metric))
    }

    /// The second file must have the key, and the first as `first` says.
    pub(crate) fn read_both(
        &self,
        paths: [&Path; 2],
        first: KeyUse,
    ) -> Result<([Source; 2], Metric)> {
        let [a, b] = self.readers()?;
        let files = input::read_pair(paths, &[a.key_use(first), b])?;
        let metric = surface::metric(self.measure.metric, &files);
        let [a, b] = files;
        Ok(([Source::new(a)?, Source::new(b)?], metric))
    }

    fn readers<const N: usize>(&self) -> Result<[Reader; N]> {
        self.read.readers(self.key.as_deref(), self.measure.metric)
    }
}

impl Source {
    fn new(file: File) -> Result<Self> {
        let source = Self { path: file.path().into(), features: file.into_features()? };
        let (path, features) = (&source.path, source.features.iter());
        let empty: Vec<&str> =
            features.filter(|feature| feature.is_empty()).map(Feature::key).collect();
        ensure!(empty.len() < source.features.len(), "{}: the layer is empty", path.display());
        if !empty.is_empty() {
            let more = empty
                .len()
                .checked_sub(NAMED + 1)
                .map_or(String::new(), |more| format!(" and {} more", more + 1));
            output::warn(format!(
                "{}: empty features are skipped: '{}'{more}",
                path.display(),
                empty[..empty.len().min(NAMED)].join("', '")
            ));
        }
        Ok(source)
    }

    /// Prepares the features, and runs `work` on them under a progress bar.
    pub(crate) fn with_layer<T>(
        &self,
        query: Query,
        work: impl FnOnce(Layer, &hausdorff::Progress) -> Result<T>,
    ) -> Result<T> {
        progress::watch("measuring", |progress| {
            let layer = query.progress(progress).layer(self.features.iter().map(Feature::geometry));
            work(layer.map_err(|error| self.blame(&error, error.feature_index()))?, progress)
        })
    }

    /// The library's error, naming this file and the feature at `index`.
    pub(crate) fn blame(&self, error: &hausdorff::Error, index: Option<usize>) -> anyhow::Error {
        let feature = index
            .map_or(String::new(), |index| format!(", feature '{}'", self.features[index].key()));
        anyhow!("{}{feature}: {}", self.path.display(), error.message())
    }
}
