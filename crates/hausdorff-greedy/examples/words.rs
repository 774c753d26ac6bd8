//! Which word of one list is the worst match for another list, under edit distance?

use hausdorff_greedy::{Error, GreedyTree, Query};

/// Levenshtein's distance, one row of the table at a time.
fn edits(a: &&str, b: &&str) -> f64 {
    let mut row: Vec<usize> = (0..=b.chars().count()).collect();
    for own in a.chars() {
        let mut diagonal = row[0];
        row[0] += 1;
        for (at, other) in b.chars().enumerate() {
            let changed = diagonal + usize::from(own != other);
            diagonal = row[at + 1];
            row[at + 1] = changed.min(row[at] + 1).min(diagonal + 1);
        }
    }
    row[row.len() - 1] as f64
}

fn main() -> Result<(), Error> {
    let british = vec!["colour", "centre", "aluminium", "grey", "plough", "tyre"];
    let american = vec!["color", "center", "aluminum", "gray", "plow", "tire"];
    let (a, b) =
        (GreedyTree::new(british.clone(), &edits)?, GreedyTree::new(american.clone(), &edits)?);
    let found = Query::new(edits).directed_distance(&a, &b)?;
    if let (Some(from), Some(to)) = (found.witness().from_index(), found.witness().to_index()) {
        println!("'{}' is {} edits from '{}'", british[from], found.value(), american[to]);
    }
    Ok(())
}
