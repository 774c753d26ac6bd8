//! Takes missing vertices out of geometries.

use geo_types::{Geometry, LineString, Point, Polygon};

use crate::feature::Counted;
use crate::shapes::spatial::{Kind, Part};
use crate::shapes::{Build, Spatial, Vertex};
use crate::{Feature, Skipped};

/// Removes missing vertices, and records them in each feature. Returns how many there were.
pub(crate) fn remove_missing(features: &mut [Feature<impl Gapped>]) -> usize {
    let remove = |Feature { geometry, skipped, .. }: &mut Feature<_>| {
        Gapped::remove_missing(geometry, &mut Numbering { kept: 0, skipped });
        skipped.len()
    };
    features.iter_mut().map(remove).sum()
}

/// All that `features` have recorded, as places in their union.
pub(crate) fn skipped_in_union(features: &[Feature<impl Counted>]) -> Skipped {
    let (mut union, mut start) = (Skipped::default(), 0);
    if features.iter().any(|feature| feature.skipped.len() > 0) {
        for feature in features {
            union.kept_before.extend(feature.skipped.kept_before.iter().map(|kept| start + kept));
            start += feature.vertex_count();
        }
    }
    union
}

/// A geometry that may have missing vertices.
pub(crate) trait Gapped: Build {
    fn remove_missing(&mut self, numbering: &mut Numbering);
}

impl Gapped for Geometry {
    fn remove_missing(&mut self, numbering: &mut Numbering) {
        match self {
            Self::Point(point) if !numbering.keeps(&point.0) => *self = Self::nothing(),
            Self::MultiPoint(points) => points.0.retain(|Point(vertex)| numbering.keeps(vertex)),
            Self::LineString(line) => numbering.line(&mut line.0),
            Self::MultiLineString(lines) => {
                lines.iter_mut().for_each(|line| numbering.line(&mut line.0))
            }
            Self::Polygon(polygon) => numbering.polygon(polygon),
            Self::MultiPolygon(parts) => parts.iter_mut().for_each(|part| numbering.polygon(part)),
            Self::GeometryCollection(members) => {
                members.iter_mut().for_each(|member| member.remove_missing(numbering));
            }
            // The point was kept above, and no reader makes the others.
            Self::Point(_) | Self::Line(_) | Self::Rect(_) | Self::Triangle(_) => {}
        }
    }
}

impl Gapped for Spatial {
    fn remove_missing(&mut self, numbering: &mut Numbering) {
        for Part { kind, vertices } in &mut self.0 {
            match kind {
                Kind::Points => vertices.retain(|vertex| numbering.keeps(vertex)),
                Kind::Line => numbering.line(vertices),
                Kind::Ring => numbering.ring(vertices),
            }
        }
    }
}

/// Counts vertices as a witness does: in order, and without the one that closes a ring or a line.
pub(crate) struct Numbering<'a> {
    kept: usize,
    skipped: &'a mut Skipped,
}

impl Numbering<'_> {
    fn keeps(&mut self, vertex: &impl Vertex) -> bool {
        match vertex.is_missing() {
            true => self.skipped.kept_before.push(self.kept),
            false => self.kept += 1,
        }
        !vertex.is_missing()
    }

    fn line(&mut self, line: &mut Vec<impl Vertex>) {
        let earlier = self.skipped.len();
        line.retain(|vertex| self.keeps(vertex));
        if line.len() > 1 && line.first() == line.last() {
            self.kept -= 1;
            let late =
                self.skipped.kept_before[earlier..].iter_mut().filter(|kept| **kept > self.kept);
            late.for_each(|kept| *kept = self.kept);
        }
    }

    fn ring(&mut self, ring: &mut Vec<impl Vertex>) {
        // A missing first vertex is repeated at the end, where it is no vertex of its own.
        while ring.len() > 1
            && ring[0].is_missing()
            && ring.pop_if(|last| last.is_missing()).is_some()
        {}
        self.line(ring);
    }

    fn polygon(&mut self, polygon: &mut Polygon) {
        let mut ring = |ring: &mut LineString| self.ring(&mut ring.0);
        polygon.exterior_mut(&mut ring);
        polygon.interiors_mut(|holes| holes.iter_mut().for_each(ring));
    }
}
