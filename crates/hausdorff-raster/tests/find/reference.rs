//! Template search straight from its definition in `docs/template-search.md`. It uses nothing of the crate,
//! and places pixels in exact fractions.

use std::collections::BTreeSet;

pub(crate) type Pixel = [i64; 2];

#[derive(Debug)]
pub(crate) struct Picture {
    pub size: [i64; 2],
    pub edges: BTreeSet<Pixel>,
}

#[derive(Debug)]
pub(crate) struct Search {
    pub scale_percent: [i64; 2],
    pub skew_percent: i64,
    pub fraction: f64,
    pub reverse_fraction: f64,
    pub tolerance: f64,
    pub count: usize,
}

/// x, y, scale in x, scale in y, skew, fraction, and reverse fraction.
pub(crate) type Row = [f64; 7];

/// A numerator and a positive denominator.
type Ratio = (i64, i64);

/// The columns and the rows of a box, each from the first to the last.
type Bounds = [[i64; 2]; 2];

/// Both ends, and the multiples of `1 / extent` between, as far as `longest / extent` either way.
fn values([low, high]: [i64; 2], extent: i64, neutral: i64, longest: i64) -> Vec<Ratio> {
    if extent == 0 {
        return vec![(neutral.clamp(low, high), 100)];
    }
    let between =
        (-longest..=longest).filter(|k| low * extent < 100 * k && 100 * k < high * extent);
    let ends = BTreeSet::from([(low, 100), (high, 100)]);
    between.map(|k| (k, extent)).chain(ends).collect()
}

/// The floor of the ratio plus a half.
fn round((numerator, denominator): Ratio) -> i64 {
    (2 * numerator + denominator).div_euclid(2 * denominator)
}

fn place([scale_x, scale_y, skew]: [Ratio; 3], [u, v]: Pixel) -> Pixel {
    let x = (scale_x.0 * u * skew.1 + skew.0 * v * scale_x.1, scale_x.1 * skew.1);
    [round(x), round((scale_y.0 * v, scale_y.1))]
}

fn are_one_object(a: Bounds, b: Bounds) -> bool {
    let area =
        |bounds: Bounds| bounds.map(|[first, last]| (last - first + 1).max(0)).iter().product();
    let shared: i64 = area([0, 1].map(|i| [a[i][0].max(b[i][0]), a[i][1].min(b[i][1])]));
    2 * shared > area(a).min(area(b))
}

impl Search {
    pub(crate) fn run(&self, template: &Picture, image: &Picture) -> Vec<Row> {
        let ([last_u, last_v], [width, height]) = (template.size.map(|side| side - 1), image.size);
        let is_near: Vec<Vec<bool>> = (0..height)
            .map(|y| (0..width).map(|x| self.is_near([x, y], &image.edges)).collect())
            .collect();
        let mut passed = Vec::new();
        for scale_x in values(self.scale_percent, last_u, 100, width) {
            for scale_y in values(self.scale_percent, last_v, 100, height) {
                for skew in values([-self.skew_percent, self.skew_percent], last_v, 0, width) {
                    self.translate(
                        [scale_x, scale_y, skew],
                        template,
                        image,
                        &is_near,
                        &mut passed,
                    );
                }
            }
        }
        passed.sort_by(|a, b| a.0.partial_cmp(&b.0).unwrap());
        let mut objects: Vec<(Bounds, Row)> = Vec::new();
        for (_, bounds, row) in passed {
            if objects.len() < self.count && !objects.iter().any(|o| are_one_object(o.0, bounds)) {
                objects.push((bounds, row));
            }
        }
        objects.into_iter().map(|(_, row)| row).collect()
    }

    fn is_near<'a>(&self, [x, y]: Pixel, edges: impl IntoIterator<Item = &'a Pixel>) -> bool {
        edges
            .into_iter()
            .any(|[a, b]| ((x - a).pow(2) + (y - b).pow(2)) as f64 <= self.tolerance.powi(2))
    }

    /// Tries every translation. Each that passes gets a key, by which the best sorts first.
    fn translate(
        &self,
        parameters: [Ratio; 3],
        template: &Picture,
        image: &Picture,
        is_near: &[Vec<bool>],
        passed: &mut Vec<([f64; 9], Bounds, Row)>,
    ) {
        let [last_u, last_v] = template.size.map(|side| side - 1);
        let corners =
            [[0, 0], [last_u, 0], [0, last_v], [last_u, last_v]].map(|c| place(parameters, c));
        let [[left, right], [top, bottom]] = [0, 1].map(|axis| {
            let along = corners.map(|corner| corner[axis]);
            [*along.iter().min().unwrap(), *along.iter().max().unwrap()]
        });
        let placed: Vec<Pixel> =
            template.edges.iter().map(|&edge| place(parameters, edge)).collect();
        let [scale_x, scale_y, skew] = parameters.map(|(above, below)| above as f64 / below as f64);
        let distortion = (scale_x - 1.0).abs() + (scale_y - 1.0).abs() + skew.abs();
        for y in -top..image.size[1] - bottom {
            for x in -left..image.size[0] - right {
                let hits =
                    placed.iter().filter(|[u, v]| is_near[(y + v) as usize][(x + u) as usize]);
                let fraction = hits.count() as f64 / placed.len() as f64;
                if fraction < self.fraction {
                    continue;
                }
                let in_box: Vec<Pixel> = (image.edges.iter().map(|[a, b]| [a - x, b - y]))
                    .filter(|[u, v]| (left..=right).contains(u) && (top..=bottom).contains(v))
                    .collect();
                let near = in_box.iter().filter(|&&edge| self.is_near(edge, &placed)).count();
                let exact = in_box.iter().filter(|edge| placed.contains(edge)).count() as f64;
                let reverse =
                    if in_box.is_empty() { 0.0 } else { near as f64 / in_box.len() as f64 };
                if reverse >= self.reverse_fraction {
                    let bounds = [[x + left, x + right], [y + top, y + bottom]];
                    let [x, y] = [x as f64, y as f64];
                    let key =
                        [-fraction, -reverse, -exact, distortion, y, x, scale_x, scale_y, skew];
                    passed.push((key, bounds, [x, y, scale_x, scale_y, skew, fraction, reverse]));
                }
            }
        }
    }
}
