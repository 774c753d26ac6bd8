//! The public type: a checked soup of triangles that keeps its index.

use std::fmt::Display;

use hausdorff_core::internal::check_coordinates;
use hausdorff_core::{Error, ErrorKind, Result, Scalar};

/// The index counts nodes in 32 bits, two for each triangle.
const MAX_LEN: usize = 1 << 31;

/// The union of some triangles, as a surface. It is `Send + Sync`, and its index is built when first needed.
///
/// Any soup will do: it may be open, cross itself, and have repeated faces or faces without area. Vertices
/// that no face uses do not count.
#[derive(Clone, Debug)]
pub struct Mesh {
    /// Those that a face uses.
    vertices: Vec<[f64; 3]>,
    triangles: Vec<[u32; 3]>,
    /// The caller's index of each vertex, unless all are used.
    vertex_indices: Option<Vec<u32>>,
    /// The caller's index of each triangle's face, if faces were cut into triangles.
    face_indices: Option<Vec<u32>>,
}

impl Mesh {
    /// Copies `vertices`, and `triangles`, which each hold three indices of any integer type.
    ///
    /// # Errors
    /// Fails if there is no triangle, an index is out of range, or a coordinate is not finite or is past ±1e300.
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
        Self::checked(vertices.iter().map(|vertex| vertex.map(T::into)).collect(), checked)
    }

    /// The indices are known to be in range.
    fn checked(mut vertices: Vec<[f64; 3]>, mut triangles: Vec<[u32; 3]>) -> Result<Self> {
        if triangles.is_empty() {
            return Err(Error::new(
                ErrorKind::Empty,
                "the mesh has no faces, so it has no distance",
            ));
        }
        if vertices.len().max(triangles.len()) >= MAX_LEN {
            let message = "the mesh is past the limit of 2³¹ vertices or faces";
            return Err(Error::new(ErrorKind::Limit, message));
        }
        for (index, vertex) in vertices.iter().enumerate() {
            check_coordinates("vertex", index, vertex)?;
        }
        let vertex_indices = remove_unused(&mut vertices, &mut triangles);
        Ok(Self { vertices, triangles, vertex_indices, face_indices: None })
    }

    /// Says which face each triangle was cut from, so that witnesses name that face.
    #[doc(hidden)]
    #[must_use]
    pub fn with_face_indices(self, face_indices: Vec<u32>) -> Self {
        assert_eq!(face_indices.len(), self.triangles.len(), "each triangle has one face");
        Self { face_indices: Some(face_indices), ..self }
    }

    /// The vertices that a face uses, in the order that they were given.
    pub fn vertices(&self) -> &[[f64; 3]] {
        &self.vertices
    }

    /// The triangles, as indices into [`vertices`](Self::vertices).
    pub fn triangles(&self) -> &[[u32; 3]] {
        &self.triangles
    }

    /// The index that one of [`vertices`](Self::vertices) had among those given. It is the same unless some
    /// were unused.
    ///
    /// # Panics
    /// May panic if there is no such vertex.
    pub fn given_index(&self, vertex: usize) -> usize {
        self.vertex_indices.as_ref().map_or(vertex, |indices| indices[vertex] as usize)
    }

    /// The caller's index of the face that a triangle was cut from.
    #[doc(hidden)]
    pub fn face_of(&self, triangle: u32) -> u32 {
        self.face_indices.as_ref().map_or(triangle, |indices| indices[triangle as usize])
    }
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
