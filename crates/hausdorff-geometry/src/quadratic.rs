//! The roots of a quadratic.

/// The real roots of `a·t² + 2·half_b·t + c`. One that does not exist is not finite.
#[inline]
pub fn quadratic_roots(a: f64, half_b: f64, c: f64) -> [f64; 2] {
    // Adding terms of one sign avoids cancellation, and the second form survives `a` = 0.
    let sum = -(half_b + (half_b * half_b - a * c).sqrt().copysign(half_b));
    [sum / a, c / sum]
}
