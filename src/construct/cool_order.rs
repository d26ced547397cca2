//! Positions in the cool-lex order of a multiset's permutations, and in a cycle that writes one
//! symbol before each of them. `docs/ranking.md` has the proof.
//!
//! The order starts with the decreasing word. Every other word ends in x and then a *tail*, the j
//! least symbols in decreasing order, where x is not the next least. The words come by falling x,
//! then by rising j, and those with the same ending are in the cool-lex order of what precedes it.

use dashu_int::UBig;
use dashu_int::ops::DivRem;
use itertools::Itertools;

use super::rank::{Rank, Sum, check_size};
use super::rule::Rule;
use crate::Result;
use crate::perm::{Family, Symbol, spell};

/// The time grows as n³ log n, and is some seconds here.
const MOST_N: usize = 1000;

/// The symbols that are still to be placed.
struct Level {
    sorted: Vec<Symbol>,
    /// For each j, the number of permutations of all but the j least.
    words: Vec<UBig>,
}

impl Level {
    fn new(sorted: Vec<Symbol>) -> Level {
        let mut words = vec![UBig::ONE; sorted.len() + 1];
        for (j, symbol) in sorted.iter().enumerate().rev() {
            crate::threads::checkpoint();

            words[j] =
                &words[j + 1] * (sorted.len() - j) / sorted[j..].partition_point(|it| it == symbol);
        }
        Level { sorted, words }
    }

    /// Counts the words that come before those that end in `x` and a tail of length `tail`.
    fn before(&self, x: Symbol, tail: usize) -> UBig {
        let above =
            |least: Symbol| self.sorted.len() - self.sorted.partition_point(|&it| it <= least);
        let with_tail = |(j, &next): (usize, &Symbol)| {
            let choices = above(if j < tail { x - 1 } else { x.max(next) });
            &self.words[j] * choices / (self.sorted.len() - j)
        };
        self.sorted.iter().enumerate().map(with_tail).sum::<UBig>() + 1u8
    }

    fn without(mut self, x: Symbol, tail: usize) -> Level {
        self.sorted.remove(self.sorted.partition_point(|&it| it < x));
        Level::new(self.sorted.split_off(tail))
    }
}

/// Returns the length of each ending in turn, with the words that it puts before `word`.
fn terms(mut word: &[Symbol]) -> Vec<(usize, UBig)> {
    let (mut level, mut terms) = (Level::new(word.iter().copied().sorted().collect()), Vec::new());
    while let Some(tail) = word.iter().rev().zip(&level.sorted).position(|(a, b)| a != b) {
        let x = word[word.len() - tail - 1];
        terms.push((tail + 1, level.before(x, tail)));
        (level, word) = (level.without(x, tail), &word[..word.len() - tail - 1]);
    }
    terms
}

/// Returns the permutation of `sorted` that has this rank.
pub(super) fn word_at(sorted: Vec<Symbol>, mut rank: UBig) -> Result<Vec<Symbol>> {
    if rank.is_zero() {
        return Ok(sorted.into_iter().rev().collect());
    }
    check_size("n", sorted.len() + 1, MOST_N)?;
    let (mut level, mut backwards) = (Level::new(sorted), Vec::new());
    while !rank.is_zero() {
        let x = level.sorted[level.sorted.partition_point(|&x| level.before(x, 0) > rank)];
        let tails = (0..level.sorted.partition_point(|&it| it < x)).collect_vec();
        let tail = tails.partition_point(|&tail| level.before(x, tail) <= rank) - 1;
        rank -= level.before(x, tail);
        backwards.extend(level.sorted[..tail].iter().chain([&x]));
        level = level.without(x, tail);
    }
    Ok(backwards.into_iter().chain(level.sorted).rev().collect())
}

/// A cycle that is its greatest symbol, which occurs once, before each word of the order. If
/// `is_mirrored`, large and small symbols change places.
pub(super) struct Concatenation<'a> {
    pub(super) family: &'a Family,
    pub(super) is_mirrored: bool,
}

impl Concatenation<'_> {
    fn mirror(&self, symbol: Symbol) -> Symbol {
        if self.is_mirrored { self.family.alphabet() as Symbol + 1 - symbol } else { symbol }
    }

    /// Steps along `rule` to the next word, and ranks that.
    pub(super) fn rank(&self, rule: Rule, window: &[Symbol]) -> Result<Rank> {
        let (family, n, greatest) =
            (self.family, self.family.n(), self.family.alphabet() as Symbol);
        check_size("n", n, MOST_N)?;
        let ahead = rule.starting_at(window)?.walk().take(2 * n).collect_vec();
        let steps =
            ahead.iter().position(|&it| self.mirror(it) == greatest).expect("every word has it");
        let mut word = &ahead[steps + 1..steps + n];
        let mut named = Vec::new();
        for (length, term) in terms(&word.iter().map(|&it| self.mirror(it)).collect_vec()) {
            let ending;
            (word, ending) = word.split_at(word.len() - length);
            named.push((spell(ending, family.alphabet()), term));
        }
        let (sum, length) = (named.iter().map(|it| &it.1).sum::<UBig>(), family.length());
        let formula = if steps == 0 {
            format!("{n} · Σ term")
        } else {
            format!("({n} · Σ term - {steps} steps to the next word) mod the length")
        };
        Ok(Rank(Sum::Terms {
            heading: "ending",
            terms: named,
            formula,
            value: (sum * n + &length - steps) % length,
        }))
    }

    pub(super) fn unrank(&self, rank: &UBig) -> Result<Vec<Symbol>> {
        let (family, n) = (self.family, self.family.n());
        check_size("n", n, MOST_N)?;
        let mut others =
            family.sorted().into_iter().map(|it| self.mirror(it)).sorted().collect_vec();
        let (greatest, (index, offset)) = (others.pop(), rank.div_rem(n));
        let next = (&index + 1u8) % (family.length() / n);
        let words = [word_at(others.clone(), index)?, word_at(others, next)?];
        let words = words.into_iter().flat_map(|word| greatest.into_iter().chain(word));
        Ok(words.skip(offset).take(n - 1).map(|it| self.mirror(it)).collect())
    }
}
