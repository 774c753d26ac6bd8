//! Lines in space and meshes in the flat plot.

mod common;

use common::{gap, sheet};
use hausdorff_core::{Lines, Metric, Shape};
use hausdorff_draw::{Drawable, Gap, Scene};

fn plot(input: Drawable, gap: Gap, metric: Metric, shape: Shape) -> String {
    let inputs = [("a".into(), vec![input]), ("b".into(), Vec::new())];
    hausdorff_draw::plot(&Scene::new(String::new(), inputs, vec![gap], metric, shape))
}

#[test]
fn a_line_is_not_seen_end_on() {
    let line = Lines::new([[[0.0; 3], [100.0, 0.0, 0.0]]]);
    let across = gap(5.0, [50.0, 0.0, 0.0], [50.0, 3.0, 4.0]);
    let svg = plot(Drawable::Lines(&line), across, Metric::L2, Shape::Filled);
    assert!(svg.contains("Seen along y.") && svg.contains("M20.0 132.0 620.0 132.0"), "{svg}");
}

#[test]
fn a_track_above_the_globe_is_seen_across_its_witness() {
    let track = Lines::new([[[179.9, 10.0, 100.0], [-179.9, 10.0, 900.0]]]);
    let below = gap(100.0, [179.9, 10.0, 100.0], [179.9, 10.0, 0.0]);
    let beside = gap(111.0, [179.9, 10.0, 100.0], [179.9, 10.001, 100.0]);
    for (gap, view) in [(below, "Seen from the south."), (beside, "Seen from above.")] {
        let svg = plot(Drawable::Lines(&track), gap, Metric::LonLat, Shape::Filled);
        assert!(svg.contains(view) && !svg.contains("NaN"));
    }
}

#[test]
fn a_large_mesh_casts_a_solid_shadow_of_bounded_size() {
    let wall = sheet(300, |u, v| [u, 0.0, v]);
    let aside = gap(0.2, [0.5, 0.0, 0.5], [0.5, 0.0, 0.7]);
    let svg = plot(Drawable::Mesh(&wall), aside, Metric::L2, Shape::Filled);
    let rows = svg.matches("h520v1").count() + svg.matches("h521v1").count();
    assert!(rows >= 520 && svg.len() < 50_000, "{rows} rows in {} bytes", svg.len());
}

#[test]
fn only_vertices_are_drawn_if_only_they_are_measured() {
    let wall = sheet(2, |u, v| [u, 0.0, v]);
    let aside = gap(0.2, [0.5, 0.0, 0.5], [0.5, 0.0, 0.7]);
    let svg = plot(Drawable::Mesh(&wall), aside, Metric::L2, Shape::Vertices);
    assert_eq!(svg.matches("h0").count(), 9);
}
