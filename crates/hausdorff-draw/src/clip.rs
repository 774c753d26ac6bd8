//! Cuts lines to a panel, since a magnified one reaches millions of pixels past it.

use crate::viewport::Xy;

/// Cuts fall this many pixels outside the panel, where what runs along them cannot be seen.
pub(crate) const BLEED: f64 = 8.0;

/// Sutherland and Hodgman's clipping, side by side. A ring that repeats its first vertex stays closed.
pub(crate) fn clipped(mut line: Vec<Xy>, size: Xy) -> Vec<Xy> {
    let is_ring = line.first() == line.last();
    for (axis, border, outward) in
        [(0, -BLEED, -1.0), (0, size[0] + BLEED, 1.0), (1, -BLEED, -1.0), (1, size[1] + BLEED, 1.0)]
    {
        let is_inside = |point: &Xy| (point[axis] - border) * outward <= 0.0;
        if line.iter().all(is_inside) {
            continue;
        }
        let mut kept: Vec<Xy> = line.first().copied().filter(is_inside).into_iter().collect();
        for edge in line.windows(2) {
            if is_inside(&edge[0]) != is_inside(&edge[1]) {
                let share = (border - edge[0][axis]) / (edge[1][axis] - edge[0][axis]);
                kept.push([0, 1].map(|own| {
                    if own == axis {
                        border
                    } else {
                        edge[0][own] + (edge[1][own] - edge[0][own]) * share
                    }
                }));
            }
            kept.extend(Some(edge[1]).filter(is_inside));
        }
        kept.extend(kept.first().copied().filter(|_| is_ring));
        line = kept;
    }
    line
}
