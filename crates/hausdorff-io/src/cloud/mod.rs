//! Points as any format gives them, and the formats of scanners.

mod array;
pub(crate) mod fields;
pub(crate) mod las;
mod lists;
pub(crate) mod pcd;
pub(crate) mod ply;

pub(crate) use array::from_array;
use hausdorff_core::Points;

use crate::error::{Fault, Parsed, SKIP_ADVICE, counted, shortened};
use crate::notes::Notes;
use crate::options::Options;
use crate::shapes::{Vertex, check_range};

const AXES: [&str; 3] = ["x", "y", "z"];

/// A point for every row of a file. A missing coordinate is NaN.
pub(crate) struct Cloud {
    pub points: Points<'static>,
    pub axes: Vec<Axis>,
    pub order: AxisOrder,
    /// The rows that have a NaN, in order.
    pub gaps: Vec<Gap>,
    /// The rows that the file marks as deleted, in order.
    pub withheld: Vec<usize>,
    /// An array is given to the caller as it is, NaN included, unless its gaps are to be skipped.
    pub keeps_gaps: bool,
}

#[derive(Clone)]
pub(crate) struct Axis {
    /// As a message calls it.
    pub label: String,
    /// As a table's header does.
    pub name: Option<String>,
    pub unit: Option<&'static str>,
}

/// Why the axes are in their order.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum AxisOrder {
    /// The format, the header or the user says so.
    Stated,
    /// The header names them, and lists the second before the first.
    Rearranged,
    /// It is the file's own, for want of better.
    Guessed,
}

pub(crate) struct Gap {
    pub row: usize,
    pub line: Option<usize>,
}

impl Cloud {
    pub(crate) fn new(
        points: Points<'static>,
        axes: Vec<Axis>,
        order: AxisOrder,
        gaps: Vec<Gap>,
    ) -> Self {
        Self { points, axes, order, gaps, withheld: Vec::new(), keeps_gaps: false }
    }

    /// With the axes x, y and perhaps z.
    fn from_scan(values: Vec<f64>, dimension: usize, gaps: Vec<Gap>) -> Parsed<Self> {
        let axis = |&name: &&str| Axis { label: name.into(), name: None, unit: None };
        let axes = AXES[..dimension].iter().map(axis).collect();
        Ok(Self::new(Points::new(values, dimension)?, axes, AxisOrder::Stated, gaps))
    }

    pub(crate) fn labels(&self) -> String {
        shortened(&self.axes.iter().map(|axis| &*axis.label).collect::<Vec<_>>().join(", "), 200)
    }

    /// Keeps the axes at these indices, in this order.
    pub(crate) fn select(&mut self, axes: &[usize]) -> Parsed<()> {
        if !axes.iter().copied().eq(0..self.axes.len()) {
            let values = self.points.to_f64();
            let rows = values.chunks(self.axes.len());
            let chosen: Vec<f64> =
                rows.flat_map(|row| axes.iter().map(|&axis| row[axis])).collect();
            self.points = Points::new(chosen, axes.len())?;
            self.axes = axes.iter().map(|&axis| self.axes[axis].clone()).collect();
        }
        Ok(())
    }

    /// Applies `--columns` to a format that has no header.
    ///
    /// One choice serves both inputs of a comparison, so one that names another file's columns is no fault.
    pub(crate) fn choose_axes(&mut self, options: &Options, notes: &mut Notes) -> Parsed<()> {
        let Some(wanted) = options.columns.as_ref().filter(|_| !options.wants_all_columns()) else {
            return Ok(());
        };
        let dimension = self.axes.len();
        let find = |wanted: &String| {
            let named = self.axes.iter().position(|axis| axis.label.eq_ignore_ascii_case(wanted));
            named.or(wanted.parse().ok()).filter(|&axis| axis < dimension)
        };
        if let Some(axes) = wanted.iter().map(find).collect::<Option<Vec<usize>>>() {
            return self.select(&axes);
        }
        if wanted.len() != dimension {
            let last = dimension - 1;
            notes.warn(format!(
                "--columns is ignored, since its coordinates go by index, from 0 to {last}"
            ));
        }
        Ok(())
    }

    /// Whether its first coordinates would do as latitudes, and its second too.
    pub(crate) fn could_be_swapped_on_globe(&self) -> bool {
        let values = self.points.to_f64();
        !values
            .chunks(self.axes.len())
            .flat_map(|row| &row[..2])
            .any(|degrees| degrees.abs() > 90.0)
    }

    /// The rows that are withheld or lack a coordinate, in order. The latter are a fault unless they may be skipped.
    pub(crate) fn rows_to_skip(&self, options: &Options, notes: &mut Notes) -> Parsed<Vec<usize>> {
        if !self.withheld.is_empty() {
            let count = counted(self.withheld.len(), "point", "points");
            notes.warn(format!("skipped {count} that it marks as withheld"));
        }
        let missing_axis = |gap: &Gap| self.points.row(gap.row).position(f64::is_nan);
        let mut gaps =
            self.gaps.iter().filter_map(|gap| Some((gap, missing_axis(gap)?))).peekable();
        let Some(&(first, axis)) = gaps.peek() else { return Ok(self.withheld.clone()) };
        if options.skip_missing {
            let rows: Vec<usize> = gaps.map(|(gap, _)| gap.row).collect();
            let count = counted(rows.len(), "point", "points");
            notes.warn(format!("skipped {count} with a missing coordinate"));
            return Ok(rows);
        }
        let place =
            if first.line.is_some() { String::new() } else { format!("point {}, ", first.row) };
        let cause = format!(
            "{place}{}: the number is missing or NaN; {SKIP_ADVICE}",
            self.axes[axis].label
        );
        if self.keeps_gaps && !options.lines {
            notes.warn(cause);
            return Ok(Vec::new());
        }
        Err(Fault::new(cause).on_line(first.line))
    }

    /// The points but for those in `rows`, which must ascend.
    pub(crate) fn without(self, rows: &[usize]) -> Parsed<Points<'static>> {
        if rows.is_empty() {
            return Ok(self.points);
        }
        let (values, mut rows) = (self.points.to_f64(), rows.iter().peekable());
        let kept = values
            .chunks(self.axes.len())
            .zip(0..)
            .filter(|(_, row)| rows.next_if_eq(&row).is_none());
        Ok(Points::new(
            kept.flat_map(|(point, _)| point).copied().collect::<Vec<_>>(),
            self.axes.len(),
        )?)
    }

    /// The points of a cloud that has as many axes as `V` has. Those that are missing stay so.
    pub(crate) fn vertices<V: Vertex>(&self) -> Parsed<Vec<V>> {
        let options = &Options { skip_missing: true, ..Options::default() };
        let vertex = |row: &[f64]| V::above(check_range(row[0], row[1])?, || Ok(row[2]), options);
        self.points.to_f64().chunks(self.axes.len()).map(vertex).collect()
    }
}

/// The rows of binary `values` that have a NaN.
fn gaps_in<T: Copy + Into<f64>>(values: &[T], dimension: usize) -> Vec<Gap> {
    let rows = values.chunks(dimension).enumerate();
    let incomplete = rows.filter(|(_, point)| point.iter().any(|&x| x.into().is_nan()));
    incomplete.map(|(row, _)| Gap { row, line: None }).collect()
}
