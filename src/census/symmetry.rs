//! Counting cycles up to relabelling and reversal, by Burnside's lemma. `docs/symmetry.md` has the
//! theorems.

use std::collections::HashMap;
use std::fmt;

use dashu_int::UBig;
use itertools::Itertools;

use super::arithmetic::product::Product;
use crate::perm::{Symbol, factorial, falling, index};
use crate::{Error, Result};

/// Cycles with a mirror symmetry are counted up to this n.
pub(super) const MOST_MIRRORED: usize = 5;

/// The cycles for the (n-1)-permutations, and their classes under relabelling.
///
/// `Display` writes the number of classes as `(TOTAL+SYMMETRIC)/n!`, with both terms factored.
///
/// ```
/// use ucycle::{census::Census, perm::Family, quiet};
/// let classes = Census::new(Family::permutations(4)?).relabelling_classes(&quiet)?;
/// assert_eq!((classes.to_string(), classes.value()?), ("(2^7*3+2^5*3)/24".into(), 20u8.into()));
/// # Ok::<(), ucycle::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Classes {
    /// The number of symbols.
    pub n: usize,
    /// The number of cycles.
    pub total: Product,
    /// The number of those that a relabelling fixes. Like S_n, they have bits of the form ww.
    pub symmetric: Product,
}

impl Classes {
    /// Returns the number of classes, unless it is too long to hold and print.
    pub fn value(&self) -> Result<UBig> {
        orbits(self.total.value()? + self.symmetric.value()?, factorial(self.n))
    }

    /// Writes the number of classes as [`Product::scientific`] does.
    pub fn scientific(&self, digits: u8) -> Result<String> {
        let mut share = self.total.clone();
        let [all, few] = [&self.total, &self.symmetric].map(|it| it.leading_digits(1).0);
        // The smaller term could change the rounding only by a carry through a long run of nines.
        let is_plain = all > few + 300
            && share.divide(&factorial(self.n), 1, self.n).is_ok()
            && !share.leading_digits(290).1.ends_with("9999999999");
        Ok(if is_plain { share } else { Product::of(&self.value()?) }.scientific(digits))
    }

    /// Returns the number of classes when a cycle may also be read backwards, for n ≤ 5.
    pub(crate) fn with_reversal(&self) -> Result<UBig> {
        let (n, mut fixed) = (self.n, self.total.value()? + self.symmetric.value()?);
        for swaps in 0..=n / 2 {
            let involutions = falling(n, 2 * swaps) / (falling(swaps, swaps) << swaps);
            fixed += UBig::from(mirrored(n, swaps)) * involutions;
        }
        orbits(fixed, factorial(n) * 2u8)
    }
}

impl fmt::Display for Classes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}+{})/{}", self.total, self.symmetric, factorial(self.n))
    }
}

pub(super) fn orbits(fixed: UBig, group: UBig) -> Result<UBig> {
    let fraction = || Error::SelfCheck("the number of classes came out as a fraction".to_owned());
    (&fixed % &group).is_zero().then(|| fixed / group).ok_or_else(fraction)
}

/// Counts the cycles that stay the same when read backwards with 1 and 2, 3 and 4, … exchanged.
///
/// Such a cycle has the same bit at a middle word and at its mirror image. The bits are chosen a
/// pair at a time, and choices that leave paths with the same ends are counted together.
fn mirrored(n: usize, swaps: usize) -> u64 {
    const INSIDE: u8 = u8::MAX;
    let relabel = |&symbol: &Symbol| {
        if symbol as usize <= 2 * swaps { ((symbol - 1) ^ 1) + 1 } else { symbol }
    };
    // The two windows into a middle word, and the two that σ_{n-1} takes them to.
    let switch = |middle: &[Symbol]| -> Vec<[usize; 2]> {
        let absent = (1..=n as Symbol).filter(|symbol| !middle.contains(symbol));
        absent
            .map(|end| [[&[end], middle], [middle, &[end]]].map(|it| index::rank(&it.concat(), n)))
            .collect()
    };
    let tied = |middle: Vec<Symbol>| {
        let image = middle.iter().rev().map(relabel).collect_vec();
        (middle <= image).then(|| [middle, image].iter().dedup().map(|it| switch(it)).collect_vec())
    };
    let mut waiting = (1..=n as Symbol).permutations(n - 2).filter_map(tied).collect_vec();
    let (length, mut links) = (falling(n, n), 0);
    // A state gives the last window of the path that starts at each window.
    let (mut states, mut is_touched) =
        (HashMap::from([((0..length as u8).collect_vec(), 1)]), vec![false; length]);
    let opened = |tie: &Vec<Vec<[usize; 2]>>, is_touched: &[bool]| {
        tie.iter()
            .flatten()
            .flatten()
            .map(|&window| if is_touched[window] { -1 } else { 1 })
            .sum::<i32>()
    };
    while let Some(at) = waiting.iter().position_min_by_key(|tie| opened(tie, &is_touched)) {
        let (tie, mut next) = (waiting.remove(at), HashMap::new());
        for ((state, count), bit) in states.iter().cartesian_product([0, 1]) {
            let mut ends: Vec<u8> = state.clone();
            let steps = tie.iter().flat_map(|arcs| [0, 1].map(|i| (arcs[i][0], arcs[i ^ bit][1])));
            let is_open = (links + 1..).zip(steps).all(|(link, (from, to))| {
                let start = ends
                    .iter()
                    .position(|&end| usize::from(end) == from)
                    .expect("a path ends there");
                ends[start] = std::mem::replace(&mut ends[to], INSIDE);
                start != to || link == length
            });
            if is_open {
                *next.entry(ends).or_default() += count;
            }
        }
        tie.iter().flatten().flatten().for_each(|&window| is_touched[window] = true);
        (states, links) = (next, links + 2 * tie.len());
    }
    states.values().sum()
}
