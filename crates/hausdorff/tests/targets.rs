//! Every target gives the answers in `targets.txt`, which were recorded on x86-64.
//!
//! Inputs come from integers and exact arithmetic alone. Many lie on a lattice, so that witnesses tie.

use fastrand::Rng;
use hausdorff::geo_types::{LineString, Polygon};
use hausdorff::raster::{Convention, Finder, Labels, Scorer};
use hausdorff::{Algorithm, Input, Lines, Mask, Mesh, Metric, Points, Query};

/// How far a figure that passes through the platform's `pow` or trigonometry may differ, as a share of itself. Those
/// differ in their last bit. On the globe that moves a place by a nanometre, and these distances are past 10 km.
const LIBM_TOLERANCE: f64 = 1e-12;

/// A line for each case: its name and its figures. A `~` before the name allows the tolerance.
struct Answers(Vec<String>);

impl Answers {
    /// The bounds, and each end of the witness by its index, or else by its place.
    fn directed(&mut self, name: &str, query: &Query, a: &dyn Input, b: &dyn Input) {
        let found = query.directed_distance(a, b).unwrap();
        let (witness, mut figures) = (found.witness(), vec![found.lower(), found.upper()]);
        figures.dedup();
        let end = |index: Option<usize>, place: &[f64]| match index {
            Some(index) => format!("#{index}"),
            None => words(place),
        };
        let (from, to) =
            (end(witness.from_index(), witness.from()), end(witness.to_index(), witness.to()));
        self.0.push(format!("{name}: {} from {from} to {to}", words(&figures)));
    }

    fn statistics(&mut self, name: &str, query: &Query, a: &dyn Input, b: &dyn Input) {
        let found = query.statistics(a, b).unwrap();
        self.figures(name, &[found.mean(), found.median(), found.rms()]);
    }

    fn figures(&mut self, name: &str, figures: &[f64]) {
        self.0.push(format!("{name}: {}", words(figures)));
    }
}

/// Each prints in the fewest digits that tell it from every other double.
fn words(figures: &[f64]) -> String {
    Vec::from_iter(figures.iter().map(f64::to_string)).join(" ")
}

fn by(algorithm: Algorithm) -> Query {
    Query::new().algorithm(algorithm)
}

fn under(metric: Metric) -> Query {
    Query::new().metric(metric)
}

fn points(answers: &mut Answers, rng: &mut Rng) {
    for dimension in [2, 3, 5, 24] {
        let [a, b] = [3000, 1000].map(|len| {
            Points::new(Vec::from_iter((0..len * dimension).map(|_| rng.f64())), dimension).unwrap()
        });
        for (name, query) in [
            ("points", Query::new()),
            ("points, l1", under(Metric::L1)),
            ("~points, lp", under(Metric::Lp(1.5))),
            ("percentile", Query::new().percentile(95.0)),
            ("greedy", by(Algorithm::Greedy).epsilon(0.3)),
        ] {
            answers.directed(&format!("{name}, {dimension}-D"), &query, &a, &b);
        }
    }
    let [a, b] = [(); 2]
        .map(|()| Vec::from_iter((0..900).map(|_| [(); 2].map(|()| f32::from(rng.u8(..80))))));
    for algorithm in [
        Algorithm::Auto,
        Algorithm::Direct,
        Algorithm::KdTree,
        Algorithm::Scaling,
        Algorithm::Field,
    ] {
        answers.directed(&format!("cells, {algorithm}"), &by(algorithm), &a, &b);
    }
    answers.directed("cells, linf", &under(Metric::LInf), &a, &b);
    answers.directed("cells, greedy", &by(Algorithm::Greedy).outliers(7), &a, &b);
    answers.directed("~cells, globe", &under(Metric::LonLat), &a, &b);
    answers.statistics("cells, statistics", &Query::new(), &a, &b);
}

/// A ring that goes once round the origin, through points on the sides of squares of random sizes.
fn star(rng: &mut Rng, sizes: std::ops::Range<u8>) -> LineString {
    let vertex = |turn: u8| {
        let (along, size) = (f64::from(turn % 16) / 8.0 - 1.0, f64::from(rng.u8(sizes.clone())));
        let sides = [[1.0, along], [-along, 1.0], [-1.0, -along], [along, -1.0]];
        sides[usize::from(turn / 16)].map(|x| x * size)
    };
    (0..64).map(vertex).collect()
}

fn figures(answers: &mut Answers, rng: &mut Rng) {
    let (plain, globe) = (Query::new(), under(Metric::LonLat));
    let weighted = Query::new().weighted(true);
    let [a, b] = [(); 2].map(|()| star(rng, 20..40));
    answers.directed("lines", &plain, &a, &b);
    answers.directed("~lines, globe", &globe, &a, &b);
    answers.directed("lines, weighted percentile", &weighted.clone().percentile(90.0), &a, &b);
    answers.statistics("lines, weighted", &weighted, &a, &b);

    let [a, b] = [Polygon::new(a, Vec::new()), Polygon::new(b, vec![star(rng, 15..19)])];
    answers.directed("polygons, in a hole", &plain, &a, &b);
    answers.directed("polygons, back", &plain, &b, &a);
    answers.directed("~polygons, globe", &globe, &a, &b);

    let [a, b] = [(); 2]
        .map(|()| Lines::new([Vec::from_iter((0..200).map(|_| [(); 3].map(|()| rng.f64())))]));
    answers.directed("lines in space", &plain, &a, &b);
}

/// Rough ground over the unit square, with `side` vertices each way.
fn terrain(rng: &mut Rng, side: u32) -> Mesh {
    let vertex = |at: u32| {
        let [x, y] = [at % side, at / side].map(|along| f64::from(along) / f64::from(side - 1));
        [x, y, f64::from(rng.u8(..8)) / 64.0]
    };
    let corners = (0..side * (side - 1)).filter(|at| at % side + 1 < side);
    let faces =
        corners.flat_map(|at| [[at, at + 1, at + side], [at + 1, at + side + 1, at + side]]);
    Mesh::new(&Vec::from_iter((0..side * side).map(vertex)), &Vec::from_iter(faces)).unwrap()
}

fn meshes(answers: &mut Answers, rng: &mut Rng) {
    let [a, b] = [7, 24].map(|side| terrain(rng, side));
    answers.directed("meshes", &Query::new(), &a, &b);
    answers.directed("meshes, back", &Query::new().epsilon(0.05), &b, &a);
    answers.statistics("meshes, weighted", &Query::new().weighted(true), &a, &b);
}

fn rasters(answers: &mut Answers, rng: &mut Rng) {
    let (size, spacing) = ([37, 30, 11], [0.7, 1.1, 2.3]);
    let [a, b] = [(); 2].map(|()| Vec::from_iter((0..37 * 30 * 11).map(|_| rng.u8(..40) == 0)));
    let [mask_a, mask_b] = [&a, &b].map(|cells| {
        Mask::new(&size, cells.iter().copied()).unwrap().with_spacing(&spacing).unwrap()
    });
    for algorithm in [Algorithm::Auto, Algorithm::Scaling, Algorithm::Field] {
        answers.directed(&format!("masks, {algorithm}"), &by(algorithm), &mask_a, &mask_b);
    }

    let [truth, prediction] = [a, b].map(|cells| Labels::new(&size, cells).unwrap());
    for convention in [Convention::Monai, Convention::Deepmind] {
        let scorer = Scorer::new().convention(convention).spacing(&spacing).tolerance(2.0);
        let scores = scorer.score(&truth, &prediction).unwrap();
        let measures = scorer.measures().unwrap().into_iter().take(5);
        let mut figures = Vec::from_iter(measures.filter_map(|measure| scores[0].get(measure)));
        figures.extend(scores[0].surface().unwrap().worst_gap().from());
        answers.figures(&format!("scores, {convention}"), &figures);
    }

    let [template, image] = [(16, 6), (90, 12)].map(|(side, rarity)| {
        Mask::new(&[side; 2], (0..side * side).map(|_| rng.u8(..rarity) == 0)).unwrap()
    });
    let finder = Finder::new().scale(0.9..=1.2).skew(0.1).count(2);
    for at in finder.find(&template, &image).unwrap() {
        let [x, y] = [at.x(), at.y()].map(|along| along as f64);
        let fractions = [at.fraction(), at.reverse_fraction()];
        answers.figures(
            "find",
            &[x, y, at.scale_x(), at.scale_y(), at.skew(), fractions[0], fractions[1]],
        );
    }
}

fn agrees(found: &str, recorded: &str) -> bool {
    let is_near = |(own, other): (&str, &str)| match (own.parse::<f64>(), other.parse::<f64>()) {
        (Ok(own), Ok(other)) => (own - other).abs() <= LIBM_TOLERANCE * other.abs().max(1.0),
        _ => own == other,
    };
    let [own, others] = [found, recorded].map(|line| line.split(' '));
    found == recorded
        || found.starts_with('~')
            && own.clone().count() == others.clone().count()
            && own.zip(others).all(is_near)
}

#[test]
fn answers_are_those_recorded() {
    let mut answers = Answers(Vec::new());
    for cases in [points, figures, meshes, rasters] {
        cases(&mut answers, &mut Rng::with_seed(0));
    }
    let (Answers(found), recorded) = (answers, Vec::from_iter(include_str!("targets.txt").lines()));
    let is_new = |line: &&String| !recorded.iter().any(|recorded| agrees(line, recorded));
    let new = Vec::from_iter(found.iter().filter(is_new).map(String::as_str));
    assert!(new.is_empty(), "targets.txt lacks these lines:\n{}\n", new.join("\n"));
    assert_eq!(found.len(), recorded.len());
}
