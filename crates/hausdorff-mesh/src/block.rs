//! Eight neighboring [triangles](crate::triangle), and the distances to all of them at once.
//!
//! There is no fused multiply-add, so every instruction set gives the same bits.

use std::array;

use fearless_simd::f64x8;
use fearless_simd::prelude::*;
use hausdorff_geometry::{Linear, ROUNDING};

use crate::triangle::{Point, Triangle};

/// The triangles in a block, and the children of a node.
pub(crate) const WIDTH: usize = 8;

/// A distance within this fraction of a triangle's base may be rounding alone, and counts as 0.
pub(crate) const TOUCHING: f64 = 2.0 * ROUNDING;

/// One number of each triangle or child.
pub(crate) type Lanes = [f64; WIDTH];

/// The fields of [`Triangle`], side by side.
#[derive(Clone, Debug, Default)]
#[repr(align(64))]
pub(crate) struct Block {
    origin: [Lanes; 3],
    axes: [[Lanes; 3]; 3],
    length: Lanes,
    apex: [Lanes; 2],
    inverse_sq: [Lanes; 2],
}

impl Block {
    /// The last of the `triangles` fills any lanes that are left.
    pub(crate) fn new(triangles: &[[Point; 3]]) -> Self {
        let mut block = Self::default();
        for lane in 0..WIDTH {
            let triangle = Triangle::new(&triangles[lane.min(triangles.len() - 1)]);
            let set = |field: &mut [Lanes], values: &[f64]| {
                field.iter_mut().zip(values).for_each(|(lanes, &value)| lanes[lane] = value);
            };
            set(&mut block.origin, &triangle.origin.0);
            block.axes.iter_mut().zip(triangle.axes).for_each(|(field, axis)| set(field, &axis.0));
            set(&mut block.apex, &triangle.apex);
            set(&mut block.inverse_sq, &triangle.inverse_sq);
            block.length[lane] = triangle.length;
        }
        block
    }

    #[inline]
    pub(crate) fn triangle(&self, lane: usize) -> Triangle {
        let point = |field: &[Lanes; 3]| Point::from_fn(|axis| field[axis][lane]);
        Triangle {
            origin: point(&self.origin),
            axes: array::from_fn(|axis| point(&self.axes[axis])),
            length: self.length[lane],
            apex: array::from_fn(|at| self.apex[at][lane]),
            inverse_sq: array::from_fn(|at| self.inverse_sq[at][lane]),
        }
    }

    pub(crate) fn longest_side(&self) -> f64 {
        self.length.into_iter().fold(0.0, f64::max)
    }

    /// The vector to `point` from the nearest point of each triangle, along that triangle's axes.
    #[inline(always)]
    pub(crate) fn offsets_of<S: Simd>(&self, simd: S, point: Point) -> [f64x8<S>; 3] {
        let (zero, length) = (f64x8::splat(simd, 0.0), load(simd, &self.length));
        let from_origin = [
            point.at(0) - load(simd, &self.origin[0]),
            point.at(1) - load(simd, &self.origin[1]),
            point.at(2) - load(simd, &self.origin[2]),
        ];
        let x = dot(from_origin, &self.axes[0]);
        let y = dot(from_origin, &self.axes[1]);
        let z = dot(from_origin, &self.axes[2]);
        let (run, rise) = (load(simd, &self.apex[0]), load(simd, &self.apex[1]));
        // Both base angles are acute, so above the base the nearest side is the one on this side of the apex. The
        // half beyond the apex is mirrored.
        let is_first = x.simd_lt(run);
        let (x, run) = (is_first.select(x, length - x), is_first.select(run, length - run));
        let inverse_sq =
            is_first.select(load(simd, &self.inverse_sq[0]), load(simd, &self.inverse_sq[1]));
        let share = ((x * run + y * rise) * inverse_sq).max(zero).min(1.0);
        // The comparisons are strict, so that a triangle without area encloses nothing.
        let (is_above_base, is_under_side) = (zero.simd_lt(y), (y * run).simd_lt(rise * x));
        let along = is_above_base.select(is_under_side.select(zero, x - share * run), x.min(zero));
        let across = is_above_base.select(is_under_side.select(zero, y - share * rise), y);
        [is_first.select(along, -along), across, z]
    }

    #[inline(always)]
    pub(crate) fn distances_sq_to<S: Simd>(&self, simd: S, point: Point) -> f64x8<S> {
        let [x, y, z] = self.offsets_of(simd, point);
        let (distances_sq, touching) = (x * x + y * y + z * z, load(simd, &self.length) * TOUCHING);
        (touching * touching).simd_lt(distances_sq).select(distances_sq, f64x8::splat(simd, 0.0))
    }
}

#[inline(always)]
pub(crate) fn load<S: Simd>(simd: S, lanes: &Lanes) -> f64x8<S> {
    f64x8::load_array_ref(simd, lanes)
}

/// The least of `values`, after the first lane that has it.
#[inline(always)]
pub(crate) fn least<S: Simd>(values: f64x8<S>) -> (usize, f64) {
    let least = values.reduce_min();
    (values.simd_eq(least).to_bitmask().trailing_zeros() as usize, least)
}

#[inline(always)]
fn dot<S: Simd>([x, y, z]: [f64x8<S>; 3], axis: &[Lanes; 3]) -> f64x8<S> {
    x * load(x.simd, &axis[0]) + y * load(x.simd, &axis[1]) + z * load(x.simd, &axis[2])
}
