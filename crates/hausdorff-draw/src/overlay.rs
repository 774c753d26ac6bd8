//! The placed template over the image, with its matched and unmatched edges.

use std::io::{self, Write};

use base64::prelude::*;
use hausdorff_raster::{Mask, Placement};
use png::Compression;

use crate::rgb::Rgb;
use crate::svg::css;
use crate::viewport::Xy;

const MATCHED: [u8; 3] = [0, 230, 255];
const UNMATCHED: [u8; 3] = [255, 80, 0];
const FRAME: [u8; 3] = [255, 230, 0];

/// The photograph is dimmed to this share, so that the edges stand out.
const DIMMED: f32 = 0.65;

/// An SVG holds the photograph at most this many pixels wide or tall, and this many edge pixels.
const SVG_SIDE: usize = 1600;
const SVG_PIXELS: usize = 150_000;

/// An image with the templates that were found in it.
pub struct Overlay {
    background: Rgb,
    /// Each edge pixel of the placed templates, and whether it matches.
    pixels: Vec<([i64; 2], bool)>,
    /// The corners of each placed template, with its label.
    frames: Vec<([Xy; 4], String)>,
}

impl Overlay {
    /// Draws on the `photograph`, which is red, green and blue for each pixel, or else on its `edges`.
    pub fn new(edges: &Mask, photograph: Option<&[u8]>) -> Self {
        let size = [edges.size()[0], edges.size()[1]];
        let background = Rgb::from_fn(size, |[x, y]| match photograph {
            Some(rgb) => rgb.as_chunks().0[y * size[0] + x].map(|x| (f32::from(x) * DIMMED) as u8),
            None => [if edges.contains(&[x, y]) { 150 } else { 0 }; 3],
        });
        Self { background, pixels: Vec::new(), frames: Vec::new() }
    }

    /// Adds a `template` of this size, whose edges land on `pixels` and match there or not.
    pub fn add(
        &mut self,
        placement: &Placement,
        template: &[usize],
        pixels: Vec<([i64; 2], bool)>,
    ) {
        let (right, bottom) = ((template[0] - 1) as f64, (template[1] - 1) as f64);
        let place = |[u, v]: Xy| {
            [
                placement.x() as f64 + placement.scale_x() * u + placement.skew() * v,
                placement.y() as f64 + placement.scale_y() * v,
            ]
        };
        let label = format!("{}: {:.0}%", self.frames.len() + 1, 100.0 * placement.fraction());
        self.frames
            .push(([[0.0, 0.0], [right, 0.0], [right, bottom], [0.0, bottom]].map(place), label));
        self.pixels.extend(pixels);
    }

    /// Writes it at the image's own size.
    pub fn write_png(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut image = self.background.clone();
        for (corners, _) in &self.frames {
            for (from, to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
                let side = hausdorff_scaling::draw_polyline(
                    &[from, to].map(|corner| corner.map(|x| x + 0.5)),
                );
                side.into_iter().flatten().for_each(|pixel| image.paint(pixel, FRAME));
            }
        }
        self.pixels.iter().for_each(|&(pixel, is_matched)| {
            image.paint(pixel, if is_matched { MATCHED } else { UNMATCHED })
        });
        image.write_png(out, Compression::Fast)
    }

    /// Writes it with labels and a legend.
    pub fn write_svg(&self, out: &mut dyn Write) -> io::Result<()> {
        let [width, height] = self.background.size;
        let jpeg = self.background.shrunk(width.max(height).div_ceil(SVG_SIDE)).to_jpeg()?;
        let font = width.max(height).max(240) as f64 / 40.0;
        let (wide, tall) = ((width as f64).max(16.0 * font), height as f64 + 2.0 * font);
        writeln!(
            out,
            r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {wide} {tall}" font-family="sans-serif" font-size="{font}">"#
        )?;
        writeln!(
            out,
            r#"<rect width="100%" height="100%"/><image width="{width}" height="{height}" preserveAspectRatio="none" href="data:image/jpeg;base64,{}"/>"#,
            BASE64_STANDARD.encode(jpeg)
        )?;
        for (is_matched, colour, name, column) in
            [(true, MATCHED, "matched edge", 0.5), (false, UNMATCHED, "unmatched edge", 8.0)]
        {
            let sample = self.pixels.iter().step_by(self.pixels.len().div_ceil(SVG_PIXELS).max(1));
            let data: String = sample
                .filter(|pixel| pixel.1 == is_matched)
                .map(|([x, y], _)| format!("M{x} {y}.5h1"))
                .collect();
            writeln!(
                out,
                r#"<path d="{data}" stroke="{0}"/><text x="{1}" y="{2}" fill="{0}">{name}</text>"#,
                css(colour),
                column * font,
                tall - 0.6 * font
            )?;
        }
        for (corners, label) in &self.frames {
            let points = corners.map(|[x, y]| format!("{:.1},{:.1}", x + 0.5, y + 0.5)).join(" ");
            let [x, y] = [corners[0][0], (corners[0][1] - 0.3 * font).max(font)];
            writeln!(
                out,
                r#"<polygon points="{points}" fill="none" stroke="{0}" stroke-width="{1:.2}"/><text x="{x}" y="{y:.1}" fill="{0}">{label}</text>"#,
                css(FRAME),
                font / 14.0
            )?;
        }
        writeln!(out, "</svg>")
    }
}
