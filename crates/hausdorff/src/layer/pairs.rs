//! Two layers, joined by key.

use std::collections::HashMap;
use std::fmt::Display;
use std::hash::Hash;

use hausdorff_core::{DirectedDistance, Distance, Error, ErrorKind, Result, Side};
use hausdorff_polygon::AsFigure;
use rayon::prelude::*;

use super::value::unless_empty;
use crate::input::{Input, InputRef};
use crate::query::Query;
use crate::route::Operands;

/// The features of two layers that have one key. `D` is their [`Distance`], or their [`DirectedDistance`].
#[derive(Clone, Debug, PartialEq)]
pub struct Pairing<K, D = Distance> {
    key: K,
    outcome: Result<D, Side>,
}

impl<K, D> Pairing<K, D> {
    /// The key.
    pub fn key(&self) -> &K {
        &self.key
    }

    /// The distance between the two features, unless one is [`missing`](Self::missing).
    pub fn distance(&self) -> Option<&D> {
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
        let a = a.iter().map(|geometry| InputRef::Geometry(geometry)).collect();
        let b = b.iter().map(|geometry| InputRef::Geometry(geometry)).collect();
        self.join([(keys_a, a), (keys_b, b)], Self::distance_between)
    }

    /// As [`pairs`](Self::pairs), of any kinds of [`Input`]: point clouds of any dimension and masks too.
    ///
    /// # Errors
    /// As [`pairs`](Self::pairs).
    pub fn pairs_of<'a, K: Eq + Hash + Display, A: Input + ?Sized + 'a, B: Input + ?Sized + 'a>(
        &self,
        a: impl IntoIterator<Item = (K, &'a A)>,
        b: impl IntoIterator<Item = (K, &'a B)>,
    ) -> Result<Vec<Pairing<K>>> {
        self.join([keyed_refs(a), keyed_refs(b)], Self::distance_between)
    }

    /// As [`pairs_of`](Self::pairs_of), measuring only from each feature of `a` to its partner.
    ///
    /// # Errors
    /// As [`pairs`](Self::pairs).
    ///
    /// ```
    /// let (scan, model) = ([[0.0, 0.0, 1.0]], [[0.0, 0.0, 0.0], [0.0, 0.0, 9.0]]);
    /// let pairs = hausdorff::Query::new().directed_pairs_of([("gear", &scan)], [("gear", &model)])?;
    /// assert_eq!(pairs[0].distance().map(|found| found.value()), Some(1.0));
    /// # Ok::<(), hausdorff::Error>(())
    /// ```
    pub fn directed_pairs_of<
        'a,
        K: Eq + Hash + Display,
        A: Input + ?Sized + 'a,
        B: Input + ?Sized + 'a,
    >(
        &self,
        a: impl IntoIterator<Item = (K, &'a A)>,
        b: impl IntoIterator<Item = (K, &'a B)>,
    ) -> Result<Vec<Pairing<K, DirectedDistance>>> {
        self.join([keyed_refs(a), keyed_refs(b)], Self::directed_between)
    }

    fn join<K: Eq + Hash + Display, D: Send>(
        &self,
        [(keys_a, a), (keys_b, b)]: [(Vec<K>, Vec<InputRef>); 2],
        measure: fn(&Self, Operands) -> Result<D>,
    ) -> Result<Vec<Pairing<K, D>>> {
        let (in_a, in_b) = (indices(&keys_a, Side::A)?, indices(&keys_b, Side::B)?);
        let partners: Vec<Option<usize>> =
            keys_a.iter().map(|key| in_b.get(key).copied()).collect();
        let is_left_over: Vec<bool> = keys_b.iter().map(|key| !in_a.contains_key(key)).collect();

        let query = self.uncounted();
        let outcome = |(own, partner): (usize, Option<usize>)| {
            self.progress.check()?;
            self.progress.advance(1);
            let Some(partner) = partner else { return Ok(Err(Side::B)) };
            let blame = |error: Error| match error.side() {
                _ if error.kind() == ErrorKind::Cancelled => error,
                Some(Side::B) => error.in_feature(partner),
                Some(Side::A) | None => error.on(Side::A).in_feature(own),
            };
            let (mut own_a, mut own_b) = (None, None);
            let from = unless_empty(a[own].clone().operand(&query, &mut own_a)).map_err(blame)?;
            let to = unless_empty(b[partner].clone().operand(&query, &mut own_b));
            match (from, to.map_err(|error| blame(error.on(Side::B)))?) {
                (Some(from), Some(to)) => measure(&query, [from, to]).map(Ok).map_err(blame),
                (None, _) => Ok(Err(Side::A)),
                (_, None) => Ok(Err(Side::B)),
            }
        };
        self.progress.announce(partners.len());
        let outcomes: Vec<_> =
            partners.into_par_iter().enumerate().with_max_len(1).map(outcome).collect();
        let left_over =
            keys_b.into_iter().zip(is_left_over).filter(|(_, is_left_over)| *is_left_over);
        let all = keys_a
            .into_iter()
            .zip(outcomes)
            .chain(left_over.map(|(key, _)| (key, Ok(Err(Side::A)))));
        all.map(|(key, outcome)| Ok(Pairing { key, outcome: outcome? })).collect()
    }
}

fn keyed_refs<'a, K, I: Input + ?Sized + 'a>(
    features: impl IntoIterator<Item = (K, &'a I)>,
) -> (Vec<K>, Vec<InputRef<'a>>) {
    features.into_iter().map(|(key, input)| (key, input.as_input_ref())).unzip()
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
