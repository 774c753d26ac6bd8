//! Draws curves onto the grid. Cell `i` holds the coordinates from `i` up to `i + 1`.

use hausdorff_core::internal::check_room;
use hausdorff_core::{Error, ErrorKind, Result};

use crate::cells::MAX_CELL;

/// The most cells that one drawing may have.
const MAX_DRAWN: u64 = 1 << 27;

/// A curve is first sampled in this many pieces, so that a closed one is not mistaken for a point.
const FIRST_PIECES: u32 = 256;

/// The cells along a polyline, in order. Each touches the one before, at least by a corner.
///
/// # Errors
/// Fails if a coordinate is not finite or is past ±2⁵², or the line has more than 2²⁷ cells. On a 32-bit
/// target they must take under 1 GiB.
///
/// ```
/// let cells = hausdorff_scaling::draw_polyline(&[[0.5, 0.5], [2.5, 0.5], [3.5, -0.5]])?;
/// assert_eq!(cells, [[0, 0], [1, 0], [2, 0], [3, -1]]);
/// # Ok::<(), hausdorff_scaling::Error>(())
/// ```
pub fn draw_polyline<const D: usize>(vertices: &[[f64; D]]) -> Result<Vec<[i64; D]>> {
    let ends = vertices.iter().map(|&vertex| cell_of(vertex)).collect::<Result<Vec<_>>>()?;
    check_count::<D>(
        ends.windows(2)
            .fold(0, |count: u64, ends| count.saturating_add(steps_between(ends[0], ends[1]))),
    )?;
    let mut cells = Vec::from_iter(ends.first().copied());
    for ends in vertices.windows(2) {
        let along = |share: f64| {
            std::array::from_fn(|axis| ends[0][axis] + (ends[1][axis] - ends[0][axis]) * share)
        };
        extend(&mut cells, |share| if share < 1.0 { along(share) } else { ends[1] }, 0.0, 1.0)?;
    }
    Ok(cells)
}

/// The cells along `curve`, as its argument goes from 0 to 1. Each touches the one before, except
/// where the curve jumps. A detour that lasts under 1/256 of the argument can be missed.
///
/// # Errors
/// As [`draw_polyline`].
///
/// ```
/// let parabola = hausdorff_scaling::draw_curve(|t| [2.0 * t, 4.0 * t * t])?;
/// assert_eq!(parabola, [[0, 0], [1, 1], [1, 2], [1, 3], [2, 4]]);
/// # Ok::<(), hausdorff_scaling::Error>(())
/// ```
pub fn draw_curve<const D: usize>(curve: impl Fn(f64) -> [f64; D]) -> Result<Vec<[i64; D]>> {
    let share = |piece: u32| f64::from(piece) / f64::from(FIRST_PIECES);
    let mut cells = vec![cell_of(curve(0.0))?];
    (0..FIRST_PIECES)
        .try_for_each(|piece| extend(&mut cells, &curve, share(piece), share(piece + 1)))?;
    Ok(cells)
}

/// Draws on from `reached` to `end`, halving each step that skips a cell.
fn extend<const D: usize>(
    cells: &mut Vec<[i64; D]>,
    curve: impl Fn(f64) -> [f64; D],
    mut reached: f64,
    end: f64,
) -> Result<()> {
    let mut ahead = vec![(end, cell_of(curve(end))?)];
    while let Some(&(next, cell)) = ahead.last() {
        let (steps, middle) = (steps_between(cells[cells.len() - 1], cell), reached.midpoint(next));
        if steps > 1 && next - reached > f64::EPSILON {
            ahead.push((middle, cell_of(curve(middle))?));
            continue;
        }
        check_count::<D>(cells.len() as u64 + u64::from(steps > 0))?;
        cells.extend((steps > 0).then_some(cell));
        reached = next;
        ahead.pop();
    }
    Ok(())
}

fn cell_of<const D: usize>(point: [f64; D]) -> Result<[i64; D]> {
    if point.iter().all(|x| x.abs() <= MAX_CELL as f64) {
        return Ok(point.map(|x| x.floor() as i64));
    }
    Err(Error::new(
        ErrorKind::Coordinate,
        format!("the point {point:?} is not finite, or is past ±2⁵²"),
    ))
}

/// The fewest moves between two cells, diagonal ones included. It can pass 32 bits.
fn steps_between<const D: usize>(from: [i64; D], to: [i64; D]) -> u64 {
    from.iter().zip(to).map(|(from, to)| from.abs_diff(to)).max().unwrap_or(0)
}

fn check_count<const D: usize>(cells: u64) -> Result<()> {
    if cells <= MAX_DRAWN {
        check_room::<[i64; D]>(cells, "drawn cells")
    } else {
        Err(Error::new(ErrorKind::Limit, "the drawing is past the limit of 2²⁷ cells"))
    }
}
