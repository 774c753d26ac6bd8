//! Round numbers along a scale.

/// Up to seven multiples of 1, 2 or 5 times a power of ten, from 0 to at most `largest`.
pub(crate) fn ticks(largest: f64) -> Vec<f64> {
    let power = 10f64.powf(largest.log10().floor() - 1.0);
    // The allowance keeps the last tick of a round `largest`, whichever way the division rounds.
    let count = |step: f64| (largest / step + 1e-9).floor();
    let step = [2.0, 5.0, 10.0, 20.0]
        .into_iter()
        .map(|round| round * power)
        .find(|&step| count(step) <= 6.0);
    step.map_or(vec![0.0], |step| (0..=count(step) as u32).map(|at| f64::from(at) * step).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::words;

    #[test]
    fn ticks_are_round_at_any_size() {
        for (largest, expected) in [
            (0.0, "0"),
            (0.3, "0 0.05 0.1 0.15 0.2 0.25 0.3"),
            (0.003_474_6, "0 0.0005 0.001 0.0015 0.002 0.0025 0.003"),
            (99.0, "0 20 40 60 80"),
            (1e-9, "0 2e-10 4e-10 6e-10 8e-10 1e-9"),
            (4.2e200, "0 1e200 2e200 3e200 4e200"),
        ] {
            let labels = ticks(largest).into_iter().map(|tick| words::rounded(tick, 3));
            assert_eq!(Vec::from_iter(labels).join(" "), expected);
        }
    }
}
