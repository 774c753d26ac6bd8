//! Each score straight from its definition, one mask at a time, with Direct for the distances.

use hausdorff_points::{Algorithm, PointSet, Query};
use hausdorff_raster::internal::surfel_areas;
use hausdorff_raster::{Convention, Points};

pub(crate) struct Grid<'a> {
    pub size: &'a [usize],
    pub spacing: &'a [f64],
}

/// A point of a surface: its position in voxels, and its weight.
pub(crate) type Element = (Vec<f64>, f64);

/// The distance and the weight of each point of a surface.
pub(crate) type Distances = Vec<(f64, f64)>;

/// All positions, with x fastest.
pub(crate) fn positions(size: &[usize]) -> Vec<Vec<i64>> {
    size.iter().fold(vec![Vec::new()], |faster, &side| {
        let with = |along: i64| faster.iter().map(move |at| [&at[..], &[along]].concat());
        (0..side as i64).flat_map(with).collect()
    })
}

impl Grid<'_> {
    pub(crate) fn is_inside(&self, mask: &[bool], at: &[i64]) -> bool {
        let axes = || at.iter().zip(self.size).rev();
        axes().all(|(&along, &side)| (0..side as i64).contains(&along))
            && mask[axes().fold(0, |voxel, (&along, side)| voxel * side + along as usize)]
    }

    pub(crate) fn surface(&self, mask: &[bool], convention: Convention) -> Vec<Element> {
        let shifted = |at: &[i64], by: f64| at.iter().map(|&along| along as f64 + by).collect();
        if convention != Convention::Deepmind {
            let is_open = |at: &[i64], axis: usize, step: i64| {
                let mut neighbor = at.to_vec();
                neighbor[axis] += step;
                !self.is_inside(mask, &neighbor)
            };
            let voxels = positions(self.size).into_iter().filter(|at| {
                self.is_inside(mask, at)
                    && (0..at.len()).any(|axis| is_open(at, axis, -1) || is_open(at, axis, 1))
            });
            return voxels.map(|at| (shifted(&at, 0.0), 1.0)).collect();
        }
        let (areas, block) = (surfel_areas(self.spacing), positions(&vec![2; self.size.len()]));
        let surfel = |corner: Vec<i64>| {
            let voxel = |steps: &Vec<i64>| {
                Vec::from_iter(corner.iter().zip(steps).map(|(at, step)| at + step - 1))
            };
            let inside =
                Vec::from_iter(block.iter().map(|steps| self.is_inside(mask, &voxel(steps))));
            let count = inside.iter().filter(|&&is_inside| is_inside).count();
            let half_diagonal = self.spacing[0].hypot(self.spacing[1]) / 2.0;
            let weight = match inside[..] {
                _ if count == 0 || count == inside.len() => return None,
                [_, _, _, _] if count != 2 => half_diagonal,
                [a, b, _, _] if a == b => self.spacing[0],
                [a, _, c, _] if a == c => self.spacing[1],
                [_, _, _, _] => 2.0 * half_diagonal,
                _ => areas[inside.iter().rfold(0, |code, &bit| 2 * code + usize::from(bit))],
            };
            Some((shifted(&corner, -0.5), weight))
        };
        let corners = Vec::from_iter(self.size.iter().map(|side| side + 1));
        positions(&corners).into_iter().filter_map(surfel).collect()
    }

    pub(crate) fn distances(&self, from: &[Element], to: &[Element]) -> Distances {
        let [a, b] = [from, to].map(|surface| {
            let places = surface
                .iter()
                .flat_map(|(at, _)| at.iter().zip(self.spacing).map(|(at, step)| at * step));
            PointSet::try_from(Points::new(Vec::from_iter(places), self.size.len()).unwrap())
                .unwrap()
        });
        let distances = Query::new().algorithm(Algorithm::Direct).per_point(&a, &b).unwrap();
        distances.iter().zip(from).map(|(&distance, element)| (distance, element.1)).collect()
    }
}

/// The weighted mean of `value` of each distance.
pub(crate) fn mean(distances: &Distances, value: impl Fn(f64) -> f64) -> f64 {
    let total: f64 = distances.iter().map(|point| point.1).sum();
    distances.iter().map(|&(distance, weight)| value(distance) * weight).sum::<f64>() / total
}

pub(crate) fn percentile(
    [there, back]: &[Distances; 2],
    convention: Convention,
    percent: f64,
) -> f64 {
    let of = |distances: &Distances| {
        let mut sorted = distances.clone();
        sorted.sort_by(|a, b| a.0.total_cmp(&b.0));
        if convention == Convention::Deepmind {
            let mut left = percent / 100.0 * sorted.iter().map(|point| point.1).sum::<f64>();
            let reached = sorted.iter().find(|point| {
                left -= point.1;
                left <= 0.0
            });
            return reached.or(sorted.last()).unwrap().0;
        }
        let place = percent / 100.0 * (sorted.len() - 1) as f64;
        sorted[place as usize].0 * (1.0 - place.fract())
            + sorted[place.ceil() as usize].0 * place.fract()
    };
    match convention {
        Convention::Medpy => of(&[&there[..], back].concat()),
        _ => of(there).max(of(back)),
    }
}
