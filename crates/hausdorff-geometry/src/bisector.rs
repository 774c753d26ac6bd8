//! Where the distances to two edges are equal.

use crate::space::{Edge, Space};

/// The part of an edge that a distance is measured to.
#[derive(Clone, Copy, Debug)]
pub enum Component<P> {
    /// One of its ends.
    Vertex(P),
    /// The whole line or great circle through its ends, which differ.
    Line(Edge<P>),
}

impl<P: Space> Component<P> {
    /// The component of `edge` that is nearest to `point`.
    #[inline]
    pub fn nearest(point: P, edge: Edge<P>) -> Self {
        let foot = point.foot_on(edge);
        if edge.contains(&foot) { Self::Vertex(foot) } else { Self::Line(edge) }
    }

    /// The squared distance `a·t² + 2·b·t + c` along `piece`, as `[a, b, c]`.
    #[inline]
    fn quadratic(self, piece: Edge<P>) -> [f64; 3] {
        let [start, end] = match self {
            Self::Vertex(vertex) => {
                [piece[0].offset_from_vertex(vertex), piece[1].offset_from_vertex(vertex)]
            }
            Self::Line(edge) => [piece[0].offset_from_line(edge), piece[1].offset_from_line(edge)],
        };
        [(end - start).norm_sq(), (end - start).dot(start), start.norm_sq()]
    }
}

/// The point strictly between the ends of `piece` that is equally far from two components, if the solution finds one.
///
/// Where another component of their edges takes over on the way, it is only a guess at where the edges are equally far.
#[inline]
pub fn equidistant_point<P: Space>(piece: Edge<P>, components: [Component<P>; 2]) -> Option<P> {
    use Component::{Line, Vertex};
    let fractions = if let [Vertex(first), Vertex(second)] = components {
        // The quadratics hold sines on the sphere, which cannot tell a vertex from its antipode.
        // Their bisector also runs through the antipode of their middle, and the nearer of the two keeps the digits.
        let middle = (first + second) * 0.5;
        let origin = middle.antipode().filter(|far| far.dot(piece[0]) > 0.0).unwrap_or(middle);
        let [start, end] = piece.map(|end| (end - origin).dot(second - first));
        [start / (start - end); 2]
    } else {
        let [a0, b0, c0] = components[0].quadratic(piece);
        let [a1, b1, c1] = components[1].quadratic(piece);
        quadratic_roots(a0 - a1, b0 - b1, c0 - c1)
    };
    let points = fractions.into_iter().filter(|&fraction| fraction > 0.0 && fraction < 1.0);
    // No point is more than a quarter turn from a great circle.
    let is_real = |point: &P| match components {
        [Vertex(vertex), Line(_)] | [Line(_), Vertex(vertex)] => {
            !P::IS_CURVED || vertex.dot(*point) >= 0.0
        }
        _ => true,
    };
    points.map(|fraction| (piece[0] + (piece[1] - piece[0]) * fraction).projected()).find(is_real)
}

/// The real roots of `a·t² + 2·half_b·t + c`. One that does not exist is not finite.
#[inline]
fn quadratic_roots(a: f64, half_b: f64, c: f64) -> [f64; 2] {
    // Adding terms of one sign avoids cancellation, and the second form survives `a` = 0.
    let sum = -(half_b + (half_b * half_b - a * c).sqrt().copysign(half_b));
    [sum / a, c / sum]
}
