//! A figure's polygons without the edges that they share.
//!
//! What an odd number of polygons cover is inside the figure, and is bounded by the edges that occur an odd
//! number of times. So a tiling or a triangulation becomes one region, in which large cells can be dropped.

use hausdorff_geometry::Edge;

use crate::chains::{Chain, Chains};
use crate::surface::Surface;

/// That region, with a chain for each edge, unless no edge is shared or none is left.
pub(super) fn dissolve<P: Surface>(figure: &Chains<P>) -> Option<Chains<P>> {
    // Adding 0 gives -0 the bits of 0.
    let bits = |point: P, axis: usize| (point.at(axis) + 0.0).to_bits();
    let key = |point: P| [bits(point, 0), bits(point, 1), bits(point, P::AXES - 1)];
    let rings = figure.chains.iter().filter(|chain| chain.polygon.is_some());
    let unoriented =
        |[start, end]: Edge<P>| if key(start) <= key(end) { [start, end] } else { [end, start] };
    let mut edges: Vec<Edge<P>> =
        rings.flat_map(|ring| ring.indices()).map(|index| unoriented(figure.edge(index))).collect();
    edges.sort_unstable_by_key(|&[start, end]| [key(start), key(end)]);
    let odd = edges.chunk_by(|a, b| a == b).filter(|copies| copies.len() % 2 == 1);
    let vertices: Vec<P> = odd.flat_map(|copies| copies[0]).collect();
    let len = vertices.len() as u32;
    (1..edges.len()).contains(&(vertices.len() / 2)).then(|| {
        let chains = (0..len)
            .step_by(2)
            .map(|start| Chain { start, end: start + 2, polygon: Some(0) })
            .collect();
        // Each chain is a line of two vertices, whose edges both end at the second.
        let next = (0..len).map(|index| index | 1).collect();
        let dissolved = Chains::new(vertices, next, chains, true);
        let holds_reference_point = figure.around_reference_point().len() % 2 == 1;
        dissolved.with_reference_point_in(holds_reference_point.then_some(0))
    })
}
