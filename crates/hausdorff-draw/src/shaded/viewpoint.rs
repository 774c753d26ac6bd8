//! Where to look from, so that the shape is recognisable and the witness is not hidden.

use hausdorff_geometry::{Bounds, Linear, Vector};

use super::camera::Camera;
use super::depth_buffer::DepthBuffer;
use super::model::{Model, Xyz};
use crate::viewport::Xy;

/// Each elevation in degrees, and how natural a view it gives.
const ELEVATIONS: [(f64, f64); 4] = [(22.0, 1.0), (50.0, 0.7), (-22.0, 0.6), (-55.0, 0.45)];

/// Around the up axis. None is along an axis, where a box would look like a rectangle.
const AZIMUTHS: [f64; 8] = [-60.0, -30.0, 30.0, 60.0, 120.0, 150.0, -150.0, -120.0];

/// The shape's outline is judged by about this many vertices.
const SAMPLE: usize = 2000;

/// The side of the square around the witness that should be clear. It is odd, so a pixel's centre is on the witness.
const WINDOW: f64 = 13.0;

/// A view that needs a cutaway is worth this share of a clear one.
const CUTAWAY_WORTH: f64 = 0.15;

/// Two panels are easier to compare from one direction, which is worth this factor.
const SAME_VIEW_WORTH: f64 = 2.0;

/// So few points have no shape of their own, and are shown with all of the other input.
const FEW_POINTS: usize = 100;

pub(super) struct Viewpoint {
    pub camera: Camera,
    /// Whether the witness is hidden, as in a cavity, unless what is in front of it is cut away.
    pub needs_cutaway: bool,
}

impl Viewpoint {
    /// The best view of `own`, where the witness starts, in a panel of at most `size`. `up` is an axis.
    pub(super) fn choose(
        [own, other]: [&Model; 2],
        witness: [Xyz; 2],
        up: usize,
        size: Xy,
        previous: Option<&Self>,
    ) -> Self {
        let context = context([own, other], witness);
        let sample = own
            .vertices()
            .step_by(own.vertices().len() / SAMPLE + 1)
            .chain(context.clone().take(2));
        let sample = Vec::from_iter(sample);
        let mut views = Vec::new();
        for (elevation, naturalness) in ELEVATIONS {
            for basis in AZIMUTHS.map(|azimuth| basis(up, azimuth, elevation)) {
                let camera = Camera::around(sample.iter().copied(), basis, size);
                let is_same = previous.is_some_and(|previous| previous.camera.basis == basis);
                let worth = naturalness * if is_same { SAME_VIEW_WORTH } else { 1.0 };
                views.push((worth * spread(&sample, &camera), basis));
            }
        }
        views.sort_by(|a, b| b.0.total_cmp(&a.0));

        let camera = |basis| Camera::around(own.vertices().chain(context.clone()), basis, size);
        let best = |least_worth: f64, quality: fn(&Model, Camera, Xyz) -> f64| {
            let (mut best, mut best_worth) = (None, least_worth);
            for &(worth, basis) in &views {
                // Each test passes over the whole model, and can only lower a worth, so the rest need none.
                if worth <= best_worth {
                    break;
                }
                let camera = camera(basis);
                let worth = worth * quality(own, camera, witness[0]);
                if worth > best_worth {
                    (best, best_worth) = (Some(camera), worth);
                }
            }
            best
        };
        let clear = best(CUTAWAY_WORTH * views[0].0, clearness);
        let chosen = clear.or_else(|| best(0.0, facing)).unwrap_or_else(|| camera(views[0].1));
        Self { camera: chosen, needs_cutaway: clear.is_none() }
    }
}

/// What is kept in view besides `own`: the witness and then the other input, unless they would dwarf it.
fn context([own, other]: [&Model; 2], [from, to]: [Xyz; 2]) -> impl Iterator<Item = Xyz> + Clone {
    let bounds = Bounds::of(own.vertices().chain([from]));
    let extent = bounds.diagonal().largest();
    let is_few =
        !matches!(own, Model::Surface(_) | Model::Lines(_)) && own.vertices().len() <= FEW_POINTS;
    let both = bounds.union(Bounds::of(other.vertices())).diagonal().largest();
    let shows_both = is_few || extent == 0.0 || both <= 2.0 * extent;
    let share = if shows_both { 1.0 } else { (extent / (to - from).magnitude()).min(1.0) };
    let others = other.vertices().take(if shows_both { usize::MAX } else { 0 });
    [from, from + (to - from) * share].into_iter().chain(others)
}

/// To the right, up, and towards a viewer at these angles in degrees.
fn basis(up: usize, azimuth: f64, elevation: f64) -> [Xyz; 3] {
    let [first, second, up] = [1, 2, 0].map(|step| Xyz::along((up + step) % 3));
    let [(sin, cos), (rise, run)] = [azimuth, elevation].map(|angle| angle.to_radians().sin_cos());
    let (right, towards) =
        (second * cos - first * sin, (first * cos + second * sin) * run + up * rise);
    [right, towards.cross(right), towards]
}

/// About the area that `points` take on the sheet, from their covariance. A flat shape has none edge-on.
fn spread(points: &[Xyz], camera: &Camera) -> f64 {
    let sheet = || points.iter().map(|&point| Vector(camera.sheet(point)));
    let mean = sheet().fold(Vector([0.0; 2]), |sum, at| sum + at) * (points.len() as f64).recip();
    let moments = sheet().map(|at| (at - mean).0).map(|[x, y]| Vector([x * x, y * y, x * y]));
    let [xx, yy, xy] = moments.fold(Xyz::splat(0.0), |sum, moment| sum + moment).0;
    // The other terms rank views of a straight line by its length, and leave a single point some worth.
    (xx * yy - xy * xy + 1e-4 * (xx + yy).powi(2) + 1e-12).sqrt()
}

/// 1 if the surface at `point` faces the viewer, less if it is seen aslant, and about 0 if it is hidden.
fn clearness(model: &Model, camera: Camera, point: Xyz) -> f64 {
    let slope = DepthBuffer::new(model, window(camera, point), 1.0, None).slope_around(point);
    (1.0 + 0.15 * slope * slope).recip()
}

/// 1 if the surface at `point` faces the viewer once it is cut free, and 0 if it is edge-on.
fn facing(model: &Model, camera: Camera, point: Xyz) -> f64 {
    let buffer = DepthBuffer::new(model, window(camera, point), 1.0, Some(point));
    buffer.at([WINDOW as usize / 2; 2]).map_or(0.0, |shown| shown.normal.0[2].powi(2))
}

fn window(camera: Camera, point: Xyz) -> Camera {
    camera.with_view(camera.view.centred(camera.sheet(point), [WINDOW; 2]))
}
