//! The benchmark results as a Markdown table.

use hausdorff_benches::{Entry, Expect, PATIENCE_SECONDS};

/// Answers that differ by less than this share are the same up to rounding.
const ROUNDING: f64 = 1e-9;

pub(crate) struct Row {
    pub workload: String,
    /// Ours, then the peers.
    pub entries: Vec<Entry>,
    pub notes: Vec<String>,
}

impl Row {
    pub(crate) fn agrees(&self) -> bool {
        self.verdicts().all(|(_, agrees)| agrees)
    }

    fn ours(&self) -> Option<(f64, f64)> {
        self.entries.first()?.outcome
    }

    /// How each peer's answer compares with ours, in words, and whether that is as it should be.
    fn verdicts(&self) -> impl Iterator<Item = (String, bool)> {
        self.entries.iter().skip(1).filter_map(|peer| {
            let (ours, theirs) = (self.ours()?.1, peer.outcome?.1);
            let within = |share: f64| (ours - theirs).abs() <= share * ours.abs().max(theirs.abs());
            Some(match peer.expect {
                Expect::Unrelated => return None,
                _ if within(ROUNDING) => ("agree".into(), true),
                Expect::Near(share) if within(share) => ("agree within ε".into(), true),
                Expect::AtMost if theirs < ours => (format!("{} reports less", peer.name), true),
                _ => (format!("DIFFER: {} has {theirs}, we have {ours}", peer.name), false),
            })
        })
    }

    fn cells(&self) -> [String; 4] {
        let peer = |peer: &Entry| {
            let (sign, seconds) = match peer.outcome {
                Some((seconds, _)) => ("", seconds),
                None => ("cut off: > ", PATIENCE_SECONDS as f64),
            };
            let ratio = self.ours().map_or("?".into(), |(ours, _)| three_digits(seconds / ours));
            format!("{} {sign}{} ({ratio}×)", peer.name, duration(seconds))
        };
        let peers: Vec<String> = self.entries.iter().skip(1).map(peer).collect();
        let mut remarks: Vec<String> = self.verdicts().map(|(words, _)| words).collect();
        remarks.dedup();
        remarks.extend_from_slice(&self.notes);
        let ours = self.ours().map_or("cut off".into(), |(seconds, _)| duration(seconds));
        [self.workload.clone(), ours, peers.join(", "), remarks.join("; ")]
    }
}

pub(crate) fn render(rows: &[Row]) -> String {
    let heading = ["workload", "ours", "peers (their time ÷ ours)", "answers"].map(String::from);
    crate::markdown::table(
        std::iter::once(heading).chain(rows.iter().map(Row::cells)).map(Vec::from).collect(),
    )
}

fn duration(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (size, unit) = units.into_iter().find(|&(size, _)| seconds >= size).unwrap_or((1e-9, "ns"));
    format!("{} {unit}", three_digits(seconds / size))
}

fn three_digits(value: f64) -> String {
    let decimals = usize::from(value < 100.0) + usize::from(value < 10.0);
    format!("{value:.decimals$}")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn row(outcome: Option<(f64, f64)>, expect: Expect) -> Row {
        let entry = |name: &str, outcome| Entry { name: name.into(), outcome, expect };
        let entries = vec![entry("ours", Some((0.002, 5.0))), entry("peer", outcome)];
        Row { workload: "w".into(), entries, notes: Vec::new() }
    }

    #[test]
    fn a_wrong_answer_is_flagged() {
        assert!(row(Some((1.0, 5.0)), Expect::Same).agrees());
        assert!(!row(Some((1.0, 4.9)), Expect::Same).agrees());
        assert!(row(Some((1.0, 4.9)), Expect::AtMost).agrees());
        assert!(!row(Some((1.0, 5.1)), Expect::AtMost).agrees());
    }

    #[test]
    fn a_cut_off_peer_shows_a_lower_bound() {
        assert_eq!(row(None, Expect::Same).cells()[2], "peer cut off: > 10.0 s (5000×)");
    }
}
