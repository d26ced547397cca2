//! Positions in the shift rule's cycle, which walks round a tree of necklaces. `docs/ranking.md`
//! derives the sizes of its subtrees.
//!
//! The walk enters a necklace at a window `β a`, goes round, and leaves it from `a β`. On the way
//! it turns into a *branch* after at most two of its windows. The branch that *raises* replaces a
//! symbol by each larger one that keeps the relative order. The one that *lowers* replaces k+1.

use dashu_int::UBig;
use itertools::Itertools;

use crate::Result;
use crate::construct::rank::{Rank, Sum, check_size};
use crate::perm::{Family, Symbol, spell};

/// The time grows as k⁴, and is some seconds here.
const MOST_K: usize = 300;

pub(super) struct Tree {
    n: usize,
    k: usize,
    /// The windows under a necklace on 1, …, k whose run ends in t top symbols, for each symbol
    /// of the one before them.
    weights: Vec<UBig>,
}

/// A necklace, written from the symbol with which its last window starts.
struct Necklace<'a> {
    tree: &'a Tree,
    word: Vec<Symbol>,
    /// It holds 1, …, `prefix`, and not the next.
    prefix: usize,
    /// The greatest symbol that `prefix` may be raised to.
    ceiling: usize,
    /// If it lies within 1, …, k+1: the relative order of its increasing run from its least symbol.
    run: Option<Vec<usize>>,
}

fn binomial(n: usize, k: usize) -> UBig {
    (0..k).fold(UBig::ONE, |product, i| product * n.saturating_sub(i) / (i + 1))
}

impl Tree {
    pub(super) fn new(family: &Family) -> Result<Tree> {
        let (n, k) = (family.n(), family.k());
        check_size("k", k, MOST_K)?;
        let mut weights = vec![UBig::ZERO, binomial(n, k) * k];
        (1..k).for_each(|t| weights.push(&weights[t] * (k - t)));
        Ok(Tree { n, k, weights })
    }

    /// Also returns the symbol that takes the place of its first in its parent, if it has one.
    fn necklace(&self, mut word: Vec<Symbol>) -> (Necklace<'_>, Option<Symbol>) {
        let (k, sorted) = (self.k, word.iter().map(|&it| it as usize).sorted().collect_vec());
        let prefix = (1..).zip(&sorted).take_while(|&(place, &it)| place == it).count();
        let least = word.iter().position_min().expect("k is at least 1");
        word.rotate_left(least);
        let length = word.windows(2).take_while(|pair| pair[0] < pair[1]).count() + 1;
        let order = |&it: &Symbol| sorted.partition_point(|&other| other <= it as usize);
        let run = (sorted[k - 1] <= k + 1).then(|| word[..length].iter().map(order).collect());
        let (first, replacement) = match sorted.get(prefix) {
            Some(&above) => (above as Symbol, Some(prefix as Symbol + 1)),
            None if length < k => (word[length], Some(k as Symbol + 1)),
            None => (k as Symbol, None),
        };
        let at = word.iter().position(|&it| it == first).expect("it is there");
        word.rotate_left(at);
        let ceiling = sorted.get(prefix).map_or(self.n, |above| above - 1);
        (Necklace { tree: self, word, prefix, ceiling, run }, replacement)
    }

    /// Climbs from the window's necklace to the root, and adds what each has walked so far.
    pub(super) fn rank(&self, window: &[Symbol]) -> Rank {
        let (mut word, mut raised_to, mut terms) = (window.to_vec(), None, Vec::new());
        loop {
            let (symbol, (necklace, replacement)) = (word[0], self.necklace(word));
            let earlier = necklace.symbols().take_while(|&it| it != symbol);
            let mut term: UBig = earlier.map(|it| necklace.branch(it) + 1u8).sum();
            if let Some(child) = raised_to {
                term += 1u8
                    + if child > symbol {
                        necklace.raised_below(child as usize)
                    } else {
                        UBig::ZERO
                    };
            }
            terms.push((spell(&necklace.word, self.n), term));
            let Some(replacement) = replacement else { break };
            word = necklace.word;
            raised_to = Some(std::mem::replace(&mut word[0], replacement));
        }
        terms.reverse();
        let value = terms.iter().map(|it| &it.1).sum();
        Rank(Sum::Terms { heading: "necklace", terms, formula: "Σ term".to_owned(), value })
    }

    pub(super) fn unrank(&self, mut rank: UBig) -> Vec<Symbol> {
        let mut word = (1..=self.k as Symbol).collect_vec();
        loop {
            let (necklace, _) = self.necklace(word);
            word = necklace.word.clone();
            let is_inside = |rank: &mut UBig, size: UBig| {
                *rank < size || {
                    *rank -= size;
                    false
                }
            };
            for symbol in necklace.symbols() {
                crate::threads::checkpoint();

                word.rotate_left(1);
                if is_inside(&mut rank, UBig::ONE) {
                    return word;
                } else if is_inside(&mut rank, necklace.branch(symbol)) {
                    break;
                }
            }
            let (mut low, mut high) = (necklace.prefix + 1, necklace.ceiling);
            if word[0] as usize == necklace.prefix {
                while low < high {
                    let middle = (low + high).div_ceil(2);
                    if necklace.raised_below(middle) <= rank {
                        low = middle
                    } else {
                        high = middle - 1
                    }
                }
                rank -= necklace.raised_below(low);
            }
            word[0] = low as Symbol;
        }
    }
}

impl Necklace<'_> {
    /// Returns the first symbols of its windows, in the order of the walk.
    fn symbols(&self) -> impl Iterator<Item = Symbol> {
        self.word[1..].iter().chain(&self.word[..1]).copied()
    }

    /// Counts the windows of the branch after the window that starts with `symbol`.
    fn branch(&self, symbol: Symbol) -> UBig {
        match symbol as usize {
            symbol if symbol == self.prefix => self.raised_below(self.ceiling + 1),
            symbol if symbol == self.tree.k + 1 => self.lowered(self.prefix + 1),
            _ => UBig::ZERO,
        }
    }

    /// Counts the windows under the children that raise `prefix` to a symbol below `bound`.
    fn raised_below(&self, bound: usize) -> UBig {
        let raised = (binomial(bound - 1, self.prefix) - 1u8) * self.tree.k;
        // Every branch that lowers hangs under the first child.
        let lows = (2..=self.prefix).filter(|_| bound > self.prefix + 1);
        raised + lows.map(|low| self.lowered(low)).sum::<UBig>()
    }

    /// Counts the windows under the necklace that has `low` for the greatest symbol of this one.
    fn lowered(&self, low: usize) -> UBig {
        let Tree { k, weights, .. } = self.tree;
        let Some([run @ .., top]) = self.run.as_deref() else { return UBig::ZERO };
        if top != k || low < 2 || run.last() < Some(&low) {
            return UBig::ZERO;
        }
        let mut child = run.iter().rev().map(|&it| it + usize::from(it >= low)).enumerate();
        match child.find(|&(tops, symbol)| symbol != k - tops).expect("the run starts with 1") {
            (0, _) => weights[1].clone(),
            (tops, before) => &weights[tops] * before,
        }
    }
}
