//! Saved trees load whole, and damaged ones are refused.
#![cfg(feature = "serde")]

use hausdorff_greedy::{GreedyTree, Query};

/// As version 1 writes it. Every later release must read this.
const VERSION_1: &str = r#"{"version":1,"points":[0,3,10],"indices":[0,2,1],"lens":[3,2,1,1,1],"radii":[10.0,3.0,0.0,0.0,0.0]}"#;

fn gap(a: &i32, b: &i32) -> f64 {
    a.abs_diff(*b).into()
}

#[test]
fn version_1_is_written_and_read() {
    let tree = GreedyTree::new(vec![0, 10, 3], &gap).unwrap();
    assert_eq!(serde_json::to_string(&tree).unwrap(), VERSION_1);
    let loaded: GreedyTree<i32> = serde_json::from_str(VERSION_1).unwrap();
    let found = Query::new(gap)
        .directed_distance(&loaded, &GreedyTree::new(vec![1], &gap).unwrap())
        .unwrap();
    assert_eq!((found.value(), found.witness().from_index()), (9.0, Some(1)));
}

#[test]
fn a_large_tree_comes_back_equal() {
    let tree = GreedyTree::new((0..2000).map(|i| i * i % 977).collect(), &gap).unwrap();
    assert_eq!(
        serde_json::from_str::<GreedyTree<i32>>(&serde_json::to_string(&tree).unwrap()).unwrap(),
        tree
    );
}

#[test]
fn damage_is_named() {
    for (good, bad, complaint) in [
        (r#""version":1"#, r#""version":2"#, "format version 2"),
        ("[0,3,10]", "[0,3]", "2 points"),
        ("[0,2,1]", "[0,2,2]", "each point once"),
        ("[3,2,1,1,1]", "[3,3,1,1,1]", "ball 0"),
        ("[3,2,1,1,1]", "[3,2,1,1,2]", "ball 4"),
        ("10.0,3.0", "2.0,3.0", "ball 1"),
        ("3.0,0.0", "3.0,1.0", "ball 2"),
    ] {
        let error =
            serde_json::from_str::<GreedyTree<i32>>(&VERSION_1.replace(good, bad)).unwrap_err();
        assert!(error.to_string().contains(complaint), "{error}");
    }
}
