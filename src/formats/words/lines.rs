//! A list of windows or ranks, one a line, in any encoding that a cycle's file may have.

use std::io::Read;

use crate::error::require;
use crate::formats::read::{KEPT, decode, in_utf8, line_ends, normalise};
use crate::{Error, Result};

/// A line that is neither blank nor a comment.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Line<'a> {
    /// Its place in the input, from 1.
    pub(crate) number: u64,
    pub(crate) text: &'a str,
}

/// Hands over the lines some megabytes at a time, and says whether they are the first and the last.
/// If `has_comments`, a `#` that starts a word starts a comment.
pub(crate) fn batches(
    source: &mut dyn Read,
    has_comments: bool,
    mut each: impl FnMut(&[Line], [bool; 2]) -> Result<()>,
) -> Result<()> {
    const BATCH: usize = if cfg!(test) { 1 << 20 } else { KEPT };
    let (mut source, _) = in_utf8(source).map_err(Error::io("read the input"))?;
    let (mut bytes, mut before, mut is_first) = (Vec::new(), 0, true);
    loop {
        let wanted = BATCH - bytes.len();
        let read = (&mut source).take(wanted as u64).read_to_end(&mut bytes);
        let is_last = read.map_err(Error::io("read the input"))? < wanted;
        let whole = bytes.strip_suffix(b"\r").unwrap_or(&bytes);
        let end = if is_last { bytes.len() } else { line_ends(whole).last().unwrap_or(0) };
        require!(is_last || end > 0, "line {} is too long to be a window or a rank", before + 1);
        let text = normalise(decode(&bytes[..end], "the input")?);
        let mut lines = Vec::new();
        for line in text.lines() {
            let starts_word =
                |&at: &usize| has_comments && (at == 0 || line[..at].ends_with([' ', '\t']));
            let comment = line.match_indices('#').map(|it| it.0).find(starts_word);
            let text = line[..comment.unwrap_or(line.len())].trim();
            before += 1;
            lines.extend((!text.is_empty()).then_some(Line { number: before, text }));
        }
        require!(!(is_first && is_last && lines.is_empty()), "the input is empty");
        each(&lines, [is_first, is_last])?;
        if is_last {
            return Ok(());
        }
        is_first &= lines.is_empty();
        bytes.drain(..end);
    }
}
