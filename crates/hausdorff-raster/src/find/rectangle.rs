//! Rectangles of pixels.

/// The pixels from `low` to `high`, both included.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Rectangle {
    pub low: [i32; 2],
    pub high: [i32; 2],
}

impl Rectangle {
    pub(super) fn side(self, axis: usize) -> usize {
        (self.high[axis] - self.low[axis] + 1).max(0) as usize
    }

    pub(super) fn moved(self, by: [i32; 2]) -> Self {
        Self {
            low: [0, 1].map(|axis| self.low[axis] + by[axis]),
            high: [0, 1].map(|axis| self.high[axis] + by[axis]),
        }
    }

    /// Whether they share more than half of the smaller.
    pub(super) fn mostly_overlaps(self, other: Self) -> bool {
        let area = |rectangle: Self| rectangle.side(0) * rectangle.side(1);
        2 * area(self.intersection(other)) > area(self).min(area(other))
    }

    fn intersection(self, other: Self) -> Self {
        Self {
            low: [0, 1].map(|axis| self.low[axis].max(other.low[axis])),
            high: [0, 1].map(|axis| self.high[axis].min(other.high[axis])),
        }
    }
}
