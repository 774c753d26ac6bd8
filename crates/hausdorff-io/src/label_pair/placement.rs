//! Where a grid of voxels lies, and how it lies against another.

use hausdorff_geometry::{Linear, Vector};

use crate::raster::{Affine, SAME};

/// For each axis of a new order: which axis of the old one it is, and whether it is reversed.
pub(super) type AxisOrder = Vec<(usize, bool)>;

/// A grid's place in space, in millimetres.
#[derive(Clone, Debug)]
pub(super) struct Placement {
    /// The step from a voxel to the next along each axis. An image has two, which may be tilted.
    axes: Vec<Vector<3>>,
    /// The centre of the first voxel.
    origin: Vector<3>,
}

impl Placement {
    pub(super) fn new(affine: Affine, dimension: usize) -> Self {
        Self { axes: affine.axes.map(Vector)[..dimension].into(), origin: Vector(affine.origin) }
    }

    /// Where a position that counts voxels is.
    pub(super) fn locate(&self, position: &[f64]) -> Vector<3> {
        let steps = self.axes.iter().zip(position).map(|(&axis, &count)| axis * count);
        self.origin + steps.fold(Vector::splat(0.0), |sum, step| sum + step)
    }

    /// That of a volume's only slice across `axis`.
    pub(super) fn of_slice(mut self, axis: usize) -> Self {
        self.axes.remove(axis);
        self
    }

    /// Whether it is that of an image which leaves the plane of x and y.
    pub(super) fn is_tilted_image(&self) -> bool {
        self.axes.len() == 2 && self.axes.iter().any(|axis| axis.at(2) != 0.0)
    }

    /// The angle in degrees between two of its axes, if that is not a right one.
    pub(super) fn shear(&self) -> Option<f64> {
        let pairs = self
            .axes
            .iter()
            .enumerate()
            .flat_map(|(at, a)| self.axes[..at].iter().map(move |b| (a, b)));
        let cosine = pairs.map(|(&a, &b)| cosine(a, b)).find(|cosine| cosine.abs() > SAME)?;
        Some(cosine.clamp(-1.0, 1.0).acos().to_degrees())
    }

    /// The order of its axes in which each runs most nearly as that of `other` does, unless that is the present one.
    pub(super) fn order_like(&self, other: &Self) -> Option<AxisOrder> {
        let nearest = |&wanted: &Vector<3>| {
            let cosines = self.axes.iter().map(|&axis| cosine(axis, wanted)).enumerate();
            let (axis, cosine) = cosines.max_by(|a, b| a.1.abs().total_cmp(&b.1.abs()))?;
            Some((axis, cosine < 0.0))
        };
        let order: AxisOrder = other.axes.iter().map(nearest).collect::<Option<_>>()?;
        let has_all = (0..order.len()).all(|axis| order.iter().any(|own| own.0 == axis));
        let is_new = order.iter().enumerate().any(|(axis, &own)| own != (axis, false));
        (has_all && is_new).then_some(order)
    }

    /// The same voxels of a grid of this `size`, stored in another `order`.
    pub(super) fn reordered(&self, order: &AxisOrder, size: &[usize]) -> Self {
        let first =
            |axis: usize| if order.contains(&(axis, true)) { (size[axis] - 1) as f64 } else { 0.0 };
        let step = |&(axis, is_reversed): &(usize, bool)| {
            self.axes[axis] * if is_reversed { -1.0 } else { 1.0 }
        };
        Self {
            axes: order.iter().map(step).collect(),
            origin: self.locate(&Vec::from_iter((0..size.len()).map(first))),
        }
    }

    /// Whether each axis has the direction that it has in `other`, whatever their lengths.
    pub(super) fn is_oriented_as(&self, other: &Self) -> bool {
        let longest = self.axes.iter().map(|axis| axis.norm()).fold(0.0, f64::max);
        self.axes.iter().zip(&other.axes).all(|(&own, &other)| {
            let scale = own.norm() / other.norm().max(f64::MIN_POSITIVE);
            (own - other * scale).0.iter().all(|gap| gap.abs() <= SAME * longest)
        })
    }

    /// By how many voxels the origin of `other` is off, along the axis where that is most.
    pub(super) fn voxels_to(&self, other: &Self) -> f64 {
        let shift = other.origin - self.origin;
        self.axes.iter().map(|&axis| (shift.dot(axis) / axis.norm_sq()).abs()).fold(0.0, f64::max)
    }

    /// How far two grids of this `size` part along any one axis, in steps along the finest.
    pub(super) fn drift(&self, other: &Self, size: &[usize]) -> f64 {
        let finest = self.axes.iter().map(|axis| axis.norm()).fold(f64::INFINITY, f64::min);
        let drift = |axis: usize| {
            (other.axes[axis] - self.axes[axis]).norm() * (size[axis] - 1) as f64 / finest
        };
        (0..size.len()).map(drift).fold(0.0, f64::max)
    }
}

fn cosine(a: Vector<3>, b: Vector<3>) -> f64 {
    a.dot(b) / (a.norm() * b.norm())
}
