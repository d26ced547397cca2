//! Running the stages over an input of any length, a sheet at a time.
//!
//! The last entry of a sheet may go on, so it is parsed again with the next sheet. An entry that
//! fills a sheet is `long`: its symbols stream through the verifier.

mod lexer;
mod long;
mod sheet;
mod symbols;
#[cfg(test)]
mod tests;
mod whole;

pub(crate) use long::Task;
use sheet::{SHEET, Sheet};
pub(super) use whole::entries;

use super::bytes::{Input, KEPT};
use super::entries::{Context, Entry};
use super::verdict::{Finding, judge, unreadable};
use crate::error::require;
use crate::{Error, Result, Share};

/// Gives out findings, with their lines if there are several.
struct Findings<'a> {
    each: &'a mut dyn FnMut(Finding) -> Result<()>,
    first: Option<Finding>,
    count: u64,
    /// Whether every entry so far lay on one line.
    are_lines: bool,
}

impl Findings<'_> {
    fn push(&mut self, mut finding: Finding, entry: &Entry) -> Result<()> {
        finding.record.line = Some(entry.lines[0]);
        self.are_lines &= entry.lines[0] == entry.lines[1];
        self.count += 1;
        if self.count == 1 {
            self.first = Some(finding);
            return Ok(());
        }
        self.first.take().into_iter().chain([finding]).try_for_each(&mut *self.each)
    }
}

impl Task<'_> {
    /// Gives `each` the finding on every entry, in order. There is at least one.
    pub(crate) fn run(
        &self,
        input: &mut Input,
        each: &mut dyn FnMut(Finding) -> Result<()>,
    ) -> Result<()> {
        self.run_by(SHEET, input, each)
    }

    fn run_by(
        &self,
        sheet: usize,
        input: &mut Input,
        each: &mut dyn FnMut(Finding) -> Result<()>,
    ) -> Result<()> {
        self.given.check()?;
        let mut findings = Findings { each, first: None, count: 0, are_lines: true };
        self.read(sheet, input, &mut findings)?;
        findings.first.map_or(Ok(()), |mut only| {
            only.record.line = None;
            (findings.each)(only)
        })
    }

    fn read(&self, usual: usize, input: &mut Input, findings: &mut Findings) -> Result<()> {
        // The first `judged` entries of the sheet have had their verdicts.
        let (mut context, mut length, mut judged) = (Context::default(), usual, 0);
        let (mut last_found, mut no_cycle) = (0, None);
        loop {
            let is_fresh = length == SHEET && judged == 0;
            let glance = if is_fresh { Sheet::glance(input, self.given, &context)? } else { None };
            let sheet =
                glance.map_or_else(|| Sheet::read(input, self.given, &context, length), Ok)?;
            let entries = &sheet.page.entries;
            if let (None, Some(line)) = (&no_cycle, sheet.page.first_line) {
                let text = sheet.text.lines().nth((line - context.lines - 1) as usize);
                no_cycle = Some(unreadable(self.given, line, text.unwrap_or("")));
            }
            let starts_line = |&at: &usize| entries[at - 1].lines[1] < entries[at].lines[0];
            let closed = match sheet.page.is_unfinished {
                true => (1..entries.len()).rfind(starts_line).unwrap_or(0),
                false => entries.len(),
            };
            for entry in entries.iter().take(closed).skip(judged) {
                findings.push(judge(self.given, entry)?, entry)?;
                last_found = input.offset + sheet.bytes as u64;
            }
            if sheet.is_last {
                let but = if sheet.text.trim().is_empty() {
                    ""
                } else {
                    " but for comments or punctuation"
                };
                let empty = || {
                    Error::Invalid(format!(
                        "the input is empty{but}: {} holds no cycle",
                        input.name
                    ))
                };
                return if findings.count > 0 {
                    Ok(())
                } else {
                    Err(no_cycle.unwrap_or_else(empty))
                };
            }
            require!(
                input.size.is_some() || input.offset < last_found + KEPT as u64,
                "no cycle can be made out in {} MB of {}, up to line {}",
                KEPT >> 20,
                input.name,
                context.lines
            );
            let is_long = sheet.spelling.is_some()
                || matches!(&entries[..], [only] if only.text.len() > length / 16);
            let lines = match (entries.get(closed), closed) {
                (None, _) => None,
                (Some(entry), 0) if judged == 0 && is_long => {
                    match self.long(input, &sheet, &context, findings, entry)? {
                        Next::Stop => return Ok(()),
                        Next::Whole => length = usize::MAX,
                        Next::Sheet(end) => ((context, length), judged) = (end, 1),
                    }
                    last_found = input.offset;
                    continue;
                }
                (Some(entry), 0) => {
                    Some(entry.lines[0].saturating_sub(context.lines + 4) * u64::from(judged == 0))
                }
                (Some(_), _) => Some(entries[closed - 1].lines[1] - context.lines),
            };
            (length, judged) = match sheet.consume(input, &mut context, lines)? {
                0 => (2 * length, judged),
                _ => (usual, 0),
            };
            context.carried.take_if(|_| judged == 0);
        }
    }

    fn long(
        &self,
        input: &mut Input,
        sheet: &Sheet,
        context: &Context,
        findings: &mut Findings,
        entry: &Entry,
    ) -> Result<Next> {
        let has_own_line = findings.count > 0 && findings.are_lines;
        let (finding, end) = if input.size.is_some_and(|size| size <= KEPT as u64) {
            // A short input that fails is read whole, for the sake of a better reason.
            let (task, mut fork) = (Task { share: Share::WHOLE, ..*self }, input.fork()?);
            let found = task.long_entry(&mut fork, sheet, context, has_own_line);
            let Some(found) = found.ok().filter(|(finding, _)| finding.is_valid()) else {
                return Ok(Next::Whole);
            };
            input.consume((fork.offset - input.offset) as usize);
            found
        } else {
            self.long_entry(input, sheet, context, has_own_line)?
        };
        findings.push(finding, entry)?;
        Ok(end.map_or(Next::Stop, Next::Sheet))
    }
}

/// What to parse after a long entry.
enum Next {
    Stop,
    /// All that is left, from the entry's start.
    Whole,
    /// The sheet on which it ended.
    Sheet(long::End),
}
