//! Whether the inputs lie in the plane or on the globe, and warnings where that looks wrong.

use hausdorff::Metric;
use hausdorff_io::{Content, Feature, File, Unit};

use crate::drawing::Sketch;
use crate::output::warn;

/// Features that are looked at to judge a file.
const SAMPLE: usize = 200;

/// Degrees that have been rounded to fewer decimals than this look like any small numbers.
const DEGREE_DECIMALS: i32 = 3;

/// The metric that was asked for, or else the one that suits the files.
pub(crate) fn metric(asked: Option<Metric>, files: &[File]) -> Metric {
    if let Some(metric) = asked.or_else(|| files.iter().find_map(File::metric)) {
        return metric;
    }
    if let Some(file) = files.iter().find(|file| looks_like_degrees(file)) {
        let advice =
            "--metric lonlat gives metres, and --metric l2 keeps them without this warning";
        warn(format!(
            "{} looks like longitude and latitude, so distances are in flat degrees; {advice}",
            file.path().display()
        ));
    }
    Metric::L2
}

/// What follows a distance in words.
pub(crate) fn unit(metric: Metric) -> &'static str {
    if metric == Metric::LonLat { " m" } else { "" }
}

fn is_in_degrees(file: &File) -> bool {
    file.unit() == Some(Unit::Degree)
}

fn looks_like_degrees(file: &File) -> bool {
    let (sample, is_geometry): (Vec<[f64; 2]>, bool) = match file.content() {
        Content::Features(features) => {
            let geometries = features.iter().take(SAMPLE).map(Feature::geometry);
            (Sketch::of_geometries(geometries).vertices().collect(), true)
        }
        Content::Points(points) if is_in_degrees(file) => {
            ((0..SAMPLE).filter_map(|index| points.get(index)?.try_into().ok()).collect(), false)
        }
        _ => return false,
    };
    let is_precise = |x: &&f64| (*x * 10f64.powi(DEGREE_DECIMALS) + 1e-6).rem_euclid(1.0) > 2e-6;
    let is_likely = is_geometry
        && file.coordinate_system().is_none()
        && sample.len() >= SAMPLE
        && sample.as_flattened().iter().filter(is_precise).count() > sample.len();
    (is_in_degrees(file) || is_likely)
        && sample.iter().all(|[x, y]| x.abs() <= 360.0 && y.abs() <= 90.0)
}
