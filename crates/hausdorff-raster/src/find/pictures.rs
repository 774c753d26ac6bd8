//! Finds a template in an image, both grey, whatever the light on each.
//!
//! The template's thresholds come from its gradients. The image's are those times the *gain*: how much stronger
//! its gradients are where the template lies. Those of the whole image cannot tell that, since a faint part of a
//! crisp picture looks just like a crisp part that was dimmed.
//!
//! So a *probe* first looks for the template at each of a few gains. It need only find the place, which it can do at
//! a gain that is well off. The gradients there say whether it is the right place, and what the gain is.

use std::cell::LazyCell;
use std::f32::consts::SQRT_2;

use hausdorff_core::Result;

use super::alignment::align;
use super::gain::Gain;
use super::miss_map::MissMap;
use super::options::Options;
use super::placement::{Candidate, Placement};
use super::problem::Problem;
use super::search;
use crate::Mask;
use crate::canny::{Gradients, STRONG_RANGE};

/// The gains that are probed, in turn. One of them is within √2 of any from 0.18 to 5.6.
const GAINS: [f32; 5] = [1.0, 0.5, 2.0, 0.25, 4.0];

/// A probe's least fraction, without and with scale or skew. The first can find a template that is nearly a
/// third hidden. With the second, a probe takes about a tenth of the time of a search that goes down to a half.
const PROBE_FRACTIONS: [f64; 2] = [0.6, 0.75];

/// Thresholds that are too low by √2 can double the image's edges, so this is half of a fair match's.
const PROBE_REVERSE_FRACTION: f64 = 0.35;

/// A place whose gradients correlate less than this says nothing of the gain. Hiding half of them leaves 0.7.
const LEAST_CORRELATION: f32 = 0.6;

/// Above this, no more gains are probed. Crops of photographs, dimmed or scaled, measure 0.97 or more as a rule.
const SURE_CORRELATION: f32 = 0.95;

/// Gains up to this factor from 1 count as 1, so that noise does not move the thresholds of pictures in one light.
const SAME_LIGHT: f32 = 1.25;

/// The placements, and the edges of the template and the image that they refer to.
pub(super) fn find(
    options: &Options,
    template: &Gradients,
    image: &Gradients,
) -> Result<(Vec<Placement>, [Mask; 2])> {
    let edges = choose_edges(options, [template, image])?;
    let problem = Problem::new(options, &edges[0], &edges[1])?;
    let found = search_and_align(&problem)?;
    Ok((found.iter().map(|candidate| candidate.placement(&problem)).collect(), edges))
}

fn search_and_align(problem: &Problem) -> Result<Vec<Candidate>> {
    let map = MissMap::new(problem)?;
    let mut found = search::best(problem, &map)?;
    align(problem, &map, &mut found)?;
    Ok(found)
}

/// The edges of both pictures at the gain that the best probe measures, or at a gain of 1 if none finds the template.
fn choose_edges(
    options: &Options,
    pictures @ [template, image]: [&Gradients; 2],
) -> Result<[Mask; 2]> {
    let own = template.thresholds();
    let edges_at = |gain: f32| {
        // Where the image's would sink into the noise, both pairs rise. That can leave the template with no edges.
        let rise = (STRONG_RANGE[0] as f32 / (gain * own[1])).max(1.0);
        let edges = template.edges(own.map(|threshold| rise * threshold));
        (edges.count() > 0)
            .then(|| [edges, image.edges(own.map(|threshold| rise * gain * threshold))])
    };
    let is_wide = options.scale.start() < options.scale.end() || options.skew > 0.0;
    let probe = Options {
        fraction: PROBE_FRACTIONS[usize::from(is_wide)],
        reverse_fraction: PROBE_REVERSE_FRACTION,
        tolerance: 1.0,
        count: 1,
        progress: options.progress.uncounted(),
        ..options.clone()
    };
    let same_light = [template.edges(own), image.edges(own)];
    let least_gain = LazyCell::new(|| image.thresholds()[1] / own[1] / SQRT_2);
    let mut best = Gain { ratio: 1.0, correlation: LEAST_CORRELATION };
    for gain in GAINS {
        // Well below the image's own thresholds, its edges are so dense that a wide search prunes next to nothing.
        if is_wide && gain < 1.0 && gain < *least_gain {
            continue;
        }
        let edges = if gain == 1.0 { Some(same_light.clone()) } else { edges_at(gain) };
        let Some([a, b]) = edges else { continue };
        let problem = Problem::new(&probe, &a, &b)?;
        let Some(&found) = search_and_align(&problem)?.first() else { continue };
        let measured = Gain::measure(pictures, &problem.template.pixels, &found);
        if measured.correlation > best.correlation {
            best = measured;
        }
        if best.correlation > SURE_CORRELATION {
            break;
        }
    }
    let is_same_light = best.ratio.max(best.ratio.recip()) <= SAME_LIGHT;
    Ok((!is_same_light).then(|| edges_at(best.ratio)).flatten().unwrap_or(same_light))
}
