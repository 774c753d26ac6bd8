//! Putting rings together into polygons.

use geo_types::{Coord, LineString, MultiPolygon, Polygon};

/// A polygon from its outer ring and then its holes.
pub(super) fn polygon(mut rings: Vec<LineString>) -> Polygon {
    let outer = if rings.is_empty() { LineString(Vec::new()) } else { rings.remove(0) };
    Polygon::new(outer, rings)
}

/// Gives each hole to the smallest outer ring around it. A Shapefile lists them in any order.
///
/// A hole with nothing around it is an outer ring that was wound the wrong way.
pub(super) fn assemble(outers: Vec<LineString>, holes: Vec<LineString>) -> MultiPolygon {
    let mut polygons: Vec<Polygon> =
        outers.into_iter().map(|ring| Polygon::new(ring, Vec::new())).collect();
    let boxes: Vec<_> = polygons.iter().map(|polygon| corners(polygon.exterior())).collect();
    let size = |at: &usize| (boxes[*at].1.x - boxes[*at].0.x) * (boxes[*at].1.y - boxes[*at].0.y);
    for hole in holes {
        let (low, high) = corners(&hole);
        let around = (0..boxes.len()).filter(|&at| {
            let (outer_low, outer_high) = boxes[at];
            let in_box = outer_low.x <= low.x
                && outer_low.y <= low.y
                && high.x <= outer_high.x
                && high.y <= outer_high.y;
            // A hole may touch its outer ring, so one vertex is not enough to ask.
            in_box && hole.coords().take(4).any(|&vertex| encloses(polygons[at].exterior(), vertex))
        });
        match around.min_by(|a, b| size(a).total_cmp(&size(b))) {
            Some(at) => polygons[at].interiors_push(hole),
            None => polygons.push(Polygon::new(hole, Vec::new())),
        }
    }
    MultiPolygon(polygons)
}

fn corners(ring: &LineString) -> (Coord, Coord) {
    let inside_out = (Coord::from([f64::MAX; 2]), Coord::from([f64::MIN; 2]));
    ring.coords().fold(inside_out, |(low, high), at| {
        ((low.x.min(at.x), low.y.min(at.y)).into(), (high.x.max(at.x), high.y.max(at.y)).into())
    })
}

fn encloses(ring: &LineString, point: Coord) -> bool {
    let crossings = ring.lines().filter(|edge| {
        (edge.start.y > point.y) != (edge.end.y > point.y)
            && point.x < edge.start.x + (point.y - edge.start.y) / edge.dy() * edge.dx()
    });
    crossings.count() % 2 == 1
}

#[cfg(test)]
mod tests {
    use super::*;

    fn square(x: f64, side: f64) -> LineString {
        vec![(x, x), (x, x + side), (x + side, x + side), (x + side, x), (x, x)].into()
    }

    #[test]
    fn holes_find_their_own_outer_ring() {
        let outers = vec![square(0.0, 10.0), square(3.0, 4.0), square(20.0, 1.0)];
        let parts = assemble(outers, vec![square(4.0, 1.0), square(1.0, 8.0), square(50.0, 1.0)]).0;
        assert_eq!(parts[0].interiors(), [square(1.0, 8.0)]);
        assert_eq!(parts[1].interiors(), [square(4.0, 1.0)]);
        assert_eq!(parts[3].exterior(), &square(50.0, 1.0));
    }
}
