//! Arrays of small numbers, packed to a few bits each.

use std::ops::Range;

/// A zeroed array whose entries take 1, 2, 4, … or 32 bits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct SmallNumbers {
    words: Vec<u64>,
    width: usize,
}

impl SmallNumbers {
    /// Returns the bits that each entry takes when all are below `bound`.
    pub(crate) fn width(bound: usize) -> usize {
        (bound.next_power_of_two().ilog2() as usize).next_power_of_two()
    }

    /// Makes room for `len` numbers below `bound`.
    pub(crate) fn new(len: usize, bound: usize) -> SmallNumbers {
        let width = Self::width(bound);
        SmallNumbers { words: crate::kernel::pages::zeroed((len * width).div_ceil(64)), width }
    }

    pub(crate) fn get(&self, index: usize) -> usize {
        let bit = index * self.width;
        ((self.words[bit / 64] >> (bit % 64)) & self.mask()) as usize
    }

    pub(crate) fn set(&mut self, index: usize, value: usize) {
        let (bit, mask) = (index * self.width, self.mask());
        let word = &mut self.words[bit / 64];
        *word = *word & !(mask << (bit % 64)) | (value as u64) << (bit % 64);
    }

    fn mask(&self) -> u64 {
        (1 << self.width) - 1
    }
}

/// A set of numbers below a fixed bound, one bit each.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct BitSet(Vec<u64>);

impl BitSet {
    pub(crate) fn new(bound: usize) -> BitSet {
        BitSet(crate::kernel::pages::zeroed(bound.div_ceil(64)))
    }

    pub(crate) fn contains(&self, member: usize) -> bool {
        self.0[member / 64] >> (member % 64) & 1 == 1
    }

    pub(crate) fn insert(&mut self, member: usize) {
        self.0[member / 64] |= 1 << (member % 64);
    }

    #[inline]
    pub(crate) fn insert_if(&mut self, member: usize, is_in: bool) {
        self.0[member / 64] |= u64::from(is_in) << (member % 64);
    }

    /// Returns the bits of the 64 numbers from `first`. The bound must be 64 past those.
    #[inline]
    pub(crate) fn word(&self, first: usize) -> u64 {
        let both = u128::from(self.0[first / 64]) | u128::from(self.0[first / 64 + 1]) << 64;
        (both >> (first % 64)) as u64
    }

    /// Replaces the lowest `count` of the bits that [`word`](BitSet::word) reads.
    #[inline]
    pub(crate) fn set_bits(&mut self, first: usize, count: usize, bits: u64) {
        let change = (u128::from(self.word(first) ^ bits) & ((1 << count) - 1)) << (first % 64);
        self.0[first / 64] ^= change as u64;
        self.0[first / 64 + 1] ^= (change >> 64) as u64;
    }

    #[inline]
    pub(crate) fn prefetch(&self, member: usize) {
        crate::kernel::pages::prefetch(&self.0, member / 64);
    }

    /// Returns the members in increasing order.
    pub(crate) fn members(&self) -> impl Iterator<Item = usize> {
        self.0.iter().enumerate().flat_map(|(at, &word)| {
            let rest = |word: u64| (word != 0).then_some(word);
            std::iter::successors(rest(word), move |word| rest(word & (word - 1)))
                .map(move |word| 64 * at + word.trailing_zeros() as usize)
        })
    }

    pub(crate) fn toggle(&mut self, member: usize) {
        self.0[member / 64] ^= 1 << (member % 64);
    }

    /// Counts the numbers of `range` that are not in the set.
    #[inline]
    pub(crate) fn count_absent(&self, range: Range<usize>) -> usize {
        self.absent_words(range).map(|(_, word)| word.count_ones() as usize).sum()
    }

    /// Returns the number of `range` that is not in the set and has `place` such before it.
    #[inline]
    pub(crate) fn nth_absent(&self, range: Range<usize>, mut place: usize) -> Option<usize> {
        for (base, word) in self.absent_words(range) {
            match place.checked_sub(word.count_ones() as usize) {
                Some(later) => place = later,
                None => {
                    return Some(
                        base + (0..place).fold(word, |w, _| w & (w - 1)).trailing_zeros() as usize,
                    );
                }
            }
        }
        None
    }

    #[inline]
    fn absent_words(&self, range: Range<usize>) -> impl Iterator<Item = (usize, u64)> {
        (range.start / 64..range.end.div_ceil(64)).map(move |i| {
            let from = u64::MAX << range.start.saturating_sub(64 * i);
            let to = u64::MAX >> (64 * i + 64).saturating_sub(range.end);
            (64 * i, !self.0[i] & from & to)
        })
    }
}
