//! Moves a placement to where the template's edges coincide with the image's, if there is such a place nearby.
//!
//! The blur cannot see past a template's border, so even an exact crop has a few edges there that the image
//! lacks. Its neighbors within the tolerance match the rest as well as it does, and may match those few better.

use hausdorff_core::Result;

use super::linear::Linear;
use super::miss_map::MissMap;
use super::placement::{Candidate, share};
use super::problem::Problem;
use super::reverse::PlacedTemplate;

/// Edges coincide if more than this share of the template's land exactly on the image's. A pixel to one
/// side, only those that run along the shift do.
const COINCIDING_SHARE: f64 = 0.5;

/// A placement can slide along straight edges by more than the tolerance, so this much further is tried too.
const SLIDE_PX: i32 = 4;

const UNDISTORTED: Linear = Linear { scale_x: 1.0, scale_y: 1.0, skew: 0.0 };

/// Replaces each of `found` by the undistorted placement near it that hits most edges exactly, if that hits more
/// than it does, coincides, and has both fractions.
pub(super) fn align(problem: &Problem, map: &MissMap, found: &mut [Candidate]) -> Result<()> {
    let Problem { options, template, image, parameters, max_misses } = problem;
    if found.is_empty() || !options.scale.contains(&1.0) {
        return Ok(());
    }
    let (placed, at_origin) =
        (PlacedTemplate::new(problem, UNDISTORTED)?, parameters.bounds(UNDISTORTED));
    let room =
        [image.width as i32 - template.width as i32, image.height as i32 - template.height as i32];
    let reach = options.tolerance as i32 + SLIDE_PX;
    for best in found {
        options.progress.check()?;
        let [columns, rows] = [0, 1].map(|axis| {
            let centred =
                (best.bounds.low[axis] + best.bounds.high[axis] - at_origin.high[axis]) / 2;
            (centred - reach).max(0)..=(centred + reach).min(room[axis])
        });
        for at in rows.flat_map(|y| columns.clone().map(move |x| [x, y])) {
            let (reverse_fraction, exact) = placed.reverse_score(image, at);
            if exact <= best.exact
                || share(exact, template.pixels.len() as u32) <= COINCIDING_SHARE
                || reverse_fraction < options.reverse_fraction
            {
                continue;
            }
            let misses = template.pixels.iter().filter(|[u, v]| map.misses([at[0] + u, at[1] + v]));
            let (misses, bounds) = (misses.count() as u32, at_origin.moved(at));
            if misses <= *max_misses {
                *best =
                    Candidate { at, linear: UNDISTORTED, bounds, misses, reverse_fraction, exact };
            }
        }
    }
    Ok(())
}
