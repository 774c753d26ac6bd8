//! The menu of examples.

use hausdorff::scaling::internal::curves;
use hausdorff_geometry::globe::{EARTH_RADIUS, unit_vector};
use hausdorff_geometry::{Linear, Vector};
use serde_json::Value;

use crate::paper::Paper;
use crate::parts::{Part, Parts};
use crate::{Point, text};

pub(crate) struct Example {
    pub name: &'static str,
    /// What to notice, or where the shapes come from.
    pub note: &'static str,
    /// The paper that suits it.
    pub paper: Paper,
    pub shapes: fn() -> [Parts; 2],
}

macro_rules! samples {
    ($($name:literal),+) => {
        [$(include_str!(concat!("../../../docs/samples/", $name))),+]
    };
}

pub(crate) const EXAMPLES: [Example; 6] = [
    Example {
        name: "A peak between vertices",
        note: "Every vertex has one of the other line close by, and yet the middle of a segment is far from it.",
        paper: Paper::Hangouet,
        shapes: || {
            ["LINESTRING(10 15,90 20,16 68,86 75)", "LINESTRING(5 11,11 66,82 80,95 17)"]
                .map(of_wkt)
        },
    },
    Example {
        name: "A peak over a hole",
        note: "The farthest point is on no edge at all. It is inside A, over the hole in B.",
        paper: Paper::Hangouet,
        shapes: || {
            let b = "POLYGON((8 12,92 8,89 82,11 78,8 12),(17 18,84 16,81 74,19 71,17 18))";
            ["POLYGON((10 10,90 10,90 80,10 80,10 10))", b].map(of_wkt)
        },
    },
    Example {
        name: "Two convex polygons",
        note: "As in the applet of the tutorial on Atallah's algorithm, the polygons lie apart.",
        paper: Paper::Atallah,
        shapes: || samples!("hexagon.wkt", "pentagon.wkt").map(of_wkt),
    },
    Example {
        name: "The paper's cosine and circle",
        note: "These curves are fitted to the counts in Table 1 of Belogay's paper, on a grid of 256 by 256 cells.",
        paper: Paper::Belogay,
        shapes: || {
            let [cosine, circle] = curves(1);
            [cosine, [&circle[..], &circle[..1]].concat()].map(through_cells)
        },
    },
    Example {
        name: "A real border",
        note: "Austria at 1:110m and 1:50m, in kilometres on a flat map. Made with Natural Earth.",
        paper: Paper::Hangouet,
        shapes: || samples!("austria_110m.geojson", "austria_50m.geojson").map(border),
    },
    Example {
        name: "A chipped gear",
        note: "These are two sets of points, a scan and its model, so the vertices are all there is.",
        paper: Paper::Chubet,
        shapes: || samples!("gear_scan.csv", "gear_model.csv").map(of_table),
    },
];

fn of_wkt(wkt: &str) -> Parts {
    text::read(wkt).expect("the example is valid").0
}

fn of_table(table: &str) -> Parts {
    let points =
        Vec::from_iter(table.lines().skip(1).map(|row| format!("({})", row.replace(',', " "))));
    of_wkt(&format!("MULTIPOINT({})", points.join(",")))
}

fn through_cells(mut cells: Vec<[i64; 2]>) -> Parts {
    cells.dedup();
    Parts(vec![Part::new(cells.iter().map(|cell| Vector(cell.map(|x| x as f64))).collect(), false)])
}

/// The ring of a file's one polygon, on the plane that touches the globe in the middle of Austria.
fn border(geojson: &str) -> Parts {
    const MIDDLE: [f64; 2] = [13.5, 47.5];
    let file: Value = serde_json::from_str(geojson).expect("the sample is valid");
    let ring = file["features"][0]["geometry"]["coordinates"][0].clone();
    let ring: Vec<[f64; 2]> = serde_json::from_value(ring).expect("the sample is one polygon");
    let east_and_north = [[MIDDLE[0] + 90.0, 0.0], [MIDDLE[0], MIDDLE[1] + 90.0]].map(unit_vector);
    let project = |&at: &[f64; 2]| -> Point {
        let metres = |axis| (EARTH_RADIUS * Vector(unit_vector(at)).dot(Vector(axis))).round();
        Vector(east_and_north.map(|axis| metres(axis) / 1000.0))
    };
    Parts(vec![Part::new(ring[1..].iter().map(project).collect(), true)])
}
