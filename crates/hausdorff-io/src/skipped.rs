//! Points that are left out, and the indices that the others had in their file.

use geo_types::{Coord, Geometry, LineString, Point, Polygon};

use crate::Feature;

/// Where points were left out of a file or a feature: missing ones under
/// [`skip_missing`](crate::Reader::skip_missing), and those that a LAS file withholds.
///
/// ```
/// let file = hausdorff_io::Reader::new().skip_missing(true).parse("a.csv", "0,0\nnan,1\n3,4\n".into())?;
/// assert_eq!([0, 1].map(|index| file.skipped().original_index(index)), [0, 2]);
/// # Ok::<(), hausdorff_io::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Skipped {
    /// For each point that was left out, how many were kept before it.
    kept_before: Vec<usize>,
}

impl Skipped {
    /// The index that the point or vertex at `index` would have, had none been left out.
    pub fn original_index(&self, index: usize) -> usize {
        index + self.kept_before.partition_point(|&kept| kept <= index)
    }

    /// `rows` must ascend.
    pub(crate) fn from_rows(rows: &[usize]) -> Self {
        Self { kept_before: rows.iter().enumerate().map(|(count, row)| row - count).collect() }
    }

    pub(crate) fn len(&self) -> usize {
        self.kept_before.len()
    }
}

pub(crate) fn is_missing(vertex: &Coord) -> bool {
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
        match is_missing(vertex) {
            true => self.skipped.kept_before.push(self.kept),
            false => self.kept += 1,
        }
        !is_missing(vertex)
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
                && is_missing(&ring.0[0])
                && ring.0.pop_if(|last| is_missing(last)).is_some()
            {}
            self.line(ring);
        };
        polygon.exterior_mut(&mut ring);
        polygon.interiors_mut(|holes| holes.iter_mut().for_each(ring));
    }
}
