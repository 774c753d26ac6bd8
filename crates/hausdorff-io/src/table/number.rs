//! Numbers as people write them: with a decimal point or comma, and perhaps grouped thousands.

use crate::options::Decimal;

/// No program writes a longer number. A whole row that a wrong delimiter has left in one field is longer.
pub(super) const MAX_LENGTH: usize = 400;

/// The number that `text` starts with, and its length. The decimal mark is a point.
#[inline]
pub(super) fn at_start(text: &[u8]) -> Option<(f64, usize)> {
    const POWERS: [f64; 16] =
        [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];
    // Up to 15 digits and such a power are exact as doubles, so one division rounds rightly (Clinger).
    // Most coordinates are that short, and this is quicker than the general parser.
    let start = usize::from(text.first() == Some(&b'-'));
    let (mut digits, mut end) = (0u64, start);
    let mut take_digits = |end: &mut usize| {
        let first = *end;
        while let Some(digit @ 0..=9) = text.get(*end).map(|byte| byte.wrapping_sub(b'0')) {
            digits = digits.wrapping_mul(10).wrapping_add(digit.into());
            *end += 1;
        }
        *end - first
    };
    let (whole, mut decimals) = (take_digits(&mut end), 0);
    if text.get(end) == Some(&b'.') {
        end += 1;
        decimals = take_digits(&mut end);
    }
    if !(1..POWERS.len()).contains(&(whole + decimals))
        || matches!(text.get(end), Some(b'e' | b'E'))
    {
        return fast_float2::parse_partial(text).ok();
    }
    let size = digits as i64 as f64 / POWERS[decimals];
    Some((if start == 1 { -size } else { size }, end))
}

/// The value of `field` if it is a number with this decimal mark. It may be NaN or infinite.
pub(super) fn parse(field: &str, decimal: Decimal) -> Option<f64> {
    let (mark, grouping) = match decimal {
        Decimal::Point => ('.', ','),
        Decimal::Comma => (',', '.'),
    };
    if (decimal == Decimal::Point || !field.contains('.'))
        && let Ok(value) = fast_float2::parse(field)
    {
        return Some(value);
    }
    // A comma at either end is a separator that was split from its space.
    if field.starts_with(',') || field.ends_with(',') || field.len() > MAX_LENGTH {
        return None;
    }
    // The only numbers that start with a letter are NaN and infinity.
    if field.starts_with(|c: char| c.is_ascii_alphabetic() && !"nNiI".contains(c)) {
        return None;
    }
    let field = field.split_once(" #").map_or(field, |(value, _remark)| value.trim_end());
    // The usual fields with a comma are settled without looking for groups.
    if let Some((whole, after)) = field.split_once(',') {
        let digits_after = after.bytes().take_while(u8::is_ascii_digit).count();
        match decimal {
            Decimal::Point if digits_after != 3 => return None,
            Decimal::Comma if let Ok(value) = fast_float2::parse([whole, ".", after].concat()) => {
                return Some(value);
            }
            _ => {}
        }
    }
    let field = field.replace('\u{2212}', "-");
    let (whole, fraction) = field.split_at(field.find(mark).unwrap_or(field.len()));
    // A plain space is no grouping mark, because it also separates columns.
    let groups: Vec<&str> = whole.split([grouping, '\'', '\u{a0}', '\u{202f}']).collect();
    if let [first, others @ ..] = groups.as_slice()
        && !others.is_empty()
    {
        let first = first.trim_start_matches(['-', '+']);
        let digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
        let leads = (1..=3).contains(&first.len()) && digits(first) && !first.starts_with('0');
        if !(leads && others.iter().all(|group| group.len() == 3 && digits(group))) {
            return None;
        }
    }
    // Fortran writes the exponent of a double with D.
    let fraction = fraction.replacen(mark, ".", 1).replacen(['D', 'd'], "e", 1);
    fast_float2::parse(groups.concat() + &fraction).ok()
}

pub(super) fn is_number(field: &str) -> bool {
    parse(field, Decimal::Point).or_else(|| parse(field, Decimal::Comma)).is_some()
}

/// What one field shows about the decimal mark.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Evidence {
    None,
    Only(Decimal),
    /// It is a number either way, such as 1,234, and this is the mark that it holds.
    Either(Decimal),
}

pub(super) fn evidence(field: &str) -> Evidence {
    match (parse(field, Decimal::Point), parse(field, Decimal::Comma)) {
        (Some(_), None) => Evidence::Only(Decimal::Point),
        (None, Some(_)) => Evidence::Only(Decimal::Comma),
        (Some(_), Some(_)) if field.contains(',') => Evidence::Either(Decimal::Comma),
        (Some(_), Some(_)) if field.contains('.') => Evidence::Either(Decimal::Point),
        _ => Evidence::None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn short_numbers_get_the_bits_that_the_general_parser_gives() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..200_000 {
            let text: Vec<u8> = (0..rng.usize(..22))
                .map(|_| *rng.choice(b"01234567890123456789012345678901234567899..-+e,").unwrap())
                .collect();
            let bits = |(number, length): (f64, usize)| (number.to_bits(), length);
            assert_eq!(at_start(&text).map(bits), fast_float2::parse_partial(&text).ok().map(bits));
        }
    }

    #[test]
    fn each_mark_reads_its_own_spellings() {
        let both = |field| (parse(field, Decimal::Point), parse(field, Decimal::Comma));
        assert_eq!(both("1,5"), (None, Some(1.5)));
        assert_eq!(both("1,234"), (Some(1234.0), Some(1.234)));
        assert_eq!(both("0,234"), (None, Some(0.234)));
        assert_eq!(both("\u{2212}1.234,5"), (None, Some(-1234.5)));
        assert_eq!(both("1'234.5"), (Some(1234.5), None));
        assert_eq!(both("1.5D+02"), (Some(150.0), None));
        assert_eq!(both("1,2,3"), (None, None));
        assert_eq!(both("22.057,"), (None, None));
        assert_eq!(both("1 234"), (None, None));
    }
}
