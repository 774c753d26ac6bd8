//! Arithmetic on points of two or three coordinates.

use std::array;
use std::fmt::Debug;
use std::ops::{Add, Mul, Sub};

/// A point or a direction in Euclidean space of `N` dimensions.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Vector<const N: usize>(pub [f64; N]);

/// Coordinates that add and scale as a vector does. None is NaN.
pub trait Linear:
    Copy
    + Debug
    + PartialEq
    + Send
    + Sync
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<f64, Output = Self>
{
    /// How many coordinates there are.
    const AXES: usize;

    /// The vector with `coordinate(axis)` on each axis.
    fn from_fn(coordinate: impl FnMut(usize) -> f64) -> Self;

    /// The coordinate on `axis`.
    fn at(self, axis: usize) -> f64;

    /// The vector with `value` on every axis.
    #[inline(always)]
    fn splat(value: f64) -> Self {
        Self::from_fn(|_| value)
    }

    /// The unit vector along `axis`.
    #[inline(always)]
    fn along(axis: usize) -> Self {
        Self::from_fn(|other| f64::from(other == axis))
    }

    /// Combines two vectors axis by axis.
    #[inline(always)]
    fn zip(self, other: Self, combine: impl Fn(f64, f64) -> f64) -> Self {
        Self::from_fn(|axis| combine(self.at(axis), other.at(axis)))
    }

    /// The lesser coordinate on each axis. With no NaN to allow for, a plain comparison does, and is one instruction.
    #[inline(always)]
    fn min(self, other: Self) -> Self {
        self.zip(other, |a, b| if a < b { a } else { b })
    }

    /// The greater coordinate on each axis.
    #[inline(always)]
    fn max(self, other: Self) -> Self {
        self.zip(other, |a, b| if a > b { a } else { b })
    }

    /// The dot product, summed in the order of the axes.
    #[inline(always)]
    fn dot(self, other: Self) -> f64 {
        (1..Self::AXES)
            .fold(self.at(0) * other.at(0), |sum, axis| sum + self.at(axis) * other.at(axis))
    }

    /// The square of the Euclidean norm.
    #[inline(always)]
    fn norm_sq(self) -> f64 {
        self.dot(self)
    }

    /// The Euclidean norm.
    #[inline(always)]
    fn norm(self) -> f64 {
        self.norm_sq().sqrt()
    }

    /// The unit vector this way, or zero.
    #[inline(always)]
    fn unit(self) -> Self {
        let norm = self.norm();
        if norm > 0.0 { self * norm.recip() } else { self }
    }

    /// The greatest coordinate.
    #[inline(always)]
    fn largest(self) -> f64 {
        (1..Self::AXES).fold(self.at(0), |largest, axis| largest.max(self.at(axis)))
    }

    /// The greatest absolute value of a coordinate.
    #[inline(always)]
    fn magnitude(self) -> f64 {
        self.max(self * -1.0).largest()
    }
}

impl<const N: usize> Linear for Vector<N> {
    const AXES: usize = N;

    #[inline(always)]
    fn from_fn(coordinate: impl FnMut(usize) -> f64) -> Self {
        Self(array::from_fn(coordinate))
    }

    #[inline(always)]
    fn at(self, axis: usize) -> f64 {
        self.0[axis]
    }
}

impl<const N: usize> Add for Vector<N> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        self.zip(other, |a, b| a + b)
    }
}

impl<const N: usize> Sub for Vector<N> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self.zip(other, |a, b| a - b)
    }
}

impl<const N: usize> Mul<f64> for Vector<N> {
    type Output = Self;

    #[inline(always)]
    fn mul(self, factor: f64) -> Self {
        Self::from_fn(|axis| self.0[axis] * factor)
    }
}

impl Vector<2> {
    /// Positive if `other` points to the left of this.
    #[inline(always)]
    pub fn cross(self, other: Self) -> f64 {
        self.0[0] * other.0[1] - self.0[1] * other.0[0]
    }
}

impl Vector<3> {
    /// The cross product.
    #[inline(always)]
    pub fn cross(self, other: Self) -> Self {
        let ([a, b, c], [x, y, z]) = (self.0, other.0);
        Self([b * z - c * y, c * x - a * z, a * y - b * x])
    }
}
