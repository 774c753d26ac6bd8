//! The four papers whose algorithms the page plays.

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Paper {
    Atallah,
    /// The default, since it takes any shapes as they are.
    #[default]
    Hangouet,
    Belogay,
    Chubet,
}

hausdorff_core::named_options!(Paper, "paper", {
    Atallah: "atallah",
    Hangouet: "hangouet",
    Belogay: "belogay",
    Chubet: "chubet",
});

impl Paper {
    /// What the page says before the first step.
    pub(crate) fn introduction(self) -> &'static str {
        match self {
            Self::Atallah => {
                "Between convex polygons the farthest point is a vertex. As a vertex goes round one polygon, its nearest point is found by scanning on along the other."
            }
            Self::Hangouet => {
                "Stage 1 measures the vertices. Stage 2 clears the segments that cannot hold anything farther, and stage 3 looks for a peak along those that remain."
            }
            Self::Belogay => {
                "The lines and rings are drawn on a grid. Bridges join blocks of one shape to blocks of the other, and each stage halves the blocks and prunes the bridges."
            }
            Self::Chubet => {
                "Points are taken along the lines and rings, and covered with balls. The widest balls split until the bounds on the distance are close enough."
            }
        }
    }

    /// What it says after the last, beside the result.
    pub(crate) fn conclusion(self) -> &'static str {
        match self {
            Self::Atallah | Self::Hangouet => "The larger direction is the Hausdorff distance.",
            Self::Belogay => {
                "The larger direction is the Hausdorff distance between the cells. It is within a cell's diagonal of that between the lines and rings, without any inside."
            }
            Self::Chubet => {
                "The larger direction is a lower bound on the Hausdorff distance between the points that were taken, which is at most a tenth more. They leave out any inside."
            }
        }
    }
}
