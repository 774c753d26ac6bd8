//! Meshes, lines in space and weighting, from files to what is printed and written.

use serde_json::json;

use crate::workplace::Workplace;

/// The first vertex is unused.
const FLOOR: &str = "v 9 9 9\nv 0 0 0\nv 6 0 0\nv 6 8 0\nv 0 8 0\nf 2 3 4 5\n";
const RAMP: &str = "v 0 0 0\nv 6 0 0\nv 6 8 3\nv 0 8 3\nf 1 2 3\nf 1 3 4\n";

#[test]
fn a_coloured_ply_keeps_both_surfaces() {
    let place = Workplace::with(&[("floor.obj", FLOOR), ("ramp.obj", RAMP)]);
    place.output("distance floor.obj ramp.obj --per-point both.ply");
    let [from_floor, from_ramp] =
        ["floor", "ramp"].map(|name| place.json(&format!("distance {name}.obj both.ply")));
    assert_eq!([&from_floor["a_to_b"]["distance"], &from_ramp["a_to_b"]["distance"]], [0.0, 0.0]);
    assert_eq!(from_floor["b_to_a"]["distance"], 3.0);

    place.output("distance ramp.obj floor.obj --directed --per-point one.ply");
    assert_eq!(place.json("distance one.ply ramp.obj")["distance"], 0.0);
}

#[test]
fn indices_and_faces_are_those_of_the_file() {
    let place = Workplace::with(&[("floor.obj", FLOOR), ("lamp.xyz", "0 8 2\n")]);
    let found = place.json("distance lamp.xyz floor.obj --per-point each.csv");
    let place_of = |end: &str| {
        json!([found["a_to_b"][format!("{end}_index")], found["a_to_b"][format!("{end}_face")]])
    };
    assert_eq!([place_of("from"), place_of("to")], [json!([0, null]), json!([4, 0])]);
    assert!(place.read("each.csv").ends_with("\nb,4,0.0,8.0,0.0,2.0\n"));
}

#[test]
fn a_plot_of_a_mesh_is_shaded_and_names_its_witness() {
    let place = Workplace::with(&[("<floor>.obj", FLOOR), ("ramp.obj", RAMP)]);
    place.output("distance ramp.obj <floor>.obj --plot gap.svg");
    let plot = place.read("gap.svg");
    assert!(
        plot.contains("data:image/png") && plot.contains("A to B: 3<") && !plot.contains("<floor>")
    );
}

#[test]
fn nearest_by_a_weighted_percentile_overlooks_the_ends_of_roads() {
    let roads = "id,x,y\nlonger,0,1\nlonger,108,1\nbeside,0,5\nbeside,100,5\n";
    let place = Workplace::with(&[("road.wkt", "LINESTRING (0 0, 100 0)"), ("roads.csv", roads)]);
    let best = |flags: &str| {
        place.json(&format!("nearest road.wkt roads.csv --key id --lines {flags}"))[0].clone()
    };
    assert_eq!(best("")["match"], "beside");
    let found = best("--percentile 90 --weighted");
    assert_eq!((&found["match"], &found["distance"]), (&json!("longer"), &json!(1.0)));
    let counted = place.run("nearest road.wkt roads.csv --key id --lines --percentile 90");
    assert!(counted.err.contains("--weighted"));
}

#[test]
fn pairs_has_weighted_statistics_in_its_last_columns() {
    let place = Workplace::with(&[
        ("a.wkt", "LINESTRING Z (0 0 0, 80 0 0)"),
        ("b.wkt", "LINESTRING Z (0 0 0, 40 0 30, 80 0 0)"),
    ]);
    let table = place.output("pairs a.wkt b.wkt --z --stats --weighted --csv");
    let [heading, row] =
        [0, 1].map(|line| Vec::from_iter(table.lines().nth(line).unwrap().split(',')));
    assert_eq!(
        heading[9..].join(" "),
        "from_z to_z a_to_b_mean a_to_b_median a_to_b_rms b_to_a_mean b_to_a_median b_to_a_rms"
    );
    for (cell, truth) in
        row[11..].iter().zip([12.0, 12.0, 192_f64.sqrt(), 15.0, 15.0, 300_f64.sqrt()])
    {
        assert!((cell.parse::<f64>().unwrap() - truth).abs() <= 0.024, "{cell}, not {truth}");
    }
}

#[test]
fn a_folder_reads_a_mesh_beside_other_files_only_with_faces() {
    let place = Workplace::with(&[
        ("all/floor.obj", FLOOR),
        ("all/lamp.xyz", "3 4 12\n"),
        ("all/mat.xyz", "3 4 0\n"),
    ]);
    assert_eq!(place.json("matrix all")["keys"], json!(["lamp", "mat"]));
    assert!(place.run("matrix all").err.contains("'floor.obj'; --faces"));
    for (name, text) in
        [("floor.obj", FLOOR), ("ramp.obj", RAMP), ("floor.mtl", ""), ("wood.png", "")]
    {
        place.write(&format!("textured/{name}"), text);
    }
    assert_eq!(place.json("matrix textured")["keys"], json!(["floor", "ramp"]));
    assert_eq!(place.json("matrix all --faces")["distances"][0], json!([0.0, 13.0, 5.0]));
}

#[test]
fn a_limit_between_the_sampled_bounds_fails_with_a_warning() {
    let place = Workplace::with(&[
        ("up.wkt", "LINESTRING (0 0, 0 10)"),
        ("base.wkt", "LINESTRING (0 0, 9 0)"),
    ]);
    for command in ["distance", "pairs"] {
        let run = |limit| {
            place.run(&format!(
                "{command} up.wkt base.wkt --directed --weighted --percentile 90 --within {limit}"
            ))
        };
        assert!(run(9.0).status == 1 && run(9.0).err.contains("not surely within"), "{command}");
        assert!(run(9.02).status == 0 && run(9.02).err.is_empty(), "{command}");
    }
}

#[test]
fn a_climb_above_the_globe_is_plotted_from_the_side() {
    let tracks = [
        ("a.wkt", "LINESTRING Z (8 50 100, 8.002 50 100)"),
        ("b.wkt", "LINESTRING Z (8 50 100, 8.001 50 130, 8.002 50 100)"),
    ];
    let place = Workplace::with(&tracks);
    let found = place.json("distance a.wkt b.wkt --z --metric lonlat --plot gap.svg");
    assert!((found["distance"].as_f64().unwrap() - 30.0).abs() < 1e-3);
    assert!(place.read("gap.svg").contains("Seen from the south."));
}
