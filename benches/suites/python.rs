//! Our Python package: beside Rust, beside SciPy and Shapely, and on Dask. It runs only with the Python peers.

use std::path::{Path, PathBuf};

use geo::CoordsIter;
use hausdorff::geo_types::{Geometry, LineString};
use hausdorff::raster::{Labels, Scorer};
use hausdorff::{Query, Shape, distance};
use hausdorff_benches::Expect;

use crate::clouds::{self, cloud, normal, uniform};
use crate::contestant::{other_algorithm, other_question, ours, skilled, usual};
use crate::harness::Bench;
use crate::layers::track;
use crate::meshes::{Arrays, lumpy};
use crate::scores::{BODY, numbers, organs, volume};
use crate::{reference, shapes};

const POINTS: usize = 2_000_000;
const CALLS: usize = 1000;
const PAIRS: usize = 100_000;

/// The reference checks one pair in so many, and takes so many samples of a line.
const CHECK_EVERY: usize = 200;
const SAMPLES: usize = 500;

pub(crate) fn declare(bench: &mut Bench) {
    if bench.request.python.is_none() {
        return;
    }
    beside_rust(bench);
    let job = "Small calls from Python";
    bench.workload("python/ten-points", job, "1,000 calls on ten points", ten_points);
    for len in [5, 10, 20] {
        let (name, input) = (format!("python/pairs-{len}"), format!("Lines of {len} vertices"));
        bench.workload(&name, "100,000 pairs of Shapely lines", &input, |bench| pairs(bench, len));
    }
    for (name, input, shift) in [("overlapping", "Overlapping", "0"), ("apart", "Far apart", "3")] {
        let job = "50 million points against 50 million on Dask";
        bench.workload(&format!("dask/{name}"), job, input, |bench| on_dask(bench, shift));
    }
}

fn beside_rust(bench: &mut Bench) {
    let mut row = |name: &str, input: &str, run: &dyn Fn(&mut Bench, &str)| {
        let function = format!("package.{name}");
        bench.workload(&format!("python/{name}"), "Python beside Rust", input, |bench| {
            run(bench, &function)
        });
    };
    let cubes = || [0, 1].map(|seed| uniform::<3>(POINTS, seed));
    row("points", "Two million points each, in doubles", &|bench, function| {
        let [a, b] = &cubes();
        bench.memory(2 * size_of_val(&a[..]), || distance(a, b));
        bench.ours_beside_python(
            || distance(a, b).unwrap(),
            function,
            |to| clouds::save(to, [a, b]),
        );
    });
    row("singles", "The same in singles", &|bench, function| {
        let [a, b] = &cubes();
        let [c, d] = &[a, b].map(|own| Vec::from_iter(own.iter().map(|at| at.map(|x| x as f32))));
        bench.memory(2 * size_of_val(&c[..]), || distance(c, d));
        bench.ours_beside_python(
            || distance(c, d).unwrap(),
            function,
            |to| clouds::save(to, [a, b]),
        );
    });
    row("per_point", "Every point's distance", &|bench, function| {
        let [a, b] = &cubes();
        let work = || Query::new().point_distances(a, b).unwrap();
        bench.memory(2 * size_of_val(&a[..]), work);
        bench.ours_beside_python(work, function, |to| clouds::save(to, [a, b]));
    });
    row("scores", "A hundred labels in 512×512×500", &|bench, function| {
        let both = [0, 2].map(|shift| volume(BODY, |at| organs(at, shift)));
        let [a, b] = both.each_ref().map(|values| Labels::new(&BODY, values).unwrap());
        let work = || numbers(&Scorer::new().score(&a, &b).unwrap());
        bench.memory(2 * both[0].len(), work);
        bench.ours_beside_python(work, function, |to| {
            let paths = ["a", "b"].map(|name| to.join(name));
            paths.iter().zip(&both).for_each(|(path, own)| std::fs::write(path, own).unwrap());
            paths.into()
        });
    });
    row("meshes", "Meshes of 400,000 and 40,000 triangles", &|bench, function| {
        let [a, b] = [[800, 250], [250, 80]].map(|cells| Arrays::grid(cells, lumpy));
        let work = || distance(&a.mesh(), &b.mesh()).unwrap();
        bench.ours_beside_python(work, function, |to| [a.save(to, "a"), b.save(to, "b")].concat());
    });
    for (name, input) in
        [("lines", "Coasts of 786,000 vertices"), ("shapely_lines", "The same from Shapely")]
    {
        row(name, input, &|bench, function| {
            let coast =
                |seed| Vec::from_iter(shapes::coast(18, seed).coords_iter().map(<[f64; 2]>::from));
            let [a, b] = [0, 1].map(coast);
            let [c, d] = [&a, &b].map(|own| LineString::from(own.clone()));
            bench.ours_beside_python(
                || distance(&c, &d).unwrap(),
                function,
                |to| clouds::save(to, [&a, &b]),
            );
        });
    }
}

fn ten_points(bench: &mut Bench) {
    let [a, b] = [0, 1].map(|seed| uniform::<2>(10 * CALLS, seed));
    for (contestant, function) in [
        (ours("ours"), "package.tens"),
        (skilled("SciPy with one generator"), "package.tens_with_one_generator"),
        (usual("SciPy"), "package.tens_by_scipy"),
        (other_algorithm("ours in compat"), "package.tens_by_compat"),
        (other_algorithm("cdist, with no witness"), "package.tens_by_cdist"),
    ] {
        bench.python(contestant.threads(1), function, |folder| clouds::save(folder, [&a, &b]));
    }
}

/// Each track is paired with a copy whose vertices are off by about a fifth of a step.
fn pairs(bench: &mut Bench, len: usize) {
    let tracks = cloud(PAIRS, 0, |rng| {
        let own = track(rng, len, 1.0);
        let moved = own.coords_iter().map(|at| [at.x, at.y].map(|x| x + 0.2 * normal(rng)));
        let copy = Geometry::from(LineString::from_iter(moved));
        [own, copy]
    });
    let [a, b] = [0, 1].map(|side| Vec::from_iter(tracks.iter().map(|pair| &pair[side])));
    for (contestant, function) in [
        (ours("ours"), "package.pairs"),
        (skilled("Shapely on threads").expect(Expect::AtMost), "geometries.pairs_on_threads"),
        (usual("Shapely").threads(1).expect(Expect::AtMost), "geometries.pairs"),
    ] {
        bench.python(contestant, function, |folder| shapes::save(folder, [&a, &b]));
    }
    let check = |[a, b]: &[Geometry; 2]| reference::between(Shape::Filled, a, b, SAMPLES);
    let checked = Vec::from_iter(tracks.iter().step_by(CHECK_EVERY).map(check));
    bench.check_every(CHECK_EVERY, reference::NAME, Expect::Same, checked);
}

fn on_dask(bench: &mut Bench, shift: &str) {
    const TENTH: &str = "a tenth of the points";
    // All are ours, and none is a peer to be cut off.
    bench.request.full = true;
    for (contestant, function, millions) in [
        (ours("ours"), "clusters.on_a_cluster", "50"),
        (other_algorithm("one process"), "clusters.in_one_process", "50"),
        (other_question(TENTH), "clusters.on_a_cluster", "5"),
    ] {
        let arguments = |folder: &Path| vec![folder.into(), PathBuf::from(millions), shift.into()];
        bench.python(contestant, function, arguments);
    }
    if let Some((all, tenth)) = bench.seconds("ours").zip(bench.seconds(TENTH)) {
        bench.figure("growth", format!("{:.1}×", all / tenth));
    }
}
