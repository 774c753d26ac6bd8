//! Segmentation scores of every label. An answer is the HD, HD95 and ASSD of each label in turn.

use std::collections::BTreeMap;
use std::io::Write;
use std::path::{Path, PathBuf};

use flate2::Compression;
use flate2::write::GzEncoder;
use hausdorff::raster::{Convention, LabelScore, Labels, Scorer};
use hausdorff_benches::Expect;
use hausdorff_io::{Case, Cases, LabelPair};
use rayon::prelude::*;

use crate::contestant::{other_algorithm, skilled, usual};
use crate::harness::Bench;
use crate::kd_trees::{self, both_ways};

const BRAIN: [usize; 3] = [176, 224, 176];
pub(crate) const BODY: [usize; 3] = [512, 512, 500];

/// A folder has this many cases, each a brain on a grid that is half as fine.
const CASES: usize = 200;

const JOB: &str = "Segmentation scores, from files to answer";
const BY_AREA: &str = "Segmentation scores by area";
const KIDDO: &str = "kiddo on the surface voxels";

pub(crate) fn declare(bench: &mut Bench) {
    let folder = tempfile::tempdir().unwrap();
    declare_pair(bench, "scores/brain", "A brain of three folded labels", || {
        [0.0, 1.0].map(|error| {
            let path = folder.path().join(format!("{error}.nii.gz"));
            save_nifti(&path, BRAIN, &volume(BRAIN, |at| brain(at, error)));
            path
        })
    });
    let (job, input) = ("Segmentation scores of a folder", format!("{CASES} brains of 88×112×88"));
    bench.workload("scores/folder", job, &input, |bench| race_folders(bench, folder.path()));
    let (job, input) = ("Segmentation scores in memory", "A hundred labels in 512×512×500");
    bench.workload("scores/hundred-labels", job, input, |bench| {
        let [a, b] = [0, 2].map(|shift| volume(BODY, |at| organs(at, shift)));
        let labels = [&a, &b].map(|values| Labels::new(&BODY, values).unwrap());
        let work = || numbers(&Scorer::new().score(&labels[0], &labels[1]).unwrap());
        bench.memory(a.len() + b.len(), work);
        bench.ours(work);
        bench.enter(skilled(KIDDO), || by_kiddo(&BODY, &[1.0; 3], [&a, &b]));
    });
}

/// Declares a row for each convention. `paths` makes the two files.
pub(crate) fn declare_pair(
    bench: &mut Bench,
    name: &str,
    input: &str,
    paths: impl Fn() -> [PathBuf; 2],
) {
    bench.workload(name, JOB, input, |bench| race(bench, &paths()));
    bench.workload(&format!("{name}, by area"), BY_AREA, input, |bench| {
        race_by_area(bench, &paths())
    });
}

fn race(bench: &mut Bench, paths: &[PathBuf; 2]) {
    let (loaded, by_count) = (read(paths), |pair: &LabelPair| scores(pair, Convention::Monai));
    bench.ours_beside(|| by_count(&read(paths)), "ours, already read", || by_count(&loaded));
    bench.enter(skilled(KIDDO), || pair_by_kiddo(&read(paths)));
    if are_nifti(paths) {
        bench.python(usual("NiBabel and SciPy"), "segmentations.scores", |_| paths.to_vec());
    }
}

fn race_by_area(bench: &mut Bench, paths: &[PathBuf; 2]) {
    let pair = read(paths);
    let by = |convention| scores(&pair, convention);
    bench.ours_beside(
        || by(Convention::Deepmind),
        "ours, by voxel count",
        || by(Convention::Monai),
    );
    // The package is the only other source of these figures.
    let swapped = Scorer::new().spacing(&pair.spacing()).convention(Convention::Deepmind);
    let swapped = swapped.score(pair.labels()[1], pair.labels()[0]).unwrap();
    bench.check("ours with the sides swapped", Expect::Same, numbers(&swapped));
    if are_nifti(paths) {
        let cropped = skilled("surface-distance, cropped and in processes");
        bench.python(cropped, "surface_areas.cropped", |_| paths.to_vec());
        bench.python(usual("surface-distance").threads(1), "surface_areas.plain", |_| {
            paths.to_vec()
        });
    }
}

fn race_folders(bench: &mut Bench, parent: &Path) {
    let size = BRAIN.map(|side| side / 2);
    let folders = [("truth", 0.0), ("prediction", 1.0)].map(|(name, error)| {
        let (folder, file) = (parent.join(name), |case| format!("{case}.nii.gz"));
        std::fs::create_dir(&folder).unwrap();
        save_nifti(
            &folder.join(file(0)),
            size,
            &volume(size, |at| brain(at.map(|x| 2 * x), error)),
        );
        (1..CASES).for_each(|case| {
            _ = std::fs::copy(folder.join(file(0)), folder.join(file(case))).unwrap()
        });
        folder
    });
    let cases = || Cases::pair([&folders[0], &folders[1]]).unwrap();
    let score = |case: &Case| scores(&case.read(None).unwrap(), Convention::Monai);
    let work = || cases().map(score).concat();
    bench.memory(2 * CASES * size.iter().product::<usize>(), work);
    bench.ours(work);
    let one_thread = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    bench.enter(other_algorithm("ours on one core").threads(1), || one_thread.install(work));
    bench.enter(skilled(KIDDO), || {
        cases().map(|case| pair_by_kiddo(&case.read(None).unwrap())).concat()
    });
}

fn are_nifti(paths: &[PathBuf; 2]) -> bool {
    paths.iter().all(|path| path.to_string_lossy().contains(".nii"))
}

fn read([a, b]: &[PathBuf; 2]) -> LabelPair {
    LabelPair::read([a, b], None).unwrap_or_else(|error| panic!("{error}"))
}

fn scores(pair: &LabelPair, convention: Convention) -> Vec<f64> {
    let [truth, prediction] = pair.labels();
    numbers(
        &Scorer::new()
            .spacing(&pair.spacing())
            .convention(convention)
            .score(truth, prediction)
            .unwrap(),
    )
}

pub(crate) fn numbers(scores: &[LabelScore]) -> Vec<f64> {
    let surfaces = scores.iter().filter_map(LabelScore::surface);
    surfaces.flat_map(|surface| [surface.hd(), surface.hd95(), surface.assd()]).collect()
}

fn pair_by_kiddo(pair: &LabelPair) -> Vec<f64> {
    let [a, b] = pair.labels();
    let values = |labels: &Labels| Vec::from_iter(labels.values().map(|at| at as i32));
    let values = rayon::join(|| values(a), || values(b));
    by_kiddo(a.size(), &pair.spacing(), [&values.0, &values.1])
}

fn by_kiddo<T: Copy + Default + Ord + Send + Sync>(
    size: &[usize],
    spacing: &[f64],
    volumes: [&[T]; 2],
) -> Vec<f64> {
    let [a, b] = volumes.map(|voxels| surfaces(size, spacing, voxels));
    let shared = a.par_iter().filter_map(|(label, own)| Some((own, b.get(label)?)));
    let scores = shared.flat_map_iter(|(a, b)| {
        let both = both_ways(a, b, kd_trees::each);
        let pooled = || both.iter().flatten().copied();
        let hd = pooled().fold(0.0, f64::max);
        let assd = pooled().sum::<f64>() / (a.len() + b.len()) as f64;
        let [there, back] = both.map(|distances| kd_trees::percentile(distances, 95.0));
        [hd, there.max(back), assd]
    });
    scores.collect()
}

/// For each label, the voxels that share a face with another label or with the frame.
fn surfaces<T: Copy + Default + Ord + Send + Sync>(
    size: &[usize],
    spacing: &[f64],
    voxels: &[T],
) -> BTreeMap<T, Vec<[f64; 3]>> {
    let strides = [1, size[0], size[0] * size[1]];
    let rows = voxels.par_chunks(size[0]).enumerate().flat_map_iter(|(row, labels)| {
        let (y, z) = (row % size[1], row / size[1]);
        let foreground = labels.iter().enumerate().filter(|(_, label)| **label != T::default());
        foreground.filter_map(move |(x, &label)| {
            let (at, voxel) = ([x, y, z], row * size[0] + x);
            let is_open = |axis: usize| {
                !(1..size[axis] - 1).contains(&at[axis])
                    || voxels[voxel - strides[axis]] != label
                    || voxels[voxel + strides[axis]] != label
            };
            let place = |axis: usize| at[axis] as f64 * spacing.get(axis).unwrap_or(&0.0);
            (0..size.len()).any(is_open).then(|| (label, [0, 1, 2].map(place)))
        })
    });
    let mut surfaces = BTreeMap::<T, Vec<_>>::new();
    for run in rows.collect::<Vec<_>>().chunk_by(|a, b| a.0 == b.0) {
        surfaces.entry(run[0].0).or_default().extend(run.iter().map(|&(_, point)| point));
    }
    surfaces
}

pub(crate) fn volume(
    [width, height, depth]: [usize; 3],
    label: impl Fn([usize; 3]) -> u8 + Sync,
) -> Vec<u8> {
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
pub(crate) fn organs([x, y, z]: [usize; 3], shift: usize) -> u8 {
    let at = [x + shift, y, z];
    let ([i, j, k], offset_sq) = (
        at.map(|along| along / 100),
        at.iter().map(|along| (along % 100).abs_diff(50).pow(2)).sum::<usize>(),
    );
    if i < 5 && j < 5 && k < 4 && offset_sq < 45 * 45 { (1 + i + 5 * j + 25 * k) as u8 } else { 0 }
}

/// The fewest header fields that make a brain of bytes with 1 mm voxels.
fn save_nifti(path: &Path, size: [usize; 3], voxels: &[u8]) {
    let mut header = [0; 352];
    let mut put = |at: usize, bytes: &[u8]| header[at..at + bytes.len()].copy_from_slice(bytes);
    put(0, &348u32.to_le_bytes());
    put(
        40,
        [3, size[0], size[1], size[2], 1, 1, 1, 1]
            .map(|side| (side as u16).to_le_bytes())
            .as_flattened(),
    );
    put(70, &[2, 0, 8, 0]);
    put(76, [1f32.to_le_bytes(); 8].as_flattened());
    put(108, &352f32.to_le_bytes());
    put(344, b"n+1\0");
    let mut file = GzEncoder::new(std::fs::File::create(path).unwrap(), Compression::default());
    file.write_all(&[&header, voxels].concat()).unwrap();
    file.finish().unwrap();
}
