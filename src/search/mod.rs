//! Searching for a cycle that meets constraints. `docs/questions.md` has the method.
//!
//! | File | Job |
//! |---|---|
//! | `encoding`, `joining`, `turns`, `optimum` | the clauses, the random search and the two main loops, for universal cycles |
//! | `clauses`, `solver`, `density`, `descent` | counting in clauses, cuts, and bounds on a count, for any digraph |
//! | `walks`, `tally`, `pool` | what a random search keeps track of, for any digraph |

pub(crate) mod answer;
pub(crate) mod clauses;
pub(crate) mod density;
pub(crate) mod descent;
mod encoding;
mod joining;
mod optimum;
mod pool;
pub(crate) mod solver;
pub(crate) mod tally;
pub(crate) mod turns;
pub(crate) mod walks;
pub(crate) mod watch;

use std::io::Write;
use std::time::Duration;

pub use answer::{Aim, Answer, Certificate};
use descent::{Counts, Descent};
use encoding::Encoding;
use itertools::Itertools;
use serde_json::json;
use watch::Watch;

use crate::construct::Recipe;
use crate::cycle::constraints::Constraints;
use crate::cycle::{Bounds, Cycle};
use crate::error::require;
use crate::perm::{Family, Symbol, spell};
use crate::{Error, Progress, Result};

/// The reason for "none" when the solver has refuted the clauses.
pub(crate) const COMPLETE: &str = "the search was complete";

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
    pub(crate) constraints: Constraints,
    sigma_n: Option<u64>,
    aim: Option<Aim>,
    is_symmetric: bool,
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
            sigma_n: None,
            aim: None,
            is_symmetric: false,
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
        self.sigma_n = Some(edges);
        self
    }

    /// Asks for the fewest or the most σ_n edges that the constraints allow. It needs k = n-1.
    /// [`Search::answer`] also gives a cycle that is not proved best.
    pub fn aim(self, aim: Aim) -> Search {
        Search { aim: Some(aim), ..self }
    }

    /// Chooses whether the bits must have the form ww, as those of S_n do. It needs k = n-1,
    /// and distinct symbols.
    pub fn symmetric(mut self, is_symmetric: bool) -> Search {
        self.is_symmetric = is_symmetric;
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
        self.answer(progress).map(Outcome::of)
    }

    /// Searches, and writes the final clauses in DIMACS form. If the outcome is that there is no
    /// cycle, any solver can refute them. So this takes no theorem for granted, and may be slower.
    /// The clauses hold the whole question, even if building them takes longer than the time limit.
    pub fn run_writing(&self, dimacs: &mut dyn Write, progress: Progress) -> Result<Outcome> {
        self.answer_writing(dimacs, progress).map(Outcome::of)
    }

    /// Searches as [`Search::run`] does, and tells more: a certificate, or bounds on the best count.
    ///
    /// ```
    /// use ucycle::search::{Aim, Answer, Search};
    /// let search = Search::new(ucycle::perm::Family::permutations(5)?).avoid_bits("11").aim(Aim::Fewest);
    /// assert!(matches!(search.answer(&ucycle::quiet)?, Answer::Best(cycle, _) if cycle.sigma_n() == Some(74)));
    /// # Ok::<(), ucycle::Error>(())
    /// ```
    pub fn answer(&self, progress: Progress) -> Result<Answer<Cycle>> {
        self.check()?;
        let counts = match self.possible_counts()? {
            Ok(counts) => counts,
            Err(reason) => return Ok(Answer::None(reason, self.certificate(None, None))),
        };
        let ends = self.aim.zip(counts);
        let end =
            ends.map(|(aim, counts)| if aim == Aim::Fewest { counts.least } else { counts.most });
        if let Some(edges) =
            self.sigma_n.or(end).filter(|_| self.constraints.is_empty() && !self.is_symmetric)
        {
            let cycle = self.checked(Recipe::new(self.family.clone()).sigma_n(edges).cycle()?)?;
            return Ok(match ends.map(|(aim, counts)| Descent::new(aim, counts, edges)) {
                Some(descent) => Answer::Best(cycle, self.certificate(Some(&descent), None)),
                None => Answer::Found(cycle),
            });
        }
        let mut watch = Watch::new(self.time_limit, progress);
        let encoding = Encoding::new(self, &mut watch);
        answer::or_undecided(encoding.and_then(|mut it| self.solve(&mut it, ends, &mut watch)))
    }

    pub(crate) fn answer_writing(
        &self,
        dimacs: &mut dyn Write,
        progress: Progress,
    ) -> Result<Answer<Cycle>> {
        self.check()?;
        require!(
            self.aim.is_none(),
            "‹dimacs› holds one question; to check a best count, use ‹certificate›"
        );
        let mut watch = Watch::new(self.time_limit, progress);
        let mut encoding = watch.patiently(|watch| Encoding::new(self, watch))?;
        let answer = answer::or_undecided(self.solve(&mut encoding, None, &mut watch))?;
        watch.patiently(|watch| encoding.add_count(watch))?;
        encoding.clauses.write(&encoding.legend(), dimacs)?;
        Ok(answer)
    }

    fn solve(
        &self,
        encoding: &mut Encoding,
        ends: Option<(Aim, Counts)>,
        watch: &mut Watch,
    ) -> Result<Answer<Cycle>> {
        let Some(mut best) = self.take_turns(encoding, watch)? else {
            return Ok(Answer::None(COMPLETE.to_owned(), self.certificate(None, Some(encoding))));
        };
        let Some((aim, counts)) = ends else {
            return Ok(Answer::Found(self.checked(encoding.cycle(&best.next)?)?));
        };
        let mut descent = Descent::new(aim, counts, encoding.sigma_n(&best.next));
        let outcome = self.improve(aim, (&mut best, &mut descent), encoding, watch);
        let cycle = self.checked(encoding.cycle(&best.next)?)?;
        match (outcome, descent.target()) {
            (_, None) => Ok(Answer::Best(cycle, self.certificate(Some(&descent), None))),
            (Ok(()), _) => {
                Ok(Answer::Best(cycle, self.certificate(Some(&descent), Some(encoding))))
            }
            (Err(Error::Undecided(_) | Error::Limit(_)), _) => {
                Ok(Answer::Unproved(cycle, descent.bounds()))
            }
            (Err(error), _) => Err(error),
        }
    }

    fn check(&self) -> Result<()> {
        self.constraints.check(&self.family)?;
        if self.sigma_n.is_some() || self.aim.is_some() {
            self.family.require_rotations("a number of σ_n edges")?;
        }
        require!(
            self.sigma_n.is_none() || self.aim.is_none(),
            "‹sigma_n› fixes the count, so there is no best one to seek"
        );
        if self.is_symmetric {
            self.family.require_permutations("‹symmetric›")?;
        }
        self.ensure_memory()
    }

    /// Returns the σ_n counts that the bounds and the density leave, if the question involves them.
    /// The inner error is a reason why none will do.
    fn possible_counts(&self) -> Result<Result<Option<Counts>, String>> {
        if self.sigma_n.is_none() && self.aim.is_none() && self.constraints.avoids_bits.is_empty() {
            return Ok(Ok(None));
        }
        let (bounds, length) = (Bounds::of(&self.family)?, self.family.sized_length() as u64);
        if let Some(Err(impossible)) = self.sigma_n.map(|edges| bounds.genus(&edges.into())) {
            return Ok(Err(impossible.to_string()));
        }
        let Some([least, most]) = density::bounds(&self.constraints.patterns(), 2, 0, length)
        else {
            return Ok(Err("no circular string of bits avoids those patterns".to_owned()));
        };
        let ends = [bounds.min_sigma_n(), bounds.max_sigma_n()]
            .map(|it| it.try_into().unwrap_or(u64::MAX));
        let wanted = self.sigma_n.map_or(ends, |edges| [edges; 2]);
        let counts = Counts { least: wanted[0], most: wanted[1], step: 4 }.within([least, most]);
        Ok(counts.map(Some).ok_or_else(|| {
            let wanted = wanted.iter().dedup().join(" to ");
            let steps = if ends[0] < ends[1] && self.sigma_n.is_none() { " in steps of 4" } else { "" };
            format!(
                "{length} bits that avoid those patterns have {least} to {most} zeros, and the cycle needs {wanted}{steps}"
            )
        }))
    }

    /// Returns the evidence against the question, or against a better count than the best.
    fn certificate(&self, descent: Option<&Descent>, encoding: Option<&Encoding>) -> Certificate {
        let (family, constraints) = (&self.family, &self.constraints);
        let spelled = |words: &[Vec<Symbol>]| {
            words.iter().map(|it| spell(it, family.alphabet())).collect_vec()
        };
        let mut question = match family.content() {
            Some(content) => json!({"content": content}),
            None => json!({"n": family.n(), "k": family.k()}),
        };
        question["contains"] = spelled(&constraints.contains).into();
        question["avoid"] = spelled(&constraints.avoids).into();
        question["avoid_bits"] = constraints.avoids_bits.clone().into();
        self.sigma_n.into_iter().for_each(|edges| question["sigma_n"] = edges.into());
        if self.is_symmetric {
            question["symmetric"] = true.into();
        }
        if let Some((key, bound)) = descent.map(|it| it.better("sigma_n")) {
            question[key] = bound.into();
        }
        Certificate { question, cuts: encoding.map(Encoding::cuts).unwrap_or_default() }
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
            + if self.is_symmetric { 100.0 * ties } else { 0.0 }
            + if self.sigma_n.is_some() || self.aim.is_some() { 1500.0 } else { 0.0 };
        family.ensure_memory(&format!("searching {family}"), bytes, "")?;
        let refusal = || {
            Error::Limit(format!(
                "searching {family} needs more variables than the solver can number"
            ))
        };
        (family.size() * (bytes / 100.0) < f64::from(i32::MAX)).then_some(()).ok_or_else(refusal)
    }

    fn checked(&self, cycle: Cycle) -> Result<Cycle> {
        let is_square = || {
            let bits = cycle.rotations().into_iter().flatten().collect_vec();
            bits.ends_with(&bits[..bits.len() / 2])
        };
        let is_sound = self.constraints.are_met_by(&cycle)
            && self.sigma_n.is_none_or(|count| cycle.sigma_n() == Some(count))
            && (!self.is_symmetric || is_square());
        is_sound
            .then_some(cycle)
            .ok_or_else(|| Error::SelfCheck("the cycle found breaks a constraint".to_owned()))
    }
}

impl Outcome {
    fn of(answer: Answer<Cycle>) -> Outcome {
        match answer {
            Answer::Found(cycle) | Answer::Best(cycle, _) => Outcome::Found(cycle),
            Answer::None(reason, _) => Outcome::None(reason),
            Answer::Unproved(..) | Answer::Undecided => Outcome::Undecided,
        }
    }
}
