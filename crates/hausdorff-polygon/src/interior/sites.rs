//! The peaks of the distance within a cell, in closed form.
//!
//! A *site* is a vertex of B, or the line of one of its edges. In the plane, a peak is equally far from
//! three sites, so a cell that two reach holds none. Sites are kept in coordinates around the cell.
//! The sphere is projected from its centre, which keeps edges straight.

use hausdorff_core::Progress;
use hausdorff_geometry::{Linear, Vector, quadratic_roots};
use smallvec::SmallVec;

use super::reach::{Part, Reach};
use crate::surface::{Planar, Surface};
use crate::view::View;

/// A cell with more sites than this is split, unless splitting would not part them.
const FEW_SITES: usize = 6;

/// Within this angle θ, the projection stretches lengths by about θ², a part in ten thousand.
const NEARLY_FLAT: f64 = 0.01;

/// Peaks are kept up to this factor beyond the cell or below the lower bound, for rounding and the sphere's
/// curve. Each is measured afterwards, so one too many costs only time.
const MARGIN: f64 = 1.1;

/// Unit normals are parallel up to rounding if their cross product is below this, about 4ε.
const PARALLEL: f64 = 1e-15;

#[derive(Clone, Copy, Debug)]
enum Site {
    Vertex(Planar),
    /// The points `p` with `normal · p + offset = 0`. As one of three, it faces along its normal.
    Line {
        normal: Planar,
        offset: f64,
    },
}

pub(super) struct Sites<P> {
    sites: SmallVec<[Site; 8]>,
    /// How many there are, if a bundle of nearly equal lines counts as one.
    distinct: usize,
    centre: P,
    tangents: [P; 2],
    radius: f64,
    /// No site is farther than this from the centre.
    reach: f64,
}

impl<P: Surface> Sites<P> {
    /// The sites in `reach`, unless there are too many. Those within `slack` of each other are one.
    pub(super) fn gather(
        b: &View<P>,
        reach: Reach<P>,
        slack: f64,
        progress: &Progress,
    ) -> Option<Self> {
        let Reach { centre, radius, length } = reach;
        if P::IS_CURVED && length > NEARLY_FLAT {
            return None;
        }
        let tangents = centre.tangents();
        let flat = |vector: P| Vector([tangents[0].dot(vector), tangents[1].dot(vector)]);
        let mut all =
            Self { sites: SmallVec::new(), distinct: 0, centre, tangents, radius, reach: length };
        let are_few = reach.all(b, |part| {
            let site = match part {
                Part::Vertex(vertex) if P::IS_CURVED => {
                    Site::Vertex(flat(vertex - centre) * vertex.dot(centre).recip())
                }
                Part::Vertex(vertex) => Site::Vertex(flat(vertex - centre)),
                Part::Line { normal, offset } => Site::Line { normal: flat(normal), offset },
            };
            all.add(site, slack);
            all.distinct <= FEW_SITES && !progress.is_cancelled()
        });
        are_few.then_some(all)
    }

    #[inline]
    fn add(&mut self, site: Site, slack: f64) {
        let apart = |known: &Site, site: Site| match (*known, site) {
            (Site::Vertex(a), Site::Vertex(b)) if a == b => 0.0,
            (Site::Line { normal: m, offset: a }, Site::Line { normal: n, offset: b }) => {
                (a - b).abs() + (m - n).norm() * self.radius
            }
            _ => f64::INFINITY,
        };
        let gaps =
            self.sites.iter().map(|known| apart(known, site).min(apart(known, site.flipped())));
        let gap = gaps.fold(f64::INFINITY, f64::min);
        if gap > slack {
            // Splitting until two lines part takes about radius / gap cells. A line counts as distinct only
            // if that is cheaper than solving with it, which adds a triple for each pair of sides.
            self.distinct += usize::from(
                gap * (2 * self.sites.len()).pow(2) as f64 >= self.radius || gap.is_infinite(),
            );
            self.sites.push(site);
        }
    }

    /// By what fraction of itself a peak's distance may be wrong.
    pub(super) fn distortion(&self) -> f64 {
        if P::IS_CURVED { self.reach * self.reach } else { 0.0 }
    }

    /// The points of the cell that may be peaks beyond `lower_bound`, with their distances.
    pub(super) fn peaks(&self, lower_bound: f64, progress: &Progress) -> Vec<(P, f64)> {
        let mut peaks = Vec::new();
        let mut keep = |point: Planar, distance: f64| {
            if point.norm() <= MARGIN * self.radius
                && MARGIN * distance > lower_bound
                && distance <= MARGIN * self.reach
            {
                let offset = self.tangents[0] * point.0[0] + self.tangents[1] * point.0[1];
                peaks.push(((self.centre + offset).projected(), distance));
            }
        };
        let sides = |from: usize| {
            let rest = self.sites.iter().zip(1..).skip(from);
            rest.flat_map(|(site, after)| {
                site.sides(MARGIN * self.radius, lower_bound / MARGIN)
                    .map(move |site| (site, after))
            })
        };
        for (first, after) in sides(0) {
            for (second, after) in sides(after) {
                // A bundle can hold any number of lines, and their triples are many more.
                if progress.is_cancelled() {
                    return peaks;
                }
                if P::IS_CURVED
                    && let Some((point, distance)) = self.maximum_between(first, second)
                {
                    keep(point, distance);
                }
                for (third, _) in sides(after) {
                    equidistant([first, second, third])
                        .into_iter()
                        .for_each(|(point, distance)| keep(point, distance));
                }
            }
        }
        peaks
    }

    /// Two great circles are farthest apart where they run parallel. If they may do so here, this is a
    /// point midway between them, and half their gap.
    fn maximum_between(&self, first: Site, second: Site) -> Option<(Planar, f64)> {
        let (Site::Line { normal: m, offset: a }, Site::Line { normal: n, offset: b }) =
            (first, second)
        else {
            return None;
        };
        // At x from their widest gap, a + b, the circles meet at an angle of about (a + b)·x. The 2 is a margin.
        let may_be_parallel = m.cross(n).abs() <= 2.0 * self.radius * (a + b) + PARALLEL;
        (m.dot(n) < 0.0 && may_be_parallel).then_some((m * ((b - a) / 2.0), (a + b) / 2.0))
    }
}

impl Site {
    fn flipped(self) -> Self {
        match self {
            Self::Line { normal, offset } => Self::Line { normal: normal * -1.0, offset: -offset },
            vertex => vertex,
        }
    }

    /// A vertex, or each side of a line on which a point within `radius` can be beyond `lower_bound`.
    fn sides(self, radius: f64, lower_bound: f64) -> impl Iterator<Item = Self> {
        let count = if matches!(self, Self::Line { .. }) { 2 } else { 1 };
        [self, self.flipped()].into_iter().take(count).filter(move |site| match site {
            Self::Vertex(vertex) => vertex.norm() + radius > lower_bound,
            Self::Line { offset, .. } => offset + radius > lower_bound,
        })
    }
}

/// The points that are equally far from three sites, with that distance. Missing ones are not finite.
///
/// In the unknowns (x, y, distance), a line gives a linear equation, and so does the difference of two
/// vertices. Two such equations leave a line of solutions, and the first site picks from it.
fn equidistant(mut sites: [Site; 3]) -> [(Planar, f64); 2] {
    let first_vertex = sites.iter().position(|site| matches!(site, Site::Vertex(_)));
    sites.swap(0, first_vertex.unwrap_or(0));
    let equation = |site: Site| match (site, sites[0]) {
        (Site::Line { normal: Vector([x, y]), offset }, _) => (Vector([x, y, -1.0]), -offset),
        (Site::Vertex(vertex), Site::Vertex(first)) => {
            let direction = (vertex - first).unit();
            (Vector([direction.0[0], direction.0[1], 0.0]), direction.dot(vertex + first) / 2.0)
        }
        (Site::Vertex(_), Site::Line { .. }) => {
            unreachable!("a vertex comes first if there is one")
        }
    };
    let ((m, a), (n, b)) = (equation(sites[1]), equation(sites[2]));
    let direction = m.cross(n);
    let base = (n.cross(direction) * a + direction.cross(m) * b) * direction.norm_sq().recip();
    let steps = match sites[0] {
        Site::Vertex(Vector([x, y])) => {
            // The points (x, y, distance) from a vertex make the cone x² + y² - distance² = 0.
            let cone =
                |u: Vector<3>, v: Vector<3>| u.0[0] * v.0[0] + u.0[1] * v.0[1] - u.0[2] * v.0[2];
            let offset = base - Vector([x, y, 0.0]);
            quadratic_roots(
                cone(direction, direction),
                cone(direction, offset),
                cone(offset, offset),
            )
        }
        line => {
            let (row, value) = equation(line);
            [(value - row.dot(base)) / row.dot(direction), f64::NAN]
        }
    };
    steps.map(|step| {
        let [x, y, distance] = (base + direction * step).0;
        (Vector([x, y]), distance)
    })
}
