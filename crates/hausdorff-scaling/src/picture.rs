//! A stage as a step to draw.

use hausdorff_geometry::trace::{Mark, Role, Step};

use crate::quadtree::{Block, Quadtree};
use crate::stage::Stage;

/// The bridgeheads and bridges. `locate` gives the place of a position in the frame.
pub(crate) fn picture(stage: &Stage, number: u32, locate: impl Fn([f64; 2]) -> [f64; 2]) -> Step {
    let side = (1u64 << stage.level) as f64;
    let at = |tree: &Quadtree, block: &Block, share: f64| {
        let corner: Vec<f64> = tree.corner(block.start, stage.level).collect();
        locate([0, 1].map(|axis| corner[axis] - 0.5 + share * side))
    };
    let square = |tree, block| Mark::Block(at(tree, block, 0.0), at(tree, block, 1.0));
    let b_heads = stage.targets.iter().zip(stage.b_heads()).filter(|(_, is_head)| *is_head);
    let mut marks: Vec<_> = b_heads.map(|(block, _)| (Role::To, square(stage.b, block))).collect();
    for head in &stage.heads {
        marks.push((Role::From, square(stage.a, &head.block)));
        let targets = stage.bridges[head.bridges.clone()]
            .iter()
            .map(|bridge| &stage.targets[bridge.target as usize]);
        marks.extend(targets.map(|target| {
            (Role::Link, Mark::Segment(at(stage.a, &head.block, 0.5), at(stage.b, target, 0.5)))
        }));
    }
    let caption = format!(
        "Stage {number}: blocks of side {side}. These bridges survive minB and maxd pruning."
    );
    Step {
        caption,
        figures: vec![
            ("bridgeheads of A", stage.heads.len() as f64),
            ("bridges", stage.bridges.len() as f64),
        ],
        marks,
        curves: Vec::new(),
    }
}
