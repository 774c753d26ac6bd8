//! The lower envelope of the distances to the sites along one line of a grid.
//!
//! Follows Meijster, Roerdink and Hesselink, "A general algorithm for computing distance transforms in
//! linear time". Each site has a *height*: its reduced distance along the axes already passed. Its distance
//! from a position on the line is then a curve, such as a parabola for ℓ2. Once a later site is nearer than an
//! earlier one it stays so. Each site is therefore the nearest on one interval at most, and a stack finds them all.
//!
//! ```text
//! \           \       /
//!  \           \     /
//!   \           X   /
//!    \         / \_/      height of j
//!     \       /
//!      \     /
//!       \   /
//!        \_/              height of i
//! --------i-----+-j-----
//!               the crossing, after which j is the nearer
//! ```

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
    /// The reduced distance from `position` to the site of `piece`.
    #[inline(always)]
    pub(crate) fn reduced(self, piece: Piece, position: u32) -> f64 {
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
            debug_assert!(pieces[base..].last().is_none_or(|last| last.position < position));
            // A piece that is beaten at its own start is beaten on all of its interval.
            while let Some(&last) = pieces[base..].last() {
                if self.reduced(piece, last.start) >= self.reduced(last, last.start) {
                    piece.start = self.first_nearer(last, piece).max(last.start + 1);
                    break;
                }
                pieces.pop();
            }
            if piece.start < self.side {
                pieces.push(piece);
            }
        }
    }

    /// The first position at which `later` is strictly nearer than `earlier`, or any past the line.
    #[inline(always)]
    fn first_nearer(self, earlier: Piece, later: Piece) -> u32 {
        let (i, j) = (f64::from(earlier.position), f64::from(later.position));
        let (middle, rise) = ((i + j) / 2.0, later.height - earlier.height);
        // With heights g at i and h at j, and step s, the curves cross at the x where:
        let crossing = match self.norm {
            // g + s²(x - i)² = h + s²(x - j)².
            Norm::L2 => middle + rise / (2.0 * self.step * self.step * (j - i)),
            // g + s(x - i) = h + s(j - x). Past j they are parallel, so they cross before it or never.
            Norm::L1 if rise >= (j - i) * self.step => f64::INFINITY,
            Norm::L1 => middle + rise / (2.0 * self.step),
            // max(g, s|x - i|) = max(h, s|x - j|). If h < g, `later` wins once x is past the middle or
            // s(j - x) < g. Otherwise it needs both x past the middle and s(x - i) > h.
            Norm::LInf if rise < 0.0 => middle.min(j - earlier.height / self.step),
            Norm::LInf => middle.max(i + later.height / self.step),
            Norm::Lp(_) => return self.bisect(earlier, later),
        };
        // The cast rounds down, and saturates at both ends.
        (crossing + 1.0) as u32
    }

    /// Other powers have no closed form, which costs a factor of log(side).
    fn bisect(self, earlier: Piece, later: Piece) -> u32 {
        let (mut low, mut high) = (earlier.start, self.side);
        while low < high {
            let middle = low.midpoint(high);
            if self.reduced(later, middle) < self.reduced(earlier, middle) {
                high = middle
            } else {
                low = middle + 1
            }
        }
        low
    }
}
