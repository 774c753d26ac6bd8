//! Which axes of a NRRD file are in space, and where they lie.

use hausdorff_raster::internal::size_in_words;

use crate::error::{Fault, Parsed};
use crate::names::is_in;
use crate::notes::Notes;
use crate::raster::affine::Affine;
use crate::raster::axes::{leading, not_one_volume, squeezed};
use crate::raster::length::millimetres_or_one;
use crate::raster::text_header::{Field, TextHeader};

/// The kinds of axis that are, or may be, in space.
const SPATIAL_KINDS: &str = "domain space ??? none";

/// The names of each space, less any time, and what turns it into RAS. ITK reads those without anatomy as LPS.
const SPACES: [(&str, [f64; 3]); 4] = [
    ("rightanteriorsuperior ras rast", [1.0; 3]),
    ("leftanteriorsuperior las last", [-1.0, 1.0, 1.0]),
    ("leftposteriorsuperior lps lpst", Affine::LPS_TO_RAS),
    ("scannerxyz 3drighthanded 3dlefthanded", Affine::LPS_TO_RAS),
];

pub(super) struct Grid {
    pub size: Vec<usize>,
    pub spacing: Option<Vec<f64>>,
    pub affine: Option<Affine>,
}

pub(super) fn read(header: &TextHeader, is_segmentation: bool, notes: &mut Notes) -> Parsed<Grid> {
    let sides = header.size("dimension", "sizes")?;
    let count = sides.len();
    let kinds = header.find(&["kinds"])?.map(|field| field.numbers::<String>(count, "kinds"));
    let kinds = kinds.transpose()?;
    let directions = header.find(&["space directions"])?;
    let vectors = directions.map(|field| vectors(field, count)).transpose()?;
    let is_spatial = |&axis: &usize| {
        kinds.as_ref().is_none_or(|kinds| is_in(SPATIAL_KINDS, &kinds[axis].to_lowercase()))
            && vectors.as_ref().is_none_or(|vectors| vectors[axis].is_some())
    };
    let (mut axes, others): (Vec<_>, Vec<_>) = (0..count).partition(is_spatial);
    if let Some(layers) = others.iter().map(|&axis| sides[axis]).find(|&side| side > 1) {
        return Err(match is_segmentation {
            true => Fault::new(format!(
                "its segments are in {layers} layers, and a voxel can have only one label; \
                 export them from 3D Slicer as one labelmap, or as a file for each segment"
            )),
            false => not_one_volume(format!(
                "its size is {}, and its axis of {layers} is not in space",
                size_in_words(&sides)
            )),
        });
    }
    let spacings = header.find(&["spacings"])?;
    let size = Vec::from_iter(axes.iter().map(|&axis| sides[axis]));
    // An array that says nothing of space is read as NumPy's are.
    let size = leading(&if directions.or(spacings).is_none() { squeezed(&size) } else { size })?;
    axes.truncate(size.len());

    let origin = header.find(&["space origin"])?;
    let Some((directions, vectors)) = directions.zip(vectors) else {
        if origin.is_some() {
            notes.warn("its space origin is ignored, as it has no space directions");
        }
        let spacing = spacings.map(|field| spacing(header, field, count, &axes, notes));
        return Ok(Grid { size, spacing: spacing.transpose()?.flatten(), affine: None });
    };
    let mut affine = Affine::IDENTITY;
    affine.axes.iter_mut().zip(&axes).for_each(|(own, &axis)| *own = vectors[axis].unwrap_or(*own));
    if let Some(origin) = origin {
        affine.origin = self::vectors(origin, 1)?[0].unwrap_or_default();
    }
    let units = units(header.find(&["space units"])?, &[0, 1, 2], notes);
    let affine = affine.scaled([units[0], units[1], units[2]]).scaled(to_ras(header)?);
    let spacing = affine.spacing()[..size.len()].to_vec();
    if spacing.contains(&0.0) {
        return Err(directions.fault("an axis has no length in space"));
    }
    Ok(Grid { size, spacing: Some(spacing), affine: Some(affine) })
}

/// The size of a voxel along these of the `count` axes, unless the file leaves it all unknown.
fn spacing(
    header: &TextHeader,
    field: &Field,
    count: usize,
    axes: &[usize],
    notes: &mut Notes,
) -> Parsed<Option<Vec<f64>>> {
    let steps = field.numbers::<f64>(count, "numbers")?;
    if axes.iter().all(|&axis| steps[axis].is_nan()) {
        return Ok(None);
    }
    let units = units(header.find(&["units"])?.or(header.find(&["space units"])?), axes, notes);
    let spacing = Vec::from_iter(axes.iter().zip(units).map(|(&at, unit)| steps[at].abs() * unit));
    match spacing.iter().all(|step| step.is_normal()) {
        true => Ok(Some(spacing)),
        false => Err(field.fault("expected a size other than 0 or NaN for each axis in space")),
    }
}

/// The millimetres in the units at these `indices` of a list such as `"mm" "mm" ""`.
fn units(field: Option<&Field>, indices: &[usize], notes: &mut Notes) -> Vec<f64> {
    let names: Vec<&str> = match field.map_or("", |field| &field.value) {
        quoted if quoted.contains('"') => quoted.split('"').skip(1).step_by(2).collect(),
        bare => bare.split_whitespace().collect(),
    };
    // One unit alone is meant for all.
    let name = |index: usize| names.get(index).or(names.last()).unwrap_or(&"");
    indices.iter().map(|&index| millimetres_or_one(name(index), notes)).collect()
}

fn to_ras(header: &TextHeader) -> Parsed<[f64; 3]> {
    // ITK names no space for an image of two axes, and its own is LPS.
    let Some(field) = header.find(&["space"])? else { return Ok(Affine::LPS_TO_RAS) };
    let name = field.value.to_ascii_lowercase().replace(['-', '_', ' '], "");
    let space = SPACES.iter().find(|(names, _)| is_in(names, name.trim_end_matches("time")));
    space.map(|&(_, signs)| signs).ok_or_else(|| field.fault("expected LPS, RAS or LAS"))
}

/// The `count` vectors of a list such as `none (1,0,0) (0,1,0)`. A fourth coordinate is time, and is dropped.
fn vectors(field: &Field, count: usize) -> Parsed<Vec<Option<[f64; 3]>>> {
    let fault = || field.fault(format!("expected {count} of the form (x,y,z) or none"));
    let (mut vectors, mut dimension) = (Vec::new(), None);
    let text = field.value.to_ascii_lowercase();
    let mut rest = text.as_str();
    while !rest.is_empty() {
        if let Some(after) = rest.strip_prefix("none") {
            vectors.push(None);
            rest = after.trim_start();
            continue;
        }
        let (inside, after) =
            rest.strip_prefix('(').and_then(|rest| rest.split_once(')')).ok_or_else(fault)?;
        let parts = inside.split(',').map(|part| part.trim().parse().map_err(|_| fault()));
        let parts = parts.collect::<Parsed<Vec<f64>>>()?;
        let is_sound = parts.iter().all(|part| part.is_finite())
            && (2..=4).contains(&parts.len())
            && *dimension.get_or_insert(parts.len()) == parts.len();
        vectors.push(match is_sound {
            true => Some([0, 1, 2].map(|at| parts.get(at).copied().unwrap_or(0.0))),
            false if parts.iter().all(|part| part.is_nan()) => None,
            false => return Err(fault()),
        });
        rest = after.trim_start();
    }
    if vectors.len() == count { Ok(vectors) } else { Err(fault()) }
}
