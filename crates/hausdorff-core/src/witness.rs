//! The pair of points that proves a distance.

use std::fmt;

/// A point of one set, and its nearest point in the other: where a directed distance occurs.
#[derive(Clone, PartialEq)]
pub struct Witness {
    ends: Ends,
    from_index: Option<usize>,
    to_index: Option<usize>,
    faces: [Option<u32>; 2],
}

/// Both points. Those of the plane and of space are held without allocating.
#[derive(Clone, PartialEq)]
enum Ends {
    Plane([[f64; 2]; 2]),
    /// With a second nearest point.
    Tangent([[f64; 2]; 3]),
    Space([[f64; 3]; 2]),
    /// The two, and perhaps a second nearest point.
    Other(Box<[Vec<f64>]>),
}

impl Witness {
    #[doc(hidden)]
    #[inline(always)]
    pub fn new(from: &[f64], to: &[f64], indices: [Option<usize>; 2]) -> Self {
        let ends = match (from, to) {
            (&[x, y], &[u, v]) => Ends::Plane([[x, y], [u, v]]),
            (&[x, y, z], &[u, v, w]) => Ends::Space([[x, y, z], [u, v, w]]),
            _ => Ends::Other(Box::new([from.to_vec(), to.to_vec()])),
        };
        Self { ends, from_index: indices[0], to_index: indices[1], faces: [None; 2] }
    }

    #[doc(hidden)]
    #[must_use]
    pub fn with_second_to(self, second: &[f64]) -> Self {
        let ends = match (&self.ends, second) {
            (&Ends::Plane([from, to]), &[x, y]) => Ends::Tangent([from, to, [x, y]]),
            _ => Ends::Other([self.from(), self.to(), second].map(Vec::from).into()),
        };
        Self { ends, ..self }
    }

    #[doc(hidden)]
    #[must_use]
    pub fn with_faces(self, faces: [Option<u32>; 2]) -> Self {
        Self { faces, ..self }
    }

    pub(crate) fn indices_mut(&mut self) -> [&mut Option<usize>; 2] {
        [&mut self.from_index, &mut self.to_index]
    }

    /// The point that strays farthest. It has no coordinates in a metric space without them.
    pub fn from(&self) -> &[f64] {
        self.end(0)
    }

    /// The point of the other set that is nearest to [`from`](Self::from).
    pub fn to(&self) -> &[f64] {
        self.end(1)
    }

    /// Another point that is as near as [`to`](Self::to), when [`from`](Self::from) lies between
    /// vertices or inside a polygon. The circle around `from` touches the other shape at both.
    /// There is none where either input is a mesh.
    pub fn second_to(&self) -> Option<&[f64]> {
        match &self.ends {
            Ends::Tangent(ends) => Some(&ends[2]),
            Ends::Other(ends) => ends.get(2).map(Vec::as_slice),
            Ends::Plane(_) | Ends::Space(_) => None,
        }
    }

    /// The index of [`from`](Self::from) in its set, counting from 0.
    ///
    /// A point set always gives one. On a line or ring it is the vertex at or before the point, and
    /// strictly inside a polygon it is `None`. A ring's closing vertex is not counted again.
    /// A mask counts its foreground, x fastest. A mesh gives one only at a vertex.
    pub fn from_index(&self) -> Option<usize> {
        self.from_index
    }

    /// The index of [`to`](Self::to) in its set, counted as in [`from_index`](Self::from_index).
    pub fn to_index(&self) -> Option<usize> {
        self.to_index
    }

    /// The index of a face that holds [`from`](Self::from), if that is on a mesh.
    pub fn from_face(&self) -> Option<usize> {
        self.faces[0].map(|face| face as usize)
    }

    /// The index of a face that holds [`to`](Self::to), if that is on a mesh.
    pub fn to_face(&self) -> Option<usize> {
        self.faces[1].map(|face| face as usize)
    }

    fn end(&self, which: usize) -> &[f64] {
        match &self.ends {
            Ends::Plane(ends) => &ends[which],
            Ends::Tangent(ends) => &ends[which],
            Ends::Space(ends) => &ends[which],
            Ends::Other(ends) => &ends[which],
        }
    }
}

impl fmt::Debug for Witness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Witness")
            .field("from", &self.from())
            .field("to", &self.to())
            .field("second_to", &self.second_to())
            .field("from_index", &self.from_index)
            .field("to_index", &self.to_index)
            .field("from_face", &self.from_face())
            .field("to_face", &self.to_face())
            .finish()
    }
}
