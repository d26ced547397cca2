//! A middle word β in one machine word, moved along the edges of J_{n-1,n}.
//!
//! A vertex lacks two symbols. An exit appends one of them and an entry has dropped one, and each is
//! `true` for the larger.

use crate::perm::Symbol;

/// A 1 in each lane of five bits.
const ONES: u64 = (u64::MAX >> 4) / 31;

/// The symbols count from 0.
#[derive(Clone, Copy)]
pub(super) struct Word<const N: usize> {
    /// A lane for each symbol, from the low end.
    pub(super) lanes: u64,
    pub(super) absent: [u64; 2],
}

impl<const N: usize> Word<N> {
    /// Where the last lane starts.
    pub(super) const LAST: usize = 5 * (N - 3);

    #[inline(always)]
    pub(super) fn at(self, place: usize) -> u64 {
        self.lanes >> (5 * place) & 15
    }

    #[inline(always)]
    pub(super) fn first(self) -> Symbol {
        self.at(0) as Symbol + 1
    }

    /// Returns a 1 in each lane whose symbol is above `symbol`.
    #[inline(always)]
    pub(super) fn above(self, symbol: u64) -> u64 {
        const HEADROOM: [u64; 16] = {
            let (mut table, mut symbol) = ([0; 16], 0);
            while symbol < 16 {
                (table[symbol], symbol) = ((15 - symbol as u64) * ONES, symbol + 1);
            }
            table
        };
        (self.lanes + HEADROOM[symbol as usize % 16]) >> 4 & ONES
    }

    /// Leaves by an exit. Returns the symbol that it appends, and the entry by which it arrives.
    #[inline(always)]
    pub(super) fn forward(&mut self, exit: bool) -> (u64, bool) {
        let (entering, entry) = self.exchange(exit, self.at(0));
        self.lanes = self.lanes >> 5 | entering << Self::LAST;
        (entering, entry)
    }

    /// Goes back along an entry. Returns the new first symbol, and the exit that it has come back along.
    #[inline(always)]
    pub(super) fn backward(&mut self, entry: bool) -> (u64, bool) {
        let (entering, exit) = self.exchange(entry, self.lanes >> Self::LAST);
        self.lanes = (self.lanes & ((1 << Self::LAST) - 1)) << 5 | entering;
        (entering, exit)
    }

    /// Takes an absent symbol in place of `dropped`, and says whether that is now the larger absent one.
    #[inline(always)]
    fn exchange(&mut self, is_larger: bool, dropped: u64) -> (u64, bool) {
        let [low, high] = self.absent;
        let (entering, other) =
            std::hint::select_unpredictable(is_larger, (high, low), (low, high));
        self.absent = [other.min(dropped), other.max(dropped)];
        (entering, dropped > other)
    }
}
