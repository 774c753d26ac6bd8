//! The saved form of a tree.
//!
//! Version 1 has five fields: `version`; `points`, in the tree's order; `indices`, where each came in the
//! caller's list; and `lens` and `radii`, of the balls in preorder. Later releases keep reading it.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::permutation::MAX_POINTS;
use crate::tree::{Ball, GreedyTree};

const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
#[serde(rename = "GreedyTree")]
struct Saved<Points, Indices> {
    /// It comes first, so that a later layout is refused by name and not as a missing field.
    #[serde(deserialize_with = "known_version")]
    version: u32,
    points: Points,
    indices: Indices,
    lens: Vec<u32>,
    radii: Vec<f64>,
}

fn known_version<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u32, D::Error> {
    match u32::deserialize(deserializer)? {
        VERSION => Ok(VERSION),
        other => Err(Error::custom(format!(
            "the greedy tree has format version {other}, and this release reads version {VERSION}"
        ))),
    }
}

impl<T: Serialize> Serialize for GreedyTree<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (lens, radii) = self.balls.iter().map(|ball| (ball.len, ball.radius)).unzip();
        Saved { version: VERSION, points: &self.points, indices: &self.indices, lens, radii }
            .serialize(serializer)
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for GreedyTree<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        restore(Saved::deserialize(deserializer)?)
            .map_err(|fault| Error::custom(format!("the greedy tree is damaged: {fault}")))
    }
}

fn restore<T>(saved: Saved<Vec<T>, Vec<u32>>) -> Result<GreedyTree<T>, String> {
    let Saved { points, indices, lens, radii, .. } = saved;
    let len = points.len();
    if !(1..MAX_POINTS).contains(&len)
        || indices.len() != len
        || [lens.len(), radii.len()] != [2 * len - 1; 2]
    {
        return Err(format!(
            "{len} points need as many indices, and one fewer than twice as many balls"
        ));
    }
    let mut sorted = indices.clone();
    sorted.sort_unstable();
    if !sorted.into_iter().eq(0..len as u32) {
        return Err("its indices do not name each point once".into());
    }
    // Each entry is a ball that must still come, with the largest radius that it may have.
    let mut expected = vec![Ball { centre: 0, len: len as u32, radius: f64::MAX }];
    let mut balls = Vec::with_capacity(lens.len());
    for (number, (&len, &radius)) in lens.iter().zip(&radii).enumerate() {
        let fits = |expected: &Ball| {
            expected.len == len
                && (0.0..=if len > 1 { expected.radius } else { 0.0 }).contains(&radius)
        };
        let misfit = || format!("ball {number} does not fit within its parent");
        let ball = Ball { radius: radius.abs(), ..expected.pop().filter(fits).ok_or_else(misfit)? };
        if len > 1 {
            let first = *lens
                .get(number + 1)
                .filter(|first| (1..len).contains(first))
                .ok_or_else(misfit)?;
            expected.extend([
                Ball { centre: ball.centre + first, len: len - first, ..ball },
                Ball { len: first, ..ball },
            ]);
        }
        balls.push(ball);
    }
    Ok(GreedyTree { points, indices, balls, by_radius: Vec::new() }.ordered())
}
