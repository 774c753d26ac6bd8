//! Files that are measured together: what must be made to match, and what deserves a warning.

use std::collections::{HashMap, HashSet};

use hausdorff_core::{Metric, Shape};

use crate::cloud::{AxisOrder, Cloud};
use crate::draft::{Decoded, Draft};
use crate::error::{Parsed, quoted};
use crate::names::{composed, folded};
use crate::notes::{LayerMatch, Pixels};
use crate::surfaces::settle_faces;
use crate::{Content, Error, Region, Unit};

/// Holds each draft to the first that has the same kind of fact. Returns whether they lie on the globe.
pub(crate) fn reconcile(mut drafts: Vec<&mut Draft>) -> Result<bool, Error> {
    check_layers(&mut drafts)?;
    settle_faces(&mut drafts)?;
    settle_axes(&mut drafts);
    let has_names = |draft: &Draft| cloud(draft).is_some_and(|cloud| cloud.axes[0].name.is_some());
    against_first(&mut drafts, has_names, match_columns)?;
    against_first(&mut drafts, |draft| cloud(draft).is_some(), match_columns)?;
    against_first(&mut drafts, |draft| units(draft).iter().any(Option::is_some), compare_units)?;
    against_first(&mut drafts, |draft| draft.notes.system.is_some(), compare_systems)?;
    against_first(&mut drafts, |draft| draft.notes.pixels.is_some(), compare_pixels)?;
    let asked = drafts.iter().find_map(|draft| draft.options.metric);
    Ok(asked.or_else(|| drafts.iter().find_map(|draft| draft.notes.metric)) == Some(Metric::LonLat))
}

/// `compare` returns a warning for the later of its two drafts.
fn against_first(
    drafts: &mut [&mut Draft],
    has_fact: impl Fn(&Draft) -> bool,
    compare: impl Fn(&Draft, &mut Draft) -> Parsed<Option<String>>,
) -> Result<(), Error> {
    let mut drafts = drafts.iter_mut().filter(|draft| has_fact(draft));
    let Some(first) = drafts.next() else { return Ok(()) };
    for later in drafts {
        let warning = compare(first, later).map_err(|fault| fault.in_file(&later.path))?;
        warning.into_iter().for_each(|warning| later.notes.warn(warning));
    }
    Ok(())
}

/// One `--layer` serves all inputs, so it is enough that one of them has it.
fn check_layers(drafts: &mut [&mut Draft]) -> Result<(), Error> {
    let has_layer = |draft: &&&mut Draft| matches!(draft.notes.layer, LayerMatch::Found);
    let found: HashSet<_> =
        drafts.iter().filter(has_layer).map(|draft| draft.options.layer.clone()).collect();
    for draft in drafts {
        let Some(wanted) = draft.options.layer.as_deref().map(quoted) else { continue };
        match (std::mem::take(&mut draft.notes.layer), found.contains(&draft.options.layer)) {
            (LayerMatch::Other(fault), false) => return Err(fault.in_file(&draft.path)),
            (LayerMatch::Other(_), true) => {
                draft.notes.warn(format!("it has no layer {wanted}, so its only one is read"));
            }
            (LayerMatch::NoLayers, false) => {
                draft.notes.warn("--layer is ignored, as it has no layers")
            }
            (_, _) => {}
        }
    }
    Ok(())
}

/// A boolean array keeps its axes of size 1 only if all inputs have as many dimensions.
fn settle_axes(drafts: &mut [&mut Draft]) {
    let dimension = |draft: &&mut Draft| match &draft.decoded {
        Decoded::Mask(mask) => Some(mask.size().len()),
        _ => cloud(draft).map(|cloud| cloud.axes.len()),
    };
    let agree = drafts.windows(2).all(|pair| dimension(&pair[0]) == dimension(&pair[1]));
    for draft in drafts {
        match draft.notes.squeezed_mask.take() {
            Some(mask) if !agree => draft.decoded = Decoded::Mask(mask),
            Some(_) if draft.options.shape == Shape::Outline => draft.notes.warn(
                "it has an axis of size 1, so all its foreground is outline; save it without that axis",
            ),
            _ => {}
        }
    }
}

fn cloud(draft: &Draft) -> Option<&Cloud> {
    match &draft.decoded {
        Decoded::Cloud(cloud, _) => Some(cloud),
        Decoded::Geometries(..) | Decoded::Spatial(..) | Decoded::Mesh(_) | Decoded::Mask(_) => {
            None
        }
    }
}

fn match_columns(first: &Draft, later: &mut Draft) -> Parsed<Option<String>> {
    let (Some(model), Decoded::Cloud(own, _)) = (cloud(first), &mut later.decoded) else {
        return Ok(None);
    };
    let named =
        || own.axes.iter().zip(0..).filter_map(|(axis, at)| Some((axis.name.as_ref()?, at)));
    let exact: HashMap<&String, usize> = named().collect();
    let loose: HashMap<String, usize> = named().map(|(name, at)| (folded(name), at)).collect();
    let find = |name: &String| exact.get(name).or_else(|| loose.get(&folded(name))).copied();
    let matches: Vec<Option<usize>> =
        model.axes.iter().map(|axis| find(axis.name.as_ref()?)).collect();
    let has_distinct_names = exact.len() == own.axes.len();
    let order: Vec<usize> = matches.iter().flatten().copied().collect();
    let has_same_names =
        [matches.len(), own.axes.len()] == [HashSet::<&usize>::from_iter(&order).len(); 2];
    if has_same_names && own.order != AxisOrder::Stated {
        return own.select(&order).map(|()| None);
    }
    let is_moved = matches.iter().enumerate().any(|(at, own)| own.is_some_and(|own| own != at));
    // One table is known to list north before east, so a table that names neither may well do so too.
    let is_half_known = matches!(
        (model.order, own.order),
        (AxisOrder::Rearranged, AxisOrder::Guessed) | (AxisOrder::Guessed, AxisOrder::Rearranged)
    );
    let is_in_doubt = (is_moved && has_distinct_names) || is_half_known;
    Ok((is_in_doubt && model.axes.len() == own.axes.len()).then(|| {
        format!(
            "{} are set against {} of {}, in that order; --columns changes that",
            own.labels(),
            model.labels(),
            first.path.display()
        )
    }))
}

fn units(draft: &Draft) -> Vec<Option<&'static str>> {
    match cloud(draft) {
        Some(cloud) => cloud.axes.iter().map(|axis| axis.unit).collect(),
        None => vec![(draft.notes.unit == Some(Unit::Millimetre)).then_some("mm"); 3],
    }
}

fn compare_units(first: &Draft, later: &mut Draft) -> Parsed<Option<String>> {
    let mut pairs = units(first).into_iter().zip(units(later)).filter_map(|(a, b)| a.zip(b));
    Ok(pairs.find(|(a, b)| a != b).map(|(a, b)| {
        let (first, later) = (first.path.display(), later.path.display());
        format!("the units differ: {first} has {a} and {later} has {b}; nothing is converted")
    }))
}

fn compare_systems(first: &Draft, later: &mut Draft) -> Parsed<Option<String>> {
    let (Some(a), Some(b)) = (&first.notes.system, &later.notes.system) else { return Ok(None) };
    let verdict = match a.agrees_with(b) {
        Some(true) => return Ok(None),
        Some(false) => "differ",
        None => "may differ",
    };
    let (first, later) = (first.path.display(), later.path.display());
    Ok(Some(format!(
        "the coordinate systems {verdict}: {first} has {a} and {later} has {b}; nothing is reprojected"
    )))
}

/// The label 255 is white in a grey picture, and blue in one with any colour.
fn compare_pixels(first: &Draft, later: &mut Draft) -> Parsed<Option<String>> {
    let [a, b] = [first, &*later].map(|draft| draft.notes.pixels == Some(Pixels::Coloured));
    let labels = later.options.label.as_ref().and_then(Region::labels).unwrap_or_default();
    let label = labels.iter().find(|&label| a != b && (1..=255).contains(label));
    Ok(label.map(|label| {
        format!(
            "only one of it and {} has colours, so label {label} is a blue there and a grey in the other; \
             0x{:06X} is that grey in both",
            first.path.display(),
            label * 0x01_0101
        )
    }))
}

/// Spells each key of `later` as `first` does, where the two differ only in their Unicode form.
pub(crate) fn share_spellings(first: &mut Content, later: &mut Content) {
    let keys = first.keys_mut().into_iter().map(|key| key.as_str()).filter(|key| !key.is_ascii());
    let keys: Vec<&str> = keys.collect();
    let exact: HashSet<&str> = keys.iter().copied().collect();
    let spellings: HashMap<_, _> = keys.into_iter().map(|key| (composed(key), key)).collect();
    for key in later.keys_mut().into_iter().filter(|key| !exact.contains(key.as_str())) {
        if let Some(&spelling) = spellings.get(&*composed(key)) {
            *key = spelling.into();
        }
    }
}
