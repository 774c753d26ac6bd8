//! A checked input, and the other forms that an algorithm may need it in.

use std::borrow::Cow;
use std::ops::Deref;
use std::sync::OnceLock;

use hausdorff_core::{Error, ErrorKind, Metric, Points, Result, Shape};
use hausdorff_points::PointSet;
use hausdorff_polygon::internal::{check_latitude, unit_vector};
use hausdorff_polygon::{AsFigure, Figure};
use hausdorff_raster::Mask;

use crate::input::View;
use crate::route::{MAX_ENGINE_POINTS, RowTree};
use crate::{Algorithm, Query};

/// An input with its index built, for comparing many times on either side. It is `Send + Sync`.
///
/// It keeps the [`Shape`] that it was prepared with. It serves any ℓp metric, or else only
/// [`Metric::LonLat`] if it was prepared with that.
///
/// A mask is indexed for masks on its own grid. Any other index that a measurement needs is built on
/// first use, and kept.
#[derive(Debug)]
pub struct Prepared(pub(crate) Operand<'static>);

#[derive(Debug)]
enum Source<'a> {
    Points(PointSet<'a>),
    Figure(Cow<'a, Figure>),
    Mask(Cow<'a, Mask>),
}

#[derive(Debug)]
pub(crate) struct Operand<'a> {
    source: Source<'a>,
    is_on_globe: bool,
    is_finite: bool,
    /// The vertices or cells, if the source is not points.
    points: OnceLock<PointSet<'static>>,
    /// The points as unit vectors, on the globe.
    vectors: OnceLock<PointSet<'static>>,
    figure: OnceLock<Figure>,
    /// A mask's outline, and the same as points in its frame.
    outline: OnceLock<Mask>,
    outline_points: OnceLock<PointSet<'static>>,
    /// With the metric that it was built for.
    pub greedy: Option<(Metric, RowTree)>,
}

/// An operand that was made for this call, or prepared before it.
pub(crate) enum Held<'a> {
    Fresh(Box<Operand<'a>>),
    Prepared(&'a Operand<'a>),
}

impl<'a> Deref for Held<'a> {
    type Target = Operand<'a>;

    fn deref(&self) -> &Operand<'a> {
        match self {
            Self::Fresh(operand) => operand,
            Self::Prepared(operand) => operand,
        }
    }
}

impl<'a> Held<'a> {
    pub(crate) fn new(view: View<'a>, query: &Query) -> Result<Self> {
        let is_on_globe = query.metric == Metric::LonLat;
        let source = match view {
            View::Points(points) => Source::Points(points.try_into()?),
            View::Geometry(geometry) => {
                Source::Figure(Cow::Owned(figure(geometry, query.shape, is_on_globe)?))
            }
            View::Figure(figure) => check_surface(figure.is_on_globe(), is_on_globe)
                .map(|()| Source::Figure(Cow::Borrowed(figure)))?,
            View::Mask(mask) if mask.count() == 0 => return Err(Error::empty("mask")),
            View::Mask(mask) if query.shape == Shape::Outline => {
                Source::Mask(Cow::Owned(mask.outline()))
            }
            View::Mask(mask) => Source::Mask(Cow::Borrowed(mask)),
            View::Prepared(prepared) => {
                return check_surface(prepared.0.is_on_globe, is_on_globe)
                    .map(|()| Self::Prepared(&prepared.0));
            }
        };
        let operand = Operand::new(source, is_on_globe);
        if is_on_globe && !matches!(operand.source, Source::Figure(_)) {
            let coordinates = operand.flat("lonlat")?;
            coordinates
                .as_chunks()
                .0
                .iter()
                .enumerate()
                .try_for_each(|(index, &at)| check_latitude("point", index, at))?;
        }
        Ok(Self::Fresh(Box::new(operand)))
    }

    pub(crate) fn into_prepared(self, query: &Query) -> Result<Prepared> {
        let source = match self {
            Self::Fresh(operand) => operand.source,
            Self::Prepared(operand) => match &operand.source {
                Source::Points(set) => Source::Points(set.points().clone().try_into()?),
                Source::Figure(figure) => Source::Figure(Cow::Borrowed(figure)),
                Source::Mask(mask) => Source::Mask(Cow::Borrowed(mask)),
            },
        };
        let source = match source {
            Source::Points(set) => Source::Points(set.into_owned()),
            Source::Figure(figure) => Source::Figure(Cow::Owned(figure.into_owned())),
            Source::Mask(mask) => Source::Mask(Cow::Owned(mask.into_owned())),
        };
        let mut operand = Operand::new(source, query.metric == Metric::LonLat);
        match &operand.source {
            Source::Figure(figure) if !operand.is_finite => figure.build_index(),
            _ if query.algorithm == Algorithm::Greedy => {
                operand.greedy = Some((query.metric, RowTree::new(&operand, query)?))
            }
            Source::Mask(_) => operand.outline_points().map_or((), PointSet::build_index),
            _ => operand.measured_points().build_index(),
        }
        Ok(Prepared(operand))
    }
}

impl<'a> Operand<'a> {
    fn new(source: Source<'a>, is_on_globe: bool) -> Self {
        let is_finite = !matches!(&source, Source::Figure(figure) if !figure.is_points());
        Self {
            source,
            is_on_globe,
            is_finite,
            points: OnceLock::new(),
            vectors: OnceLock::new(),
            figure: OnceLock::new(),
            outline: OnceLock::new(),
            outline_points: OnceLock::new(),
            greedy: None,
        }
    }

    /// Whether it is all of its [`points`](Self::points), with nothing between them.
    pub(crate) fn is_finite(&self) -> bool {
        self.is_finite
    }

    pub(crate) fn mask(&self) -> Option<&Mask> {
        match &self.source {
            Source::Mask(mask) => Some(mask),
            _ => None,
        }
    }

    pub(crate) fn outline(&self) -> Option<&Mask> {
        self.mask().map(|mask| cached(&self.outline, || mask.outline()))
    }

    /// `None` also if the outline is too large for the point engine.
    pub(crate) fn outline_points(&self) -> Option<&PointSet<'static>> {
        let outline = self.outline().filter(|outline| outline.count() <= MAX_ENGINE_POINTS)?;
        Some(cached(&self.outline_points, || checked(Ok(outline.positions(&outline.spacing())))))
    }

    /// The points, vertices or cells, as the caller would write them.
    pub(crate) fn points(&self) -> &PointSet<'a> {
        match &self.source {
            Source::Points(set) => set,
            Source::Figure(figure) => cached(&self.points, || {
                checked(Points::new(figure.vertices().flatten().collect::<Vec<_>>(), 2))
            }),
            Source::Mask(mask) => cached(&self.points, || checked(Ok(mask.points()))),
        }
    }

    /// The points in the space where straight lines order their distances.
    pub(crate) fn measured_points(&self) -> &PointSet<'a> {
        if !self.is_on_globe {
            return self.points();
        }
        cached(&self.vectors, || {
            let degrees = self.points().points().to_f64();
            checked(Points::new(
                degrees.as_chunks().0.iter().flat_map(|&at| unit_vector(at)).collect::<Vec<_>>(),
                3,
            ))
        })
    }

    pub(crate) fn figure(&self) -> Result<&Figure> {
        match (&self.source, self.figure.get()) {
            (Source::Figure(figure), _) => Ok(figure),
            (_, Some(figure)) => Ok(figure),
            _ => {
                let figure = figure::<[[f64; 2]]>(
                    self.flat("a line or a polygon")?.as_chunks().0,
                    Shape::Filled,
                    self.is_on_globe,
                )?;
                Ok(self.figure.get_or_init(|| figure))
            }
        }
    }

    /// The coordinates of the points, which must be in pairs for the sake of `need`.
    fn flat(&self, need: &str) -> Result<Cow<'_, [f64]>> {
        match self.points().points() {
            points if points.dimension() == 2 => Ok(points.to_f64()),
            points => Err(Error::new(
                ErrorKind::Dimension,
                format!("it has {} dimensions, but {need} has 2", points.dimension()),
            )),
        }
    }
}

pub(crate) fn figure<G: AsFigure + ?Sized>(
    geometry: &G,
    shape: Shape,
    is_on_globe: bool,
) -> Result<Figure> {
    if is_on_globe { Figure::on_globe(geometry, shape) } else { Figure::new(geometry, shape) }
}

/// Makes the value outside the lock, since making it may use the thread pool.
fn cached<T>(cell: &OnceLock<T>, make: impl FnOnce() -> T) -> &T {
    cell.get().unwrap_or_else(|| {
        let value = make();
        cell.get_or_init(|| value)
    })
}

fn checked(points: Result<Points<'static>>) -> PointSet<'static> {
    points.and_then(PointSet::try_from).expect("they come from an input that was checked")
}

fn check_surface(was_on_globe: bool, is_on_globe: bool) -> Result<()> {
    if was_on_globe == is_on_globe {
        return Ok(());
    }
    Err(Error::new(
        ErrorKind::Unsupported,
        "it was prepared for another surface; use lonlat both to prepare and to measure, or for neither",
    ))
}
