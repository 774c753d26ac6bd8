//! Where a grid of voxels lies, and how it lies against another.

/// Headers hold singles, and tools rewrite them, so equal grids may differ by this share of a voxel.
pub(crate) const SAME: f64 = 1e-3;

/// For each axis of a new order: which axis of the old one it is, and whether it is reversed.
pub(crate) type AxisOrder = Vec<(usize, bool)>;

/// A grid's place, in millimetres.
#[derive(Clone, Debug)]
pub(crate) struct Placement {
    /// The step from a voxel to the next along each axis.
    axes: Vec<Vec<f64>>,
    /// The centre of the first voxel.
    origin: Vec<f64>,
}

impl Placement {
    /// Each row of `affine` has a column for each axis, and then one for the origin.
    pub(crate) fn new(affine: &[f64], dimension: usize) -> Self {
        let column = |column| affine.iter().skip(column).step_by(dimension + 1).copied().collect();
        Self { axes: (0..dimension).map(column).collect(), origin: column(dimension) }
    }

    /// Where a position that counts voxels is.
    pub(crate) fn locate(&self, position: &[f64]) -> Vec<f64> {
        let steps =
            |row: usize| self.axes.iter().zip(position).map(move |(axis, count)| axis[row] * count);
        (0..self.origin.len()).map(|row| self.origin[row] + steps(row).sum::<f64>()).collect()
    }

    /// That of a volume's only slice across `axis`. An image's place has no z, so the slice must be level.
    pub(crate) fn of_slice(mut self, axis: usize) -> Option<Self> {
        self.axes.remove(axis);
        self.origin.pop();
        self.axes.iter_mut().all(|axis| axis.pop() == Some(0.0)).then_some(self)
    }

    /// The angle in degrees between two of its axes, if that is not a right one.
    pub(crate) fn shear(&self) -> Option<f64> {
        let pairs = self
            .axes
            .iter()
            .enumerate()
            .flat_map(|(at, a)| self.axes[..at].iter().map(move |b| (a, b)));
        let cosine = pairs.map(|(a, b)| cosine(a, b)).find(|cosine| cosine.abs() > SAME)?;
        Some(cosine.clamp(-1.0, 1.0).acos().to_degrees())
    }

    /// The order of its axes in which each runs most nearly as that of `other` does, unless that is the present one.
    pub(crate) fn order_like(&self, other: &Self) -> Option<AxisOrder> {
        let nearest = |wanted: &Vec<f64>| {
            let cosines = self.axes.iter().map(|axis| cosine(axis, wanted)).enumerate();
            let (axis, cosine) = cosines.max_by(|a, b| a.1.abs().total_cmp(&b.1.abs()))?;
            Some((axis, cosine < 0.0))
        };
        let order: AxisOrder = other.axes.iter().map(nearest).collect::<Option<_>>()?;
        let has_all = (0..order.len()).all(|axis| order.iter().any(|own| own.0 == axis));
        let is_new = order.iter().enumerate().any(|(axis, &own)| own != (axis, false));
        (has_all && is_new).then_some(order)
    }

    /// The same voxels of a grid of this `size`, stored in another `order`.
    pub(crate) fn reordered(&self, order: &AxisOrder, size: &[usize]) -> Self {
        let first =
            |axis: usize| if order.contains(&(axis, true)) { (size[axis] - 1) as f64 } else { 0.0 };
        let step = |&(axis, is_reversed): &(usize, bool)| {
            self.axes[axis].iter().map(|&x| if is_reversed { -x } else { x }).collect()
        };
        Self {
            axes: order.iter().map(step).collect(),
            origin: self.locate(&Vec::from_iter((0..size.len()).map(first))),
        }
    }

    /// Whether each axis has the direction that it has in `other`, whatever their lengths.
    pub(crate) fn is_oriented_as(&self, other: &Self) -> bool {
        let longest = self.axes.iter().map(|axis| length(axis)).fold(0.0, f64::max);
        self.axes.iter().zip(&other.axes).all(|(own, other)| {
            let scale = length(own) / length(other).max(f64::MIN_POSITIVE);
            own.iter().zip(other).all(|(own, other)| (own - other * scale).abs() <= SAME * longest)
        })
    }

    /// By how many voxels the origin of `other` is off, along the axis where that is most.
    pub(crate) fn voxels_to(&self, other: &Self) -> f64 {
        let shift =
            Vec::from_iter(self.origin.iter().zip(&other.origin).map(|(own, other)| other - own));
        self.axes.iter().map(|axis| (dot(&shift, axis) / dot(axis, axis)).abs()).fold(0.0, f64::max)
    }
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn length(vector: &[f64]) -> f64 {
    dot(vector, vector).sqrt()
}

fn cosine(a: &[f64], b: &[f64]) -> f64 {
    dot(a, b) / (length(a) * length(b))
}
