//! What ImageJ, OME and tifffile write in the first page's description: what the pages are, and a voxel's size.

use crate::error::{Fault, Parsed, quoted};
use crate::notes::Notes;
use crate::raster::axes::not_one_volume;
use crate::raster::length::millimetres;
use crate::shapes::xml::{self, Tag, Visitor};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Writer {
    ImageJ,
    Ome,
    Tifffile,
    #[default]
    Unknown,
}

#[derive(Default)]
pub(super) struct Description {
    pub writer: Writer,
    /// How many slices the file should have.
    pub slices: Option<usize>,
    /// The size of a voxel along x, y and z, where it is stated, and the name of its unit.
    steps: [(Option<f64>, String); 3],
}

impl Description {
    /// `resolution` is the pixels in a unit along x and y, and a pixel has so many `channels`.
    pub(super) fn parse(
        text: &str,
        resolution: [Option<f64>; 2],
        channels: usize,
        notes: &mut Notes,
    ) -> Parsed<Self> {
        if text.starts_with("ImageJ=") || text.starts_with("SCIFIO=") {
            Self::of_imagej(text, resolution)
        } else if text.starts_with('<') && xml::root(text).is_ok_and(|root| root == "ome") {
            let mut ome = Ome { channels, description: None };
            xml::walk(text, &mut ome).map_err(Fault::off_line)?;
            Ok(ome.description.unwrap_or_else(|| {
                notes.warn("its OME metadata is in another file and is ignored, so its pages are taken as slices");
                Self::default()
            }))
        } else {
            Self::of_tifffile(text, channels)
        }
    }

    /// The size of a voxel in millimetres along so many `axes`, if the file states it.
    pub(super) fn spacing(&self, axes: usize, notes: &mut Notes) -> Option<Vec<f64>> {
        // Inches are what ImageJ makes of a printing resolution.
        const NO_SIZE: [&str; 5] = ["", "pixel", "pixels", "inch", "inches"];
        let steps = &self.steps[..axes];
        if NO_SIZE.contains(&steps[0].1.as_str()) || steps.iter().all(|(step, _)| step.is_none()) {
            return None;
        }
        let in_millimetres = |((step, unit), axis): (&(Option<f64>, String), char)| {
            let Some(length) = millimetres(unit) else {
                notes.warn(format!(
                    "its unit {} is unknown, so its voxel size is ignored",
                    quoted(unit)
                ));
                return None;
            };
            let step = step.map(|step| step.abs() * length).filter(|step| step.is_normal());
            Some(step.unwrap_or_else(|| {
                notes.warn(format!(
                    "it gives no voxel size along {axis}, which is taken as {length} mm; --spacing changes that"
                ));
                length
            }))
        };
        steps.iter().zip(['x', 'y', 'z']).map(in_millimetres).collect()
    }

    /// From lines such as `slices=20`.
    fn of_imagej(text: &str, [x, y]: [Option<f64>; 2]) -> Parsed<Self> {
        let value = |key: &str| {
            text.lines().find_map(|line| Some(line.strip_prefix(key)?.strip_prefix('=')?.trim()))
        };
        let count = |key| value(key).and_then(|count| count.parse().ok());
        check_one_volume("ImageJ", count("channels"), count("frames"))?;
        let unit = |key| value(key).or(value("unit")).unwrap_or_default().to_owned();
        let steps = [
            (x.map(f64::recip), unit("unit")),
            (y.map(f64::recip), unit("yunit")),
            (value("spacing").and_then(|step| step.parse().ok()), unit("zunit")),
        ];
        Ok(Self { writer: Writer::ImageJ, slices: count("images").or(count("slices")), steps })
    }

    /// From JSON such as `{"shape": [20, 64, 64], "axes": "ZYX"}`, which describes the array that was saved.
    fn of_tifffile(text: &str, channels: usize) -> Parsed<Self> {
        let json: serde_json::Value = serde_json::from_str(text).unwrap_or_default();
        let Ok(shape) = serde_json::from_value::<Vec<usize>>(json["shape"].clone()) else {
            return Ok(Self::default());
        };
        let names = json["axes"].as_str().unwrap_or_default().chars().chain(std::iter::repeat('Q'));
        let mut axes = Vec::from_iter(shape.iter().copied().zip(names));
        // The channels of a pixel come last, or before y and x if they are planar.
        if let Some(at) = axes.iter().rposition(|&(side, _)| channels > 1 && side == channels) {
            axes.remove(at);
        }
        axes.retain(|&(side, _)| side > 1);
        if axes.len() > 3 || axes.iter().any(|&(_, name)| matches!(name, 'C' | 'T')) {
            let names = json["axes"].as_str().map(|axes| format!(" and axes {}", quoted(axes)));
            let found =
                format!("it holds an array of shape {shape:?}{}", names.unwrap_or_default());
            return Err(not_one_volume(found));
        }
        let slices = (axes.len() == 3).then(|| axes[0].0);
        Ok(Self { writer: Writer::Tifffile, slices, ..Self::default() })
    }
}

fn check_one_volume(writer: &str, channels: Option<usize>, times: Option<usize>) -> Parsed<()> {
    let (count, what) = match (channels, times) {
        (Some(count @ 2..), _) => (count, "channels"),
        (_, Some(count @ 2..)) => (count, "time points"),
        _ => return Ok(()),
    };
    Err(not_one_volume(format!(
        "its {writer} metadata has {count} {what} (if they are slices, save it with the axes ZYX)"
    )))
}

/// Reads OME's XML.
struct Ome {
    /// Of a pixel. OME counts them among its own.
    channels: usize,
    description: Option<Description>,
}

impl Visitor for Ome {
    const FORMAT: &str = "OME-TIFF";

    type Element = ();

    fn open(&mut self, _: Option<&()>, name: &str, tag: &Tag) -> Parsed<()> {
        let count = |name| Ok::<_, Fault>(tag.attribute(name)?.and_then(|text| text.parse().ok()));
        match name {
            "pixels" if self.description.is_some() => {
                return Err(not_one_volume("its OME metadata has several images"));
            }
            "pixels" => {
                let channels = count("SizeC")?.map(|count: usize| count.div_ceil(self.channels));
                check_one_volume("OME", channels, count("SizeT")?)?;
                let step = |axis: char| {
                    let step = tag.attribute(&format!("PhysicalSize{axis}"))?;
                    let unit = tag.attribute(&format!("PhysicalSize{axis}Unit"))?;
                    Ok::<_, Fault>((
                        step.and_then(|step| step.parse().ok()),
                        unit.unwrap_or("µm".into()),
                    ))
                };
                let steps = [step('X')?, step('Y')?, step('Z')?];
                self.description =
                    Some(Description { writer: Writer::Ome, slices: count("SizeZ")?, steps });
            }
            "tiffdata" if count("IFD")?.unwrap_or(0) != count("FirstZ")?.unwrap_or(0) => {
                return Err(Fault::unsupported(
                    "its OME metadata has the slices in another order than the pages, or in several files; \
                     save them in order in one file",
                ));
            }
            _ => {}
        }
        Ok(())
    }

    fn close(&mut self, (): (), _: &str) -> Parsed<()> {
        Ok(())
    }
}
