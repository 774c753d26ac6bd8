//! From a draft to what is measured, in one way for every format: Z, missing points, keys and lines.

use std::collections::HashMap;

use geo_types::Geometry;

use crate::attributes::Attributes;
use crate::cloud::{AxisOrder, Cloud};
use crate::draft::{Decoded, Draft};
use crate::error::{Fault, Parsed, counted, quoted};
use crate::missing::{Gapped, remove_missing, skipped_in_union};
use crate::names::composed;
use crate::notes::Notes;
use crate::options::Options;
use crate::order::out_of_order;
use crate::shapes::{Build, Spatial, Vertex};
use crate::skipped::Skipped;
use crate::{Content, Error, Feature, File, space};

pub(crate) fn assemble(draft: Draft, is_on_globe: bool) -> Result<File, Error> {
    let Draft { path, options, decoded, mut notes } = draft;
    let mut assembly = Assembly { options: &options, notes: &mut notes, is_on_globe };
    let (content, skipped) = assembly.content(decoded).map_err(|fault| fault.in_file(&path))?;
    Ok(File { path, content, notes, skipped })
}

struct Assembly<'a> {
    options: &'a Options,
    notes: &'a mut Notes,
    is_on_globe: bool,
}

/// The rows that make one feature.
struct Group {
    key: String,
    rows: Vec<usize>,
}

impl Assembly<'_> {
    fn content(&mut self, decoded: Decoded) -> Parsed<(Content, Skipped)> {
        match decoded {
            Decoded::Cloud(cloud, attributes) => self.cloud(cloud, &attributes),
            Decoded::Geometries(all, attributes) => Ok(in_plane(self.geometries(all, &attributes))),
            Decoded::Spatial(all, attributes) => {
                let features = self.geometries(all, &attributes);
                self.in_space(features)
            }
            Decoded::Mesh(mesh) => Ok((Content::Mesh(mesh), Skipped::default())),
            Decoded::Mask(mask) if self.options.z && mask.size().len() < 3 => {
                Err(Fault::new("it is a flat mask, and has no Z; leave out --z"))
            }
            Decoded::Mask(mask) => Ok((Content::Mask(mask), Skipped::default())),
        }
    }

    fn in_space(&mut self, features: Vec<Feature<Spatial>>) -> Parsed<(Content, Skipped)> {
        let features = space::into_lines(features, self.options, self.is_on_globe, self.notes)?;
        let skipped = skipped_in_union(&features);
        Ok((Content::Lines(features), skipped))
    }

    fn cloud(&mut self, mut cloud: Cloud, attributes: &Attributes) -> Parsed<(Content, Skipped)> {
        let is_grouped = self.options.lines || attributes.key.is_some();
        self.warn_of_absent_key(attributes);
        match self.options.z {
            true => self.check_z(&cloud)?,
            false => self.flatten(&mut cloud, is_grouped)?,
        }
        let left_out = cloud.rows_to_skip(self.options, self.notes)?;
        match (is_grouped, self.options.z) {
            (true, false) => self.grouped(&cloud, &left_out, attributes).map(in_plane),
            (true, true) => {
                self.grouped(&cloud, &left_out, attributes).and_then(|all| self.in_space(all))
            }
            // A point set cannot say that its third coordinate is a height.
            (false, true) if self.is_on_globe => {
                let vertices = cloud.vertices()?.into_iter().enumerate();
                let kept = vertices.filter(|(row, _)| left_out.binary_search(row).is_err());
                let features =
                    kept.map(|(row, at)| Feature::new(row.to_string(), Spatial::point(at)));
                Ok((self.in_space(features.collect())?.0, Skipped::from_rows(&left_out)))
            }
            (false, _) => {
                Ok((Content::Points(cloud.without(&left_out)?), Skipped::from_rows(&left_out)))
            }
        }
    }

    fn grouped<G: Gapped>(
        &mut self,
        cloud: &Cloud,
        left_out: &[usize],
        attributes: &Attributes,
    ) -> Parsed<Vec<Feature<G>>> {
        let mut vertices: Vec<G::Vertex> = cloud.vertices()?;
        left_out.iter().for_each(|&row| vertices[row] = Vertex::MISSING);
        let groups = self.groups(vertices.len(), attributes, |row| vertices[row].is_missing());
        let feature = |Group { key, rows }| {
            let vertices = rows.iter().map(|&row| vertices[row]).collect();
            Feature::new(
                key,
                if self.options.lines { G::line(vertices) } else { G::points(vertices) },
            )
        };
        let mut features: Vec<Feature<G>> = groups.into_iter().map(feature).collect();
        if !left_out.is_empty() {
            remove_missing(&mut features);
        }
        Ok(features)
    }

    fn check_z(&mut self, cloud: &Cloud) -> Parsed<()> {
        let [_, _, height] = &cloud.axes[..] else {
            let fault = if cloud.axes.len() < 3 { "it has no Z" } else { "its Z is in doubt" };
            return Err(Fault::new(format!(
                "{fault}: --z needs 3 coordinates, and it has {}; choose them with --columns",
                cloud.labels()
            )));
        };
        if let Some(unit) = height.unit.filter(|&unit| self.is_on_globe && unit != "m") {
            let label = &height.label;
            self.notes
                .warn(format!("{label} is in {unit}, but is read as metres; nothing is converted"));
        }
        self.warn_of_guessed_degrees(cloud);
        Ok(())
    }

    /// Drops Z where it has no place, and so before anyone minds that it is missing.
    fn flatten(&mut self, cloud: &mut Cloud, is_grouped: bool) -> Parsed<()> {
        match cloud.axes.len() {
            2 => {}
            3 if is_grouped => self.notes.ignore_z(),
            3 if self.is_on_globe => self.notes.warn(
                "the third coordinate is ignored on the globe; --z makes it a height in metres",
            ),
            other if is_grouped => {
                return Err(Fault::new(format!(
                    "lines and features have 2 dimensions, not {other}; choose them with --columns"
                )));
            }
            _ => return Ok(()),
        }
        cloud.select(&[0, 1])?;
        self.warn_of_guessed_degrees(cloud);
        Ok(())
    }

    fn warn_of_guessed_degrees(&mut self, cloud: &Cloud) {
        let is_guessed = cloud.order == AxisOrder::Guessed && self.options.columns.is_none();
        if self.is_on_globe && is_guessed && cloud.could_be_swapped_on_globe() {
            let [first, second] = [0, 1].map(|axis| &cloud.axes[axis].label);
            self.notes.warn(format!(
                "{first} is taken as the longitude and {second} as the latitude; --columns changes that"
            ));
        }
    }

    fn geometries<G: Gapped>(
        &mut self,
        geometries: Vec<G>,
        attributes: &Attributes,
    ) -> Vec<Feature<G>> {
        let joined = self.options.lines.then(|| self.joined(&geometries, attributes));
        let mut features = joined.flatten().unwrap_or_else(|| {
            let feature = |(row, geometry)| Feature::new(self.key(row, attributes), geometry);
            geometries.into_iter().enumerate().map(feature).collect()
        });
        let skipped = if self.options.skip_missing { remove_missing(&mut features) } else { 0 };
        if skipped > 0 {
            let count = counted(skipped, "vertex", "vertices");
            self.notes.warn(format!("skipped {count} with a missing coordinate"));
        }
        features
    }

    /// A line for each key, if the features are points.
    fn joined<G: Build>(
        &mut self,
        geometries: &[G],
        attributes: &Attributes,
    ) -> Option<Vec<Feature<G>>> {
        let points: Vec<Option<Vec<G::Vertex>>> = geometries.iter().map(G::only_points).collect();
        if points.iter().flatten().all(Vec::is_empty) {
            return None;
        }
        let Some(points) = points.into_iter().collect::<Option<Vec<_>>>() else {
            self.notes.warn("--lines leaves its points as they are, since it has other shapes too");
            return None;
        };
        self.warn_of_absent_key(attributes);
        let groups = if attributes.key.is_none() && points.iter().all(|points| points.len() != 1) {
            (0..points.len()).map(|row| Group { key: row.to_string(), rows: vec![row] }).collect()
        } else {
            self.groups(points.len(), attributes, |row| points[row].is_empty())
        };
        let line = |Group { key, rows }| {
            let vertices = rows.iter().flat_map(|&row| &points[row]).copied();
            Feature::new(key, G::line(vertices.collect()))
        };
        Some(groups.into_iter().map(line).collect())
    }

    /// One group for each key, in the order of their first rows. A blank row without a key joins its neighbor.
    fn groups(
        &mut self,
        rows: usize,
        attributes: &Attributes,
        is_blank: impl Fn(usize) -> bool,
    ) -> Vec<Group> {
        let (mut groups, mut indices) = (Vec::<Group>::new(), HashMap::new());
        let (mut index, mut last_key) = (0, None);
        for row in 0..rows {
            let key = attributes.key.as_ref().map_or(Some("0"), |column| column.get(row));
            if key.map_or_else(|| !is_blank(row), |_| key != last_key) {
                let new = groups.len();
                index = key.map_or(new, |key| *indices.entry(composed(key)).or_insert(new));
                if index == new {
                    let key = key.map_or_else(|| self.key(row, attributes), Into::into);
                    groups.push(Group { key, rows: Vec::new() });
                }
                last_key = key;
            }
            groups.get_mut(index).into_iter().for_each(|group| group.rows.push(row));
        }
        if let Some(Group { rows, .. }) = groups.first_mut() {
            rows.splice(..0, 0..rows[0]);
        }
        self.warn_of_order(&groups, attributes);
        groups
    }

    /// A feature that has no value for the key stays in the layer, under a name of its own.
    fn key(&mut self, row: usize, attributes: &Attributes) -> String {
        let Some(column) = &attributes.key else { return row.to_string() };
        column.get(row).map(Into::into).unwrap_or_else(|| {
            self.notes.warn(format!(
                "some features have no {}, and go by their index, as in '(feature 0)'",
                quoted(&column.name)
            ));
            format!("(feature {row})")
        })
    }

    fn warn_of_absent_key(&mut self, attributes: &Attributes) {
        if let (Some(key), None) = (self.options.wanted_key(), &attributes.key) {
            self.notes.warn(format!("it has no column {}, and is read without a key", quoted(key)));
        }
    }

    fn warn_of_order(&mut self, groups: &[Group], attributes: &Attributes) {
        if let Some((column, group)) = out_of_order(&attributes.order, groups, |group| &group.rows)
        {
            let place = attributes.key.as_ref().map(|_| format!(" for {}", quoted(&group.key)));
            self.notes.warn(format!(
                "{} is out of order{}, and --lines joins the points as they come; sort them by it first",
                quoted(&column.name),
                place.unwrap_or_default()
            ));
        }
    }
}

fn in_plane(features: Vec<Feature<Geometry>>) -> (Content, Skipped) {
    let skipped = skipped_in_union(&features);
    (Content::Features(features), skipped)
}
