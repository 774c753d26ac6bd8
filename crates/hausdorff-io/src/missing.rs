//! Takes missing vertices out of geometries.

use geo_types::{Coord, Geometry, LineString, Point, Polygon};

use crate::{Feature, Skipped};

pub(crate) fn has_nan(vertex: &Coord) -> bool {
    vertex.x.is_nan() || vertex.y.is_nan()
}

/// Removes missing vertices, and records them in each feature. Returns all that the features have
/// recorded, as places in their union.
pub(crate) fn remove_missing(features: &mut [Feature]) -> Skipped {
    let (mut union, mut start) = (Skipped::default(), 0);
    for Feature { geometry, skipped, .. } in features {
        let mut numbering = Numbering { kept: 0, skipped };
        numbering.remove_missing(geometry);
        union.kept_before.extend(numbering.skipped.kept_before.iter().map(|kept| start + kept));
        start += numbering.kept;
    }
    union
}

/// Counts vertices as a witness does: in order, and without the one that closes a ring or a line.
struct Numbering<'a> {
    kept: usize,
    skipped: &'a mut Skipped,
}

impl Numbering<'_> {
    fn remove_missing(&mut self, geometry: &mut Geometry) {
        match geometry {
            Geometry::Point(point) if !self.keeps(&point.0) => *geometry = crate::shapes::nothing(),
            Geometry::MultiPoint(points) => points.0.retain(|Point(vertex)| self.keeps(vertex)),
            Geometry::LineString(line) => self.line(line),
            Geometry::MultiLineString(lines) => lines.iter_mut().for_each(|line| self.line(line)),
            Geometry::Polygon(polygon) => self.polygon(polygon),
            Geometry::MultiPolygon(parts) => parts.iter_mut().for_each(|part| self.polygon(part)),
            Geometry::GeometryCollection(members) => {
                members.iter_mut().for_each(|member| self.remove_missing(member));
            }
            // The point was kept above, and no reader makes the others.
            Geometry::Point(_) | Geometry::Line(_) | Geometry::Rect(_) | Geometry::Triangle(_) => {}
        }
    }

    fn keeps(&mut self, vertex: &Coord) -> bool {
        match has_nan(vertex) {
            true => self.skipped.kept_before.push(self.kept),
            false => self.kept += 1,
        }
        !has_nan(vertex)
    }

    fn line(&mut self, line: &mut LineString) {
        let earlier = self.skipped.len();
        line.0.retain(|vertex| self.keeps(vertex));
        if line.0.len() > 1 && line.is_closed() {
            self.kept -= 1;
            let late =
                self.skipped.kept_before[earlier..].iter_mut().filter(|kept| **kept > self.kept);
            late.for_each(|kept| *kept = self.kept);
        }
    }

    fn polygon(&mut self, polygon: &mut Polygon) {
        let mut ring = |ring: &mut LineString| {
            // A missing first vertex is repeated at the end, where it is no vertex of its own.
            while ring.0.len() > 1
                && has_nan(&ring.0[0])
                && ring.0.pop_if(|last| has_nan(last)).is_some()
            {}
            self.line(ring);
        };
        polygon.exterior_mut(&mut ring);
        polygon.interiors_mut(|holes| holes.iter_mut().for_each(ring));
    }
}
