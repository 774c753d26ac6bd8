//! Seeded point sets, and writing them out for the Python peers.

use std::f64::consts::TAU;
use std::fs::File;
use std::io::BufWriter;
use std::path::{Path, PathBuf};

use fastrand::Rng;
use npyz::{WriteOptions, WriterBuilder};

pub(crate) fn cloud<T>(len: usize, seed: u64, mut point: impl FnMut(&mut Rng) -> T) -> Vec<T> {
    let mut rng = Rng::with_seed(seed);
    (0..len).map(|_| point(&mut rng)).collect()
}

pub(crate) fn uniform<const D: usize>(len: usize, seed: u64) -> Vec<[f64; D]> {
    cloud(len, seed, |rng| std::array::from_fn(|_| rng.f64()))
}

#[inline]
pub(crate) fn distance_sq(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b) * (a - b)).sum()
}

/// A standard normal variate, by Box and Muller's method.
pub(crate) fn normal(rng: &mut Rng) -> f64 {
    (-2.0 * (1.0 - rng.f64()).ln()).sqrt() * (TAU * rng.f64()).cos()
}

/// A torus of radii 1 and 0.3, moved along x.
pub(crate) fn torus(len: usize, seed: u64, shift: f64) -> Vec<[f64; 3]> {
    cloud(len, seed, |rng| {
        let (around, across) = (TAU * rng.f64(), TAU * rng.f64());
        let radius = 1.0 + 0.3 * across.cos();
        [radius * around.cos() + shift, radius * around.sin(), 0.3 * across.sin()]
    })
}

pub(crate) fn ring(len: usize, seed: u64, radius: f64) -> Vec<[f64; 2]> {
    cloud(len, seed, |rng| {
        let (sin, cos) = (TAU * rng.f64()).sin_cos();
        [radius * cos, radius * sin]
    })
}

/// One turn of a spinning lidar, in its own frame and in the order of its returns. It has 64 beams, rides 1.7 m above
/// a street between walls and parked cars, and moves on by a metre a `frame`. A few beams return from far away.
pub(crate) fn lidar(frame: u64) -> Vec<[f64; 3]> {
    const RANGE: f64 = 60.0;
    let ground = [[-RANGE, RANGE], [-RANGE, RANGE], [-2.0, -1.7]];
    let walls = [[11.0, 12.0], [-10.0, -9.0]].map(|y| [[-RANGE, RANGE], y, [-2.0, 8.0]]);
    let cars = (-6..6).map(|place| {
        let x = 7.0 * f64::from(place) - frame as f64;
        [[x, x + 4.5], if place % 2 == 0 { [4.0, 5.8] } else { [-5.8, -4.0] }, [-1.7, -0.2]]
    });
    let boxes: Vec<[[f64; 2]; 3]> = cars.chain(walls).chain([ground]).collect();
    let mut rng = Rng::with_seed(frame);
    let shots = (0..1120 * 64).filter_map(|shot| {
        let (sin, cos) = (TAU * f64::from(shot / 64) / 1120.0).sin_cos();
        let (rise, run) = (2.0 - 0.42 * f64::from(shot % 64)).to_radians().sin_cos();
        let beam = [run * cos, run * sin, rise];
        let hit = boxes.iter().filter_map(|sides| range_to_box(beam, sides)).reduce(f64::min);
        let range = hit.or_else(|| (rng.f64() < 0.02).then(|| RANGE * (1.0 + rng.f64())))?;
        let range = range + 0.02 * normal(&mut rng);
        Some(beam.map(|x| range * x))
    });
    shots.collect()
}

/// How far a ray from the origin goes before it enters a box, if it does.
fn range_to_box(ray: [f64; 3], sides: &[[f64; 2]; 3]) -> Option<f64> {
    let crossings = ray.iter().zip(sides).map(|(x, sides)| sides.map(|side| side / x));
    let (enters, leaves) = crossings.fold((0.0, f64::INFINITY), |(enters, leaves), [p, q]| {
        (p.min(q).max(enters), p.max(q).min(leaves))
    });
    (enters <= leaves).then_some(enters)
}

/// Writes both sets as NPY files under `folder`.
pub(crate) fn save<const D: usize>(folder: &Path, sets: [&[[f64; D]]; 2]) -> Vec<PathBuf> {
    ["a", "b"].into_iter().zip(sets).map(|(name, points)| save_as(folder, name, points)).collect()
}

pub(crate) fn save_as<const D: usize>(folder: &Path, name: &str, points: &[[f64; D]]) -> PathBuf {
    let path = folder.join(format!("{name}.npy"));
    let file = BufWriter::new(File::create(&path).unwrap());
    let shape = [points.len() as u64, D as u64];
    let options = WriteOptions::<f64>::new().default_dtype().shape(&shape);
    let mut writer = options.writer(file).begin_nd().unwrap();
    writer.extend(points.as_flattened().iter().copied()).unwrap();
    writer.finish().unwrap();
    path
}
