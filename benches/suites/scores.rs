//! Segmentation scores of every label. Answers are the sum of HD, HD95 and ASSD over the labels.

use std::io::Write;
use std::path::{Path, PathBuf};

use flate2::Compression;
use flate2::write::GzEncoder;
use hausdorff::raster::{Labels, Scorer};
use hausdorff_benches::Expect;
use hausdorff_io::LabelImage;
use rayon::prelude::*;

use crate::harness::Bench;

const BRAIN: [usize; 3] = [176, 224, 176];
const BODY: [usize; 3] = [512, 512, 500];

pub(crate) fn declare(bench: &mut Bench) {
    if bench.wants_any("scores/brain ") {
        let folder = tempfile::tempdir().unwrap();
        let paths = [0.0, 1.0].map(|error| {
            save_nifti(
                folder.path().join(format!("{error}.nii.gz")),
                &volume(BRAIN, |at| brain(at, error)),
            )
        });
        declare_files(bench, "scores/brain", &paths);
    }
    bench.workload("scores/hundred-labels", |bench| {
        let [a, b] = [0, 2].map(|shift| volume(BODY, |at| organs(at, shift)));
        let labels = [&a, &b].map(|values| Labels::new(&BODY, values).unwrap());
        let work = || total(&[1.0; 3], &labels[0], &labels[1]);
        bench.note_memory(a.len() + b.len(), || _ = work());
        bench.ours(work);
    });
}

pub(crate) fn declare_files(bench: &mut Bench, name: &str, paths: &[PathBuf; 2]) {
    let is_nifti = paths.iter().all(|path| path.to_string_lossy().contains(".nii"));
    let python = |bench: &mut Bench, peer| {
        is_nifti.then(|| bench.python(peer, Expect::Same, |_| paths.to_vec()))
    };
    bench.workload(format!("{name} loaded"), |bench| {
        let pair = Loaded::read(paths);
        bench.ours(|| pair.total());
        python(bench, "SciPy scores");
    });
    bench.workload(format!("{name} with reading"), |bench| {
        bench.ours(|| Loaded::read(paths).total());
        python(bench, "NiBabel and SciPy");
    });
}

struct Loaded([LabelImage; 2]);

impl Loaded {
    fn read([a, b]: &[PathBuf; 2]) -> Self {
        let read = |path: &Path| {
            LabelImage::read(path).unwrap_or_else(|error| panic!("{error}")).into_content()
        };
        Self(rayon::join(|| read(a), || read(b)).into())
    }

    fn total(&self) -> f64 {
        let [a, b] = &self.0;
        let spacing = a.spacing().unwrap_or(&[1.0; 3][..a.labels().size().len()]);
        total(spacing, a.labels(), b.labels())
    }
}

fn total(spacing: &[f64], a: &Labels, b: &Labels) -> f64 {
    let scores = Scorer::new().spacing(spacing).score(a, b).unwrap();
    scores
        .iter()
        .filter_map(|score| score.surface())
        .map(|surface| surface.hd() + surface.hd95() + surface.assd())
        .sum()
}

fn volume([width, height, depth]: [usize; 3], label: impl Fn([usize; 3]) -> u8 + Sync) -> Vec<u8> {
    (0..width * height * depth)
        .into_par_iter()
        .map(|voxel| label([voxel % width, voxel / width % height, voxel / width / height]))
        .collect()
}

/// Fluid, grey and white matter, folded into each other. `error` bends the folds by a voxel or two, and adds
/// a stray island.
fn brain(at: [usize; 3], error: f64) -> u8 {
    let [x, y, z] = at.map(|along| along as f64);
    let radius = (0..3)
        .map(|axis| (at[axis] as f64 / BRAIN[axis] as f64 * 2.0 - 1.0).powi(2))
        .sum::<f64>()
        .sqrt();
    let [u, v, w] = [x + 1.5 * error * (y / 19.0).sin(), y + error * (z / 13.0).cos(), z]
        .map(|along| along / 4.0);
    let fold = u.sin() * v.cos() + v.sin() * w.cos() + w.sin() * u.cos();
    match radius + 0.16 * fold * radius {
        _ if error > 0.0 && at.iter().all(|along| (8..12).contains(along)) => 2,
        _ if radius > 0.93 => 0,
        ..0.68 => 3,
        ..0.86 => 2,
        _ => 1,
    }
}

/// A hundred balls on a lattice.
fn organs([x, y, z]: [usize; 3], shift: usize) -> u8 {
    let at = [x + shift, y, z];
    let ([i, j, k], offset_sq) = (
        at.map(|along| along / 100),
        at.iter().map(|along| (along % 100).abs_diff(50).pow(2)).sum::<usize>(),
    );
    if i < 5 && j < 5 && k < 4 && offset_sq < 45 * 45 { (1 + i + 5 * j + 25 * k) as u8 } else { 0 }
}

/// The fewest header fields that make a brain of bytes with 1 mm voxels.
fn save_nifti(path: PathBuf, voxels: &[u8]) -> PathBuf {
    let mut header = [0; 352];
    let mut put = |at: usize, bytes: &[u8]| header[at..at + bytes.len()].copy_from_slice(bytes);
    put(0, &348u32.to_le_bytes());
    put(
        40,
        [3, BRAIN[0], BRAIN[1], BRAIN[2], 1, 1, 1, 1]
            .map(|side| (side as u16).to_le_bytes())
            .as_flattened(),
    );
    put(70, &[2, 0, 8, 0]);
    put(76, [1f32.to_le_bytes(); 8].as_flattened());
    put(108, &352f32.to_le_bytes());
    put(344, b"n+1\0");
    let mut file = GzEncoder::new(std::fs::File::create(&path).unwrap(), Compression::default());
    file.write_all(&[&header, voxels].concat()).unwrap();
    file.finish().unwrap();
    path
}
