//! Checks of lines, polygons and meshes that share no code with the library.
//!
//! The reference distance is the largest that an R-tree finds from our witness and from many samples.
//! The witness shows that our answer is attained, and the samples look for a point that is farther.

use fastrand::Rng;
use geo::{Coord, Geometry, LineString, Polygon};
use hausdorff::{Distance, Query, Shape};
use rayon::prelude::*;
use rstar::{AABB, PointDistance, RTree, RTreeObject};

use crate::clouds::{cloud, distance_sq};

type Point = [f64; 3];

pub(crate) const NAME: &str = "an R-tree";

/// Rounding may put a point this far off a shape, as a share of its largest coordinate.
const ROUNDING: f64 = 1e-11;

/// A triangle. An edge or a point is one whose corners repeat.
struct Piece {
    corners: [Point; 3],
    /// The filled polygon whose edge it is.
    polygon: Option<usize>,
}

pub(crate) struct Reference {
    pieces: RTree<Piece>,
    is_filled: bool,
}

/// The symmetric distance between two geometries, with so many samples of each kind.
pub(crate) fn between(shape: Shape, a: &Geometry, b: &Geometry, samples: usize) -> f64 {
    let pair @ [own, other] = &[a, b].map(|geometry| Reference::of_geometry(geometry, shape));
    let [there, back] = match shape {
        Shape::Discrete => [(own, other), (other, own)].map(|(from, to)| {
            to.farthest(from.pieces.iter().flat_map(|piece| piece.corners).collect())
        }),
        _ => confirm(pair, &Query::new().shape(shape).distance(a, b).unwrap(), samples),
    };
    there.max(back)
}

/// The distance in each direction, given the witnesses that we `found`.
pub(crate) fn confirm([a, b]: &[Reference; 2], found: &Distance, samples: usize) -> [f64; 2] {
    [(a, b, found.a_to_b()), (b, a, found.b_to_a())].map(|(from, to, found)| {
        let witness: Point =
            std::array::from_fn(|axis| found.witness().from().get(axis).copied().unwrap_or(0.0));
        assert!(from.distance(witness) <= from.rounding(), "the witness is off its own shape");
        to.farthest([from.samples(samples), vec![witness]].concat())
    })
}

impl Reference {
    pub(crate) fn of_triangles(triangles: impl Iterator<Item = [Point; 3]>) -> Self {
        let pieces = triangles.map(|corners| Piece { corners, polygon: None }).collect();
        Self { pieces: RTree::bulk_load(pieces), is_filled: false }
    }

    fn of_geometry(geometry: &Geometry, shape: Shape) -> Self {
        let mut pieces = Vec::new();
        add_edges(geometry, &mut pieces);
        let is_filled = shape == Shape::Filled && pieces.iter().any(|edge| edge.polygon.is_some());
        Self { pieces: RTree::bulk_load(pieces), is_filled }
    }

    pub(crate) fn distance(&self, point: Point) -> f64 {
        if self.encloses(point) {
            return 0.0;
        }
        self.pieces.nearest_neighbor_iter_with_distance_2(point).next().unwrap().1.sqrt()
    }

    /// The mean distance to `other` over our area, from so many samples of each triangle.
    pub(crate) fn mean_distance(&self, other: &Self, samples: usize) -> f64 {
        let (mut sum, mut weight) = (0.0, 0.0);
        for (piece, seed) in self.pieces.iter().zip(0..) {
            let area = distance_sq(&piece.normal(), &[0.0; 3]).sqrt() / 2.0;
            let distances = cloud(samples, seed, |rng| other.distance(piece.sample(rng)));
            sum += area * distances.iter().sum::<f64>() / samples as f64;
            weight += area;
        }
        sum / weight
    }

    pub(crate) fn rounding(&self) -> f64 {
        let bounds = self.pieces.root().envelope();
        let coordinates = bounds.lower().into_iter().chain(bounds.upper());
        ROUNDING * coordinates.map(f64::abs).fold(0.0, f64::max)
    }

    fn farthest(&self, points: Vec<Point>) -> f64 {
        points.into_par_iter().map(|point| self.distance(point)).reduce(|| 0.0, f64::max)
    }

    /// Up to `count` each of vertices, points of the pieces and points inside.
    fn samples(&self, count: usize) -> Vec<Point> {
        let pieces: Vec<&Piece> = self.pieces.iter().collect();
        let mut samples = cloud(count, 0, |rng| pieces[rng.usize(..pieces.len())].sample(rng));
        let some = pieces.iter().step_by(pieces.len().div_ceil(count));
        samples.extend(some.map(|piece| piece.corners[0]));
        let bounds = self.pieces.root().envelope();
        let (low, size) = (bounds.lower(), minus(bounds.upper(), bounds.lower()));
        let in_box = cloud(count, 1, |rng| [0, 1, 2].map(|at| low[at] + rng.f64() * size[at]));
        samples.extend(in_box.into_iter().filter(|&point| self.encloses(point)));
        samples
    }

    /// Whether a ray along x crosses the rings of some polygon an odd number of times.
    fn encloses(&self, point @ [x, y, _]: Point) -> bool {
        if !self.is_filled {
            return false;
        }
        let ray = AABB::from_corners(point, [f64::MAX, y, 0.0]);
        let crossed = self.pieces.locate_in_envelope_intersecting(ray).filter(|edge| {
            let [p, q, _] = edge.corners;
            (p[1] > y) != (q[1] > y) && x < p[0] + (y - p[1]) / (q[1] - p[1]) * (q[0] - p[0])
        });
        let mut polygons: Vec<usize> = crossed.filter_map(|edge| edge.polygon).collect();
        polygons.sort_unstable();
        polygons.chunk_by(usize::eq).any(|crossings| crossings.len() % 2 == 1)
    }
}

fn add_edges(geometry: &Geometry, pieces: &mut Vec<Piece>) {
    fn edge(p: Coord, q: Coord, polygon: Option<usize>) -> Piece {
        Piece { corners: [p, q, q].map(|corner| [corner.x, corner.y, 0.0]), polygon }
    }
    fn edges(line: &LineString, polygon: Option<usize>) -> impl Iterator<Item = Piece> {
        let ends = line.0.iter().skip(1).chain(line.0.last());
        line.0.iter().zip(ends).map(move |(&p, &q)| edge(p, q, polygon))
    }
    let add_polygon = |polygon: &Polygon, pieces: &mut Vec<Piece>| {
        let (rings, id) = (polygon.interiors().iter().chain([polygon.exterior()]), pieces.len());
        pieces.extend(rings.flat_map(|ring| edges(ring, Some(id))));
    };
    match geometry {
        Geometry::Point(point) => pieces.push(edge(point.0, point.0, None)),
        Geometry::MultiPoint(all) => pieces.extend(all.iter().map(|at| edge(at.0, at.0, None))),
        Geometry::Line(line) => pieces.push(edge(line.start, line.end, None)),
        Geometry::LineString(line) => pieces.extend(edges(line, None)),
        Geometry::MultiLineString(all) => pieces.extend(all.iter().flat_map(|at| edges(at, None))),
        Geometry::Polygon(polygon) => add_polygon(polygon, pieces),
        Geometry::MultiPolygon(all) => all.iter().for_each(|part| add_polygon(part, pieces)),
        Geometry::Rect(rect) => add_polygon(&rect.to_polygon(), pieces),
        Geometry::Triangle(triangle) => add_polygon(&triangle.to_polygon(), pieces),
        Geometry::GeometryCollection(all) => all.iter().for_each(|part| add_edges(part, pieces)),
    }
}

impl Piece {
    fn normal(&self) -> Point {
        let [p, q, r] = self.corners;
        cross(minus(q, p), minus(r, p))
    }

    fn sample(&self, rng: &mut Rng) -> Point {
        let ([p, q, r], along) = (self.corners, rng.f64());
        let along = if q == r { along } else { along.sqrt() };
        towards(p, towards(q, r, rng.f64()), along)
    }
}

impl RTreeObject for Piece {
    type Envelope = AABB<Point>;

    fn envelope(&self) -> AABB<Point> {
        AABB::from_points(&self.corners)
    }
}

impl PointDistance for Piece {
    fn distance_2(&self, &point: &Point) -> f64 {
        let ([p, q, r], normal) = (self.corners, self.normal());
        let sides = [(p, q), (q, r), (r, p)];
        let is_left =
            |&(p, q): &(Point, Point)| dot(cross(minus(q, p), minus(point, p)), normal) > 0.0;
        if sides.iter().all(is_left) {
            return dot(minus(point, p), normal).powi(2) / dot(normal, normal);
        }
        let to_side = |(p, q)| {
            let along =
                dot(minus(point, p), minus(q, p)) / distance_sq(&p, &q).max(f64::MIN_POSITIVE);
            distance_sq(&point, &towards(p, q, along.clamp(0.0, 1.0)))
        };
        sides.into_iter().map(to_side).fold(f64::INFINITY, f64::min)
    }
}

fn towards(p: Point, q: Point, share: f64) -> Point {
    [0, 1, 2].map(|axis| p[axis] + share * (q[axis] - p[axis]))
}

fn minus(p: Point, q: Point) -> Point {
    [0, 1, 2].map(|axis| p[axis] - q[axis])
}

fn dot(p: Point, q: Point) -> f64 {
    p[0] * q[0] + p[1] * q[1] + p[2] * q[2]
}

fn cross(p: Point, q: Point) -> Point {
    [(1, 2), (2, 0), (0, 1)].map(|(i, j)| p[i] * q[j] - p[j] * q[i])
}
