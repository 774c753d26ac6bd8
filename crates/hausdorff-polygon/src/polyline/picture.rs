//! The events of the three stages as steps to draw, in the plane or on the globe.

use hausdorff_core::Witness;
use hausdorff_geometry::trace::{Mark, Recorder, Role, Step, Tracer};

use super::event::{Event, Observer, Segment};
use super::profile;
use crate::containment::Containment;
use crate::figure::Figure;
use crate::search::{DirectedSearch, MeasuredPoint, Place};

/// Tells a recorder the steps of one search.
pub(crate) struct Steps<'a, 'b> {
    /// A, which knows the caller's coordinates.
    given: &'a Figure,
    recorder: &'b mut dyn Recorder,
    /// The segments that stage 2 has left for stage 3, in rising order.
    kept: Vec<usize>,
}

impl<'a, 'b> Steps<'a, 'b> {
    pub(crate) fn new(given: &'a Figure, recorder: &'b mut dyn Recorder) -> Self {
        Self { given, recorder, kept: Vec::new() }
    }

    /// The step between the rings of a filled A and its inside.
    pub(crate) fn before_inside<P: Containment>(&mut self, search: &DirectedSearch<P>) {
        let caption = "The lines and rings are done, and the paper ends here. But A is filled, so its inside is searched too: over a hole in B, it can be farther still.";
        self.recorder.step(|| Picture::new(self.given, search).step(caption.into()));
    }

    /// The last step.
    pub(crate) fn conclude<P: Containment>(
        &mut self,
        search: &DirectedSearch<P>,
        witness: &Witness,
    ) {
        self.recorder.conclude(|| {
            let (place, curves) = match search.peak.map(|peak| peak.place) {
                None => ("No point of A is outside B".into(), Vec::new()),
                Some(Place::Vertex(index)) => (format!("Vertex {index} is farthest"), Vec::new()),
                Some(Place::Edge(index)) => (
                    format!("The farthest point is no vertex, but lies on segment {index}"),
                    profile::curves(search, index, &[]),
                ),
                Some(Place::Inside) => ("The farthest point is inside A".into(), Vec::new()),
            };
            let distance = search.distance().unwrap_or(0.0);
            let flat = |point: &[f64]| [point[0], point[1]];
            let from = flat(witness.from());
            let ends = [witness.to()].into_iter().chain(witness.second_to());
            let pairs = ends.map(|to| (Role::Best, Mark::Segment(from, flat(to))));
            Step {
                caption: format!(
                    "Everything is cleared, so the lower bound is the distance. {place}."
                ),
                figures: vec![("distance", distance)],
                marks: pairs.chain([(Role::Link, Mark::Ball(from, distance))]).collect(),
                curves,
            }
        });
    }
}

impl<P: Containment> Observer<P> for Steps<'_, '_> {
    fn observe(&mut self, search: &DirectedSearch<P>, event: Event<P>) {
        let first_waiting = match event {
            Event::Covered(ref segments, _) if segments.is_empty() => return,
            Event::Kept((index, _)) => {
                self.kept.push(index);
                0
            }
            Event::PieceCleared((index, _))
            | Event::PieceClipped((index, _))
            | Event::PieceSplit((index, _), _) => self.kept.partition_point(|&own| own <= index),
            Event::Seeded(..) | Event::Measured(..) | Event::Covered(..) | Event::Cleared(_) => 0,
        };
        self.recorder.step(|| {
            let mut picture = Picture::new(self.given, search);
            for &index in &self.kept[first_waiting..] {
                picture.segment(Role::From, search.a.edge(index));
            }
            let caption = picture.show(event);
            picture.step(caption)
        });
    }
}

/// One step, while it is being drawn.
struct Picture<'a, P> {
    given: &'a Figure,
    search: &'a DirectedSearch<'a, P>,
    step: Step,
}

impl<'a, P: Containment> Picture<'a, P> {
    /// It starts with the farthest pair so far.
    fn new(given: &'a Figure, search: &'a DirectedSearch<'a, P>) -> Self {
        let mut picture = Self { given, search, step: Step::default() };
        if let Some(peak) = search.peak {
            picture.pair(Role::Best, peak.point, peak.near.edge);
        }
        picture
    }

    fn step(self, caption: String) -> Step {
        Step { caption, figures: vec![("lower bound", self.lower_bound())], ..self.step }
    }

    /// Draws `event`, and returns its caption.
    fn show(&mut self, event: Event<P>) -> String {
        match event {
            Event::Seeded(index, vertex) => format!(
                "Stage 1 starts with a few vertices, to raise the lower bound early. Vertex {index} {}.",
                self.point(vertex)
            ),
            Event::Measured(index, vertex) => {
                format!("Stage 1: vertex {index} {}.", self.point(vertex))
            }
            Event::Covered(segments, edge) => {
                let (first, last) = (segments.start, segments.end - 1);
                segments.for_each(|index| self.segment(Role::Current, self.search.a.edge(index)));
                self.segment(Role::To, self.search.b.edge(edge));
                let which = if first == last {
                    self.step.curves = profile::curves(self.search, first, &[]);
                    format!("segment {first}")
                } else {
                    format!("segments {first} to {last}")
                };
                format!(
                    "Stages 1 and 2 clear {which} at once: one edge of B is within the lower bound of every vertex there, and so of all between."
                )
            }
            Event::Cleared(segment) => format!(
                "Stage 2 clears segment {}: its ends show that none of it can pass the lower bound.",
                self.piece(segment, None)
            ),
            Event::Kept(segment) => format!(
                "Stage 2 cannot clear segment {} from its ends alone, and keeps it for stage 3.",
                self.piece(segment, None)
            ),
            Event::PieceCleared(piece) => format!(
                "Stage 3 clears this piece of segment {}: B stays within the lower bound of it from end to end.",
                self.piece(piece, None)
            ),
            Event::PieceClipped(piece) => format!(
                "Stage 3: this piece of segment {} runs inside B, so only its stretches outside go on.",
                self.piece(piece, None)
            ),
            Event::PieceSplit(piece, middle) => format!(
                "Stage 3 splits this piece of segment {} between the edges that serve its ends. The point there {}.",
                self.piece(piece, Some(middle)),
                self.point(middle)
            ),
        }
    }

    /// Draws a point with its edge and the circle of the lower bound, and says how it fared.
    fn point(&mut self, MeasuredPoint { point, near, depth }: MeasuredPoint<P>) -> &'static str {
        let (search, place) = (self.search, self.place(point));
        self.step.marks.push((Role::Current, Mark::Ball(place, 0.0)));
        if depth > 0.0 {
            return "is inside B";
        }
        self.step.marks.push((Role::Link, Mark::Ball(place, self.lower_bound())));
        self.segment(Role::To, search.b.edge(near.edge));
        self.pair(Role::Link, point, near.edge);
        if search.peak.is_some_and(|peak| peak.point == point) {
            "is the farthest so far, and sets the lower bound"
        } else {
            "has B within the lower bound, so it needs no exact distance"
        }
    }

    /// Draws a piece with the edges that serve its ends, and its curves. Returns its segment's index.
    fn piece(&mut self, (index, [from, to]): Segment<P>, split: Option<MeasuredPoint<P>>) -> usize {
        self.segment(Role::Current, [from.point, to.point]);
        for end in [from, to].into_iter().filter(|end| end.depth <= 0.0) {
            self.segment(Role::To, self.search.b.edge(end.near.edge));
            self.pair(Role::Link, end.point, end.near.edge);
        }
        let points = Vec::from_iter([from].into_iter().chain(split).chain([to]));
        self.step.curves = profile::curves(self.search, index, &points);
        index
    }

    /// From `point` to the nearest point of an edge of B.
    fn pair(&mut self, role: Role, point: P, edge: usize) {
        self.segment(role, [point, point.foot_on(self.search.b.edge(edge))]);
    }

    fn segment(&mut self, role: Role, [from, to]: [P; 2]) {
        self.step.marks.push((role, Mark::Segment(self.place(from), self.place(to))));
    }

    fn place(&self, point: P) -> [f64; 2] {
        let coordinates = self.given.coordinates_of(self.search.a.frame.restore(point));
        [coordinates[0], coordinates[1]]
    }

    fn lower_bound(&self) -> f64 {
        self.search.distance().unwrap_or(0.0)
    }
}
