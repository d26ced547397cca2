//! Which of some clauses are broken, as their variables change one at a time.

use std::ops::Range;

use itertools::Itertools;

use super::clauses::{Clauses, Literal};
use super::pool::Pool;
use crate::construct::dice::Dice;

pub(crate) struct Tally {
    first_clause: usize,
    /// The clauses that hold each literal, end to end, and where those of each [`slot`] start.
    holders: Vec<u32>,
    starts: Vec<u32>,
    /// For each clause, its true literals. It is broken if it has none.
    true_literals: Vec<u32>,
    broken: Pool,
}

pub(crate) fn slot(literal: Literal) -> usize {
    2 * literal.unsigned_abs() as usize + usize::from(literal < 0)
}

impl Tally {
    /// Follows a range of clauses, whose variables are all below `variables`.
    pub(crate) fn new(
        clauses: &Clauses,
        range: Range<usize>,
        variables: Literal,
        is_true: impl Fn(Literal) -> bool,
    ) -> Tally {
        let listed = || range.clone().map(|index| clauses.get(index));
        let held = listed()
            .zip(0u32..)
            .flat_map(|(clause, at)| clause.iter().map(move |&it| (slot(it) as u32, at)));
        let (held, mut starts) =
            (held.sorted_unstable().collect_vec(), vec![0; slot(variables) + 1]);
        held.iter().for_each(|it| starts[it.0 as usize + 1] += 1);
        (1..starts.len()).for_each(|at| starts[at] += starts[at - 1]);
        let true_literals =
            listed().map(|it| it.iter().filter(|&&it| is_true(it)).count() as u32).collect_vec();
        let mut broken = Pool::new(range.len());
        true_literals
            .iter()
            .positions(|&count| count == 0)
            .for_each(|clause| broken.insert(clause));
        let holders = held.into_iter().map(|it| it.1).collect();
        Tally { first_clause: range.start, holders, starts, true_literals, broken }
    }

    pub(crate) fn broken(&self) -> usize {
        self.broken.len()
    }

    /// Returns the literals of a random broken clause, unless there is none.
    pub(crate) fn draw_broken<'a>(
        &self,
        clauses: &'a Clauses,
        dice: &mut Dice,
    ) -> Option<&'a [Literal]> {
        self.broken.draw(dice).map(|clause| clauses.get(self.first_clause + clause))
    }

    /// Returns where the clauses that hold a literal are listed.
    pub(crate) fn holding(&self, literal: Literal) -> Range<usize> {
        self.starts[slot(literal)] as usize..self.starts[slot(literal) + 1] as usize
    }

    /// Returns how many more clauses would be broken if a false literal became true.
    pub(crate) fn cost(&self, literal: Literal) -> i64 {
        let with = |literal, count| {
            let holders = self.holders[self.holding(literal)].iter();
            holders.filter(|&&it| self.true_literals[it as usize] == count).count() as i64
        };
        with(-literal, 1) - with(literal, 0)
    }

    /// Makes a false literal true.
    pub(crate) fn satisfy(&mut self, literal: Literal) {
        for at in self.holding(literal) {
            let clause = self.holders[at] as usize;
            self.true_literals[clause] += 1;
            if self.true_literals[clause] == 1 {
                self.broken.remove(clause);
            }
        }
        for at in self.holding(-literal) {
            let clause = self.holders[at] as usize;
            self.true_literals[clause] -= 1;
            if self.true_literals[clause] == 0 {
                self.broken.insert(clause);
            }
        }
    }
}
