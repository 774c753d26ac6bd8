//! Longitudes and latitudes with letters or signs: `10.5N`, `W 20.5°`, `10°30'15"S`.

use super::number::MAX_LENGTH;

/// What follows the degrees, the minutes and the seconds. Two apostrophes may stand for the last.
const MARKS: [&[char]; 3] = [&['°', 'º', '˚'], &['\'', '′', '’'], &['"', '″', '”', '\'']];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Hemisphere {
    /// 0 for a longitude, and 1 for a latitude.
    pub axis: usize,
    pub is_negative: bool,
}

impl Hemisphere {
    pub(super) fn of(text: &str) -> Option<Self> {
        let is_it =
            |word: &&str| word.eq_ignore_ascii_case(text) || word[..1].eq_ignore_ascii_case(text);
        let index = ["east", "north", "west", "south"].iter().position(is_it)?;
        Some(Self { axis: index % 2, is_negative: index >= 2 })
    }

    /// Some programs write both the minus sign and the letter.
    pub(super) fn apply(self, degrees: f64) -> f64 {
        if self.is_negative { -degrees.abs() } else { degrees }
    }
}

/// The signed degrees of a field that has a letter or a degree sign, and the letter's meaning.
pub(super) fn parse(field: &str) -> Option<(f64, Option<Hemisphere>)> {
    let letter_at = |at: usize| Hemisphere::of(field.get(at..at + 1)?);
    let (hemisphere, text) = match (letter_at(0), letter_at(field.len().checked_sub(1)?)) {
        (None, None) if field.contains(MARKS[0]) => (None, field),
        (Some(first), None) => (Some(first), &field[1..]),
        (None, Some(last)) => (Some(last), &field[..field.len() - 1]),
        _ => return None,
    };
    let text = text.trim().replace("deg", "°");
    let unsigned = text.strip_prefix(['-', '\u{2212}', '+']).unwrap_or(&text);
    let size = sexagesimal(unsigned).filter(|&size| size <= 360.0)?;
    let degrees = if text.starts_with(['-', '\u{2212}']) { -size } else { size };
    Some((hemisphere.map_or(degrees, |hemisphere| hemisphere.apply(degrees)), hemisphere))
}

/// Whether `field` is an angle wherever it stands. `N1` could be a point's name, and `5s` a time.
pub(super) fn is_angle(field: &str) -> bool {
    if field.len() > MAX_LENGTH {
        return false;
    }
    let is_telling = field.contains(MARKS[0])
        || field.ends_with(['N', 'S', 'E', 'W'])
        || (field.starts_with(['N', 'S', 'E', 'W']) && field.contains(['.', ',']));
    is_telling && parse(field).is_some()
}

/// Degrees, and perhaps minutes and seconds. Only the last of them may have a fraction.
fn sexagesimal(mut text: &str) -> Option<f64> {
    let mut degrees = 0.0;
    for (marks, per_degree) in MARKS.into_iter().zip([1.0, 60.0, 3600.0]) {
        let length = text.find(|c: char| !c.is_ascii_digit() && !".,".contains(c));
        let (digits, rest) = text.split_at(length.unwrap_or(text.len()));
        // NMEA runs degrees and minutes together, as in 0030.5N.
        digits.split(['.', ',']).next().filter(|whole| whole.len() <= 3)?;
        let part: f64 = digits.replace(',', ".").parse().ok()?;
        degrees += (per_degree == 1.0 || part <= 60.0).then_some(part / per_degree)?;
        let rest = rest.trim_start().trim_start_matches(marks);
        text = rest.strip_prefix([':', '-']).unwrap_or(rest).trim_start();
        if text.is_empty() || part.fract() != 0.0 {
            break;
        }
    }
    text.is_empty().then_some(degrees)
}

#[cfg(test)]
mod tests {
    use super::parse;

    #[test]
    fn angles_have_their_signs_and_parts() {
        let degrees = |field| parse(field).map(|(degrees, _)| degrees);
        let south =
            ["10.5S", "S 10,5°", "-10.5 s", "-10°30′", "10° 29' 60\" S", "10:30:00S", "10-30S"];
        assert_eq!(south.map(degrees), [Some(-10.5); 7]);
        assert_eq!(degrees("-0°30'"), Some(-0.5));
        let faulty = ["N", "N5S", "10°75'", "10°15\"", "10.5°30'", "0030.0N", "20°C", "10:30", "é"];
        assert_eq!(faulty.map(degrees), [None; 9]);
    }
}
