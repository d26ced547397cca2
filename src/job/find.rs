//! `ucycle search`.

use crate::cycle::Cycle;
use crate::error::require;
use crate::formats::{Outlet, Output};
use crate::search::{Outcome, Search};
use crate::{Error, Progress, Result};

/// A search, with its time limit and the files that it writes beside its answer.
#[derive(Debug)]
#[must_use]
pub struct Find {
    search: Search,
    seconds: f64,
    dimacs: Option<Output>,
}

impl Find {
    /// Gives up after so many seconds, which may be infinite.
    pub fn new(search: Search, seconds: f64) -> Result<Find> {
        require!(
            (0.0..=f64::INFINITY).contains(&seconds),
            "‹time_limit› takes a number of seconds from 0 up"
        );
        let limit = std::time::Duration::try_from_secs_f64(seconds);
        Ok(Find {
            search: limit.into_iter().fold(search, Search::time_limit),
            seconds,
            dimacs: None,
        })
    }

    /// Also writes the final clauses, as [`Search::run_writing`] does.
    pub fn dimacs(self, out: Output) -> Find {
        Find { dimacs: Some(out), ..self }
    }

    /// Returns the cycle, or else [`Error::NoCycle`] or [`Error::Undecided`]. A closed pipe does not
    /// change that.
    pub fn run(self, progress: Progress) -> Result<Cycle> {
        let outcome = match self.dimacs {
            None => self.search.run(progress)?,
            Some(mut out) => {
                let outcome = self.search.run_writing(&mut Outlet::new(&mut out), progress);
                out.conclude(outcome)?
            }
        };
        match outcome {
            Outcome::Found(cycle) => Ok(cycle),
            Outcome::None(reason) => Err(Error::NoCycle(reason)),
            Outcome::Undecided => Err(Error::Undecided(format!(
                "no cycle was found in {} s, and none was ruled out; try a longer ‹time_limit› or another ‹seed›",
                self.seconds
            ))),
        }
    }
}
