//! The help, the output for people, and the errors.

use crate::workplace::Workplace;

const FILES: [(&str, &str); 13] = [
    ("a.csv", "x,y\n0,0\n3,4\n10,0\n"),
    ("b.csv", "0,0\n"),
    ("space.csv", "0,0,0\n"),
    ("ragged.csv", "0,0\n1\n"),
    ("swapped.csv", "10,120\n"),
    ("dent.wkt", "POLYGON ((0 0, 8 0, 2 2, 0 6, 0 0))"),
    (
        "old.csv",
        "name,WKT\n=cmd(),POINT (0 0)\nmill,POINT (5 5)\nlost,POINT (9 9)\nvoid,POINT EMPTY\n",
    ),
    ("new.csv", "name,WKT\nmill,POINT (5 6)\n=cmd(),POINT (3 4)\nfound,POINT (1 1)\n"),
    ("floor.obj", "v 9 9 9\nv 0 0 0\nv 6 0 0\nv 6 8 0\nv 0 8 0\nf 2 3 4 5\n"),
    ("posts.xyz", "0 0 0\n6 0 0\n6 8 0\n0 8 0\n"),
    (
        "planned.csv",
        "name,WKT\nout,\"LINESTRING Z (0 0 9, 8 0 9)\"\nback,\"LINESTRING Z (8 1 9, 0 1 9)\"\n",
    ),
    (
        "flown.csv",
        "name,WKT\nout,\"LINESTRING Z (0 0 9, 4 0 12, 8 0 9)\"\nback,\"LINESTRING Z (8 1 9, -2 1 9)\"\n",
    ),
    ("twice.csv", "name,WKT\nmill,POINT (5 6)\nmill,POINT (3 4)\n"),
];

fn transcript(commands: &[&str]) -> String {
    let place = Workplace::with(&FILES);
    let entry = |command: &&str| {
        let outcome = place.run(&command.replace('~', "docs/samples"));
        assert!(
            outcome.status != 2 || outcome.out.is_empty(),
            "{command} printed a result and an error"
        );
        format!(
            "$ hausdorff {command}\n{}{}[exit {}]\n\n",
            outcome.err, outcome.out, outcome.status
        )
    };
    commands.iter().map(entry).collect()
}

#[test]
fn help() {
    let commands = &[
        "--help",
        "distance -h",
        "pairs -h",
        "nearest -h",
        "matrix -h",
        "score -h",
        "find -h",
        "completions -h",
    ];
    insta::assert_snapshot!(transcript(commands));
}

#[test]
fn results() {
    let commands = &[
        "distance a.csv b.csv --stats",
        "distance a.csv b.csv --json",
        "distance a.csv b.csv --directed --outliers 1",
        "distance a.csv b.csv --within 9",
        "distance dent.wkt b.csv --shape outline --stats",
        "distance ~/organs_truth.png ~/organs_prediction.png --label 1 --spacing 0.5,2",
        "distance floor.obj posts.xyz --per-point floor.ply",
        "distance posts.xyz floor.obj --directed --json",
        "distance floor.obj flown.csv --z --shape discrete",
        "distance planned.csv flown.csv --percentile 90",
        "pairs planned.csv flown.csv --key name --z --stats",
        "pairs old.csv new.csv --key name",
        "pairs old.csv new.csv --key name --within 2",
        "pairs old.csv new.csv --key name --csv",
        "nearest old.csv new.csv --key name -k 2",
        "matrix new.csv --key name",
        "matrix new.csv --key name --csv",
        "score ~/organs_truth.png ~/organs_prediction.png --convention medpy --spacing 2,2",
        "score ~/organs_prediction.png ~/organs_truth.png --label 3 --csv",
        "score ~/truths ~/predictions --label 4 --summary --csv",
        "find ~/coins_template.png ~/organs_truth.png",
    ];
    insta::assert_snapshot!(transcript(commands));
}

#[test]
fn errors() {
    let commands = &[
        "distance a.csv ragged.csv",
        "distance a.csv space.csv",
        "distance a.csv b.csv --metric l3",
        "distance a.csv b.csv --columns u,v",
        "distance a.csv b.csv --outliers 1",
        "distance a.csv b.csv --epsilon -1",
        "distance a.csv b.csv --spacing 1,2",
        "distance a.csv b.csv --per-point b.csv",
        "distance a.csv b.csv --plot gap.pdf",
        "distance swapped.csv b.csv --metric lonlat",
        "distance b.csv dent.wkt --algorithm convex",
        "distance b.csv dent.wkt --metric l1",
        "distance b.csv dent.wkt --algorithm direct --shape vertices --steps steps.html",
        "distance ~/organs_truth.png b.csv --label 9",
        "distance floor.obj posts.xyz --metric l1",
        "distance floor.obj posts.xyz --metric lonlat",
        "distance floor.obj posts.xyz --weighted --outliers 1",
        "distance floor.obj flown.csv",
        "distance dent.wkt flown.csv --z",
        "pairs old.csv new.csv --key title",
        "pairs new.csv twice.csv --key name",
        "matrix ~/coins.png",
        "score ~/organs_truth.png ~/coins.png",
        "score ~ b.csv",
        "score ~/organs_truth.png ~/organs_prediction.png --summary",
        "score ~/truths ~/predictions --tolerance 0,5",
        "score ~/truths ~/predictions --label 1+",
        "score ~/truths ~/truths --summary --spacing 1,1,1",
        "score ~/truths ~/predictions --percentile 101",
        "find ~/coins.png ~/coins_template.png",
        "find ~/coins_template.png ~/coins.png --scale 2:1",
        "find ~/coins_template.png ~/coins.png --fraction 2",
    ];
    insta::assert_snapshot!(transcript(commands));
}
