//! A balanced tree of boxes, and the one search that serves every question asked of it.

use crate::bounds::Bounds;
use crate::space::{Edge, Space};
use crate::vector::Linear;
use crate::volume::{Slab, Volume};

/// Below this many items, waking another thread costs more than it saves.
const PARALLEL_FROM: usize = 50_000;

/// Fewer than 2³¹ items make at most this many levels, and a search defers one branch on each.
const MAX_LEVELS: usize = 32;

/// [`BoxTree::overlap`] is judged among up to this many neighbouring items.
const NEIGHBOURS: u32 = 64;

/// Items with a box each. Every node holds the box around its items, and splits them in equal halves.
#[derive(Clone, Debug)]
pub struct BoxTree<P, T> {
    /// In preorder: a node over `n` items is followed by the `2n - 2` nodes below it.
    nodes: Vec<Bounds<P>>,
    /// One for each node, or none at all.
    slabs: Vec<Slab<P>>,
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
        Self { nodes, slabs: Vec::new(), items: boxed.iter().map(|&(_, item)| item).collect() }
    }

    /// How many times a branch over a few dozen items is covered by the boxes in it, on average.
    ///
    /// It is about 2 along a smooth line and 5 among scattered points. Where every box is as large as the
    /// branch's it is about 100, and a search has to visit them all.
    pub fn overlap(&self) -> f64 {
        let (mut branches, mut sum) = (vec![self.root()], 0.0);
        while let Some(branch) = branches.pop() {
            if branch.len > NEIGHBOURS {
                branches.extend(branch.children());
                continue;
            }
            let nodes = &self.nodes[branch.node as usize..][..2 * branch.len as usize - 1];
            let scale = nodes[0].diagonal().largest().max(f64::MIN_POSITIVE).recip();
            let cover: f64 =
                nodes.iter().map(|node| (node.diagonal() * scale).largest().powi(2)).sum();
            sum += cover * f64::from(branch.len);
        }
        sum / self.items.len() as f64
    }

    fn root(&self) -> Branch {
        Branch { node: 0, first: 0, len: self.items.len() as u32 }
    }

    /// Visits the items whose volumes have a `priority` below `limit`, depth first and the lower child first.
    /// Each visit returns the new limit.
    ///
    /// A volume's priority must be at most that of any item inside it, as its distance from a point is.
    #[inline(always)]
    pub fn search(
        &self,
        priority: impl Fn(Volume<P>) -> f64,
        limit: f64,
        visit: impl FnMut(T) -> f64,
    ) {
        if self.slabs.is_empty() {
            self.walk(
                #[inline(always)]
                |node| priority(Volume { bounds: self.nodes[node], slab: None }),
                limit,
                visit,
            )
        } else {
            self.walk(
                #[inline(always)]
                |node| priority(Volume { bounds: self.nodes[node], slab: Some(self.slabs[node]) }),
                limit,
                visit,
            )
        }
    }

    #[inline(always)]
    fn walk(
        &self,
        priority: impl Fn(usize) -> f64,
        mut limit: f64,
        mut visit: impl FnMut(T) -> f64,
    ) {
        let mut deferred = [(0.0, Branch::default()); MAX_LEVELS];
        deferred[0] = (priority(0), self.root());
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
                let left = (priority(left.node as usize), left);
                let right = (priority(right.node as usize), right);
                (next, deferred[count]) =
                    if left.0 <= right.0 { (left, right) } else { (right, left) };
                count += usize::from(deferred[count].0 < limit);
            }
        }
    }
}

impl<P: Space, T: Copy + Send> BoxTree<P, T> {
    /// A tree of single edges, whose nodes also have slabs. It tells apart long slanted edges, whose boxes
    /// overlap. It is slower to build and to walk.
    pub fn with_slabs(mut edges: Vec<(Edge<P>, T)>) -> Self {
        debug_assert!((1..1 << (MAX_LEVELS - 1)).contains(&edges.len()));
        let mut tree = Self {
            nodes: Vec::with_capacity(2 * edges.len() - 1),
            slabs: Vec::with_capacity(2 * edges.len() - 1),
            items: Vec::with_capacity(edges.len()),
        };
        tree.push_branch(&mut edges);
        tree
    }

    fn push_branch(&mut self, edges: &mut [(Edge<P>, T)]) {
        let (node, half) = (self.nodes.len(), edges.len() / 2);
        let extent = |[start, end]: Edge<P>| (end - start).magnitude();
        let each = edges.iter().map(|&(edge, _)| edge);
        let longer = |one, other| if extent(other) > extent(one) { other } else { one };
        let longest = each.clone().fold(edges[0].0, longer);
        let middles = Bounds::of(each.clone().map(|[start, end]| (start + end) * 0.5));
        let slab = Slab::along(longest, each);
        self.nodes.push(P::padded(Bounds::of(longest)));
        self.slabs.push(slab);
        if let [(_, item)] = *edges {
            return self.items.push(item);
        }
        // Edges that are longer than their middles are apart overlap lengthwise, however they are split.
        let direction = if extent(longest) > middles.diagonal().largest() {
            slab.line.normal
        } else {
            P::along(middles.longest_axis())
        };
        let key = |[start, end]: Edge<P>| direction.dot(start + end);
        edges.select_nth_unstable_by(half, |a, b| key(a.0).total_cmp(&key(b.0)));
        let (left, right) = edges.split_at_mut(half);
        self.push_branch(left);
        self.push_branch(right);
        self.nodes[node] = self.nodes[node + 1].union(self.nodes[node + 2 * half]);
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
