//! The examples, and each paper's steps through them.

use hausdorff_playground::Playground;

use crate::user::{blank, results, state, text, with};

fn result(page: &mut Playground, paper: &str) -> f64 {
    page.choose("paper", paper);
    page.show_step(usize::MAX);
    assert_eq!(text(page, "heading"), "Both directions", "{paper}: {}", text(page, "message"));
    text(page, "figures").strip_prefix("result: ").unwrap().parse().unwrap()
}

fn example(name: &str) -> Playground {
    let mut page = blank();
    page.show_example(Playground::examples().iter().position(|own| own.contains(name)).unwrap());
    page
}

#[test]
fn each_example_shows_what_its_name_says() {
    let cells = |name| -> Vec<f64> {
        let cells = results(&example(name))["cells"].clone();
        cells
            .as_array()
            .unwrap()
            .iter()
            .map(|cell| cell.as_str().unwrap().parse().unwrap())
            .collect()
    };
    for name in ["between vertices", "over a hole"] {
        assert!(cells(name)[0] > 2.0 * cells(name)[1].max(cells(name)[2]), "{name}");
    }
    let mut hole = example("over a hole");
    hole.choose("shape", "outline");
    assert!(text(&hole, "distance").parse::<f64>().unwrap() < cells("over a hole")[0] / 2.0);
    // On the globe it is 21,333.3 m.
    assert!((cells("border")[0] - 21.3333).abs() < 0.005);
    assert_eq!(cells("convex")[0], 12.04159);
}

#[test]
fn each_paper_ends_as_near_to_the_distance_as_it_says() {
    // Each with how far a point may be from its cell's centre, and from a sample.
    for (name, from_cell, from_sample) in [
        ("between vertices", 0.36, 2.5),
        ("convex", 0.09, 0.3),
        ("cosine", 0.0, 1.0),
        ("border", 2.9, 20.0),
        ("gear", 0.18, 0.0),
    ] {
        let mut page = example(name);
        page.choose("shape", "outline");
        let exact: f64 = text(&page, "distance").parse().unwrap();
        assert_eq!(result(&mut page, "hangouet"), exact, "{name}");
        let on_grid = result(&mut page, "belogay");
        assert!((on_grid - exact).abs() <= 2.0 * f64::max(from_cell, 0.01), "{name}: {on_grid}");
        let lower = result(&mut page, "chubet");
        assert!(
            lower <= exact + from_sample && exact <= 1.1 * lower + from_sample,
            "{name}: {lower}"
        );
    }
    assert_eq!(result(&mut example("convex"), "atallah"), 12.04159);
}

#[test]
fn hangouet_runs_on_convex_polygons_too_and_draws_the_curve() {
    let mut page = example("convex");
    page.choose("paper", "hangouet");
    let has_graph = |number| {
        page.show_step(number);
        state(&page)["pictures"]["graph"].as_str().unwrap().contains("along the segment")
    };
    assert!((1..20).any(has_graph));
}

#[test]
fn an_edit_puts_the_steps_away_and_an_empty_shape_has_none() {
    let mut page = with("POINT(0 0)", "POINT(3 4)");
    assert_eq!(result(&mut page, "belogay"), 5.0);
    page.redo();
    page.grab(0.0, 0.0, 1.0);
    page.drag(9.0, 9.0);
    page.put_back();
    assert_eq!(text(&page, "heading"), "Both directions");
    page.clear();
    assert_eq!(state(&page)["step"], 0);
    page.show_step(1);
    assert_eq!(
        text(&page, "message"),
        "A is empty, so there is nothing to measure. Draw it first."
    );
}
