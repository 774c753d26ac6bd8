//! What a raster's numbers stand for: labels, or the foreground of a mask.

use crate::error::{Fault, Parsed};
use crate::notes::Notes;

/// Floats that were computed from labels are left up to this far from whole.
const ROUNDING: f64 = 0.01;

/// The relative error of a scaled value. Its slope and intercept are singles, and so was the writer's arithmetic.
const SCALING_ERROR: f64 = 4.0 * f32::EPSILON as f64;

/// Up to this step, labels are two stored values apart, so a value between them is seen and refused.
const FINE_STEP: f64 = 0.5;

/// What a raster's numbers are wanted as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Meaning<'a> {
    Labels,
    /// 1 for the foreground, which is these labels or else all but 0.
    Mask(Option<&'a [i64]>),
}

impl Meaning<'_> {
    #[inline(always)]
    pub(super) fn of_label(self, label: i32) -> i32 {
        match self {
            Self::Labels => label,
            Self::Mask(None) => (label != 0).into(),
            // One label is the usual case, and alone it vectorises.
            Self::Mask(Some(&[wanted])) => (i64::from(label) == wanted).into(),
            Self::Mask(Some(wanted)) => wanted.contains(&label.into()).into(),
        }
    }
}

/// Gives numbers their meaning, and remembers whether that took a guess.
///
/// NiBabel stretches floats over the whole range of an integer type. Labels 0, 1 and 7 in bytes have a step of
/// 7/255, and 1 comes back as 0.988. So a label may be off by half a step, and so may the background.
pub(super) struct Rounder<'a> {
    meaning: Meaning<'a>,
    /// Between the values that the file can hold, if it holds scaled integers, and else 0.
    step: f64,
    intercept: f64,
    /// Whether any number has its meaning only by that half step.
    has_rounded: bool,
    /// Whether any is no label, which a plain mask allows.
    has_fractions: bool,
}

impl<'a> Rounder<'a> {
    pub(super) fn new(meaning: Meaning<'a>, step: f64, intercept: f64) -> Self {
        Self { meaning, step: step.abs(), intercept, has_rounded: false, has_fractions: false }
    }

    /// The meanings of `numbers`, which start at the voxel `first`.
    pub(super) fn round(&mut self, numbers: &[f64], first: usize) -> Parsed<Vec<i32>> {
        let (labels, are_sound) = match self.step > 0.0 {
            true => self.round_all::<true>(numbers),
            false => self.round_all::<false>(numbers),
        };
        let mut suspects = numbers.iter().take_while(|_| !are_sound);
        let Some(at) = suspects.position(|&number| !self.meaning_of(number, self.step > 0.0).1)
        else {
            return Ok(labels);
        };
        let cause = if numbers[at].is_nan() {
            "neither foreground nor background"
        } else {
            "no label: labels are integers of up to 32 bits"
        };
        Err(Fault::new(format!("voxel {} is {}, which is {cause}", first + at, numbers[at])))
    }

    pub(super) fn warn_of_guesses(&self, notes: &mut Notes) {
        if self.has_rounded && (self.step > FINE_STEP || self.has_fractions) {
            let guess = match self.meaning {
                Meaning::Mask(None) => "the one next to 0 is taken as background",
                _ => "each is taken as the nearest label, which may not be the one that was meant",
            };
            notes.warn(format!(
                "its values are scaled in steps of {}, and {guess}; save labels as unscaled integers",
                self.step as f32
            ));
        }
    }

    /// Also says whether all have a meaning. Plain floats get a loop of their own, which is spared the steps.
    fn round_all<const HAS_STEPS: bool>(&mut self, numbers: &[f64]) -> (Vec<i32>, bool) {
        let mut are_sound = true;
        let convert = |&number: &f64| {
            let (label, is_sound) = self.meaning_of(number, HAS_STEPS);
            are_sound &= is_sound;
            label
        };
        (numbers.iter().map(convert).collect(), are_sound)
    }

    /// The meaning of `value`, and whether it has one.
    #[inline(always)]
    fn meaning_of(&mut self, value: f64, has_steps: bool) -> (i32, bool) {
        let whole = (value + 0.5f64.copysign(value)) as i32;
        let error = (value - f64::from(whole)).abs();
        let is_within_step = has_steps && {
            let slack = SCALING_ERROR * (self.intercept.abs() + value.abs());
            error <= (self.step / 2.0 + slack).min(0.5)
        };
        if self.meaning == Meaning::Mask(None) {
            let is_rounded_away = value != 0.0 && whole == 0 && is_within_step;
            self.has_rounded |= is_rounded_away;
            self.has_fractions |= has_steps && !is_within_step;
            return ((value != 0.0 && !is_rounded_away).into(), !value.is_nan());
        }
        self.has_rounded |= has_steps && error > ROUNDING;
        (self.meaning.of_label(whole), error <= ROUNDING || is_within_step)
    }
}
