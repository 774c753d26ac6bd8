//! An input that keeps its index between measurements.

use hausdorff_core::Points;

use crate::operand::Operand;

/// An input with its index built, for comparing many times on either side. It is `Send + Sync`.
///
/// It keeps the [`Shape`](crate::Shape) that it was prepared with. It serves any ℓp metric, or else only
/// [`Metric::LonLat`](crate::Metric::LonLat) if it was prepared with that.
///
/// A mask is indexed for masks on its own grid. Any other index that a measurement needs is built on
/// first use, and kept.
#[derive(Debug)]
pub struct Prepared(pub(crate) Operand<'static>);

impl Prepared {
    /// Its points, the centres of its cells, or its vertices.
    #[doc(hidden)]
    pub fn points(&self) -> &Points<'static> {
        self.0.points().given().points()
    }
}
