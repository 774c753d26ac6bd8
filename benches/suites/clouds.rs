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
