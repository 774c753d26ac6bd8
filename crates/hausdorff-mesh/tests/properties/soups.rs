//! Awkward pairs of triangle soups, all about 1 to 10 in size.

use std::array::from_fn;

use fastrand::Rng;
use hausdorff_mesh::Mesh;

use crate::reference::{Point, Triangle, between};

pub(crate) fn mesh(soup: &[Triangle]) -> Mesh {
    let triangles = Vec::from_iter((0..soup.len()).map(|face| [0, 1, 2].map(|at| 3 * face + at)));
    Mesh::new(soup.as_flattened(), &triangles).unwrap()
}

pub(crate) fn moved(soup: &[Triangle], to: impl Fn(Point) -> Point) -> Vec<Triangle> {
    soup.iter().map(|triangle| triangle.map(&to)).collect()
}

fn anywhere(rng: &mut Rng) -> Point {
    from_fn(|_| 4.0 * rng.f64())
}

/// A rotation with no axis along a coordinate axis.
fn tilted([x, y, z]: Point) -> Point {
    [(2.0 * x - y + 2.0 * z) / 3.0, (2.0 * x + 2.0 * y - z) / 3.0, (2.0 * y + 2.0 * z - x) / 3.0]
}

/// A grid over a square with random diagonals, and perhaps holes.
fn sheet(rng: &mut Rng, holes: f64, height: impl Fn(f64, f64) -> f64) -> Vec<Triangle> {
    let (columns, rows, mut soup) = (rng.usize(1..8), rng.usize(1..8), Vec::new());
    let at = |column: usize, row: usize| {
        let (x, y) = (4.0 * column as f64 / columns as f64, 4.0 * row as f64 / rows as f64);
        [x, y, height(x, y)]
    };
    for (column, row) in (0..columns * rows).map(|cell| (cell / rows, cell % rows)) {
        let mut quad =
            [at(column, row), at(column + 1, row), at(column + 1, row + 1), at(column, row + 1)];
        quad.rotate_left(rng.usize(..4));
        soup.push([quad[0], quad[1], quad[2]]);
        soup.extend((rng.f64() >= holes).then_some([quad[0], quad[2], quad[3]]));
    }
    soup
}

fn soup(rng: &mut Rng, kind: u64) -> Vec<Triangle> {
    let len = if rng.u8(..8) == 0 { rng.usize(60..90) } else { rng.usize(1..12) };
    let mut each =
        |triangle: fn(&mut Rng) -> Triangle| Vec::from_iter((0..len).map(|_| triangle(rng)));
    match kind {
        0 => each(|rng| from_fn(|_| anywhere(rng))),
        // Small lattices have ties, shared edges, repeats, and faces without area.
        1 => each(|rng| from_fn(|_| from_fn(|_| rng.u8(..3).into()))),
        2 => each(|rng| from_fn(|_| [rng.u8(..5).into(), rng.u8(..5).into(), 0.0])),
        3 => moved(&each(|rng| from_fn(|_| from_fn(|_| rng.u8(..3).into()))), tilted),
        // Slivers of a million to one.
        4 => each(|rng| {
            let [start, end] = [anywhere(rng), anywhere(rng)];
            let share = if rng.bool() { rng.f64() } else { 0.0 };
            [start, end, between(between(start, end, share), anywhere(rng), 1e-6)]
        }),
        5 => each(|rng| [anywhere(rng); 3]),
        6 => each(|rng| {
            let [start, end] = [anywhere(rng), anywhere(rng)];
            [start, end, between(start, end, [0.0, 0.3, 1.0][rng.usize(..3)])]
        }),
        7 => {
            let height = [0.0, 0.0, 1e-7, 0.25][rng.usize(..4)];
            let holes = [0.0, 0.1][rng.usize(..2)];
            moved(&sheet(rng, holes, |_, _| height), tilted)
        }
        _ => sheet(rng, 0.02, |x, y| (x + y / 2.0).sin() * y.cos()),
    }
}

/// Two in three pairs are of one kind.
pub(crate) fn pair(seed: u64) -> [Vec<Triangle>; 2] {
    let (mut rng, kind) = (Rng::with_seed(seed), seed % 9);
    let other = if rng.u8(..3) == 0 { rng.u64(..9) } else { kind };
    [soup(&mut rng, kind), soup(&mut rng, other)]
}
