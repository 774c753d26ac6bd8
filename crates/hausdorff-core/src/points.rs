//! Point sets as rows of coordinates.

use std::borrow::Cow;

use crate::{Error, ErrorKind, Result};

/// The most coordinates that a point may have.
pub const MAX_DIMENSION: usize = 65_536;

/// Points of one dimension, stored row after row as `f32` or `f64`, borrowed or owned.
///
/// Use it when the dimension is known only at run time. Slices, arrays and `Vec`s of `[f64; D]` or
/// `[f32; D]` need no wrapping. Distances are always computed in `f64`.
///
/// ```
/// let points = hausdorff_core::Points::new(vec![0.0, 0.0, 3.0, 4.0], 2)?;
/// assert_eq!(points.get(1), Some(vec![3.0, 4.0]));
/// # Ok::<(), hausdorff_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Points<'a> {
    coordinates: Coordinates<'a>,
    dimension: usize,
    len: usize,
}

/// Flat coordinates in either precision.
#[derive(Clone, Debug, PartialEq)]
pub enum Coordinates<'a> {
    /// Single precision.
    F32(Cow<'a, [f32]>),
    /// Double precision.
    F64(Cow<'a, [f64]>),
}

impl<'a> Points<'a> {
    /// Takes a slice or a `Vec` of coordinates, `dimension` to a point.
    ///
    /// # Errors
    /// Fails if `dimension` is not from 1 to 65,536, or the last row is incomplete.
    pub fn new<T: Scalar>(coordinates: impl Into<Cow<'a, [T]>>, dimension: usize) -> Result<Self> {
        let coordinates = coordinates.into();
        let count = coordinates.len();
        check_dimensions(dimension, dimension)?;
        if !count.is_multiple_of(dimension) {
            let message = format!("{count} coordinates do not fill rows of dimension {dimension}");
            return Err(Error::new(ErrorKind::Dimension, message));
        }
        Ok(Self { coordinates: T::wrap(coordinates), dimension, len: count / dimension })
    }

    /// The number of points.
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no points.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The number of coordinates in each point.
    #[inline]
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// A copy of the point at `index`.
    pub fn get(&self, index: usize) -> Option<Vec<f64>> {
        (index < self.len).then(|| self.row(index).collect())
    }

    /// All coordinates as `f64`, row after row. Only `f32` input is copied.
    pub fn to_f64(&self) -> Cow<'_, [f64]> {
        match &self.coordinates {
            Coordinates::F32(values) => values.iter().map(|&x| f64::from(x)).collect(),
            Coordinates::F64(values) => Cow::Borrowed(values),
        }
    }

    /// As [`to_f64`](Self::to_f64), with no copy of `f64` that it owns.
    #[doc(hidden)]
    pub fn into_f64(self) -> Vec<f64> {
        match self.coordinates {
            Coordinates::F32(_) => self.to_f64().into_owned(),
            Coordinates::F64(values) => values.into_owned(),
        }
    }

    /// Copies the coordinates if they are borrowed.
    pub fn into_owned(self) -> Points<'static> {
        let coordinates = match self.coordinates {
            Coordinates::F32(values) => Coordinates::F32(values.into_owned().into()),
            Coordinates::F64(values) => Coordinates::F64(values.into_owned().into()),
        };
        Points { coordinates, dimension: self.dimension, len: self.len }
    }

    /// All coordinates, which must be whole numbers. They may be past any integer type.
    #[doc(hidden)]
    pub fn to_whole_numbers(&self) -> Result<Cow<'_, [f64]>> {
        let values = self.to_f64();
        // The cast is the quicker test, and settles all that fit in it.
        let Some(at) = values.iter().position(|&x| x as i64 as f64 != x && x.fract() != 0.0) else {
            return Ok(values);
        };
        let message = format!(
            "point {}: {} is not an integer; the grid algorithms take whole cells, and auto takes any points",
            at / self.dimension,
            values[at]
        );
        Err(Error::new(ErrorKind::Coordinate, message))
    }

    #[doc(hidden)]
    #[inline]
    pub fn coordinates(&self) -> &Coordinates<'a> {
        &self.coordinates
    }

    #[doc(hidden)]
    #[inline]
    pub fn row(&self, index: usize) -> impl ExactSizeIterator<Item = f64> + Clone + '_ {
        (index * self.dimension..(index + 1) * self.dimension).map(|at| match &self.coordinates {
            Coordinates::F32(values) => f64::from(values[at]),
            Coordinates::F64(values) => values[at],
        })
    }
}

/// Checks that sets of dimensions `a` and `b` can be compared.
#[inline]
pub fn check_dimensions(a: usize, b: usize) -> Result<()> {
    if a != b {
        let message = format!("the dimensions differ: A has {a} coordinates and B has {b}");
        return Err(Error::new(ErrorKind::Dimension, message));
    }
    if !(1..=MAX_DIMENSION).contains(&a) {
        let message = format!("the dimension is {a}; the limits are 1 and {MAX_DIMENSION}");
        return Err(Error::new(ErrorKind::Dimension, message));
    }
    Ok(())
}

mod sealed {
    pub trait Sealed {}
}
use sealed::Sealed;

/// The type of a coordinate: `f32` or `f64`.
pub trait Scalar: Sealed + Copy + Default + Into<f64> + Send + Sync + 'static {
    #[doc(hidden)]
    fn wrap(values: Cow<'_, [Self]>) -> Coordinates<'_>;
}

impl Sealed for f32 {}
impl Scalar for f32 {
    #[inline]
    fn wrap(values: Cow<'_, [Self]>) -> Coordinates<'_> {
        Coordinates::F32(values)
    }
}

impl Sealed for f64 {}
impl Scalar for f64 {
    #[inline]
    fn wrap(values: Cow<'_, [Self]>) -> Coordinates<'_> {
        Coordinates::F64(values)
    }
}

/// A finite point set: [`Points`], or a slice, array or `Vec` of `[f64; D]` or `[f32; D]`.
pub trait AsPoints: Sealed {
    /// Borrows the points without copying them.
    fn as_points(&self) -> Points<'_>;
}

impl Sealed for Points<'_> {}
impl AsPoints for Points<'_> {
    #[inline]
    fn as_points(&self) -> Points<'_> {
        let coordinates = match &self.coordinates {
            Coordinates::F32(values) => Coordinates::F32(Cow::Borrowed(values)),
            Coordinates::F64(values) => Coordinates::F64(Cow::Borrowed(values)),
        };
        Points { coordinates, ..*self }
    }
}

impl<T: Scalar, const D: usize> Sealed for [[T; D]] {}
impl<T: Scalar, const D: usize> AsPoints for [[T; D]] {
    #[inline]
    fn as_points(&self) -> Points<'_> {
        let coordinates = T::wrap(Cow::Borrowed(self.as_flattened()));
        Points { coordinates, dimension: D, len: self.len() }
    }
}

impl<T: Scalar, const D: usize, const N: usize> Sealed for [[T; D]; N] {}
impl<T: Scalar, const D: usize, const N: usize> AsPoints for [[T; D]; N] {
    #[inline]
    fn as_points(&self) -> Points<'_> {
        self.as_slice().as_points()
    }
}

impl<T: Scalar, const D: usize> Sealed for Vec<[T; D]> {}
impl<T: Scalar, const D: usize> AsPoints for Vec<[T; D]> {
    #[inline]
    fn as_points(&self) -> Points<'_> {
        self.as_slice().as_points()
    }
}

impl<P: AsPoints + ?Sized> Sealed for &P {}
impl<P: AsPoints + ?Sized> AsPoints for &P {
    #[inline]
    fn as_points(&self) -> Points<'_> {
        (**self).as_points()
    }
}
