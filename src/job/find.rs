//! `ucycle search` and `ucycle cayley search`.

use std::path::Path;
use std::time::Duration;

use crate::cycle::Cycle;
use crate::error::require;
use crate::formats::{Outlet, Output};
use crate::search::{Answer, Search};
use crate::{Progress, Result, cayley};

/// The time limit of a search, and the files that it writes beside its answer.
#[derive(Debug)]
#[must_use]
pub struct Find {
    limit: Option<Duration>,
    dimacs: Option<Output>,
    certificate: Option<Output>,
}

impl Find {
    /// Gives up after so many seconds, which may be infinite. It writes the final clauses to `dimacs`,
    /// as [`Search::run_writing`] does, and the answer's certificate to `certificate` if it has one.
    pub fn new(seconds: f64, dimacs: Option<&Path>, certificate: Option<&Path>) -> Result<Find> {
        require!(
            (0.0..=f64::INFINITY).contains(&seconds),
            "‹time_limit› takes a number of seconds from 0 up"
        );
        let dimacs = dimacs.map(Output::create).transpose()?;
        let certificate = certificate.map(Output::create).transpose()?;
        dimacs.iter().zip(&certificate).try_for_each(|(one, other)| one.avoid(other))?;
        Ok(Find { limit: Duration::try_from_secs_f64(seconds).ok(), dimacs, certificate })
    }

    /// Refuses to go on if one of its files is also `out`.
    pub fn beside(self, out: &Output) -> Result<Find> {
        self.dimacs.iter().chain(&self.certificate).try_for_each(|own| out.avoid(own))?;
        Ok(self)
    }

    /// Searches. A closed pipe does not change the answer.
    pub fn run(mut self, search: Search, progress: Progress) -> Result<Answer<Cycle>> {
        let search = self.limit.into_iter().fold(search, Search::time_limit);
        let answer = match self.dimacs.take() {
            None => search.answer(progress)?,
            Some(mut out) => {
                let answer = search.answer_writing(&mut Outlet::new(&mut out), progress);
                out.conclude(answer)?
            }
        };
        self.certify(answer)
    }

    /// Searches a Cayley digraph, which has no clauses to write.
    pub fn run_cayley(
        self,
        search: cayley::Search,
        progress: Progress,
    ) -> Result<Answer<cayley::Tour>> {
        require!(self.dimacs.is_none(), "‹dimacs› is for universal cycles; use ‹certificate›");
        let answer =
            self.limit.into_iter().fold(search, cayley::Search::time_limit).answer(progress)?;
        self.certify(answer)
    }

    fn certify<T>(self, answer: Answer<T>) -> Result<Answer<T>> {
        if let Some((mut out, certificate)) = self.certificate.zip(answer.certificate()) {
            let written = certificate.write(&mut Outlet::new(&mut out));
            out.conclude(written.map_err(Into::into))?;
        }
        Ok(answer)
    }
}
