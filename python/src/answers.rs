//! What every kind of search takes, and what it gives.

use std::path::PathBuf;

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use ucycle::job::Find;
use ucycle::search::{Aim, Answer};

use crate::values::{Failure, Result};

/// Whether the most are wanted or the fewest, the seconds, and the files for clauses and a certificate.
#[derive(FromPyObject)]
pub(crate) struct Effort(Option<bool>, f64, Option<PathBuf>, Option<PathBuf>);

impl Effort {
    pub(crate) fn aim(&self) -> Option<Aim> {
        self.0.map(|is_most| if is_most { Aim::Most } else { Aim::Fewest })
    }

    pub(crate) fn find(&self) -> Result<Find> {
        Ok(Find::new(self.1, self.2.as_deref(), self.3.as_deref())?)
    }
}

/// Returns what was found, or nothing if there is none. `Undecided` carries the best so far.
pub(crate) fn concluded<'py, T, U: IntoPyObject<'py>>(
    py: Python<'py>,
    answer: &Answer<T>,
    convert: impl Fn(&T) -> U,
) -> Result<Option<Py<PyAny>>> {
    let found = answer.found().map(|it| convert(it).into_py_any(py)).transpose()?;
    match (answer, answer.require_success()) {
        (Answer::None(..), _) | (_, Ok(())) => Ok(found),
        (_, Err(error)) => {
            let error = PyErr::from(Failure::from(error));
            if let Answer::Unproved(_, [least, most]) = answer {
                error.value(py).setattr("best", found)?;
                error.value(py).setattr("bounds", (least, most))?;
            }
            Err(error.into())
        }
    }
}
