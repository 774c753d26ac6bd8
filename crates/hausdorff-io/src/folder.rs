//! A folder as a layer: each file is one feature, named as the file is.

use std::path::{Path, PathBuf};

use geo_types::Geometry;
use rayon::prelude::*;

use crate::assemble::assemble;
use crate::decode::decode_file;
use crate::draft::Draft;
use crate::error::{ErrorKind, Fault, counted, listed};
use crate::file_name::{Role, is_text_of_header, short_names, suffix, without_gz};
use crate::missing::{remove_missing, skipped_in_union};
use crate::notes::Notes;
use crate::options::{KeyUse, Options};
use crate::shapes::Build;
use crate::source::entries;
use crate::{Content, Error, Feature, File, Skipped, unread};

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
        let mut paths = entries(path)?;
        // The pictures beside a library of materials are textures.
        let has_materials = paths.iter().any(|path| suffix(path) == "mtl");
        paths.retain(|path| {
            Role::of(path) != Role::Companion && !is_text_of_header(path, Path::is_file)
        });
        let has_role = |path: &PathBuf, roles: &[Role]| {
            !path.is_dir() && roles.contains(&Role::of(&without_gz(path)))
        };
        // A picture beside other files is most likely a view of them, and a mesh a model of them.
        let shapes = [Role::Data, Role::Text, Role::Archive, Role::Mesh];
        let first = if options.faces { &shapes[..] } else { &shapes[..3] };
        let is_present = |roles: &&[Role]| paths.iter().any(|path| has_role(path, roles));
        let second: &[Role] = if has_materials { &[Role::Mesh] } else { &[Role::Image] };
        let roles = [first, second, &[Role::Image], &[Role::Mesh]].into_iter().find(is_present);
        let is_read = |path: &PathBuf| has_role(path, roles.unwrap_or_default());
        let (paths, passed_over): (Vec<_>, Vec<_>) = paths.into_iter().partition(is_read);
        let [names, passed_over] = [&paths, &passed_over].map(|paths| {
            Vec::from_iter(
                paths.iter().filter_map(|path| Some(path.file_name()?.display().to_string())),
            )
        });
        if paths.is_empty() {
            let cause =
                "the folder is empty of files with points, lines, polygons, meshes or masks";
            return Err(
                Fault::new(format!("{cause}; it has {}", listed(passed_over))).in_file(path)
            );
        }
        // The files' names are the keys, so a key within a file can only part its points into lines.
        let options = Options { key_use: KeyUse::Grouping, ..options.clone() };
        let drafts: Vec<_> = paths.par_iter().map(|path| decode_file(path, &options)).collect();
        let drafts = drafts.into_iter().collect::<Result<_, _>>()?;
        Ok(Self { path: path.into(), names, drafts, passed_over })
    }

    pub(crate) fn into_layer(self, is_on_globe: bool) -> Result<File, Error> {
        let (mut files, mut notes) = (Vec::new(), Notes::default());
        let mut warnings: Vec<(String, Vec<&str>)> = Vec::new();
        let keys = short_names(&self.names);
        for ((draft, name), key) in self.drafts.into_iter().zip(&self.names).zip(keys) {
            let mut file = assemble(draft, is_on_globe)?;
            let own = std::mem::take(&mut file.notes);
            (file.notes.counts_z, notes.counts_z) = (own.counts_z, own.counts_z);
            notes.system = notes.system.or(own.system);
            (notes.unit, notes.metric) = (notes.unit.or(own.unit), notes.metric.or(own.metric));
            for warning in own.warnings {
                match warnings.iter_mut().find(|(known, _)| *known == warning) {
                    Some((_, names)) => names.push(name),
                    None => warnings.push((warning, vec![name])),
                }
            }
            files.push((key, file));
        }
        for (warning, names) in warnings {
            let others = Some(names.len() - 1).filter(|&count| count > 0);
            let others = others.map(|count| format!(" and {}", counted(count, "other", "others")));
            notes.warnings.push(format!("{}{}: {warning}", names[0], others.unwrap_or_default()));
        }
        if !self.passed_over.is_empty() {
            let names = listed(&self.passed_over);
            let is_mesh = |name: &String| Role::of(&without_gz(Path::new(name))) == Role::Mesh;
            let advice = if self.passed_over.iter().any(is_mesh) {
                "; --faces reads the meshes"
            } else {
                ""
            };
            notes.warn(format!(
                "these are not of the kind that the folder's layer holds, and are ignored: {names}{advice}"
            ));
        }
        let (content, skipped) = content(files)?;
        Ok(File { path: self.path, content, notes, skipped })
    }
}

/// A geometry for each file, if they all have one.
fn content(files: Vec<(String, File)>) -> Result<(Content, Skipped), Error> {
    let has_lines = files.iter().any(|(_, file)| matches!(file.content, Content::Lines(_)));
    if has_lines && files.iter().all(|(_, file)| file.is_in_space()) {
        let feature = |(key, file): (String, File)| {
            let skipped = file.skipped.clone();
            let geometry = file.into_lines().into_iter().map(Feature::into_geometry).collect();
            Feature { key, geometry, skipped }
        };
        let features = Vec::from_iter(files.into_iter().map(feature));
        let skipped = skipped_in_union(&features);
        return Ok((Content::Lines(features), skipped));
    }
    if !files.iter().all(|(_, file)| file.content.is_geometry()) {
        let (first, dimension) = (&files[0].1.path, files[0].1.content.dimension());
        if let Some((_, other)) =
            files.iter().find(|(_, file)| file.content.dimension() != dimension)
        {
            let cause = format!(
                "they have {dimension} and {} dimensions, but are of one layer; --columns chooses the coordinates",
                other.content.dimension()
            );
            return Err(Fault::new(cause)
                .of_kind(ErrorKind::Mismatch)
                .in_files([first, &other.path]));
        }
        return Ok((Content::Files(files), Skipped::default()));
    }
    let feature = |(key, file): (String, File)| {
        let skipped = file.skipped.clone();
        let geometry = Geometry::union(
            file.into_features()?.into_iter().map(Feature::into_geometry).collect(),
        );
        Ok(Feature { key, geometry, skipped })
    };
    let mut features: Vec<Feature> = files.into_iter().map(feature).collect::<Result<_, _>>()?;
    // An array keeps its gaps until here.
    remove_missing(&mut features);
    let skipped = skipped_in_union(&features);
    Ok((Content::Features(features), skipped))
}
