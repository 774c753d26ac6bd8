//! Hands a file's bytes to the reader of its format, unpacking them first if need be.

use std::path::Path;

use geo_types::Geometry;
use hausdorff_mesh::Mesh;

use crate::archive::{self, Zip};
use crate::attributes::Attributes;
use crate::cloud::{self, Cloud, las, pcd, ply};
use crate::draft::{Decoded, Draft};
use crate::error::{Fault, Parsed};
use crate::file_name::without_gz;
use crate::format::{Format, TextFormat};
use crate::home::Home;
use crate::mesh::{self, obj, off, stl};
use crate::notes::{Notes, UnreadFaces};
use crate::npy::Header;
use crate::options::{KeyUse, Options};
use crate::shapes::{Build, Spatial, geojson, gpx, kml, shapefile, wkt};
use crate::source::{guarded, load};
use crate::{Error, File, raster, table, text};

/// Decodes the file at `path`, which may be `-` for standard input.
pub(crate) fn decode_file(path: &Path, options: &Options) -> Result<Draft, Error> {
    decode(path, load(path)?, Home::of(path), options)
}

pub(crate) fn decode(
    path: &Path,
    bytes: Vec<u8>,
    mut home: Home,
    options: &Options,
) -> Result<Draft, Error> {
    let File { path, content: decoded, notes, .. } = guarded(path, |notes| {
        notes.counts_z = options.z;
        Decoder { options, notes }.unpacked(path, bytes, &mut home)
    })?;
    Ok(Draft { path, options: options.clone(), decoded, notes })
}

struct Decoder<'a> {
    options: &'a Options,
    notes: &'a mut Notes,
}

impl Decoder<'_> {
    fn unpacked(&mut self, path: &Path, bytes: Vec<u8>, home: &mut Home) -> Parsed<Decoded> {
        let inner = without_gz(path);
        match Format::of(path, &bytes)? {
            Format::Gzip => self.file(&inner, archive::gunzip(bytes.as_slice())?, home),
            Format::Zip => self.zip(&bytes),
            _ => self.file(&inner, bytes, home),
        }
    }

    fn zip(&mut self, bytes: &[u8]) -> Parsed<Decoded> {
        let mut zip = Zip::open(bytes)?;
        let member = zip.choose(self.options, self.notes)?;
        let decoded = zip.read(&member).and_then(|bytes| {
            let path = Path::new(&member);
            self.file(path, bytes.unwrap_or_default(), &mut Home::Archive(&mut zip, path))
        });
        decoded.map_err(|fault| fault.in_member(&member))
    }

    fn file(&mut self, path: &Path, bytes: Vec<u8>, home: &mut Home) -> Parsed<Decoded> {
        match self.options.z {
            true => self.file_of::<Spatial>(path, bytes, home),
            false => self.file_of::<Geometry>(path, bytes, home),
        }
    }

    /// `G` is what its geometries become, if it has any.
    fn file_of<G: Build>(
        &mut self,
        path: &Path,
        bytes: Vec<u8>,
        home: &mut Home,
    ) -> Parsed<Decoded> {
        let (options, notes) = (self.options, &mut *self.notes);
        if bytes.is_empty() {
            return Err(Fault::new("the file is empty"));
        }
        let format = Format::of(path, &bytes)?;
        let mut mask = |notes: &mut Notes| {
            raster::mask(format, &bytes, home, options, notes).map(Decoded::Mask)
        };
        let cloud = match format {
            Format::Gzip | Format::Zip => {
                return Err(Fault::unsupported(
                    "it is an archive within an archive; unpack it first",
                ));
            }
            Format::Png
            | Format::Jpeg
            | Format::Tiff
            | Format::Nifti
            | Format::GzippedNifti
            | Format::Nrrd
            | Format::MetaImage => {
                return mask(notes);
            }
            Format::Shapefile => {
                let companions = &mut |suffix: &str| home.companion(path, suffix);
                return shapefile::read::<G>(&bytes, companions, options, notes);
            }
            #[cfg(feature = "geopackage")]
            Format::GeoPackage => {
                let companions = &mut |suffix: &str| home.companion(path, suffix);
                return crate::shapes::geopackage::read::<G>(bytes, companions, options, notes);
            }
            #[cfg(not(feature = "geopackage"))]
            Format::GeoPackage => {
                return Err(Fault::unsupported(
                    "GeoPackage needs hausdorff-io's feature `geopackage`",
                ));
            }
            Format::Text => return self.text::<G>(path, &bytes),
            Format::BinaryStl => return self.mesh_format(|notes| stl::read_binary(&bytes, notes)),
            Format::Npy => {
                let mut array = bytes.as_slice();
                match Header::read(&mut array, bytes.len() as u64)? {
                    header if header.is_mask(options.label.is_some()) => return mask(notes),
                    header => cloud::from_array(header.points(array)?, options, notes),
                }
            }
            Format::Ply => match ply::describe_faces(&bytes) {
                Some(_) if options.faces => {
                    return self.mesh(|notes| mesh::ply::read(&bytes, notes));
                }
                faces => {
                    let cloud = ply::read(&bytes, notes)?;
                    notes.unread_faces =
                        faces.map(|description| UnreadFaces { description, file: bytes });
                    cloud
                }
            },
            Format::Pcd => pcd::read(&bytes, notes)?,
            Format::Las => las::read(bytes, notes)?,
        };
        self.cloud(cloud)
    }

    fn cloud(&mut self, mut cloud: Cloud) -> Parsed<Decoded> {
        let attributes = Attributes::none("a point cloud", self.options)?;
        cloud.choose_axes(self.options, self.notes)?;
        Ok(Decoded::Cloud(cloud, attributes))
    }

    fn mesh(&mut self, read: impl FnOnce(&mut Notes) -> Parsed<Mesh>) -> Parsed<Decoded> {
        Attributes::none("a mesh", self.options)?;
        read(self.notes).map(Decoded::Mesh)
    }

    fn mesh_format(&mut self, read: impl FnOnce(&mut Notes) -> Parsed<Mesh>) -> Parsed<Decoded> {
        self.notes.is_mesh_format = true;
        self.mesh(read)
    }

    fn text<G: Build>(&mut self, path: &Path, bytes: &[u8]) -> Parsed<Decoded> {
        let (options, notes) = (self.options, &mut *self.notes);
        let text = text::decode(bytes)?;
        if options.key.is_some() && options.key_use != KeyUse::Grouping && text::is_guessed(bytes) {
            notes.warn("it is not UTF-8, and is read as Windows-1252; if the keys look wrong, save it as UTF-8");
        }
        match TextFormat::of(path, &text)? {
            TextFormat::Table => table::read::<G>(&text, path, options, notes),
            TextFormat::Wkt => wkt::read::<G>(&text, options, notes),
            TextFormat::GeoJson => geojson::read::<G>(&text, options, notes),
            TextFormat::Gpx => gpx::read::<G>(&text, options, notes),
            TextFormat::Kml => kml::read::<G>(&text, options, notes),
            TextFormat::Stl => self.mesh_format(|notes| stl::read_text(&text, notes)),
            TextFormat::Obj => self.mesh_format(|notes| obj::read(&text, notes)),
            TextFormat::Off => self.mesh_format(|notes| off::read(&text, notes)),
        }
    }
}
