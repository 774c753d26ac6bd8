//! The vertices of a figure, joined into chains: lone points, lines and rings.
//!
//! Edge `i` runs from vertex `i` to vertex `next[i]`. So a ring's last edge closes it, and the last edge of a
//! line, like that of a lone point, has no length.
//!
//! ```text
//!            a line     a point   a ring
//!   vertex   0  1  2    3         4  5  6
//!   next     1  2  2    3         5  6  4
//! ```

use std::ops::Range;
use std::sync::OnceLock;

use hausdorff_geometry::{Bounds, BoxTree, Edge, Space};

use crate::path::Polygons;
use crate::surface::Surface;

/// Consecutive edges lie together, so the index holds them in runs of this many.
const RUN: usize = 12;

/// Where the runs' boxes [overlap](BoxTree::overlap) more than this, as those of contour lines or of long slanted
/// edges do, the index holds single edges, in slabs.
const CROWDED: f64 = 24.0;

/// Up to this many edges, trying each is quicker than an index.
const SCANNED: usize = 48;

/// A stretch of consecutive edges, with the polygon that they bound.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Chain {
    pub start: u32,
    pub end: u32,
    /// If the polygon's inside counts, its number: the index of its first ring among the chains.
    pub polygon: Option<u32>,
}

impl Chain {
    #[inline(always)]
    pub(crate) fn indices(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Chains<P> {
    pub vertices: Vec<P>,
    /// The vertex at which each edge ends.
    pub next: Vec<u32>,
    pub chains: Vec<Chain>,
    /// The box of the vertices. On the sphere, edges can bulge out of it.
    pub bounds: Bounds<P>,
    /// Whether the points between vertices are measured from, as well as to.
    pub is_continuous: bool,
    pub has_inside: bool,
    index: OnceLock<BoxTree<P, Chain>>,
    around_reference_point: OnceLock<Polygons>,
}

impl<P: Space> Chains<P> {
    pub(crate) fn new(
        vertices: Vec<P>,
        next: Vec<u32>,
        chains: Vec<Chain>,
        is_continuous: bool,
    ) -> Self {
        debug_assert!(!vertices.is_empty() && next.len() == vertices.len());
        debug_assert!(chains.windows(2).all(|pair| pair[0].end == pair[1].start));
        Self {
            bounds: Bounds::of(vertices.iter().copied()),
            has_inside: chains.iter().any(|chain| chain.polygon.is_some()),
            vertices,
            next,
            chains,
            is_continuous,
            index: OnceLock::new(),
            around_reference_point: OnceLock::new(),
        }
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.vertices.len()
    }

    #[inline(always)]
    pub(crate) fn edge(&self, index: usize) -> Edge<P> {
        [self.vertices[index], self.vertices[self.next[index] as usize]]
    }

    /// The index of the chain that holds `edge`.
    pub(crate) fn chain_of(&self, edge: usize) -> usize {
        self.chains.partition_point(|chain| chain.end as usize <= edge)
    }

    /// The indices among the chains of the rings of `polygon`.
    pub(crate) fn rings(&self, polygon: u32) -> Range<usize> {
        let rest = &self.chains[polygon as usize..];
        polygon as usize
            ..polygon as usize + rest.partition_point(|chain| chain.polygon == Some(polygon))
    }

    /// The box of the vertices that `chain`'s edges touch.
    pub(crate) fn bounds_of(&self, chain: Chain) -> Bounds<P> {
        let last = self.edge(chain.end as usize - 1)[1];
        Bounds::of(self.vertices[chain.indices()].iter().copied().chain([last]))
    }

    #[inline(always)]
    pub(crate) fn is_indexed(&self) -> bool {
        self.len() > SCANNED
    }

    /// Whether it has the same edges and insides as `other`, in the same order.
    pub(crate) fn is_copy_of(&self, other: &Self) -> bool {
        self.bounds == other.bounds
            && self.vertices == other.vertices
            && self.next == other.next
            && self.chains == other.chains
    }

    /// Built on first use, and never for a small figure.
    #[inline(always)]
    pub(crate) fn index(&self) -> Option<&BoxTree<P, Chain>> {
        self.is_indexed().then(|| self.index.get_or_init(|| self.build_index()))
    }

    fn build_index(&self) -> BoxTree<P, Chain> {
        // Using the thread pool while others wait on the lock could deadlock.
        let tree = BoxTree::new(self.runs(RUN, |run| P::padded(self.bounds_of(run))), false);
        if tree.overlap() <= CROWDED {
            return tree;
        }
        BoxTree::with_slabs(self.runs(1, |run| self.edge(run.start as usize)))
    }

    /// The chains in runs of up to `len` edges, each after its `shape`.
    fn runs<S>(&self, len: usize, shape: impl Fn(Chain) -> S) -> Vec<(S, Chain)> {
        let runs = self.chains.iter().flat_map(|&chain| {
            let run = move |start| Chain { start, end: chain.end.min(start + len as u32), ..chain };
            (chain.start..chain.end).step_by(len).map(run)
        });
        runs.map(|run| (shape(run), run)).collect()
    }
}

impl<P: Surface> Chains<P> {
    /// The polygons around the [`Surface`]'s reference point, where a count of crossings starts. There are none
    /// in the plane.
    pub(crate) fn around_reference_point(&self) -> &Polygons {
        let encloses = |chain: &Chain| {
            P::encloses_reference_point(chain.indices().map(|edge| self.edge(edge)))
        };
        self.around_reference_point.get_or_init(|| {
            self.chains
                .iter()
                .filter_map(|chain| chain.polygon.filter(|_| encloses(chain)))
                .collect()
        })
    }
}
