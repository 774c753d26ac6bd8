//! One paper's algorithm, recorded in both directions.

use hausdorff::polygon::{self, Figure};
use hausdorff::{Algorithm, Query, Shape, scaling};
use hausdorff_draw::{DrawnStep, Recording, Scene, Viewport, words};
use hausdorff_geometry::trace::Recorder;

use crate::curves::{Grid, samples};
use crate::drawing::SIDES;
use crate::paper::Paper;
use crate::parts::Parts;
use crate::{Result, convex};

/// The relative error at which Chubet's algorithm stops, as [`Paper::conclusion`] says.
const EPSILON: f64 = 0.1;

pub(crate) struct Steps {
    paper: Paper,
    recordings: [Recording; 2],
}

impl Steps {
    /// Fails unless `paper` takes whichever of the `shapes` are drawn.
    pub(crate) fn check(paper: Paper, shapes: &[Parts; 2], shape: Shape) -> Result<()> {
        if paper != Paper::Atallah {
            return Ok(());
        }
        if shape != Shape::Filled {
            return Err(
                "Atallah's walk measures filled polygons. Fill them, or choose another paper."
                    .into(),
            );
        }
        shapes.iter().zip(SIDES).try_for_each(|(own, side)| match &own.0[..] {
            [] => Ok(()),
            [only] if only.is_polygon && convex::is_convex(only) => Ok(()),
            [only] if only.is_polygon => Err(format!(
                "{side:?} is not convex: Atallah's walk takes one polygon without holes or dents. Mend it, or choose another paper."
            )),
            _ => Err(format!(
                "{side:?} is not one polygon, and Atallah's walk takes a convex one. Draw it again, or choose another paper."
            )),
        })
    }

    pub(crate) fn record(paper: Paper, shapes: &[Parts; 2], shape: Shape) -> Result<Self> {
        if let Some((_, side)) = shapes.iter().zip(SIDES).find(|(own, _)| own.is_empty()) {
            return Err(format!(
                "{side:?} is empty, so there is nothing to measure. Draw it first."
            ));
        }
        Self::check(paper, shapes, shape)?;
        let mut recordings = SIDES.map(Recording::new);
        for (from, recording) in recordings.iter_mut().enumerate() {
            record(paper, shapes, from, shape, recording).map_err(|error| error.to_string())?;
        }
        Ok(Self { paper, recordings })
    }

    /// The steps of both directions, and one that sums them up.
    pub(crate) fn count(&self) -> usize {
        self.recordings[0].kept() + self.recordings[1].kept() + 1
    }

    pub(crate) fn draw(
        &self,
        index: usize,
        scene: &Scene,
        view: Viewport,
        graph_width: f64,
    ) -> DrawnStep {
        let draw = |recording, index| DrawnStep::new(recording, index, scene, view, graph_width);
        let [there, back] = &self.recordings;
        match index.checked_sub(there.kept()) {
            None => draw(there, index),
            Some(index) if index < back.kept() => draw(back, index),
            Some(_) => {
                let result = there.result().max(back.result());
                DrawnStep {
                    heading: "Both directions".into(),
                    caption: self.paper.conclusion().into(),
                    figures: format!("result: {}", words::number(result)),
                    marks: [there, back].map(|own| draw(own, own.kept() - 1).marks).concat(),
                    graph: String::new(),
                }
            }
        }
    }
}

fn record(
    paper: Paper,
    shapes: &[Parts; 2],
    from: usize,
    shape: Shape,
    mut recorder: &mut dyn Recorder,
) -> hausdorff::Result<()> {
    let (a, b) = (&shapes[from], &shapes[1 - from]);
    let mut on_figures = |algorithm| {
        let figure = |own: &Parts| Figure::new(&own.geometry(), shape);
        polygon::Query::new().algorithm(algorithm).record(&figure(a)?, &figure(b)?, recorder)
    };
    match paper {
        Paper::Atallah => on_figures(polygon::Algorithm::Convex),
        Paper::Hangouet => on_figures(polygon::Algorithm::General),
        Paper::Belogay => {
            let grid = Grid::over(shapes);
            let query = scaling::Query::new().spacing(&[grid.side; 2]);
            query.trace(&grid.cells(a)?, &grid.cells(b)?, |at| grid.locate(at), &mut recorder)
        }
        Paper::Chubet => {
            let query = Query::new().algorithm(Algorithm::Greedy).epsilon(EPSILON);
            query.steps(&samples(a), &samples(b), SIDES[0], recorder)
        }
    }
}
