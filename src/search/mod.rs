//! Searching for a cycle that meets constraints. `docs/questions.md` has the method.

mod clauses;
mod constraints;
mod encoding;
mod joining;
mod solver;
mod turns;
mod watch;

use std::io::Write;
use std::time::Duration;

use constraints::Constraints;
use encoding::Encoding;
use watch::Watch;

use crate::construct::Recipe;
use crate::cycle::{Bounds, Cycle};
use crate::perm::{Family, Symbol};
use crate::{Error, Progress, Result};

/// What a search came to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// This cycle has passed the verifier, and a separate check of the constraints.
    Found(Cycle),
    /// No cycle meets the constraints, for the reason given.
    None(String),
    /// The time or the turns ran out. Nothing follows from that.
    Undecided,
}

/// A question of the form "is there a cycle that…". Words and bits are matched round the circle.
///
/// ```
/// use ucycle::search::{Outcome, Search};
/// use ucycle::{perm::Family, quiet};
/// let short_runs = |n| Search::new(Family::permutations(n)?).avoid_bits("000").avoid_bits("111").run(&quiet);
/// assert!(matches!((short_runs(4)?, short_runs(5)?), (Outcome::None(_), Outcome::Found(_))));
/// # Ok::<(), ucycle::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Search {
    family: Family,
    constraints: Constraints,
    seed: u64,
    time_limit: Option<Duration>,
    turns: u64,
}

impl Search {
    /// Asks for any cycle, with the seed 0 and no limit.
    pub fn new(family: Family) -> Search {
        Search {
            family,
            constraints: Constraints::default(),
            seed: 0,
            time_limit: None,
            turns: u64::MAX,
        }
    }

    /// Asks that a word occur.
    pub fn contains(mut self, word: impl Into<Vec<Symbol>>) -> Search {
        self.constraints.contains.push(word.into());
        self
    }

    /// Asks that a word not occur.
    pub fn avoid(mut self, word: impl Into<Vec<Symbol>>) -> Search {
        self.constraints.avoids.push(word.into());
        self
    }

    /// Asks that a pattern such as `010` not occur among the bits. It needs k = n-1.
    pub fn avoid_bits(mut self, bits: impl Into<String>) -> Search {
        self.constraints.avoids_bits.push(bits.into());
        self
    }

    /// Asks for exactly this many σ_n edges. It needs k = n-1.
    pub fn sigma_n(mut self, edges: u64) -> Search {
        self.constraints.sigma_n = Some(edges);
        self
    }

    /// Chooses whether the bits must have the form ww, as those of S_n do. It needs k = n-1.
    pub fn symmetric(mut self, is_symmetric: bool) -> Search {
        self.constraints.is_symmetric = is_symmetric;
        self
    }

    /// Chooses among the cycles that there are.
    pub fn seed(self, seed: u64) -> Search {
        Search { seed, ..self }
    }

    /// Gives up after this time.
    pub fn time_limit(self, limit: Duration) -> Search {
        Search { time_limit: Some(limit), ..self }
    }

    /// Gives up after so many turns, of about a twentieth of a second at n = 6. Unlike a time limit,
    /// this gives the same outcome on every machine.
    pub fn turns(self, turns: u64) -> Search {
        Search { turns, ..self }
    }

    /// Searches. `progress` follows the limit, if there is one.
    pub fn run(&self, progress: Progress) -> Result<Outcome> {
        self.constraints.check(&self.family)?;
        let Constraints { sigma_n, avoids_bits, is_symmetric, .. } = &self.constraints;
        if let Some(edges) = *sigma_n {
            self.ensure_memory()?;
            if let Err(impossible) = Bounds::new(self.family.n())?.genus(&edges.into()) {
                return Ok(Outcome::None(impossible.to_string()));
            } else if !self.constraints.has_words() && avoids_bits.is_empty() && !is_symmetric {
                return self.found(Recipe::new(self.family.clone()).sigma_n(edges).cycle()?);
            }
        }
        self.ensure_memory()?;
        let mut watch = Watch::new(self.time_limit, progress);
        let encoding = Encoding::new(&self.family, &self.constraints, &mut watch);
        self.outcome(encoding.and_then(|mut encoding| self.take_turns(&mut encoding, &mut watch)))
    }

    /// Searches, and writes the final clauses in DIMACS form. If the outcome is that there is no
    /// cycle, any solver can refute them. So this takes no theorem for granted, and may be slower.
    /// The clauses hold the whole question, even if building them takes longer than the time limit.
    pub fn run_writing(&self, dimacs: &mut dyn Write, progress: Progress) -> Result<Outcome> {
        self.constraints.check(&self.family)?;
        self.ensure_memory()?;
        let mut watch = Watch::new(self.time_limit, progress);
        let mut encoding =
            watch.patiently(|watch| Encoding::new(&self.family, &self.constraints, watch))?;
        let outcome = self.outcome(self.take_turns(&mut encoding, &mut watch))?;
        watch.patiently(|watch| encoding.add_count(watch))?;
        encoding.clauses.write(&encoding.legend(), dimacs)?;
        Ok(outcome)
    }

    fn ensure_memory(&self) -> Result<()> {
        let (family, constraints) = (&self.family, &self.constraints);
        let (n, degree) = (family.n() as f64, (family.n() - family.k() + 1) as f64);
        let patterns: f64 =
            constraints.avoids_bits.iter().map(|bits| 150.0 + 40.0 * bits.len() as f64).sum();
        let ties = if constraints.has_words() { n * n / 2.0 } else { 1.0 };
        let bytes = 500.0
            + patterns
            + if degree > 2.0 { 2000.0 * degree } else { 8.0 * n }
            + if constraints.is_symmetric { 100.0 * ties } else { 0.0 }
            + if constraints.sigma_n.is_some() { 1500.0 } else { 0.0 };
        family.ensure_memory(&format!("searching {family}"), bytes, "")?;
        let refusal = || {
            Error::Limit(format!(
                "searching {family} needs more variables than the solver can number"
            ))
        };
        (family.size() * (bytes / 100.0) < f64::from(i32::MAX)).then_some(()).ok_or_else(refusal)
    }

    fn found(&self, cycle: Cycle) -> Result<Outcome> {
        let is_sound = self.constraints.are_met_by(&cycle);
        is_sound
            .then_some(Outcome::Found(cycle))
            .ok_or_else(|| Error::SelfCheck("the cycle found breaks a constraint".to_owned()))
    }

    fn outcome(&self, answer: Result<Option<Cycle>>) -> Result<Outcome> {
        match answer {
            Ok(Some(cycle)) => self.found(cycle),
            Ok(None) => Ok(Outcome::None("the search was complete".to_owned())),
            Err(Error::Undecided(_)) => Ok(Outcome::Undecided),
            Err(error) => Err(error),
        }
    }
}
