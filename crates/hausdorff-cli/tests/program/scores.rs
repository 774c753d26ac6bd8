//! `score` on folders and regions, as a challenge would run it.

use serde_json::{Value, json};

use crate::workplace::Workplace;

const FOLDERS: &str = "score docs/samples/truths docs/samples/predictions";
const ORGANS: &str = "score docs/samples/organs_truth.png docs/samples/organs_prediction.png";

fn column(rows: &Value, key: &str) -> Value {
    rows.as_array().unwrap().iter().map(|row| row[key].clone()).collect()
}

#[test]
fn a_summary_counts_every_case_of_the_full_table() {
    let place = Workplace::with(&[("docs/samples/predictions/c2.png", "damaged")]);
    let rows = place.json(&format!("{FOLDERS} --label 4 --miss-distance 100"));
    let summary = &place.json(&format!("{FOLDERS} --label 4 --miss-distance 100 --summary"))[0];
    // One prediction lacks the label, one is damaged, and one is not there.
    assert_eq!(
        [&summary["cases"], &summary["misses"], &summary["missing_from_prediction"]],
        [8, 3, 3]
    );
    for (key, of_miss) in [("dice", 0.0), ("hd95", 100.0)] {
        let values =
            rows.as_array().unwrap().iter().map(|row| row[key].as_f64().unwrap_or(of_miss));
        assert!((summary[key]["mean"].as_f64().unwrap() - values.sum::<f64>() / 8.0).abs() < 1e-12);
    }
    let outcome = place.run(&format!("{FOLDERS} --label 4 --summary --json"));
    let summary = &serde_json::from_str::<Value>(&outcome.out).unwrap()[0];
    assert_eq!([&summary["dice"]["count"], &summary["hd95"]["count"]], [8, 5]);
    for said in
        ["case c2_seg is a miss of each", "case c8_seg is a miss of each", "leave out 3 misses"]
    {
        assert!(outcome.err.contains(said), "{}", outcome.err);
    }
}

#[test]
fn a_summary_has_a_unit_only_if_its_cases_share_one() {
    let volume =
        "NRRD0004\ntype: uchar\ndimension: 3\nsizes: 2 2 2\nencoding: ascii\n\n4 0 0 0 0 0 0 0\n";
    let place = Workplace::with(&[]);
    let unit = || place.json(&format!("{FOLDERS} --label 4 --summary"))[0]["unit"].clone();
    assert_eq!(unit(), "pixels");
    place.write("docs/samples/truths/c9_seg.nrrd", volume);
    place.write("docs/samples/predictions/c9.nrrd", volume);
    assert_eq!(unit(), Value::Null);
}

#[test]
fn regions_keep_their_text_and_order_and_plain_labels_rise() {
    let place = Workplace::with(&[]);
    let rows = place.json(&format!("{ORGANS} --label 2+1,any --label 1 --tolerance 1+2=99"));
    assert_eq!(column(&rows, "label"), json!(["2+1", "any", 1]));
    assert_eq!(column(&rows, "nsd"), json!([1.0, null, null]));
    assert_eq!(column(&place.json(&format!("{ORGANS} --label 3,1,3")), "label"), json!([1, 3]));
    let outlines = ORGANS.replace("score", "distance") + " --shape outline --label 1+2";
    assert_eq!(place.json(&outlines)["distance"], rows[0]["hd"]);
}

#[test]
fn newer_columns_follow_the_first_ones() {
    let table = Workplace::with(&[]).output(&format!("{FOLDERS} --percentile 99.5 --csv"));
    let heading = table.lines().next().unwrap();
    assert!(
        heading.starts_with("case,label,hd,hd95,assd,nsd,dice,missing,convention,unit,error,iou,")
    );
    assert!(heading.ends_with(",worst_to_z,hd99.5"));
}

#[test]
fn the_worst_gap_is_placed_in_ras_millimetres() {
    let volume = |values| {
        let grid =
            "space: LPS\nspace directions: (2,0,0) (0,1,0) (0,0,1)\nspace origin: (10,20,30)";
        format!(
            "NRRD0004\ntype: uchar\ndimension: 3\nsizes: 3 2 2\n{grid}\nencoding: ascii\n\n{values}\n"
        )
    };
    let place = Workplace::with(&[
        ("a.nrrd", &volume("0 0 0 0 0 0 0 0 0 1 0 0")),
        ("b.nrrd", &volume("0 0 0 0 0 0 0 0 0 1 0 1")),
    ]);
    let row = &place.json("score a.nrrd b.nrrd --plot gap.svg")[0];
    let worst = json!({ "side": "prediction", "voxel": [2, 1, 1], "from": [-14.0, -21.0, 31.0], "to": [-10.0, -21.0, 31.0] });
    assert_eq!(
        [&row["hd"], &row["worst"], &row["prediction_volume"]],
        [&json!(4.0), &worst, &json!(4.0)]
    );
    let plot = place.read("gap.svg");
    assert!(plot.contains("the worst gap is 4 mm") && plot.contains("the slice at z = 1"));
    assert!(plot.contains(r#"d="M0 1.5h1m1 0h1""#));
}

#[cfg(unix)]
#[test]
fn a_plot_marks_each_case_and_keeps_its_name_as_text() {
    let place = Workplace::with(&[]);
    std::fs::copy(
        place.path("docs/samples/truths/c1_seg.png"),
        place.path("docs/samples/truths/<b>.png"),
    )
    .unwrap();
    place.output(&format!("{FOLDERS} --label 4 --plot scores.svg"));
    let plot = place.read("scores.svg");
    // There are seven panels, and the added case is a third miss.
    assert_eq!([plot.matches("<circle").count(), plot.matches(": a miss").count()], [7 * 6, 7 * 3]);
    assert!(plot.contains("&lt;b&gt;: a miss") && !plot.contains("<b>"));
}
