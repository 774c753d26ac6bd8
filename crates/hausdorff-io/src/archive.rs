//! Gzip and zip. Both are unpacked in memory alone, and only up to a limit.

use std::collections::HashSet;
use std::io::{Cursor, ErrorKind, Read};
use std::path::Path;

use flate2::read::MultiGzDecoder;
use zip::ZipArchive;

use crate::error::{Fault, Parsed, listed, quoted};
use crate::file_name::{Role, is_text_of_header, short_names, suffix, without_gz};
use crate::names;
use crate::notes::Notes;
use crate::options::Options;
use crate::unread;

/// The most bytes that one input unpacks to. A file of a megabyte can hold a thousand times as much.
const MAX_UNPACKED: u64 = 1 << 30;

const MAIN_KML: &str = "doc.kml";

pub(crate) fn gunzip(source: impl Read) -> Parsed<Vec<u8>> {
    unpack(MultiGzDecoder::new(source), MAX_UNPACKED, "gzip")
}

/// The first bytes that `gzip` unpacks to, which tell its format.
pub(crate) fn peek(gzip: &[u8]) -> Vec<u8> {
    let mut start = Vec::new();
    // A fault will be met again, and reported, when the whole is read.
    _ = MultiGzDecoder::new(gzip).take(16).read_to_end(&mut start);
    start
}

fn unpack(source: impl Read, room: u64, format: &str) -> Parsed<Vec<u8>> {
    let mut bytes = Vec::new();
    source.take(room + 1).read_to_end(&mut bytes).map_err(|cause| match cause.kind() {
        ErrorKind::OutOfMemory => Fault::unreadable(cause),
        ErrorKind::Unsupported => unusual(),
        ErrorKind::UnexpectedEof => Fault::new(format!("the {format} file is cut short")),
        _ => Fault::from_decoder(format, cause),
    })?;
    if bytes.len() as u64 > room { Err(past_limit()) } else { Ok(bytes) }
}

fn past_limit() -> Fault {
    Fault::past_limit("it unpacks to more than the limit of 1 GiB; unpack it first")
}

pub(crate) struct Zip<'a> {
    archive: ZipArchive<Cursor<&'a [u8]>>,
    /// Each member's path, by its index.
    members: Vec<String>,
    /// What is left of the limit.
    room: u64,
}

impl<'a> Zip<'a> {
    pub(crate) fn open(bytes: &'a [u8]) -> Parsed<Self> {
        let archive = ZipArchive::new(Cursor::new(bytes)).map_err(invalid)?;
        let members =
            archive.file_names().map(|name| Ok(name.map_err(invalid)?.replace('\\', "/")));
        Ok(Self { members: members.collect::<Parsed<_>>()?, archive, room: MAX_UNPACKED })
    }

    /// The path of the member to read. Each that holds points, lines, polygons or a mesh is a layer, and
    /// failing those each picture or volume.
    pub(crate) fn choose(&mut self, options: &Options, notes: &mut Notes) -> Parsed<String> {
        let with_roles = |roles: &[Role]| -> Vec<String> {
            let has_role =
                |path: &&String| !path.ends_with('/') && roles.contains(&Role::of(Path::new(path)));
            self.members.iter().filter(has_role).cloned().collect()
        };
        let mut paths = with_roles(&[Role::Data]);
        // Beside other data, a mesh is most likely a model of it, and a `.txt` a read-me or a licence.
        for role in [Role::Mesh, Role::Text] {
            if paths.is_empty() || options.layer.is_some() {
                paths.extend(with_roles(&[role]));
            }
        }
        let members: HashSet<&Path> = self.members.iter().map(Path::new).collect();
        if paths
            .iter()
            .all(|path| is_text_of_header(Path::new(path), |path| members.contains(path)))
        {
            paths.clear();
            let is_image = |path: &&String| Role::of(&without_gz(Path::new(path))) == Role::Image;
            paths.extend(self.members.iter().filter(is_image).cloned());
        }
        // GDAL's KMZ has a file for each layer, and a main one that only links to those.
        if paths.len() > 1
            && let Some(main) = self.read(MAIN_KML)?
            && memchr::memmem::find(&main, b"Placemark").is_none()
        {
            paths.retain(|path| path != MAIN_KML);
        }
        if paths.is_empty() {
            let mut parts = self.members.iter().flat_map(|path| Path::new(path).ancestors());
            parts.try_for_each(|part| {
                unread::check_suffix(part).map_err(|fault| fault.in_member(&part.to_string_lossy()))
            })?;
            let cause =
                "the archive is empty of files with points, lines, polygons, meshes or masks";
            return Err(Fault::new(format!("{cause}; it has {}", listed(&self.members))));
        }
        let file_names: Vec<String> =
            paths.iter().map(|path| path.rsplit('/').next().unwrap_or(path).into()).collect();
        let has_wanted_once = |names: &[String]| {
            names.iter().filter(|&name| Some(name) == options.layer.as_ref()).count() == 1
        };
        let layers = [paths.clone(), file_names].into_iter().find(|names| has_wanted_once(names));
        let layers = layers.unwrap_or_else(|| short_names(&paths));
        let chosen = paths.swap_remove(notes.choose_layer(&layers, options)?);
        // A KMZ carries its icons and models.
        if options.layer.is_none() && suffix(Path::new(&chosen)) != "kml" {
            self.warn_of_others(&chosen, notes);
        }
        Ok(chosen)
    }

    /// Warns of members beside the `chosen` one that may hold data too.
    fn warn_of_others(&self, chosen: &str, notes: &mut Notes) {
        let may_hold_data = |path: &Path| match Role::of(path) {
            Role::Companion | Role::Image => false,
            Role::Text if is_text_of_header(path, |header| header == chosen) => false,
            Role::Other => suffix(path) == "gz" || unread::check_suffix(path).is_err(),
            Role::Data | Role::Mesh | Role::Text | Role::Archive => true,
        };
        let others: Vec<&String> = self
            .members
            .iter()
            .filter(|path| *path != chosen && may_hold_data(Path::new(path)))
            .collect();
        if !others.is_empty() {
            notes.warn(format!(
                "{} is read, and not {}; --layer changes that",
                quoted(chosen),
                listed(others)
            ));
        }
    }

    /// The member at `path`, in any letter case.
    pub(crate) fn read(&mut self, path: &str) -> Parsed<Option<Vec<u8>>> {
        let Some(index) = names::find(&self.members, path) else { return Ok(None) };
        let member = self.archive.by_index(index).map_err(invalid)?;
        if member.size() > self.room {
            return Err(past_limit());
        }
        let bytes = unpack(member, self.room, "zip")?;
        self.room -= bytes.len() as u64;
        Ok(Some(bytes))
    }
}

fn unusual() -> Fault {
    Fault::new("it has a password, or is packed in an unusual way; unpack it first")
}

fn invalid(cause: zip::result::ZipError) -> Fault {
    use zip::result::ZipError::{CompressionMethodNotSupported, UnsupportedArchive};
    match cause {
        UnsupportedArchive(_) | CompressionMethodNotSupported(_) => unusual(),
        _ => Fault::from_decoder("zip", cause),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_endless_stream_stops_at_the_limit() {
        assert_eq!(unpack(std::io::repeat(0).take(100), 100, "gzip").unwrap().len(), 100);
        let error = unpack(std::io::repeat(0), 100, "gzip").unwrap_err().in_file(Path::new("a.gz"));
        assert!(error.to_string().contains("limit"));
    }
}
