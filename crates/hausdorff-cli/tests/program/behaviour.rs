//! Files that the program writes, and how it treats pipes, folders and the user's text.

use std::io::Write;
use std::process::Stdio;

use fastrand::Rng;
use serde_json::json;

use crate::workplace::Workplace;

const MARKUP: &str = "<script>&\"@@a@@";

#[test]
fn a_dash_reads_stdin() {
    let place = Workplace::with(&[("b.csv", "0,0\n")]);
    let mut child = place
        .command("distance - b.csv --within 5")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(b"POINT (3 4)").unwrap();
    assert_eq!(child.wait_with_output().unwrap().stdout, b"true\n");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let place = Workplace::with(&[(
        "many.csv",
        &(0..400).map(|x| format!("{x},0.1\n")).collect::<String>(),
    )]);
    for format in ["--csv", "--json"] {
        let mut child = place
            .command(&format!("matrix many.csv {format}"))
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        drop(child.stdout.take());
        let output = child.wait_with_output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
    }
}

#[test]
fn a_failed_run_leaves_an_old_output_alone() {
    let place = Workplace::with(&[("a.csv", "0,0,0,0\n"), ("out.ply", "old")]);
    assert_eq!(place.run("distance a.csv a.csv --per-point out.ply").status, 2);
    assert_eq!(place.run("distance a.csv a.csv --per-point docs/../a.csv").status, 2);
    assert_eq!([place.read("out.ply"), place.read("a.csv")], ["old", "0,0,0,0\n"]);
}

#[test]
fn per_point_files_read_back() {
    let place = Workplace::with(&[("a.csv", "0,0,0\n3,4,12\n"), ("b.csv", "0,0,0\n")]);
    place.output("distance a.csv b.csv --per-point each.csv");
    assert_eq!(
        place.read("each.csv"),
        "set,index,x,y,z,distance\na,0,0.0,0.0,0.0,0.0\na,1,3.0,4.0,12.0,13.0\nb,0,0.0,0.0,0.0,0.0\n"
    );
    place.output("distance a.csv b.csv --directed --per-point each.ply");
    assert_eq!(place.json("distance each.ply a.csv")["distance"], 0.0);
}

#[test]
fn a_matrix_and_witness_lines_read_back() {
    let place = Workplace::with(&[
        ("a.csv", "0,0\n3,4\n"),
        ("b.csv", "0,2\n3,4\n"),
        ("rows.csv", "0,5\n5,0\n"),
    ]);
    place.output("matrix a.csv --output matrix.npy");
    assert_eq!(place.json("distance matrix.npy rows.csv")["distance"], 0.0);
    place.output("pairs a.csv b.csv --output gaps.geojson");
    let gaps: serde_json::Value = serde_json::from_str(&place.read("gaps.geojson")).unwrap();
    assert_eq!(gaps["features"][0]["geometry"]["coordinates"], json!([[0.0, 0.0], [0.0, 2.0]]));
}

#[test]
fn layers_in_different_systems_get_a_warning() {
    let place =
        Workplace::with(&[("a.wkt", "SRID=3857;POINT (0 0)"), ("b.wkt", "SRID=27700;POINT (0 0)")]);
    assert!(
        place
            .run("pairs a.wkt b.wkt")
            .err
            .contains("differ: a.wkt has EPSG:3857 and b.wkt has EPSG:27700")
    );
    assert_eq!(place.run("pairs a.wkt a.wkt").err, "");
}

#[test]
fn folders_keep_a_row_for_every_case() {
    let place = Workplace::with(&[
        ("truth/broken.png", "no"),
        ("guess/broken.png", "no"),
        ("guess/notes.txt", ""),
    ]);
    let sample =
        |name: &str| std::fs::read(place.path(&format!("docs/samples/organs_{name}.png"))).unwrap();
    for (name, source) in [
        ("truth/one.png", "truth"),
        ("guess/one.PNG", "prediction"),
        ("truth/two.png", "truth"),
        ("guess/zero.png", "truth"),
    ] {
        place.write(name, sample(source));
    }
    let rows = place.json("score truth guess");
    let summary =
        rows.as_array().unwrap().iter().map(|row| {
            json!([row["case"], row["label"], row["missing"], row["error"].is_string()])
        });
    let expected = json!([
        ["broken", null, null, true],
        ["one", 1, null, false],
        ["one", 2, null, false],
        ["one", 3, "prediction", false],
        ["two", null, "prediction", false],
        ["zero", null, "truth", false],
    ]);
    assert_eq!(summary.collect::<serde_json::Value>(), expected);
}

#[cfg(unix)]
#[test]
fn names_and_keys_stay_text_in_pictures() {
    let (name, key) = (format!("{MARKUP}.csv"), MARKUP.replace('"', ""));
    let place = Workplace::with(&[
        (&name, &format!("name,x,y\n{key},0,0\n")),
        ("b.csv", &format!("name,x,y\n{key},3,4\n")),
    ]);
    place.output(&format!("distance {name} b.csv --plot one.svg --steps steps.html"));
    place.output(&format!("pairs {name} b.csv --key name --plot all.svg"));
    for (file, scripts) in [("one.svg", 0), ("all.svg", 0), ("steps.html", 1)] {
        let text = place.read(file);
        assert!(text.contains("&lt;script&gt;&amp;&quot;@@a@@.csv"), "{file}");
        assert_eq!(text.matches("<script>").count(), scripts, "{file}");
    }
}

#[test]
fn pictures_of_large_tangles_stay_small() {
    let mut rng = Rng::with_seed(0);
    let [a, b] = [(); 2].map(|()| {
        (0..60_000)
            .map(|_| format!("{},{}\n", rng.u16(..3000), rng.u16(..3000)))
            .collect::<String>()
    });
    let place = Workplace::with(&[("a.csv", &a), ("b.csv", &b)]);
    for (options, file) in [
        ("--plot", "dots.svg"),
        ("--lines --shape vertices --steps", "steps.html"),
        ("--lines --shape discrete --within 9999 --plot", "lines.svg"),
    ] {
        place.output(&format!("distance a.csv b.csv {options} {file}"));
        let picture = place.read(file);
        assert!(
            (5000..5_000_000).contains(&picture.len()) && !picture.contains("NaN"),
            "{file}: {}",
            picture.len()
        );
    }
}

#[test]
fn each_algorithm_writes_its_own_steps() {
    let place = Workplace::with(&[]);
    for (inputs, words) in [
        ("~/hexagon.wkt ~/pentagon.wkt", "scan on"),
        ("~/hexagon.wkt ~/hexagon.wkt", "direction turns"),
        ("~/hexagon.wkt ~/pentagon.wkt --shape outline", "along the segment"),
        ("~/austria_110m.geojson ~/austria_50m.geojson --metric lonlat", "Stage 3 splits"),
        ("~/organs_truth.png ~/organs_prediction.png", "minB"),
        ("~/gear_scan.csv ~/gear_model.csv", "widest live balls"),
    ] {
        place.output(&format!(
            "distance {} --steps steps.html",
            inputs.replace('~', "docs/samples")
        ));
        assert!(place.read("steps.html").contains(words), "{inputs}");
    }
}

#[test]
fn a_found_template_is_drawn_in_both_formats() {
    let place = Workplace::with(&[]);
    let find = |plot: &str| {
        place.json(&format!(
            "find docs/samples/coins_template.png docs/samples/coins.png --plot {plot}"
        ))
    };
    assert_eq!(find("found.svg"), find("found.png"));
    assert!(place.read("found.svg").contains(r#"points="305.5,15.5 364.5,15.5"#));
    let picture = hausdorff_io::Photo::read(place.path("found.png")).unwrap().into_content();
    assert_eq!(picture.rgb().as_chunks().0[15 * picture.size()[0] + 305], [255, 230, 0]);
}

#[test]
fn no_color_is_respected_and_completions_know_the_flags() {
    let place = Workplace::with(&[]);
    let is_coloured = |no_color: &str| {
        place
            .command("--help")
            .env("CLICOLOR_FORCE", "1")
            .env("NO_COLOR", no_color)
            .output()
            .unwrap()
            .stdout
            .contains(&0x1b)
    };
    assert!(is_coloured("") && !is_coloured("1"));
    assert!(place.output("completions bash").contains("--reverse-fraction"));
}

#[test]
fn a_key_parts_a_table_into_lines_and_other_formats_do_without() {
    let place = Workplace::with(&[
        ("tracks.csv", "id,x,y\nA,0,0\nA,0,8\nB,6,0\nB,6,8\n"),
        ("middle.wkt", "POINT (3 4)"),
        ("east.csv", "x,y\n6,1\n6,8\n"),
    ]);
    let from_middle = "distance middle.wkt tracks.csv --lines --directed";
    assert_eq!(place.json(from_middle)["distance"], 0.0);
    assert_eq!(place.json(&format!("{from_middle} --key id"))["distance"], 3.0);
    assert_eq!(
        place.json("nearest middle.wkt tracks.csv --lines --key id"),
        json!([{ "query": "0", "rank": 1, "match": "A", "distance": 5.0 }])
    );
    let unkeyed = place.run("nearest east.csv tracks.csv --lines --key id --csv");
    assert!(unkeyed.out.ends_with("0,1,B,1.0\n") && unkeyed.err.contains("no column 'id'"));
    assert!(place.run("pairs middle.wkt tracks.csv --key id").err.contains("WKT has none"));
}

#[test]
fn a_printed_distance_passes_as_a_limit_or_is_explained() {
    let place = Workplace::with(&[("a.csv", "id,x,y\nk,1,2\n"), ("b.csv", "id,x,y\nk,0,1.5\n")]);
    let distance = place.json("distance a.csv b.csv")["distance"].as_f64().unwrap();
    let within = |limit: f64| place.run(&format!("distance a.csv b.csv --within {limit} --json"));
    assert_eq!([distance, distance.next_down()].map(|limit| within(limit).status), [0, 1]);

    place.write("b.csv", "id,x,y\nk,3,4\n");
    assert!(place.output("distance a.csv b.csv").contains(": 2.828427\n"));
    let rounded = place.run("distance a.csv b.csv --within 2.828427");
    assert!(rounded.out == "false\n" && rounded.err.contains("is 2.8284271247461903, just past"));
    assert_eq!(place.run("distance a.csv b.csv --within 2.828426").err, "");
    let listed = place.run("pairs a.csv b.csv --key id --within 2.828427").out;
    assert!(listed.contains("k    2.8284271247461903") && listed.ends_with("1 beyond 2.828427\n"));
}

#[test]
fn a_stand_in_for_the_named_algorithm_is_named() {
    let place = Workplace::with(&[("a.csv", "lon,lat\n1,2\n"), ("b.csv", "lon,lat\n3,4\n")]);
    let run = place.run("distance a.csv b.csv --metric lonlat --algorithm field --percentile 50");
    assert!(run.status == 0 && run.err.contains("the point engine ran"), "{}", run.err);
}

#[test]
fn statistics_follow_a_verdict() {
    let place = Workplace::with(&[("a.csv", "1\n3\n"), ("b.csv", "0\n")]);
    let found = place.json("distance a.csv b.csv --within 3 --stats");
    assert_eq!([&found["within"], &found["a_to_b"]["mean"]], [&json!(true), &json!(2.0)]);
    assert_eq!(place.json("distance a.csv b.csv --within 3"), json!({ "within": true }));
}

#[cfg(target_os = "linux")]
#[test]
fn a_file_that_comes_through_stdin_is_not_written_over() {
    let place = Workplace::with(&[("a.csv", "3,4\n"), ("b.csv", "0,0\n")]);
    let input = std::fs::File::open(place.path("a.csv")).unwrap();
    let output = place.command("distance - b.csv --per-point a.csv").stdin(input).output().unwrap();
    assert_eq!((output.status.code(), &*place.read("a.csv")), (Some(2), "3,4\n"));
}

#[test]
fn indices_count_the_rows_that_are_skipped() {
    let place = Workplace::with(&[
        ("a.csv", "id,x,y\nk,,\nk,0,0\nk,NA,1\nk,3,4\n"),
        ("b.csv", "id,x,y\nk,,\nk,0,0\n"),
    ]);
    let found = place.json("distance a.csv b.csv --skip-missing --per-point each.csv");
    let paired = place.json("pairs a.csv b.csv --skip-missing --key id");
    for direction in [&found["a_to_b"], &paired[0]["a_to_b"]] {
        assert_eq!([&direction["from_index"], &direction["to_index"]], [3, 1]);
    }
    assert_eq!(found["dimension"], 2);
    assert!(
        place.read("each.csv").ends_with("a,1,0.0,0.0,0.0\na,3,3.0,4.0,5.0\nb,1,0.0,0.0,0.0\n")
    );
}

#[test]
fn each_input_may_have_its_own_layer() {
    let place = Workplace::with(&[]);
    let data = crate::workplace::root().join("crates/hausdorff-io/tests/data");
    place.write("a.gpkg", std::fs::read(data.join("two_layers.gpkg")).unwrap());
    let found =
        place.json("nearest a.gpkg a.gpkg --layer wells --layer roads --key name --directed");
    assert_eq!([&found[0]["query"], &found[0]["match"]], ["well", "Zürich"]);
    assert!((found[0]["distance"].as_f64().unwrap() - 0.4).abs() < 1e-9);
    assert_eq!(place.run("matrix a.gpkg --layer wells --layer roads").status, 2);
}

#[test]
fn a_file_of_a_folder_that_is_read_is_not_written_over() {
    let place = Workplace::with(&[("in/a.csv", "0,0\n"), ("in/b.csv", "3,4\n")]);
    assert_eq!(
        place.json("matrix in"),
        json!({ "keys": ["a", "b"], "distances": [[0.0, 5.0], [5.0, 0.0]] })
    );
    assert_eq!(place.run("matrix in --output in/a.csv").status, 2);
    assert_eq!(place.read("in/a.csv"), "0,0\n");
}

#[test]
fn a_label_may_be_a_colour_in_hexadecimal() {
    let place = Workplace::with(&[("b.csv", "4,5\n")]);
    let data = crate::workplace::root().join("crates/hausdorff-io/tests/data");
    place.write("a.png", std::fs::read(data.join("colours.png")).unwrap());
    assert_eq!(place.json("distance a.png b.csv --label 0xFF0000")["distance"], 5.0);
    assert_eq!(place.json("score a.png a.png --label 0xff0000")[0]["label"], 0xff0000);
}

#[test]
fn a_folder_of_clouds_in_space_is_a_layer() {
    let place = Workplace::with(&[
        ("scans/bolt.xyz", "0 0 0\n2 3 6\n"),
        ("scans/nut.xyz", "0 0 1\n"),
        ("models/bolt.csv", "x,y,z\n0,0,0\n"),
        ("models/nut.csv", "x,y,z\n0,0,4\n"),
    ]);
    assert_eq!(place.json("matrix models")["distances"], json!([[0.0, 4.0], [4.0, 0.0]]));
    assert_eq!(place.json("nearest scans models --directed")[1]["match"], "bolt");
    let table = place.output("pairs scans models --directed --csv --plot gaps.svg");
    assert!(
        table.contains("missing,from_z,to_z\nbolt,7.0,7.0,,2.0,3.0,0.0,0.0,,6.0,0.0\n"),
        "{table}"
    );
    assert!(place.read("gaps.svg").contains("bolt, A to B: 7"));
    assert!(place.run("distance scans models").err.contains("pairs, nearest and matrix"));
    place.write("models/washer.csv", "x,y\n0,0\n");
    let mixed = place.run("pairs models models --plot gaps.svg");
    assert!(mixed.status == 2 && mixed.err.contains("washer.csv: they have 3 and 2 dimensions"));
    assert_eq!(
        place.json("nearest models/nut.csv scans"),
        json!([{ "query": "nut", "rank": 1, "match": "nut", "distance": 3.0 }])
    );
    assert!(place.run("pairs scans scans --columns 0 --output gaps.geojson").err.contains("not 1"));
}

#[test]
fn a_folder_of_masks_is_a_layer() {
    let place = Workplace::with(&[]);
    for name in ["truth", "prediction"] {
        let sample = std::fs::read(place.path(&format!("docs/samples/organs_{name}.png"))).unwrap();
        place.write(&format!("masks/{name}.png"), sample);
    }
    let flags = "--label 1 --spacing 0.5,2";
    assert_eq!(
        place.json(&format!("matrix masks {flags}"))["distances"][0][1],
        place.json(&format!("distance masks/truth.png masks/prediction.png {flags}"))["distance"]
    );
    let lone = place.run("matrix masks --label 3 --csv");
    assert!(lone.out == "key,truth\ntruth,0.0\n" && lone.err.contains("skipped: 'prediction'"));
    let inverted = place.run("matrix masks --label 9 --invert --csv");
    assert!(
        inverted.out.ends_with("truth,0.0,0.0\n") && inverted.err.is_empty(),
        "{}",
        inverted.err
    );
}
