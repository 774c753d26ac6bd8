//! Files as layers, to be measured feature by feature.

use crate::error::{Error, Fault};
use crate::feature::{Counted, Feature};
use crate::file::{Content, File};
use crate::file_name::short_names;
use crate::notes::Notes;
use crate::skipped::Skipped;

/// So many empty features are named in a warning, and the rest counted.
const NAMED: usize = 20;

/// Makes a layer of each of `files`, so that its content is [`Features`](Content::Features),
/// [`Lines`](Content::Lines) or [`Files`](Content::Files). A warning names the features that are empty.
///
/// Beside a folder of clouds, meshes or masks, a lone one of those is a layer of one, keyed by its file's name.
/// Otherwise, where [Z](crate::Reader::z) counts, each point of a cloud is a feature.
///
/// # Errors
/// Any other such file fails as in [`File::into_features`]. So does one whose features are all empty.
pub fn into_layers<const N: usize>(files: [File; N]) -> Result<[File; N], Error> {
    let has_folder = files.iter().any(|file| matches!(file.content, Content::Files(_)));
    let layers = files.into_iter().map(|file| into_layer(file, has_folder));
    Ok(layers.collect::<Result<Vec<_>, _>>()?.try_into().expect("each file gives one layer"))
}

fn into_layer(mut file: File, is_beside_folder: bool) -> Result<File, Error> {
    let is_in_space = file.is_in_space();
    let (path, mut notes) = (file.path.clone(), std::mem::take(&mut file.notes));
    let (skipped, content) = match file.content {
        Content::Files(_) | Content::Lines(_) => (file.skipped, file.content),
        _ if is_beside_folder && !file.content.is_geometry() => {
            let key = short_names(&[path.display().to_string()]).concat();
            (Skipped::default(), Content::Files(vec![(key, file)]))
        }
        _ if is_in_space => (file.skipped.clone(), Content::Lines(file.into_lines())),
        _ => (file.skipped.clone(), Content::Features(file.into_features()?)),
    };
    if content.is_empty() {
        return Err(Fault::new("the layer is empty").in_file(&path));
    }
    warn_of_empty_features(&content, &mut notes);
    Ok(File { path, content, notes, skipped })
}

fn empty_keys(features: &[Feature<impl Counted>]) -> Vec<&str> {
    features.iter().filter(|own| own.is_empty()).map(Feature::key).collect()
}

fn warn_of_empty_features(layer: &Content, notes: &mut Notes) {
    let empty: Vec<&str> = match layer {
        Content::Features(all) => empty_keys(all),
        Content::Lines(all) => empty_keys(all),
        Content::Files(all) => {
            all.iter().filter(|(_, file)| file.content.is_empty()).map(|(key, _)| &**key).collect()
        }
        Content::Points(_) | Content::Mesh(_) | Content::Mask(_) => Vec::new(),
    };
    if !empty.is_empty() {
        let (named, rest) = empty.split_at(empty.len().min(NAMED));
        let more =
            if rest.is_empty() { String::new() } else { format!(" and {} more", rest.len()) };
        notes.warn(format!("empty features are skipped: '{}'{more}", named.join("', '")));
    }
}
