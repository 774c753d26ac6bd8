//! The neighbor graph as a step to draw.

use std::collections::BTreeSet;

use hausdorff_geometry::trace::{Mark, Role, Step};

use crate::neighbor_graph::Node;
use crate::tree::GreedyTree;

/// `next` is the ball of A that splits next, and `locate` gives a point's coordinates in the plane.
pub(crate) fn picture<'a, T>(
    [a, b]: [&GreedyTree<T>; 2],
    live: impl Iterator<Item = &'a Node>,
    next: usize,
    lower: f64,
    locate: impl Fn(&T) -> [f64; 2],
) -> Step {
    let disc = |tree: &GreedyTree<T>, ball: usize| {
        Mark::Ball(locate(tree.centre(ball)), tree.balls[ball].radius)
    };
    let (mut marks, mut targets, mut upper, mut count) = (Vec::new(), BTreeSet::new(), lower, 0.0);
    for node in live {
        marks
            .push((if node.ball == next { Role::Current } else { Role::From }, disc(a, node.ball)));
        marks.extend(node.edges.iter().map(|edge| {
            (Role::Link, Mark::Segment(locate(a.centre(node.ball)), locate(b.centre(edge.ball))))
        }));
        targets.extend(node.edges.iter().map(|edge| edge.ball));
        (upper, count) = (upper.max(node.upper + a.balls[node.ball].radius), count + 1.0);
    }
    marks.extend(targets.into_iter().map(|ball| (Role::To, disc(b, ball))));
    Step {
        caption: "One of the widest live balls of A splits next. Edges lead to the balls of B that may hold nearest neighbors.".into(),
        figures: vec![("lower bound", lower), ("upper bound of the live balls", upper), ("live balls", count)],
        marks,
        curves: Vec::new(),
    }
}
