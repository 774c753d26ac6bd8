//! Two layers, joined by key.

use std::collections::HashMap;
use std::fmt::Display;
use std::hash::Hash;

use hausdorff_core::{Distance, Error, ErrorKind, Progress, Result, Side};
use hausdorff_polygon::AsFigure;
use rayon::prelude::*;

use crate::Query;

/// The features of two layers that have one key.
#[derive(Clone, Debug, PartialEq)]
pub struct Pairing<K> {
    key: K,
    outcome: Result<Distance, Side>,
}

impl<K> Pairing<K> {
    /// The key.
    pub fn key(&self) -> &K {
        &self.key
    }

    /// The distance between the two features, unless one is [`missing`](Self::missing).
    pub fn distance(&self) -> Option<&Distance> {
        self.outcome.as_ref().ok()
    }

    /// The layer that lacks the key, or whose feature is empty.
    pub fn missing(&self) -> Option<Side> {
        self.outcome.as_ref().err().copied()
    }
}

impl Query {
    /// Measures each feature of `a` against the feature of `b` with the same key. The result has every key:
    /// those of `a` in its order, and then those that only `b` has.
    ///
    /// # Errors
    /// Fails as [`distance`](Self::distance) does, or if a key repeats within a layer.
    ///
    /// ```
    /// use hausdorff::geo_types::Point;
    /// use hausdorff::{Query, Side};
    ///
    /// let (here, there) = (Point::new(0.0, 0.0), Point::new(3.0, 4.0));
    /// let pairs = Query::new().pairs([("well", &here), ("mill", &here)], [("well", &there)])?;
    /// assert_eq!(pairs[0].distance().map(|found| found.value()), Some(5.0));
    /// assert_eq!((pairs[1].key(), pairs[1].missing()), (&"mill", Some(Side::B)));
    /// # Ok::<(), hausdorff::Error>(())
    /// ```
    pub fn pairs<'a, K, A, B>(
        &self,
        a: impl IntoIterator<Item = (K, &'a A)>,
        b: impl IntoIterator<Item = (K, &'a B)>,
    ) -> Result<Vec<Pairing<K>>>
    where
        K: Eq + Hash + Display,
        A: AsFigure + Sync + ?Sized + 'a,
        B: AsFigure + Sync + ?Sized + 'a,
    {
        let (keys_a, a): (Vec<K>, Vec<&A>) = a.into_iter().unzip();
        let (keys_b, b): (Vec<K>, Vec<&B>) = b.into_iter().unzip();
        let (in_a, in_b) = (indices(&keys_a, Side::A)?, indices(&keys_b, Side::B)?);
        let partners: Vec<Option<usize>> =
            keys_a.iter().map(|key| in_b.get(key).copied()).collect();
        let is_left_over: Vec<bool> = keys_b.iter().map(|key| !in_a.contains_key(key)).collect();

        let query = Self { progress: Progress::unwatched(), ..self.clone() };
        let measure = |(own, partner): (usize, Option<usize>)| {
            self.progress.advance(1);
            let Some(partner) = partner else { return Ok(Err(Side::B)) };
            let blame = |error: Error| {
                let side = error.side().unwrap_or(Side::A);
                error.on(side).in_feature(if side == Side::A { own } else { partner })
            };
            let from = query.figure_unless_empty(a[own]).map_err(blame)?;
            match (
                from,
                query.figure_unless_empty(b[partner]).map_err(|error| blame(error.on(Side::B)))?,
            ) {
                (Some(from), Some(to)) => query.distance(&from, &to).map(Ok).map_err(blame),
                (from, _) => Ok(Err(if from.is_none() { Side::A } else { Side::B })),
            }
        };
        self.progress.announce(partners.len());
        let outcomes: Vec<_> =
            partners.into_par_iter().enumerate().with_max_len(1).map(measure).collect();
        let left_over =
            keys_b.into_iter().zip(is_left_over).filter(|(_, is_left_over)| *is_left_over);
        let all = keys_a
            .into_iter()
            .zip(outcomes)
            .chain(left_over.map(|(key, _)| (key, Ok(Err(Side::A)))));
        all.map(|(key, outcome)| Ok(Pairing { key, outcome: outcome? })).collect()
    }
}

fn indices<K: Eq + Hash + Display>(keys: &[K], side: Side) -> Result<HashMap<&K, usize>> {
    let mut indices = HashMap::with_capacity(keys.len());
    for (index, key) in keys.iter().enumerate() {
        if let Some(first) = indices.insert(key, index) {
            let message = format!(
                "the key '{key}' repeats, in features {first} and {index}; each feature needs its own"
            );
            return Err(Error::new(ErrorKind::Parameter, message).on(side));
        }
    }
    Ok(indices)
}
