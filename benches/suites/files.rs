//! The user's own files, each raced as its kind of content is.

use std::path::{Path, PathBuf};

use hausdorff::Points;
use hausdorff::geo_types::{Geometry, GeometryCollection};
use hausdorff_io::{Content, File, Reader};

use crate::harness::Bench;
use crate::meshes::{self, Arrays};
use crate::{layers, points, scores, shapes};

pub(crate) fn declare(bench: &mut Bench) {
    for paths in bench.request.files.clone() {
        let name = name(&paths);
        if !bench.wants_any(&name) {
            continue;
        }
        if let [Some(a), Some(b)] = paths.each_ref().map(|path| Arrays::read(path)) {
            bench.workload(name, |bench| meshes::race(bench, &[a, b]));
            continue;
        }
        let [a, b] = paths.each_ref().map(|path| read(&Reader::new(), path));
        match (a.content(), b.content()) {
            (Content::Points(a), Content::Points(b)) => {
                bench.workload(name, |bench| point_sets(bench, a, b))
            }
            (Content::Mask(_), Content::Mask(_)) => scores::declare_files(bench, &name, &paths),
            _ => shapes::declare_pair(bench, &name, [union(a), union(b)]),
        }
    }
    for (paths, key) in bench.request.layers.clone() {
        if !bench.wants_any(&name(&paths[..1])) {
            continue;
        }
        let reader = Reader::new().key(key).lines(true);
        let [a, b] = paths.each_ref().map(|path| features(read(&reader, path)));
        match paths[0] == paths[1] {
            true => bench.workload(format!("{} matrix", name(&paths[..1])), |bench| {
                layers::matrix(bench, &a)
            }),
            false => bench
                .workload(format!("{} pairs", name(&paths)), |bench| layers::pairs(bench, &a, &b)),
        }
    }
}

fn name(paths: &[PathBuf]) -> String {
    let names: Vec<_> =
        paths.iter().map(|path| path.file_name().unwrap_or_default().to_string_lossy()).collect();
    format!("files/{}", names.join(" "))
}

fn read(reader: &Reader, path: &Path) -> File {
    reader.read(path).unwrap_or_else(|error| panic!("{error}"))
}

fn features(file: File) -> Vec<(String, Geometry)> {
    let features = file
        .into_features()
        .unwrap_or_else(|cause| panic!("no benchmark takes this pair: {cause}"));
    features
        .into_iter()
        .filter(|feature| !feature.is_empty())
        .map(|feature| (feature.key().into(), feature.into_geometry()))
        .collect()
}

fn union(file: File) -> Geometry {
    match <[Geometry; 1]>::try_from(
        features(file).into_iter().map(|(_, geometry)| geometry).collect::<Vec<_>>(),
    ) {
        Ok([only]) => only,
        Err(all) => Geometry::GeometryCollection(GeometryCollection(all)),
    }
}

fn point_sets(bench: &mut Bench, a: &Points, b: &Points) {
    let (flat_a, flat_b) = (a.to_f64(), b.to_f64());
    match (a.dimension(), b.dimension()) {
        (2, 2) => points::race::<2>(bench, flat_a.as_chunks().0, flat_b.as_chunks().0),
        (3, 3) => points::race::<3>(bench, flat_a.as_chunks().0, flat_b.as_chunks().0),
        _ => bench.ours(|| hausdorff::distance(a, b).unwrap().sum()),
    }
}
