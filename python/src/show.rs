//! Graphs, reports, tables and plots, as text.

use std::io::Write;
use std::path::PathBuf;
use std::sync::Arc;

use pyo3::prelude::*;
use ucycle::formats::{self, GraphFormat, GraphKind, Output};
use ucycle::report::{Report, TableFormat};
use ucycle::{Error, perm};

use crate::cycles::{Cycle, Kind};
use crate::values::{Choice, Family, Result, text};
use crate::worker::patiently;

#[pyclass(frozen, module = "ucycle._core")]
pub(crate) struct Figure {
    figure: Arc<formats::Figure>,
    kind: GraphKind,
    family: perm::Family,
}

#[pymethods]
impl Figure {
    #[new]
    fn new(
        py: Python,
        kind: &str,
        family: Family,
        cycle: Option<Cycle>,
        choice: Choice,
    ) -> Result<Figure> {
        let (kind, family) = (kind.parse()?, family.0);
        patiently(py, "building the graph", move |_| {
            let figure = formats::Figure::new(kind, &family)?;
            let figure = match (cycle.map(|it| it.0), choice.0.name(&family)) {
                (Some(Kind::Shorthand(cycle)), _) => figure.mark(&cycle, "the cycle")?,
                (Some(Kind::Patterns(cycle)), _) => figure.mark_patterns(&cycle, "the cycle")?,
                (None, Some(name)) => {
                    figure.mark(&choice.0.recipe(family.clone())?.cycle()?, name)?
                }
                (None, None) => figure,
            };
            Ok(Figure { figure: Arc::new(figure), kind, family })
        })
    }

    /// `bytes` is what the caller will need for each window, with the text.
    fn render(&self, py: Python, format: &str, bytes: f64) -> Result<String> {
        let (figure, format) = (Arc::clone(&self.figure), format.parse()?);
        self.kind.check(&self.family, format)?;
        let instead = "`ucycle graph` writes it to a file without holding it.";
        self.family.ensure_memory("holding the graph in Python", bytes, instead)?;
        patiently(py, "writing the graph", move |_| text(|out| figure.write(format, out)))
    }
}

/// Returns a report's JSON, after checking it.
#[pyfunction]
pub(crate) fn report(path: PathBuf) -> Result<String> {
    Ok(Report::load(path)?.to_string())
}

/// Renders a report's first table, with any warning.
#[pyfunction]
pub(crate) fn table(report: &str, format: &str) -> Result<(String, Option<String>)> {
    let (report, format): (Report, _) = (report.parse()?, format.parse()?);
    let (_, table) =
        report.tables().next().ok_or(Error::Invalid("there is no table".to_owned()))?;
    Ok((table.render(format)?, table.warning(format)))
}

#[pyfunction]
pub(crate) fn plot(report: &str, n: Option<usize>, format: &str) -> Result<String> {
    Ok(text(|out| report.parse::<Report>()?.plot(n, format.parse()?, out))?)
}

/// Returns the format for a graph or a plot that a file's ending asks for, if any.
#[pyfunction]
pub(crate) fn graph_format(path: PathBuf) -> Result<Option<&'static str>> {
    Ok(GraphFormat::for_path(path)?.map(GraphFormat::name))
}

#[pyfunction]
pub(crate) fn table_format(path: PathBuf) -> Result<&'static str> {
    Ok(TableFormat::for_path(path)?.name())
}

/// Writes a file that appears only when it is complete.
#[pyfunction]
pub(crate) fn save(path: PathBuf, text: &str) -> Result<()> {
    let mut out = Output::create(path)?;
    out.write_all(text.as_bytes()).map_err(Error::from)?;
    Ok(out.finish()?)
}
