//! Polylines in space.

use std::ops::Range;

use crate::Scalar;

/// Polylines in three dimensions, such as a drone's track or the centrelines of vessels.
///
/// A line of one vertex is a point. One that ends where it starts is closed, and encloses nothing.
/// The coordinates are checked when they are measured.
///
/// ```
/// use hausdorff_core::Lines;
///
/// let track = Lines::new([[[0.0, 0.0, 0.0], [4.0, 0.0, 3.0], [4.0, 4.0, 3.0], [0.0, 0.0, 0.0]]]);
/// assert_eq!(track.vertices().len(), 3);
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Lines {
    vertices: Vec<[f64; 3]>,
    /// Each line's vertices, and whether it is closed.
    lines: Vec<(Range<usize>, bool)>,
}

impl Lines {
    /// Copies each of `lines`, which is a list of vertices in `f64` or `f32`.
    pub fn new<T: Scalar>(lines: impl IntoIterator<Item = impl AsRef<[[T; 3]]>>) -> Self {
        let mut all = Self::default();
        for line in lines {
            all.push(line.as_ref().iter().map(|vertex| vertex.map(T::into)));
        }
        all
    }

    fn push(&mut self, line: impl Iterator<Item = [f64; 3]>) {
        let start = self.vertices.len();
        self.vertices.extend(line);
        let is_closed = matches!(&self.vertices[start..], [first, .., last] if first == last);
        self.vertices.truncate(self.vertices.len() - usize::from(is_closed));
        if self.vertices.len() > start {
            self.lines.push((start..self.vertices.len(), is_closed));
        }
    }

    /// The vertices of each line in turn, without the repeat that closes one.
    pub fn vertices(&self) -> &[[f64; 3]] {
        &self.vertices
    }

    /// The vertices of each line that has any, with the repeat that closes it.
    pub fn iter(&self) -> impl Iterator<Item = impl Iterator<Item = [f64; 3]>> {
        self.lines.iter().map(|(range, is_closed)| {
            range.clone().chain(is_closed.then_some(range.start)).map(|index| self.vertices[index])
        })
    }

    /// The indices of each line's vertices.
    #[doc(hidden)]
    pub fn ranges(&self) -> impl Iterator<Item = Range<usize>> {
        self.lines.iter().map(|(range, _)| range.clone())
    }

    /// For each vertex, the next along its line. The last of an open line has itself.
    #[doc(hidden)]
    pub fn next(&self) -> impl Iterator<Item = usize> {
        self.lines.iter().flat_map(|&(Range { start, end }, is_closed)| {
            (start + 1..end).chain([if is_closed { start } else { end - 1 }])
        })
    }
}

/// The union of several.
impl FromIterator<Self> for Lines {
    fn from_iter<I: IntoIterator<Item = Self>>(parts: I) -> Self {
        let mut all = Self::default();
        for part in parts {
            part.iter().for_each(|line| all.push(line));
        }
        all
    }
}
