//! A point of the unit sphere.

use std::ops::{Add, Mul, Sub};

use crate::vector::{Linear, Vector};

/// The mean radius of the WGS 84 ellipsoid, in metres.
pub const EARTH_RADIUS: f64 = 6_371_008.8;

/// How far rounding may put the norm of a unit vector from 1.
pub const OFF_SPHERE: f64 = 4.0 * f64::EPSILON;

/// The squared chord of 90°.
pub(super) const QUARTER_TURN_SQ: f64 = 2.0;

/// The angle between two unit vectors, accurate whether they are near or opposite.
#[inline]
pub fn central_angle(a: [f64; 3], b: [f64; 3]) -> f64 {
    let (a, b) = (Vector(a), Vector(b));
    2.0 * (a - b).norm().atan2((a + b).norm())
}

/// A point of the unit sphere, or a vector computed from such points.
///
/// It has the arithmetic of a [`Vector<3>`], but distances from it are measured along the sphere.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spherical(pub [f64; 3]);

impl Spherical {
    /// A point that data is unlikely to touch: in the open South Pacific, opposite most of the land, and on
    /// no round meridian or parallel.
    pub const REMOTE: Self =
        Self([-0.686_403_172_519_4, -0.441_870_935_266_1, -0.577_581_822_403_9]);

    /// The cross product.
    #[inline(always)]
    pub fn cross(self, other: Self) -> Self {
        Self(Vector(self.0).cross(Vector(other.0)).0)
    }

    /// A normal of the great circle through this point and `other`.
    ///
    /// It equals their cross product, but the difference keeps the digits of points that are near each other,
    /// and the sum those of points that are nearly opposite.
    #[inline(always)]
    pub fn normal_with(self, other: Self) -> Self {
        let chord = other - self;
        self.cross(if chord.norm_sq() <= QUARTER_TURN_SQ { chord } else { other + self })
    }
}

impl Linear for Spherical {
    const AXES: usize = 3;

    #[inline(always)]
    fn from_fn(coordinate: impl FnMut(usize) -> f64) -> Self {
        Self(Vector::from_fn(coordinate).0)
    }

    #[inline(always)]
    fn at(self, axis: usize) -> f64 {
        self.0[axis]
    }
}

impl Add for Spherical {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self((Vector(self.0) + Vector(other.0)).0)
    }
}

impl Sub for Spherical {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self((Vector(self.0) - Vector(other.0)).0)
    }
}

impl Mul<f64> for Spherical {
    type Output = Self;

    #[inline(always)]
    fn mul(self, factor: f64) -> Self {
        Self((Vector(self.0) * factor).0)
    }
}
