//! The coordinates of a table whose header names them.

use hausdorff_core::Metric;

use super::unnamed::{is_identifier, numeric, warn_of_guess};
use crate::error::Parsed;
use crate::names::find;
use crate::notes::Notes;
use crate::options::Options;
use crate::table::heading::{Convention, Heading, is_height, is_plain_height};
use crate::table::layout::Layout;
use crate::table::pair::Pair;
use crate::text::is_missing;

/// The pairs that the header names. One that is not plain must not hold words.
pub(super) fn pairs(layout: &Layout) -> Vec<Pair> {
    let may_be_numeric = |&column: &usize| {
        layout.cells(column).any(|cell| cell.contains(|c: char| c.is_ascii_digit()))
            || layout.cells(column).all(is_missing)
    };
    let mut pairs = Pair::all_in(layout.names());
    pairs.retain(|pair| pair.is_plain || pair.columns.iter().all(may_be_numeric));
    pairs
}

/// The pair that is most plainly the point, with its third axis. There is none among equals such as
/// x1, y1, x2, y2, which may be one point together.
pub(super) fn choose(
    layout: &Layout,
    mut pairs: Vec<Pair>,
    options: &Options,
    notes: &mut Notes,
) -> Parsed<Option<Vec<usize>>> {
    let is_on_globe = options.metric == Some(Metric::LonLat);
    let merit = |pair: &Pair| match pair.is_plain {
        true => (true, true, true),
        false => (false, is_on_globe && pair.is_in_degrees(), pair.heading.is_only_position()),
    };
    let (most, has_rival) = (pairs.iter().map(merit).max(), pairs.len() > 1);
    pairs.retain(|pair| Some(merit(pair)) == most);
    match &pairs[..] {
        [best] => complete(layout, best, has_rival, options.z, notes).map(Some),
        _ if pairs.iter().any(|pair| pair.is_plain || pair.is_in_degrees()) => {
            Err(layout.ambiguous(&Vec::from_iter(pairs.iter().flat_map(|pair| pair.columns))))
        }
        _ => Ok(None),
    }
}

fn complete(
    layout: &Layout,
    pair: &Pair,
    has_rival: bool,
    needs_z: bool,
    notes: &mut Notes,
) -> Parsed<Vec<usize>> {
    let mut columns = [&pair.columns[..], &pair.third(layout.names())].concat();
    if columns.len() > 3 {
        return Err(layout.ambiguous(&columns));
    }
    let name = |column: usize| layout.name(column).unwrap_or_default();
    let mut others = numeric(layout);
    others.retain(|column| !columns.contains(column));
    // Beside a width, a height is that of a box.
    let is_box = ["w", "width"].iter().any(|width| find(layout.names(), width).is_some());
    let is_box_side = |name| is_box && find(&["h", "height"], name).is_some();
    let is_third = |&column: &usize| {
        columns.len() == 2 && is_height(name(column)) && !is_box_side(name(column))
    };
    let mut heights: Vec<usize> = others.iter().copied().filter(is_third).collect();
    let mut is_height_in_doubt = false;
    if needs_z && !heights.is_empty() {
        let plain =
            Vec::from_iter(heights.iter().copied().filter(|&own| is_plain_height(name(own))));
        let ((&[height], _) | ([], &[height])) = (&plain[..], &heights[..]) else {
            return Err(layout.ambiguous(&[columns, heights].concat()));
        };
        is_height_in_doubt = plain.len() != heights.len();
        columns.push(height);
        others.retain(|&column| column != height);
        heights.clear();
    }
    let may_lack_third = columns.len() == 2 && !pair.is_plain && !pair.is_in_degrees();
    // North, East, Up and nothing else is a point in space.
    if may_lack_third && others.len() == 1 && heights == others {
        columns.extend(heights);
        warn_of_guess(layout, &columns, notes);
        return Ok(columns);
    }
    others.retain(|&column| !is_identifier(name(column)));
    let has_minutes =
        pair.is_in_degrees() && others.iter().any(|&column| names_degrees(name(column)));
    let is_rest_in_doubt = match others.len() {
        0 => false,
        1 if may_lack_third => heights.is_empty(),
        _ => pair.is_doubtful,
    };
    if has_rival || has_minutes || is_rest_in_doubt || is_height_in_doubt {
        warn_of_guess(layout, &columns, notes);
    }
    if !heights.is_empty() {
        let (verb, pronoun, flag) =
            if heights.len() == 1 { ("is", "it", ", or pass --z") } else { ("are", "one", "") };
        let heights = layout.describe(&heights);
        notes.warn(format!(
            "{heights} {verb} ignored; name {pronoun} in --columns to measure in 3-D{flag}"
        ));
    }
    Ok(columns)
}

fn names_degrees(name: &str) -> bool {
    let heading =
        Heading::of(name).filter(|heading| !heading.is_fused && heading.may_be_position());
    heading.is_some_and(|heading| heading.convention == Convention::Degrees)
}
