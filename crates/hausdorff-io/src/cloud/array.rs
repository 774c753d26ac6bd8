//! The rows of an array as points. Nothing in it says what its columns are.

use hausdorff_core::Points;
use hausdorff_core::internal::Coordinates;

use super::{Axis, AxisOrder, Cloud, gaps_in};
use crate::notes::Notes;
use crate::options::Options;

/// So many values are looked at, to judge whether an array is a mask.
const SAMPLE: usize = 1 << 16;

pub(crate) fn from_array(points: Points<'static>, options: &Options, notes: &mut Notes) -> Cloud {
    let (rows, dimension) = (points.len(), points.dimension());
    if dimension > 3 && options.columns.is_none() {
        let remedy = match rows {
            _ if looks_like_mask(&points) => {
                "it looks like a mask: save it as booleans or pass --label, or else"
            }
            2 | 3 if dimension > 4 * rows => "if each column is a point, transpose it, or else",
            _ => "choose others with --columns, or",
        };
        notes.warn(format!(
            "each row is taken as a point of {dimension} coordinates; {remedy} confirm with --columns all"
        ));
    }
    let gaps = match points.coordinates() {
        Coordinates::F32(values) => gaps_in(values, dimension),
        Coordinates::F64(values) => gaps_in(values, dimension),
    };
    let axis = |index| Axis { label: format!("column {index}"), name: None, unit: None };
    let axes = (0..dimension).map(axis).collect();
    Cloud { keeps_gaps: true, ..Cloud::new(points, axes, AxisOrder::Guessed, gaps) }
}

/// A mask has two values, and a label image long runs of one.
fn looks_like_mask(points: &Points) -> bool {
    let step = (points.len() * points.dimension()).div_ceil(SAMPLE);
    let values: Vec<f64> =
        (0..points.len()).step_by(step).flat_map(|row| points.row(row)).collect();
    let repeats = values.windows(2).filter(|pair| pair[0] == pair[1]).count();
    let foreground = values.iter().find(|&&value| value != 0.0);
    2 * repeats >= values.len()
        || values.iter().all(|value| *value == 0.0 || Some(value) == foreground)
}
