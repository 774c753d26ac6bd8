//! Who runs in a workload, and what they answer.

use hausdorff::{Distance, Matrix, PerPoint, Points};
use hausdorff_benches::{Expect, Role};

#[derive(Clone, Copy)]
pub(crate) struct Contestant {
    pub name: &'static str,
    pub role: Role,
    /// It is `None` for one to each core.
    pub threads: Option<usize>,
    /// It is `None` if it answers another question.
    pub expect: Option<Expect>,
}

pub(crate) fn ours(name: &'static str) -> Contestant {
    Contestant { role: Role::Ours, ..other_question(name) }
}

pub(crate) fn skilled(name: &'static str) -> Contestant {
    Contestant { role: Role::Skilled, ..other_algorithm(name) }
}

pub(crate) fn usual(name: &'static str) -> Contestant {
    Contestant { role: Role::Usual, ..other_algorithm(name) }
}

pub(crate) fn other_algorithm(name: &'static str) -> Contestant {
    other_question(name).expect(Expect::Same)
}

pub(crate) fn other_question(name: &'static str) -> Contestant {
    Contestant { name, role: Role::Aside, threads: None, expect: None }
}

impl Contestant {
    pub(crate) fn threads(self, threads: usize) -> Self {
        Self { threads: Some(threads), ..self }
    }

    pub(crate) fn expect(self, expect: impl Into<Option<Expect>>) -> Self {
        Self { expect: expect.into(), ..self }
    }
}

/// A result whose numbers are all compared. Listing them is not timed.
pub(crate) trait Answer {
    fn numbers(self) -> Vec<f64>;
}

impl Answer for f64 {
    fn numbers(self) -> Vec<f64> {
        vec![self]
    }
}

impl<const N: usize> Answer for [f64; N] {
    fn numbers(self) -> Vec<f64> {
        self.into()
    }
}

impl Answer for Vec<f64> {
    fn numbers(self) -> Vec<f64> {
        self
    }
}

/// Both directions, so that a fault in either shows.
impl Answer for Distance {
    fn numbers(self) -> Vec<f64> {
        vec![self.a_to_b().value(), self.b_to_a().value()]
    }
}

impl Answer for PerPoint {
    fn numbers(self) -> Vec<f64> {
        self.distances().into()
    }
}

impl Answer for Points<'_> {
    fn numbers(self) -> Vec<f64> {
        self.to_f64().into()
    }
}

/// The part above the diagonal.
impl Answer for Matrix {
    fn numbers(self) -> Vec<f64> {
        self.rows().enumerate().flat_map(|(index, row)| &row[index + 1..]).copied().collect()
    }
}
