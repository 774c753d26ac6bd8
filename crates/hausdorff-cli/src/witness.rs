//! A directed distance with its witness, as JSON.

use hausdorff::{DirectedDistance, Side};
use hausdorff_io::Skipped;
use serde_json::{Value, json};

/// The direction that starts at `side`. Its indices count the points that were skipped in A and in B.
pub(crate) fn direction_json(
    direction: &DirectedDistance,
    side: Side,
    [a, b]: [&Skipped; 2],
) -> Value {
    let (from, to) = if side == Side::A { (a, b) } else { (b, a) };
    let witness = direction.witness();
    let mut json = json!({
        "distance": direction.value(),
        "lower": direction.lower(),
        "upper": direction.upper(),
        "from": witness.from(),
        "to": witness.to(),
        "from_index": witness.from_index().map(|index| from.original_index(index)),
        "to_index": witness.to_index().map(|index| to.original_index(index)),
    });
    if witness.from_face().or(witness.to_face()).is_some() {
        (json["from_face"], json["to_face"]) =
            (json!(witness.from_face()), json!(witness.to_face()));
    }
    if let Some(second) = witness.second_to() {
        json["second_to"] = json!(second);
    }
    json
}
