//! Which name in one folder goes with which in the other.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use super::listing::Listing;
use crate::error::listed;
use crate::names::{folded, is_in, words};

/// Words that say which side a file is on, and not which case it is.
const SIDE_WORDS: &str = "seg segs segmentation label labels mask masks gt truth true ref reference manual \
                          pred prediction predicted out output result";

/// A warning shows so many of the pairs that were guessed.
const MAX_SHOWN: usize = 3;

/// Each case's name, with its truth and its prediction.
pub(super) type Paired = BTreeMap<String, [Option<PathBuf>; 2]>;

/// Pairs equal names, then those that differ only by side words, and then those where one adds to the other.
pub(super) fn pair(mut files: [Listing; 2], mut warn: impl FnMut(String)) -> Paired {
    let shared = files[0].keys().filter(|name| files[1].contains_key(*name));
    let shared = Vec::from_iter(shared.map(|name| [name.clone(), name.clone()]));
    let mut cases = take(&mut files, &shared);
    let (mut guessed, mut ambiguous) = (Vec::new(), BTreeSet::new());
    for is_alike in [<[String]>::eq, adds_words] {
        let pairs = sole_matches(&files, is_alike, &mut ambiguous);
        cases.extend(take(&mut files, &pairs));
        // The later rule is the bolder guess, so its pairs are shown first.
        guessed.splice(..0, pairs);
    }
    if !guessed.is_empty() {
        let shown = guessed
            .iter()
            .take(MAX_SHOWN)
            .map(|[truth, prediction]| format!("{truth} with {prediction}"));
        let rest =
            (guessed.len() > MAX_SHOWN).then(|| format!("and {} more", guessed.len() - MAX_SHOWN));
        warn(format!(
            "names that differ are paired: {}",
            Vec::from_iter(shown.chain(rest)).join(", ")
        ));
    }
    ambiguous.retain(|name| files.iter().any(|left| left.contains_key(name)));
    if !ambiguous.is_empty() {
        warn(format!("these names match more than one, and are not paired: {}", listed(ambiguous)));
    }
    let [truths, predictions] = files;
    cases.extend(truths.into_iter().map(|(name, path)| (name, [Some(path), None])));
    cases.extend(predictions.into_iter().map(|(name, path)| (name, [None, Some(path)])));
    cases
}

/// Takes the `pairs` of names out of `files`. A case has its truth's name, so that all predictions share it.
fn take(files: &mut [Listing; 2], pairs: &[[String; 2]]) -> Paired {
    let case = |names: &[String; 2]| {
        (names[0].clone(), [0, 1].map(|side| files[side].remove(&names[side])))
    };
    pairs.iter().map(case).collect()
}

/// The pairs of names whose words are alike, where neither is like any other. Those that are go to `ambiguous`.
fn sole_matches(
    files: &[Listing; 2],
    is_alike: fn(&[String], &[String]) -> bool,
    ambiguous: &mut BTreeSet<String>,
) -> Vec<[String; 2]> {
    // Names that are alike have the same numbers, so only those are compared.
    let mut by_numbers = BTreeMap::<Vec<String>, [Vec<(&String, Vec<String>)>; 2]>::new();
    for (side, name) in (0..2).flat_map(|side| files[side].keys().map(move |name| (side, name))) {
        let mut own = words(&folded(name));
        own.retain(|word| !is_in(SIDE_WORDS, word));
        let numbers =
            own.iter().filter(|word| word.contains(|c: char| c.is_numeric() && c != '0')).cloned();
        by_numbers.entry(numbers.collect()).or_default()[side].push((name, own));
    }
    let mut pairs = Vec::new();
    for [truths, predictions] in by_numbers.values() {
        for (name, own) in truths {
            let found = Vec::from_iter(predictions.iter().filter(|other| is_alike(own, &other.1)));
            let rivals =
                |other: &[String]| truths.iter().filter(|own| is_alike(&own.1, other)).count();
            match found[..] {
                [] => {}
                [(other, words)] if rivals(words) == 1 => {
                    pairs.push([name, other].map(|&name| name.clone()))
                }
                [(other, _)] => _ = ambiguous.insert((*other).clone()),
                _ => _ = ambiguous.insert((*name).clone()),
            }
        }
    }
    pairs
}

/// Whether one name is the other with more at its start or its end, as `c1_unet` and nnU-Net's `c1_0000` are.
fn adds_words(a: &[String], b: &[String]) -> bool {
    let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
    let added = long.strip_prefix(short).or(long.strip_suffix(short));
    // One more letter, as in `c1a`, more likely names another case.
    !short.is_empty()
        && added.is_some_and(|added| added.iter().all(|word| word.chars().count() > 1))
}
