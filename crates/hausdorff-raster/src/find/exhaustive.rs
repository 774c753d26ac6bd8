//! Scores every placement from the definitions. It is the reference for the pruned search.

use rayon::prelude::*;

use super::Problem;
use super::edges::Edges;
use super::linear::{Linear, split};
use super::placement::{Candidate, distinct, share};

pub(super) fn run(problem: &Problem) -> Vec<Candidate> {
    let (image, finder) = (&problem.image, problem.finder);
    let (far_from_image, off_image) =
        (image.near_map(finder.tolerance, 0, image.width), image.near_map(0.0, 0, image.width));
    let try_linear = |linear: Linear| {
        let frame = problem.linears.area(linear);
        let pixels = problem
            .template
            .pixels
            .iter()
            .map(|&pixel| linear.apply(pixel))
            .map(|[x, y]| [x - frame.low[0], y]);
        let placed = Edges {
            width: frame.side(0),
            height: frame.side(1),
            pixels: pixels.collect(),
            words: Vec::new(),
        };
        let (far_from_placed, off_placed) = (
            placed.near_map(finder.tolerance, 0, placed.width),
            placed.near_map(0.0, 0, placed.width),
        );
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
                ([left as i32 - frame.low[0], top as i32], share(near, all));
            let candidate =
                Candidate { at, linear, area: frame.moved(at), misses, reverse_fraction, exact };
            (reverse_fraction >= finder.reverse_fraction).then_some(candidate)
        };
        let corners = |image: usize, placed: usize| 0..(image + 1).saturating_sub(placed);
        let try_row =
            |top| corners(image.width, placed.width).filter_map(move |left| try_corner(left, top));
        corners(image.height, placed.height)
            .into_par_iter()
            .flat_map_iter(try_row)
            .collect::<Vec<_>>()
    };
    let linears = split(&problem.linears.all(), 1)
        .into_par_iter()
        .map(|steps| problem.linears.corners(&steps)[0]);
    distinct(linears.flat_map_iter(try_linear).collect(), finder.count)
}
