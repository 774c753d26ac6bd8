//! The steps of Hangouët's stages tell the truth: of the result, and of the distance along each segment.

use fastrand::Rng;
use hausdorff::geo_types::{Geometry, LineString, Polygon};
use hausdorff::polygon::{self, Figure};
use hausdorff::{ErrorKind, Lines, Query, Shape, Side};
use hausdorff_geometry::trace::{Recorder, Role, Step};

const TOLERANCE: f64 = 1e-12;

#[derive(Default)]
struct Every(Vec<Step>);

impl Recorder for Every {
    fn record(&mut self, _: bool, draw: Box<dyn FnOnce() -> Step + '_>) {
        self.0.push(draw());
    }
}

fn steps(a: &Figure, b: &Figure) -> Vec<Step> {
    let mut every = Every::default();
    polygon::Query::new().algorithm(polygon::Algorithm::General).record(a, b, &mut every).unwrap();
    every.0
}

fn line(rng: &mut Rng, most: u8) -> LineString {
    (0..rng.u8(2..=most)).map(|_| [10.0 * rng.f64(), 10.0 * rng.f64()]).collect()
}

fn line_or_polygon(rng: &mut Rng) -> Geometry {
    let line = line(rng, 9);
    if rng.bool() { line.into() } else { Polygon::new(line, Vec::new()).into() }
}

#[test]
fn the_lower_bound_rises_to_the_distance() {
    let mut captions = String::new();
    for seed in 0..200 {
        let mut rng = Rng::with_seed(seed);
        let figure = if seed % 4 == 0 { Figure::on_globe } else { Figure::new };
        let [a, b] = match [(); 2].map(|()| line_or_polygon(&mut rng)) {
            // A polygon is farthest from its own ring somewhere inside.
            [Geometry::Polygon(a), _] if seed % 9 == 0 => {
                [a.clone().into(), a.exterior().clone().into()]
            }
            pair => pair,
        };
        let [a, b] = [a, b].map(|own| figure(&own, Shape::Filled).unwrap());
        let steps = steps(&a, &b);
        let bounds = Vec::from_iter(steps.iter().map(|step| step.figures[0].1));
        let distance = polygon::Query::new().directed_distance(&a, &b).unwrap().value();
        assert!(bounds.is_sorted(), "{seed}: {bounds:?}");
        assert!((bounds[bounds.len() - 1] - distance).abs() <= TOLERANCE * distance, "{seed}");
        captions.extend(steps.into_iter().map(|step| step.caption));
    }
    for words in [
        "Stage 1: vertex",
        "is inside B",
        "Stages 1 and 2 clear",
        "Stage 2 clears",
        "Stage 2 cannot clear",
        "Stage 3 splits",
        "Stage 3 clears",
        "runs inside B",
        "The farthest point is no vertex",
        "The farthest point is inside A",
    ] {
        assert!(captions.contains(words), "{words}");
    }
}

#[test]
fn a_curve_is_the_distance_along_its_segment_and_reaches_the_peak() {
    let mut peaks = 0;
    for seed in 0..100 {
        let mut rng = Rng::with_seed(seed);
        let (a, b) = (line(&mut rng, 2), line_or_polygon(&mut rng));
        let (start, way) = (a[0], a[1] - a[0]);
        let distance_at = |along: f64| {
            let point = start + way * (along / way.x.hypot(way.y));
            hausdorff::directed_distance(&[[point.x, point.y]], &b).unwrap().value()
        };
        let mut every = Every::default();
        Query::new().steps(&a, &b, Side::A, &mut every).unwrap();
        for (role, curve) in every.0.iter().flat_map(|step| &step.curves) {
            for &[along, height] in curve {
                let excess = height - distance_at(along);
                match role {
                    Role::From | Role::Current => assert!(excess.abs() < TOLERANCE, "{seed}"),
                    Role::To => assert!(excess > -TOLERANCE, "{seed}"),
                    Role::Best | Role::Link => {}
                }
            }
        }
        let last = every.0.last().unwrap();
        if let Some((_, curve)) = last.curves.iter().find(|(role, _)| *role == Role::From) {
            let highest = curve.iter().map(|sample| sample[1]).fold(0.0, f64::max);
            assert!((highest - last.figures[0].1).abs() < TOLERANCE, "{seed}");
            peaks += 1;
        }
    }
    assert!(peaks > 5, "only {peaks} peaks lay between vertices");
}

#[test]
fn lines_in_space_have_no_steps() {
    let lines = Lines::new([[[0.0; 3], [1.0; 3]]]);
    let refusal = Query::new().steps(&lines, &lines, Side::A, &mut Every::default()).unwrap_err();
    assert_eq!(refusal.kind(), ErrorKind::Unsupported);
}
