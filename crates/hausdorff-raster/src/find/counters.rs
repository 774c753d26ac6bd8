//! A count of misses for each block of a tile.
//!
//! The counts are bit-sliced: one vector holds the same binary digit of them all. Pixels go through a tree of
//! carry-save adders, as in Harley and Seal's population count, at five instructions each.

use fearless_simd::prelude::*;
use fearless_simd::u8x32;

use super::squares::{GROUP, Misses};
use super::tile::COLUMNS;

/// The digits that the tree of adders keeps. It takes four groups to carry out of them.
const LOW_DIGITS: usize = (4 * GROUP).ilog2() as usize;

pub(super) struct Counters<S: Simd> {
    simd: S,
    /// Least significant first.
    digits: Vec<u8x32<S>>,
    /// Each count starts here, so that it overflows just as it passes the allowance.
    start: u32,
}

impl<S: Simd> Counters<S> {
    pub(super) fn new(simd: S) -> Self {
        Self { simd, digits: Vec::new(), start: 0 }
    }

    /// Counts the misses of the blocks that are `alive`, and gives those that stay within the `allowance`, which
    /// is below 2³¹. Stops as soon as there are none.
    #[inline(always)]
    pub(super) fn count(
        &mut self,
        mut misses: Misses,
        alive: [u8; COLUMNS],
        allowance: u32,
    ) -> Option<[u8; COLUMNS]> {
        let (simd, zero) = (self.simd, u8x32::splat(self.simd, 0));
        let len = LOW_DIGITS.max((u32::BITS - allowance.leading_zeros()) as usize);
        self.start = (1 << len) - 1 - allowance;
        self.digits.resize(len, zero);
        for (place, digit) in self.digits.iter_mut().enumerate() {
            *digit = u8x32::splat(simd, u8::MAX * (self.start >> place & 1) as u8);
        }
        let (low, high) =
            self.digits.split_first_chunk_mut::<LOW_DIGITS>().expect("they were made");
        let [mut ones, mut twos, mut fours, mut eights, mut sixteens] = *low;
        let (mut alive, mut is_done) = (u8x32::load_array(simd, alive), false);
        while !is_done {
            let mut carries = [zero; 4];
            for carry in &mut carries {
                let Some([a, b, c, d, e, f, g, h]) = misses.next(simd) else {
                    is_done = true;
                    break;
                };
                let left = add(&mut twos, add(&mut ones, a, b), add(&mut ones, c, d));
                let right = add(&mut twos, add(&mut ones, e, f), add(&mut ones, g, h));
                *carry = add(&mut fours, left, right);
            }
            let [a, b, c, d] = carries;
            let mut carry = add(&mut sixteens, add(&mut eights, a, b), add(&mut eights, c, d));
            for digit in &mut *high {
                (*digit, carry) = (*digit ^ carry, *digit & carry);
            }
            alive &= !carry;
            if alive.simd_eq(0).all_true() {
                return None;
            }
        }
        *low = [ones, twos, fours, eights, sixteens];
        Some(alive.into())
    }

    /// The misses of a block that the last count left alive.
    #[inline(always)]
    pub(super) fn get(&self, [column, row]: [usize; 2]) -> u32 {
        let digits = self.digits.iter().map(|digit| digit[column] >> row & 1);
        digits.rfold(0, |count, digit| count << 1 | u32::from(digit)) - self.start
    }
}

/// Adds `a` and `b` to `digit`, bit by bit, and gives the carry.
#[inline(always)]
fn add<S: Simd>(digit: &mut u8x32<S>, a: u8x32<S>, b: u8x32<S>) -> u8x32<S> {
    let odd = a ^ b;
    let carry = a & b | *digit & odd;
    *digit ^= odd;
    carry
}
