//! Which inputs are measured as surfaces, and what becomes of the options that a surface has no use for.

use crate::draft::{Decoded, Draft};
use crate::error::{Error, Fault};
use crate::mesh;
use crate::options::Options;

/// A PLY file's faces count beside a format that has nothing but meshes. Otherwise it stays its vertices.
pub(crate) fn settle_faces(drafts: &mut [&mut Draft]) -> Result<(), Error> {
    let has_mesh_format = drafts.iter().any(|draft| draft.notes.is_mesh_format);
    for draft in drafts.iter_mut() {
        let Some(faces) = draft.notes.unread_faces.take() else { continue };
        if has_mesh_format {
            let mesh = mesh::ply::read(&faces.file, &mut draft.notes);
            draft.decoded = Decoded::Mesh(mesh.map_err(|fault| fault.in_file(&draft.path))?);
        } else {
            draft.notes.warn(format!(
                "the mesh's {} are ignored: distances are between vertices; --faces measures its surface",
                faces.description
            ));
        }
    }
    let is_mesh = |draft: &Draft| matches!(draft.decoded, Decoded::Mesh(_));
    let meshes = drafts.iter().filter(|draft| is_mesh(draft)).count();
    if let (0, Some(draft)) = (meshes, drafts.iter().find(|draft| draft.options.faces)) {
        let others = if drafts.len() > 1 { ", and nor has any other input" } else { "" };
        let cause = format!("it has no faces{others}; leave out --faces");
        return Err(Fault::new(cause).in_file(&draft.path));
    }
    let are_all_meshes = meshes == drafts.len();
    for draft in drafts.iter_mut().filter(|draft| is_mesh(draft)) {
        for flag in unused_flags(&draft.options, are_all_meshes) {
            draft.notes.warn(format!("{flag} is ignored, as it is a mesh"));
        }
    }
    Ok(())
}

/// Lines and gaps are the other input's own affair, but its axes must match the mesh's.
fn unused_flags(options: &Options, are_all_meshes: bool) -> impl Iterator<Item = &'static str> {
    let columns = options.columns.as_ref().map(|columns| columns.join(",").to_lowercase());
    let moves_axes = columns.is_some_and(|columns| !["x,y,z", "all"].contains(&&*columns));
    let flags = [
        ("--columns", moves_axes),
        ("--lines", options.lines && are_all_meshes),
        ("--skip-missing", options.skip_missing && are_all_meshes),
    ];
    flags.into_iter().filter_map(|(flag, is_unused)| is_unused.then_some(flag))
}
