//! Drawing, dragging and undoing.

use hausdorff_playground::Playground;
use serde_json::json;

use crate::user::{REACH, blank, click, drag, results, state, text};

const TRIANGLE: &str = "POLYGON((10 10,40 10,10 50,10 10))";

fn triangle_and_point() -> Playground {
    let mut page = blank();
    click(&mut page, &[[10, 10], [40, 10], [10, 50], [10, 10]]);
    page.choose("tool", "point");
    click(&mut page, &[[10, 10]]);
    page
}

#[test]
fn a_closed_polygon_is_measured_and_the_next_goes_to_b() {
    let page = triangle_and_point();
    assert_eq!([page.wkt(0), page.wkt(1)], [TRIANGLE, "POINT(10 10)"]);
    assert_eq!(
        text(&page, "witnesses"),
        "A to B: from (10, 50) to (10, 10)\nB to A: from (10, 10) to (10, 10)"
    );
}

#[test]
fn the_table_sets_the_exact_distance_beside_those_of_vertices() {
    let page = crate::user::with("LINESTRING(0 0,8 0)", "MULTIPOINT(0 3,8 3,2 -4)");
    // Between (2, -4) and (8, 3) the peak is at x = 53/12, which is √3145/12 from both.
    let exact = "4.673358";
    assert_eq!(
        results(&page)["cells"],
        json!([exact, "4", "4.472136", exact, "3", "3", "4", "4", "4.472136"])
    );
}

#[test]
fn a_line_ends_at_its_last_vertex_or_closes_at_its_first() {
    let mut page = blank();
    page.choose("tool", "line");
    click(&mut page, &[[0, 0], [20, 0], [20, 0], [5, 5], [9, 5], [9, 9], [5, 5]]);
    assert_eq!([page.wkt(0), page.wkt(1)], ["LINESTRING(0 0,20 0)", "LINESTRING(5 5,9 5,9 9,5 5)"]);
    drag(&mut page, [5.0, 5.0], [4.0, 6.0]);
    assert_eq!(page.wkt(1), "LINESTRING(4 6,9 5,9 9,4 6)");
}

#[test]
fn a_polygon_inside_another_is_a_hole_and_one_beside_it_is_a_part() {
    let mut page = triangle_and_point();
    page.choose("side", "a");
    page.choose("tool", "polygon");
    click(&mut page, &[[13, 13], [20, 13], [13, 20], [13, 13], [60, 0], [70, 0], [60, 9], [60, 0]]);
    let holed = "(10 10,40 10,10 50,10 10),(13 13,20 13,13 20,13 13)";
    assert_eq!(page.wkt(0), format!("MULTIPOLYGON(({holed}),((60 0,70 0,60 9,60 0)))"));
}

#[test]
fn a_draft_is_kept_when_the_user_turns_to_something_else() {
    let mut page = blank();
    click(&mut page, &[[0, 0], [20, 0], [0, 0]]);
    assert_eq!(text(&page, "message"), "It takes three vertices to close a shape.");
    page.choose("side", "b");
    assert_eq!(page.wkt(0), "LINESTRING(0 0,20 0)");
    click(&mut page, &[[0, 9], [20, 9]]);
    page.show_step(1);
    assert!(text(&page, "message").starts_with("B is not finished"));
    assert!(page.read(Some("POINT(1 1)".into()), None));
    assert_eq!(page.wkt(1), "LINESTRING(0 9,20 9)");
}

#[test]
fn a_drag_takes_a_vertex_or_the_shape_and_is_one_edit() {
    for (from, to, expected) in [
        ([40.0, 10.0], [41.5, 12.0], "POLYGON((10 10,41.5 12,10 50,10 10))"),
        ([20.0, 20.0], [20.1, 18.0], "POLYGON((10.1 8,40.1 8,10.1 48,10.1 8))"),
        ([25.0, 9.5], [26.0, 9.5], "POLYGON((11 10,41 10,11 50,11 10))"),
        // By its letter.
        ([7.9, 50.0], [7.9, 51.0], "POLYGON((10 11,40 11,10 51,10 11))"),
    ] {
        let mut page = triangle_and_point();
        drag(&mut page, from, to);
        assert_eq!(page.wkt(0), expected);
        page.undo();
        assert_eq!([page.wkt(0), page.wkt(1)], [TRIANGLE, "POINT(10 10)"]);
        page.redo();
        assert_eq!(page.wkt(0), expected);
    }
}

#[test]
fn erasing_leaves_a_line_then_a_point_then_nothing() {
    let mut page = triangle_and_point();
    page.choose("tool", "erase");
    page.choose("side", "a");
    for (vertex, left) in
        [([10, 10], "LINESTRING(40 10,10 50)"), ([40, 10], "POINT(10 50)"), ([10, 50], "")]
    {
        click(&mut page, &[vertex]);
        assert_eq!([page.wkt(0), page.wkt(1)], [left, "POINT(10 10)"]);
    }
}

#[test]
fn convex_mode_refuses_a_dent_by_click_and_tells_of_one_by_drag() {
    let mut page = blank();
    page.choose("paper", "atallah");
    click(&mut page, &[[0, 0], [40, 0], [40, 40], [30, 10]]);
    assert!(text(&page, "message").starts_with("A vertex there would dent A"));
    click(&mut page, &[[0, 40], [0, 0], [60, 0], [70, 0], [60, 9], [60, 0]]);
    assert_eq!([page.wkt(0), text(&page, "message")], ["POLYGON((0 0,40 0,40 40,0 40,0 0))", ""]);
    drag(&mut page, [0.0, 40.0], [30.0, 10.0]);
    page.show_step(1);
    assert!(text(&page, "message").starts_with("A is not convex"));
    assert_eq!(
        (page.wkt(0), &state(&page)["step"]),
        ("POLYGON((0 0,40 0,40 40,30 10,0 0))".into(), &json!(0))
    );
    assert_eq!(text(&page, "distance"), "60");
}

/// A panic would end the page, and a number that is not finite would leave its picture blank.
#[test]
fn any_run_of_actions_leaves_a_page_that_can_be_drawn_and_reopened() {
    let texts = [
        "POINT(1e300 -1e300)",
        "LINESTRING(0 0,1e-300 0)",
        "POLYGON((5 5))",
        "POLYGON((0 0,1 1,2 2))",
        "LINESTRING(5e6 5e6,5e6 5e6)",
    ];
    for seed in 0..60 {
        let (mut rng, mut page) = (fastrand::Rng::with_seed(seed), blank());
        for _ in 0..60 {
            let [x, y] = [(); 2].map(|()| 100.0 * f64::from(rng.u8(..6)));
            match rng.u8(..20) {
                0 => {
                    page.choose("tool", rng.choice(["polygon", "line", "point", "erase"]).unwrap())
                }
                1 => page.choose(
                    "paper",
                    rng.choice(["atallah", "hangouet", "belogay", "chubet"]).unwrap(),
                ),
                2 => page.choose("side", rng.choice(["a", "b"]).unwrap()),
                3 => page.grab(x, y, REACH),
                4 | 5 => page.drag(x, y),
                6 => page.undo(),
                7 => page.cancel(),
                8 => page.zoom(x, y, rng.choice([1e-200, 0.5, 2.0, 1e200]).unwrap()),
                9 => _ = page.read(rng.choice(texts).map(String::from), None),
                10 | 11 => page.show_step(rng.usize(..30)),
                12 => page.fit(),
                _ => page.click(x, y, REACH),
            }
            let pictures = state(&page)["pictures"].to_string();
            assert!(!pictures.contains("NaN") && !pictures.contains("inf"), "{seed}: {pictures}");
            let [a, b] = [0, 1].map(|shape| Some(page.wkt(shape)).filter(|wkt| !wkt.is_empty()));
            let mut again = blank();
            assert!(again.open(a, b, None, None), "{seed}: {}", text(&again, "message"));
            assert_eq!([0, 1].map(|shape| again.wkt(shape)), [page.wkt(0), page.wkt(1)], "{seed}");
        }
    }
}
