//! The size of a stage.

/// What one stage held after pruning.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StageCounts {
    pub(crate) a_blocks: usize,
    pub(crate) b_blocks: usize,
    pub(crate) a_heads: usize,
    pub(crate) b_heads: usize,
    pub(crate) bridges: usize,
}

impl StageCounts {
    /// The occupied blocks of A at this resolution.
    pub fn a_blocks(&self) -> usize {
        self.a_blocks
    }

    /// The occupied blocks of B at this resolution.
    pub fn b_blocks(&self) -> usize {
        self.b_blocks
    }

    /// The blocks of A that are bridgeheads.
    pub fn a_heads(&self) -> usize {
        self.a_heads
    }

    /// The blocks of B that are bridgeheads.
    pub fn b_heads(&self) -> usize {
        self.b_heads
    }

    /// The pairs of blocks that may still give the distance.
    pub fn bridges(&self) -> usize {
        self.bridges
    }
}
