//! Morton codes, which interleave the bits of a cell's coordinates.

/// Moves bit `i` to bit `D * i`.
#[inline(always)]
pub fn spread<const D: usize>(x: u64) -> u64 {
    let bytes = const {
        let (mut table, mut byte) = ([0u64; 256], 1);
        while byte < 256 {
            table[byte] = table[byte / 2] << D | (byte & 1) as u64;
            byte += 1;
        }
        &{ table }
    };
    (0..64usize.div_ceil(8 * D))
        .map(|at| bytes[usize::from((x >> (8 * at)) as u8)] << (8 * D * at))
        .sum()
}
