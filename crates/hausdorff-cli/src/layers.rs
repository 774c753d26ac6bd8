//! Reading layers, for the subcommands that work feature by feature.

use std::path::Path;

use anyhow::{Result, anyhow, ensure};
use clap::Args;
use hausdorff::{Layer, Metric, Query, Side};
use hausdorff_io::{Feature, File};

use crate::options::{Format, MeasureOptions, TableOptions};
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
    table: TableOptions,
}

/// The features of one file.
pub(crate) struct Source<'a> {
    pub path: &'a Path,
    pub features: Vec<Feature>,
}

impl LayerOptions {
    pub(crate) fn read_one<'a>(&self, path: &'a Path) -> Result<(Source<'a>, Metric)> {
        let file = input::read_one(path, |path| self.table.reader(self.key.as_deref()).read(path))?;
        let metric = surface::metric(self.measure.metric, &[(path, &file)]);
        Ok((Source::new(path, file)?, metric))
    }

    pub(crate) fn read_both<'a>(&self, paths: [&'a Path; 2]) -> Result<([Source<'a>; 2], Metric)> {
        let [a, b] =
            input::read_both(paths, |path| self.table.reader(self.key.as_deref()).read(path))?;
        let metric = surface::metric(self.measure.metric, &[(paths[0], &a), (paths[1], &b)]);
        Ok(([Source::new(paths[0], a)?, Source::new(paths[1], b)?], metric))
    }
}

impl<'a> Source<'a> {
    fn new(path: &'a Path, file: File) -> Result<Self> {
        let features = file
            .into_content()
            .into_features()
            .map_err(|cause| anyhow!("{}: {cause}", path.display()))?;
        let source = Self { path, features };
        let empty: Vec<&str> = source
            .features
            .iter()
            .filter(|feature| feature.is_empty())
            .map(|feature| feature.key.as_str())
            .collect();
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
            let layer = query
                .progress(progress)
                .layer(self.features.iter().map(|feature| &feature.geometry));
            work(layer.map_err(|error| self.blame(&error, error.feature()))?, progress)
        })
    }

    /// The library's error, naming this file and the feature at `position`.
    pub(crate) fn blame(&self, error: &hausdorff::Error, position: Option<usize>) -> anyhow::Error {
        let feature = position.map_or(String::new(), |position| {
            format!(", feature '{}'", self.features[position].key)
        });
        anyhow!("{}{feature}: {}", self.path.display(), error.message())
    }
}

pub(crate) fn side_name(side: Side) -> &'static str {
    if side == Side::A { "a" } else { "b" }
}
