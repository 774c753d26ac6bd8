//! A file's faces, of any number of corners, on their way to a mesh of triangles.

use hausdorff_mesh::Mesh;

use super::triangulate::Triangulator;
use crate::error::{Fault, Parsed, counted};
use crate::notes::Notes;

#[derive(Default)]
pub(super) struct Faces {
    /// The vertex at each corner of each face in turn.
    corners: Vec<u32>,
    /// Where each face ends among the corners.
    ends: Vec<usize>,
}

impl Faces {
    /// Adds a corner to the face that is open. The mesh refuses more vertices than 32 bits can count.
    pub(super) fn add_corner(&mut self, vertex: usize) {
        self.corners.push(vertex as u32);
    }

    /// Returns how many corners the face has.
    pub(super) fn close_face(&mut self) -> usize {
        let start = self.ends.last().copied().unwrap_or(0);
        self.ends.push(self.corners.len());
        self.corners.len() - start
    }

    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    /// Each corner must be one of `vertices`, and those must be finite.
    pub(super) fn into_mesh(self, vertices: &[[f64; 3]], notes: &mut Notes) -> Parsed<Mesh> {
        if self.corners.is_empty() {
            let vertices = counted(vertices.len(), "vertex", "vertices");
            return Err(Fault::new(format!("the mesh has no faces, and {vertices}")));
        }
        if self.ends.iter().zip(1..).all(|(&end, count)| end == 3 * count) {
            return Ok(Mesh::new(vertices, self.corners.as_chunks().0)?);
        }
        let (mut triangulator, mut face_indices) = (Triangulator::new(vertices), Vec::new());
        let (mut start, mut crossed) = (0, Vec::new());
        for (&end, face) in self.ends.iter().zip(0..) {
            let is_simple = triangulator.cut(&self.corners[start..end]);
            crossed.extend((!is_simple).then_some(face));
            face_indices.resize(triangulator.triangles.len(), face);
            start = end;
        }
        if let [first, others @ ..] = &crossed[..] {
            let others = match others.len() {
                0 => String::new(),
                count => format!(", as do {count} more"),
            };
            notes.warn(format!("face {first} crosses itself{others}, so its inside is a guess"));
        }
        Ok(Mesh::new(vertices, &triangulator.triangles)?.with_face_indices(face_indices))
    }
}
