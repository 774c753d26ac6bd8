//! Where a volume lies in space.

/// Headers hold singles, and tools rewrite them, so equal grids may differ by this share of a voxel.
pub(crate) const SAME: f64 = 1e-3;

/// The step along each of three axes, and the centre of the first voxel.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Affine {
    pub axes: [[f64; 3]; 3],
    pub origin: [f64; 3],
}

impl Affine {
    pub(super) const IDENTITY: Self =
        Self { axes: [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]], origin: [0.0; 3] };

    /// Turns ITK's left, posterior and superior into NIfTI's right, anterior and superior.
    pub(super) const LPS_TO_RAS: [f64; 3] = [-1.0, -1.0, 1.0];

    /// Multiplies each coordinate of space by its factor.
    pub(super) fn scaled(self, factors: [f64; 3]) -> Self {
        // Adding 0 turns -0 into 0, which would else be printed.
        let scale = |vector: [f64; 3]| [0, 1, 2].map(|at| vector[at] * factors[at] + 0.0);
        Self { axes: self.axes.map(scale), origin: scale(self.origin) }
    }

    /// Multiplies each of the first axes by its step.
    pub(super) fn stretched(mut self, steps: &[f64]) -> Self {
        self.axes.iter_mut().zip(steps).for_each(|(axis, step)| *axis = axis.map(|x| x * step));
        self
    }

    /// The length of each axis.
    pub(super) fn spacing(&self) -> [f64; 3] {
        self.axes.map(|[x, y, z]| x.hypot(y).hypot(z))
    }

    /// Whether it has an image, of so many axes, that leaves the plane of x and y.
    pub(super) fn is_tilted(&self, axes: usize) -> bool {
        axes == 2 && (self.axes[0][2] != 0.0 || self.axes[1][2] != 0.0)
    }

    /// As [`Mask::with_affine`](crate::Mask::with_affine) takes it, for an image or a volume of this `spacing`.
    pub(super) fn rows(&self, spacing: &[f64]) -> Vec<f64> {
        let count = spacing.len();
        // A tilted image is measured in its own plane.
        let Self { axes, origin } =
            if self.is_tilted(count) { Self::IDENTITY.stretched(spacing) } else { *self };
        let row = |row: usize| axes[..count].iter().chain([&origin]).map(move |column| column[row]);
        (0..count).flat_map(row).collect()
    }
}
