//! `ucycle cayley verify`.

use std::io::Write;
use std::path::PathBuf;

use crate::formats::{Outlet, TourReader};
use crate::hint::as_flags;
use crate::{Progress, Result};

/// Checks every file, and prints a line or a JSON object for each verdict. It then fails with the
/// error of an unreadable file, or else with the first invalid verdict. A closed pipe changes nothing.
pub fn verify_tours(
    reader: &TourReader,
    files: &[PathBuf],
    json: bool,
    out: &mut dyn Write,
    notes: &mut dyn Write,
    progress: Progress,
) -> Result<()> {
    let (mut out, mut invalid, mut unreadable) = (Outlet::new(out), Ok(()), Ok(()));
    for file in files {
        let verdicts = reader.check_file(file, progress).unwrap_or_else(|error| {
            if let Err(earlier) = std::mem::replace(&mut unreadable, Err(error)) {
                _ = writeln!(notes, "error: {}", as_flags(&earlier.to_string()));
            }
            Vec::new()
        });
        for verdict in &verdicts {
            let (name, mut object) =
                ((files.len() > 1).then(|| file.display().to_string()), verdict.to_json());
            if json {
                name.into_iter().for_each(|name| object["file"] = name.into());
                writeln!(out, "{object}")?;
            } else if verdict.fault.is_none() || name.is_some() || verdicts.len() > 1 {
                let name = name.map_or(String::new(), |name| name + ": ");
                writeln!(out, "{name}{}", as_flags(&verdict.to_string()))?;
            }
            invalid = invalid.and(verdict.require_valid());
        }
    }
    unreadable.and(invalid)
}
