//! Chooses the columns that hold the coordinates.

use super::layout::Layout;
use super::number::is_number;
use crate::Reader;
use crate::error::{Fault, Parsed, listed, quoted};
use crate::shapes::wkt::{looks_like_wkt, mentions_wkt};

/// The names of the first and second coordinate, and whether they are degrees.
const CONVENTIONS: [([&[&str]; 2], bool); 3] = [
    ([&["x"], &["y"]], false),
    ([&["lon", "longitude", "lng", "long"], &["lat", "latitude"]], true),
    ([&["easting"], &["northing"]], false),
];

const HEIGHTS: [&str; 6] = ["z", "ele", "elevation", "height", "alt", "altitude"];
const IDENTIFIERS: [&str; 7] = ["id", "index", "fid", "gid", "oid", "objectid", "point_id"];
const GEOMETRIES: [&str; 5] = ["wkt", "geometry", "geom", "the_geom", "wkt_geom"];

pub(super) enum Columns {
    Coordinates { columns: Vec<usize>, in_degrees: bool },
    Wkt(usize),
}

/// Whether these fields are a header that says where the coordinates are.
pub(super) fn names_coordinates(fields: &[impl AsRef<str>], reader: &Reader) -> bool {
    let has = |known: &[&str]| !matching(fields, known).is_empty();
    match &reader.columns {
        Some(wanted) => wanted.iter().all(|name| !is_number(name) && find(fields, name).is_some()),
        None => has(&GEOMETRIES) || CONVENTIONS.iter().any(|([x, y], _)| has(x) && has(y)),
    }
}

/// The columns whose name, in any case and less a unit in brackets, is one of `known`.
fn matching(names: &[impl AsRef<str>], known: &[&str]) -> Vec<usize> {
    let is_known = |name: &str| {
        let bare = name.split(['(', '[']).next().unwrap_or(name).trim();
        known.iter().any(|known| known.eq_ignore_ascii_case(bare))
    };
    (0..names.len()).filter(|&at| is_known(names[at].as_ref())).collect()
}

fn find(names: &[impl AsRef<str>], wanted: &str) -> Option<usize> {
    let exact = names.iter().position(|name| name.as_ref() == wanted);
    exact.or_else(|| {
        names.iter().position(|name| name.as_ref().to_lowercase() == wanted.to_lowercase())
    })
}

impl Layout<'_> {
    fn names(&self) -> &[String] {
        self.names.as_deref().unwrap_or_default()
    }

    /// The column with this name, or else at this position. `role` says what it is wanted as.
    pub(super) fn column(&self, role: &str, wanted: &str) -> Parsed<usize> {
        let by_position = || wanted.parse().ok().filter(|&at| at < self.width);
        find(self.names(), wanted).or_else(by_position).ok_or_else(|| {
            let known = match &self.names {
                Some(names) => format!("the columns are {}", listed(names)),
                None => format!("there is no header, so the columns are 0 to {}", self.width - 1),
            };
            Fault::new(format!("unknown {role} {}; {known}", quoted(wanted)))
        })
    }

    /// A column as a message should call it.
    pub(super) fn describe(&self, column: usize) -> String {
        let name = self.names().get(column).filter(|name| !name.is_empty());
        format!("column {}", name.map_or(column.to_string(), |name| quoted(name)))
    }

    pub(super) fn choose(
        &self,
        reader: &Reader,
        key: Option<usize>,
        warnings: &mut Vec<String>,
    ) -> Parsed<Columns> {
        let holds_wkt = |&column: &usize| self.any_cell(column, looks_like_wkt);
        if let Some(wanted) = &reader.columns {
            let columns = wanted
                .iter()
                .map(|name| self.column("column", name))
                .collect::<Parsed<Vec<_>>>()?;
            return Ok(match columns[..] {
                [only] if holds_wkt(&only) => Columns::Wkt(only),
                _ => {
                    let in_degrees = columns.len() == 2
                        && matching(self.names(), CONVENTIONS[1].0[0]).contains(&columns[0]);
                    Columns::Coordinates { columns, in_degrees }
                }
            });
        }
        match (0..self.width).filter(holds_wkt).collect::<Vec<_>>()[..] {
            [] => {}
            [only] => return Ok(Columns::Wkt(only)),
            ref several => return Err(self.ambiguous(several)),
        }
        match self.by_name(warnings)? {
            Some(columns) => Ok(columns),
            None => self.all_numeric(key, warnings),
        }
    }

    fn any_cell(&self, column: usize, test: impl Fn(&str) -> bool) -> bool {
        self.sample.iter().any(|row| row.fields.get(column).is_some_and(|cell| test(cell)))
    }

    fn by_name(&self, warnings: &mut Vec<String>) -> Parsed<Option<Columns>> {
        let names = self.names();
        let found = CONVENTIONS
            .map(|(axes, in_degrees)| (axes.map(|axis| matching(names, axis)), in_degrees));
        let complete = || found.iter().filter(|([x, y], _)| !x.is_empty() && !y.is_empty());
        let mut columns: Vec<usize> = complete().flat_map(|(axes, _)| axes.concat()).collect();
        let Some(&(_, in_degrees)) = complete().next() else { return Ok(None) };
        if columns.len() > 2 {
            return Err(self.ambiguous(&columns));
        }
        if found[0].0.concat() == columns {
            columns.extend(matching(names, &["z"]));
        }
        if columns.len() > 3 {
            return Err(self.ambiguous(&columns));
        }
        if let (2, Some(&height)) = (columns.len(), matching(names, &HEIGHTS).first()) {
            warnings.push(format!(
                "{} is ignored; name it in --columns to measure in 3-D",
                self.describe(height)
            ));
        }
        Ok(Some(Columns::Coordinates { columns, in_degrees }))
    }

    fn all_numeric(&self, key: Option<usize>, warnings: &mut Vec<String>) -> Parsed<Columns> {
        let is_index =
            |name: &String| name.is_empty() || name == "...1" || name.starts_with("Unnamed: ");
        if let Some(row) = self.sample.iter().find(|row| mentions_wkt(&row.fields.join(" "))) {
            return Err(Fault::at(
                row.line,
                "a geometry is split among columns; put it in quotes, or pass --delimiter",
            ));
        }
        let mut columns = Vec::new();
        for column in (0..self.width).filter(|&column| Some(column) != key) {
            if self.names().get(column).is_some_and(is_index) {
                continue;
            }
            if self.any_cell(column, is_number) {
                columns.push(column);
            } else if self
                .any_cell(column, |cell| cell.starts_with(|c: char| c.is_ascii_digit() || c == '-'))
            {
                warnings.push(format!(
                    "{} is ignored, as it does not hold plain numbers",
                    self.describe(column)
                ));
            }
        }
        if let Some(&id) =
            matching(self.names(), &IDENTIFIERS).iter().find(|id| columns.contains(id))
        {
            warnings.push(format!(
                "{} is taken as a coordinate; choose others with --columns",
                self.describe(id)
            ));
        }
        if columns.is_empty() {
            return Err(Fault::at(
                self.sample[0].line,
                "no column holds numbers; if the delimiter is unusual, pass --delimiter",
            ));
        }
        Ok(Columns::Coordinates { columns, in_degrees: false })
    }

    fn ambiguous(&self, columns: &[usize]) -> Fault {
        let names: Vec<String> = columns.iter().map(|&column| self.describe(column)).collect();
        Fault::new(format!(
            "the coordinates could be in {}; choose with --columns",
            names.join(", ")
        ))
    }
}
