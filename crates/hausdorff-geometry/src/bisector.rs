//! Where the distances to two edges are equal.

use crate::space::{Edge, Space};

/// The point strictly between the ends of `piece` that is equally far from two edges, if the solution finds one.
///
/// Each edge belongs to one end, and stands for its component that is nearest to that end: a vertex, or its line.
/// Where another component takes over on the way, the point is only a guess.
#[inline]
pub fn equidistant_point<P: Space>(piece: Edge<P>, edges: [Edge<P>; 2]) -> Option<P> {
    let feet = [piece[0].foot_on(edges[0]), piece[1].foot_on(edges[1])];
    let vertices = [0, 1].map(|end| edges[end].contains(&feet[end]).then_some(feet[end]));
    let fractions = if let [Some(first), Some(second)] = vertices {
        // The quadratics hold sines on the sphere, which cannot tell a vertex from its antipode.
        // Their bisector also runs through the antipode of their middle, and the nearer of the two keeps the digits.
        let middle = (first + second) * 0.5;
        let origin = middle.antipode().filter(|far| far.dot(piece[0]) > 0.0).unwrap_or(middle);
        let [start, end] = piece.map(|end| (end - origin).dot(second - first));
        [start / (start - end); 2]
    } else {
        let [a0, b0, c0] = distance_quadratic(piece, edges[0], vertices[0]);
        let [a1, b1, c1] = distance_quadratic(piece, edges[1], vertices[1]);
        quadratic_roots(a0 - a1, b0 - b1, c0 - c1)
    };
    let points = fractions.into_iter().filter(|&fraction| fraction > 0.0 && fraction < 1.0);
    // No point is more than a quarter turn from a great circle.
    let is_real = |point: &P| match vertices {
        [Some(vertex), None] | [None, Some(vertex)] => !P::IS_CURVED || vertex.dot(*point) >= 0.0,
        _ => true,
    };
    points.map(|fraction| (piece[0] + (piece[1] - piece[0]) * fraction).projected()).find(is_real)
}

/// The squared distance `a·t² + 2·b·t + c`, as `[a, b, c]`, along `piece` to a `vertex`, or else to the line
/// of `edge`.
#[inline]
fn distance_quadratic<P: Space>(piece: Edge<P>, edge: Edge<P>, vertex: Option<P>) -> [f64; 3] {
    let [start, end] = match vertex {
        Some(vertex) => [piece[0].offset_from_vertex(vertex), piece[1].offset_from_vertex(vertex)],
        None => [piece[0].offset_from_line(edge), piece[1].offset_from_line(edge)],
    };
    [(end - start).norm_sq(), (end - start).dot(start), start.norm_sq()]
}

/// The real roots of `a·t² + 2·half_b·t + c`. One that does not exist is not finite.
#[inline]
fn quadratic_roots(a: f64, half_b: f64, c: f64) -> [f64; 2] {
    // Adding terms of one sign avoids cancellation, and the second form survives `a` = 0.
    let sum = -(half_b + (half_b * half_b - a * c).sqrt().copysign(half_b));
    [sum / a, c / sum]
}
