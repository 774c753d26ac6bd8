//! Which of a table's coordinates are the longitude and the latitude, and where their signs are.

use crate::names::{is_in, words};
use crate::notes::Notes;
use crate::table::angle::{self, Hemisphere};
use crate::table::heading::{Convention, Heading};
use crate::table::layout::Layout;
use crate::text::is_missing;

/// A column of hemispheres comes after its numbers, or else before them.
const SIDES: [isize; 2] = [1, -1];

/// The longitude and the latitude among `columns`, if there is one of each.
pub(super) fn find(layout: &Layout, columns: &[usize], is_on_globe: bool) -> Option<[usize; 2]> {
    let one_of_each = |axis_of: &dyn Fn(usize) -> Option<usize>| {
        let axes: Vec<_> =
            columns.iter().filter_map(|&column| Some((column, axis_of(column)?))).collect();
        match axes[..] {
            [(longitude, 0), (latitude, 1)] | [(latitude, 1), (longitude, 0)] => {
                Some([longitude, latitude])
            }
            // On the globe, a latitude's partner is a longitude whatever it is called.
            [(latitude, 1)] if is_on_globe && latitude == columns[0] => {
                Some([*columns.get(1)?, latitude])
            }
            _ => None,
        }
    };
    let heading = |column| {
        Heading::of(layout.name(column)?).filter(|heading| {
            heading.convention == Convention::Degrees
                || (is_on_globe && heading.convention == Convention::Compass)
        })
    };
    // INTPTLAT and INTPTLON are a pair, and latency and epsilon are none.
    let are_alike = |pair: &[usize; 2]| match pair.map(heading) {
        [Some(a), Some(b)] if a.affix == b.affix => true,
        headings => headings.iter().flatten().all(|heading| !heading.is_fused),
    };
    let letter = |column| layout.cells(column).find_map(|cell| Some(angle::parse(cell)?.1?.axis));
    let beside =
        |side| one_of_each(&|column| axis_of_letters(layout, column.checked_add_signed(side)?));
    let by_name = one_of_each(&|column| Some(heading(column)?.axis)).filter(are_alike);
    let by_letters = [one_of_each(&letter), beside(SIDES[0]), beside(SIDES[1])];
    by_name.or(by_letters.into_iter().flatten().next())
}

/// The axis whose hemispheres are all that `column` holds.
fn axis_of_letters(layout: &Layout, column: usize) -> Option<usize> {
    let mut axes = layout
        .cells(column)
        .filter(|cell| !is_missing(cell))
        .map(|cell| Some(Hemisphere::of(cell)?.axis));
    axes.next()?.filter(|&first| axes.all(|axis| axis == Some(first)))
}

/// The columns that give the hemispheres of the longitude and the latitude in `degrees`.
pub(super) fn hemispheres(
    layout: &Layout,
    degrees: [usize; 2],
    notes: &mut Notes,
) -> [Option<usize>; 2] {
    let beside = |side: isize| {
        let letters = |axis: usize| {
            degrees[axis]
                .checked_add_signed(side)
                .filter(|&column| axis_of_letters(layout, column) == Some(axis))
        };
        Some([letters(0)?, letters(1)?].map(Some))
    };
    let by_name = |axis: usize| {
        let is_named = |&column: &usize| {
            has_word(layout, column, "ns ew n s e w hemisphere hemi hem")
                || layout
                    .name(column)
                    .and_then(Heading::of)
                    .is_some_and(|own| own.convention == Convention::Degrees)
        };
        let named = (0..layout.width)
            .filter(|&column| axis_of_letters(layout, column) == Some(axis))
            .filter(is_named);
        named.min_by_key(|column| column.abs_diff(degrees[axis]))
    };
    let found = SIDES.into_iter().find_map(beside).unwrap_or_else(|| [0, 1].map(by_name));
    for axis in (0..2).filter(|&axis| found[axis].is_none()) {
        warn_of_unread_sign(layout, degrees[axis], axis, notes);
    }
    found
}

fn has_word(layout: &Layout, column: usize, list: &str) -> bool {
    layout.name(column).is_some_and(|name| words(name).iter().any(|word| is_in(list, word)))
}

/// A name or another column may say that `column` is west or south, in a way that is not applied.
fn warn_of_unread_sign(layout: &Layout, column: usize, axis: usize, notes: &mut Notes) {
    let own = layout.describe(&[column]);
    if has_word(layout, column, ["w west", "s south"][axis]) {
        notes.warn(format!(
            "{own} is read as degrees {}, whatever its name says",
            ["east", "north"][axis]
        ));
    }
    let may_negate = |&other: &usize| {
        let is_hemisphere = axis_of_letters(layout, other) == Some(axis)
            || (axis_of_letters(layout, other).is_none()
                && has_word(layout, other, "hemisphere hemi quadrant"));
        is_hemisphere
            && layout.cells(other).any(|cell| cell.to_lowercase().contains(['w', 's'][axis]))
    };
    if let Some(other) = (0..layout.width).find(may_negate) {
        let (other, letters) = (layout.describe(&[other]), ["E/W", "N/S"][axis]);
        notes.warn(format!(
            "{other} is ignored; the hemisphere of {own} needs a column named {letters}"
        ));
    }
}
