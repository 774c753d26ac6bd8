//! Putting rings together into polygons.

use geo_types::{Coord, LineString, MultiPolygon, Polygon};

use crate::notes::Notes;

/// A polygon from its outer ring and then its holes.
pub(super) fn polygon(mut rings: Vec<LineString>) -> Polygon {
    let outer = if rings.is_empty() { LineString(Vec::new()) } else { rings.remove(0) };
    Polygon::new(outer, rings)
}

/// Sorts a Shapefile's rings, which come in any order, into polygons.
///
/// Outer rings should run clockwise and holes against it, but many writers do not keep to that. So a ring
/// is a hole if the smallest ring around it is none.
pub(super) fn nest(mut rings: Vec<LineString>, notes: &mut Notes) -> MultiPolygon {
    if rings.len() == 1 {
        return polygon(rings).into();
    }
    rings.iter_mut().for_each(LineString::close);
    let areas: Vec<f64> = rings.iter().map(signed_area).collect();
    let boxes: Vec<[Coord; 2]> = rings.iter().map(corners).collect();
    let sorted_by = |key: &dyn Fn(usize) -> f64| {
        let mut indices: Vec<usize> = (0..rings.len()).collect();
        indices.sort_by(|&a, &b| key(a).total_cmp(&key(b)));
        indices
    };
    let from_largest = sorted_by(&|ring| -areas[ring].abs());
    let along = |axis: usize, at: Coord| [at.x, at.y][axis];
    let by_low_corner = [0, 1].map(|axis| sorted_by(&|ring| along(axis, boxes[ring][0])));

    // Smaller rings come later, so each ring is settled before it claims those within it.
    let mut outer_of: Vec<Option<usize>> = vec![None; rings.len()];
    let is_wound_alike = |a: usize, b: usize| (areas[a] < 0.0) == (areas[b] < 0.0);
    for &around in &from_largest {
        let [low, high] = boxes[around];
        // A chain of islands is short along one of the axes, so the shorter run is looked through.
        let [by_x, by_y] = [0, 1].map(|axis| {
            let (sorted, start) =
                (&by_low_corner[axis], |ring: &usize| along(axis, boxes[*ring][0]));
            let rest = &sorted[sorted.partition_point(|ring| start(ring) < along(axis, low))..];
            &rest[..rest.partition_point(|ring| start(ring) <= along(axis, high))]
        });
        let could_be_within = |&ring: &usize| {
            let [own_low, own_high] = boxes[ring];
            (0..2).all(|axis| {
                along(axis, low) <= along(axis, own_low)
                    && along(axis, own_high) <= along(axis, high)
            }) && areas[ring].abs() < areas[around].abs()
        };
        let beside = if by_x.len() < by_y.len() { by_x } else { by_y };
        let candidates: Vec<usize> = beside.iter().copied().filter(could_be_within).collect();
        let counts = count_sides(&rings[around], candidates.iter().map(|&ring| &rings[ring]));
        for (&ring, [inside, outside]) in candidates.iter().zip(counts) {
            // A ring that is wound as a hole may stick out a little. Two that are wound alike may just overlap.
            let is_within = match is_wound_alike(ring, around) {
                true => inside > 0 && outside == 0,
                false => inside >= outside,
            };
            if is_within {
                outer_of[ring] = outer_of[around].is_none().then_some(around);
            }
        }
    }

    let mut polygons: Vec<Vec<LineString>> = vec![Vec::new(); rings.len()];
    for (index, ring) in rings.into_iter().enumerate() {
        match outer_of[index] {
            None => polygons[index].insert(0, ring),
            Some(outer) => polygons[outer].push(ring),
        }
        if outer_of[index].is_some_and(|outer| is_wound_alike(index, outer) && areas[index] != 0.0)
        {
            notes.warn(
                "some rings lie within others that are wound the same way, and are taken as holes",
            );
        }
    }
    polygons.into_iter().filter(|rings| !rings.is_empty()).map(polygon).collect()
}

/// Twice the area, which is negative if the ring runs clockwise. Missing vertices add nothing.
fn signed_area(ring: &LineString) -> f64 {
    let [origin, _] = corners(ring);
    let parts =
        ring.lines().map(|edge| (edge.start.x - origin.x + edge.dx() / 2.0) * 2.0 * edge.dy());
    parts.filter(|part| !part.is_nan()).sum()
}

fn corners(ring: &LineString) -> [Coord; 2] {
    let inside_out = [Coord::from([f64::MAX; 2]), Coord::from([f64::MIN; 2])];
    ring.coords().fold(inside_out, |[low, high], at| {
        [(low.x.min(at.x), low.y.min(at.y)).into(), (high.x.max(at.x), high.y.max(at.y)).into()]
    })
}

/// For each of `rings`, how many of its vertices are inside `around` and how many outside. One on it is neither.
///
/// The vertices are sorted by y, so each edge meets only those level with it. Asking for each vertex apart
/// would cost a mainland's whole coast for every island.
fn count_sides<'a>(
    around: &LineString,
    rings: impl ExactSizeIterator<Item = &'a LineString>,
) -> Vec<[usize; 2]> {
    struct Vertex {
        at: Coord,
        ring: usize,
        is_inside: bool,
        is_on_edge: bool,
    }
    let mut counts = vec![[0; 2]; rings.len()];
    let all = rings
        .enumerate()
        .flat_map(|(ring, vertices)| vertices.coords().skip(1).map(move |&at| (at, ring)));
    let mut vertices: Vec<Vertex> = all
        .filter(|(at, _)| !at.y.is_nan())
        .map(|(at, ring)| Vertex { at, ring, is_inside: false, is_on_edge: false })
        .collect();
    vertices.sort_by(|a, b| a.at.y.total_cmp(&b.at.y));
    let present = || around.0.iter().copied().filter(|at| !at.y.is_nan());
    for (a, b) in present().zip(present().cycle().skip(1)) {
        let (low, high) = if a.y <= b.y { (a, b) } else { (b, a) };
        let start = vertices.partition_point(|vertex| vertex.at.y < low.y);
        for vertex in vertices[start..].iter_mut().take_while(|vertex| vertex.at.y <= high.y) {
            let Coord { x, y } = vertex.at;
            let leftness = (high.x - low.x) * (y - low.y) - (high.y - low.y) * (x - low.x);
            vertex.is_on_edge |= leftness == 0.0 && a.x.min(b.x) <= x && x <= a.x.max(b.x);
            vertex.is_inside ^= leftness > 0.0 && y < high.y;
        }
    }
    for vertex in vertices.iter().filter(|vertex| !vertex.is_on_edge) {
        counts[vertex.ring][usize::from(!vertex.is_inside)] += 1;
    }
    counts
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;

    fn square(x: f64, side: f64) -> LineString {
        vec![(x, x), (x, x + side), (x + side, x + side), (x + side, x), (x, x)].into()
    }

    /// Each polygon as the lowest x of its rings.
    fn nested(rings: Vec<LineString>) -> Vec<Vec<f64>> {
        let lows = |part: Polygon| {
            [part.exterior()]
                .into_iter()
                .chain(part.interiors())
                .map(|ring| corners(ring)[0].x)
                .collect()
        };
        let mut parts: Vec<Vec<f64>> =
            nest(rings, &mut Notes::default()).into_iter().map(lows).collect();
        parts.sort_by(|a, b| a[0].total_cmp(&b[0]));
        parts
    }

    #[test]
    fn holes_find_their_own_outer_ring_in_any_order_and_winding() {
        for mut rng in (0..200).map(Rng::with_seed) {
            let sizes = [(0.0, 10.0), (1.0, 8.0), (3.0, 4.0), (4.0, 1.0), (20.0, 1.0)];
            let mut rings = sizes.map(|(x, side)| square(x, side)).to_vec();
            rings.iter_mut().filter(|_| rng.bool()).for_each(|ring| ring.0.reverse());
            rng.shuffle(&mut rings);
            assert_eq!(nested(rings), [vec![0.0, 1.0], vec![3.0, 4.0], vec![20.0]]);
        }
    }

    #[test]
    fn a_hole_may_touch_and_an_overlap_is_no_hole() {
        let diamond = vec![(0.0, 5.0), (5.0, 0.0), (10.0, 5.0), (5.0, 10.0)].into();
        assert_eq!(nested(vec![square(0.0, 10.0), diamond]), [[0.0, 0.0]]);
        let triangle = vec![(0.0, 0.0), (0.0, 10.0), (10.0, 0.0)].into();
        assert_eq!(nested(vec![triangle, square(1.0, 5.0)]), [[0.0], [1.0]]);
        assert_eq!(nested(vec![square(0.0, 1.0), square(0.0, 1.0)]), [[0.0], [0.0]]);
    }
}
