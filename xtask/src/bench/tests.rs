use hausdorff_benches::{Entry, Role, Row};

use super::{chart, ensure_checked, pages, table};

/// Ours takes 2 ms, and the usual call is cut off.
fn row(input: &str, skilled_seconds: Option<f64>) -> Row {
    let entry = |name: &str, role, threads, seconds| Entry {
        name: name.into(),
        role,
        threads,
        seconds,
        is_cut_off: seconds == 10.0,
    };
    let mut entries =
        vec![entry("ours", Role::Ours, 2, 0.002), entry("loop", Role::Usual, 1, 10.0)];
    entries.extend(skilled_seconds.map(|seconds| entry("tree", Role::Skilled, 2, seconds)));
    entries.push(entry("prepared", Role::Aside, 2, 1e-6));
    let (workload, checks) = (format!("w/{input}"), vec!["tree".into()]);
    Row { workload, job: "Job".into(), input: input.into(), entries, checks, ..Row::default() }
}

fn without_padding(table: &str) -> Vec<String> {
    table.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect()
}

#[test]
fn the_ratio_is_to_the_quickest_peer_and_is_a_bound_if_that_was_cut_off() {
    let lines = without_padding(&table::of_job(&[&row("a", Some(4e-6)), &row("b", None)]));
    assert_eq!(
        lines[0],
        "| input | ours, 2 threads | strongest peer | its time | ratio | usual call: loop, 1 thread | prepared |"
    );
    assert_eq!(
        lines[2..],
        [
            "| a | 2.00 ms | tree, 2 threads | 4.00 µs | 0.0020× | over 10 s | 1.00 µs |",
            "| b | 2.00 ms | loop, 1 thread | over 10 s | over 5000× | over 10 s | 1.00 µs |",
            "| Geometric mean | | | | over 3.2× | | |",
        ]
    );
}

#[test]
fn a_row_needs_a_check_and_no_fault() {
    let sound = || row("a", None);
    assert!(ensure_checked(&[sound()]).is_ok());
    assert!(ensure_checked(&[sound(), Row { checks: Vec::new(), ..sound() }]).is_err());
    assert!(ensure_checked(&[Row { faults: vec!["differs".into()], ..sound() }]).is_err());
}

#[test]
fn a_page_keeps_its_prose_and_gets_the_rows_that_it_asks_for() {
    let rows = [row("won", Some(1.0)), row("lost", Some(0.001))];
    for (marker, shown) in [
        (" Job ", [true, true]),
        (" losses ", [false, true]),
        ("\nw/won = We won\n", [true, false]),
    ] {
        let page = format!("Before\n<!-- bench:{marker}-->\nstale\n<!-- end -->\nAfter\n");
        let filled = pages::fill(&page, &rows).unwrap();
        assert!(filled.starts_with("Before\n") && filled.ends_with("<!-- end -->\nAfter\n"));
        assert!(!filled.contains("stale"));
        assert_eq!(["| 500×", "| 0.50×"].map(|ratio| filled.contains(ratio)), shown, "{filled}");
        assert_eq!(pages::fill(&filled, &rows).unwrap(), filled);
        assert!(marker == " losses " || pages::fill(&page, &[]).is_err());
    }
}

#[test]
fn names_stay_text() {
    let name = "a|*b*\n<!-- end --> & [c]";
    let rows = [Row { job: name.into(), ..row(name, Some(1.0)) }];
    assert!(table::of_job(&[&rows[0]]).contains(r"| a\|\*b\* \<!-- end --\> \& \[c\] |"));
    assert!(chart::draw(&rows).contains("&lt;!-- end --&gt; &amp; [c]"));
}
