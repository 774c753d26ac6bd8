//! Moves a placement to where the template's edges coincide with the image's, if there is such a place nearby.
//!
//! The blur cannot see past a template's border, so even an exact crop has a few edges there that the image
//! lacks. Its neighbors within the tolerance match the rest as well as it does, and may match those few better.

use std::cmp::Reverse;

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

/// Moves each of `found` for as long as an undistorted placement near it hits more edges exactly, coincides, has
/// both fractions, and is not the object of another.
pub(super) fn align(problem: &Problem, map: &MissMap, found: &mut [Candidate]) -> Result<()> {
    if found.is_empty() || !problem.options.scale.contains(&1.0) {
        return Ok(());
    }
    let placed = PlacedTemplate::new(problem, UNDISTORTED)?;
    for rank in 0..found.len() {
        loop {
            problem.options.progress.check()?;
            let is_free = |near: &Candidate| {
                let mut others = found[..rank].iter().chain(&found[rank + 1..]);
                !others.any(|other| other.bounds.mostly_overlaps(near.bounds))
            };
            let better = better_nearby(problem, map, &placed, found[rank]).filter(is_free);
            let Some(best) = better.min_by_key(|near| Reverse(near.exact)) else { break };
            found[rank] = best;
        }
    }
    Ok(())
}

fn better_nearby(
    problem: &Problem,
    map: &MissMap,
    placed: &PlacedTemplate,
    own: Candidate,
) -> impl Iterator<Item = Candidate> {
    let Problem { options, template, image, parameters, max_misses } = problem;
    let at_origin = parameters.bounds(UNDISTORTED);
    let room =
        [image.width as i32 - template.width as i32, image.height as i32 - template.height as i32];
    let reach = options.tolerance as i32 + SLIDE_PX;
    let [columns, rows] = [0, 1].map(|axis| {
        let centred = (own.bounds.low[axis] + own.bounds.high[axis] - at_origin.high[axis]) / 2;
        (centred - reach).max(0)..=(centred + reach).min(room[axis])
    });
    rows.flat_map(move |y| columns.clone().map(move |x| [x, y])).filter_map(move |at| {
        let (reverse_fraction, exact) = placed.reverse_score(image, at);
        if exact <= own.exact
            || share(exact, template.pixels.len() as u32) <= COINCIDING_SHARE
            || reverse_fraction < options.reverse_fraction
        {
            return None;
        }
        let misses = template.pixels.iter().filter(|[u, v]| map.misses([at[0] + u, at[1] + v]));
        let (misses, bounds) = (misses.count() as u32, at_origin.moved(at));
        (misses <= *max_misses).then_some(Candidate {
            at,
            linear: UNDISTORTED,
            bounds,
            misses,
            reverse_fraction,
            exact,
        })
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Finder, Mask};

    /// Where placements of a line of 60 pixels end up from these `columns`, in an image that has it at column 40.
    fn aligned<const N: usize>(columns: [i32; N]) -> [i32; N] {
        let template = Mask::from_numbers(&[60, 1], 0..60).unwrap();
        let (image, options) = (Mask::from_numbers(&[140, 1], 40..100).unwrap(), Finder::new().0);
        let problem = Problem::new(&options, &template, &image).unwrap();
        let mut found = columns.map(|x| Candidate {
            at: [x, 0],
            linear: UNDISTORTED,
            bounds: problem.parameters.bounds(UNDISTORTED).moved([x, 0]),
            misses: x.abs_diff(40) - 1,
            reverse_fraction: 1.0,
            exact: 60 - x.abs_diff(40),
        });
        align(&problem, &MissMap::new(&problem).unwrap(), &mut found).unwrap();
        found.map(|candidate| candidate.at[0])
    }

    #[test]
    fn a_placement_slides_all_the_way_along_an_edge() {
        assert_eq!(aligned([23]), [40]);
    }

    #[test]
    fn two_placements_do_not_become_one_object() {
        assert_eq!(aligned([23, 63]), [33, 63]);
    }
}
