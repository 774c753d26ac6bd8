//! A truth and a prediction come onto one grid, or the user hears why not.

use hausdorff_io::{Error, ErrorKind, LabelPair};

/// A NIfTI file in which each voxel has a label of its own.
#[derive(Clone)]
struct Volume {
    size: Vec<usize>,
    /// The step along each axis, and then the origin.
    columns: [[f32; 3]; 4],
    values: Vec<u8>,
}

impl Volume {
    fn new(size: &[usize]) -> Self {
        let columns = [[0.3, 0.4, 0.0], [-0.8, 0.6, 0.0], [0.0, 0.0, 5.0], [10.0, -20.0, 30.0]];
        Self {
            size: size.into(),
            columns,
            values: (0..size.iter().product::<usize>() as u8).collect(),
        }
    }

    fn changed(mut self, change: impl FnOnce(&mut [[f32; 3]; 4])) -> Self {
        change(&mut self.columns);
        self
    }

    /// The same voxels in the same places, with these axes first, and those of `flips`' bits reversed.
    fn stored_as(&self, axes: [usize; 3], flips: usize) -> Self {
        let mut copy = Self { size: axes.map(|axis| self.size[axis]).into(), ..self.clone() };
        let is_flipped = |axis: usize| flips >> axis & 1 == 1;
        for (new, old) in axes.into_iter().enumerate() {
            copy.columns[new] = self.columns[old].map(|x| if is_flipped(old) { -x } else { x });
            let steps = if is_flipped(old) { self.size[old] - 1 } else { 0 };
            (0..3).for_each(|row| copy.columns[3][row] += steps as f32 * self.columns[old][row]);
        }
        for (voxel, &value) in self.values.iter().enumerate() {
            let at = [
                voxel % self.size[0],
                voxel / self.size[0] % self.size[1],
                voxel / self.size[0] / self.size[1],
            ];
            let [x, y, z] =
                axes.map(
                    |axis| if is_flipped(axis) { self.size[axis] - 1 - at[axis] } else { at[axis] },
                );
            copy.values[x + copy.size[0] * (y + copy.size[1] * z)] = value;
        }
        copy
    }

    fn bytes(&self) -> Vec<u8> {
        let mut header = [0; 352];
        let mut put = |at: usize, bytes: &[u8]| header[at..at + bytes.len()].copy_from_slice(bytes);
        put(0, &348u32.to_le_bytes());
        put(40, &[self.size.len() as u8]);
        for (axis, &side) in self.size.iter().enumerate() {
            put(42 + 2 * axis, &[side as u8]);
            put(
                80 + 4 * axis,
                &self.columns[axis].iter().fold(0f32, |length, &x| length.hypot(x)).to_le_bytes(),
            );
        }
        put(70, &[2, 0, 8, 0]);
        put(108, &352f32.to_le_bytes());
        put(254, &[1]);
        (0..12).for_each(|at| put(280 + 4 * at, &self.columns[at % 4][at / 4].to_le_bytes()));
        put(344, b"n+1\0");
        [&header[..], &self.values].concat()
    }
}

fn read_bytes(files: [Vec<u8>; 2], spacing: Option<&[f64]>) -> Result<LabelPair, Error> {
    let folder = tempfile::tempdir().unwrap();
    let paths = ["a", "b"].map(|name| folder.path().join(name));
    paths.iter().zip(files).for_each(|(path, bytes)| std::fs::write(path, bytes).unwrap());
    LabelPair::read([&paths[0], &paths[1]], spacing)
}

fn read(volumes: [&Volume; 2], spacing: Option<&[f64]>) -> Result<LabelPair, Error> {
    read_bytes(volumes.map(Volume::bytes), spacing)
}

#[track_caller]
fn warnings(volumes: [&Volume; 2], spacing: Option<&[f64]>) -> String {
    read(volumes, spacing).unwrap().warnings().concat()
}

#[track_caller]
fn refusal(volumes: [&Volume; 2], spacing: Option<&[f64]>) -> String {
    let error = read(volumes, spacing).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Mismatch);
    error.to_string()
}

#[test]
fn every_flip_and_swap_of_a_grid_is_that_grid() {
    let truth = Volume::new(&[4, 3, 2]);
    for axes in [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]] {
        for flips in 0..8 {
            let pair = read([&truth, &truth.stored_as(axes, flips)], None).unwrap();
            assert!(pair.labels()[1].values().eq(0..24), "{axes:?} {flips}");
            assert_eq!((pair.spacing(), pair.warnings()), (vec![0.5, 1.0, 5.0], &[][..]));
        }
    }
}

#[test]
fn a_given_spacing_compares_voxels_as_stored_and_says_so() {
    let (truth, spacing) = (Volume::new(&[4, 3, 2]), Some(&[1.0, 2.0, 3.0][..]));
    let pair = read([&truth, &truth.stored_as([0, 1, 2], 1)], spacing).unwrap();
    assert_eq!(pair.labels()[1].values().next(), Some(3));
    assert!(pair.warnings()[0].contains("orientation, which --spacing ignores; leave out"));
    assert!(
        refusal([&truth, &truth.stored_as([1, 0, 2], 0)], spacing).contains("3x4x2; leave out")
    );
    assert_eq!((pair.unit(), pair.locate(&[1.0; 3])), ("spacing", vec![1.0, 2.0, 3.0]));
}

#[test]
fn other_grids_are_refused() {
    let truth = Volume::new(&[4, 3, 2]);
    let against =
        |change: fn(&mut [[f32; 3]; 4])| refusal([&truth, &truth.clone().changed(change)], None);
    // A mirror image about the first voxel is no flipped copy.
    assert!(against(|columns| columns[2][2] = -5.0).contains("b: the grids differ in orientation"));
    assert!(
        against(|columns| columns[..2].copy_from_slice(&[[0.5, 0.0, 0.0], [0.0, 1.0, 0.0]]))
            .contains("orientation")
    );
    assert!(
        against(|columns| columns[2][2] = 5.5).contains("spacing: 0.5x1x5 against 0.5x1x5.5 mm")
    );
    assert!(refusal([&truth, &Volume::new(&[4, 3])], None).ends_with("4x3x2 against 4x3"));
}

#[test]
fn an_origin_is_compared_in_the_voxels_of_each_axis() {
    let truth = Volume::new(&[4, 3, 2]);
    let moved = |origin: [f32; 3]| {
        warnings([&truth, &truth.clone().changed(|columns| columns[3] = origin)], None)
    };
    assert!(moved([11.2, -18.4, 30.0]).contains("origins are 4 voxels apart"));
    assert_eq!(moved([10.0, -20.0, 30.2]), "");
    let place = read([&truth; 2], None).unwrap().locate(&[0.0, 0.0, 0.5]);
    assert_eq!(place, [10.0, -20.0, 32.5]);
}

#[test]
fn a_sheared_grid_gets_a_warning() {
    let tilted = Volume::new(&[4, 3, 2]).changed(|columns| columns[2] = [0.6, 0.8, 3f32.sqrt()]);
    assert!(warnings([&tilted; 2], None).contains("sheared: two axes meet at 60.0°"));
}

#[test]
fn a_volume_of_one_slice_is_an_image_only_if_something_says_so() {
    let (image, slice) = (Volume::new(&[4, 3]), Volume::new(&[4, 3, 1]));
    let size = |volumes, spacing| read(volumes, spacing).unwrap().labels()[1].size().to_vec();
    assert_eq!(size([&image, &slice], None), [4, 3]);
    assert_eq!(size([&slice; 2], Some(&[1.0, 1.0])), [4, 3]);
    assert_eq!(size([&slice; 2], None), [4, 3, 1]);
    assert!(
        warnings([&slice; 2], None)
            .contains("one slice, so the whole of each label is surface; --spacing 0.5,1 ")
    );
    let flipped = read([&image, &slice.stored_as([2, 1, 0], 2)], None).unwrap();
    assert!(flipped.labels()[1].values().eq(0..12));
}

#[test]
fn an_array_that_may_be_transposed_is_pointed_out() {
    let against = |size: &[usize], shape: &str| {
        let volume = Volume::new(size);
        let header = format!("{{'descr': '|u1', 'fortran_order': False, 'shape': ({shape}), }}\n");
        let array =
            [b"\x93NUMPY\x01\0", &[header.len() as u8, 0][..], header.as_bytes(), &volume.values]
                .concat();
        read_bytes([volume.bytes(), array], None)
            .map_or_else(|error| error.to_string(), |pair| pair.warnings().concat())
    };
    assert_eq!(against(&[4, 3, 2], "2, 3, 4"), "");
    assert!(
        against(&[4, 3, 2], "4, 3, 2").contains("4x3x2 against 2x3x4; an array's last axis is x")
    );
    assert!(against(&[3, 2, 3], "3, 2, 3").contains("would fit in either order"));
}

#[test]
fn an_upright_image_is_flipped_as_a_volume_is() {
    let upright = Volume::new(&[4, 3, 1]).changed(|columns| columns.swap(1, 2));
    let flipped = upright.stored_as([0, 1, 2], 2);
    let as_images = read([&upright, &flipped], Some(&[1.0, 1.0])).unwrap();
    let [upright, flipped] = [upright, flipped].map(|own| Volume { size: vec![4, 3], ..own });
    let pair = read([&upright, &flipped], None).unwrap();
    for pair in [&as_images, &pair] {
        assert!(pair.labels()[1].values().eq(0..12) && pair.warnings().is_empty());
    }
    assert_eq!(pair.locate(&[0.0, 2.0]), [10.0, -20.0, 40.0]);
    let level = upright.clone().changed(|columns| columns[1] = [-4.0, 3.0, 0.0]);
    assert!(warnings([&upright, &level], None).contains("differ in orientation"));
}

#[test]
fn thick_slices_do_not_hide_a_slight_turn() {
    let straight = [[0.1, 0.0, 0.0], [0.0, 0.1, 0.0], [0.0, 0.0, 8.0], [0.0; 3]];
    let truth = Volume { columns: straight, ..Volume::new(&[61, 2, 2]) };
    let turned =
        truth.clone().changed(|columns| [columns[0][1], columns[1][0]] = [0.0025, -0.0025]);
    assert!(warnings([&truth, &turned], None).contains("part by 1.5 voxels"));
}
