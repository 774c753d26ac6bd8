//! Chooses the columns to measure. A choice that the header or the user has not made gets a warning.

mod geometry;
mod globe;
mod named;
mod unnamed;

use hausdorff_core::Metric;

use super::layout::Layout;
use crate::cloud::AxisOrder;
use crate::error::Parsed;
use crate::names;
use crate::notes::Notes;
use crate::options::Options;

pub(super) enum Columns {
    Coordinates(Coordinates),
    Geometry(usize),
}

pub(super) struct Coordinates {
    pub columns: Vec<usize>,
    pub order: AxisOrder,
    /// Set if the first two are a longitude and a latitude, with the columns that give their hemispheres.
    pub degrees: Option<[Option<usize>; 2]>,
}

/// `suffix` is that of the file's name.
pub(super) fn choose(
    layout: &Layout,
    suffix: &str,
    options: &Options,
    notes: &mut Notes,
) -> Parsed<Columns> {
    let is_on_globe = options.metric == Some(Metric::LonLat);
    let (mut columns, mut order) = match &options.columns {
        _ if options.wants_all_columns() && names::find(layout.names(), "all").is_none() => {
            (unnamed::all(layout)?, AxisOrder::Guessed)
        }
        Some(wanted) => {
            let columns: Vec<usize> =
                wanted.iter().map(|name| layout.column("column", name)).collect::<Parsed<_>>()?;
            if columns.len() == 1
                && let Some(column) = geometry::find(layout, &columns, false, notes)?
            {
                return Ok(Columns::Geometry(column));
            }
            (columns, if layout.names.is_some() { AxisOrder::Stated } else { AxisOrder::Guessed })
        }
        None => {
            let (pairs, all) = (named::pairs(layout), Vec::from_iter(0..layout.width));
            if let Some(column) = geometry::find(layout, &all, !pairs.is_empty(), notes)? {
                return Ok(Columns::Geometry(column));
            }
            match named::choose(layout, pairs, options, notes)? {
                Some(columns) if columns[0] < columns[1] => (columns, AxisOrder::Stated),
                Some(columns) => (columns, AxisOrder::Rearranged),
                None => (unnamed::guess(layout, suffix, notes)?, AxisOrder::Guessed),
            }
        }
    };
    // A longitude comes first and its latitude second, however they were chosen.
    let degrees = globe::find(layout, &columns, is_on_globe).map(|degrees| {
        if !columns.starts_with(&degrees) {
            columns.sort_by_key(|column| degrees.iter().position(|own| own == column).unwrap_or(2));
            order = AxisOrder::Rearranged;
        } else if columns.len() == 2 && order == AxisOrder::Guessed {
            order = AxisOrder::Stated;
        }
        globe::hemispheres(layout, degrees, notes)
    });
    Ok(Columns::Coordinates(Coordinates { columns, order, degrees }))
}
