//! Inputs in space, shaded and coloured by distance, with a panel for each direction.
//!
//! The distance inside a face does not follow from that at its corners, so each pixel is measured.

mod callout;
mod camera;
mod colour_scale;
mod depth_buffer;
mod lighting;
mod marks;
mod model;
mod rendering;
mod upright;
mod viewpoint;

use base64::prelude::*;
use hausdorff_core::{Shape, Side};
use model::Model;
use png::Compression;
use rendering::Rendering;
use viewpoint::Viewpoint;

use crate::drawable::Drawable;
use crate::gap::Gap;
use crate::rgb::Rgb;
use crate::svg::{self, HEADER, MAP, MARGIN};
use crate::viewport::Xy;

/// The size of each panel, when there are two.
const PANEL: Xy = [445.0, 445.0];

/// The most points that are measured, in all panels together.
const BUDGET: usize = 400_000;

/// Two named inputs in space as SVG, with a panel for each of `gaps`.
///
/// A panel shows what `shape` measures of the input that its gap starts from, in front of the other in grey.
/// `distances` is called once for each, with that side and points on it, and gives the distance of each point to
/// the other input. It gets 400,000 points at most in all. A [`Drawable::Geometry`] is not in space, and is left out.
///
/// # Errors
/// Fails only if `distances` does.
///
/// # Panics
/// Panics if `distances` does not give one distance for each point.
pub fn shaded_plot<E>(
    title: &str,
    inputs: [(String, Drawable); 2],
    gaps: &[Gap],
    shape: Shape,
    mut distances: impl FnMut(Side, &[[f64; 3]]) -> Result<Vec<f64>, E>,
) -> Result<String, E> {
    let models = inputs.each_ref().map(|(_, input)| Model::new(*input, shape));
    let index = |gap: &Gap| usize::from(gap.side == Side::B);
    let own_and_other = |gap: &Gap| [&models[index(gap)], &models[1 - index(gap)]];
    let up = upright::up_axis(&models[usize::from(!matches!(inputs[0].1, Drawable::Mesh(_)))]);
    let size = if gaps.len() > 1 { PANEL } else { MAP };

    let mut viewpoints: Vec<Viewpoint> = Vec::new();
    for gap in gaps {
        viewpoints.push(Viewpoint::choose(
            own_and_other(gap),
            gap.ends(),
            up,
            size,
            viewpoints.last(),
        ));
    }
    let height = viewpoints.iter().map(|view| view.camera.view.size[1]).fold(0.0, f64::max);
    viewpoints.iter_mut().for_each(|viewpoint| viewpoint.camera.view.size[1] = height);
    let size = [size[0], height];

    let render = |(gap, viewpoint): (&Gap, _)| {
        let measure = |points: &[[f64; 3]]| distances(gap.side, points);
        Rendering::new(own_and_other(gap), viewpoint, gap.ends()[0], BUDGET / gaps.len(), measure)
    };
    let renderings = gaps.iter().zip(&viewpoints).map(render).collect::<Result<Vec<_>, E>>()?;
    // A witness may fall between pixels, and that of a percentile is not the farthest point.
    let farthest =
        gaps.iter().map(|gap| gap.distance).chain(renderings.iter().map(Rendering::largest));
    let largest = farthest.fold(0.0, f64::max);

    let mut body = vec![svg::title(title)];
    let left = |column: usize| MARGIN + (size[0] + MARGIN) * column as f64;
    for (column, ((gap, viewpoint), rendering)) in
        gaps.iter().zip(&viewpoints).zip(renderings).enumerate()
    {
        let content = image(&rendering.picture(largest), size)
            + &marks::axes(&viewpoint.camera)
            + &marks::witness(gap, viewpoint, |place| rendering.covers(place));
        body.push(svg::name(left(column), index(gap), &inputs[index(gap)].0));
        body.push(svg::panel([left(column), HEADER], size, &content));
    }
    if let [gap] = gaps {
        body.push(svg::name(MARGIN + size[0] / 2.0, 1 - index(gap), &inputs[1 - index(gap)].0));
    }
    let (width, foot) = (left(gaps.len().max(1)), HEADER + height + 14.0);
    body.push(colour_scale::draw(
        [MARGIN, foot],
        largest,
        gaps.first().map_or("", |gap| &gap.unit),
    ));
    body.push(svg::remark([width - MARGIN, foot + 10.0], remark(&viewpoints)));
    Ok(svg::document([width, foot + colour_scale::HEIGHT + 8.0], &body.join("\n")))
}

fn remark(viewpoints: &[Viewpoint]) -> &'static str {
    if viewpoints.iter().any(|viewpoint| viewpoint.needs_cutaway) {
        "The other input is grey. The dashed circle is cut away."
    } else {
        "The other input is grey. The ring marks the witness."
    }
}

fn image(picture: &Rgb, [width, height]: Xy) -> String {
    let mut png = Vec::new();
    picture
        .write_png(&mut png, Compression::Balanced)
        .expect("memory takes any picture with pixels");
    format!(
        r#"<image width="{width}" height="{height}" preserveAspectRatio="none" href="data:image/png;base64,{}"/>"#,
        BASE64_STANDARD.encode(png)
    )
}
