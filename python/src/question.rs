//! The calls that make, find, count or list the cycles of a question.

use std::sync::{Mutex, PoisonError};

use itertools::Itertools;
use pyo3::prelude::*;
use ucycle::census::Census;
use ucycle::job::{self, Count, Counted};
use ucycle::search::Search;
use ucycle::{Error, UBig, cycle};

use crate::answers::{Effort, concluded};
use crate::cycles::Cycle;
use crate::values::{Choice, Family, Names, Natural, Result, Word};
use crate::worker::patiently;

#[pyclass(frozen, module = "ucycle._core")]
pub(crate) struct Question(job::Question);

/// A count as Python takes it.
#[derive(IntoPyObject)]
pub(crate) enum Answer {
    Number(Natural),
    Pairs(Vec<(Natural, Natural)>),
    Text(String),
}

#[pymethods]
impl Question {
    #[new]
    fn new(
        family: Family,
        alphabet: Option<Names>,
        contains: Vec<Word>,
        avoid: Vec<Word>,
        avoid_bits: Vec<String>,
    ) -> Result<Question> {
        let question = job::Question::new(family.0, alphabet.map(|it| it.0))?;
        let question = contains.iter().try_fold(question, |it, word| it.contains(&word.0))?;
        let question = avoid.iter().try_fold(question, |it, word| it.avoid(&word.0))?;
        Ok(Question(avoid_bits.into_iter().fold(question, job::Question::avoid_bits)))
    }

    /// Builds the chosen cycle, or so many random ones.
    fn generate(&self, py: Python, choice: Choice, samples: Option<u64>) -> Result<Vec<Cycle>> {
        let question = self.0.clone();
        patiently(py, "generating", move |progress| {
            let Some(count) = samples else {
                return Ok(vec![
                    question.recipe(&choice.0, progress)?.cycle_reporting(progress)?.into(),
                ]);
            };
            question.family().ensure_memory("holding the samples", 30.0 * count as f64, "")?;
            let sample = |(done, choice)| {
                progress(done, count);
                question.recipe(&choice, &ucycle::quiet)?.cycle().map(Cycle::from)
            };
            (0..).zip(choice.0.samples(count)?).map(sample).collect()
        })
    }

    fn search(
        &self,
        py: Python,
        choice: Choice,
        symmetric: bool,
        effort: Effort,
    ) -> Result<Option<Py<PyAny>>> {
        let search = self.0.search(choice.0.sigma_n.as_ref())?.symmetric(symmetric);
        let search =
            effort.aim().into_iter().fold(search.seed(choice.0.seed.unwrap_or(0)), Search::aim);
        let find = effort.find()?;
        let answer = patiently(py, "searching", move |progress| find.run(search, progress))?;
        concluded(py, &answer, |cycle| Cycle::from(cycle.clone()))
    }

    fn count(
        &self,
        py: Python,
        route: Option<&str>,
        up_to: &str,
        force: bool,
        factored: bool,
        by_sigma_n: bool,
    ) -> Result<Answer> {
        let census = self.0.census().force(force);
        let census = route.map(str::parse).transpose()?.into_iter().fold(census, Census::route);
        let count =
            Count::new(census).up_to(up_to.parse()?).factored(factored).by_sigma_n(by_sigma_n);
        let pair = |one: UBig, two: UBig| (Natural(one), Natural(two));
        patiently(py, "counting", move |progress| {
            Ok(match count.answer(progress)? {
                Counted::Number(number) => Answer::Number(Natural(number)),
                Counted::Total(total) if !factored => Answer::Number(Natural(total.value()?)),
                Counted::Total(total) => Answer::Pairs(
                    total
                        .factors()
                        .into_iter()
                        .map(|it| pair(it.base, it.exponent.into()))
                        .collect(),
                ),
                Counted::Distribution(counts) => {
                    Answer::Pairs(counts.into_iter().map(|it| pair(it.0.into(), it.1)).collect())
                }
                Counted::Classes(classes) => Answer::Text(classes.to_string()),
                other => Answer::Text(format!("{other:?}")),
            })
        })
    }

    fn enumerate(&self, py: Python, up_to: &str, limit: Option<usize>) -> Result<Cycles> {
        let (question, up_to) = (self.0.clone(), up_to.parse()?);
        patiently(py, "listing", move |progress| {
            Ok(Cycles(Mutex::new(Some(Box::new(question.cycles(up_to, limit, progress)?)))))
        })
    }
}

type Listing = Box<dyn Iterator<Item = cycle::Cycle> + Send>;

/// The cycles that are still to be listed. It is empty while it works, and after Ctrl-C.
#[pyclass(frozen, module = "ucycle._core")]
pub(crate) struct Cycles(Mutex<Option<Listing>>);

#[pymethods]
impl Cycles {
    fn take(&self, py: Python, count: usize) -> Result<Vec<Cycle>> {
        let held = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let mut rest =
            held().take().ok_or(Error::Invalid("this listing was interrupted".to_owned()))?;
        let (cycles, rest) = patiently(py, "listing", move |_| {
            Ok((rest.by_ref().take(count).map_into().collect(), rest))
        })?;
        *held() = Some(rest);
        Ok(cycles)
    }
}
