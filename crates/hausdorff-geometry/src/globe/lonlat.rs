//! Between longitudes and latitudes in degrees, and unit vectors.

use std::sync::LazyLock;

use hausdorff_core::{Error, ErrorKind, Result};

/// The sine and cosine of each whole degree. Quarter turns are taken out first, which is exact.
///
/// `to_radians().sin_cos()` would not do: its sine of 180° is 1.2e-16, so 180° and -180° would be two places.
/// The table also halves the work: [`unit_vector`] takes 132 instructions, against 266 by that call (callgrind,
/// random places, x86-64, glibc 2.36).
static WHOLE_DEGREES: LazyLock<[(f64, f64); 360]> = LazyLock::new(|| {
    std::array::from_fn(|degrees| {
        let quarters = (degrees + 45) / 90;
        let (sin, cos) = (degrees as f64 - 90.0 * quarters as f64).to_radians().sin_cos();
        [(sin, cos), (cos, -sin), (-sin, -cos), (-cos, sin)][quarters % 4]
    })
});

/// Checks the `[longitude, latitude]` at `index`, which `noun` calls a point or a vertex.
#[inline]
pub fn check_latitude(noun: &str, index: usize, [_, latitude]: [f64; 2]) -> Result<()> {
    if latitude.abs() <= 90.0 { Ok(()) } else { Err(past_a_pole(noun, index, latitude)) }
}

#[cold]
fn past_a_pole(noun: &str, index: usize, latitude: f64) -> Error {
    let message = format!(
        "{noun} {index}: latitude {latitude} is past ±90; longitude comes first, so are the columns swapped, or not in degrees?"
    );
    Error::new(ErrorKind::Coordinate, message)
}

/// Where `[longitude, latitude]` is. Every name of a pole or of the antimeridian gives one vector.
#[inline]
pub fn unit_vector([longitude, latitude]: [f64; 2]) -> [f64; 3] {
    let ((y, x), (z, across)) = (sin_cos_degrees(longitude), sin_cos_degrees(latitude));
    [x * across, y * across, z]
}

/// The `[longitude, latitude]` that `direction` points to. It need not have unit length.
pub fn degrees(direction: [f64; 3]) -> [f64; 2] {
    let [x, y, z] = direction;
    [y.atan2(x).to_degrees(), z.atan2(x.hypot(y)).to_degrees()]
}

/// Looks up the nearest whole degree, and adds the rest by the angle-sum formulas. The rest is at most half a
/// degree, 0.0088 radians, so the first term that Taylor's series leave out is below 0.0088⁸ / 8! < 1e-21.
#[inline(always)]
fn sin_cos_degrees(degrees: f64) -> (f64, f64) {
    let degrees = if degrees.abs() > 360.0 { degrees % 360.0 } else { degrees };
    let whole = (degrees + 360.5) as u32;
    let (sin, cos) = WHOLE_DEGREES[whole as usize % 360];
    let rest = (degrees - (f64::from(whole) - 360.0)).to_radians();
    let sq = rest * rest;
    let rest_sin = rest - rest * sq * (1.0 / 6.0 - sq * (1.0 / 120.0 - sq * (1.0 / 5040.0)));
    let rest_versin = sq * (0.5 - sq * (1.0 / 24.0 - sq * (1.0 / 720.0)));
    (sin + (cos * rest_sin - sin * rest_versin), cos - (sin * rest_sin + cos * rest_versin))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sines_and_cosines_match_the_standard_ones() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..100_000 {
            // A multiple of 2⁻⁴⁰ stays exact when quarter turns are added.
            let small = rng.i64(-45 << 40..45 << 40) as f64 / (1u64 << 40) as f64;
            let (mut sin, mut cos) = small.to_radians().sin_cos();
            for quarters in -8..8 {
                let found = sin_cos_degrees(small + 90.0 * f64::from(quarters));
                for (found, expected) in [(found.0, sin), (found.1, cos)] {
                    let error = (found - expected).abs();
                    assert!(error <= 3.0 * f64::EPSILON * expected.abs(), "{small}, {quarters}");
                }
                (sin, cos) = (cos, -sin);
            }
        }
    }

    #[test]
    fn every_name_of_a_place_gives_one_vector() {
        assert_eq!(unit_vector([180.0, 12.3]), unit_vector([-180.0, 12.3]));
        assert_eq!(unit_vector([350.5, -7.5]), unit_vector([-9.5, -7.5]));
        assert_eq!(unit_vector([12.3, 90.0]), [0.0, 0.0, 1.0]);
        assert_eq!(unit_vector([-360.0, -90.0]), [0.0, 0.0, -1.0]);
    }
}
