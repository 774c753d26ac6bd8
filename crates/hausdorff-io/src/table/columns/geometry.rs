//! Finds the column that holds geometry. It is read or refused, so its neighbors are never measured for it.

use crate::error::{Fault, Parsed};
use crate::names::{is_in, words};
use crate::notes::Notes;
use crate::shapes::wkt::{looks_like_wkt, mentions_wkt};
use crate::table::brackets::{CLOSING, OPENING};
use crate::table::cell::{GEOJSON, is_readable_geometry, is_word, unread_geometry};
use crate::table::header::is_geometry_name;
use crate::table::layout::Layout;
use crate::table::number::is_number;
use crate::text::is_missing;

/// Names that mean a geometry when their column holds coordinates, and may mean anything else otherwise.
const SHAPE_WORDS: &str = "shape path route track trajectory line points vertices boundary outline";

/// The one of `columns` that holds geometry, if any. `has_pair` tells whether the header names coordinates too.
pub(super) fn find(
    layout: &Layout,
    columns: &[usize],
    has_pair: bool,
    notes: &mut Notes,
) -> Parsed<Option<usize>> {
    let is_numeric = |column| {
        layout
            .cells(column)
            .all(|cell| is_number(cell) && !is_readable_geometry(cell) && !is_missing(cell))
    };
    let columns: Vec<usize> =
        columns.iter().copied().filter(|&column| !is_numeric(column)).collect();
    let holding = |test: fn(&str) -> bool| {
        Vec::from_iter(columns.iter().copied().filter(|&column| layout.cells(column).any(test)))
    };
    match (&holding(looks_like_wkt)[..], &holding(is_readable_geometry)[..]) {
        (&[only], _) => return Ok(Some(only)),
        ([], &[only]) => {
            if has_pair {
                notes.warn(format!(
                    "{} is taken as the geometry; --columns changes that",
                    layout.describe(&[only])
                ));
            }
            return Ok(Some(only));
        }
        ([], []) => {}
        (_, several) => return Err(layout.ambiguous(several)),
    }
    if !has_pair
        && !columns.is_empty()
        && let Some(row) = layout.sample.iter().find(|row| is_split(&row.fields))
    {
        let cause = "a geometry is split among columns; put it in quotes, or pass --delimiter";
        return Err(Fault::at(row.line, cause));
    }
    columns.iter().try_for_each(|&column| check_unread(layout, column, has_pair, notes))?;
    // Its first rows may all be null.
    let is_null =
        |&column: &usize| is_named(layout, column) && layout.cells(column).all(is_missing);
    Ok(columns.into_iter().find(is_null).filter(|_| !has_pair))
}

fn is_named(layout: &Layout, column: usize) -> bool {
    layout.name(column).is_some_and(is_geometry_name)
}

/// Refuses a `column` of geometry that is not read. Named coordinates go before a single point, which most
/// likely repeats them, and before a list that nothing calls a geometry.
fn check_unread(layout: &Layout, column: usize, has_pair: bool, notes: &mut Notes) -> Parsed<()> {
    let is_named = is_named(layout, column);
    let unknown = (is_named && layout.cells(column).any(is_word))
        .then_some("text that is neither WKT nor WKB");
    let known = layout.cells(column).find_map(unread_geometry);
    let Some(notation) = known.or(unknown) else { return Ok(()) };
    let numbers = |cell: &str| {
        cell.split(|c: char| !c.is_ascii_digit() && c != '.').filter(|run| !run.is_empty()).count()
    };
    let is_shape = known.is_some() && layout.cells(column).any(|cell| numbers(cell) > 3);
    let has_several_brackets = layout.cells(column).any(|cell| cell.matches(OPENING).count() > 1);
    let name = words(layout.name(column).unwrap_or_default());
    let is_named_as_shape = name.iter().any(|word| is_in(SHAPE_WORDS, word));
    let cause = format!("{} holds {notation}", layout.describe(&[column]));
    if !has_pair || (is_shape && (is_named || is_named_as_shape || notation == GEOJSON)) {
        return Err(Fault::new(format!(
            "{cause}; convert it to WKT, or choose other columns with --columns"
        )));
    }
    if is_named || (is_shape && has_several_brackets) {
        notes.warn(format!("{cause}, and is ignored; --columns confirms the coordinates"));
    }
    Ok(())
}

fn is_split(fields: &[impl AsRef<str>]) -> bool {
    let fields: Vec<&str> = fields.iter().map(AsRef::as_ref).collect();
    let depth = |field: &str| field.matches(OPENING).count().cmp(&field.matches(CLOSING).count());
    let first = fields.iter().position(|field| depth(field).is_gt());
    let last = fields.iter().rposition(|field| depth(field).is_lt());
    let parts = first.zip(last).and_then(|(first, last)| fields.get(first..=last));
    parts.is_some_and(|parts| {
        mentions_wkt(&fields.join(" ")) || unread_geometry(&parts.join(",")).is_some()
    })
}
