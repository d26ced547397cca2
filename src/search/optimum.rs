//! From any cycle to one with the fewest or the most σ_n edges.
//!
//! The random search starts from the best cycle so far, and tries for a better count. It takes turns
//! with the solver, whose clauses ask for any better count. If it refutes them, the cycle is best.

use super::clauses::MOST_UNARY;
use super::descent::{Counter, Counts, Descent};
use super::encoding::{Encoding, Model};
use super::joining::Joining;
use super::solver::{Reply, Solver};
use super::turns::{TURN, solver_work};
use super::watch::Watch;
use super::{Aim, Search};
use crate::construct::dice::Dice;
use crate::{Error, Result};

impl Search {
    /// Improves `best` until it is proved best. At a limit it fails with [`Error::Undecided`].
    pub(super) fn improve(
        &self,
        aim: Aim,
        (best, descent): (&mut Model, &mut Descent),
        encoding: &mut Encoding,
        watch: &mut Watch,
    ) -> Result<()> {
        let (mut dice, mut solving, mut joining) = (Dice::new(self.seed), None, None);
        // The solver starts late, since the first improvements are easy. Patience is in turns.
        let patience = 1 + encoding.windows() as u64 / 5000;
        let (mut lead, mut left, mut failures) = (2000 * encoding.windows() as u64, patience, 0);
        for turn in 0..self.turns {
            watch.turns = [turn, self.turns];
            let Some(target) = descent.target() else { return Ok(()) };
            let walks =
                joining.get_or_insert_with(|| Joining::new(encoding, best.clone(), Some(target)));
            let mut found = walks.run(encoding, TURN, &mut dice);
            if found.is_none() {
                left -= 1;
                lead = lead.saturating_sub(TURN);
            }
            while found.is_none() && lead < TURN {
                let (solver, counter) = match &mut solving {
                    Some(both) => both,
                    none => {
                        let literals = encoding.full_steps(aim);
                        let counter = Counter::new(&mut encoding.clauses, literals, aim, watch)?;
                        none.insert((Solver::new(encoding.steps, &mut dice)?, counter))
                    }
                };
                counter.tighten(&mut encoding.clauses, descent);
                lead += solver_work(encoding);
                match solver.solve(encoding, watch)? {
                    Reply::Refuted => return Ok(()),
                    Reply::NotYet => lead += TURN,
                    Reply::Model(next, true) => found = Some(encoding.model(next, solver)),
                    Reply::Model(..) => {}
                }
            }
            if let Some(model) = found {
                descent.succeed(encoding.sigma_n(&model.next));
                (*best, joining, left) = (model, None, patience);
            } else if left == 0 {
                failures += u64::from(!descent.fail());
                (joining, left) = (None, patience * (1 + failures));
            }
            watch.check()?;
        }
        Err(Error::Undecided(String::new()))
    }

    /// Tries, with so many `calls` of a solver of its own, to refute "at most" or "at least" the σ_n
    /// count that was asked for. That is far easier than refuting "exactly". Returns the refuted clauses.
    pub(super) fn refute_side(&self, calls: u64, watch: &mut Watch) -> Result<Option<Encoding>> {
        let is_small = self.family.sized_length() <= MOST_UNARY;
        let Some(edges) = self.sigma_n.filter(|&edges| edges > 0 && is_small) else {
            return Ok(None);
        };
        for (aim, beyond) in [(Aim::Fewest, edges + 1), (Aim::Most, edges - 1)] {
            let mut side = Encoding::new(self, watch)?;
            let literals = side.full_steps(aim);
            side.clauses.heading("a bound that follows from the number of steps σ_n, and cuts");
            let descent = Descent::new(aim, Counts { least: 0, most: u64::MAX, step: 1 }, beyond);
            Counter::new(&mut side.clauses, literals, aim, watch)?
                .tighten(&mut side.clauses, &descent);
            let mut solver = Solver::new(side.steps, &mut Dice::new(self.seed))?;
            for _ in 0..calls {
                match solver.solve(&mut side, watch)? {
                    Reply::Refuted => return Ok(Some(side)),
                    Reply::Model(_, true) => break,
                    _ => {}
                }
            }
        }
        Ok(None)
    }
}
