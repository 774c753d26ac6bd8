//! Shapes as plain lists of vertices, and random ones to try.

use fastrand::Rng;
use geo_types::{Geometry, GeometryCollection, LineString, Point, Polygon};

pub(crate) type Xy = [f64; 2];

/// Polygons as lists of rings, then open lines. A line of one vertex is a point.
#[derive(Clone, Debug, Default)]
pub(crate) struct Drawing {
    pub polygons: Vec<Vec<Vec<Xy>>>,
    pub lines: Vec<Vec<Xy>>,
}

impl Drawing {
    pub(crate) fn random(rng: &mut Rng, mut point: impl FnMut(&mut Rng) -> Xy) -> Self {
        let mut chain = |rng: &mut Rng, least: usize| {
            (0..rng.usize(least..least + 7)).map(|_| point(rng)).collect::<Vec<_>>()
        };
        let (polygons, lines) = [(1, 0), (1, 0), (0, 1), (2, 0), (0, 3), (3, 1)][rng.usize(..6)];
        let mut drawing = Self::default();
        for _ in 0..polygons {
            drawing.polygons.push((0..rng.usize(1..3)).map(|_| chain(rng, 3)).collect());
        }
        for _ in 0..lines {
            let line = chain(rng, 1);
            match rng.u8(..4) {
                0 => drawing.lines.extend(line.into_iter().map(|point| vec![point])),
                _ => drawing.lines.push(line),
            }
        }
        drawing
    }

    pub(crate) fn of_rings(rings: impl IntoIterator<Item = Vec<Xy>>) -> Self {
        Self { polygons: rings.into_iter().map(|ring| vec![ring]).collect(), lines: Vec::new() }
    }

    pub(crate) fn map(&self, mut change: impl FnMut(Xy) -> Xy) -> Self {
        let mut all = self.clone();
        let chains = all.polygons.iter_mut().flatten().chain(&mut all.lines);
        chains.flatten().for_each(|point| *point = change(*point));
        all
    }

    pub(crate) fn geometry(&self) -> GeometryCollection {
        let line = |chain: &Vec<Xy>| LineString::from(chain.clone());
        let polygons = self.polygons.iter().map(|rings| {
            Polygon::new(line(&rings[0]), rings[1..].iter().map(line).collect()).into()
        });
        let lines = self.lines.iter().map(|chain| match chain[..] {
            [only] => Geometry::from(Point::from(only)),
            _ => line(chain).into(),
        });
        GeometryCollection(polygons.chain(lines).collect())
    }

    pub(crate) fn segments(&self) -> Vec<[Xy; 2]> {
        let open = self
            .lines
            .iter()
            .flat_map(|line| (0..line.len()).map(|i| [line[i], line[(i + 1).min(line.len() - 1)]]));
        self.polygons.iter().flatten().flat_map(|ring| around(ring)).chain(open).collect()
    }

    pub(crate) fn contains(&self, [x, y]: Xy) -> bool {
        let crosses = |&[p, q]: &[Xy; 2]| {
            (p[1] > y) != (q[1] > y) && x < p[0] + (q[0] - p[0]) * (y - p[1]) / (q[1] - p[1])
        };
        self.polygons.iter().any(|rings| {
            rings.iter().flat_map(|ring| around(ring)).filter(crosses).count() % 2 == 1
        })
    }
}

fn around(ring: &[Xy]) -> impl Iterator<Item = [Xy; 2]> {
    (0..ring.len()).map(|i| [ring[i], ring[(i + 1) % ring.len()]])
}

pub(crate) fn mix(p: Xy, q: Xy, share: f64) -> Xy {
    [p[0] + (q[0] - p[0]) * share, p[1] + (q[1] - p[1]) * share]
}

pub(crate) fn length(p: Xy, q: Xy) -> f64 {
    ((p[0] - q[0]).powi(2) + (p[1] - q[1]).powi(2)).sqrt()
}

pub(crate) fn to_segment(point: Xy, [p, q]: [Xy; 2]) -> f64 {
    let along = (point[0] - p[0]) * (q[0] - p[0]) + (point[1] - p[1]) * (q[1] - p[1]);
    length(
        point,
        mix(p, q, if p == q { 0.0 } else { (along / length(p, q).powi(2)).clamp(0.0, 1.0) }),
    )
}

pub(crate) fn anywhere(rng: &mut Rng) -> Xy {
    [(); 2].map(|()| 8.0 * rng.f64() - 3.0)
}

pub(crate) fn on_lattice(rng: &mut Rng) -> Xy {
    [(); 2].map(|()| f64::from(rng.u8(..5)))
}

pub(crate) fn square([x, y]: Xy, side: f64) -> Vec<Xy> {
    vec![[x, y], [x + side, y], [x + side, y + side], [x, y + side]]
}

/// The line that runs once around `ring`.
pub(crate) fn closed(ring: &[Xy]) -> Vec<Xy> {
    [ring, &ring[..1]].concat()
}

/// A closed curve around the origin, with a random radius at each of `len` angles.
pub(crate) fn blob(rng: &mut Rng, len: usize, radius: f64, roughness: f64) -> Vec<Xy> {
    let at = |i: usize| {
        let (sin, cos) = (std::f64::consts::TAU * i as f64 / len as f64).sin_cos();
        let radius = radius * (1.0 - roughness * rng.f64());
        [radius * cos, radius * sin]
    };
    (0..len).map(at).collect()
}

/// Two versions of one ring with a lake, of which B may have lost a bay behind a narrow mouth.
pub(crate) fn like_rings(rng: &mut Rng) -> [Drawing; 2] {
    let len = rng.usize(16..90);
    let coast = blob(rng, len, 4.0, 0.1);
    let mut other: Vec<Xy> = coast.iter().step_by(rng.usize(1..3)).copied().collect();
    if rng.bool() {
        let at = rng.usize(1..other.len());
        let (mouth, radius) = (mix(other[at - 1], other[at], 0.5), 0.3 + rng.f64());
        let turn = mouth[1].atan2(mouth[0]);
        let bay = (1..10).map(|i| {
            let (sin, cos) = (turn - std::f64::consts::TAU * f64::from(i) / 10.0).sin_cos();
            [0.6 * mouth[0] + radius * cos, 0.6 * mouth[1] + radius * sin]
        });
        other.splice(at..at, [mouth].into_iter().chain(bay).chain([mouth]));
    }
    let turn = rng.usize(..other.len());
    other.rotate_left(turn);
    if rng.bool() {
        other.reverse();
    }
    [coast, other].map(|ring| {
        let lake = rng.bool().then(|| blob(rng, 12, 0.8, 0.2));
        Drawing { polygons: vec![[ring].into_iter().chain(lake).collect()], lines: Vec::new() }
    })
}

/// How many seeds a property tries. `SEEDS` in the environment multiplies it.
pub(crate) fn seeds(count: u64) -> impl Iterator<Item = Rng> {
    let factor = std::env::var("SEEDS").map_or(1, |factor| factor.parse().unwrap());
    (0..count * factor).map(Rng::with_seed)
}
