//! Shapes whose distance can be worked out by hand, and shapes that could make a search run forever.

use std::f64::consts::{PI, TAU};

use geo_types::{Geometry, LineString, MultiPolygon, Polygon};
use hausdorff_polygon::{Algorithm, DirectedDistance, Error, Figure, Query, Shape, distance};
use wkt::TryFromWkt;

const RADIUS: f64 = 6_371_008.8;

fn parse(text: &str) -> Geometry {
    Geometry::try_from_wkt_str(text).unwrap()
}

fn on_globe(a: &str, b: &str) -> Result<DirectedDistance, Error> {
    let figure = |text| Figure::on_globe(&parse(text), Shape::Filled);
    Query::new().directed_distance(&figure(a)?, &figure(b)?)
}

fn convex(a: &str, b: &str) -> Result<f64, Error> {
    let figure = |text| Figure::new(&parse(text), Shape::Filled);
    Ok(Query::new()
        .algorithm(Algorithm::Convex)
        .directed_distance(&figure(a)?, &figure(b)?)?
        .value())
}

#[track_caller]
fn assert_near(found: f64, expected: f64) {
    assert!((found - expected).abs() <= 1e-12 * expected.max(1.0), "{found} is not {expected}");
}

#[track_caller]
fn check(a: &str, b: &str, expected: f64) {
    assert_near(distance(&parse(a), &parse(b)).unwrap().a_to_b().value(), expected);
}

fn circle(len: u32, radius: f64) -> LineString {
    (0..=len)
        .map(|i| (TAU * f64::from(i % len) / f64::from(len)).sin_cos())
        .map(|(y, x)| (radius * x, radius * y))
        .collect()
}

#[test]
fn a_peak_between_vertices_touches_twice() {
    let found = distance(&parse("LINESTRING(0 0,10 0)"), &parse("MULTIPOINT(1 3,9 3)")).unwrap();
    let witness = found.a_to_b().witness();
    assert_eq!(
        (found.value(), witness.from(), witness.from_index()),
        (5.0, &[5.0, 0.0][..], Some(0))
    );
    assert_eq!((witness.to(), witness.second_to()), (&[1.0, 3.0][..], Some(&[9.0, 3.0][..])));
    assert_eq!(found.b_to_a().witness().second_to(), None);
}

#[test]
fn rounding_does_not_choose_between_the_points_that_a_peak_touches() {
    for tenths in 1..50 {
        let lift = 3.0 + 0.1 * f64::from(tenths);
        for wells in [format!("MULTIPOINT(1 3,9 {lift})"), format!("MULTIPOINT(9 {lift},1 3)")] {
            let line = "LINESTRING(1 0,9 0)";
            let flat = distance(&parse(line), &parse(&wells)).unwrap();
            for found in [flat.a_to_b(), &on_globe(line, &wells).unwrap()] {
                assert!(found.witness().second_to().is_some(), "{wells}");
                assert_eq!(found.witness().to_index(), Some(0), "{wells}");
            }
        }
    }
}

#[test]
fn the_slips_in_the_polyline_paper_are_avoided() {
    // Two vertices cross on a segment that is not of unit length.
    check("LINESTRING(0 0,10 0)", "MULTIPOINT(0 1,10 3)", (5.4f64 * 5.4 + 1.0).sqrt());
    // Two vertices over the same place never cross.
    check("LINESTRING(0 0,8 0)", "MULTIPOINT(4 3,4 -5)", 5.0);
    // A vertex crosses a parallel segment.
    check("LINESTRING(0 0,10 0)", "MULTILINESTRING((0 0,0 0),(2 3,20 3))", 3.0);
    // The end of B is the nearest component, and a vertex of A the farthest point.
    check("LINESTRING(0 0,7 4)", "LINESTRING(0 0,4 0)", 5.0);
}

#[test]
fn the_peak_over_a_hole_is_its_incentre() {
    let found = distance(
        &parse("POLYGON((-9 -9,9 -9,9 9,-9 9,-9 -9))"),
        &parse("POLYGON((-9 -9,9 -9,9 9,-9 9,-9 -9),(0 0,4 0,0 3,0 0))"),
    )
    .unwrap();
    let witness = found.a_to_b().witness();
    witness.from().iter().chain([&found.value()]).for_each(|&x| assert_near(x, 1.0));
    assert_eq!(witness.from_index(), None);
}

#[test]
fn plateaus_end() {
    check(
        "POLYGON((0 0,9000 9000,8997 9003,-3 3,0 0))",
        "MULTILINESTRING((0 0,9000 9000),(8997 9003,-3 3))",
        4.5f64.sqrt(),
    );
    let disc = Polygon::new(circle(5000, 1.0), Vec::new());
    assert_near(distance(&disc, disc.exterior()).unwrap().value(), (PI / 5000.0).cos());
    let speck = geo_types::Rect::new((-1e-9, -1e-9), (2e-9, 1e-9));
    assert_near(distance(&speck, disc.exterior()).unwrap().a_to_b().value(), (PI / 5000.0).cos());
    let ring = Polygon::new(circle(2000, 2.0), vec![circle(2000, 1.0)]);
    let edges = geo_types::MultiLineString(vec![circle(2000, 2.0), circle(2000, 1.0)]);
    assert!((distance(&ring, &edges).unwrap().value() - 0.5).abs() < 1e-5);
}

#[test]
fn many_nearly_equal_edges_end() {
    let slab = |shift: f64| {
        Polygon::new(
            vec![(0.0, shift), (7.0, 3.0 - shift), (7.0, 9.0), (0.0, 9.0)].into(),
            Vec::new(),
        )
    };
    let slabs: MultiPolygon = (0..30).map(|i| slab(f64::from(i) * 1e-10)).collect();
    assert_eq!(distance(&slab(0.0), &slabs).unwrap().a_to_b().value(), 0.0);
}

#[test]
fn an_edge_that_faces_away_is_not_nearest() {
    let slab = "POLYGON((0 0,10 0,10 1,0 1,0 0))";
    assert_eq!(convex("POLYGON((12 3,5 9,-2 3,12 3))", slab), Ok(8.0));
    assert_eq!(convex("POLYGON((12 -3,5 -9,-2 -3,12 -3))", slab), Ok(9.0));
}

#[test]
fn only_convex_shapes_pass_as_convex() {
    assert_eq!(convex("LINESTRING(0 0,1 0,3 0)", "POINT(0 4)"), Ok(5.0));
    for shape in [
        "POLYGON((0 0,4 0,1 1,0 4,0 0))",
        "POLYGON((0 10,6 -8,-10 3,10 3,-6 -8,0 10))",
        "POLYGON((0 0,6 0,4 0,4 4,0 0))",
        "POLYGON((0 0,4 0,0 4,0 0,4 0,0 4,0 0))",
        "POLYGON((0 0,9 0,0 9,0 0),(1 1,2 1,1 2,1 1))",
        "LINESTRING(0 0,4 0,0 4,0 0)",
    ] {
        assert!(
            convex(shape, "POINT(0 0)").unwrap_err().message().contains("not convex"),
            "{shape}"
        );
    }
}

#[test]
fn bad_geometries_are_named() {
    let message = |a: Geometry| distance(&parse("POINT(0 0)"), &a).unwrap_err().to_string();
    assert_eq!(
        message(parse("MULTIPOLYGON EMPTY")),
        "input B: the geometry is empty, so it has no distance"
    );
    assert_eq!(
        message(LineString::from(vec![(0.0, 0.0), (f64::NAN, 1.0)]).into()),
        "input B: vertex 1: coordinate NaN is not finite"
    );
    assert!(on_globe("POINT(10 91)", "POINT(0 0)").unwrap_err().message().contains("swapped"));
    assert!(
        on_globe("LINESTRING(0 0,180 0)", "POINT(0 0)").unwrap_err().message().contains("opposite")
    );
}

#[test]
fn the_globe_has_summits_where_the_plane_has_none() {
    let check = |a, b, degrees: f64| {
        assert_near(on_globe(a, b).unwrap().value() / RADIUS, degrees.to_radians())
    };
    check("LINESTRING(170 0,-175 0)", "POINT(0 0)", 180.0);
    check("POLYGON((170 -9,-175 -9,180 20,170 -9))", "POINT(0 0)", 180.0);
    check("POLYGON((170 -9,-175 -9,180 20,170 -9))", "LINESTRING(-1 0,1 0)", 179.0);
    check("POLYGON((170 -9,170 20,150 0,170 -9))", "POINT(0 0)", 170.0);
    check("POLYGON((0 0,100 0,50 20,0 0))", "POINT(0 90)", 90.0);
    check("POINT(0 90)", "POLYGON((0 -9,120 -9,-120 -9,0 -9,120 -9,-120 -9,0 -9))", 99.0);
    check("LINESTRING(0 0,100 0)", "POINT(0 90)", 90.0);
    // An arc between two places on a parallel bulges toward the pole.
    check("LINESTRING(-45 45,45 45)", "LINESTRING(-60 0,60 0)", 2f64.sqrt().atan().to_degrees());
    // Between two meridians, the widest place is on the equator.
    check("POLYGON((0 -9,2 -9,2 20,0 20,0 -9))", "MULTILINESTRING((0 -30,0 30),(2 -30,2 30))", 1.0);
    check(
        "POLYGON((0 -1,0.01 -1,0.01 2,0 2,0 -1))",
        "MULTILINESTRING((0 -3,0 3),(0.01 -3,0.01 3))",
        0.005,
    );
    check("POLYGON((0 80,120 80,-120 80,0 80))", "MULTIPOINT(0 80,120 80,-120 80)", 10.0);
}

#[test]
fn a_peak_over_a_lake_is_exact_on_the_globe() {
    let land = "(10 29,16 29,16 33,10 33,10 29)";
    let lake = "(13.6 31.4,12.5 31.3,12.3 30.4,13.9 30.4,13.7 30.9,14.1 31,13.6 31.4)";
    let found = on_globe(&format!("POLYGON({land})"), &format!("POLYGON({land},{lake})")).unwrap();
    assert!((found.value() - 53_076.255_012_283).abs() < 1e-6, "{found:?}");
}

#[test]
fn level_ridges_on_the_globe_end() {
    let check = |a, b, degrees: f64| {
        assert_near(on_globe(a, b).unwrap().value() / RADIUS, degrees.to_radians())
    };
    // The ridge is the equator, and in the last case all of it.
    let poles = "MULTIPOINT(0 90,0 -90)";
    check("POLYGON((0 -10,20 -10,20 10,0 10,0 -10))", poles, 90.0);
    check("LINESTRING(0 0,170 0)", poles, 90.0);
    check(
        "MULTIPOLYGON(((0 -9,130 -9,130 9,0 9,0 -9)),((120 -9,-110 -9,-110 9,120 9,120 -9)),((-120 -9,10 -9,10 9,-120 9,-120 -9)))",
        poles,
        90.0,
    );
    // The ridge is the parallel of 45°, which is level or all but so.
    let north = "POLYGON((10 30,70 30,70 60,10 60,10 30))";
    check(north, "MULTILINESTRING((0 0,50 0,90 0),(0 90,0 90))", 45.0);
    check(north, "MULTILINESTRING((0 0,90 0),(220 89.99999999,220 89.99999999))", 45.000_000_005);
    // A pole is equally far from all of the equator.
    check("POLYGON((0 70,100 60,-100 80,0 70))", "LINESTRING(0 0,120 0,-120 0,0 0)", 90.0);
    // The ridge is a meridian, between two opposite points of the equator.
    check("POLYGON((85 -60,95 -60,95 60,85 60,85 -60))", "MULTIPOINT(0 0,180 0)", 90.0);
}

#[test]
fn an_edge_of_nearly_half_a_turn_is_measured() {
    let found = on_globe("LINESTRING(-74 55,90 35)", "LINESTRING(-122 -8,57.99 8)").unwrap();
    assert!((found.value() - 8_647_847.786_379_5).abs() < 1e-3, "{found:?}");
    let cap = "POLYGON((0 0,179.999 0,90 40,0 0))";
    assert_near(
        on_globe(cap, "LINESTRING(0 0,179.999 0)").unwrap().value() / RADIUS,
        40f64.to_radians(),
    );
}

#[test]
fn the_antipode_loses_no_digits() {
    let check = |a, b, short_of: f64| {
        let error = on_globe(a, b).unwrap().value() - (180.0 - short_of).to_radians() * RADIUS;
        assert!(error.abs() < 1e-7, "{a} to {b}: {error}");
    };
    check("POINT(0 0)", "MULTIPOINT(179.9999999 0,179.9999992 0)", 8e-7);
    check("MULTIPOINT(179.9999992 0,179.9999999 0)", "POINT(0 0)", 1e-7);
    check("LINESTRING(-1 3e-7,1 3e-7)", "POINT(180 0)", 3e-7 / 1f64.to_radians().cos());
    check("POLYGON((-1 -1,1 -1,0 2,-1 -1))", "LINESTRING(180 -4e-7,180 4e-7)", 4e-7);
}

#[test]
fn within_tells_apart_vertices_that_tie_near_the_antipode() {
    let mut rng = fastrand::Rng::with_seed(1);
    let b = Figure::on_globe(&parse("POINT(-180 0)"), Shape::Filled).unwrap();
    for _ in 0..200 {
        let on_circle = |_| {
            let (sin, cos) = (TAU * rng.f64()).sin_cos();
            let radius = 1e-5 + 1e-13 * rng.f64();
            (radius * cos, radius * sin)
        };
        let a = Figure::on_globe(
            &geo_types::MultiPoint::from_iter((0..9).map(on_circle)),
            Shape::Filled,
        )
        .unwrap();
        let value = Query::new().directed_distance(&a, &b).unwrap().value();
        assert!(Query::new().directed_within(&a, &b, value).unwrap());
        assert!(!Query::new().directed_within(&a, &b, value.next_down()).unwrap());
    }
}

#[test]
fn the_witness_attains_the_distance_beside_a_no_data_vertex() {
    for far in ["-3.4e38", "1e200"] {
        let b = format!("MULTILINESTRING((5 50,5 60),(0 1,0 2),(10 1,10 2),({far} 0,{far} 1))");
        let found = distance(&parse("LINESTRING(0 0,10 0)"), &parse(&b)).unwrap();
        let (found, witness) = (found.a_to_b(), found.a_to_b().witness());
        assert_eq!((found.value(), found.upper()), (26f64.sqrt(), 26f64.sqrt()));
        assert_eq!((witness.from(), witness.to()), (&[5.0, 0.0][..], &[0.0, 1.0][..]));
    }
}

#[test]
fn a_dent_beside_a_no_data_vertex_is_not_taken_for_rounding() {
    check(
        "POLYGON((4 1,6 1,5 2,4 1))",
        "POLYGON((0 0,5 5,10 0,10 20,5 3e38,0 20,0 0))",
        4.0 / 2f64.sqrt(),
    );
}

#[test]
fn a_vertex_that_leaves_the_rest_no_digits_is_refused() {
    let error = distance(&parse("LINESTRING(0 0,10 0)"), &parse("LINESTRING(0 1,10 1,1e300 1)"));
    let message = error.unwrap_err().to_string();
    assert!(
        message.starts_with("input B: vertex 2: a coordinate of size 1e300 is too large"),
        "{message}"
    );
}

#[test]
fn upper_shows_what_a_no_data_vertex_in_both_may_hide() {
    // The peak is over the hole, at a distance of 1. Points of so long a polygon are only known to about 1e24.
    let ring = "(-9 -9,9 -9,9 9,0 3e38,-9 9,-9 -9)";
    let (a, b) = (
        format!("POLYGON({ring})"),
        format!("POLYGON({ring},(0 0,4 0,0 3,0 0),(5 5,5 1e38,6 5,5 5))"),
    );
    let found = distance(&parse(&a), &parse(&b)).unwrap();
    assert!(found.lower() <= 1.0 + 1e-12 && 1.0 < found.upper(), "{found:?}");
}

#[test]
fn a_fan_of_thin_triangles_covers_its_disc() {
    let rim = circle(2000, 1.0);
    let wedge = |edge: geo_types::Line| {
        Polygon::new(
            vec![(0.0, 0.0).into(), edge.start, edge.end]
                .into_iter()
                .collect::<Vec<geo_types::Coord>>()
                .into(),
            Vec::new(),
        )
    };
    let (mut fan, disc): (MultiPolygon, _) =
        (rim.lines().map(wedge).collect(), Polygon::new(rim.clone(), Vec::new()));
    assert_eq!(distance(&disc, &fan).unwrap().value(), 0.0);
    // Without one wedge, the farthest point is on the rim, midway between the two spokes.
    fan.0.pop();
    assert_near(distance(&disc, &fan).unwrap().value(), (TAU / 2000.0).sin() / 2.0);
}

#[test]
fn a_fine_hatching_is_searched_a_corridor_at_a_time() {
    let lines =
        (0..=16_384).map(|y| LineString::from(vec![(0.0, f64::from(y)), (16_384.0, f64::from(y))]));
    let field = geo_types::Rect::new((0.0, 0.0), (16_384.0, 16_384.0));
    assert_eq!(
        distance(&field, &geo_types::MultiLineString::from_iter(lines)).unwrap().value(),
        0.5
    );
}
