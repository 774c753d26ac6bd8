//! Turns a finished search into a result in the caller's coordinates.

use hausdorff_core::{DirectedDistance, Witness};
use hausdorff_geometry::{Linear, Space, Vector};

use crate::index::Index;
use crate::mesh::{Kind, Mesh};
use crate::search::{Peak, Place, Search};
use crate::triangle::Point;

/// `b` is the mesh that the search has the index of.
pub(crate) fn result(search: &Search, b: &Mesh) -> DirectedDistance {
    let (a, index) = (search.a, search.b);
    let peak = search.peak.unwrap_or_else(|| at(search.vertex(0), Place::Vertex(0), index));
    let (lower, witness) = (index.distance(peak.near), of_peak([a, b], index, peak));
    let upper = search.upper_bound_sq.sqrt();
    if upper <= peak.near.distance_sq.sqrt() + search.slack {
        return DirectedDistance::exact(lower, witness);
    }
    DirectedDistance::bounded(lower, index.frame.distance_of(upper), witness)
}

/// A point of A with its nearest triangle.
pub(crate) fn at(point: Point, place: Place, index: &Index) -> Peak {
    Peak { point, place, near: index.nearest(point, 0, 0.0) }
}

pub(crate) fn of_peak([a, b]: [&Mesh; 2], index: &Index, peak: Peak) -> Witness {
    let from = match peak.place {
        Place::Vertex(vertex) => End::at_vertex(a, vertex, || {
            let uses = |corners: &[u32; 3]| corners.contains(&(vertex as u32));
            a.triangles().iter().position(uses).expect("every vertex is used")
        }),
        Place::Triangle(triangle) => End::within(a, triangle, index.frame.restore(peak.point)),
    };
    let triangle = index.index_in_mesh(peak.near.triangle);
    let corners = b.corners(triangle).map(|corner| index.frame.place(corner));
    let foot = foot(index, peak, corners);
    let to = match corners.iter().position(|&corner| corner == foot) {
        Some(corner) => End::at_vertex(b, b.triangles()[triangle][corner] as usize, || triangle),
        None => End::within(b, triangle, index.frame.restore(foot)),
    };
    Witness::new(&from.point.0, &to.point.0, [from.index, to.index])
        .with_faces([from.face, to.face])
}

/// The nearest point to `peak` of its triangle, which has these `corners`. Where that is a corner, it is that exactly.
fn foot(index: &Index, Peak { point, near, .. }: Peak, [a, b, c]: [Point; 3]) -> Point {
    if near.distance_sq == 0.0 {
        return point;
    }
    let is_nearest = |corner: Point| (corner - point).norm_sq() <= near.distance_sq;
    // An offset along the normal alone is from inside the face, or from straight under a corner.
    if let offset @ [0.0, 0.0, _] = index.offset(point, near.triangle)
        && ![a, b, c].into_iter().any(is_nearest)
    {
        return point - index.triangle(near.triangle).vector(offset);
    }
    let feet = [[a, b], [b, c], [c, a]].map(|side| point.foot_on(side));
    let distance_sq = |foot: &Point| (*foot - point).norm_sq();
    feet.into_iter()
        .min_by(|a, b| distance_sq(a).total_cmp(&distance_sq(b)))
        .expect("there are three")
}

/// One end of a witness, as the caller knows it.
struct End {
    point: Point,
    index: Option<usize>,
    face: Option<u32>,
}

impl End {
    fn at_vertex(mesh: &Mesh, vertex: usize, triangle: impl FnOnce() -> usize) -> Self {
        Self {
            point: Vector(mesh.vertices()[vertex]),
            index: Some(mesh.original_index(vertex)),
            face: (mesh.kind == Kind::Surface).then(|| mesh.face_of(triangle())),
        }
    }

    fn within(mesh: &Mesh, triangle: usize, point: Point) -> Self {
        match mesh.kind {
            Kind::Surface => Self { point, index: None, face: Some(mesh.face_of(triangle)) },
            Kind::Lines | Kind::Points => Self { point, index: Some(triangle), face: None },
        }
    }
}
