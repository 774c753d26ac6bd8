//! Scores every placement in full, so that the benchmarks can show what pruning saves.
//!
//! It shares the steps, rounding and order of the search. The tests have a reference that shares nothing.

use hausdorff_core::Result;
use rayon::prelude::*;

use super::edges::Edges;
use super::linear::{Linear, split};
use super::placement::{Candidate, distinct, share};
use super::problem::Problem;

pub(super) fn run(problem: &Problem) -> Result<Vec<Candidate>> {
    let (image, options) = (&problem.image, problem.options);
    let near_map =
        |edges: &Edges, tolerance| edges.near_map(tolerance, 0, edges.width, &options.progress);
    let (far_from_image, off_image) = (near_map(image, options.tolerance)?, near_map(image, 0.0)?);
    let try_linear = |linear: Linear| {
        let at_origin = problem.parameters.bounds(linear);
        let pixels = problem
            .template
            .pixels
            .iter()
            .map(|&pixel| linear.apply(pixel))
            .map(|[x, y]| [x - at_origin.low[0], y]);
        let placed = Edges {
            width: at_origin.side(0),
            height: at_origin.side(1),
            pixels: pixels.collect(),
            words: Vec::new(),
        };
        let (far_from_placed, off_placed) =
            (near_map(&placed, options.tolerance)?, near_map(&placed, 0.0)?);
        let offsets: Vec<usize> =
            placed.pixels.iter().map(|&[x, y]| y as usize * image.width + x as usize).collect();
        let try_corner = |left: usize, top: usize| {
            let corner = top * image.width + left;
            let misses =
                offsets.iter().filter(|&&offset| far_from_image[corner + offset] != 0).count()
                    as u32;
            if misses > problem.max_misses {
                return None;
            }
            let (mut all, mut near, mut exact) = (0, 0, 0);
            for y in 0..placed.height {
                for x in (0..placed.width).filter(|x| off_image[corner + y * image.width + x] == 0)
                {
                    all += 1;
                    near += u32::from(far_from_placed[y * placed.width + x] == 0);
                    exact += u32::from(off_placed[y * placed.width + x] == 0);
                }
            }
            let (at, reverse_fraction) =
                ([left as i32 - at_origin.low[0], top as i32], share(near, all));
            let candidate = Candidate {
                at,
                linear,
                bounds: at_origin.moved(at),
                misses,
                reverse_fraction,
                exact,
            };
            (reverse_fraction >= options.reverse_fraction).then_some(candidate)
        };
        let corners = |image: usize, placed: usize| 0..(image + 1).saturating_sub(placed);
        let try_row =
            |top| corners(image.width, placed.width).filter_map(move |left| try_corner(left, top));
        let tops = corners(image.height, placed.height);
        Ok(tops.into_par_iter().flat_map_iter(try_row).collect())
    };
    let found: Result<Vec<Vec<Candidate>>> = split(&problem.parameters.all(), 1)
        .map(|steps| try_linear(problem.parameters.extremes(&steps)[0]))
        .collect();
    distinct(&mut found?.concat(), options.count, &options.progress)
}
