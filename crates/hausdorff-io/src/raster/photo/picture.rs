//! A decoded picture, and its conversion to 8-bit grey or colour.

use std::borrow::Cow;
use std::sync::OnceLock;

/// Grey, or red, green and blue, for each pixel, row after row.
#[derive(Clone, Debug)]
pub(super) struct Picture {
    /// The width and the height. Neither is 0.
    pub size: [usize; 2],
    pub samples: Vec<u8>,
    /// A grey picture's samples, three times each. Only a plot needs them.
    tripled: OnceLock<Vec<u8>>,
}

impl Picture {
    /// A pixel has 1 to 4 `channels`: grey, grey and alpha, colour, or colour and alpha. It is laid over black.
    pub(super) fn new(size: [usize; 2], channels: usize, samples: Vec<u8>) -> Self {
        debug_assert_eq!(samples.len(), size[0] * size[1] * channels);
        let dimmed = |value: u8, alpha: u8| (u16::from(value) * u16::from(alpha) / 255) as u8;
        let samples = match channels {
            1 | 3 => samples,
            2 => map_pixels(&samples, |[grey, alpha]| [dimmed(grey, alpha)]),
            _ => map_pixels(&samples, |[r, g, b, alpha]| [r, g, b].map(|x| dimmed(x, alpha))),
        };
        Self { size, samples, tripled: OnceLock::new() }
    }

    pub(super) fn is_grey(&self) -> bool {
        self.samples.len() == self.size[0] * self.size[1]
    }

    pub(super) fn rgb(&self) -> &[u8] {
        match self.is_grey() {
            true => self.tripled.get_or_init(|| map_pixels(&self.samples, |[grey]| [grey; 3])),
            false => &self.samples,
        }
    }

    /// Each pixel's luma by the weights of Rec. 709, rounded down.
    pub(super) fn grey(&self) -> Cow<'_, [u8]> {
        let luma = |[red, green, blue]: [u32; 3]| (2126 * red + 7152 * green + 722 * blue) / 10_000;
        match self.is_grey() {
            true => Cow::Borrowed(&self.samples),
            false => map_pixels(&self.samples, |pixel| [luma(pixel.map(u32::from)) as u8]).into(),
        }
    }
}

fn map_pixels<const N: usize, const M: usize>(
    samples: &[u8],
    convert: impl Fn([u8; N]) -> [u8; M],
) -> Vec<u8> {
    samples.as_chunks().0.iter().map(|&pixel| convert(pixel)).collect::<Vec<_>>().into_flattened()
}
