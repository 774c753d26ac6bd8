//! Comparing another answer with ours.

/// Numbers that differ by less than this share of the answer's largest are the same up to rounding.
const ROUNDING: f64 = 1e-9;

/// How each number of another answer should relate to ours.
#[derive(Clone, Copy, Debug)]
pub enum Expect {
    /// Equal, up to rounding.
    Same,
    /// No greater, since it measures from vertices alone.
    AtMost,
    /// Within this share of ours.
    Near(f64),
    /// Within this distance of ours.
    Within(f64),
}

impl Expect {
    /// Says how the answers differ, if they do.
    pub fn compare(self, ours: &[f64], theirs: &[f64]) -> Result<(), String> {
        if ours.is_empty() || ours.len() != theirs.len() {
            return Err(format!("it has {} numbers, and we have {}", theirs.len(), ours.len()));
        }
        let finite = ours.iter().filter(|our| our.is_finite());
        let rounding = ROUNDING * finite.fold(0.0, |largest, our| our.abs().max(largest));
        let agree = |(&our, &their): (&f64, &f64)| {
            let excess = match self {
                Self::Same => (their - our).abs(),
                Self::AtMost => their - our,
                Self::Near(share) => (their - our).abs() - share * our.abs(),
                Self::Within(tolerance) => (their - our).abs() - tolerance,
            };
            excess <= rounding
        };
        match ours.iter().zip(theirs).position(|pair| !agree(pair)) {
            None => Ok(()),
            Some(at) => Err(format!("its number {at} is {}, and ours is {}", theirs[at], ours[at])),
        }
    }
}

#[test]
fn every_number_is_compared() {
    for (expect, theirs, agrees) in [
        (Expect::Same, &[5.0, 100.0 + 1e-12][..], true),
        (Expect::Same, &[4.9, 100.0], false),
        (Expect::Same, &[100.0, 5.0], false),
        (Expect::Same, &[5.0], false),
        (Expect::Same, &[f64::NAN, 100.0], false),
        (Expect::AtMost, &[4.9, 100.0], true),
        (Expect::AtMost, &[5.1, 90.0], false),
        (Expect::Near(0.1), &[5.4, 109.0], true),
        (Expect::Near(0.1), &[6.0, 100.0], false),
        (Expect::Within(1.0), &[6.0, 99.0], true),
        (Expect::Within(1.0), &[5.0, 102.0], false),
    ] {
        assert_eq!(expect.compare(&[5.0, 100.0], theirs).is_ok(), agrees, "{expect:?} {theirs:?}");
    }
}
