//! Runs the Rust examples of the README and the docs as tests.

macro_rules! pages {
    ($($name:ident: $path:literal,)*) => {$(
        #[cfg(doctest)]
        #[doc = include_str!(concat!("../../", $path))]
        mod $name {}
    )*};
}

pages! {
    readme: "README.md",
    choosing: "docs/choosing.md",
    coming_from: "docs/coming-from.md",
    greedy_trees: "docs/greedy-trees.md",
    layers: "docs/layers.md",
    masks: "docs/masks.md",
    meshes: "docs/meshes.md",
    polygons: "docs/polygons.md",
    statistics: "docs/statistics.md",
}

#[test]
fn every_page_with_an_example_is_listed() {
    for page in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs"))
        .unwrap()
        .map(Result::unwrap)
    {
        let has_example =
            std::fs::read_to_string(page.path()).is_ok_and(|text| text.contains("```rust"));
        assert!(
            !has_example || include_str!("lib.rs").contains(page.file_name().to_str().unwrap()),
            "{page:?}"
        );
    }
}
