//! Rows of coordinates whose length the compiler knows in the plane and in space.

use hausdorff_core::Scalar;

/// `D` is the dimension, or [`ANY`] where it is known only at run time.
#[derive(Clone, Copy)]
pub(super) struct Rows<'a, T, const D: usize> {
    values: &'a [T],
    dimension: usize,
}

pub(super) const ANY: usize = 0;

impl<'a, T: Scalar, const D: usize> Rows<'a, T, D> {
    pub(super) fn new(values: &'a [T], dimension: usize) -> Self {
        debug_assert!(D == ANY || D == dimension);
        Self { values, dimension }
    }

    #[inline(always)]
    pub(super) fn dimension(self) -> usize {
        if D == ANY { self.dimension } else { D }
    }

    pub(super) fn len(self) -> usize {
        self.values.len() / self.dimension()
    }

    #[inline(always)]
    pub(super) fn get(self, index: u32) -> &'a [T] {
        &self.values[index as usize * self.dimension()..][..self.dimension()]
    }
}

/// Evaluates `$body` with `$rows` bound to the best-typed view of `$points`.
macro_rules! with_rows {
    ($points:expr, |$rows:ident| $body:expr) => {{
        use hausdorff_core::internal::Coordinates::{F32, F64};
        use $crate::tree::rows::{ANY, Rows};
        match ($points.coordinates(), $points.dimension()) {
            (F32(values), 2) => with_rows!(Rows::<_, 2>::new(values, 2), $rows, $body),
            (F64(values), 2) => with_rows!(Rows::<_, 2>::new(values, 2), $rows, $body),
            (F32(values), 3) => with_rows!(Rows::<_, 3>::new(values, 3), $rows, $body),
            (F64(values), 3) => with_rows!(Rows::<_, 3>::new(values, 3), $rows, $body),
            (F32(values), any) => with_rows!(Rows::<_, ANY>::new(values, any), $rows, $body),
            (F64(values), any) => with_rows!(Rows::<_, ANY>::new(values, any), $rows, $body),
        }
    }};
    ($view:expr, $rows:ident, $body:expr) => {{
        let $rows = $view;
        $body
    }};
}
pub(super) use with_rows;
