//! The caller's choice of algorithm.

/// Which algorithm measures. All give the same distance, and differ in speed and in what they take.
///
/// A *finite set* is a point set, a mask, or a geometry without edges: one that has only points, or any
/// geometry or mesh under [`Shape::Vertices`](crate::Shape::Vertices).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// The fastest for the input.
    #[default]
    Auto,
    /// Every point against every point. For finite sets.
    Direct,
    /// A k-d tree. For finite sets of up to 8 dimensions, under ℓ1, ℓ2 or ℓ∞.
    KdTree,
    /// Greedy trees, which stop early if [`epsilon`](crate::Query::epsilon) allows. For finite sets.
    Greedy,
    /// Quadtrees and bridges. For masks on one grid, and points with integer coordinates.
    Scaling,
    /// A distance transform. For the same inputs as `Scaling`, in a frame of up to 2³¹ cells, or just under 2²⁹
    /// on a 32-bit target.
    Field,
    /// Linear time, for filled convex polygons.
    Convex,
}

hausdorff_core::named_options!(Algorithm, "algorithm", {
    Auto: "auto",
    Direct: "direct",
    KdTree: "kd-tree",
    Greedy: "greedy",
    Scaling: "scaling",
    Field: "field",
    Convex: "convex",
});
