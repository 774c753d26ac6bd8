//! A quick proof that a distance is past a limit, even if the farthest parts of A are ignored.

use hausdorff_core::Result;
use hausdorff_geometry::weighted::Target;

use crate::chains::Chains;
use crate::containment::Containment;
use crate::figure::{Figure, with_chains};
use crate::view::View;

/// The fraction by which the limit and the ignored length are raised, so that rounding cannot rule out a tie.
const MARGIN: f64 = 1e-9;

/// How much of a figure may be at any distance.
#[derive(Clone, Copy, Debug)]
pub enum Ignored {
    /// So many of its vertices.
    Vertices(usize),
    /// This share of its lines and rings.
    Length(f64),
}

/// Whether more of `a` than is `ignored` is surely farther than `limit` from `b`, judging by its vertices.
pub fn is_surely_past(a: &Figure, b: &Figure, ignored: Ignored, limit: f64) -> Result<bool> {
    with_chains!(a, b, |a, b| by_vertices(a, b, ignored, limit * (1.0 + MARGIN)))
}

fn by_vertices<P: Containment>(a: &Chains<P>, b: &Chains<P>, ignored: Ignored, limit: f64) -> bool {
    let [a, b] = View::pair(a, b);
    let limit = a.frame.length_of(limit);
    let (around_b, mut hint) =
        (P::padded(b.frame.place_bounds(b.figure.bounds)), Default::default());
    // The straight way to the box is far cheaper than the nearest edge, and settles most pairs.
    is_past(&a, ignored, |point| around_b.distance_sq_to(point).sqrt() - limit)
        || is_past(&a, ignored, |point| b.length_from(point, &mut hint) - limit)
}

/// `excess` is at most a point's distance less the limit.
fn is_past<P: Containment>(
    a: &View<P>,
    ignored: Ignored,
    mut excess: impl FnMut(P) -> f64,
) -> bool {
    let excesses = (0..a.figure.len()).map(|index| excess(a.vertex(index)).max(0.0));
    let share = match ignored {
        Ignored::Vertices(count) => {
            return excesses.filter(|&excess| excess > 0.0).nth(count).is_some();
        }
        Ignored::Length(share) => share + MARGIN,
    };
    let (excesses, mut past, mut total) = (Vec::from_iter(excesses), 0.0, 0.0);
    for (index, &next) in a.figure.next.iter().enumerate() {
        let [start, end] = a.edge(index);
        let length = start.length_to(end);
        // The distance changes no faster than a point moves, so from each end it stays past the limit for its excess.
        past += length.min(excesses[index] + excesses[next as usize]);
        total += length;
    }
    past > share * total
}
