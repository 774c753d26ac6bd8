//! Pairs of the user's own files, each raced as its kind of content is.

use std::path::Path;

use hausdorff::Points;
use hausdorff_io::{Content, Reader};

use crate::harness::Bench;
use crate::points;

pub(crate) fn declare(bench: &mut Bench) {
    for paths in bench.request.files.clone() {
        let [a, b] = paths.each_ref().map(|path| path.file_name().unwrap_or_default().display());
        bench.workload(format!("files/{a} {b}"), |bench| match paths.each_ref().map(|p| read(p)) {
            [Content::Points(a), Content::Points(b)] => point_sets(bench, &a, &b),
            [a, b] => panic!("no benchmark compares {a:?} with {b:?}"),
        });
    }
}

fn read(path: &Path) -> Content {
    Reader::new().read(path).unwrap_or_else(|error| panic!("{error}")).into_content()
}

fn point_sets(bench: &mut Bench, a: &Points, b: &Points) {
    let (flat_a, flat_b) = (a.to_f64(), b.to_f64());
    match (a.dimension(), b.dimension()) {
        (2, 2) => points::race::<2>(bench, flat_a.as_chunks().0, flat_b.as_chunks().0),
        (3, 3) => points::race::<3>(bench, flat_a.as_chunks().0, flat_b.as_chunks().0),
        _ => bench.ours(|| hausdorff::distance(a, b).unwrap().sum()),
    }
}
