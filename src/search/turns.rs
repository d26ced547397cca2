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
use super::encoding::Encoding;
use super::joining::Joining;
use super::solver::{Answer, Solver};
use super::watch::Watch;
use crate::construct::dice::Dice;
use crate::cycle::Cycle;
use crate::{Error, Result};

/// The work of the random search in one turn, which is roughly 20 ms.
const TURN: u64 = 2_000_000;

impl Search {
    /// Returns a cycle, or nothing if the clauses are refuted. At a limit it fails with
    /// [`Error::Undecided`].
    pub(super) fn take_turns(
        &self,
        encoding: &mut Encoding,
        watch: &mut Watch,
    ) -> Result<Option<Cycle>> {
        let (mut dice, sigma_n) = (Dice::new(self.seed), self.constraints.sigma_n);
        let (mut solver, mut joining) = (Solver::new(encoding, &mut dice)?, None::<Joining>);
        let windows = encoding.windows() as u64;
        encoding.clauses.heading("cuts, each of which says that a step leaves a set of windows");
        // The work by which the solver is ahead, and the turn at which the random search starts afresh.
        let (mut lead, mut restart) = (0, 20 + windows / 20);
        for turn in 0..self.turns {
            watch.turns = [turn, self.turns];
            while lead < TURN {
                lead += 20 * encoding.clauses.len() as u64 + 100 * windows + 2000;
                match solver.solve(encoding, watch)? {
                    Answer::Refuted => return Ok(None),
                    Answer::NotYet => lead += TURN,
                    Answer::Model(next, true) if encoding.is_whole() => {
                        return encoding.cycle(&next).map(Some);
                    }
                    Answer::Model(next, _) => {
                        if joining.is_none() {
                            joining = Some(Joining::new(
                                encoding,
                                next,
                                solver.symmetry(encoding),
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
            if let Some(walks) = &mut joining {
                let end = walks.work + TURN;
                while walks.faults() > 0 && walks.work < end {
                    walks.advance(encoding, &mut dice);
                }
                if walks.faults() == 0 && sigma_n.is_none_or(|edges| edges % 2 == 0) {
                    return encoding.cycle(&walks.next).map(Some);
                }
            }
            // A new start may also choose another symmetry.
            if turn == restart {
                (joining, restart) = (None, 2 * restart);
            }
            watch.check()?;
        }
        Err(Error::Undecided(String::new()))
    }
}
