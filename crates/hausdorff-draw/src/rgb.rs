//! A picture in red, green and blue, and its encodings.

use std::io::{self, Write};

use png::Compression;

/// JPEG's quality, at which a dimmed photograph shows no blocks.
const QUALITY: u8 = 85;

#[derive(Clone)]
pub(crate) struct Rgb {
    pub size: [usize; 2],
    /// Row after row.
    pub pixels: Vec<[u8; 3]>,
}

impl Rgb {
    pub(crate) fn from_fn(size: [usize; 2], colour: impl Fn([usize; 2]) -> [u8; 3]) -> Self {
        let places = (0..size[1]).flat_map(|y| (0..size[0]).map(move |x| [x, y]));
        Self { size, pixels: places.map(colour).collect() }
    }

    /// Does nothing outside the picture.
    pub(crate) fn paint(&mut self, [x, y]: [i64; 2], colour: [u8; 3]) {
        let [width, height] = self.size.map(|side| side as i64);
        if (0..width).contains(&x) && (0..height).contains(&y) {
            self.pixels[(y * width + x) as usize] = colour;
        }
    }

    /// With the mean of each block of `factor` by `factor` pixels.
    pub(crate) fn shrunk(&self, factor: usize) -> Self {
        Self::from_fn(self.size.map(|side| side.div_ceil(factor)), |at| {
            let [columns, rows] =
                [0, 1].map(|axis| at[axis] * factor..self.size[axis].min((at[axis] + 1) * factor));
            let block =
                rows.clone().flat_map(|y| &self.pixels[y * self.size[0]..][columns.clone()]);
            [0, 1, 2].map(|channel| {
                let sum: usize = block.clone().map(|pixel| usize::from(pixel[channel])).sum();
                (sum / (rows.len() * columns.len())) as u8
            })
        })
    }

    pub(crate) fn write_png(
        &self,
        out: &mut dyn Write,
        compression: Compression,
    ) -> io::Result<()> {
        let mut encoder = png::Encoder::new(out, self.size[0] as u32, self.size[1] as u32);
        encoder.set_color(png::ColorType::Rgb);
        encoder.set_compression(compression);
        let mut writer = encoder.write_header()?;
        writer.write_image_data(self.pixels.as_flattened())?;
        Ok(writer.finish()?)
    }

    /// Each side must be below 65,536.
    pub(crate) fn to_jpeg(&self) -> io::Result<Vec<u8>> {
        let (mut jpeg, [width, height]) = (Vec::new(), self.size.map(|side| side as u16));
        jpeg_encoder::Encoder::new(&mut jpeg, QUALITY)
            .encode(self.pixels.as_flattened(), width, height, jpeg_encoder::ColorType::Rgb)
            .map_err(io::Error::other)?;
        Ok(jpeg)
    }
}

#[cfg(test)]
mod tests {
    use super::Rgb;

    #[test]
    fn shrinking_takes_the_mean_of_whole_and_partial_blocks() {
        let small = Rgb::from_fn([3, 3], |[x, y]| [10 * x as u8, 10 * y as u8, 7]).shrunk(2);
        assert_eq!(small.pixels, [[5, 5, 7], [20, 5, 7], [5, 20, 7], [20, 20, 7]]);
    }
}
