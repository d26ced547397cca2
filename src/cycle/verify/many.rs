//! A verifier for many cycles of one small family, which keeps its table from each to the next.

use super::Verdict;
use super::index::WindowIndex;
use crate::perm::{Family, Symbol};

/// A window's code is its symbols side by side, in at most so many bits.
const CODE_BITS: usize = 18;
const NO_WINDOW: u64 = u64::MAX;

pub(crate) struct ManyVerifier {
    k: usize,
    length: usize,
    /// The bits of one symbol.
    width: usize,
    /// For each code, the number of the last cycle that had it.
    seen_in: Vec<u64>,
    cycles: u64,
}

impl ManyVerifier {
    /// Returns nothing if the family is too large.
    pub(crate) fn new(family: &Family) -> Option<ManyVerifier> {
        let (k, width) = (family.k(), family.alphabet().ilog2() as usize + 1);
        let length = (k * width <= CODE_BITS).then(|| family.sized_length())?;
        let (index, mut seen_in) =
            (WindowIndex::new(family, length as u64), vec![NO_WINDOW; 1 << (k * width)]);
        for window in (0..length as u64).map(|at| index.window(at)) {
            seen_in[window.iter().fold(0, |code, &it| code << width | it as usize)] = 0;
        }
        (k <= length).then_some(ManyVerifier { k, length, width, seen_in, cycles: 0 })
    }

    /// Returns the verdict on a valid cycle, and nothing on any other.
    pub(crate) fn verdict(&mut self, symbols: &[Symbol]) -> Option<Verdict> {
        let ManyVerifier { k, length, width, .. } = *self;
        let are_narrow = symbols.iter().fold(0, |all, it| all | it) >> width == 0;
        (symbols.len() == length && are_narrow).then_some(())?;
        self.cycles += 1;
        let (last, mask) = (&symbols[length - k..], self.seen_in.len() - 1);
        let mut code = last.iter().fold(0, |code, &it| code << width | it as usize);
        let (mut breaks, mut is_faulty) = (0, false);
        for symbol in symbols.iter().map(|&it| it as usize) {
            breaks += u64::from(code >> ((k - 1) * width) != symbol);
            code = (code << width | symbol) & mask;
            is_faulty |= self.seen_in[code] >= self.cycles;
            self.seen_in[code] = self.seen_in[code].max(self.cycles);
        }
        (!is_faulty).then(|| Verdict { length: length as u64, breaks, ..Verdict::default() })
    }
}
