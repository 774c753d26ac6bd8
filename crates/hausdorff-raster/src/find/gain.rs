//! How the image's gradients compare with the template's, under a placement.

use super::placement::Candidate;
use crate::canny::Gradients;

#[derive(Clone, Copy, Debug)]
pub(super) struct Gain {
    /// The image's strength over the template's. It is the median, so a hidden part changes it little.
    pub ratio: f32,
    /// The normalised correlation of the gradients, from -1 to 1. Light does not change it.
    pub correlation: f32,
}

impl Gain {
    /// Compares the gradients at `pixels`, which are edges of the template. There is at least one.
    pub(super) fn measure(
        [template, image]: [&Gradients; 2],
        pixels: &[[i32; 2]],
        placement: &Candidate,
    ) -> Self {
        let dot = |a: [i16; 2], b: [i16; 2]| {
            (0..2).map(|axis| f32::from(a[axis]) * f32::from(b[axis])).sum::<f32>()
        };
        let (mut ratios_sq, mut sums) = (Vec::new(), [0.0; 3]);
        for &pixel in pixels {
            let moved = placement.linear.apply(pixel);
            let own = template.at(pixel.map(|along| along as usize));
            let other = image.at([0, 1].map(|axis| (placement.at[axis] + moved[axis]) as usize));
            let products = [dot(own, other), dot(own, own), dot(other, other)];
            ratios_sq.push(products[2] / products[1]);
            sums.iter_mut().zip(products).for_each(|(sum, product)| *sum += f64::from(product));
        }
        let ratio = ratios_sq.select_nth_unstable_by(pixels.len() / 2, f32::total_cmp).1.sqrt();
        Self { ratio, correlation: (sums[0] / (sums[1] * sums[2]).sqrt().max(1.0)) as f32 }
    }
}
