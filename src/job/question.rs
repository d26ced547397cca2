//! What a request asks of a cycle, in the user's own words.

use std::str::FromStr;
use std::sync::{Arc, OnceLock};

use dashu_int::UBig;

use crate::census::constrained::{Sampler, listing};
use crate::cycle::constraints::Constraints;
use crate::census::{Census, MOST_LISTED, enumerate, enumerate_containing};
use crate::construct::{Algorithm, Method, Recipe};
use crate::cycle::{Bounds, Cycle, Symmetry};
use crate::error::require;
use crate::formats::words::Symbols;
use crate::formats::{Alphabet, Word};
use crate::graph::cycle_containing;
use crate::perm::{Family, Symbol};
use crate::search::Search;
use crate::{Error, Progress, Result};

/// A number of σ_n edges. It is parsed from a count, `min` or `max`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SigmaN {
    /// Exactly so many.
    Count(UBig),
    /// The fewest that any cycle of the family has.
    Min,
    /// The most that any cycle of the family has.
    Max,
}

impl SigmaN {
    fn edges(&self, family: &Family) -> Result<UBig> {
        Ok(match self {
            SigmaN::Count(edges) => edges.clone(),
            SigmaN::Min => Bounds::of(family)?.min_sigma_n().clone(),
            SigmaN::Max => Bounds::of(family)?.max_sigma_n().clone(),
        })
    }
}

impl FromStr for SigmaN {
    type Err = Error;

    fn from_str(text: &str) -> Result<SigmaN> {
        let refusal =
            || Error::Invalid(format!("‹sigma_n› takes a count, `min` or `max`, not `{text}`"));
        match text {
            "min" => Ok(SigmaN::Min),
            "max" => Ok(SigmaN::Max),
            _ => super::rank::natural(text).map(SigmaN::Count).ok_or_else(refusal),
        }
    }
}

/// Which of a family's cycles is meant. The default is that of the family's default method.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Choice {
    /// The construction.
    pub method: Option<Method>,
    /// The seed, for a construction that takes one.
    pub seed: Option<u64>,
    /// A number of σ_n edges, in place of a construction.
    pub sigma_n: Option<SigmaN>,
    /// How to compute the cycle.
    pub algorithm: Option<Algorithm>,
}

impl Choice {
    /// Returns the recipe for this cycle of a family.
    pub fn recipe(&self, family: Family) -> Result<Recipe> {
        let edges = self.sigma_n.as_ref().map(|it| it.edges(&family)).transpose()?;
        let recipe = self.method.into_iter().fold(Recipe::new(family), Recipe::method);
        let recipe = self.algorithm.into_iter().fold(recipe, Recipe::algorithm);
        Ok(edges
            .into_iter()
            .fold(self.seed.into_iter().fold(recipe, Recipe::seed), Recipe::sigma_n))
    }

    /// Returns `count` random choices, whose seeds count up from this one's, or from 0. The
    /// method is [`Method::Uniform`] unless one is named.
    pub fn samples(&self, count: u64) -> Result<impl Iterator<Item = Choice> + use<>> {
        let first = self.seed.unwrap_or(0);
        require!(
            self.sigma_n.is_none(),
            "‹sigma_n› gives one cycle, so it cannot go with ‹samples›"
        );
        require!(first.checked_add(count.saturating_sub(1)).is_some(), "the seeds would pass 2^64");
        let choice = Choice { method: self.method.or(Some(Method::Uniform)), ..self.clone() };
        Ok((0..count).map(move |index| Choice { seed: Some(first + index), ..choice.clone() }))
    }

    /// Names the cycle for a figure's key, if anything has been chosen.
    pub fn name(&self, family: &Family) -> Option<String> {
        match (self.method, self.seed, &self.sigma_n) {
            (_, _, Some(SigmaN::Min)) => Some("fewest σ_n edges".to_owned()),
            (_, _, Some(SigmaN::Max)) => Some("most σ_n edges".to_owned()),
            (_, _, Some(SigmaN::Count(edges))) => Some(format!("{edges} σ_n edges")),
            (Some(Method::RuskeyWilliams), ..) => Some(format!("S_{}", family.n())),
            (method, Some(seed), _) => {
                Some(format!("{}, seed {seed}", method.map_or("", Method::name)))
            }
            (method, None, _) => method.map(|method| method.to_string()),
        }
    }
}

/// A family, with the words that its cycles must hold or avoid. The command and Python both ask
/// through this type, so a request has one meaning.
///
/// ```
/// use ucycle::{job::Question, perm::Family, quiet};
/// let question = Question::new(Family::permutations(4)?, Some("0123".parse()?))?.contains(&"0123".into())?;
/// assert_eq!(question.census().total(&quiet)?.value()?, 224u8.into());
/// # Ok::<(), ucycle::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Question {
    family: Family,
    symbols: Symbols,
    constraints: Constraints,
    /// What draws cycles that avoid something, once it has been needed.
    sampler: OnceLock<Arc<Sampler>>,
    notes: Vec<String>,
}

impl Question {
    /// Asks for any cycle. A word that is spelled in the `alphabet` is read in it, and any other in 1..n.
    pub fn new(family: Family, alphabet: Option<Alphabet>) -> Result<Question> {
        alphabet.as_ref().map_or(Ok(()), |alphabet| alphabet.check(family.alphabet()))?;
        Ok(Question {
            family,
            symbols: alphabet.map_or(Symbols::Numbered, Symbols::Stated),
            constraints: Constraints::default(), sampler: OnceLock::new(),
            notes: Vec::new(),
        })
    }

    /// Asks that a word occur. One that no cycle of the family could hold is refused.
    pub fn contains(mut self, word: &Word) -> Result<Question> {
        let word = self.read(word, Family::check_word)?;
        self.changed().contains.push(word);
        Ok(self)
    }

    /// Asks that a word not occur. Only one with a foreign symbol is refused.
    pub fn avoid(mut self, word: &Word) -> Result<Question> {
        let word = self.read(word, Family::check_symbols)?;
        self.changed().avoids.push(word);
        Ok(self)
    }

    /// Asks that a pattern such as `010` not occur among the bits.
    pub fn avoid_bits(mut self, bits: impl Into<String>) -> Question {
        self.changed().avoids_bits.push(bits.into());
        self
    }

    fn changed(&mut self) -> &mut Constraints {
        self.sampler.take();
        &mut self.constraints
    }

    fn read(
        &mut self,
        word: &Word,
        check: fn(&Family, &[Symbol]) -> Result<()>,
    ) -> Result<Vec<Symbol>> {
        let accept = |word: &[Symbol]| check(&self.family, word).map(|()| word.to_vec());
        let (word, note) = self.symbols.read(word, accept)?;
        self.notes.extend(note);
        Ok(word)
    }

    /// Returns the family.
    pub fn family(&self) -> &Family {
        &self.family
    }

    /// Returns what a user might not expect of how the words were read.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// Returns the search for such a cycle, with so many σ_n edges if they are given.
    pub fn search(&self, sigma_n: Option<&SigmaN>) -> Result<Search> {
        let mut search = Search::new(self.family.clone());
        search.constraints = self.constraints.clone();
        let edges = sigma_n.map(|it| it.edges(&self.family)).transpose()?;
        Ok(edges.into_iter().map(|it| u64::try_from(it).unwrap_or(u64::MAX)).fold(search, Search::sigma_n))
    }

    /// Returns the census of these cycles.
    pub fn census(&self) -> Census {
        let mut census = Census::new(self.family.clone());
        census.constraints = self.constraints.clone();
        census
    }

    /// Returns the recipe for the chosen one of these cycles. If they avoid something, it is drawn
    /// uniformly, and `progress` follows the work before the first is.
    pub fn recipe(&self, choice: &Choice, progress: Progress) -> Result<Recipe> {
        let (family, constraints) = (&self.family, &self.constraints);
        if constraints.is_empty() {
            return choice.recipe(family.clone());
        }
        let is_plain = choice.sigma_n.is_none() && choice.algorithm.is_none();
        let cycle = if constraints.forbids() {
            require!(
                is_plain && choice.method.is_none_or(|method| method == Method::Uniform),
                "‹avoid› and ‹avoid_bits› are for the method uniform; ‹search()› takes them with ‹sigma_n›"
            );
            self.sampler(progress).and_then(|sampler| sampler.draw(choice.seed.unwrap_or(0)))
        } else {
            require!(
                is_plain,
                "‹contains› is for the methods euler and uniform, with no ‹algorithm›; ‹search()› takes it with ‹sigma_n›"
            );
            cycle_containing(family, &constraints.contains, choice.method.unwrap_or(Method::Euler), choice.seed)
        };
        cycle.map(Recipe::replaying).map_err(|error| self.renumbered(error))
    }

    fn sampler(&self, progress: Progress) -> Result<&Sampler> {
        if let Some(sampler) = self.sampler.get() {
            return Ok(sampler);
        }
        let sampler = Sampler::new(&self.family, &self.constraints, progress)?;
        Ok(self.sampler.get_or_init(|| Arc::new(sampler)))
    }

    /// Lists one cycle of each class in order, up to `limit`. Over a million need a limit.
    pub fn cycles(
        &self,
        up_to: Symmetry,
        limit: Option<usize>,
        progress: Progress,
    ) -> Result<impl Iterator<Item = Cycle> + Send + use<>> {
        let (family, renumbered) = (&self.family, |error| self.renumbered(error));
        if limit.is_none() && !self.constraints.forbids() {
            self.census().require_few().map_err(renumbered)?;
        }
        let cycles: Box<dyn Iterator<Item = Cycle> + Send> = match &self.constraints.contains[..] {
            _ if self.constraints.forbids() => match listing(family, &self.constraints, up_to, progress)? {
                (total, _) if limit.is_none() && total > MOST_LISTED.into() => {
                    let advice = format!("there are {total} such cycles; give ‹limit=C› for the first C");
                    return Err(Error::Limit(advice));
                }
                (_, cycles) => Box::new(cycles),
            },
            [] => Box::new(enumerate(family, up_to)?),
            words => Box::new(enumerate_containing(family, words, up_to).map_err(renumbered)?),
        };
        Ok(cycles.take(limit.unwrap_or(usize::MAX)))
    }

    /// The mathematics names words in 1..n, so its reasons must say so beside an alphabet.
    fn renumbered(&self, error: Error) -> Error {
        match error {
            Error::NoCycle(reason) if self.symbols.alphabet().is_some() => {
                Error::NoCycle(format!("with the symbols numbered from 1, {reason}"))
            }
            other => other,
        }
    }
}
