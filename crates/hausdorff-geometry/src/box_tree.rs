//! A balanced tree of boxes, and the one search that serves every question asked of it.

use crate::bounds::Bounds;
use crate::vector::Linear;

/// Below this many items, waking another thread costs more than it saves.
const PARALLEL_FROM: usize = 50_000;

/// Fewer than 2³¹ items make at most this many levels, and a search defers one branch on each.
const MAX_LEVELS: usize = 32;

/// Items with a box each. Every node holds the box around its items, and splits them in equal halves.
#[derive(Clone, Debug)]
pub struct BoxTree<P, T> {
    /// In preorder: a node over `n` items is followed by the `2n - 2` nodes below it.
    nodes: Vec<Bounds<P>>,
    items: Vec<T>,
}

/// A node with the items below it.
#[derive(Clone, Copy, Default)]
struct Branch {
    node: u32,
    first: u32,
    len: u32,
}

impl Branch {
    fn children(self) -> [Self; 2] {
        let half = self.len / 2;
        [
            Self { node: self.node + 1, first: self.first, len: half },
            Self { node: self.node + 2 * half, first: self.first + half, len: self.len - half },
        ]
    }
}

impl<P: Linear, T: Copy + Send> BoxTree<P, T> {
    /// Builds the tree in O(n log n). There must be at least one item, and fewer than 2³¹.
    ///
    /// `may_use_pool` must be false under a lock that the thread pool's other jobs may wait for.
    pub fn new(mut boxed: Vec<(Bounds<P>, T)>, may_use_pool: bool) -> Self {
        debug_assert!((1..1 << (MAX_LEVELS - 1)).contains(&boxed.len()));
        let mut nodes = vec![boxed[0].0; 2 * boxed.len() - 1];
        build(&mut boxed, &mut nodes, may_use_pool);
        Self { nodes, items: boxed.iter().map(|&(_, item)| item).collect() }
    }

    /// Visits the items whose boxes have a `priority` below `limit`, depth first and the lower child first.
    /// Each visit returns the new limit.
    ///
    /// A box's priority must be at most that of any box inside it, as its distance from a point is.
    #[inline(always)]
    pub fn search(
        &self,
        priority: impl Fn(Bounds<P>) -> f64,
        mut limit: f64,
        mut visit: impl FnMut(T) -> f64,
    ) {
        let keyed = |branch: Branch| (priority(self.nodes[branch.node as usize]), branch);
        let mut deferred = [(0.0, Branch::default()); MAX_LEVELS];
        deferred[0] = keyed(Branch { node: 0, first: 0, len: self.items.len() as u32 });
        let mut count = 1;
        while count > 0 {
            count -= 1;
            let mut next = deferred[count];
            while next.0 < limit {
                if next.1.len == 1 {
                    limit = visit(self.items[next.1.first as usize]);
                    break;
                }
                let [left, right] = next.1.children();
                let (left, right) = (keyed(left), keyed(right));
                (next, deferred[count]) =
                    if left.0 <= right.0 { (left, right) } else { (right, left) };
                count += usize::from(deferred[count].0 < limit);
            }
        }
    }
}

/// Splits at the median along the longest side of the box of the items' centres.
fn build<P: Linear, T: Send>(
    boxed: &mut [(Bounds<P>, T)],
    nodes: &mut [Bounds<P>],
    may_use_pool: bool,
) {
    let (len, half) = (boxed.len(), boxed.len() / 2);
    if len == 1 {
        nodes[0] = boxed[0].0;
        return;
    }
    let axis = Bounds::of(boxed.iter().map(|(bounds, _)| bounds.centre())).longest_axis();
    let key = |bounds: &Bounds<P>| bounds.low.at(axis) + bounds.high.at(axis);
    boxed.select_nth_unstable_by(half, |a, b| key(&a.0).total_cmp(&key(&b.0)));
    let (left, right) = boxed.split_at_mut(half);
    let (left_nodes, right_nodes) = nodes[1..].split_at_mut(2 * half - 1);
    let mut left = || build(left, left_nodes, may_use_pool);
    let mut right = || build(right, right_nodes, may_use_pool);
    if may_use_pool && len >= PARALLEL_FROM {
        rayon::join(left, right)
    } else {
        (left(), right())
    };
    nodes[0] = nodes[1].union(nodes[2 * half]);
}
