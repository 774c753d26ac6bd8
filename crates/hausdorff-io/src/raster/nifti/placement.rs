//! A NIfTI header has three accounts of where its voxels lie: the sform, the qform and the pixdim.

use hausdorff_raster::internal::size_in_words;

use super::header::Header;
use crate::error::rounded;
use crate::notes::Notes;
use crate::raster::affine::{Affine, SAME};
use crate::raster::meaning::Meaning;

/// Equal directions may differ by this angle in radians. Near a half turn, a quaternion of singles is off by 10⁻³.
const SAME_DIRECTION: f64 = 1e-2;

/// The pixdim of so many `axes`, and the affine, both in millimetres.
///
/// That is the sform if there is one, else the qform, else the pixdim alone, as the standard and NiBabel choose.
pub(super) fn read(
    header: &Header,
    axes: usize,
    meaning: Meaning,
    notes: &mut Notes,
) -> (Vec<f64>, Affine) {
    let pixdim = header.pixdim();
    let steps = [1, 2, 3].map(|axis| match pixdim[axis].abs() {
        step if step > 0.0 && step.is_finite() => step,
        _ if axis > axes => 1.0,
        step => {
            notes.warn(format!("its voxel size along axis {axis} is {step}, and is taken as 1"));
            1.0
        }
    });
    let unit = header.millimetres();
    let spacing = Vec::from_iter(steps[..axes].iter().map(|step| step * unit));
    let qform = header.qform().map(|qform| from_quaternion(qform, pixdim[0] < 0.0));
    let Some(rows) = header.sform() else {
        return (spacing, qform.unwrap_or(Affine::IDENTITY).stretched(&steps).scaled([unit; 3]));
    };
    let column = |column: usize| [0, 1, 2].map(|row| rows[4 * row + column]);
    let sform = Affine { axes: [0, 1, 2].map(column), origin: column(3) }.scaled([unit; 3]);
    let lengths = &sform.spacing()[..axes];
    if lengths.iter().zip(&spacing).any(|(length, step)| (length - step).abs() > SAME * step) {
        let used = match meaning == Meaning::Labels || sform.is_tilted(axes) {
            true => "pixdim",
            false => "sform",
        };
        notes.warn(format!(
            "its voxel size is {} mm by its sform and {} mm by its pixdim; the {used} is used, unless --spacing is given",
            size_in_words(&rounded(lengths, 5)),
            size_in_words(&rounded(&spacing, 5))
        ));
    }
    let turns_from = |qform: Affine, axis: usize| {
        let along: f64 = qform.axes[axis].iter().zip(sform.axes[axis]).map(|(q, s)| q * s).sum();
        along < SAME_DIRECTION.cos() * lengths[axis]
    };
    if qform.is_some_and(|qform| (0..axes).any(|axis| turns_from(qform, axis))) {
        notes.warn("its qform and its sform give its axes different directions; the sform is used");
    }
    (spacing, sform)
}

/// Its axes have length 1.
fn from_quaternion([b, c, d, x, y, z]: [f64; 6], is_left_handed: bool) -> Affine {
    // The first part of the unit quaternion is not stored. Below the rounding of singles, it is 0.
    let rest = b * b + c * c + d * d;
    let a = if 1.0 - rest < 4.0 * f64::from(f32::EPSILON) { 0.0 } else { (1.0 - rest).sqrt() };
    let axes = [
        [a * a + b * b - c * c - d * d, 2.0 * (b * c + a * d), 2.0 * (b * d - a * c)],
        [2.0 * (b * c - a * d), a * a + c * c - b * b - d * d, 2.0 * (c * d + a * b)],
        [2.0 * (b * d + a * c), 2.0 * (c * d - a * b), a * a + d * d - b * b - c * c],
    ];
    let axes = axes.map(|axis| axis.map(|part| part / (a * a + rest)));
    let handedness = if is_left_handed { -1.0 } else { 1.0 };
    Affine { axes, origin: [x, y, z] }.stretched(&[1.0, 1.0, handedness])
}
