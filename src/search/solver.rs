//! CaDiCaL, with cuts against short walks. If it refutes the clauses, there is no cycle.

use super::clauses::Literal;
use super::encoding::{Encoding, Window};
use super::watch::Watch;
use crate::Result;
use crate::construct::dice::Dice;
use crate::kernel::cadical::Cadical;

/// The solver is called for so many conflicts at a time.
const CONFLICTS: i32 = 2000;

pub(super) enum Answer {
    /// The successor of each window, and whether they make one walk.
    Model(Vec<u32>, bool),
    Refuted,
    NotYet,
}

pub(super) struct Solver {
    inner: Cadical,
    /// The clauses that it has been given.
    given: usize,
    /// It sees each step's variable with a random sign, so that the seed shapes its models.
    signs: Vec<Literal>,
}

impl Solver {
    pub(super) fn new(encoding: &Encoding, dice: &mut Dice) -> Result<Solver> {
        let signs = (0..encoding.steps).map(|_| [1, -1][dice.below(2)]).collect();
        Ok(Solver { inner: Cadical::new()?, given: 0, signs })
    }

    fn disguised(&self, literal: Literal) -> Literal {
        literal * self.signs.get(literal.unsigned_abs() as usize).unwrap_or(&1)
    }

    /// A variable that no clause holds has the value of its random sign.
    fn is_true(&self, literal: Literal) -> bool {
        let literal = self.disguised(literal);
        self.inner.value(literal).unwrap_or(literal > 0)
    }

    /// Returns the symmetry of the last model.
    pub(super) fn symmetry(&self, encoding: &Encoding) -> Option<Vec<Window>> {
        encoding.symmetry(|literal| self.is_true(literal))
    }

    /// Looks for a model for a while, and adds a cut for each of its walks if it has several.
    pub(super) fn solve(&mut self, encoding: &mut Encoding, watch: &mut Watch) -> Result<Answer> {
        let mut clause = Vec::new();
        for index in std::mem::replace(&mut self.given, encoding.clauses.len())..self.given {
            clause.clear();
            clause.extend(encoding.clauses.get(index).iter().map(|&it| self.disguised(it)));
            self.inner.add(&clause)?;
            watch.tick(clause.len())?;
        }
        let mut reason_to_stop = None;
        let mut must_stop = || {
            reason_to_stop = reason_to_stop.take().or_else(|| watch.check().err());
            reason_to_stop.is_some()
        };
        match self.inner.solve(CONFLICTS, &mut must_stop)? {
            None => return reason_to_stop.map_or(Ok(Answer::NotYet), Err),
            Some(false) => return Ok(Answer::Refuted),
            Some(true) => {}
        }
        let successor =
            |from| encoding.exits(from).find(|&to| self.is_true(encoding.step(from, to)));
        let next: Vec<u32> = (0..encoding.windows())
            .map(|from| successor(from).expect("a model has one") as u32)
            .collect();
        let mut walk_of = vec![usize::MAX; next.len()];
        for start in 0..next.len() {
            let (mut walk, mut window) = (Vec::new(), start);
            while walk_of[window] == usize::MAX {
                walk.push(window);
                (walk_of[window], window) = (start, next[window] as usize);
            }
            if walk.len() == next.len() {
                return Ok(Answer::Model(next, true));
            } else if !walk.is_empty() && 2 * walk.len() <= next.len() {
                encoding.add_cut(&walk, |window| walk_of[window] == start);
            }
        }
        Ok(Answer::Model(next, false))
    }
}
