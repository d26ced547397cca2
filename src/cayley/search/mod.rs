//! Searching for a Hamilton cycle or path.
//!
//! The [attempts](attempts) take turns with the solver on the whole digraph, which alone can say
//! "none". Both are charged in units of work, so a seed gives the same word on every machine.

mod anneal;
mod attempts;
mod encoding;
mod patterned;
mod posa;
mod whole;

use std::time::Duration;

use itertools::Itertools;
use serde_json::json;

use self::attempts::Attempts;
use self::whole::Whole;
use super::table::{MOST_ARCS, Table};
use super::{Generators, Info, Letter, Tour};
use crate::error::require;
use crate::search::answer::or_undecided;
use crate::search::descent::{Counts, Descent};
use crate::search::solver::Reply;
use crate::search::turns::TURN;
use crate::search::watch::Watch;
use crate::search::{Aim, Answer, COMPLETE, Certificate, density};
use crate::{Error, Progress, Result};

/// The solver is given no digraph with more arcs. It could refute none, and would take the memory.
const MOST_SOLVED: usize = 1_000_000;

/// A question of the form "is there a Hamilton cycle that…". The [module](super) has an example.
#[derive(Clone, Debug)]
#[must_use]
pub struct Search {
    generators: Generators,
    is_path: bool,
    avoided: Vec<Vec<Letter>>,
    aim: Option<(Aim, Letter)>,
    seed: u64,
    time_limit: Option<Duration>,
    turns: u64,
}

/// The best word so far, and how its count stands.
type Best = Option<(Vec<Letter>, Descent)>;

impl Search {
    /// Asks for any cycle, with the seed 0 and no limit.
    pub fn new(generators: Generators) -> Search {
        Search {
            generators,
            is_path: false,
            avoided: Vec::new(),
            aim: None,
            seed: 0,
            time_limit: None,
            turns: u64::MAX,
        }
    }

    /// Chooses whether a path will do.
    pub fn path(self, is_path: bool) -> Search {
        Search { is_path, ..self }
    }

    /// Asks that a word not occur. In a cycle it is matched round the circle.
    pub fn avoid(mut self, word: Vec<Letter>) -> Search {
        self.avoided.push(word);
        self
    }

    /// Asks for the fewest or the most uses of a letter.
    pub fn aim(self, aim: Aim, letter: Letter) -> Search {
        Search { aim: Some((aim, letter)), ..self }
    }

    /// Chooses among the cycles that there are.
    pub fn seed(self, seed: u64) -> Search {
        Search { seed, ..self }
    }

    /// Gives up after this time.
    pub fn time_limit(self, limit: Duration) -> Search {
        Search { time_limit: Some(limit), ..self }
    }

    /// Gives up after about so many turns, of roughly a twentieth of a second each. Unlike a time
    /// limit, this gives the same answer on every machine.
    pub fn turns(self, turns: u64) -> Search {
        Search { turns, ..self }
    }

    /// Searches. `progress` follows the limit, if there is one.
    pub fn answer(&self, progress: Progress) -> Result<Answer<Tour>> {
        require!(self.avoided.iter().all(|word| !word.is_empty()), "a word to avoid is empty");
        self.avoided.iter().try_for_each(|word| self.generators.check_word(word))?;
        self.generators.check_word(self.aim.map(|it| it.1).as_slice())?;
        let (info, letters) = (Info::new(&self.generators), self.generators.len());
        let none = |reason| Ok(Answer::None(reason, self.certificate(None, None)));
        // The checker knows the obstructions to a cycle. For a path it needs the solver's cuts.
        let is_short = !self.is_path || info.order > 10_000u16.into();
        let reason = info.reason(self.is_path);
        if let Some(reason) = reason.clone().filter(|_| is_short) {
            return none(reason);
        }
        let patterns: usize = self.avoided.iter().map(|word| 40 + 12 * word.len()).sum();
        let bytes = Table::bytes(&info) + (60 + 8 * letters + patterns) as f64;
        let order = info.sized("searching", bytes, MOST_ARCS / letters as f64)?;
        let Some(counts) = self.possible_counts(&info, order as u64) else {
            return none(
                "no word that avoids those has a possible number of each letter".to_owned(),
            );
        };
        let mut watch = Watch::new(self.time_limit, progress);
        let table = Table::new(&info, &mut |_| watch.tick(letters));
        let answer =
            or_undecided(table.and_then(|table| self.solve(&info, &table, counts, &mut watch)))?;
        Ok(match (answer, reason) {
            (Answer::None(_, certificate), Some(reason)) => Answer::None(reason, certificate),
            (Answer::Undecided, Some(reason)) => return none(reason),
            (answer, _) => answer,
        })
    }

    /// Returns how often the aim's letter, or else a, may occur. `docs/cayley.md` proves the bounds.
    fn possible_counts(&self, info: &Info, order: u64) -> Option<Counts> {
        if self.is_path {
            return Some(Counts { least: 0, most: order - 1, step: 1 });
        }
        let (letter, mut counts) =
            (self.aim.map_or(0, |it| it.1), Counts { least: 0, most: order, step: 1 });
        if let Some(block) = info.block {
            let [own, other] = [letter, 1 - letter].map(|it| order / info.orders[it as usize] - 1);
            let parity = Counts { least: block * (other % 2), most: order, step: 2 * block };
            let all = if block % 2 == 0 { parity } else { Counts { step: block, ..counts } };
            counts = all.within([
                other.div_ceil(block - 1) * block,
                order - own.div_ceil(block - 1) * block,
            ])?;
        }
        counts.within(density::bounds(
            &self.avoided,
            self.generators.len() as Letter,
            letter,
            order,
        )?)
    }

    fn solve(
        &self,
        info: &Info,
        table: &Table,
        counts: Counts,
        watch: &mut Watch,
    ) -> Result<Answer<Tour>> {
        let (mut best, mut whole) = (None, None);
        let outcome = self.take_turns(info, table, counts, (&mut best, &mut whole), watch);
        let Some((word, descent)) = best else {
            outcome?;
            return Ok(Answer::None(COMPLETE.to_owned(), self.certificate(None, whole.as_ref())));
        };
        let unsound =
            |reason| Error::SelfCheck(format!("the word that was found is wrong: {reason}"));
        let is_allowed = self.accepts(&word, [0, u64::MAX]);
        let tour = match Tour::new(&self.generators, word, self.is_path) {
            Err(Error::NotHamiltonian(reason)) => Err(unsound(reason)),
            Ok(_) if !is_allowed => Err(unsound("it holds an avoided word".to_owned())),
            other => other,
        }?;
        Ok(match (outcome, descent.target()) {
            _ if self.aim.is_none() => Answer::Found(tour),
            (_, None) => Answer::Best(tour, self.certificate(Some(&descent), None)),
            (Ok(()), _) => Answer::Best(tour, self.certificate(Some(&descent), whole.as_ref())),
            (Err(Error::Undecided(_) | Error::Limit(_)), _) => {
                Answer::Unproved(tour, descent.bounds())
            }
            (Err(error), _) => return Err(error),
        })
    }

    /// Ends when a word will do, or when the solver refutes. At a limit it fails with [`Error::Undecided`].
    fn take_turns(
        &self,
        info: &Info,
        table: &Table,
        counts: Counts,
        (best, whole): (&mut Best, &mut Option<Whole>),
        watch: &mut Watch,
    ) -> Result<()> {
        let (mut attempts, arcs) = (Attempts::new(self, info, table), table.len() * table.letters);
        // The solver waits until the attempts have had the time that it needs to start.
        let mut solved = if arcs > MOST_SOLVED { u64::MAX } else { 300 * arcs as u64 };
        while attempts.work / TURN < self.turns {
            watch.turns = [attempts.work / TURN, self.turns];
            let descent = best.as_mut().map(|it| &mut it.1);
            let found = if solved < attempts.work {
                let whole = match &mut *whole {
                    Some(whole) => whole,
                    none => none.insert(Whole::new(self, table, watch)?),
                };
                match whole.ask(self.aim.zip(descent.as_deref()), &mut solved, watch)? {
                    Reply::Refuted => return Ok(()),
                    Reply::Model(_, true) => Some(whole.word()),
                    _ => None,
                }
            } else {
                let allowed = match (self.aim, descent.as_ref().and_then(|it| it.target())) {
                    (Some((Aim::Fewest, _)), Some(target)) => [0, target],
                    (_, target) => [target.unwrap_or(0), u64::MAX],
                };
                let found = attempts.next(allowed, watch)?;
                descent.filter(|_| found.is_none()).map(Descent::fail);
                found
            };
            if let Some(word) = found {
                let (uses, aim) = (self.uses(&word), self.aim.map_or(Aim::Fewest, |it| it.0));
                let mut descent = best.take().map_or(Descent::new(aim, counts, uses), |it| it.1);
                descent.succeed(uses);
                if best.insert((word, descent)).1.target().is_none() || self.aim.is_none() {
                    return Ok(());
                }
            }
            watch.check()?;
        }
        Err(Error::Undecided(String::new()))
    }

    fn uses(&self, word: &[Letter]) -> u64 {
        word.iter().filter(|&&letter| letter == self.aim.map_or(0, |it| it.1)).count() as u64
    }

    /// Checks a word against the constraints, in the plainest way.
    fn accepts(&self, word: &[Letter], allowed: [u64; 2]) -> bool {
        let occurs = |avoided: &Vec<Letter>| {
            let mut starts = crate::cycle::occurrences(avoided, word);
            starts.any(|start| !self.is_path || start + avoided.len() <= word.len())
        };
        (allowed[0]..=allowed[1]).contains(&self.uses(word)) && !self.avoided.iter().any(occurs)
    }

    fn certificate(&self, descent: Option<&Descent>, whole: Option<&Whole>) -> Certificate {
        let generators = &self.generators;
        let mut question = json!({
            "n": generators.n(),
            "generators": generators.permutations().iter().map(|it| it.to_string()).collect_vec(),
            "path": self.is_path,
            "avoid": self.avoided.iter().map(|word| generators.spell(word)).collect_vec(),
        });
        self.aim
            .into_iter()
            .for_each(|(_, letter)| question["letter"] = generators.spell(&[letter]).into());
        if let Some((key, bound)) = descent.map(|it| it.better("uses")) {
            question[key] = bound.into();
        }
        let cuts = whole.map(|whole| whole.cuts(generators));
        Certificate { question, cuts: cuts.unwrap_or_default() }
    }
}
