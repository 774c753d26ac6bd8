//! A PLY file with its faces, which are lists of corners or strips of triangles.

use hausdorff_mesh::Mesh;

use super::faces::Faces;
use super::out_of_range;
use crate::cloud::Cloud;
use crate::cloud::fields::{Count, Element};
use crate::cloud::ply::{Role, walk};
use crate::error::{Fault, Parsed, counted, listed};
use crate::names::is_in;
use crate::notes::Notes;

/// Parts one strip from the next.
const RESTART: f64 = -1.0;

pub(crate) fn read(bytes: &[u8], notes: &mut Notes) -> Parsed<Mesh> {
    let mut faces = Faces::default();
    let cloud = walk(bytes, notes, |body, element, vertex_count, notes| {
        let add = match Role::of(element) {
            Role::Faces => add_face,
            Role::Strips => add_strips,
            Role::Edges => {
                let edges = counted(element.rows, "edge", "edges");
                notes.warn(format!("only its faces are measured, and not its {edges}"));
                return body.skip(element, notes);
            }
            Role::Other => return body.skip(element, notes),
        };
        body.each_list(element, corners_field(element)?, notes, |list| {
            add(list, vertex_count, &mut faces)
        })
    })?;
    check_vertices(&cloud)?;
    faces.into_mesh(cloud.points.to_f64().as_chunks().0, notes)
}

fn corners_field(element: &Element) -> Parsed<usize> {
    let found = element.fields.iter().position(|field| {
        matches!(field.count, Count::Stored(_))
            && is_in("vertex_indices vertex_index", &field.name.to_ascii_lowercase())
    });
    found.ok_or_else(|| {
        let names = listed(element.fields.iter().map(|field| &field.name));
        Fault::new(format!("faces need the list 'vertex_indices', but have {names}"))
    })
}

fn check_vertices(cloud: &Cloud) -> Parsed<()> {
    if cloud.axes.len() < 3 {
        return Err(Fault::new("its vertices have no z, which a mesh needs"));
    }
    cloud.gaps.first().map_or(Ok(()), |gap| {
        let cause = format!("vertex {}: a coordinate is missing or not finite", gap.row);
        Err(Fault::new(cause).on_line(gap.line))
    })
}

fn vertex(index: f64, vertex_count: usize) -> Parsed<usize> {
    let vertex = Some(index as usize).filter(|&own| own < vertex_count && own as f64 == index);
    vertex.ok_or_else(|| out_of_range(index, vertex_count, 0))
}

fn add_face(list: &[f64], vertex_count: usize, faces: &mut Faces) -> Parsed<()> {
    for &index in list {
        faces.add_corner(vertex(index, vertex_count)?);
    }
    faces.close_face();
    Ok(())
}

/// Each triangle of a strip is a face.
fn add_strips(list: &[f64], vertex_count: usize, faces: &mut Faces) -> Parsed<()> {
    for strip in list.split(|&index| index == RESTART || index == f64::from(u32::MAX)) {
        for (at, &[a, b, c]) in strip.array_windows().enumerate() {
            // A repeated vertex stitches two strips together, across a gap where there is no surface.
            if a != b && b != c && c != a {
                add_face(&if at % 2 == 0 { [a, b, c] } else { [b, a, c] }, vertex_count, faces)?;
            }
        }
    }
    Ok(())
}
