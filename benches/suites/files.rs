//! The user's own files, each raced as its kind of content is.

use std::path::Path;

use hausdorff::Points;
use hausdorff::geo_types::{Geometry, GeometryCollection};
use hausdorff_benches::Files;
use hausdorff_io::{Content, File, Reader};

use crate::harness::Bench;
use crate::meshes::{self, Arrays};
use crate::{layers, points, scores, shapes};

pub(crate) fn declare(bench: &mut Bench) {
    for Files { name: input, paths, key } in bench.request.files.clone() {
        let name = format!("files/{input}");
        if !bench.wants_any(&name) {
            continue;
        }
        if let Some(key) = key {
            let reader = Reader::new().key(key).lines(true);
            let [a, b] = paths.each_ref().map(|path| features(read(&reader, path)));
            match paths[0] == paths[1] {
                true => layers::declare_matrix(bench, &name, &input, &a),
                false => layers::declare_pairs(bench, &name, &input, [&a, &b]),
            }
        } else if let [Some(a), Some(b)] = paths.each_ref().map(|path| Arrays::read(path)) {
            bench.workload(&name, meshes::JOB, &input, |bench| meshes::race(bench, &[a, b]));
        } else {
            let [a, b] = paths.each_ref().map(|path| read(&Reader::new(), path));
            match (a.content(), b.content()) {
                (Content::Points(a), Content::Points(b)) => point_sets(bench, &name, &input, a, b),
                (Content::Mask(_), Content::Mask(_)) => {
                    scores::declare_pair(bench, &name, &input, || paths.clone())
                }
                _ => shapes::declare_pair(bench, &name, &input, [union(a), union(b)]),
            }
        }
    }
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

fn point_sets(bench: &mut Bench, name: &str, input: &str, a: &Points, b: &Points) {
    let (flat_a, flat_b) = (a.to_f64(), b.to_f64());
    let job = if a.dimension() > 3 { points::HIGH } else { points::LARGEST };
    bench.workload(name, job, input, |bench| match (a.dimension(), b.dimension()) {
        (2, 2) => points::race::<2>(bench, flat_a.as_chunks().0, flat_b.as_chunks().0),
        (3, 3) => points::race::<3>(bench, flat_a.as_chunks().0, flat_b.as_chunks().0),
        _ => points::race_in_any_dimension(bench, a, b),
    });
}
