//! Stage 4, from symbols to a verdict: one for each entry.

mod check;
mod faults;
mod finding;
mod hints;

pub use finding::Finding;
pub(crate) use finding::Record;

use super::entries::Entry;
use super::given::Given;
use super::symbols::Spelling;
use super::text::excerpt;
use crate::error::require;
use crate::{Error, Result};

/// Returns the finding of the reading that verifies, or else of the likeliest.
pub(super) fn judge(given: &Given, entry: &Entry) -> Result<Finding> {
    entry.doubt.clone().map_or(Ok(()), |doubt| Err(Error::Invalid(doubt)))?;
    let spellings = Spelling::all(given, &entry.text);
    let mut valid = None::<Finding>;
    for spelling in spellings.iter().filter(|spelling| spelling.fits()) {
        let finding = check::finding(spelling)?;
        match &valid {
            _ if !finding.is_valid() => {}
            Some(first) => require_alike(first, &finding)?,
            None => valid = Some(finding),
        }
    }
    let likeliest = || {
        let scored = spellings.iter().map(|spelling| (spelling.score(), spelling));
        let best = scored.reduce(|best, next| if next.0 > best.0 { next } else { best });
        let (_, spelling) = best.ok_or_else(|| unreadable(given, entry.lines[0], &entry.text))?;
        let mut finding = check::finding(spelling)?;
        let hints = hints::order_isomorphic(entry).into_iter().chain(hints::hint(spelling));
        finding.record.hint = hints.reduce(|one, two| format!("{one}; {two}"));
        Ok::<_, Error>(finding)
    };
    let mut finding = valid.map_or_else(likeliest, Ok)?;
    finding.note(entry);
    Ok(finding)
}

pub(super) fn unreadable(given: &Given, line: u64, text: &str) -> Error {
    let wanted = given.form.map_or(String::new(), |form| format!(" in the form `{form}`"));
    let text = excerpt(text.trim().lines().next().unwrap_or(""));
    Error::Invalid(format!("no cycle{wanted} can be made out; line {line} reads `{text}`"))
}

/// Refuses two valid readings that say different things.
fn require_alike(one: &Finding, two: &Finding) -> Result<()> {
    let flag = match (one.family(), two.family()) {
        (one, two) if one.n() != two.n() => "‹n›",
        (one, two) if one.k() != two.k() => "‹k›",
        _ => "‹form›",
    };
    require!(
        (one.family(), one.sigma_n()) == (two.family(), two.sigma_n()),
        "the input is valid both for {}, as {}, and for {}, as {}; choose with {flag}",
        one.family(),
        one.read_as(),
        two.family(),
        two.read_as()
    );
    Ok(())
}
