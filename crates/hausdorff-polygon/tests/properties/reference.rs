//! A slow reference that shares no code with the crate: dense samples, of which the best are refined.
//!
//! Samples alone miss a peak by a share of their spacing. So golden-section searches go on from them, along an
//! edge or over a small square, until they are within 1e-9 of the drawing's unit.

use hausdorff_polygon::{Algorithm, DirectedDistance, Query, Shape};

use crate::drawing::{Drawing, Xy, length, mix};
use crate::surface::Surface;

/// The spacing of the samples.
const STEP: f64 = 0.11;

/// How many of the best samples are refined, on the lines and again inside.
const REFINED: usize = 3;

/// Each round keeps 0.618 of an interval of up to four steps, so these leave 2e-10.
const ROUNDS: usize = 45;

struct Reference<'a> {
    surface: Surface,
    a: &'a Drawing,
    b: &'a Drawing,
    segments: Vec<[Xy; 2]>,
    is_filled: bool,
}

impl Reference<'_> {
    /// The distance from `point` to B, judging by some of its `segments`.
    fn among(&self, segments: &[[Xy; 2]], point: Xy) -> f64 {
        let is_opposite = self.surface.is_b_opposite();
        let to_segment = |&segment: &[Xy; 2]| self.surface.distance(point, segment, is_opposite);
        segments.iter().map(to_segment).fold(f64::MAX, f64::min)
    }

    fn to_b(&self, point: Xy) -> f64 {
        let is_inside = self.is_filled && !self.surface.is_b_opposite() && self.b.contains(point);
        if is_inside { 0.0 } else { self.among(&self.segments, point) }
    }

    /// The segments that can be nearest to a point within `radius` of `centre`.
    fn around(&self, centre: Xy, radius: f64) -> Vec<[Xy; 2]> {
        let reach = self.among(&self.segments, centre) + 2.0 * radius * self.surface.unit();
        self.segments
            .iter()
            .copied()
            .filter(|&segment| self.among(&[segment], centre) <= reach)
            .collect()
    }

    /// The distance of a peak on `[p, q]`, within `radius` of the point at `share` of the way.
    fn refined_along(&self, [p, q]: [Xy; 2], share: f64, radius: f64) -> f64 {
        let (near, width) = (self.around(mix(p, q, share), radius), radius / length(p, q));
        let range = [(share - width).max(0.0), (share + width).min(1.0)];
        self.to_b(mix(p, q, golden(range, |share| self.among(&near, mix(p, q, share))).0))
    }

    /// The distance of a peak in the square within `radius` of a point, or 0 if that peak is not in A.
    fn refined_around(&self, [x, y]: Xy, radius: f64) -> f64 {
        let near = self.around([x, y], 1.5 * radius);
        let column = |x: f64| golden([y - radius, y + radius], |y| self.among(&near, [x, y]));
        let x = golden([x - radius, x + radius], |x| column(x).1).0;
        let peak = [x, column(x).0];
        if self.is_filled && self.a.contains(peak) { self.to_b(peak) } else { 0.0 }
    }

    /// The greatest distance among the samples, and that after refining.
    fn search(&self) -> [f64; 2] {
        let mut on_lines = Vec::new();
        for [p, q] in self.a.segments() {
            let count = (2.0 * length(p, q) / STEP).ceil().max(1.0);
            let shares = (0..=count as usize).map(|step| step as f64 / count);
            on_lines.extend(
                shares
                    .map(|share| (self.to_b(mix(p, q, share)), mix(p, q, share), ([p, q], share))),
            );
        }
        let [xs, ys] = [0, 1].map(|axis| {
            let all = on_lines.iter().map(|(_, point, _)| point[axis]);
            let (low, high) = (all.clone().fold(f64::MAX, f64::min), all.fold(f64::MIN, f64::max));
            (0..=((high - low) / STEP) as usize).map(move |step| low + (step as f64 + 0.37) * STEP)
        });
        let grid = xs.flat_map(|x| ys.clone().map(move |y| [x, y]));
        let inside = grid.filter(|&point| self.is_filled && self.a.contains(point));
        let inside = best_apart(inside.map(|point| (self.to_b(point), point, ())).collect());
        let on_lines = best_apart(on_lines);

        let sampled = on_lines.iter().map(|best| best.0).chain(inside.iter().map(|best| best.0));
        let sampled = sampled.fold(0.0, f64::max);
        let along = on_lines
            .iter()
            .map(|&(_, _, (segment, share))| self.refined_along(segment, share, STEP / 2.0));
        let around = inside.iter().map(|&(_, point, ())| self.refined_around(point, 1.5 * STEP));
        [sampled, along.chain(around).fold(sampled, f64::max)]
    }

    /// The greatest distance that refining finds near `point` of A.
    fn near(&self, point: Xy) -> f64 {
        const RADIUS: f64 = STEP / 16.0;
        let through = |[p, q]: [Xy; 2]| {
            let share = length(p, point) / length(p, q);
            (length(mix(p, q, share), point) < RADIUS && share <= 1.0)
                .then(|| self.refined_along([p, q], share, RADIUS))
        };
        let around = if self.is_filled { self.refined_around(point, RADIUS) } else { 0.0 };
        self.a.segments().into_iter().filter_map(through).fold(around, f64::max)
    }
}

/// The few farthest samples that are outside B, and no neighbours of each other.
fn best_apart<T>(mut samples: Vec<(f64, Xy, T)>) -> Vec<(f64, Xy, T)> {
    samples.sort_by(|one, other| other.0.total_cmp(&one.0));
    let mut best: Vec<(f64, Xy, T)> = Vec::new();
    for sample in samples.into_iter().filter(|sample| sample.0 > 0.0) {
        if best.len() < REFINED && best.iter().all(|kept| length(kept.1, sample.1) > 2.0 * STEP) {
            best.push(sample);
        }
    }
    best
}

/// Where `height` peaks in a range, and its value there, by golden-section search.
fn golden([mut low, mut high]: [f64; 2], height: impl Fn(f64) -> f64) -> (f64, f64) {
    let kept = (5f64.sqrt() - 1.0) / 2.0;
    let measured = |at: f64| (at, height(at));
    let [mut left, mut right] =
        [1.0 - kept, kept].map(|share| measured(low + (high - low) * share));
    for _ in 0..ROUNDS {
        if left.1 < right.1 {
            (low, left) = (left.0, right);
            right = measured(low + (high - low) * kept);
        } else {
            (high, right) = (right.0, left);
            left = measured(high - (high - low) * kept);
        }
    }
    left
}

/// The directed distance, once `directed_within` is seen to agree with it to the last bit.
pub(crate) fn measure(
    surface: Surface,
    [a, b]: [&Drawing; 2],
    shape: Shape,
    algorithm: Algorithm,
) -> DirectedDistance {
    let ([from, to], query) = (surface.figures(a, b, shape), Query::new().algorithm(algorithm));
    let found = query.directed_distance(&from, &to).unwrap();
    let value = found.value();
    for limit in [value, value.next_down().max(0.0), value * 0.9999, value * 1.0001] {
        let is_within = query.directed_within(&from, &to, limit).unwrap();
        assert_eq!(is_within, value <= limit, "{limit} {found:?} {surface:?}\n{a:?}\n{b:?}");
    }
    found
}

/// Asserts that the witness attains the distance, and that nothing is farther, near the witness or anywhere.
/// Returns whether the reference reached that distance on its own.
pub(crate) fn check(surface: Surface, a: &Drawing, b: &Drawing, shape: Shape) -> bool {
    let is_filled = shape == Shape::Filled;
    let reference = Reference { surface, a, b, segments: b.segments(), is_filled };
    let found = measure(surface, [a, b], shape, Algorithm::General);
    let (value, witness, rounding) = (found.value(), found.witness(), surface.rounding());
    let case = || format!("{shape:?} {surface:?} {found:?}\n{a:?}\n{b:?}");
    assert_eq!(found.upper(), value, "{}", case());

    let is_on = |drawing: &Drawing, point: Xy| {
        let is_near = |&segment: &[Xy; 2]| surface.distance(point, segment, false) < rounding;
        (is_filled && drawing.contains(point)) || drawing.segments().iter().any(is_near)
    };
    let from = surface.drawn(witness.from());
    assert!(is_on(a, from) && (reference.to_b(from) - value).abs() < rounding, "{}", case());
    for to in [Some(witness.to()), witness.second_to()].into_iter().flatten() {
        let to = surface.drawn(to);
        let apart = surface.distance(from, [to; 2], surface.is_b_opposite());
        assert!(is_on(b, to) && (apart - value).abs() < 2.0 * rounding, "{apart} {}", case());
    }

    let [sampled, refined] = reference.search();
    assert!(value <= sampled + 1.5 * STEP * surface.unit(), "{sampled} {}", case());
    let farthest = refined.max(reference.near(from));
    assert!(farthest <= value + rounding, "{farthest} is farther: {}", case());
    refined >= value - 1e-9 * surface.unit() - rounding
}
