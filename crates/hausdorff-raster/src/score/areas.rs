//! The area of the surface that passes a corner between eight voxels, as marching cubes draws it.
//!
//! The voxels' centres are the vertices of a cube, numbered `x + 2y + 4z`. A *code* has a bit for each that is
//! inside. The surface meets the middle of each edge that has one end inside, and on each face it cuts off each
//! run of inside vertices:
//!
//! ```text
//! o-----o     o-----o     o---\-●
//! |     |     |_____|     |    \|
//! |\    |     |     |     |\    |
//! ●-\---o     ●-----●     ●-\---o
//! ```
//!
//! Those cuts join into loops. Two choices remain, and ours give the areas of DeepMind's `surface-distance`: the
//! inside is the smaller side, and a loop that is not flat gets the triangles of largest area on the unit cube.

use std::sync::LazyLock;

type Vector = [f64; 3];

/// The ends of an edge of the cube, the inside one first.
type Edge = [usize; 2];

/// The vertices of each face, all in the same sense as seen from outside.
const FACES: [[usize; 4]; 6] =
    [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]];

/// For each code, the normals of its triangles on the unit cube, each as long as its triangle is large.
static NORMALS: LazyLock<[Vec<Vector>; 256]> = LazyLock::new(|| {
    std::array::from_fn(|code| loops(code as u8).iter().flat_map(|ring| triangles(ring)).collect())
});

/// The area for each code, in a unit that they all share.
///
/// An image counts as two equal slices, so that its areas are the lengths of its contour.
pub fn surfel_areas(spacing: &[f64]) -> [f64; 256] {
    // Stretching divides each part of a normal by its own axis's step, and multiplies all by one volume.
    // The least step takes that volume's place, so that nothing overflows.
    let least = spacing.iter().copied().fold(f64::INFINITY, f64::min);
    let scale = [0, 1, 2].map(|axis| spacing.get(axis).map_or(1.0, |step| least / step));
    let area = |normal: &Vector| length([0, 1, 2].map(|axis| normal[axis] * scale[axis]));
    NORMALS.each_ref().map(|normals| normals.iter().map(area).sum())
}

fn loops(code: u8) -> Vec<Vec<Vector>> {
    let code = if code.count_ones() > 4 { !code } else { code };
    let is_inside = |vertex: usize| code >> vertex & 1 == 1;
    // A cut runs from the edge that enters a run to the one that leaves it. The two faces of an edge pass
    // along it in opposite senses, so each cut ends where another starts.
    let mut cuts: Vec<[Edge; 2]> = Vec::new();
    for face in FACES {
        let vertex = |at: usize| face[at % 4];
        for start in (0..4).filter(|&at| !is_inside(vertex(at)) && is_inside(vertex(at + 1))) {
            let last = start + (start + 1..).take_while(|&at| is_inside(vertex(at))).count();
            cuts.push([[vertex(start + 1), vertex(start)], [vertex(last), vertex(last + 1)]]);
        }
    }
    let middle =
        |[a, b]: Edge| [0, 1, 2].map(|axis| ((a >> axis & 1) + (b >> axis & 1)) as f64 / 2.0);
    let mut loops = Vec::new();
    while let Some([start, mut end]) = cuts.pop() {
        let mut ring = vec![middle(start)];
        while let Some(next) = cuts.iter().position(|cut| cut[0] == end) {
            ring.push(middle(end));
            end = cuts.swap_remove(next)[1];
        }
        debug_assert_eq!(end, start);
        loops.push(ring);
    }
    loops
}

/// The normals of the largest triangulation. A loop has at most six points, so all are tried.
fn triangles(ring: &[Vector]) -> Vec<Vector> {
    let last = ring.len() - 1;
    let with_apex = |apex: usize| {
        let own = normal([ring[0], ring[apex], ring[last]]);
        [triangles(&ring[..=apex]), vec![own], triangles(&ring[apex..])].concat()
    };
    let area = |normals: &[Vector]| normals.iter().copied().map(length).sum::<f64>();
    (1..last).map(with_apex).max_by(|a, b| area(a).total_cmp(&area(b))).unwrap_or_default()
}

fn normal([a, b, c]: [Vector; 3]) -> Vector {
    let [u, v] = [b, c].map(|point| [0, 1, 2].map(|axis| point[axis] - a[axis]));
    [(1, 2), (2, 0), (0, 1)].map(|(i, j)| (u[i] * v[j] - u[j] * v[i]) / 2.0)
}

fn length(vector: Vector) -> f64 {
    vector.iter().map(|x| x * x).sum::<f64>().sqrt()
}
