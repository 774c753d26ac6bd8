//! `--per-point`: every point with its distance, as CSV or as coloured PLY.

use std::io::{self, Write};

use anyhow::{Result, ensure};
use hausdorff::{DirectedDistance, Mesh, PerPoint};
use hausdorff_draw::{ramp, words};
use hausdorff_io::Skipped;

use crate::output::{self, OutputFile};
use crate::sides;
use crate::subject::Subject;

/// `sets` are the points of A, and then those of B unless the distance is directed.
pub(crate) fn write(
    file: &OutputFile,
    sets: &[PerPoint],
    subjects: &[Subject; 2],
    skipped: &[Skipped; 2],
) -> Result<()> {
    let meshes = subjects.each_ref().map(Subject::mesh);
    if !file.has_suffix("ply") {
        return file.write(|out| {
            csv(out, sets, |side, index| {
                skipped[side]
                    .original_index(meshes[side].map_or(index, |mesh| mesh.original_index(index)))
            })
        });
    }
    let dimension = sets[0].points().dimension();
    ensure!(
        dimension <= 3,
        "PLY holds up to 3 dimensions, not {dimension}; write the points as CSV"
    );
    file.write(|out| ply(out, sets, meshes))
}

/// A viewer blends the colours of a face's corners, and so hides a peak between them.
pub(crate) fn warn_of_peak_inside_face(
    file: &OutputFile,
    sets: &[PerPoint],
    directions: &[DirectedDistance],
    unit: &str,
) {
    for ((set, direction), side) in sets.iter().zip(directions).zip(sides::BOTH) {
        let shown = set.distances().iter().copied().fold(0.0, f64::max);
        if direction.witness().from_face().is_some() && shown < direction.value() / 2.0 {
            output::warn(format!(
                "{}: the vertices of {side:?} reach only {}{unit}, as the farthest point is inside a face; --plot shows it",
                file.name(),
                words::number(shown)
            ));
        }
    }
}

/// `in_file` gives the index that a point of a side had in its file.
fn csv(
    out: &mut dyn Write,
    sets: &[PerPoint],
    in_file: impl Fn(usize, usize) -> usize,
) -> io::Result<()> {
    let dimension = sets[0].points().dimension();
    let name = |axis: usize| {
        if dimension <= 3 { ["x", "y", "z"][axis].into() } else { format!("x{axis}") }
    };
    writeln!(out, "set,index,{},distance", (0..dimension).map(name).collect::<Vec<_>>().join(","))?;
    for ((side, set), name) in sets.iter().enumerate().zip(sides::BOTH.map(sides::key)) {
        for (index, (point, distance)) in
            set.points().to_f64().chunks(dimension).zip(set.distances()).enumerate()
        {
            write!(out, "{name},{}", in_file(side, index))?;
            point.iter().chain([distance]).try_for_each(|value| write!(out, ",{value:?}"))?;
            writeln!(out)?;
        }
    }
    Ok(())
}

fn ply(out: &mut dyn Write, sets: &[PerPoint], meshes: [Option<&Mesh>; 2]) -> io::Result<()> {
    let distances = || sets.iter().flat_map(PerPoint::distances);
    let largest = distances().fold(f64::MIN_POSITIVE, |a, &b| a.max(b));
    writeln!(out, "ply\nformat binary_little_endian 1.0\nelement vertex {}", distances().count())?;
    for (kind, names) in
        [("double", &["x", "y", "z", "distance"]), ("uchar", &["red", "green", "blue", "set"])]
    {
        names.iter().try_for_each(|name| writeln!(out, "property {kind} {name}"))?;
    }
    let triangles = meshes.map(|mesh| mesh.map_or(&[][..], Mesh::triangles));
    let triangles = &triangles[..sets.len()];
    let count: usize = triangles.iter().map(|own| own.len()).sum();
    if count > 0 {
        // MeshLab reads a vertex's number only under this name.
        writeln!(out, "property double quality")?;
        writeln!(out, "element face {count}\nproperty list uchar int vertex_indices")?;
    }
    writeln!(out, "end_header")?;
    for (set, number) in sets.iter().zip(0u8..) {
        for (point, distance) in
            set.points().to_f64().chunks(set.points().dimension()).zip(set.distances())
        {
            let in_space = point.iter().chain(&[0.0; 2]).take(3);
            in_space.chain([distance]).try_for_each(|value| out.write_all(&value.to_le_bytes()))?;
            let [red, green, blue] = ramp(distance / largest);
            out.write_all(&[red, green, blue, number])?;
            if count > 0 {
                out.write_all(&distance.to_le_bytes())?;
            }
        }
    }
    for (triangles, first) in triangles.iter().zip([0, sets[0].distances().len() as u32]) {
        for triangle in *triangles {
            out.write_all(&[3])?;
            triangle.iter().try_for_each(|index| out.write_all(&(first + index).to_le_bytes()))?;
        }
    }
    Ok(())
}
