//! Convex mode: what the library takes for a convex polygon, and where a draft may go on and stay one.

use hausdorff::{Algorithm, Query};
use hausdorff_geometry::{Line, Linear, zero_on_chord};

use crate::Point;
use crate::parts::Part;

pub(crate) fn is_convex_ring(vertices: &[Point]) -> bool {
    is_convex(&Part::new(vertices.into(), true))
}

/// Whether Atallah's algorithm takes it.
pub(crate) fn is_convex(part: &Part) -> bool {
    let geometry = part.geometry();
    Query::new().algorithm(Algorithm::Convex).directed_distance(&geometry, &geometry).is_ok()
}

/// The part of the convex polygon `within` where the next vertex keeps a convex `draft` so.
///
/// ```text
///      \  next  /
///       o- - - o  first     It is inside the lines of the first edge and the last, and beyond the
///  last  \    /             chord that would close the draft.
///         o--o
/// ```
pub(crate) fn next_vertex_area(draft: &[Point], within: Vec<Point>) -> Vec<Point> {
    let &[first, second, .., last] = draft else { return within };
    let turns = draft.array_windows().map(|&[from, to]| (from - first).cross(to - first));
    let area: f64 = turns.sum();
    if area == 0.0 {
        return within;
    }
    let lines = [[first, second], [draft[draft.len() - 2], last], [first, last]];
    let inward = |line: Line<Point>| if area > 0.0 { line } else { line.flipped() };
    let lines = lines.into_iter().filter(|[from, to]| (*to - *from).magnitude() > 0.0);
    lines.map(Line::through).map(inward).fold(within, left_of)
}

/// One pass of Sutherland and Hodgman's clipping.
fn left_of(polygon: Vec<Point>, line: Line<Point>) -> Vec<Point> {
    let mut kept = Vec::new();
    for (&from, &to) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
        let sides = [line.side(from), line.side(to)];
        kept.extend((sides[0] >= 0.0).then_some(from));
        kept.extend(
            ((sides[0] < 0.0) != (sides[1] < 0.0)).then(|| zero_on_chord([from, to], sides)),
        );
    }
    kept
}

#[cfg(test)]
mod tests {
    use hausdorff_geometry::Vector;

    use super::*;

    #[test]
    fn the_shaded_area_is_where_the_library_finds_no_dent() {
        let square = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]].map(Vector);
        let mut counts = [0; 2];
        for seed in 0..100 {
            let (mut rng, mut draft) = (fastrand::Rng::with_seed(seed), Vec::new());
            for _ in 0..40 {
                let vertex = Vector([rng.f64(), rng.f64()]);
                let area = Part::new(next_vertex_area(&draft, square.into()), true).geometry();
                let is_shaded =
                    hausdorff::directed_distance(&[vertex.0], &area).unwrap().value() == 0.0;
                let longer = [&draft[..], &[vertex]].concat();
                assert_eq!(is_shaded, is_convex_ring(&longer), "{seed}: {longer:?}");
                counts[usize::from(is_shaded)] += usize::from(draft.len() > 2);
                if is_shaded {
                    draft = longer;
                }
            }
        }
        assert!(counts[0] > 100 && counts[1] > 100, "{counts:?}");
    }
}
