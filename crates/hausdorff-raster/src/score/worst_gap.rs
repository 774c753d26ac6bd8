//! Where the Hausdorff distance of a label is attained.

use hausdorff_core::Side;

/// The point of either surface that is farthest from the other. Of several, it is the truth's, and the first.
///
/// Positions count voxels from the centre of the first, x first. Those of [surfels](super::Convention::Deepmind)
/// lie halfway between centres.
#[derive(Clone, Debug, PartialEq)]
pub struct WorstGap {
    side: Side,
    dimension: usize,
    voxel: [usize; 3],
    ends: [[f64; 3]; 2],
}

impl WorstGap {
    /// `ends` are voxels, or corners if the first has a `code`. They have so many axes as `dimension`.
    pub(super) fn new(side: Side, ends: [[u32; 3]; 2], dimension: usize, code: Option<u8>) -> Self {
        // A corner's voxels are at its own position and one before. A voxel is like the last of them.
        let (bit, shift) = code.map_or((7, 0.0), |code| (code.trailing_zeros(), 0.5));
        let voxel =
            [0, 1, 2].map(|axis| (ends[0][axis] + (bit >> axis & 1)).saturating_sub(1) as usize);
        Self { side, dimension, voxel, ends: ends.map(|end| end.map(|at| f64::from(at) - shift)) }
    }

    /// The surface that it starts on: [`Side::A`] is the truth's, and [`Side::B`] the prediction's.
    pub fn side(&self) -> Side {
        self.side
    }

    /// The voxel that it starts at or touches, which has the label on that side.
    pub fn voxel(&self) -> &[usize] {
        &self.voxel[..self.dimension]
    }

    /// The position where it starts.
    pub fn from(&self) -> &[f64] {
        &self.ends[0][..self.dimension]
    }

    /// The nearest position on the other surface.
    pub fn to(&self) -> &[f64] {
        &self.ends[1][..self.dimension]
    }
}
