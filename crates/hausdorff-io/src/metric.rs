//! Whether inputs lie in the plane or on the globe, and a warning where that looks wrong.

use hausdorff_core::Metric;

use crate::file::{Content, File};
use crate::notes::Unit;

/// So many features or points are looked at to judge a file.
const SAMPLE: usize = 200;

/// Degrees that have been rounded to fewer decimals than this look like any small numbers.
const DEGREE_DECIMALS: i32 = 3;

/// The metric that was `asked` for, or else the one that suits the `files`: `lonlat` if a format calls for it,
/// and otherwise `l2`. In that last case the first file that looks like longitude and latitude gets a warning.
///
/// ```
/// use hausdorff_io::{Metric, Reader, choose_metric};
///
/// let mut files = [Reader::new().parse("towns.csv", "lon,lat\n16.37,48.21\n".into())?];
/// assert_eq!(choose_metric(None, &mut files), Metric::L2);
/// assert!(files[0].warnings()[0].contains("flat degrees"));
/// # Ok::<(), hausdorff_io::Error>(())
/// ```
pub fn choose_metric(asked: Option<Metric>, files: &mut [File]) -> Metric {
    if let Some(metric) = asked.or_else(|| files.iter().find_map(File::metric)) {
        return metric;
    }
    if let Some(file) = files.iter_mut().find(|file| looks_like_degrees(file)) {
        file.notes.warn(
            "it looks like longitude and latitude, so distances are in flat degrees; \
             --metric lonlat gives metres, and --metric l2 keeps them without this warning",
        );
    }
    Metric::L2
}

fn looks_like_degrees(file: &File) -> bool {
    let says_so = file.unit() == Some(Unit::Degree);
    let mut sample: Vec<[f64; 2]> = Vec::new();
    match file.content() {
        Content::Features(features) if says_so || file.coordinate_system().is_none() => {
            for feature in features.iter().take(SAMPLE) {
                feature.for_each_chain(|chain| sample.extend(chain.iter().map(|at| [at.x, at.y])));
            }
        }
        Content::Lines(features) if says_so || file.coordinate_system().is_none() => {
            let vertices = features.iter().take(SAMPLE).flat_map(|own| own.geometry().vertices());
            sample.extend(vertices.map(|&[x, y, _]| [x, y]));
        }
        // Their heights are all that keeps these from being features.
        Content::Files(_) if says_so && file.notes.counts_z => {}
        Content::Points(points) if says_so => {
            sample.extend(
                (0..SAMPLE).filter_map(|index| <[f64; 2]>::try_from(points.get(index)?).ok()),
            );
        }
        _ => return false,
    }
    // The margin lets a rounded number pass for one although its double is slightly off.
    let is_precise = |x: &&f64| (*x * 10f64.powi(DEGREE_DECIMALS) + 1e-6).rem_euclid(1.0) > 2e-6;
    let is_mostly_precise =
        || sample.as_flattened().iter().filter(is_precise).count() > sample.len();
    sample.iter().all(|[x, y]| x.abs() <= 360.0 && y.abs() <= 90.0)
        && (says_so || (sample.len() >= SAMPLE && is_mostly_precise()))
}
