//! A folder as a layer: each file is one feature, named as the file is.

use std::path::{Path, PathBuf};

use rayon::prelude::*;

use crate::assemble::assemble;
use crate::decode::decode;
use crate::draft::Draft;
use crate::error::{Fault, counted, listed};
use crate::file_name::{Role, short_names, without_gz};
use crate::missing::remove_missing;
use crate::notes::Notes;
use crate::options::{KeyUse, Options};
use crate::shapes::union;
use crate::source::load;
use crate::{Content, Error, Feature, File, unread};

pub(crate) struct Folder {
    path: PathBuf,
    /// The files that are read, in the order of their names.
    names: Vec<String>,
    pub drafts: Vec<Draft>,
    passed_over: Vec<String>,
}

impl Folder {
    pub(crate) fn open(path: &Path, options: &Options) -> Result<Self, Error> {
        unread::check_suffix(path).map_err(|fault| fault.in_file(path))?;
        let entries =
            path.read_dir().and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
        let mut paths: Vec<PathBuf> =
            entries.map_err(|cause| Fault::unreadable(cause).in_file(path))?;
        paths.retain(|path| Role::of(path) != Role::Companion);
        paths.sort();
        let is_read = |path: &PathBuf| {
            !path.is_dir()
                && matches!(Role::of(&without_gz(path)), Role::Data | Role::Text | Role::Archive)
        };
        let (paths, passed_over): (Vec<_>, Vec<_>) = paths.into_iter().partition(is_read);
        let [names, passed_over] = [&paths, &passed_over].map(|paths| {
            Vec::from_iter(
                paths.iter().filter_map(|path| Some(path.file_name()?.display().to_string())),
            )
        });
        if paths.is_empty() {
            let cause = "the folder is empty of files with points, lines or polygons";
            return Err(
                Fault::new(format!("{cause}; it has {}", listed(passed_over))).in_file(path)
            );
        }
        // The files' names are the keys, so a key within a file can only part its points into lines.
        let options = Options { key_use: KeyUse::Grouping, ..options.clone() };
        let drafts: Vec<_> =
            paths.par_iter().map(|path| decode(path, load(path)?, &options)).collect();
        let drafts = drafts.into_iter().collect::<Result<_, _>>()?;
        Ok(Self { path: path.into(), names, drafts, passed_over })
    }

    pub(crate) fn into_layer(self, is_on_globe: bool) -> Result<File, Error> {
        let (mut features, mut notes) = (Vec::new(), Notes::default());
        let mut warnings: Vec<(String, Vec<&str>)> = Vec::new();
        let keys = short_names(&self.names);
        for ((draft, name), key) in self.drafts.into_iter().zip(&self.names).zip(keys) {
            let mut file = assemble(draft, is_on_globe)?;
            let own = std::mem::take(&mut file.notes);
            notes.system = notes.system.or(own.system);
            (notes.unit, notes.metric) = (notes.unit.or(own.unit), notes.metric.or(own.metric));
            for warning in own.warnings {
                match warnings.iter_mut().find(|(known, _)| *known == warning) {
                    Some((_, names)) => names.push(name),
                    None => warnings.push((warning, vec![name])),
                }
            }
            let skipped = file.skipped.clone();
            let geometry =
                union(file.into_features()?.into_iter().map(Feature::into_geometry).collect());
            features.push(Feature { key, geometry, skipped });
        }
        for (warning, names) in warnings {
            let others = Some(names.len() - 1).filter(|&count| count > 0);
            let others = others.map(|count| format!(" and {}", counted(count, "other", "others")));
            notes.warnings.push(format!("{}{}: {warning}", names[0], others.unwrap_or_default()));
        }
        if !self.passed_over.is_empty() {
            let names = listed(&self.passed_over);
            notes.warn(format!(
                "these are no files of points, lines or polygons, and are ignored: {names}"
            ));
        }
        let skipped = remove_missing(&mut features);
        Ok(File { path: self.path, content: Content::Features(features), notes, skipped })
    }
}
