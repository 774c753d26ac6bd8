//! Numbers and names as people read them.

/// A distance to seven significant digits.
pub(crate) fn number(value: f64) -> String {
    rounded(value, 7)
}

/// A point, with enough digits to tell millimetres apart in map coordinates.
pub(crate) fn point(coordinates: &[f64]) -> String {
    const SHOWN: usize = 4;
    let digits = |x: f64| if x.abs() >= 1e4 { 10 } else { 7 };
    let mut parts: Vec<String> =
        coordinates.iter().take(SHOWN).map(|&x| rounded(x, digits(x))).collect();
    parts.extend((coordinates.len() > SHOWN).then(|| "…".to_owned()));
    format!("({})", parts.join(", "))
}

pub(crate) fn rounded(value: f64, digits: usize) -> String {
    let value = format!("{value:.*e}", digits - 1).parse().unwrap_or(value) + 0.0;
    if value == 0.0 || (1e-5..1e12).contains(&value.abs()) {
        format!("{value}")
    } else {
        format!("{value:e}")
    }
}

/// A count with its noun, such as "1 point" or "12,345 points".
pub(crate) fn count(count: usize, one: &str, many: &str) -> String {
    format!("{} {}", indicatif::HumanCount(count as u64), if count == 1 { one } else { many })
}

/// The user's text without the control characters that a terminal would act on.
pub(crate) fn printable(text: &str) -> String {
    text.replace(char::is_control, "\u{fffd}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_short_and_keep_their_size() {
        let shown = [0.1 + 0.2, -0.0, 9.867_295_384, 5e-30, 5e100].map(number);
        assert_eq!(shown, ["0.3", "0", "9.867295", "5e-30", "5e100"]);
        assert_eq!(point(&[500_000.001, 5_400_000.002]), "(500000.001, 5400000.002)");
    }
}
