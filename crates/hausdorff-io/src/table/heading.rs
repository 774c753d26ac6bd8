//! What a column's name says: which axis it holds, of what, and in which unit.

use std::collections::HashMap;
use std::sync::LazyLock;

use crate::names::{is_in, words};

/// A way to name the axes. Where a name has words of two, the earlier decides: `x_lat` is a latitude.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Convention {
    Degrees,
    Grid,
    Compass,
    Xyz,
    Initials,
}

/// The words for each axis, eastward first.
const AXIS_WORDS: [(Convention, [&str; 3]); 5] = [
    (
        Convention::Degrees,
        [
            "longitude long lon lng longitud longitudine längengrad 经度 経度",
            "latitude lat latitud latitudine breitengrad 纬度 緯度",
            "",
        ],
    ),
    (
        Convention::Grid,
        ["eastings easting rechtswert ostwert", "northings northing hochwert nordwert", ""],
    ),
    (Convention::Compass, ["east este ost", "north norte nord", ""]),
    (Convention::Xyz, ["x", "y", "z"]),
    (Convention::Initials, ["e", "n", ""]),
];

/// Names that leave no doubt when they stand alone.
const PLAIN: &str = "x y z lon longitude lng long lat latitude easting northing";

/// With only these beside it, an axis is that of the point itself.
const POSITION_WORDS: &str = "cor coord coords coordinate coordinates koord pos position point points pt p \
    loc location centroid center centre c vertex utm grid map world local global field pose";

/// With one of these, an axis is that of something else than a place.
const NOT_POSITION_WORDS: &str = "normal normals n velocity vel v speed acceleration accel acc gyro mag force \
    angular rotation rot orientation quat q direction dir delta diff d offset scale size resolution res \
    error err sigma std stdev stddev sd var variance accuracy precision uncertainty score";

const HEIGHT_WORDS: &str = "z ele elev elevation height hgt alt altitude depth down vert vertical level ht rl höhe hoehe cota altura altitud";

/// Each unit's spellings. The first is the one that messages use.
const UNITS: [&str; 14] = [
    "m metre metres meter meters",
    "mm millimetre millimetres millimeter millimeters",
    "cm centimetre centimetres centimeter centimeters",
    "km kilometre kilometres kilometer kilometers",
    "µm μm um micron microns micrometre micrometres micrometer micrometers",
    "nm nanometre nanometres nanometer nanometers",
    "ft feet foot usft",
    "yards yard yd",
    "Å å angstrom angstroms",
    "inches inch in",
    "miles mile mi",
    "px pixel pixels pix",
    "degrees degree deg dd °",
    "radians radian rad",
];

/// The unit that `text` spells, brackets aside.
pub(super) fn unit(text: &str) -> Option<&'static str> {
    let word = text.trim_matches(['[', ']', '(', ')']).to_lowercase();
    static BY_SPELLING: LazyLock<HashMap<&str, &str>> = LazyLock::new(|| {
        let spellings = |list: &'static str| list.split(' ').zip(list.split(' ').take(1).cycle());
        UNITS.into_iter().flat_map(spellings).collect()
    });
    BY_SPELLING.get(word.as_str()).copied()
}

/// The unit at the end of a name, as in `x_mm` and `Depth (ft)`.
pub(super) fn unit_in(name: &str) -> Option<&'static str> {
    let by_sign = name.contains('°').then_some("°");
    // The US survey foot is written ftUS.
    unit(by_sign.or(words(name).get(1..)?.iter().map(String::as_str).rfind(|&word| word != "us"))?)
}

/// A name that speaks of an axis.
#[derive(Clone, Debug)]
pub(super) struct Heading {
    pub convention: Convention,
    /// 0 for x, 1 for y and 2 for z.
    pub axis: usize,
    /// Its other words but the unit: `stop` in `stop_lat`. The axes of one point share them.
    pub affix: Vec<String>,
    pub is_plain: bool,
    /// Whether the axis is only part of a word, as in `INTPTLAT` and also in `platform`.
    pub is_fused: bool,
}

impl Heading {
    pub(super) fn of(name: &str) -> Option<Self> {
        let bare = name.split(['(', '[']).next().unwrap_or(name).trim();
        let mut spellings = std::iter::once(bare).chain((name != bare).then_some(name));
        let mut heading = spellings.find_map(|name| Self::of_words(&less_unit(name)))?;
        if heading.convention <= Convention::Compass {
            heading.affix.retain(|word| !is_in("x y n e s w north east south west", word));
        }
        Some(Self { is_plain: is_in(PLAIN, &bare.to_lowercase()), ..heading })
    }

    fn of_words(words: &[String]) -> Option<Self> {
        let heading = |convention, axis, at: usize, rest: Option<&str>| {
            let mut affix = words.to_vec();
            affix.splice(at..=at, rest.filter(|rest| unit(rest).is_none()).map(Into::into));
            Self { convention, axis, affix, is_plain: false, is_fused: rest.is_some() }
        };
        // ParaView numbers its axes.
        if let [points, number] = words
            && let ("points", Ok(axis @ 0..3)) = (points.as_str(), number.parse())
        {
            return Some(heading(Convention::Xyz, axis, 1, None));
        }
        static KNOWN: LazyLock<Vec<(Convention, usize, &str)>> = LazyLock::new(|| {
            let axes = AXIS_WORDS.iter().flat_map(|&(convention, axes)| {
                (0..3).map(move |axis| (convention, axis, axes[axis]))
            });
            axes.flat_map(|(convention, axis, words)| {
                words.split_whitespace().map(move |word| (convention, axis, word))
            })
            .collect()
        });
        let known = || KNOWN.iter().copied();
        let whole = known().find_map(|(convention, axis, known)| {
            Some(heading(convention, axis, words.iter().position(|word| word == known)?, None))
        });
        whole.or_else(|| {
            known().find_map(|(convention, axis, known)| {
                words.iter().enumerate().find_map(|(at, word)| {
                    let rest = word.strip_suffix(known).or_else(|| word.strip_prefix(known))?;
                    // Too many words start or end with one letter: max and may are no pair.
                    let is_telling = known.len() > 1
                        || is_in(POSITION_WORDS, rest)
                        || (convention == Convention::Xyz
                            && word.starts_with(known)
                            && unit(rest).is_some());
                    is_telling.then(|| heading(convention, axis, at, Some(rest)))
                })
            })
        })
    }

    /// Whether it may be the axis of a place, unlike `normal_x`.
    pub(super) fn may_be_position(&self) -> bool {
        !self.affix.iter().any(|word| is_in(NOT_POSITION_WORDS, word))
    }

    /// Whether it says no more than that it is the axis of a place, unlike `start_x`.
    pub(super) fn is_only_position(&self) -> bool {
        self.affix.iter().all(|word| is_in(POSITION_WORDS, word))
    }
}

fn less_unit(name: &str) -> Vec<String> {
    let mut words = words(name);
    if words.len() > 1 {
        words.pop_if(|last| unit(last).is_some());
    }
    words
}

/// Whether a height is named as no more than that, unlike `depth` and `antenna_height`.
pub(super) fn is_plain_height(name: &str) -> bool {
    matches!(&less_unit(name)[..], [only] if is_in("z ele elev elevation height alt altitude", only))
}

pub(super) fn is_height(name: &str) -> bool {
    let words = less_unit(name);
    let has = |list| words.iter().any(|word| is_in(list, word));
    let is_initial = matches!(&words[..], [.., last] if is_in("h u up", last));
    let is_fused =
        words.iter().any(|word| ["elev", "depth"].iter().any(|start| word.starts_with(start)));
    let is_z = Heading::of(name).is_some_and(|heading| heading.axis == 2);
    (has(HEIGHT_WORDS) || is_initial || is_fused || is_z) && !has(NOT_POSITION_WORDS)
}
