//! The nearest point of a model behind each pixel.

use hausdorff_geometry::{Linear, Vector};
use hausdorff_mesh::Mesh;

use super::camera::Camera;
use super::model::{Model, Xyz, in_space};
use crate::scan;
use crate::viewport::Xy;

/// The radius of a line, and the least and greatest of a dot, in the panel's units.
const LINE_RADIUS: f64 = 1.6;
const DOT_RADII: [f64; 2] = [0.8, 4.5];

/// A sliver is drawn as a line this many pixels too deep, so that it shows only where no neighbor covers it.
const SLIVER_BIAS: f64 = 4.0;

/// The radius of a cutaway, in the panel's units.
pub(super) const CUTAWAY_RADIUS: f64 = 60.0;

/// What one pixel shows.
#[derive(Clone, Copy)]
pub(super) struct Fragment {
    /// On the model, in the input's coordinates.
    pub point: Xyz,
    /// In pixels.
    pub depth: f64,
    /// In the axes of pixels and depth. It has unit length, or none if the face has no area.
    pub normal: Xyz,
}

pub(super) struct DepthBuffer {
    camera: Camera,
    /// Pixels for each unit of the panel.
    pub density: f64,
    /// The radius of a dot or a line in pixels, and 0 for a surface.
    pub radius: f64,
    /// The projected point in front of which the model is cut away.
    cutaway: Option<Xyz>,
    pub size: [usize; 2],
    /// Row after row.
    pub fragments: Vec<Option<Fragment>>,
}

impl DepthBuffer {
    /// Renders `model` at `density` pixels for each of the camera's, with nothing in front of `cutaway`.
    pub(super) fn new(model: &Model, camera: Camera, density: f64, cutaway: Option<Xyz>) -> Self {
        let radius = (density * radius(model, &camera)).max(0.75);
        let camera = camera.with_view(camera.view.magnified(density));
        let size = camera.view.size.map(|side| side as usize);
        let cutaway = cutaway.map(|point| camera.project(point));
        let fragments = vec![None; size[0] * size[1]];
        let mut buffer = Self { camera, density, radius, cutaway, size, fragments };
        match model {
            Model::Surface(mesh) => buffer.add_mesh(mesh),
            Model::Lines(lines) => {
                for (from, to) in lines.vertices().iter().zip(lines.next()) {
                    let ends = [*from, lines.vertices()[to]].map(Vector);
                    buffer.trace(ends, Self::add_ball);
                }
            }
            _ => model.vertices().for_each(|dot| buffer.add_ball(camera.pixel(dot), dot)),
        }
        if let (Model::Cells { solid: Some(mask), .. }, Some(apex)) = (model, cutaway) {
            let cells = mask.points();
            for cell in (0..cells.len()).map(|index| in_space(cells.row(index))) {
                let [x, y, depth] = (camera.project(cell) - apex).0;
                // Deeper cells are hidden by those that line the cut.
                if x.hypot(y) < density * CUTAWAY_RADIUS + radius && depth < 4.0 * radius {
                    buffer.add_ball(camera.pixel(cell), cell);
                }
            }
        }
        buffer
    }

    /// Puts the ball at `point` before those that it overlaps, which could otherwise bury it. A surface has none.
    pub(super) fn bring_forward(&mut self, point: Xyz) {
        let centre = self.camera.pixel(point);
        for ([column, row], _) in self.disc(centre) {
            self.fragments[row * self.size[0] + column] = None;
        }
        self.add_ball(centre, point);
    }

    fn add_mesh(&mut self, mesh: &Mesh) {
        self.radius = 0.0;
        let vertices = mesh.vertices();
        let projected = Vec::from_iter(vertices.iter().map(|&at| self.camera.project(Vector(at))));
        for triangle in mesh.triangles() {
            let [a, b, c] = triangle.map(|corner| projected[corner as usize]);
            let (low, high) = (a.min(b).min(c), a.max(b).max(c));
            if (0..2).any(|axis| high.0[axis] < 0.0 || low.0[axis] > self.size[axis] as f64) {
                continue;
            }
            let corners = triangle.map(|corner| Vector(vertices[corner as usize]));
            let pixels = [a, b, c].map(|Vector([x, y, _])| [x, y]);
            let normal = (b - a).cross(c - a).unit();
            scan::triangle(pixels, self.size, |pixel, [_, of_b, of_c]| {
                // From one corner, so that a coordinate that all three share stays exact.
                let mix = |[a, b, c]: [Xyz; 3]| a + ((b - a) * of_b + (c - a) * of_c);
                self.add(
                    pixel,
                    Fragment { point: mix(corners), depth: mix([a, b, c]).0[2], normal },
                );
            });
            if let Some(ends) = scan::sliver(pixels) {
                self.trace(ends.map(|end| corners[end]), |buffer, [x, y], point| {
                    let depth = buffer.camera.project(point).0[2] + SLIVER_BIAS;
                    if x.min(y) >= 0.0 {
                        buffer.add([x as usize, y as usize], Fragment { point, depth, normal });
                    }
                });
            }
        }
    }

    /// Visits the points of a segment a pixel apart.
    fn trace(&mut self, [from, to]: [Xyz; 2], visit: impl Fn(&mut Self, Xy, Xyz)) {
        let ends = [from, to].map(|end| self.camera.pixel(end));
        let along = Vector(ends[1]) - Vector(ends[0]);
        scan::segment(ends, self.camera.view.size, 1.0, |pixel| {
            let share = (Vector(pixel) - Vector(ends[0])).dot(along) / along.norm_sq();
            visit(
                self,
                pixel,
                if share > 0.0 { from + (to - from) * share.min(1.0) } else { from },
            );
        });
    }

    /// Every pixel of the ball stands for its centre, which alone is on the model.
    fn add_ball(&mut self, centre: Xy, point: Xyz) {
        let depth = self.camera.project(point).0[2];
        for (pixel, Vector([x, y, z])) in self.disc(centre) {
            // Flattened, or the texture of many balls would drown their colours.
            let normal = Vector([x, y, z - 1.5]).unit();
            self.add(pixel, Fragment { point, depth: depth + self.radius * z, normal });
        }
    }

    /// The pixels of a ball, each with the ball's normal there.
    fn disc(&self, centre: Xy) -> impl Iterator<Item = ([usize; 2], Xyz)> + use<> {
        let radius = self.radius;
        let [columns, rows] = [0, 1].map(|axis| {
            scan::centres(centre[axis] - radius, centre[axis] + radius, self.size[axis])
        });
        let square = rows.flat_map(move |row| columns.clone().map(move |column| [column, row]));
        square.filter_map(move |pixel| {
            let [x, y] = [0, 1].map(|axis| (pixel[axis] as f64 + 0.5 - centre[axis]) / radius);
            let bulge_sq = 1.0 - x * x - y * y;
            (bulge_sq >= 0.0).then(|| (pixel, Vector([x, y, -bulge_sq.sqrt()])))
        })
    }

    fn add(&mut self, [column, row]: [usize; 2], fragment: Fragment) {
        if column >= self.size[0] || row >= self.size[1] {
            return;
        }
        let is_nearest = self.at([column, row]).is_none_or(|old| fragment.depth < old.depth);
        // The cut ends in a cone, which spares the surface around its apex.
        let is_cut = |apex: Xyz| {
            let (aside, ahead) = self.offset([column, row], fragment.depth, apex);
            aside < self.density * CUTAWAY_RADIUS && ahead > aside
        };
        if is_nearest && fragment.depth.is_finite() && !self.cutaway.is_some_and(is_cut) {
            self.fragments[row * self.size[0] + column] = Some(fragment);
        }
    }

    /// How far a pixel is beside a `projected` point, and how far `depth` is clearly in front of that point's ball.
    fn offset(&self, [column, row]: [usize; 2], depth: f64, projected: Xyz) -> (f64, f64) {
        let [x, y, behind] = (projected - Vector([column as f64 + 0.5, row as f64 + 0.5, depth])).0;
        // At the point's own pixel both are rounding errors, which must not make a slope.
        (x.hypot(y).max(1e-3), behind - 1.5 * self.radius)
    }

    pub(super) fn at(&self, [column, row]: [usize; 2]) -> Option<&Fragment> {
        self.fragments[row * self.size[0] + column].as_ref()
    }

    /// The steepest slope from `point` towards the viewer to anything shown. It is huge if `point` is hidden.
    pub(super) fn slope_around(&self, point: Xyz) -> f64 {
        let projected = self.camera.project(point);
        let slopes = self.fragments.iter().enumerate().filter_map(|(at, fragment)| {
            let pixel = [at % self.size[0], at / self.size[0]];
            let (aside, ahead) = self.offset(pixel, fragment.as_ref()?.depth, projected);
            Some(ahead / aside)
        });
        slopes.fold(0.0, f64::max)
    }
}

/// In the panel's units.
fn radius(model: &Model, camera: &Camera) -> f64 {
    match model {
        Model::Lines(_) | Model::Surface(_) => LINE_RADIUS,
        // Enough to reach a cell's corners.
        Model::Cells { spacing, .. } => {
            (0.87 * camera.length_px(*spacing)).clamp(DOT_RADII[0], 40.0)
        }
        // Enough to close a surface that fills the panel, so that its far side does not show through.
        Model::Vertices(_) | Model::Cloud(_) => {
            (600.0 / (model.vertices().len() as f64).sqrt()).clamp(DOT_RADII[0], DOT_RADII[1])
        }
    }
}
