//! The slice of a segmentation that holds a label's worst gap.

use hausdorff_core::Side;
use hausdorff_raster::{LabelScore, Labels, Region, WorstGap};

use crate::scene::COLOURS;
use crate::svg::{self, HEADER, MAP, MARGIN, panel, text};
use crate::viewport::{Viewport, Xy};
use crate::words::{self, escaped};

/// A larger label is drawn in this many blocks a side, each filled if any of its voxels is.
const MAX_SIDE: usize = 640;

/// The label of `score` in the truth and the prediction, which are `inputs` with their names, and its worst gap.
/// Without a score that has one, the picture says so.
pub fn slice_plot(
    inputs: [(String, &Labels); 2],
    spacing: &[f64],
    score: Option<&LabelScore>,
    unit: &str,
) -> String {
    let width = MAP[0] + 2.0 * MARGIN;
    let Some((region, surface)) = score.and_then(|score| Some((score.region(), score.surface()?)))
    else {
        return svg::document(
            [width, HEADER],
            &svg::title("No label is on both sides, so there is no gap"),
        );
    };
    let gap = surface.worst_gap();
    let slice = Slice::through(gap, inputs[0].1.size(), spacing, region);
    let ends = [gap.from(), gap.to()].map(|end| slice.axes.map(|axis| end[axis]));
    let bounds = slice.bounds(inputs.each_ref().map(|input| input.1));
    // Rows run down the picture, as they do in an image.
    let on_sheet = |[u, v]: Xy| [u * spacing[slice.axes[0]], -v * spacing[slice.axes[1]]];
    let corners = [bounds[0].map(|low| low as f64 - 0.5), bounds[1].map(|high| high as f64 + 0.5)];
    let everything = || corners.into_iter().chain(ends).map(on_sheet);
    let view = Viewport::around(everything(), MAP, MARGIN).trimmed(everything(), MARGIN, 120.0);
    let [left, top] = view.pixel(on_sheet([-0.5; 2]));
    let [wide, tall] = slice.axes.map(|axis| spacing[axis] * view.scale);

    let mut body = svg::title(&format!(
        "Label {region}: the worst gap is {} {unit}",
        words::rounded(surface.hd(), 5)
    ));
    let mut map = String::new();
    for ((name, labels), (side, colour)) in
        inputs.iter().zip([Side::A, Side::B].into_iter().zip(COLOURS))
    {
        let x = MARGIN + if side == Side::A { 0.0 } else { MAP[0] / 2.0 };
        body += &format!(
            r#"<rect x="{x}" y="43" width="12" height="12" fill="{colour}" opacity=".5"/>"#
        );
        body +=
            &text([x + 18.0, 54.0], "", &format!("{}: {}", words::role(side), escaped(name, 32)));
        map += &format!(
            r#"<path transform="matrix({wide} 0 0 {tall} {left} {top})" {} stroke="{colour}" opacity=".5"/>"#,
            slice.runs(labels, bounds)
        );
    }
    let [[x, y], [to_x, to_y]] = ends.map(|end| view.pixel(on_sheet(end)));
    map += &format!(
        r#"<path d="M{x:.1} {y:.1}L{to_x:.1} {to_y:.1}" stroke="black" stroke-width="2"/><circle cx="{x:.1}" cy="{y:.1}" r="4" fill="{}" stroke="black"/>"#,
        COLOURS[usize::from(gap.side() == Side::B)]
    );
    let foot = HEADER + view.size[1] + 24.0;
    body += &panel([MARGIN, HEADER], view.size, &map);
    body += &text(
        [MARGIN, foot],
        "",
        &format!("It starts at voxel {}. Brown is in both.", words::worst_voxel(gap)),
    );
    body += &text([MARGIN, foot + 20.0], "", &slice.caption(gap));
    svg::document([width, foot + 40.0], &body)
}

struct Slice<'a> {
    /// Those that run right and down, and the one that it is cut across, which an image lacks.
    axes: [usize; 2],
    across: Option<usize>,
    size: [usize; 2],
    /// The number of its first voxel, and the steps to the next along each of `axes`.
    start: usize,
    strides: [usize; 2],
    region: &'a Region,
}

impl<'a> Slice<'a> {
    /// Of the slices through the gap's voxel, the one that shows most of its length. A tie goes to z.
    fn through(gap: &WorstGap, size: &[usize], spacing: &[f64], region: &'a Region) -> Self {
        let unseen = |axis: usize| (gap.from()[axis] - gap.to()[axis]).abs() * spacing[axis];
        let across = (size.len() == 3)
            .then(|| [2, 1, 0].into_iter().min_by(|&a, &b| unseen(a).total_cmp(&unseen(b))));
        let across = across.flatten();
        let axes = [[1, 2], [0, 2], [0, 1]][across.unwrap_or(2)];
        let stride = |axis: usize| size[..axis].iter().product::<usize>();
        let start = across.map_or(0, |axis| gap.voxel()[axis] * stride(axis));
        Self {
            axes,
            across,
            size: axes.map(|axis| size[axis]),
            start,
            strides: axes.map(stride),
            region,
        }
    }

    fn is_inside(&self, labels: &Labels, [u, v]: [usize; 2]) -> bool {
        self.region.contains(labels.at(self.start + u * self.strides[0] + v * self.strides[1]))
    }

    /// The least and the greatest position of the region in either input. The gap's voxel is in one.
    fn bounds(&self, inputs: [&Labels; 2]) -> [[usize; 2]; 2] {
        let all = (0..self.size[1]).flat_map(|v| (0..self.size[0]).map(move |u| [u, v]));
        all.filter(|&at| inputs.iter().any(|labels| self.is_inside(labels, at))).fold(
            [self.size, [0; 2]],
            |[low, high], at| {
                [
                    [0, 1].map(|axis| low[axis].min(at[axis])),
                    [0, 1].map(|axis| high[axis].max(at[axis])),
                ]
            },
        )
    }

    /// The attributes of a path that has a stroke for each run of the region along a row. Its unit is the voxel.
    fn runs(&self, labels: &Labels, [low, high]: [[usize; 2]; 2]) -> String {
        let [step_u, step_v] = [0, 1].map(|axis| (high[axis] + 1 - low[axis]).div_ceil(MAX_SIDE));
        let mut path = String::new();
        for v in (low[1]..=high[1]).step_by(step_v) {
            let is_filled = |u: usize| {
                let (us, vs) = (u..=high[0].min(u + step_u - 1), v..=high[1].min(v + step_v - 1));
                vs.flat_map(|v| us.clone().map(move |u| [u, v]))
                    .any(|at| self.is_inside(labels, at))
            };
            let row = (low[0]..=high[0]).step_by(step_u).map(is_filled);
            path += &format!("M{} {}", low[0], v as f64 + step_v as f64 / 2.0);
            for run in Vec::from_iter(row).chunk_by(bool::eq) {
                let long = run.len() * step_u;
                path += &if run[0] { format!("h{long}") } else { format!("m{long} 0") };
            }
        }
        format!(r#"d="{path}" stroke-width="{step_v}""#)
    }

    fn caption(&self, gap: &WorstGap) -> String {
        let name = |axis: usize| ["x", "y", "z"][axis];
        let axes = format!("{} runs right and {} down", name(self.axes[0]), name(self.axes[1]));
        let Some(across) = self.across else { return format!("Here {axes}.") };
        let end = match gap.to()[across] {
            end if end == gap.from()[across] => String::new(),
            end => format!(" The gap ends outside it, at {} = {end}.", name(across)),
        };
        format!(
            "This is the slice at {} = {}, where {axes}.{end}",
            name(across),
            gap.voxel()[across]
        )
    }
}
