//! Bounds on the directed distance, by refining two greedy trees from their widest balls down.
//!
//! Follows Chubet, Parikh, Sheehy and Sheth, "Linear-Time Approximate Hausdorff Distance", §3.
//! Cost: linear in the points once the trees exist, for fixed `epsilon > 0` and doubling dimension.
//! Invariants: each point of A lies in one live or retired ball; a live ball has an edge to a ball that
//! holds the nearest neighbor of each of its points; and `L <= h(A, B) <= L + 2r` while no ball has
//! retired, where `r` is the widest live radius.
//!
//! Departures: a ball of A takes in the splits of B when it is made, as far as they come before its own
//! turn, so the graph needs no edges back from B. And a ball that can hold no point past `(1 + ε)L`
//! retires at once, which includes the paper's stopping rule: every ball does once `r <= εL/2`.

use hausdorff_core::{Progress, Result};

use crate::metric::{Checked, PointMetric};
use crate::tally::Tally;
use crate::tree::GreedyTree;

const REPORT_EVERY: usize = 4096;

/// To a ball of B, with the distance between the centres.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge {
    pub ball: usize,
    pub distance: f64,
}

/// A live ball of A.
#[derive(Default)]
pub(crate) struct Node {
    pub ball: usize,
    pub edges: Vec<Edge>,
    /// The local lower bound: its centre is at least this far from B.
    pub lower: f64,
    /// Its centre is at most this far from B.
    pub upper: f64,
}

pub(crate) struct Graph<'a, T, M> {
    pub a: &'a GreedyTree<T>,
    pub b: &'a GreedyTree<T>,
    metric: &'a Checked<'a, M>,
    pub tally: Tally,
    /// For each ball of A, one more than its index among `nodes`, or 0 unless it is live.
    node_indices: Vec<u32>,
    /// Those without edges are free, and are listed in `free`.
    nodes: Vec<Node>,
    free: Vec<u32>,
    /// The edges of the ball that is being made.
    edges: Vec<Edge>,
}

impl<'a, T, M: PointMetric<T>> Graph<'a, T, M> {
    pub(crate) fn new(
        a: &'a GreedyTree<T>,
        b: &'a GreedyTree<T>,
        metric: &'a Checked<'a, M>,
        tally: Tally,
    ) -> Self {
        Self {
            a,
            b,
            metric,
            tally,
            node_indices: vec![0; a.balls.len()],
            nodes: Vec::new(),
            free: Vec::new(),
            edges: Vec::new(),
        }
    }

    pub(crate) fn live(&self) -> impl Iterator<Item = &Node> {
        self.nodes.iter().filter(|node| !node.edges.is_empty())
    }

    /// Refines until no ball is live. `observe` sees the graph before each split, with the ball to split.
    pub(crate) fn run(
        mut self,
        progress: &Progress,
        mut observe: impl FnMut(&Self, usize),
    ) -> Result<Tally> {
        progress.check()?;
        let distance = self.metric.distance(self.a.centre(0), self.b.centre(0));
        self.edges.push(Edge { ball: 0, distance });
        self.add_ball(0, 0.0, distance);
        let mut node = Node::default();
        progress.announce(self.a.by_radius.len());
        for (turn, &ball) in (1usize..).zip(&self.a.by_radius) {
            if self.free.len() == self.nodes.len() {
                break;
            }
            if let Some(node_index) = self.node_indices[ball as usize].checked_sub(1) {
                progress.check()?;
                observe(&self, ball as usize);
                // Swapping keeps both lists' memory for the next balls.
                std::mem::swap(&mut node, &mut self.nodes[node_index as usize]);
                self.free.push(node_index);
                self.split(&node);
                node.edges.clear();
            }
            if turn.is_multiple_of(REPORT_EVERY) {
                progress.advance(REPORT_EVERY);
            }
        }
        progress.check().map(|()| self.tally)
    }

    fn split(&mut self, node: &Node) {
        if self.tally.try_retire(self.a.balls[node.ball], node.lower, node.upper) {
            return;
        }
        let [first, second] =
            self.a.children(node.ball).expect("a ball with a radius has children");
        self.edges.clear();
        self.edges.extend_from_slice(&node.edges);
        self.add_ball(first, node.lower, node.upper);

        let (centre, ball) = (self.a.centre(second), self.a.balls[second]);
        let mut upper = f64::INFINITY;
        self.edges.clear();
        // The nearest edges come first, and often show at once that the ball can be pruned.
        for edge in &node.edges {
            let distance = self.metric.distance(centre, self.b.centre(edge.ball));
            upper = upper.min(distance);
            if self.tally.try_prune(upper + ball.radius) {
                return;
            }
            self.edges.push(Edge { distance, ..*edge });
        }
        self.add_ball(second, 0.0, upper);
    }

    /// Refines and prunes `self.edges` for a ball, and then retires it or makes it live. Its centre is
    /// known to be between `known` and `upper` from B.
    fn add_ball(&mut self, number: usize, known: f64, mut upper: f64) {
        let (ball, centre) = (self.a.balls[number], self.a.centre(number));
        // A ball of B splits here if it is wider than this one, and so has an earlier turn.
        let finest = ball.radius.max(self.tally.stopping_radius());
        // The paper's pruning condition. A point of the ball has a neighbor within `upper + radius`, and is at
        // least `nearest_from - radius` from the edge's ball. If that is more, its nearest is not there.
        let is_needed = |edge: &Edge, upper: f64| {
            self.b.balls[edge.ball].nearest_from(edge.distance) <= upper + 2.0 * ball.radius
        };
        let mut at = 0;
        while let Some(&edge) = self.edges.get(at) {
            if self.tally.try_prune(upper + ball.radius) {
                return;
            }
            match self
                .b
                .children(edge.ball)
                .filter(|_| self.b.balls[edge.ball].radius > finest && is_needed(&edge, upper))
            {
                Some([first, second]) => {
                    let distance = self.metric.distance(centre, self.b.centre_after(first));
                    upper = upper.min(distance);
                    // Following the nearer child first brings `upper` down soonest.
                    let (kept, other) =
                        (Edge { ball: first, ..edge }, Edge { ball: second, distance });
                    self.edges[at] = if distance < edge.distance { other } else { kept };
                    self.edges.push(if distance < edge.distance { kept } else { other });
                }
                None => at += 1,
            }
        }
        self.edges.retain(|edge| is_needed(edge, upper));
        let least = |edge: &Edge| self.b.balls[edge.ball].nearest_from(edge.distance);
        let lower = self.edges.iter().map(least).fold(upper, f64::min).max(known);
        self.tally.raise(ball.centre, known, lower);
        if self.tally.try_retire(ball, lower, upper) {
            return;
        }
        if ball.radius == 0.0 {
            // Rounding alone can leave a point a hair short of the stopping rule.
            return self.tally.resolve(ball, lower, upper);
        }
        if let Some(nearest) = self.edges.iter().position(|edge| edge.distance == upper) {
            self.edges.swap(0, nearest);
        }
        let node_index = self.free.pop().unwrap_or_else(|| {
            self.nodes.push(Node::default());
            self.nodes.len() as u32 - 1
        });
        let node = &mut self.nodes[node_index as usize];
        (node.ball, node.lower, node.upper) = (number, lower, upper);
        node.edges.extend_from_slice(&self.edges);
        self.node_indices[number] = node_index + 1;
    }
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;
    use crate::Permutation;

    fn euclidean(a: &[f64; 2], b: &[f64; 2]) -> f64 {
        (a[0] - b[0]).hypot(a[1] - b[1])
    }

    fn members(tree: &GreedyTree<[f64; 2]>, ball: usize) -> &[[f64; 2]] {
        &tree.points[tree.balls[ball].centre as usize..][..tree.balls[ball].len as usize]
    }

    fn nearest(point: &[f64; 2], others: &[[f64; 2]]) -> f64 {
        others.iter().map(|other| euclidean(point, other)).fold(f64::INFINITY, f64::min)
    }

    #[test]
    fn the_papers_invariants_hold_at_every_step() {
        let mut steps = 0;
        for mut rng in (0..120).map(Rng::with_seed) {
            let [a, b] = [(); 2].map(|()| {
                let points = (0..rng.usize(1..70))
                    .map(|_| [(); 2].map(|()| f64::from(rng.u8(..40))))
                    .collect();
                GreedyTree::new(points, &euclidean).unwrap()
            });
            let epsilon = [0.0, 0.1, 1.0][rng.usize(..3)];
            let truth = a.points.iter().map(|point| nearest(point, &b.points)).fold(0.0, f64::max);
            let metric = Checked::new(&euclidean);
            let tally = Graph::new(&a, &b, &metric, Tally::new(epsilon, 0)).run(
                &Progress::unwatched(),
                |graph, next| {
                    let (lower, widest) = (
                        graph.tally.lower(),
                        graph.live().map(|node| a.balls[node.ball].radius).fold(0.0, f64::max),
                    );
                    assert!(widest <= 1.25 * a.balls[next].radius);
                    assert!(
                        lower <= truth + 1e-9
                            && truth <= (lower + 2.0 * widest).max((1.0 + epsilon) * lower) + 1e-9
                    );
                    let mut holders = vec![0; a.points.len()];
                    for node in graph.live() {
                        assert!(
                            node.lower <= nearest(a.centre(node.ball), &b.points) + 1e-9
                                && node.lower <= lower
                        );
                        let reached: Vec<_> = node
                            .edges
                            .iter()
                            .flat_map(|edge| members(&b, edge.ball))
                            .copied()
                            .collect();
                        for (point, slot) in
                            members(&a, node.ball).iter().zip(a.balls[node.ball].centre as usize..)
                        {
                            assert!(nearest(point, &reached) <= nearest(point, &b.points) + 1e-9);
                            holders[slot] += 1;
                        }
                    }
                    for (point, holders) in a.points.iter().zip(holders) {
                        assert!(
                            holders == 1
                                || (holders == 0
                                    && nearest(point, &b.points) <= (1.0 + epsilon) * lower + 1e-9)
                        );
                    }
                    steps += 1;
                },
            );
            // The public results are clamped to this ratio, so only here can it be seen to hold.
            let bounds = tally.unwrap().into_bounds()[0];
            assert!(
                truth <= bounds.upper + 1e-9
                    && bounds.upper <= (1.0 + epsilon) * bounds.lower + 1e-9
            );
        }
        assert!(steps > 1000);
    }

    #[test]
    fn a_parent_is_widened_to_its_wider_child() {
        let points = vec![[15.0, 9.0], [14.0, 0.0], [1.0, 8.0], [8.0, 2.0], [8.0, 4.0]];
        let (permutation, points) =
            Permutation::with_points(points, &euclidean, 1.0, &Progress::unwatched()).unwrap();
        let tree =
            GreedyTree::from_permutation(points, &permutation, &euclidean, &Progress::unwatched())
                .unwrap();
        assert_eq!(tree.balls.len(), 9);
        for (number, ball) in tree.balls.iter().enumerate() {
            assert!(
                members(&tree, number)
                    .iter()
                    .all(|point| euclidean(point, tree.centre(number)) <= ball.radius)
            );
            assert!(
                tree.children(number)
                    .into_iter()
                    .flatten()
                    .all(|child| tree.balls[child].radius <= ball.radius)
            );
        }
        assert!(tree.balls[0].radius >= 197f64.sqrt());
    }
}
