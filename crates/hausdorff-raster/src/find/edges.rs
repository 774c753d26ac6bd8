//! The edge pixels of a picture.

use hausdorff_core::{Progress, Result};

use crate::Mask;

pub(super) struct Edges {
    pub width: usize,
    pub height: usize,
    pub pixels: Vec<[i32; 2]>,
    /// A bit for each pixel, row after row.
    pub words: Vec<u64>,
}

impl Edges {
    pub(super) fn of(mask: &Mask) -> Self {
        let (width, height) = (mask.size()[0], mask.size()[1]);
        let pixels = mask
            .cells()
            .map(|cell| [cell % width as u32, cell / width as u32].map(|along| along as i32))
            .collect();
        Self { width, height, pixels, words: mask.words().into() }
    }

    /// A byte for each pixel, with a `margin` all round: 0 within `tolerance` of an edge, and else 255.
    /// Rows start `pitch` bytes apart.
    pub(super) fn near_map(
        &self,
        tolerance: f64,
        margin: usize,
        pitch: usize,
        progress: &Progress,
    ) -> Result<Vec<u8>> {
        let mut map = vec![u8::MAX; pitch * (self.height + 2 * margin)];
        for (dy, half) in disc(tolerance) {
            progress.check()?;
            for &[x, y] in
                self.pixels.iter().filter(|[_, y]| (0..self.height as i32).contains(&(y + dy)))
            {
                let row = ((y + dy) as usize + margin) * pitch + margin;
                let (left, right) =
                    ((x - half).max(0) as usize, self.width.min((x + half + 1) as usize));
                match &mut map[row + left..row + right] {
                    // Calling the system's fill costs far more than so few bytes do.
                    [only] => *only = 0,
                    [a, b, c] => (*a, *b, *c) = (0, 0, 0),
                    run => run.fill(0),
                }
            }
        }
        Ok(map)
    }
}

/// The rows of the pixels within `radius` of one: each row's offset, and how far it reaches either way.
pub(super) fn disc(radius: f64) -> impl Iterator<Item = (i32, i32)> {
    let reach = radius as i32;
    let is_within = move |dx: i32, dy: i32| f64::from(dx * dx + dy * dy).sqrt() <= radius;
    (-reach..=reach)
        .map(move |dy| (dy, (1..=reach).take_while(|&dx| is_within(dx, dy)).count() as i32))
}
