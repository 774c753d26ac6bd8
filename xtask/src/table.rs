//! `cargo xtask table`: Table 1 of Belogay et al., computed beside the published figures.

use hausdorff_scaling::StageCounts;
use hausdorff_scaling::internal::{PaperRule, stages};

use crate::markdown;

const PUBLISHED_A: [usize; 8] = [4, 9, 21, 45, 92, 180, 344, 603];
const PUBLISHED_B: [usize; 8] = [4, 12, 28, 60, 124, 234, 440, 762];
const PUBLISHED_BRIDGES: [usize; 8] = [12, 39, 93, 193, 302, 380, 427, 82];
const PUBLISHED_FRAC_A: [&str; 8] =
    ["0.85", "0.68", "0.45", "0.30", "0.19", "0.11", "0.06", "0.015"];
const PUBLISHED_FRAC_B: [&str; 8] =
    ["0.85", "0.52", "0.34", "0.23", "0.14", "0.08", "0.05", "0.012"];

pub(crate) fn render() -> String {
    let (table, corollaries) = (stages(PaperRule::Table), stages(PaperRule::Corollaries));
    let share = |part: fn(&StageCounts) -> (f64, usize)| {
        table.iter().map(part).map(|(part, whole)| format!("{:.3}", part / whole as f64))
    };
    markdown::table(vec![
        row("stage", 1..=8),
        row("A points, paper", PUBLISHED_A),
        row("A points", table.iter().map(StageCounts::a_blocks)),
        row("B points, paper", PUBLISHED_B),
        row("B points", table.iter().map(StageCounts::b_blocks)),
        row("bridges, paper", PUBLISHED_BRIDGES),
        row("bridges, table rule", table.iter().map(StageCounts::bridges)),
        row("bridges, corollaries' rule", corollaries.iter().map(StageCounts::bridges)),
        row("frac A, paper", PUBLISHED_FRAC_A),
        row(
            "√bridges / A points",
            share(|stage| ((stage.bridges() as f64).sqrt(), stage.a_blocks())),
        ),
        row("A heads / A points", share(|stage| (stage.a_heads() as f64, stage.a_blocks()))),
        row("frac B, paper", PUBLISHED_FRAC_B),
        row(
            "√bridges / B points",
            share(|stage| ((stage.bridges() as f64).sqrt(), stage.b_blocks())),
        ),
        row("B heads / B points", share(|stage| (stage.b_heads() as f64, stage.b_blocks()))),
    ])
}

fn row(name: &str, cells: impl IntoIterator<Item = impl ToString>) -> Vec<String> {
    [name.to_owned()].into_iter().chain(cells.into_iter().map(|cell| cell.to_string())).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn cosine_to_circle() {
        insta::assert_snapshot!(super::render());
    }

    #[test]
    fn the_docs_show_this_table() {
        assert!(include_str!("../../docs/scaling.md").contains(&super::render()));
    }
}
