//! A checked input.

use hausdorff_points::PointSet;

/// An input with its index built, for comparing many times.
#[derive(Debug)]
pub struct Prepared(pub(crate) PointSet<'static>);
