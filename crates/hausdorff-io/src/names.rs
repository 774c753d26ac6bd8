//! Names of columns, properties and layers, as programs and people write them.

use std::borrow::Cow;

use unicode_normalization::{UnicodeNormalization, is_nfc};

/// `text` in Unicode's composed form. macOS writes ü as u and two dots, and most others as one letter.
pub(crate) fn composed(text: &str) -> Cow<'_, str> {
    if text.is_ascii() || is_nfc(text) { text.into() } else { text.nfc().collect() }
}

/// The form in which two spellings of one name are equal.
pub(crate) fn folded(name: &str) -> String {
    composed(name).to_lowercase()
}

/// The index of `wanted` among `names`, or else of another spelling of it.
pub(crate) fn find(names: &[impl AsRef<str>], wanted: &str) -> Option<usize> {
    names.iter().position(|name| name.as_ref() == wanted).or_else(|| {
        let wanted = folded(wanted);
        names.iter().position(|name| folded(name.as_ref()) == wanted)
    })
}

/// The words of a name in lower case: `GPSLatitude_2` has `gps`, `latitude` and `2`.
pub(crate) fn words(name: &str) -> Vec<String> {
    let letters: Vec<char> = composed(name).chars().collect();
    let starts_word = |at: usize| {
        let Some(&before) = letters[..at].last() else { return true };
        let is_before_small = letters.get(at + 1).is_some_and(|next| next.is_lowercase());
        !before.is_alphanumeric()
            || before.is_numeric() != letters[at].is_numeric()
            || (letters[at].is_uppercase() && (!before.is_uppercase() || is_before_small))
    };
    let mut words: Vec<String> = Vec::new();
    for (at, letter) in letters.iter().enumerate().filter(|(_, letter)| letter.is_alphanumeric()) {
        match words.last_mut() {
            Some(word) if !starts_word(at) => word.extend(letter.to_lowercase()),
            _ => words.push(letter.to_lowercase().collect()),
        }
    }
    words
}

/// Whether `word` is one of the words of `list`.
pub(crate) fn is_in(list: &str, word: &str) -> bool {
    list.as_bytes().split(|&byte| byte == b' ').any(|known| known == word.as_bytes())
}

#[cfg(test)]
mod tests {
    use super::words;

    #[test]
    fn words_part_at_punctuation_capitals_and_digits() {
        let parted =
            ["decimalLatitude", "GPSLatitude_2", "POINT_X", "XCoord", "Points:0", "x1 [µm]"];
        assert_eq!(
            parted.map(|name| words(name).join(" ")),
            ["decimal latitude", "gps latitude 2", "point x", "x coord", "points 0", "x 1 µm"]
        );
    }
}
