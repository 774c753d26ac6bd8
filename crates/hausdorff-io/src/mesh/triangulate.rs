//! Cuts a face into triangles, as it looks along its own normal.
//!
//! A fan from the first corner is what other programs draw, so it is used wherever it is right. Other faces
//! go to `earcut`. Invariant: every edge of a face lies in one of its triangles, whether or not it has area.

use earcut::Earcut;
use hausdorff_geometry::{Linear, Space, Vector};

/// Areas are in units of the face's extent, squared. Rounding in their sums stays below this.
const ROUNDING: f64 = 1e-14;

/// Triangles whose areas miss the face's by more than this show that it crosses itself. Corners that
/// were rounded to single precision miss by less.
const CROSSING: f64 = 1e-6;

/// With so many steps to the extent, differences have 26 bits, and their products are exact.
const GRID: f64 = (1 << 24) as f64;

pub(super) struct Triangulator<'a> {
    vertices: &'a [[f64; 3]],
    /// Those of all faces so far.
    pub triangles: Vec<[u32; 3]>,
    earcut: Earcut<f64>,
    /// These two hold the corners of one face, and are kept for their memory.
    offsets: Vec<Vector<3>>,
    flat: Vec<[f64; 2]>,
}

impl<'a> Triangulator<'a> {
    pub(super) fn new(vertices: &'a [[f64; 3]]) -> Self {
        let (triangles, offsets, flat) = Default::default();
        Self { vertices, triangles, earcut: Earcut::new(), offsets, flat }
    }

    /// Adds the triangles of a face. Returns false if it is seen to cross itself.
    pub(super) fn cut(&mut self, face: &[u32]) -> bool {
        match *face {
            [] => {}
            [a] => self.triangles.push([a; 3]),
            [a, b] => self.triangles.push([a, b, b]),
            [a, b, c] => self.triangles.push([a, b, c]),
            _ => return self.cut_polygon(face),
        }
        true
    }

    fn cut_polygon(&mut self, face: &[u32]) -> bool {
        self.flatten(face);
        // A fan's signed areas add up to the face, so if none is negative they cover it and no more.
        let fits = |&hub: &usize| fan(hub, face.len()).all(|own| self.area(own) >= -ROUNDING);
        let is_quad = face.len() == 4;
        let hub = (0..=usize::from(is_quad)).find(fits);
        if hub.is_none() && !is_quad {
            return self.clip_ears(face);
        }
        let triangles = fan(hub.unwrap_or(0), face.len());
        let is_simple = hub.is_some() || self.misfit(triangles.clone()) <= CROSSING;
        self.triangles.extend(triangles.map(|own| own.map(|corner| face[corner])));
        is_simple
    }

    fn clip_ears(&mut self, face: &[u32]) -> bool {
        let mut corners = Vec::<usize>::new();
        self.earcut.earcut_slice(&self.flat, &[], &mut corners);
        let mut misfit = self.misfit(corners.as_chunks().0.iter().copied());
        // Rounding can make `earcut` contradict itself about corners that are all but in line. On a grid it
        // is exact, but fine detail is lost there, so that is only the second try.
        if misfit > ROUNDING * face.len() as f64 {
            let (snapped, mut others) =
                (self.flat.iter().map(|at| at.map(|x| (x * GRID).round())), Vec::new());
            self.earcut.earcut(snapped, &[], &mut others);
            let other_misfit = self.misfit(others.as_chunks().0.iter().copied());
            if other_misfit < misfit {
                (corners, misfit) = (others, other_misfit);
            }
        }
        let (triangles, count) = (corners.as_chunks::<3>().0, face.len());
        let mut has_edge = vec![false; count];
        for &[a, b, c] in triangles {
            for (from, to) in [(a, b), (b, c), (c, a), (b, a), (c, b), (a, c)] {
                has_edge[from] |= to == (from + 1) % count;
            }
            self.triangles.push([face[a], face[b], face[c]]);
        }
        // `earcut` drops the corners that add no area, but a spike or a vertex in an edge is part of the face.
        for from in (0..count).filter(|&from| !has_edge[from]) {
            let to = face[(from + 1) % count];
            self.triangles.push([face[from], to, to]);
        }
        misfit <= CROSSING
    }

    /// By how much the area of `triangles` misses that of the face.
    fn misfit(&self, triangles: impl Iterator<Item = [usize; 3]>) -> f64 {
        let whole: f64 = fan(0, self.flat.len()).map(|own| self.area(own)).sum();
        let covered: f64 = triangles.map(|own| self.area(own).abs()).sum();
        (covered - whole).abs()
    }

    /// It is positive if the corners turn as the face does.
    fn area(&self, corners: [usize; 3]) -> f64 {
        let [a, b, c] = corners.map(|corner| self.flat[corner]);
        ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2.0
    }

    /// Puts the corners in the face's plane, where they run anticlockwise.
    fn flatten(&mut self, face: &[u32]) {
        // Offsets from a corner keep their digits far from the origin, and scaling keeps products in range.
        let vertex = |index: u32| Vector(self.vertices[index as usize]);
        self.offsets.clear();
        self.offsets.extend(face.iter().map(|&index| vertex(index) - vertex(face[0])));
        let extent =
            self.offsets.iter().map(|offset| offset.magnitude()).fold(f64::MIN_POSITIVE, f64::max);
        self.offsets.iter_mut().for_each(|offset| offset.0 = offset.0.map(|x| x / extent));
        // These make a right-handed frame with the normal, or are zero if it is.
        let normal = normal(&self.offsets).unit();
        let first = Space::normal([Vector::splat(0.0), normal]).unit();
        let axes = [first, normal.cross(first)];
        self.flat.clear();
        self.flat.extend(self.offsets.iter().map(|&offset| axes.map(|axis| axis.dot(offset))));
    }
}

/// The triangles that join the corner `hub` to each edge that does not end there.
fn fan(hub: usize, corners: usize) -> impl Iterator<Item = [usize; 3]> + Clone {
    (hub + 1..hub + corners - 1).map(move |next| [hub, next % corners, (next + 1) % corners])
}

/// Newell's normal, along which the face looks largest. Where its parts cancel, that of the largest part.
fn normal(offsets: &[Vector<3>]) -> Vector<3> {
    let parts = offsets.windows(2).map(|edge| edge[0].cross(edge[1]));
    let sum = parts.clone().fold(Vector::splat(0.0), |sum, part| sum + part);
    if sum.norm() > ROUNDING {
        return sum;
    }
    parts.max_by(|a, b| a.norm_sq().total_cmp(&b.norm_sq())).unwrap_or(sum)
}
