//! An input of any kind, as dots, lines and polygons.

use hausdorff::geo_types::{Geometry, LineString, Polygon};
use hausdorff::{Mask, Points, Shape};

use super::{Chart, Xy};

/// A mask with more foreground than this is drawn by its outline, to bound the memory.
const MAX_CELLS: usize = 1 << 23;

#[derive(Default)]
pub(crate) struct Sketch {
    pub(super) dots: Vec<Xy>,
    /// If the dots are a mask's cells, their width and height.
    pub(super) cell: Option<Xy>,
    pub(super) lines: Vec<Vec<Xy>>,
    /// Each as its rings, which repeat their first vertex.
    pub(super) polygons: Vec<Vec<Vec<Xy>>>,
}

impl Sketch {
    pub(crate) fn of_points(points: &Points, chart: &Chart) -> Self {
        Self {
            dots: points
                .to_f64()
                .chunks(points.dimension())
                .map(|point| chart.place(point))
                .collect(),
            ..Self::default()
        }
    }

    pub(crate) fn of_mask(mask: &Mask, chart: &Chart, shape: Shape) -> Self {
        // A volume casts the same shadow as its surface.
        let is_outline =
            shape == Shape::Outline || mask.size().len() > 2 || mask.count() > MAX_CELLS;
        let corners =
            [0.0, 1.0].map(|along| chart.place(&mask.place_of(&vec![along; mask.size().len()])));
        let cell = Some([0, 1].map(|axis| (corners[1][axis] - corners[0][axis]).abs()));
        Self {
            cell,
            ..Self::of_points(
                &if is_outline { mask.outline().points() } else { mask.points() },
                chart,
            )
        }
    }

    /// In the geometries' own coordinates.
    pub(crate) fn of_geometries<'a>(geometries: impl IntoIterator<Item = &'a Geometry>) -> Self {
        let mut sketch = Self::default();
        geometries.into_iter().for_each(|geometry| sketch.add(geometry));
        sketch
    }

    fn add(&mut self, geometry: &Geometry) {
        let vertices =
            |line: &LineString| line.coords().map(|at| [at.x, at.y]).collect::<Vec<Xy>>();
        let rings = |polygon: &Polygon| {
            [polygon.exterior()]
                .into_iter()
                .chain(polygon.interiors())
                .map(vertices)
                .collect::<Vec<_>>()
        };
        match geometry {
            Geometry::Point(point) => self.dots.push((*point).into()),
            Geometry::MultiPoint(points) => {
                self.dots.extend(points.iter().map(|&point| Xy::from(point)))
            }
            Geometry::Line(line) => self.lines.push(vertices(&line.into())),
            Geometry::LineString(line) => self.lines.push(vertices(line)),
            Geometry::MultiLineString(lines) => self.lines.extend(lines.iter().map(vertices)),
            Geometry::Polygon(polygon) => self.polygons.push(rings(polygon)),
            Geometry::MultiPolygon(polygons) => self.polygons.extend(polygons.iter().map(rings)),
            Geometry::Rect(rect) => self.polygons.push(rings(&rect.to_polygon())),
            Geometry::Triangle(triangle) => self.polygons.push(rings(&triangle.to_polygon())),
            // The readers limit how deep collections nest.
            Geometry::GeometryCollection(members) => {
                members.iter().for_each(|member| self.add(member))
            }
        }
    }

    /// On the chart's sheet, with only what `shape` measures.
    pub(crate) fn charted(mut self, chart: &Chart, shape: Shape) -> Self {
        if shape == Shape::Vertices {
            self = Self { dots: self.vertices().collect(), ..Self::default() };
        } else if shape != Shape::Filled {
            self.lines.extend(std::mem::take(&mut self.polygons).into_iter().flatten());
        }
        self.dots.iter_mut().for_each(|dot| *dot = chart.place(dot));
        self.lines
            .iter_mut()
            .chain(self.polygons.iter_mut().flatten())
            .for_each(|line| *line = chart.line(line));
        self
    }

    pub(super) fn chains(&self) -> impl Iterator<Item = &Vec<Xy>> {
        self.lines.iter().chain(self.polygons.iter().flatten())
    }

    /// Without the repeats that close rings.
    pub(crate) fn vertices(&self) -> impl Iterator<Item = Xy> {
        let open = self.chains().flat_map(|chain| {
            &chain[usize::from(chain.len() > 1 && chain.first() == chain.last())..]
        });
        self.dots.iter().chain(open).copied()
    }
}
