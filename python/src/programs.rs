//! The command and the experiments, compiled from their own files so that one library serves all.

use std::ffi::OsString;
use std::process::ExitCode;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

/// A name, and its `main`.
type Program = (&'static str, fn() -> ExitCode);

include!(concat!(env!("OUT_DIR"), "/programs.rs"));

/// Runs the program that the first argument names, and returns its exit code. The process is the
/// program's from then on: `--help` ends it.
#[pyfunction]
pub(crate) fn run(arguments: Vec<OsString>) -> PyResult<u8> {
    let name = arguments.first().and_then(|name| name.to_str()).unwrap_or_default();
    let missing = || PyValueError::new_err(format!("there is no program `{name}`"));
    let (_, main) = PROGRAMS.iter().find(|program| program.0 == name).ok_or_else(missing)?;
    ucycle::console::set_arguments(arguments);
    let code = main();
    Ok((0..=3).find(|&number| ExitCode::from(number) == code).unwrap_or(2))
}
