//! Moments and formulas.

use pyo3::prelude::*;
use ucycle::census::{Census, Formula, FormulaFormat, Ratio};

use crate::values::{Family, Natural, Result};
use crate::worker::patiently;

#[pyfunction]
pub(crate) fn moments(py: Python, family: Family, force: bool) -> Result<[(Natural, Natural); 2]> {
    let census = Census::new(family.0).force(force);
    let moments = patiently(py, "counting", move |progress| census.moments(progress))?;
    let parts = |it: Ratio| (Natural(it.parts().0.clone()), Natural(it.parts().1.clone()));
    Ok([moments.mean, moments.variance].map(parts))
}

#[pyfunction]
pub(crate) fn formula(py: Python, k: usize) -> Result<[String; 3]> {
    let formula = patiently(py, "deriving", move |progress| Formula::new(k, progress))?;
    Ok([FormulaFormat::Text, FormulaFormat::Latex, FormulaFormat::Sage]
        .map(|it| formula.render(it)))
}
