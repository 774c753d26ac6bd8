//! Pairs of columns that a header names as the first two axes of a point.

use std::cell::LazyCell;
use std::collections::BTreeMap;

use super::heading::{Convention, Heading, unit_in};
use crate::names;

/// So many columns of one name are enough to show that it is ambiguous.
const MOST_REPEATS: usize = 8;

#[derive(Clone)]
pub(super) struct Pair {
    /// The eastward one first.
    pub columns: [usize; 2],
    /// The first column's.
    pub heading: Heading,
    /// Whether both names stand alone, as `x` and `y` do.
    pub is_plain: bool,
    /// Whether the names could well mean something else.
    pub is_doubtful: bool,
}

impl Pair {
    pub(super) fn all_in(names: &[impl AsRef<str>]) -> Vec<Self> {
        let heading =
            |(column, name): (usize, _)| Some((column, Heading::of(AsRef::as_ref(name))?));
        let mut headings: Vec<(usize, Heading)> =
            names.iter().enumerate().filter_map(heading).collect();
        headings.retain(|(_, heading)| heading.axis < 2 && heading.may_be_position());
        let mut groups: BTreeMap<_, [Vec<&(usize, Heading)>; 2]> = BTreeMap::new();
        for named @ (_, heading) in &headings {
            let axis =
                &mut groups.entry((heading.convention, &heading.affix)).or_default()[heading.axis];
            axis.extend((axis.len() < MOST_REPEATS).then_some(named));
        }
        let mut pairs = Vec::new();
        for [firsts, seconds] in groups.values() {
            let is_single = firsts.len() == 1 && seconds.len() == 1;
            let all = firsts
                .iter()
                .flat_map(|first| seconds.iter().map(move |second| Self::new(first, second)));
            let shares_unit = |pair: &Self| {
                let [first, second] = pair.columns.map(|column| unit_in(names[column].as_ref()));
                first == second
            };
            pairs.extend(all.filter(|pair| is_single || pair.is_plain || shares_unit(pair)));
        }
        // East and north are sides of a box if west and south are there too, and E and N may be just two letters.
        let has = |word| {
            names.iter().any(|name| names::words(name.as_ref()).iter().any(|own| own == word))
        };
        let is_box = LazyCell::new(|| (has("west") && has("south"), has("w") && has("s")));
        pairs.retain(|pair| match pair.heading.convention {
            Convention::Compass => !is_box.0,
            Convention::Initials => pair.columns[0].abs_diff(pair.columns[1]) == 1 && !is_box.1,
            Convention::Degrees | Convention::Grid | Convention::Xyz => true,
        });
        // A longitude and a latitude belong together whatever else their names say, if there is no other.
        let is_degrees = |(_, heading): &&(usize, Heading)| {
            heading.convention == Convention::Degrees && !heading.is_fused
        };
        if let ([], &[one, other]) =
            (&pairs[..], &headings.iter().filter(is_degrees).collect::<Vec<_>>()[..])
            && one.1.axis != other.1.axis
        {
            let pair = if one.1.axis == 0 { Self::new(one, other) } else { Self::new(other, one) };
            pairs.push(Self { is_doubtful: true, ..pair });
        }
        pairs
    }

    fn new((first, heading): &(usize, Heading), (second, other): &(usize, Heading)) -> Self {
        let is_doubtful = match heading.convention {
            Convention::Degrees | Convention::Grid => heading.is_fused,
            Convention::Xyz => !heading.is_only_position(),
            Convention::Compass | Convention::Initials => true,
        };
        let is_plain = heading.is_plain && other.is_plain;
        Self { columns: [*first, *second], heading: heading.clone(), is_plain, is_doubtful }
    }

    pub(super) fn is_in_degrees(&self) -> bool {
        self.heading.convention == Convention::Degrees
    }

    /// The columns that are named as its third axis. Degrees have none, and nor have a plain easting and northing.
    pub(super) fn third(&self, names: &[String]) -> Vec<usize> {
        let is_third = |heading: Heading| match (self.is_plain, self.heading.convention) {
            (_, Convention::Degrees) | (true, Convention::Grid) => false,
            (true, _) => heading.is_plain,
            (false, _) => heading.is_plain || heading.affix == self.heading.affix,
        };
        let is_z = |&column: &usize| {
            Heading::of(&names[column]).filter(|heading| heading.axis == 2).is_some_and(is_third)
        };
        (0..names.len()).filter(is_z).collect()
    }
}

/// The column called `wanted`, or else the only one with another name for that axis.
/// One `--columns lat,lon` then serves a second file that has `Latitude (°)`.
pub(super) fn find_column(names: &[impl AsRef<str>], wanted: &str) -> Option<usize> {
    names::find(names, wanted).or_else(|| {
        let wanted = Heading::of(wanted).filter(|wanted| wanted.affix.is_empty())?;
        let is_same = |own: Heading| {
            (own.convention, own.axis) == (wanted.convention, wanted.axis) && own.affix.is_empty()
        };
        let mut same =
            (0..names.len()).filter(|&at| Heading::of(names[at].as_ref()).is_some_and(is_same));
        same.next().filter(|_| same.next().is_none())
    })
}
