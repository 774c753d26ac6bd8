//! An input of any kind, as dots, lines, polygons and shadows.

use geo_types::{Geometry, LineString, Polygon};
use hausdorff_core::{Points, Shape};

use crate::chart::Chart;
use crate::drawable::{Drawable, MAX_CELLS};
use crate::viewport::Xy;

/// The edges of a mesh with more faces than this would blot each other out, so it casts a shadow instead.
const FEW_FACES: usize = 500;

#[derive(Default)]
pub(crate) struct Sketch {
    pub(crate) dots: Vec<Xy>,
    /// If the dots are a mask's cells, their width and height.
    pub(crate) cell: Option<Xy>,
    pub(crate) lines: Vec<Vec<Xy>>,
    /// Each as its rings, which repeat their first vertex.
    pub(crate) polygons: Vec<Vec<Vec<Xy>>>,
    /// Triangles whose union is filled.
    pub(crate) shadow: Vec<[Xy; 3]>,
}

impl Sketch {
    /// On the chart's sheet, with only what `shape` measures.
    pub(crate) fn new(parts: &[Drawable], chart: &Chart, shape: Shape) -> Self {
        // Geometries are gathered in their own coordinates, since the shape decides how they are charted.
        let (mut geometries, mut dots, mut cell) = (Self::default(), Vec::new(), None);
        let (mut dots_in_space, mut lines, mut shadow) = (Vec::new(), Vec::new(), Vec::new());
        let mut add_dots = |points: &Points| {
            dots.extend(
                points.to_f64().chunks(points.dimension()).map(|point| chart.project(point)),
            );
        };
        for part in parts {
            match part {
                Drawable::Geometry(geometry) => geometries.add(geometry),
                Drawable::Points(points) => add_dots(points),
                Drawable::Lines(_) | Drawable::Mesh(_) if shape == Shape::Vertices => {
                    let vertices = part.vertices_in_space().iter();
                    dots_in_space.extend(vertices.map(|vertex| chart.project(vertex)));
                }
                Drawable::Lines(all) => {
                    lines.extend(all.iter().map(|line| chart.line(&Vec::from_iter(line))));
                }
                Drawable::Mesh(mesh) => shadow.extend(mesh.triangles().iter().map(|triangle| {
                    triangle.map(|corner| chart.project(&mesh.vertices()[corner as usize]))
                })),
                Drawable::Mask(mask) => {
                    // A volume casts the same shadow as its surface.
                    let is_outline = shape == Shape::Outline
                        || mask.size().len() > 2
                        || mask.count() > MAX_CELLS;
                    add_dots(&if is_outline { mask.outline().points() } else { mask.points() });
                    let corner = |along| {
                        chart.project(&mask.coordinates_at(&vec![along; mask.size().len()]))
                    };
                    let (first, next) = (corner(0.0), corner(1.0));
                    cell = Some([0, 1].map(|axis| (next[axis] - first[axis]).abs()));
                }
            }
        }
        let mut charted = geometries.charted(chart, shape);
        dots.extend(charted.dots.into_iter().chain(dots_in_space));
        charted.lines.extend(lines);
        if shadow.len() <= FEW_FACES {
            charted.polygons.extend(shadow.drain(..).map(|[a, b, c]| vec![vec![a, b, c, a]]));
        }
        Self { dots, cell, shadow, ..charted }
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

    fn charted(mut self, chart: &Chart, shape: Shape) -> Self {
        if shape == Shape::Vertices {
            self = Self { dots: self.vertices().collect(), ..Self::default() };
        } else if shape != Shape::Filled {
            self.lines.extend(std::mem::take(&mut self.polygons).into_iter().flatten());
        }
        self.dots.iter_mut().for_each(|dot| *dot = chart.project(dot));
        self.lines
            .iter_mut()
            .chain(self.polygons.iter_mut().flatten())
            .for_each(|line| *line = chart.line(line));
        self
    }

    pub(crate) fn chains(&self) -> impl Iterator<Item = &Vec<Xy>> {
        self.lines.iter().chain(self.polygons.iter().flatten())
    }

    /// Without the repeats that close rings.
    pub(crate) fn vertices(&self) -> impl Iterator<Item = Xy> {
        let open = self.chains().flat_map(|chain| {
            &chain[usize::from(chain.len() > 1 && chain.first() == chain.last())..]
        });
        self.dots.iter().chain(open).chain(self.shadow.as_flattened()).copied()
    }
}
