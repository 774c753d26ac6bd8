//! A region against many parts that overlap, share edges or run side by side. The benchmarks use these too.

use std::f64::consts::TAU;

use fastrand::Rng;

type Xy = [f64; 2];

/// A ring about the square from (0, 0) to (4, 4), and the parts that it is measured against.
pub(crate) struct Crowd {
    pub region: Vec<Xy>,
    pub parts: Vec<Vec<Xy>>,
    /// Whether the parts are rings with an inside, or else lines.
    pub are_filled: bool,
}

/// Makes a crowd of about so many parts.
pub(crate) type Make = fn(usize, &mut Rng) -> Crowd;

pub(crate) const CROWDS: [(&str, Make); 5] = [
    ("coverage", coverage),
    ("triangulated", triangulated),
    ("strips", strips),
    ("road-grid", road_grid),
    ("contours", contours),
];

/// A district under overlapping service areas.
fn coverage(count: usize, rng: &mut Rng) -> Crowd {
    let disc = |_| circle([(); 2].map(|()| 6.0 * rng.f64() - 1.0), 0.7, 32, 0.0);
    Crowd { region: square(), parts: (0..count).map(disc).collect(), are_filled: true }
}

/// A disc against its own long, thin triangles.
fn triangulated(count: usize, rng: &mut Rng) -> Crowd {
    let region = circle([2.0; 2], 2.0, count + 2, rng.f64());
    let (mut first, mut last) = (0, count + 1);
    let triangle = |_| {
        let base = [region[first], region[last]];
        let is_forward = rng.bool();
        if is_forward {
            first += 1
        } else {
            last -= 1
        }
        vec![base[0], base[1], region[if is_forward { first } else { last }]]
    };
    Crowd { parts: (0..count).map(triangle).collect(), region, are_filled: true }
}

/// A square against slanted strips, whose shared edges are split at different places.
fn strips(count: usize, rng: &mut Rng) -> Crowd {
    let strip = |index: usize| {
        let [left, right] = [index, index + 1].map(|at| 4.0 * at as f64 / count as f64);
        let edges = 3 + index % 2;
        let ys = (0..=edges).map(move |step| 4.0 * step as f64 / edges as f64);
        ys.clone().map(|y| [left, y]).chain(ys.rev().map(|y| [right, y])).collect()
    };
    Crowd { region: square(), parts: (0..count).map(strip).collect(), are_filled: true }.turned(rng)
}

/// A square against a slanted grid of straight roads.
fn road_grid(count: usize, rng: &mut Rng) -> Crowd {
    let places = (0..=count / 2).map(|at| 4.0 * at as f64 / (count / 2) as f64);
    let roads = places.flat_map(|at| [vec![[at, 0.0], [at, 4.0]], vec![[0.0, at], [4.0, at]]]);
    Crowd { region: square(), parts: roads.collect(), are_filled: false }.turned(rng)
}

/// A hill against its contour lines.
fn contours(count: usize, rng: &mut Rng) -> Crowd {
    let phase = rng.f64();
    let contour = |level: usize| {
        let ring = circle([2.0; 2], 2.0 * level as f64 / count as f64, 200, phase);
        [&ring[..], &ring[..1]].concat()
    };
    let region = circle([2.0; 2], 2.0, 64, 0.0);
    Crowd { region, parts: (1..=count).map(contour).collect(), are_filled: false }
}

impl Crowd {
    fn turned(mut self, rng: &mut Rng) -> Self {
        let (sin, cos) = (0.2 + 0.5 * rng.f64()).sin_cos();
        for point in self.parts.iter_mut().flatten().chain(&mut self.region) {
            let [x, y] = point.map(|along| along - 2.0);
            *point = [2.0 + cos * x - sin * y, 2.0 + sin * x + cos * y];
        }
        self
    }
}

fn square() -> Vec<Xy> {
    vec![[0.0, 0.0], [4.0, 0.0], [4.0, 4.0], [0.0, 4.0]]
}

fn circle([x, y]: Xy, radius: f64, len: usize, phase: f64) -> Vec<Xy> {
    let angles = (0..len).map(|step| (phase + TAU * step as f64 / len as f64).sin_cos());
    angles.map(|(sin, cos)| [x + radius * cos, y + radius * sin]).collect()
}
