//! The paper's figure 13: the distance to B along one segment of A, as curves to draw.

use hausdorff_geometry::trace::{Curve, Role};

use crate::containment::Containment;
use crate::crossings::Locator;
use crate::search::{DirectedSearch, MeasuredPoint, Place};

/// The distance to all of B has corners, so it takes more samples than that to one edge.
const SAMPLES: u32 = 120;
const SAMPLES_OF_EDGE: u32 = 40;

/// The curves along the segment at `index`: its distance to B, and the lower bound.
///
/// The first of the `points` and the last are the ends of the piece that is being worked on, and the distance to
/// the edge of each has a curve too. Any other gets a dot.
pub(super) fn curves<P: Containment>(
    search: &DirectedSearch<P>,
    index: usize,
    points: &[MeasuredPoint<P>],
) -> Vec<(Role, Curve)> {
    let (b, [start, end]) = (&search.b, search.a.edge(index));
    let along = |point: P| b.frame.distance_of(start.length_to(point));
    let samples = |count: u32| {
        let shares = (0..=count).map(move |step| f64::from(step) / f64::from(count));
        shares.map(|share| (start + (end - start) * share).projected())
    };
    let to_b = |point: P| {
        let is_inside = b.figure.has_inside && point.is_inside(b, 0.0, &mut Locator::default());
        let near = b.nearest(point, b.measure(point, 0), 0.0);
        [along(point), if is_inside { 0.0 } else { b.distance(near) }]
    };
    // Even samples would cut the corners at which the search has measured.
    let peak = search.peak.filter(|peak| peak.place == Place::Edge(index)).map(|peak| peak.point);
    let corners = points.iter().map(|own| own.point).chain(peak);
    let mut envelope = Curve::from_iter(samples(SAMPLES).chain(corners).map(to_b));
    envelope.sort_by(|one, other| one[0].total_cmp(&other[0]));

    let bound = search.distance().unwrap_or(0.0);
    let mut curves = vec![(Role::Best, vec![[0.0, bound], [along(end), bound]])];
    if let [from, between @ .., to] = points {
        let to_edge = |edge: usize| {
            let sample = |point: P| [along(point), b.distance(b.measure(point, edge))];
            (Role::To, samples(SAMPLES_OF_EDGE).map(sample).collect())
        };
        curves.push(to_edge(from.near.edge));
        curves.extend((to.near.edge != from.near.edge).then(|| to_edge(to.near.edge)));
        let [first, last] = [along(from.point), along(to.point)];
        let is_in_piece = |[x, _]: &[f64; 2]| (first.min(last)..=first.max(last)).contains(x);
        curves.push((Role::Current, envelope.iter().copied().filter(is_in_piece).collect()));
        curves.extend(between.iter().map(|own| (Role::Current, vec![to_b(own.point)])));
    }
    curves.extend(peak.map(|peak| (Role::Best, vec![to_b(peak)])));
    curves.push((Role::From, envelope));
    curves
}
