//! Running the stages over an input of any length, a chunk at a time.
//!
//! ```text
//! chunk 1   | entry | entry | ent          The finished entries are judged, and consumed.
//! chunk 2                   | entry | en   The unfinished one is parsed again, with what follows.
//! chunk 3                           | entry that fills the chunk …
//! ```
//!
//! An entry that fills a chunk is `long`. A `pass` over it gives its symbols to the verifier a piece
//! at a time, and stops at the chunk in which it ends. The loop goes on from that chunk, whose
//! first entry has then been judged already.

mod chunk;
mod lexer;
mod long;
mod pass;
#[cfg(test)]
mod tests;
mod whole;

use chunk::{CHUNK, Chunk};
pub(crate) use long::Task;
pub(super) use whole::entries;

use super::bytes::{Input, KEPT};
use super::entries::{Context, Entry};
use super::verdict::{Finding, Judge, unreadable};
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
        self.run_by(if self.given.is_numbered { usize::MAX } else { CHUNK }, input, each)
    }

    fn run_by(
        &self,
        chunk: usize,
        input: &mut Input,
        each: &mut dyn FnMut(Finding) -> Result<()>,
    ) -> Result<()> {
        self.given.check()?;
        let mut findings = Findings { each, first: None, count: 0, are_lines: true };
        self.read(chunk, input, &mut findings)?;
        findings.first.map_or(Ok(()), |mut only| {
            only.record.line = None;
            (findings.each)(only)
        })
    }

    fn read(&self, usual: usize, input: &mut Input, findings: &mut Findings) -> Result<()> {
        // The first `judged` entries of the chunk have had their verdicts.
        let (mut context, mut length, mut judged) = (Context::default(), usual, 0);
        let (mut last_found, mut no_cycle, mut judge) = (0, None, Judge::new(self.given));
        loop {
            let is_fresh = length == CHUNK && judged == 0;
            let glance = if is_fresh { Chunk::glance(input, self.given, &context)? } else { None };
            let chunk =
                glance.map_or_else(|| Chunk::read(input, self.given, &context, length), Ok)?;
            let entries = &chunk.found.entries;
            if let (None, Some(line)) = (&no_cycle, chunk.found.first_line) {
                let text = chunk.text.lines().nth((line - context.lines - 1) as usize);
                no_cycle = Some(unreadable(self.given, line, text.unwrap_or("")));
            }
            let starts_line = |&at: &usize| entries[at - 1].lines[1] < entries[at].lines[0];
            let closed = match chunk.found.is_unfinished {
                true => (1..entries.len()).rfind(starts_line).unwrap_or(0),
                false => entries.len(),
            };
            for entry in entries.iter().take(closed).skip(judged) {
                findings.push(judge.judge(entry)?, entry)?;
                last_found = input.offset + chunk.bytes as u64;
            }
            if chunk.is_last {
                let but = if chunk.text.trim().is_empty() {
                    ""
                } else {
                    " but for comments or punctuation"
                };
                let empty = format!("the input is empty{but}: {} holds no cycle", input.name);
                return (findings.count > 0)
                    .then_some(())
                    .ok_or(no_cycle.unwrap_or(Error::Invalid(empty)));
            }
            require!(
                input.size.is_some() || input.offset < last_found + KEPT as u64,
                "no cycle can be made out in {} MB of {}, up to line {}",
                KEPT >> 20,
                input.name,
                context.lines
            );
            let is_long = chunk.candidate.is_some()
                || matches!(&entries[..], [only] if only.text.len() > length / 16);
            // How many lines are done with: all, those up to the unfinished entry, or the finished entries.
            let lines = match (entries.get(closed), closed) {
                (None, _) => None,
                (Some(entry), 0) if judged == 0 && is_long => {
                    match self.long(input, &chunk, &context, findings, entry)? {
                        Next::Stop => return Ok(()),
                        Next::Rest => length = usize::MAX,
                        Next::Chunk(end) => ((context, length), judged) = (*end, 1),
                    }
                    last_found = input.offset;
                    continue;
                }
                (Some(entry), 0) => {
                    Some(entry.lines[0].saturating_sub(context.lines + 4) * u64::from(judged == 0))
                }
                (Some(_), _) => Some(entries[closed - 1].lines[1] - context.lines),
            };
            (length, judged) = match chunk.consume(input, &mut context, lines)? {
                0 => (2 * length, judged),
                _ => (usual, 0),
            };
            context.carried.take_if(|_| judged == 0);
        }
    }

    fn long(
        &self,
        input: &mut Input,
        chunk: &Chunk,
        context: &Context,
        findings: &mut Findings,
        entry: &Entry,
    ) -> Result<Next> {
        let has_own_line = findings.count > 0 && findings.are_lines;
        let (finding, end) = if input.size.is_some_and(|size| size <= KEPT as u64) {
            // A short input that fails is read whole, for the sake of a better reason.
            let (task, mut fork) = (Task { share: Share::WHOLE, ..*self }, input.fork()?);
            let found = task.long_entry(&mut fork, chunk, context, has_own_line);
            let Some(found) = found.ok().filter(|(finding, _)| finding.is_valid()) else {
                return Ok(Next::Rest);
            };
            input.consume((fork.offset - input.offset) as usize);
            found
        } else {
            self.long_entry(input, chunk, context, has_own_line)?
        };
        findings.push(finding, entry)?;
        Ok(end.map_or(Next::Stop, |end| Next::Chunk(Box::new(end))))
    }
}

/// What to parse after a long entry.
enum Next {
    Stop,
    /// All that is left, from the entry's start.
    Rest,
    /// The chunk on which it ended.
    Chunk(Box<long::End>),
}
