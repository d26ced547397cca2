//! The solver and the random search, taking turns.
//!
//! Both are charged in units of work that depend on no clock. So a seed gives the same cycle on
//! every machine, unless the time runs out first. Every charge here decides what some seed gives,
//! and must not change.
//!
//! In each turn the random search does [`TURN`] units. The solver cannot be stopped so exactly, and
//! one call on a large question costs many turns' worth. So it runs ahead, and then sits out until
//! the random search has caught up. Each gets about half of the time.

use super::Search;
use super::encoding::{Encoding, Model};
use super::joining::Joining;
use super::solver::{Cover, Reply, Solver};
use super::watch::Watch;
use crate::construct::dice::Dice;
use crate::{Error, Result};

/// The work of the random search in one turn, which is roughly 20 ms.
pub(crate) const TURN: u64 = 2_000_000;

/// Returns the charge for one call of the solver, if it ends before its conflicts run out.
pub(crate) fn solver_work(cover: &mut impl Cover) -> u64 {
    20 * cover.clauses().len() as u64 + 100 * cover.vertices() as u64 + 2000
}

impl Search {
    /// Returns a cycle, or nothing if the clauses are refuted. At a limit it fails with
    /// [`Error::Undecided`].
    pub(super) fn take_turns(
        &self,
        encoding: &mut Encoding,
        watch: &mut Watch,
    ) -> Result<Option<Model>> {
        let (mut dice, sigma_n) = (Dice::new(self.seed), self.sigma_n);
        let (mut solver, mut joining) = (Solver::new(encoding.steps, &mut dice)?, None::<Joining>);
        let windows = encoding.windows() as u64;
        encoding.clauses.heading("cuts, each of which says that a step leaves a set of windows");
        // The work by which the solver is ahead, and the turn at which the random search starts afresh.
        let (mut lead, mut restart) = (0, 20 + windows / 20);
        for turn in 0..self.turns {
            watch.turns = [turn, self.turns];
            while lead < TURN {
                lead += solver_work(encoding);
                match solver.solve(encoding, watch)? {
                    Reply::Refuted => return Ok(None),
                    Reply::NotYet => lead += TURN,
                    Reply::Model(next, true) if encoding.is_whole() => {
                        return Ok(Some(encoding.model(next, &solver)));
                    }
                    Reply::Model(next, _) => {
                        if joining.is_none() {
                            joining = Some(Joining::new(
                                encoding,
                                encoding.model(next, &solver),
                                sigma_n,
                            ));
                            lead += TURN + 2000 * windows;
                        }
                        // The count is slow to satisfy by clauses, so the first model does without it.
                        encoding.add_count(watch)?;
                    }
                }
            }
            lead -= TURN;
            let found = joining.as_mut().and_then(|it| it.run(encoding, TURN, &mut dice));
            // The random search cannot tell an odd count from the even one beside it.
            let is_right =
                |it: &Model| sigma_n.is_none_or(|edges| edges == encoding.sigma_n(&it.next));
            if let Some(model) = found.filter(is_right) {
                return Ok(Some(model));
            }
            // A new start may also choose another symmetry.
            if turn == restart {
                (joining, restart) = (None, 2 * restart);
                if let Some(refuted) = self.refute_side(turn / 4, watch)? {
                    *encoding = refuted;
                    return Ok(None);
                }
            }
            watch.check()?;
        }
        Err(Error::Undecided(String::new()))
    }
}
