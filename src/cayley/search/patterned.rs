//! A start for annealing, where nearly every choice of letters closes a short walk.
//!
//! Annealing from random letters then gets nowhere. But the solver soon finds the choices that a
//! subgroup of moderate order fixes, and some of those have only a few closed walks. The subgroup
//! need not be cyclic, since the annealing that follows is free to break the symmetry.

use std::collections::HashMap;

use itertools::Itertools;

use super::encoding::Encoding;
use crate::Result;
use crate::cayley::Letter;
use crate::cayley::table::Table;
use crate::construct::dice::Dice;
use crate::search::descent::walks_of;
use crate::search::solver::{Reply, Solver};
use crate::search::turns::{TURN, solver_work};
use crate::search::watch::Watch;

/// The orders of the subgroups, and the pairs of elements that are drawn to find one.
const ORDERS: std::ops::RangeInclusive<usize> = 4..=20;
const DRAWS: usize = 1000;

/// The solver gets at most so many calls, and is given up after so many without an answer.
const CALLS: usize = 150;
const SILENCES: usize = 10;

/// A choice with more closed walks is not worth annealing.
const MOST_WALKS: usize = 12;

/// How often each kind of subgroup was tried. The kind is the sorted orders of its elements.
#[derive(Default)]
pub(super) struct Patterns(HashMap<Vec<usize>, u32>);

impl Patterns {
    /// Returns for each block whether it takes b, in a choice with few closed walks.
    pub(super) fn next(
        &mut self,
        mut encoding: Encoding,
        dice: &mut Dice,
        work: &mut u64,
        watch: &mut Watch,
    ) -> Result<Option<Vec<bool>>> {
        *work += 3000 * DRAWS as u64;
        let Some(generators) = self.subgroup(&encoding.table, dice) else { return Ok(None) };
        let word = encoding.table.words();
        let firsts = encoding.blocks.iter().map(|block| block[0] as usize).collect_vec();
        for (h, &vertex) in generators.into_iter().cartesian_product(&firsts) {
            let image = encoding.table.walk(h, &word(vertex));
            encoding.clauses.add([-encoding.literal(vertex, 1), encoding.literal(image, 1)]);
        }
        let (mut solver, mut silences) = (Solver::new(encoding.steps, dice)?, 0);
        let (mut fewest, mut best) = (MOST_WALKS + 1, None);
        for _ in 0..CALLS {
            *work += solver_work(&mut encoding);
            match solver.solve(&mut encoding, watch)? {
                Reply::NotYet if silences < SILENCES => {
                    (silences, *work) = (silences + 1, *work + TURN)
                }
                Reply::Model(next, _) => {
                    let walks = walks_of(next.len(), |it| next[it] as usize).len();
                    if walks < fewest {
                        let takes_b = |&it: &usize| solver.is_true(encoding.literal(it, 1));
                        (fewest, best) = (walks, Some(firsts.iter().map(takes_b).collect()));
                    }
                }
                _ => break,
            }
        }
        Ok(best)
    }

    /// Returns two elements that generate a subgroup, of the kind that was tried least.
    fn subgroup(&mut self, table: &Table, dice: &mut Dice) -> Option<[usize; 2]> {
        let word = table.words();
        let mut element = || {
            let powers = table.powers(&word(dice.below(table.len())));
            powers[(1 + dice.below(4)) % powers.len()] as usize
        };
        let kind = |pair: [usize; 2]| {
            let members = generated(table, pair.map(&word))?;
            let orders = members.into_iter().map(|it| table.powers(&word(it)).len());
            Some((orders.sorted().collect_vec(), pair))
        };
        let drawn = (0..DRAWS).map(|_| [element(), element()]).filter_map(kind);
        let (kind, pair) = drawn.min_by_key(|it| self.0.get(&it.0).copied())?;
        *self.0.entry(kind).or_default() += 1;
        Some(pair)
    }
}

/// Returns the subgroup that two words generate, if it has one of the [`ORDERS`].
fn generated(table: &Table, words: [Vec<Letter>; 2]) -> Option<Vec<usize>> {
    let mut members = vec![0];
    for (at, word) in (0..*ORDERS.end()).cartesian_product(&words) {
        let product = members.get(at).map(|&it| table.walk(it, word));
        members.extend(product.filter(|it| !members.contains(it)));
    }
    ORDERS.contains(&members.len()).then_some(members)
}
