//! Reading bits a word at a time, from any place.

use bitvec::slice::BitSlice;

/// The most bits that [`as_bits`] takes, in whole words. That is just under 2²⁹ on a 32-bit target.
pub(crate) const MAX_BITS: usize = BitSlice::<usize>::MAX_BITS / 64 * 64;

// bitvec has no 64-bit words on a 32-bit target, so there it sees each of ours as two, of which the low one must
// come first.
const _: () = assert!(cfg!(any(target_pointer_width = "64", target_endian = "little")));

#[inline(always)]
pub(crate) fn as_bits(words: &[u64]) -> &BitSlice {
    BitSlice::from_slice(bytemuck::cast_slice(words))
}

#[inline(always)]
pub(crate) fn as_bits_mut(words: &mut [u64]) -> &mut BitSlice {
    BitSlice::from_slice_mut(bytemuck::cast_slice_mut(words))
}

/// The 64 bits from `start` on. Those outside `words` are 0.
#[inline(always)]
pub(crate) fn window(words: &[u64], start: isize) -> u64 {
    // A negative index wraps to one that is far past the end.
    let word = |at: isize| u128::from(words.get(at as usize).copied().unwrap_or(0));
    ((word((start >> 6) + 1) << 64 | word(start >> 6)) >> (start & 63)) as u64
}

#[inline(always)]
pub(crate) fn set(words: &mut [u64], place: usize) {
    words[place / 64] |= 1 << (place % 64);
}

/// The places of the bits that are set, in order.
#[inline]
pub(crate) fn ones(words: impl IntoIterator<Item = u64>) -> impl Iterator<Item = u32> {
    words.into_iter().zip(0u32..).filter(|&(word, _)| word != 0).flat_map(|(mut word, at)| {
        (0..word.count_ones()).map(move |_| {
            let bit = word.trailing_zeros();
            word &= word - 1;
            64 * at + bit
        })
    })
}
