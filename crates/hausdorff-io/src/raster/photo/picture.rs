//! A decoded picture, and its conversion to 8-bit colour.

/// Red, green and blue for each pixel, row after row.
#[derive(Clone, Debug)]
pub(super) struct Picture {
    /// The width and the height. Neither is 0.
    pub size: [usize; 2],
    pub rgb: Vec<u8>,
}

impl Picture {
    /// A pixel has 1 to 4 `channels`: grey, grey and alpha, colour, or colour and alpha. It is laid over black.
    pub(super) fn new(size: [usize; 2], channels: usize, samples: Vec<u8>) -> Self {
        debug_assert_eq!(samples.len(), size[0] * size[1] * channels);
        let dimmed = |value: u8, alpha: u8| (u16::from(value) * u16::from(alpha) / 255) as u8;
        let rgb = match channels {
            1 => map_pixels(&samples, |[grey]| [grey; 3]),
            2 => map_pixels(&samples, |[grey, alpha]| [dimmed(grey, alpha); 3]),
            3 => samples,
            _ => map_pixels(&samples, |[r, g, b, alpha]| [r, g, b].map(|x| dimmed(x, alpha))),
        };
        Self { size, rgb }
    }

    /// Each pixel's luma by the weights of Rec. 709, rounded down.
    pub(super) fn grey(&self) -> Vec<u8> {
        let luma = |[red, green, blue]: [u32; 3]| (2126 * red + 7152 * green + 722 * blue) / 10_000;
        self.rgb.as_chunks().0.iter().map(|pixel| luma(pixel.map(u32::from)) as u8).collect()
    }
}

fn map_pixels<const N: usize>(samples: &[u8], to_rgb: impl Fn([u8; N]) -> [u8; 3]) -> Vec<u8> {
    samples.as_chunks().0.iter().map(|&pixel| to_rgb(pixel)).collect::<Vec<_>>().into_flattened()
}
