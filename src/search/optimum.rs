//! From any cycle to one with the fewest or the most σ_n edges.
//!
//! The random search starts from the best cycle so far, and tries for a better count. It takes turns
//! with the solver, whose clauses ask for any better count. If it refutes them, the cycle is best.

use super::descent::{Counter, Descent};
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
}
