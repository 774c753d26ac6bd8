//! Which of a table's coordinates are the longitude and the latitude, and where their signs are.

use super::angle::{self, Hemisphere};
use super::heading::{Convention, Heading};
use super::layout::Layout;
use crate::names::{is_in, words};
use crate::notes::Notes;
use crate::text::is_missing;

/// A word of the name of a column of N and S, or of E and W.
const HEMISPHERE_WORDS: &str = "ns ew n s e w hemisphere hemi hem ref";

/// The longitude and the latitude among `columns`, if there is one of each.
pub(super) fn find(layout: &Layout, columns: &[usize]) -> Option<[usize; 2]> {
    let by_name = |column| {
        let heading = Heading::of(layout.name(column)?)?;
        (heading.convention == Convention::Degrees).then_some(heading.axis)
    };
    let by_letter =
        |column| layout.cells(column).find_map(|cell| Some(angle::parse(cell)?.1?.axis));
    let by_neighbor = |column: usize| axis_of_letters(layout, column + 1);
    let clues: [&dyn Fn(usize) -> Option<usize>; 3] = [&by_name, &by_letter, &by_neighbor];
    clues.into_iter().find_map(|axis_of| {
        let only = |axis| {
            let mut all = columns.iter().copied().filter(|&column| axis_of(column) == Some(axis));
            all.next().filter(|_| all.next().is_none())
        };
        Some([only(0)?, only(1)?])
    })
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
    let are_adjacent = (0..2).all(|axis| axis_of_letters(layout, degrees[axis] + 1) == Some(axis));
    [0, 1].map(|axis| {
        let own = layout.describe(&[degrees[axis]]);
        let own_words = layout.name(degrees[axis]).map(words).unwrap_or_default();
        if own_words.iter().any(|word| is_in(["w west", "s south"][axis], word)) {
            let direction = ["east", "north"][axis];
            notes.warn(format!("{own} is read as degrees {direction}, whatever its name says"));
        }
        let is_named = |&column: &usize| {
            layout.name(column).is_some_and(|name| {
                Heading::of(name).is_some_and(|heading| heading.convention == Convention::Degrees)
                    || words(name).iter().any(|word| is_in(HEMISPHERE_WORDS, word))
            })
        };
        let mut candidates =
            (0..layout.width).filter(|&column| axis_of_letters(layout, column) == Some(axis));
        let next = degrees[axis] + 1;
        let named: Vec<usize> = candidates.clone().filter(is_named).collect();
        let found = match named[..] {
            _ if are_adjacent || named.contains(&next) => Some(next),
            [only] => Some(only),
            _ => None,
        };
        let has_negative = |&column: &usize| {
            layout.cells(column).filter_map(Hemisphere::of).any(|own| own.is_negative)
        };
        if found.is_none()
            && let Some(column) = candidates.find(has_negative)
        {
            let name = ["ew", "ns"][axis];
            notes.warn(format!(
                "{} is ignored; if it is the hemisphere of {own}, name it '{name}'",
                layout.describe(&[column])
            ));
        }
        found
    })
}
