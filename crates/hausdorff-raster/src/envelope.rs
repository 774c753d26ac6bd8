//! The lower envelope of the distances to the sites along one line of a grid.
//!
//! Follows Meijster, Roerdink and Hesselink, "A general algorithm for computing distance transforms in
//! linear time". Each site has a *height*: the rank of its distance along the axes already passed. Once a
//! later site is nearer than an earlier one it stays so, and one stack finds every takeover.

use hausdorff_core::internal::Norm;

/// A site, with the first position at which it is the nearest.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Piece {
    pub start: u32,
    pub position: u32,
    pub height: f64,
}

/// One axis of a grid.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Axis {
    pub norm: Norm,
    pub side: u32,
    pub step: f64,
}

impl Axis {
    /// The rank of the distance from `position` to the site of `piece`.
    #[inline(always)]
    pub(crate) fn rank(self, piece: Piece, position: u32) -> f64 {
        let gap = f64::from(piece.position.abs_diff(position)) * self.step;
        match self.norm {
            Norm::L2 => piece.height + gap * gap,
            norm => norm.reduced([piece.height, gap].into_iter()),
        }
    }

    /// Appends the envelope of `sites`, which are positions in rising order with their heights.
    #[inline(always)]
    pub(crate) fn add_envelope(
        self,
        sites: impl Iterator<Item = (u32, f64)>,
        pieces: &mut Vec<Piece>,
    ) {
        let base = pieces.len();
        for (position, height) in sites {
            let mut piece = Piece { start: 0, position, height };
            while let Some(&last) = pieces[base..].last() {
                if self.rank(piece, last.start) >= self.rank(last, last.start) {
                    piece.start = self.takeover(last, piece).max(last.start + 1);
                    break;
                }
                pieces.pop();
            }
            if piece.start < self.side {
                pieces.push(piece);
            }
        }
    }

    /// The first position at which `later` is strictly nearer than `earlier`, or one past the line.
    #[inline(always)]
    fn takeover(self, earlier: Piece, later: Piece) -> u32 {
        let (i, j) = (f64::from(earlier.position), f64::from(later.position));
        let (middle, rise) = ((i + j) / 2.0, later.height - earlier.height);
        let tie = match self.norm {
            Norm::L2 => middle + rise / (2.0 * self.step * self.step * (j - i)),
            Norm::L1 if rise >= (j - i) * self.step => f64::INFINITY,
            Norm::L1 => middle + rise / (2.0 * self.step),
            Norm::LInf if rise < 0.0 => middle.min(j - earlier.height / self.step),
            Norm::LInf => middle.max(i + later.height / self.step),
            Norm::Lp(_) => return self.bisect(earlier, later),
        };
        (tie + 1.0) as u32
    }

    /// Other powers have no closed form, which costs a factor of log(side).
    fn bisect(self, earlier: Piece, later: Piece) -> u32 {
        let (mut low, mut high) = (earlier.start, self.side);
        while low < high {
            let middle = low.midpoint(high);
            if self.rank(later, middle) < self.rank(earlier, middle) {
                high = middle
            } else {
                low = middle + 1
            }
        }
        low
    }
}
