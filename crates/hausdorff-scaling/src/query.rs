//! The public entry points, and the loop over the stages.

use hausdorff_core::internal::{Farthest, Norm, check_dimensions, check_spacing};
use hausdorff_core::{DirectedDistance, Distance, Metric, Progress, Result, Side, Witness};
use hausdorff_geometry::trace::{Mark, Role, Step, Tracer};

use crate::cell_by_cell;
use crate::cells::Cells;
use crate::counts::StageCounts;
use crate::picture::picture;
use crate::quadtree::{Quadtree, RootCube};
use crate::rule::Separations;
use crate::stage::Stage;

/// A stage may measure this many bridges for each cell of both sets. Most curves under ℓ2 need about one.
const BRIDGES_PER_CELL: usize = 24;

/// It may always measure this many.
const MIN_BUDGET: usize = 1 << 16;

/// It may never measure more than this many, which take 512 MB.
const MAX_BUDGET: usize = 1 << 25;

/// Below this many cells in both sets, waking another thread costs more than it saves.
const PARALLEL_FROM: usize = 2048;

/// The exact symmetric distance between two sets of cells.
///
/// # Errors
/// Fails if a set is empty, a coordinate is past ±2⁵², or `p` is below 1.
///
/// ```
/// use hausdorff_scaling::{Metric, distance};
///
/// let found = distance(&[[0, 0], [1_000_000_000, 0]], &[[-3, 4], [1_000_000_000, 1]], Metric::L1)?;
/// assert_eq!(found.value(), 7.0);
/// # Ok::<(), hausdorff_scaling::Error>(())
/// ```
pub fn distance<T: Copy + Into<i64>, const D: usize>(
    a: &[[T; D]],
    b: &[[T; D]],
    metric: Metric,
) -> Result<Distance> {
    let a = Cells::new(a).map_err(|error| error.on(Side::A))?;
    let b = Cells::new(b).map_err(|error| error.on(Side::B))?;
    Query::new().metric(metric).distance(&a, &b)
}

/// Options for measuring between [`Cells`]. The defaults are ℓ2 and a spacing of 1.
///
/// Every call fails if the dimensions differ, an option is out of range, or the work is
/// [cancelled](Progress::cancel). Among equally far cells the witness is the first, and so is its nearest neighbor.
///
/// ```
/// use hausdorff_scaling::{Cells, Query};
///
/// let (a, b) = (Cells::new(&[[0, 0], [7, 7]])?, Cells::new(&[[0, 0]])?);
/// let stages = Query::new().stages(&a, &b)?;
/// assert_eq!(stages.iter().map(|stage| stage.bridges()).collect::<Vec<_>>(), [2, 1, 1]);
/// # Ok::<(), hausdorff_scaling::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Query {
    metric: Metric,
    spacing: Option<Vec<f64>>,
    progress: Progress,
}

impl Default for Query {
    fn default() -> Self {
        Self::new()
    }
}

/// Two sets, ready for a search in either direction.
struct Pair<'a> {
    sets: [&'a Cells; 2],
    trees: [Quadtree; 2],
    root: RootCube,
    norm: Norm,
    spacing: Vec<f64>,
    progress: &'a Progress,
}

impl Query {
    /// The default options.
    pub fn new() -> Self {
        Self { metric: Metric::L2, spacing: None, progress: Progress::unwatched() }
    }

    /// Sets the metric.
    pub fn metric(self, metric: Metric) -> Self {
        Self { metric, ..self }
    }

    /// Sets the distance between neighboring cells along each axis. It scales the witness too.
    pub fn spacing(self, spacing: &[f64]) -> Self {
        Self { spacing: Some(spacing.into()), ..self }
    }

    /// Reports to `progress` while working, and stops if that is cancelled.
    pub fn progress(self, progress: &Progress) -> Self {
        Self { progress: progress.clone(), ..self }
    }

    /// The exact distance in both directions. The paper's *h* is their [sum](Distance::sum).
    pub fn distance(&self, a: &Cells, b: &Cells) -> Result<Distance> {
        let pair = self.pair(a, b)?;
        let (a_to_b, b_to_a) =
            join_if_large([a, b], || pair.measure(0, &mut |_| ()), || pair.measure(1, &mut |_| ()));
        Ok(Distance::new(a_to_b?, b_to_a?))
    }

    /// The exact distance from the farthest cell of `a` to `b`.
    pub fn directed_distance(&self, a: &Cells, b: &Cells) -> Result<DirectedDistance> {
        self.pair(a, b)?.measure(0, &mut |_| ())
    }

    /// The distance from each cell of `a` to `b`, in the order of `a`.
    #[doc(hidden)]
    pub fn per_cell(&self, a: &Cells, b: &Cells) -> Result<Vec<f64>> {
        let Pair { trees: [_, tree], root, norm, spacing, progress, .. } = self.pair(a, b)?;
        let origins = root.origin.iter().cycle();
        let cells: Vec<f64> =
            a.coordinates.iter().zip(origins).map(|(x, origin)| (x - origin) as f64).collect();
        let rule = Separations { norm, spacing: &spacing };
        let reduced = cell_by_cell::per_cell(&cells, &tree, &rule, root.levels, progress)?;
        Ok(reduced.into_iter().map(|reduced| norm.distance(reduced)).collect())
    }

    /// The counts of each stage from `a` to `b`, from stage 1 on. The list ends early if the bridges
    /// outgrow their budget, after which the search goes cell by cell.
    pub fn stages(&self, a: &Cells, b: &Cells) -> Result<Vec<StageCounts>> {
        let mut counts = Vec::new();
        self.pair(a, b)?.measure(0, &mut |stage| counts.push(stage.counts()))?;
        Ok(counts)
    }

    /// Tells `tracer` each stage between sets in the plane. `locate` gives a cell's place.
    #[doc(hidden)]
    pub fn trace(
        &self,
        a: &Cells,
        b: &Cells,
        locate: impl Fn([f64; 2]) -> [f64; 2],
        tracer: &mut impl Tracer,
    ) -> Result<()> {
        check_dimensions(a.dimension, 2)?;
        let pair = self.pair(a, b)?;
        let in_root =
            |at: [f64; 2]| locate([0, 1].map(|axis| at[axis] + pair.root.origin[axis] as f64));
        let found = pair.measure(0, &mut |stage| {
            tracer.step(|| picture(stage, pair.root.levels - stage.level, in_root))
        })?;
        let [from, to] = [found.witness().from(), found.witness().to()]
            .map(|end| locate([0, 1].map(|axis| end[axis] / pair.spacing[axis])));
        tracer.conclude(|| Step {
            caption: "At full resolution, a bridge's length is exact. The longest that is left is the distance.".into(),
            figures: vec![("distance", found.value())],
            marks: vec![(Role::Best, Mark::Segment(from, to))],
            curves: Vec::new(),
        });
        Ok(())
    }

    fn pair<'a>(&'a self, a: &'a Cells, b: &'a Cells) -> Result<Pair<'a>> {
        check_dimensions(a.dimension, b.dimension)?;
        let spacing = self.spacing.clone().unwrap_or_else(|| vec![1.0; a.dimension]);
        check_spacing(&spacing, a.dimension)?;
        let (norm, root) = (Norm::new(self.metric, true)?, RootCube::around([a, b]));
        self.progress.check()?;
        let trees =
            join_if_large([a, b], || Quadtree::new(a, &root), || Quadtree::new(b, &root)).into();
        Ok(Pair { sets: [a, b], trees, root, norm, spacing, progress: &self.progress })
    }
}

impl Pair<'_> {
    /// Measures from the set at `from` to the other, showing each stage to `observe`.
    fn measure(&self, from: usize, observe: &mut dyn FnMut(&Stage)) -> Result<DirectedDistance> {
        let (a, b) = (&self.trees[from], &self.trees[1 - from]);
        let rule = Separations { norm: self.norm, spacing: &self.spacing };
        let cells = a.indices.len() + b.indices.len();
        let budget = BRIDGES_PER_CELL.saturating_mul(cells).clamp(MIN_BUDGET, MAX_BUDGET);
        let mut stage = Stage::first(a, b, self.root.levels);
        self.progress.announce(stage.level as usize + 1);
        while let Some(next) = stage.next(&rule, budget, self.progress) {
            stage = next;
            observe(&stage);
            self.progress.advance(1);
        }
        self.progress.check()?;
        let (farthest, nearest) = match stage.level {
            0 => first_bridge(&stage),
            _ => cell_by_cell::finish(&stage, &rule, self.root.levels, self.progress)?,
        };
        self.progress.advance(stage.level as usize + 1);
        let place = |set: &Cells, index| {
            set.row(index)
                .iter()
                .zip(&self.spacing)
                .map(|(&x, step)| x as f64 * step)
                .collect::<Vec<_>>()
        };
        let indices = [farthest.index, nearest].map(|index| Some(index as usize));
        let witness = Witness::new(
            &place(self.sets[from], farthest.index),
            &place(self.sets[1 - from], nearest),
            indices,
        );
        Ok(DirectedDistance::exact(self.norm.distance(farthest.reduced), witness))
    }
}

/// At the last stage, every bridge that is left attains the distance.
fn first_bridge(stage: &Stage) -> (Farthest, u32) {
    let ends = stage.heads.iter().flat_map(|head| {
        let targets = stage.bridges[head.bridges.clone()]
            .iter()
            .map(|bridge| &stage.targets[bridge.target as usize]);
        targets.map(|target| {
            (stage.a.indices[head.block.start as usize], stage.b.indices[target.start as usize])
        })
    });
    let (index, nearest) = ends.min().expect("the farthest cell keeps its bridge");
    (Farthest { reduced: stage.maxd, index }, nearest)
}

fn join_if_large<T: Send>(
    sets: [&Cells; 2],
    first: impl FnOnce() -> T + Send,
    second: impl FnOnce() -> T + Send,
) -> (T, T) {
    if sets[0].rows().len() + sets[1].rows().len() < PARALLEL_FROM {
        (first(), second())
    } else {
        rayon::join(first, second)
    }
}
