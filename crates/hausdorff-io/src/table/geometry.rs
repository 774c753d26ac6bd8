//! Finds the column that holds geometry. It is read or refused, so its neighbors are never measured for it.

use super::brackets::{CLOSING, OPENING};
use super::cell::{is_readable_geometry, is_word, unread_geometry};
use super::header::is_geometry_name;
use super::layout::Layout;
use crate::error::{Fault, Parsed};
use crate::notes::Notes;
use crate::shapes::wkt::{looks_like_wkt, mentions_wkt};
use crate::text::is_missing;

/// A list of points opens so many brackets. A single point or a flat list opens fewer, in JSON too.
const BRACKETS_OF_A_SHAPE: usize = 3;

/// The one of `columns` that holds geometry, if any. `has_pair` tells whether the header names coordinates too.
pub(super) fn find(
    layout: &Layout,
    columns: &[usize],
    has_pair: bool,
    notes: &mut Notes,
) -> Parsed<Option<usize>> {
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
    if !has_pair && let Some(row) = layout.sample.iter().find(|row| is_split(&row.fields)) {
        let cause = "a geometry is split among columns; put it in quotes, or pass --delimiter";
        return Err(Fault::at(row.line, cause));
    }
    let is_named = |column: usize| layout.name(column).is_some_and(is_geometry_name);
    for &column in columns {
        let is_shape =
            |cell: &str| cell.matches(['[', '(', '{', '<']).count() >= BRACKETS_OF_A_SHAPE;
        let mut cells = layout.cells(column).filter(|cell| !has_pair || is_shape(cell));
        if let Some(notation) = cells.find_map(unread_geometry) {
            return Err(refusal(layout, column, notation));
        }
        if is_named(column)
            && layout.cells(column).any(|cell| is_word(cell) && unread_geometry(cell).is_none())
        {
            let refusal = refusal(layout, column, "text that is neither WKT nor WKB");
            has_pair.then_some(()).ok_or(refusal)?;
            notes.warn(format!(
                "{} is ignored, as it holds neither WKT nor WKB",
                layout.describe(&[column])
            ));
        }
    }
    // Its first rows may all be null.
    let is_null =
        |&column: &usize| !has_pair && is_named(column) && layout.cells(column).all(is_missing);
    Ok(columns.iter().copied().find(is_null))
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

fn refusal(layout: &Layout, column: usize, notation: &str) -> Fault {
    Fault::new(format!(
        "{} holds {notation}; convert it to WKT, or choose other columns with --columns",
        layout.describe(&[column])
    ))
}
