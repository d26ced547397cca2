//! Hamilton cycles in any Cayley digraph.

use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

use itertools::Itertools;
use pyo3::prelude::*;
use ucycle::cayley::{self, Info, Letter, Method, Search};
use ucycle::formats::TourReader;
use ucycle::perm::Symbol;

use crate::answers::{Effort, concluded};
use crate::values::{Natural, Result};
use crate::worker::patiently;

#[pyclass(frozen, from_py_object, module = "ucycle._core")]
#[derive(Clone)]
pub(crate) struct Generators(pub(crate) cayley::Generators);

#[pymethods]
impl Generators {
    #[new]
    fn new(n: usize, texts: Vec<String>) -> Result<Generators> {
        Ok(Generators(cayley::Generators::parse(n, &texts)?))
    }

    fn permutations(&self) -> Vec<Vec<Symbol>> {
        self.0.permutations().iter().map(|it| it.symbols().to_vec()).collect()
    }

    fn names(&self) -> Vec<String> {
        (0..self.0.permutations().len() as Letter).map(|letter| self.0.spell(&[letter])).collect()
    }

    /// Returns a JSON object.
    fn info(&self, py: Python) -> Result<String> {
        let generators = self.0.clone();
        let info = patiently(py, "sizing", move |_| Ok(Info::new(&generators)))?;
        Ok(info.to_json().to_string())
    }

    fn count(&self, py: Python, by: Option<&str>, force: bool) -> Result<Vec<(u64, Natural)>> {
        let (generators, by) = (self.0.clone(), by.map(|it| self.0.letter(it)).transpose()?);
        let counts = patiently(py, "counting", move |progress| {
            cayley::count(&generators, by, force, progress)
        })?;
        Ok(counts.into_iter().map(|(uses, cycles)| (uses, Natural(cycles))).collect())
    }

    fn search(
        &self,
        py: Python,
        path: bool,
        avoid: Vec<String>,
        letter: Option<&str>,
        seed: u64,
        effort: Effort,
    ) -> Result<Option<Py<PyAny>>> {
        let search = Search::new(self.0.clone()).path(path).seed(seed);
        let search = avoid.iter().map(|it| self.0.word(it)).fold_ok(search, Search::avoid)?;
        let aim = effort.aim().zip(letter.map(|it| self.0.letter(it)).transpose()?);
        let (search, find) =
            (aim.into_iter().fold(search, |it, aim| it.aim(aim.0, aim.1)), effort.find()?);
        let answer = patiently(py, "searching", move |progress| find.run_cayley(search, progress))?;
        concluded(py, &answer, |tour| Tour(Arc::new(tour.clone())))
    }
}

#[pyclass(frozen, from_py_object, module = "ucycle._core")]
#[derive(Clone)]
pub(crate) struct Tour(pub(crate) Arc<cayley::Tour>);

#[pymethods]
impl Tour {
    fn word(&self) -> String {
        self.0.to_string()
    }

    fn generators(&self) -> Generators {
        Generators(self.0.generators().clone())
    }

    fn is_path(&self) -> bool {
        self.0.is_path()
    }

    fn uses(&self) -> Vec<u64> {
        self.0.uses()
    }
}

/// A text, or the path of a file.
#[derive(FromPyObject)]
pub(crate) enum Source {
    Text(String),
    File(PathBuf),
}

#[pyfunction]
pub(crate) fn tour(
    py: Python,
    source: Source,
    n: Option<usize>,
    generators: Vec<String>,
    path: bool,
) -> Result<Tour> {
    let reader = TourReader::given(n, &generators, path)?;
    patiently(py, "verifying", move |_| {
        let tour = match source {
            Source::Text(text) => reader.tour_in(text),
            Source::File(file) => reader.tour(file),
        };
        tour.map(|it| Tour(Arc::new(it)))
    })
}

#[pyfunction]
pub(crate) fn construct(py: Python, method: &str, n: usize, path: bool) -> Result<Tour> {
    let method: Method = method.parse()?;
    patiently(py, "generating", move |_| method.tour(n, path).map(|it| Tour(Arc::new(it))))
}

/// The letters of a construction that are still to come.
#[pyclass(frozen, module = "ucycle._core")]
pub(crate) struct Letters(Mutex<Box<dyn Iterator<Item = Letter> + Send>>);

#[pymethods]
impl Letters {
    #[new]
    fn new(method: &str, n: usize, path: bool) -> Result<Letters> {
        Ok(Letters(Mutex::new(Box::new(method.parse::<Method>()?.letters(n, path)?))))
    }

    fn take(&self, count: usize) -> Vec<Letter> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).by_ref().take(count).collect()
    }
}
