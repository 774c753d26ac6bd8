//! Units of length, as the headers of volumes spell them.

use crate::error::quoted;
use crate::names::is_in;
use crate::notes::Notes;

/// The millimetres in each, and its names in the singular. Micro is a sign, a Greek letter, or ImageJ's escape.
const UNITS: [(f64, &str); 7] = [
    (1e3, "m meter metre"),
    (10.0, "cm centimeter centimetre"),
    (1.0, "mm millimeter millimetre"),
    (1e-3, "um \u{b5}m \u{3bc}m \\u00b5m micron micrometer micrometre"),
    (1e-6, "nm nanometer nanometre"),
    (1e-7, "å \\u00c5 angstrom"),
    (1e-9, "pm picometer picometre"),
];

/// The millimetres in one `unit`, if it is known.
pub(super) fn millimetres(unit: &str) -> Option<f64> {
    let unit = unit.trim().to_lowercase();
    let singular = unit.strip_suffix('s').filter(|rest| rest.len() > 3).unwrap_or(&unit);
    UNITS.iter().find(|(_, names)| is_in(names, singular)).map(|&(length, _)| length)
}

/// As [`millimetres`], for a format whose lengths are millimetres unless it says otherwise.
pub(super) fn millimetres_or_one(unit: &str, notes: &mut Notes) -> f64 {
    millimetres(unit).unwrap_or_else(|| {
        if !unit.trim_matches('?').is_empty() {
            notes
                .warn(format!("its unit {} is unknown, and is taken as millimetres", quoted(unit)));
        }
        1.0
    })
}
