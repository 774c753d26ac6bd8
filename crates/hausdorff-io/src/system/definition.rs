//! What a coordinate system's well-known text says, less its spelling.
//!
//! OGC and Esri name one datum, method or parameter differently, and list different defaults. So names
//! are compared only by what they keep in every dialect, and parameters only by their values.

use crate::names::{is_in, words};

/// The same parameter differs by less than this share between writers. The two feet differ by 2e-6.
const ROUNDING: f64 = 1e-7;

/// The two common ellipsoids differ by 5e-9 in their inverse flattening.
const ELLIPSOID_ROUNDING: f64 = 1e-9;

/// Words that mark a family of projections, the more particular first.
const METHODS: [&[&str]; 9] = [
    &["pseudo", "auxiliary", "web_mercator"],
    &["hotine", "oblique_mercator", "oblique mercator", "rectified"],
    &["transverse", "gauss"],
    &["mercator"],
    &["albers"],
    &["conformal"],
    &["stereographic"],
    &["equidistant", "equirectangular", "plate"],
    &["azimuthal"],
];

/// One `KEYWORD[value, …]`. A text's nodes are listed in the order in which they open.
pub(super) struct Node<'a> {
    keyword: String,
    depth: usize,
    /// Without the nodes among them.
    values: Vec<&'a str>,
}

impl Node<'_> {
    fn is(&self, keywords: &str) -> bool {
        is_in(keywords, &self.keyword)
    }

    fn name(&self) -> String {
        self.values.first().unwrap_or(&"").to_lowercase()
    }

    fn number(&self, index: usize) -> Option<f64> {
        self.values.get(index)?.parse().ok()
    }
}

pub(super) fn nodes(text: &str) -> Vec<Node<'_>> {
    let (mut nodes, mut open) = (Vec::<Node>::new(), Vec::<usize>::new());
    let (mut start, mut is_quoted) = (0, false);
    for (at, mark) in text.match_indices(['"', ',', '[', ']', '(', ')']) {
        is_quoted ^= mark == "\"";
        if is_quoted || mark == "\"" {
            continue;
        }
        let token = text[start..at].trim();
        start = at + 1;
        if matches!(mark, "[" | "(") {
            nodes.push(Node {
                keyword: token.to_uppercase(),
                depth: open.len(),
                values: Vec::new(),
            });
            open.push(nodes.len() - 1);
            continue;
        }
        if let Some(&index) = open.last().filter(|_| !token.is_empty()) {
            nodes[index].values.push(token.trim_matches('"'));
        }
        open.pop_if(|_| mark != ",");
    }
    nodes
}

/// The first node with one of `keywords`, followed by all that it holds.
fn subtree<'n, 'a>(nodes: &'n [Node<'a>], keywords: &str) -> Option<&'n [Node<'a>]> {
    let nodes = &nodes[nodes.iter().position(|node| node.is(keywords))?..];
    Some(&nodes[..1 + nodes[1..].iter().take_while(|node| node.depth > nodes[0].depth).count()])
}

/// The horizontal system and the vertical one.
pub(super) fn parts<'n, 'a>(nodes: &'n [Node<'a>]) -> [Option<&'n [Node<'a>]>; 2] {
    ["PROJCS PROJCRS PROJECTEDCRS GEOGCS GEOGCRS GEOGRAPHICCRS", "VERT_CS VERTCS VERTCRS"]
        .map(|keywords| subtree(nodes, keywords))
}

/// The code that the first of `nodes` gives itself.
pub(super) fn code(nodes: &[Node]) -> Option<u32> {
    let own =
        nodes.iter().rfind(|node| node.depth == nodes[0].depth + 1 && node.is("AUTHORITY ID"))?;
    own.values.get(1).filter(|_| own.name() == "epsg")?.parse().ok()
}

#[derive(Debug)]
pub(super) struct Definition {
    /// The words of its name.
    name: Vec<String>,
    is_projected: bool,
    /// The semi-major axis and the inverse flattening.
    ellipsoid: Option<[f64; 2]>,
    datum_code: Option<u32>,
    /// The last two digits of each year in the datum's name, as in NAD83 and North_American_1983.
    datum_years: Vec<String>,
    /// The first word of its family in [`METHODS`], or else the words of its name.
    method: Vec<String>,
    /// The parameters and the unit of length. A 0 or a 1 may be a default, and is left out.
    values: Vec<f64>,
}

impl Definition {
    pub(super) fn of(nodes: &[Node]) -> Self {
        let first = |keywords: &str| nodes.iter().find(|node| node.is(keywords));
        let is_projected = nodes[0].keyword.starts_with("PROJ");
        let datum = subtree(nodes, "DATUM ENSEMBLE");
        let datum_name = datum.map(|datum| datum[0].name()).unwrap_or_default();
        let years =
            datum_name.split(|c: char| !c.is_ascii_digit()).filter(|digits| digits.len() > 1);
        // Web Mercator shows in the system's name alone in some dialects.
        let method_name = first("PROJECTION METHOD").map(Node::name).unwrap_or_default();
        let is_web = is_projected && METHODS[0].iter().any(|word| nodes[0].name().contains(word));
        let family = METHODS
            .iter()
            .find(|words| is_web || words.iter().any(|word| method_name.contains(word)));
        let method = words(family.map_or(&*method_name, |words| words[0]));
        let unit = nodes.iter().rfind(|node| is_projected && node.is("UNIT LENGTHUNIT"));
        let valued = nodes.iter().filter(|node| node.is("PARAMETER")).chain(unit);
        let values =
            valued.filter_map(|node| node.number(1)).filter(|&value| value != 0.0 && value != 1.0);
        Self {
            name: words(&nodes[0].name()),
            is_projected,
            ellipsoid: first("SPHEROID ELLIPSOID")
                .and_then(|node| Some([node.number(1)?, node.number(2)?])),
            datum_code: datum.and_then(code),
            datum_years: years.map(|digits| digits[digits.len() - 2..].into()).collect(),
            method,
            values: values.collect(),
        }
    }

    pub(super) fn is_in_degrees(&self) -> bool {
        !self.is_projected
    }

    /// What either leaves unsaid is no difference.
    pub(super) fn agrees_with(&self, other: &Self) -> bool {
        let is_near = |a: f64, b: f64, share: f64| (a - b).abs() <= share * a.abs().max(1.0);
        let has_values_of = |own: &Self, other: &Self| {
            other.values.iter().all(|&a| own.values.iter().any(|&b| is_near(a, b, ROUNDING)))
        };
        // One dialect's Cassini is another's Cassini-Soldner.
        let has_method_of =
            |own: &Self, other: &Self| other.method.iter().all(|word| own.method.contains(word));
        // Under one full name, a dialect may have parameters of its own, as Esri has for Krovak.
        if self.name.len() > 2 && self.name == other.name {
            return has_values_of(self, other) || has_values_of(other, self);
        }
        let ellipsoids = self.ellipsoid.zip(other.ellipsoid);
        let has_no_year = self.datum_years.is_empty() || other.datum_years.is_empty();
        self.is_projected == other.is_projected
            && ellipsoids
                .is_none_or(|(a, b)| (0..2).all(|at| is_near(a[at], b[at], ELLIPSOID_ROUNDING)))
            && match self.datum_code.zip(other.datum_code) {
                Some((a, b)) => a == b,
                None => has_no_year || self.datum_years == other.datum_years,
            }
            && (has_method_of(self, other) || has_method_of(other, self))
            && has_values_of(self, other)
            && has_values_of(other, self)
    }
}
