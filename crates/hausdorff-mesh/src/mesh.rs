//! The public type: a checked soup of triangles that keeps its index.

use std::borrow::Cow;
use std::fmt::Display;
use std::sync::OnceLock;

use hausdorff_core::internal::cached;
use hausdorff_core::{Error, ErrorKind, Lines, Result, Scalar};
use hausdorff_geometry::{Bounds, Linear, Vector, check_vertices, typical_magnitude};

use crate::index::Index;
use crate::triangle::Point;

/// The index counts nodes in 32 bits, two for each triangle.
const MAX_LEN: usize = 1 << 31;

/// A coordinate that is past this, and so many times a typical one, leaves its triangles too few digits.
const FAR: f64 = 1e9;

/// A far point takes no digits from the others, until it leaves the index nothing to sort them by.
const FAR_POINT: f64 = 1e50;

/// The union of some triangles, as a surface. It is `Send + Sync`, and its index is built when first needed.
///
/// Any soup will do: it may be open, cross itself, and have repeated faces or faces without area. Vertices
/// that no face uses do not count.
///
/// ```
/// use hausdorff_mesh::Mesh;
///
/// let roof = Mesh::new(&[[0.0, 0.0, 2.0], [4.0, 0.0, 2.0], [0.0, 4.0, 2.0]], &[[0, 1, 2]])?;
/// let lamp = Mesh::of_points(&[[1.0, 1.0, 0.5]])?;
/// let found = hausdorff_mesh::Query::new().directed_distance(&lamp, &roof)?;
/// assert_eq!((found.value(), found.witness().to_face()), (1.5, Some(0)));
/// # Ok::<(), hausdorff_mesh::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Mesh {
    /// Those that a face uses.
    vertices: Vec<[f64; 3]>,
    triangles: Vec<[u32; 3]>,
    /// The caller's index of each vertex, unless all are used.
    vertex_indices: Option<Vec<u32>>,
    /// The caller's index of each triangle's face, if faces were cut into triangles.
    face_indices: Option<Vec<u32>>,
    pub(crate) kind: Kind,
    pub(crate) bounds: Bounds<Point>,
    index: OnceLock<Index>,
}

/// What the triangles stand for. Lines and points have one without area for each vertex, which runs to the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Surface,
    Lines,
    Points,
}

impl Mesh {
    /// Copies `vertices`, and `triangles`, which each hold three indices of any integer type.
    ///
    /// # Errors
    /// Fails if there is no triangle, an index is out of range, or a coordinate is not finite or is past ±1e300.
    /// It also refuses a no-data value: a coordinate past 1e9 that is a billion times the usual one.
    pub fn new<T: Scalar, I: Copy + Display + TryInto<u32>>(
        vertices: &[[T; 3]],
        triangles: &[[I; 3]],
    ) -> Result<Self> {
        let index = |face: usize, index: I| match index.try_into() {
            Ok(index) if (index as usize) < vertices.len() => Ok(index),
            _ => Err(no_such_vertex(face, &index, vertices.len())),
        };
        let mut checked = Vec::with_capacity(triangles.len());
        for (face, &[a, b, c]) in triangles.iter().enumerate() {
            checked.push([index(face, a)?, index(face, b)?, index(face, c)?]);
        }
        if checked.is_empty() {
            return Err(Error::new(
                ErrorKind::Empty,
                "the mesh has no faces, so it has no distance",
            ));
        }
        Self::checked(in_f64(vertices), checked, Kind::Surface)
    }

    /// A point set, to measure against a surface. Witnesses have its indices, and no face.
    ///
    /// # Errors
    /// Fails if there is no point, or a coordinate is not finite, is past ±1e300, or is 1e50 times the usual one.
    pub fn of_points<T: Scalar>(points: &[[T; 3]]) -> Result<Self> {
        Self::of_edges(in_f64(points), 0..points.len())
    }

    /// Lines, to measure against a surface. Witnesses have the vertex at or before their point, and no face.
    ///
    /// # Errors
    /// Fails if there is no vertex, or for a coordinate that [`new`](Self::new) refuses.
    pub fn of_lines(lines: &Lines) -> Result<Self> {
        Self::of_edges(lines.vertices().to_vec(), lines.next())
    }

    /// The segments from each of `vertices` to its `next`, which may be itself.
    #[doc(hidden)]
    pub fn of_edges(vertices: Vec<[f64; 3]>, next: impl Iterator<Item = usize>) -> Result<Self> {
        if vertices.is_empty() {
            return Err(Error::empty("set"));
        }
        let edges = Vec::from_iter(
            next.enumerate().map(|(at, next)| [at as u32, next as u32, next as u32]),
        );
        let is_points = edges.iter().all(|[start, end, _]| start == end);
        Self::checked(vertices, edges, if is_points { Kind::Points } else { Kind::Lines })
    }

    /// There is a triangle, and the indices are in range.
    fn checked(
        mut vertices: Vec<[f64; 3]>,
        mut triangles: Vec<[u32; 3]>,
        kind: Kind,
    ) -> Result<Self> {
        if vertices.len().max(triangles.len()) >= MAX_LEN {
            let message = "the mesh is past the limit of 2³¹ vertices or faces";
            return Err(Error::new(ErrorKind::Limit, message));
        }
        check_vertices(vertices.iter().copied())?;
        let vertex_indices =
            if kind == Kind::Surface { remove_unused(&mut vertices, &mut triangles) } else { None };
        let bounds = Bounds::of(vertices.iter().map(|&vertex| Vector(vertex)));
        let (face_indices, index) = Default::default();
        let mesh = Self { vertices, triangles, vertex_indices, face_indices, kind, bounds, index };
        mesh.check_far_vertex().map(|()| mesh)
    }

    fn check_far_vertex(&self) -> Result<()> {
        let (largest, vertices) =
            (self.bounds.magnitude(), self.vertices.iter().map(|&at| Vector(at)));
        let typical = typical_magnitude(vertices.clone()).unwrap_or(largest);
        let far = if self.kind == Kind::Points { FAR_POINT } else { FAR };
        if largest <= far * typical.max(1.0) {
            return Ok(());
        }
        let index = self.original_index(vertices.take_while(|at| at.magnitude() < largest).count());
        let message = format!(
            "vertex {index}: a coordinate of size {largest:e} is too large to measure beside those of {typical:.0e}; is it a no-data value?"
        );
        Err(Error::new(ErrorKind::Coordinate, message))
    }

    /// Says which face each triangle was cut from, so that witnesses name that face.
    #[doc(hidden)]
    #[must_use]
    pub fn with_face_indices(self, face_indices: Vec<u32>) -> Self {
        assert_eq!(face_indices.len(), self.triangles.len(), "each triangle has one face");
        Self { face_indices: Some(face_indices), ..self }
    }

    /// The vertices that a face uses, in the order that they were given. A witness counts the unused ones too, as
    /// [`original_index`](Self::original_index) does.
    pub fn vertices(&self) -> &[[f64; 3]] {
        &self.vertices
    }

    /// The triangles, as indices into [`vertices`](Self::vertices). How a mesh of points or lines fills them is not
    /// specified.
    pub fn triangles(&self) -> &[[u32; 3]] {
        &self.triangles
    }

    /// The index that one of [`vertices`](Self::vertices) had among those given. It is the same unless some
    /// were unused.
    ///
    /// # Panics
    /// May panic if there is no such vertex.
    pub fn original_index(&self, vertex: usize) -> usize {
        self.vertex_indices.as_ref().map_or(vertex, |indices| indices[vertex] as usize)
    }

    /// Builds the index now.
    #[doc(hidden)]
    pub fn build_index(&self) {
        self.index_for(self.bounds);
    }

    /// The caller's index of the face that a triangle was cut from.
    #[doc(hidden)]
    pub fn face_of(&self, triangle: usize) -> u32 {
        self.face_indices.as_ref().map_or(triangle as u32, |indices| indices[triangle])
    }

    #[inline]
    pub(crate) fn corners(&self, triangle: usize) -> [Point; 3] {
        self.triangles[triangle].map(|index| Vector(self.vertices[index as usize]))
    }

    /// Its own index, unless the box of the `other` input is so much larger that both need a new frame.
    pub(crate) fn index_for(&self, other: Bounds<Point>) -> Cow<'_, Index> {
        let build = |bounds| Index::new(&self.vertices, &self.triangles, bounds);
        match cached(&self.index, || build(self.bounds)) {
            own if own.reaches(other) => Cow::Borrowed(own),
            _ => Cow::Owned(build(self.bounds.union(other))),
        }
    }
}

fn in_f64<T: Scalar>(points: &[[T; 3]]) -> Vec<[f64; 3]> {
    points.iter().map(|&[x, y, z]| [x.into(), y.into(), z.into()]).collect()
}

fn no_such_vertex(face: usize, index: &dyn Display, count: usize) -> Error {
    let message =
        format!("face {face}: the index {index} is out of range, as there are {count} vertices");
    Error::new(ErrorKind::Parameter, message)
}

/// Returns the old index of each vertex that is left, if any was removed.
fn remove_unused(vertices: &mut Vec<[f64; 3]>, triangles: &mut [[u32; 3]]) -> Option<Vec<u32>> {
    let mut is_used = vec![false; vertices.len()];
    triangles.as_flattened().iter().for_each(|&index| is_used[index as usize] = true);
    if !is_used.contains(&false) {
        return None;
    }
    let used = Vec::from_iter((0..vertices.len() as u32).filter(|&index| is_used[index as usize]));
    let mut new_indices = vec![0; vertices.len()];
    (0..).zip(&used).for_each(|(new, &old)| new_indices[old as usize] = new);
    triangles.as_flattened_mut().iter_mut().for_each(|index| *index = new_indices[*index as usize]);
    *vertices = used.iter().map(|&old| vertices[old as usize]).collect();
    Some(used)
}
