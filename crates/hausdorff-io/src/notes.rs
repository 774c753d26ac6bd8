//! What is noticed about a file while it is read.

use hausdorff_core::Metric;
use hausdorff_raster::Mask;

use crate::error::{Fault, Parsed, listed, quoted};
use crate::names;
use crate::options::Options;
use crate::system::System;

/// What a file's coordinates count.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Unit {
    /// Degrees of longitude and latitude.
    Degree,
    /// Millimetres, to which the lengths of images and volumes are converted.
    Millimetre,
}

#[derive(Debug, Default)]
pub(crate) struct Notes {
    pub warnings: Vec<String>,
    pub system: Option<System>,
    pub unit: Option<Unit>,
    pub metric: Option<Metric>,
    pub layer: LayerMatch,
    /// Set for a picture whose labels are greys or colours.
    pub pixels: Option<Pixels>,
    /// Whether it is read with its Z.
    pub counts_z: bool,
    /// Whether it is NPY, which does not say which axis is x.
    pub is_array: bool,
    /// Whether it is STL, OBJ or OFF.
    pub is_mesh_format: bool,
    pub unread_faces: Option<UnreadFaces>,
    /// A boolean array of over three axes, as the image or volume that it is without those of size 1.
    pub squeezed_mask: Option<Mask>,
}

/// The faces of a PLY file that was read as points. They count after all if another input is a mesh.
#[derive(Debug)]
pub(crate) struct UnreadFaces {
    /// As a message calls them.
    pub description: String,
    pub file: Vec<u8>,
}

/// What became of the layer that was asked for.
#[derive(Debug, Default)]
pub(crate) enum LayerMatch {
    #[default]
    NoLayers,
    Found,
    /// The file's only layer has another name. That is this fault, unless the name is meant for another input.
    Other(Fault),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pixels {
    /// Their labels are their grey values, which have this many bits.
    AllGrey(u8),
    /// Their labels are `0xRRGGBB`.
    Coloured,
}

impl Notes {
    pub(crate) fn warn(&mut self, warning: impl AsRef<str>) {
        if self.warnings.iter().all(|known| known != warning.as_ref()) {
            self.warnings.push(warning.as_ref().into());
        }
    }

    /// Says that the file has Z, which needs a warning unless it counts.
    pub(crate) fn ignore_z(&mut self) {
        if !self.counts_z {
            self.warn("Z is ignored: lines and polygons are measured in two dimensions; --z makes it count");
        }
    }

    /// Keeps the first system that the file declares. That replaces one which was only implied.
    pub(crate) fn set_system(&mut self, system: System) {
        match self.system.as_ref().filter(|first| first.declared().is_some()) {
            Some(first) if first.agrees_with(&system) == Some(true) => {}
            Some(first) => self.warn(format!("it mixes {first} with {system}")),
            None => {
                self.unit = system.is_in_degrees().then_some(Unit::Degree);
                self.system = Some(system);
            }
        }
    }

    /// Each geometry of a file may bring its own code, so a repeat must cost nothing.
    pub(crate) fn set_epsg(&mut self, code: u32) {
        if self.system.as_ref().is_none_or(|system| !system.is_declared_as(code)) {
            self.set_system(System::from_code(code));
        }
    }

    /// For a format whose coordinates are always those of GPS, and whose users think in metres.
    pub(crate) fn set_on_globe(&mut self, format: &str) {
        self.set_system(System::default_of(format));
        self.metric = Some(Metric::LonLat);
    }

    /// The index, among a file's `layers`, of the one to read.
    pub(crate) fn choose_layer(&mut self, layers: &[String], options: &Options) -> Parsed<usize> {
        let Some(wanted) = &options.layer else {
            return (layers.len() == 1).then_some(0).ok_or_else(|| {
                Fault::new(format!("its layers are {}; choose one with --layer", listed(layers)))
            });
        };
        if let Some(index) = names::find(layers, wanted) {
            self.layer = LayerMatch::Found;
            return Ok(index);
        }
        let (wanted, known) = (quoted(wanted), listed(layers));
        let unknown = Fault::new(format!("unknown --layer {wanted}; its layers are {known}"));
        match (layers, &self.layer) {
            ([_], LayerMatch::Found) => {}
            ([_], _) => self.layer = LayerMatch::Other(unknown),
            _ => return Err(unknown),
        }
        Ok(0)
    }
}
