//! Reading layers, for the subcommands that work feature by feature.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail};
use clap::Args;
use hausdorff::{Input, Layer, Query};
use hausdorff_io::internal::{KeyUse, into_layers};
use hausdorff_io::{Content, Feature, File, Reader, Skipped, read_pair};

use crate::input::{self, Units};
use crate::options::{Format, MaskOptions, MeasureOptions, ReadOptions};
use crate::progress;
use crate::subject::Subject;

#[derive(Args)]
pub(crate) struct LayerOptions {
    /// The property or column that names a feature [default: its index, from 0]
    #[arg(long, value_name = "K")]
    key: Option<String>,
    #[command(flatten)]
    pub format: Format,
    #[command(flatten)]
    pub measure: MeasureOptions,
    #[command(flatten)]
    mask: MaskOptions,
    #[command(flatten)]
    read: ReadOptions,
}

/// The features of one file or folder.
pub(crate) struct LayerFile {
    pub path: PathBuf,
    pub features: Vec<Keyed>,
}

pub(crate) struct Keyed {
    pub key: String,
    pub subject: Subject,
    pub skipped: Skipped,
}

impl Keyed {
    fn new<G>(feature: Feature<G>, subject: fn(Feature<G>) -> Subject) -> Self {
        Self {
            key: feature.key().into(),
            skipped: feature.skipped().clone(),
            subject: subject(feature),
        }
    }
}

impl LayerOptions {
    pub(crate) fn read_one(&self, path: &Path) -> Result<(LayerFile, Units)> {
        let [reader] = self.readers()?;
        let ([layer], units) = self.read_layers([path], || Ok([reader.read(path)?]))?;
        Ok((layer, units))
    }

    /// The second file must have the key, and the first as `first` says.
    pub(crate) fn read_both(
        &self,
        [a, b]: [&Path; 2],
        first: KeyUse,
    ) -> Result<([LayerFile; 2], Units)> {
        let [reader_a, reader_b] = self.readers()?;
        self.read_layers([a, b], || read_pair([(&reader_a.key_use(first), a), (&reader_b, b)]))
    }

    fn readers<const N: usize>(&self) -> Result<[Reader; N]> {
        let readers = self.read.readers(self.key.as_deref(), &self.measure)?;
        Ok(readers.map(|reader| self.mask.reader(reader)))
    }

    fn read_layers<const N: usize>(
        &self,
        paths: [&Path; N],
        read: impl FnOnce() -> Result<[File; N], hausdorff_io::Error>,
    ) -> Result<([LayerFile; N], Units)> {
        let (files, units) = input::read(paths, || {
            let mut files = read()?;
            let units = Units::choose(self.measure.metric, &mut files);
            Ok((into_layers(files)?, units))
        })?;
        let layers = files.into_iter().map(LayerFile::new).collect::<Result<Vec<_>>>()?;
        let features = layers.iter().flat_map(|layer| &layer.features);
        Subject::check_use_of(&self.mask, features.map(|feature| &feature.subject))?;
        Ok((layers.try_into().ok().expect("each file gives one layer"), units))
    }
}

impl LayerFile {
    fn new(file: File) -> Result<Self> {
        let path = file.path().to_owned();
        let of_file = |(key, file): (String, File)| {
            let (name, skipped) = (file.path().display().to_string(), file.skipped().clone());
            let subject = Subject::of_content(file.into_content()).context(name)?;
            Ok(Keyed { key, subject, skipped })
        };
        let features = match file.into_content() {
            Content::Features(features) => {
                features.into_iter().map(|own| Keyed::new(own, Subject::of_feature)).collect()
            }
            Content::Lines(features) => features
                .into_iter()
                .map(|own| Keyed::new(own, |own| Subject::Lines(own.into_geometry())))
                .collect(),
            Content::Files(files) => files.into_iter().map(of_file).collect::<Result<_>>()?,
            _ => bail!("{}: it is not a layer", path.display()),
        };
        Ok(Self { path, features })
    }

    pub(crate) fn inputs(&self) -> impl Iterator<Item = &dyn Input> {
        self.features.iter().map(|feature| feature.subject.input())
    }

    /// Prepares the features, and runs `work` on them under a progress bar.
    pub(crate) fn with_layer<T>(
        &self,
        query: Query,
        work: impl FnOnce(Layer) -> Result<T>,
    ) -> Result<T> {
        progress::watch("measuring", |progress| {
            work(
                query
                    .progress(progress)
                    .layer_of(self.inputs())
                    .map_err(|error| self.blame(&error))?,
            )
        })
    }

    /// The library's error, naming this file and the feature at fault.
    pub(crate) fn blame(&self, error: &hausdorff::Error) -> anyhow::Error {
        let feature =
            error.feature_index().map(|index| format!(", feature '{}'", self.features[index].key));
        anyhow!("{}{}: {}", self.path.display(), feature.unwrap_or_default(), error.message())
    }
}
