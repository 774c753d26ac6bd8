//! `--per-point`: every point with its distance, as CSV or as coloured PLY.

use std::io::{self, Write};

use anyhow::{Result, ensure};
use hausdorff::PerPoint;
use hausdorff_io::Skipped;

use crate::output::OutputFile;
use crate::sides;

/// From near to far: a ramp that reads in grey, and with any colour blindness.
const RAMP: [[f64; 3]; 4] =
    [[30.0, 40.0, 120.0], [30.0, 145.0, 150.0], [150.0, 205.0, 90.0], [255.0, 235.0, 60.0]];

/// `sets` are the points of A, and then those of B unless the distance is directed.
pub(crate) fn write(file: &OutputFile, sets: &[PerPoint], skipped: &[Skipped; 2]) -> Result<()> {
    if !file.has_suffix("ply") {
        return file.write(|out| csv(out, sets, skipped));
    }
    let dimension = sets[0].points().dimension();
    ensure!(
        dimension <= 3,
        "PLY holds up to 3 dimensions, not {dimension}; write the points as CSV"
    );
    file.write(|out| ply(out, sets))
}

fn csv(out: &mut dyn Write, sets: &[PerPoint], skipped: &[Skipped; 2]) -> io::Result<()> {
    let dimension = sets[0].points().dimension();
    let name = |axis: usize| {
        if dimension <= 3 { ["x", "y", "z"][axis].into() } else { format!("x{axis}") }
    };
    writeln!(out, "set,index,{},distance", (0..dimension).map(name).collect::<Vec<_>>().join(","))?;
    for ((set, skipped), name) in sets.iter().zip(skipped).zip(sides::BOTH.map(sides::key)) {
        for (index, (point, distance)) in
            set.points().to_f64().chunks(dimension).zip(set.distances()).enumerate()
        {
            write!(out, "{name},{}", skipped.original_index(index))?;
            point.iter().chain([distance]).try_for_each(|value| write!(out, ",{value:?}"))?;
            writeln!(out)?;
        }
    }
    Ok(())
}

fn ply(out: &mut dyn Write, sets: &[PerPoint]) -> io::Result<()> {
    let distances = || sets.iter().flat_map(PerPoint::distances);
    let largest = distances().fold(f64::MIN_POSITIVE, |a, &b| a.max(b));
    writeln!(out, "ply\nformat binary_little_endian 1.0\nelement vertex {}", distances().count())?;
    for (kind, names) in
        [("double", &["x", "y", "z", "distance"]), ("uchar", &["red", "green", "blue", "set"])]
    {
        names.iter().try_for_each(|name| writeln!(out, "property {kind} {name}"))?;
    }
    writeln!(out, "end_header")?;
    for (set, number) in sets.iter().zip(0u8..) {
        for (point, distance) in
            set.points().to_f64().chunks(set.points().dimension()).zip(set.distances())
        {
            let in_space = point.iter().chain(&[0.0; 2]).take(3);
            in_space.chain([distance]).try_for_each(|value| out.write_all(&value.to_le_bytes()))?;
            let [red, green, blue] = colour(distance / largest);
            out.write_all(&[red, green, blue, number])?;
        }
    }
    Ok(())
}

fn colour(share: f64) -> [u8; 3] {
    let place = share * (RAMP.len() - 1) as f64;
    let stop = (place as usize).min(RAMP.len() - 2);
    let (near, far) = (RAMP[stop], RAMP[stop + 1]);
    [0, 1, 2].map(|channel| {
        (near[channel] + (far[channel] - near[channel]) * (place - stop as f64)) as u8
    })
}
