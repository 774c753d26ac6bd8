//! From depth buffers and distances to a picture.

use hausdorff_geometry::{Linear, Vector};

use super::depth_buffer::{DepthBuffer, Fragment};
use super::model::Xyz;
use crate::rgb::Rgb;

/// The unit vector towards the light, which is above the viewer and a little to the left. So the three sides
/// of a box differ in shade.
const LIGHT: Xyz = Vector([-1.0 / 9.0, -4.0 / 9.0, -8.0 / 9.0]);

/// A face keeps at least this share of its colour. Darkening keeps the hue, by which the scale is read.
const AMBIENT: f64 = 0.7;

/// The most white in a highlight. The ramp's near end is too dark to show a shape by darkening alone.
const HIGHLIGHT: f64 = 0.2;

/// The most that a pixel darkens beside something nearer, which outlines parts of one colour.
const CONTOUR: f64 = 0.5;

/// The grey of the other input, in shade and in full light.
const GHOST: [f64; 2] = [208.0, 244.0];

/// `own` in `colours`, one for each of its fragments in order, in front of a `ghost` of the same size.
pub(super) fn picture(
    own: &DepthBuffer,
    colours: impl IntoIterator<Item = [u8; 3]>,
    ghost: &Rgb,
) -> Rgb {
    let mut picture = ghost.clone();
    let shown =
        own.fragments.iter().enumerate().filter_map(|(at, shown)| Some((at, shown.as_ref()?)));
    for ((at, fragment), colour) in shown.zip(colours) {
        let (lit, pixel) = (diffuse(fragment), [at % own.size[0], at / own.size[0]]);
        let open = 1.0 - CONTOUR * occlusion(own, pixel, fragment);
        let (kept, white) = (AMBIENT + (1.0 - AMBIENT) * lit, HIGHLIGHT * lit * lit);
        picture.pixels[at] = colour.map(|channel| {
            (open * (f64::from(channel) * kept * (1.0 - white) + 255.0 * white)).round() as u8
        });
    }
    picture
}

/// The other input in pale grey on white.
pub(super) fn ghost(other: &DepthBuffer) -> Rgb {
    Rgb::from_fn(other.size, |pixel| {
        let grey = |fragment| GHOST[0] + (GHOST[1] - GHOST[0]) * diffuse(fragment);
        [other.at(pixel).map_or(255.0, grey) as u8; 3]
    })
}

/// Lambert's cosine on whichever side faces the viewer, since winding is arbitrary.
fn diffuse(fragment: &Fragment) -> f64 {
    (fragment.normal.dot(LIGHT) * -fragment.normal.0[2].signum()).max(0.0)
}

/// From 0 to 1, how far a pixel lies behind its neighbors. Opposite ones cancel on a plane, however steep.
fn occlusion(buffer: &DepthBuffer, pixel: [usize; 2], fragment: &Fragment) -> f64 {
    let dent = |axis: usize| {
        let depth = |step: isize| {
            let mut beside = pixel;
            beside[axis] =
                pixel[axis].checked_add_signed(step).filter(|&at| at < buffer.size[axis])?;
            Some(buffer.at(beside)?.depth)
        };
        Some(2.0 * fragment.depth - depth(-1)? - depth(1)?)
    };
    let deepest = (0..2).filter_map(dent).fold(0.0, f64::max);
    ((deepest - 2.0 * buffer.radius) / (6.0 * buffer.density)).clamp(0.0, 1.0)
}
