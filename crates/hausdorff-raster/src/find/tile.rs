//! Blocks that differ only in translation, and are scored at once: one for each bit of a vector.

use super::rectangle::Rectangle;

/// A tile has a column for each byte of a vector, and a row for each bit of a byte.
pub(super) const COLUMNS: usize = 32;
pub(super) const ROWS: usize = 8;

#[derive(Clone, Copy)]
pub(super) struct Tile {
    /// The least translation of the first block, over `2^level`.
    pub at: [i32; 2],
    /// A bit for each block that is not ruled out.
    pub alive: [u8; COLUMNS],
}

impl Tile {
    /// Tiles of `level` that hold all of `translations`.
    pub(super) fn covering(level: usize, translations: Rectangle) -> Vec<Self> {
        let [columns, rows] =
            [0, 1].map(|axis| translations.low[axis] >> level..=translations.high[axis] >> level);
        // Tiles that are above one another read mostly the same cache lines.
        let column = |x| rows.clone().step_by(ROWS).map(move |y| [x, y]);
        let corners = columns.step_by(COLUMNS).flat_map(column);
        corners.map(|at| Self { at, alive: [u8::MAX; COLUMNS] }).collect()
    }

    /// Without the blocks that have none of `translations`, unless that is all of them.
    #[inline(always)]
    pub(super) fn within(mut self, level: usize, translations: Rectangle) -> Option<Self> {
        let range = |axis: usize, len: usize| {
            let [low, high] = [translations.low, translations.high]
                .map(|corner| (corner[axis] >> level) - self.at[axis]);
            [low, high + 1].map(|end| end.clamp(0, len as i32) as u8)
        };
        let ([left, right], [top, bottom]) = (range(0, COLUMNS), range(1, ROWS));
        let rows = ((1u16 << bottom) - (1 << top)) as u8;
        for (alive, column) in self.alive.iter_mut().zip(0..COLUMNS as u8) {
            *alive &= if (left..right).contains(&column) { rows } else { 0 };
        }
        (self.alive != [0; COLUMNS]).then_some(self)
    }

    /// The column and row of each live block.
    pub(super) fn blocks(&self) -> impl Iterator<Item = [usize; 2]> {
        let words = self.alive.as_chunks().0.iter().map(|&bytes| u64::from_le_bytes(bytes));
        crate::bits::ones(words).map(|bit| [bit as usize / ROWS, bit as usize % ROWS])
    }

    /// Adds the tiles of the next level that hold the quarters of the live blocks. Each starts at a live
    /// column and a live row, so that fewer are needed. In one row of four:
    ///
    /// ```text
    /// [. a b .]   becomes   [a a b b]
    ///                       [a a b b]
    /// ```
    #[inline(always)]
    pub(super) fn push_quarters(&self, finer: &mut Vec<Self>) {
        /// Each of four bits, twice.
        const DOUBLED: [u8; 16] = [
            0x00, 0x03, 0x0c, 0x0f, 0x30, 0x33, 0x3c, 0x3f, 0xc0, 0xc3, 0xcc, 0xcf, 0xf0, 0xf3,
            0xfc, 0xff,
        ];
        let mut rest = self.alive;
        loop {
            let rows = rest.iter().fold(0, |rows, column| rows | column);
            if rows == 0 {
                return;
            }
            let top = rows.trailing_zeros();
            let band = 0xf << top;
            let left = rest.iter().position(|column| column & band != 0).expect("a row is live");
            let mut alive = [0; COLUMNS];
            for (column, pair) in rest[left..].iter_mut().zip(alive.as_chunks_mut().0) {
                *pair = [DOUBLED[usize::from(*column >> top & 0xf)]; 2];
                *column &= !band;
            }
            let at = [self.at[0] + left as i32, self.at[1] + top as i32].map(|along| 2 * along);
            finer.push(Self { at, alive });
        }
    }
}
