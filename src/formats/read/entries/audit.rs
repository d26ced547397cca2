//! The check on all that a parser has dropped. It knows nothing of why that was dropped.

use itertools::Itertools;

use super::likeness::{Fit, is_cycle_like, looks_like_cycle};
use super::{Entry, EntryList, prose};
use crate::formats::read::given::Given;
use crate::formats::read::numbers::{is_figure, is_rounded_cycle};
use crate::formats::read::text::excerpt;
use crate::formats::read::units::{is_gap, offset, words};
use crate::{Error, Result};

/// Fails if something that looks like a cycle is in no entry. A line that is a comment may hold
/// one, and such lines are returned.
pub(super) fn audit(given: &Given, list: &EntryList) -> Result<Vec<u64>> {
    let shapes = list.entries.iter().map(|it| &it.text[..]).dedup_by(|a, b| a.len() == b.len());
    let beside = shapes.take(4).map(|text| Neighbour::of(given, text)).collect_vec();
    for (first, text) in &list.dropped {
        let line = |at: usize| first + text[..at].matches('\n').count() as u64;
        if let Some(word) = words(text, false).find(|word| is_rounded_cycle(word)) {
            return Err(Error::Invalid(format!(
                "line {}: `{word}` seems to be a cycle that was rounded to a number; store it as text",
                line(offset(text, word))
            )));
        } else if let Some(at) = suspect(given, text, &beside) {
            return Err(Error::Invalid(format!(
                "line {}: `{}` looks like a cycle, and was not read as one; give it a line of its own, \
                 or in a table choose with ‹column› or ‹row›",
                line(at),
                excerpt(
                    text[at..].lines().next().unwrap_or("").trim_end_matches(|c| is_gap(c, true))
                )
            )));
        }
    }
    let suspects = list.comments.iter().filter(|it| suspect(given, &it.1, &beside).is_some());
    Ok(suspects.map(|it| it.0).collect())
}

/// Fails if a line in a list of cycles, one a line, starts as its neighbour does and is cut short.
pub(super) fn audit_lines(text: &str, lines_before: u64, entries: &[Entry]) -> Result<()> {
    let lines = text.lines().collect_vec();
    let line = |number: u64| lines.get(number.checked_sub(lines_before + 1)? as usize);
    let label = |text: &str| text.replace(|c: char| c.is_ascii_digit(), "");
    // The symbols on the line `number`, if it has the label and the characters of `entry`.
    let stump = |number: u64, entry: &Entry| {
        let (own, other) = (line(number)?, line(entry.lines[0])?);
        let start = own.trim_end_matches(|c| entry.text.contains(c));
        let (before, _) = other.split_once(&entry.text)?;
        let symbols = own[start.len()..].chars().filter(|&c| !is_gap(c, true)).collect_vec();
        (label(start).trim() == label(before).trim()).then_some(symbols)
    };
    let follows = |a: &Entry, b: &Entry| a.lines == [b.lines[1] - 1; 2];
    let mut ends = entries.windows(2).enumerate().filter(|(_, it)| follows(&it[0], &it[1]));
    let found = ends.find_map(|(at, pair)| {
        let (above, below) = (pair[0].lines[0] - 1, pair[1].lines[0] + 1);
        let resumes = |it: &Entry| it.lines[0] > below && it.text.len() == pair[1].text.len();
        // Above the list, a few symbols may be its alphabet or its size.
        let is_stump = |it: Vec<char>| it.len() >= 5 && !it.is_sorted();
        (at == 0 && stump(above, &pair[0]).is_some_and(is_stump)).then_some(above).or_else(|| {
            let is_gap = entries.get(at + 2).is_none_or(resumes);
            (is_gap && stump(below, &pair[1])?.len() >= 3).then_some(below)
        })
    });
    let refusal = |line| format!("line {line} looks like a cycle that was cut short");
    found.map_or(Ok(()), |line| Err(Error::Invalid(refusal(line))))
}

/// Says whether a comment within a long cycle can be passed over without a word.
pub(crate) fn is_harmless(comment: &str) -> bool {
    prose::markup::without_comment(comment, 0).is_ok()
        && !comment.starts_with("## [")
        && suspect(&Given::default(), comment, &[]).is_none()
}

/// What an entry shows of the cycles to expect.
struct Neighbour {
    symbols: Vec<char>,
    length: usize,
    n: Option<usize>,
}

impl Neighbour {
    fn of(given: &Given, text: &str) -> Neighbour {
        let characters = || text.chars().filter(|&c| !is_gap(c, true));
        let n = given.is_isomorphic.then(|| Some(Fit::of(given, text)?.n)).flatten();
        Neighbour {
            symbols: characters().take(999).unique().collect(),
            length: characters().count(),
            n,
        }
    }

    fn resembles(&self, given: &Given, text: &str) -> bool {
        let characters = || text.chars().filter(|&c| !is_gap(c, true));
        if given.is_isomorphic {
            let is_near = || Fit::of(given, text).is_some_and(|fit| Some(fit.n) == self.n);
            return characters().all(|c| c.is_ascii_digit()) && is_near();
        }
        let (length, known) =
            (characters().count(), characters().filter(|c| self.symbols.contains(c)).count());
        let is_cut_short = length >= 7 && known == length && characters().dedup().count() == length;
        is_cut_short && is_cycle_like(text)
            || (3 * self.length..=8 * self.length).contains(&(4 * length))
                && 5 * known >= 4 * length
    }
}

/// Returns the offset of a stretch that has about the length of a cycle on its own symbols, or of
/// a cycle beside it. A stretch is a word, its digits, or a run of numbers or of words of one length.
fn suspect(given: &Given, text: &str, beside: &[Neighbour]) -> Option<usize> {
    let mut blanked = text.to_owned();
    for word in words(text, false).filter(|word| !given.is_isomorphic && is_figure(word)) {
        blanked.replace_range(
            offset(text, word)..offset(text, word) + word.len(),
            &"?".repeat(word.len()),
        );
    }
    let text = &blanked[..];
    let is_suspect = |run: &&[&str]| {
        let (first, last) = (run[0], run[run.len() - 1]);
        let stretch = &text[offset(text, first)..offset(text, last) + last.len()];
        let counts_up = || match run {
            [word] => word.bytes().is_sorted() && word.bytes().dedup().count() > word.len() / 4,
            _ => run.iter().map(|word| (word.len(), word)).is_sorted(),
        };
        run.iter().map(|word| word.len()).sum::<usize>() >= 5
            && !counts_up()
            && (!given.is_isomorphic && looks_like_cycle(given, stretch)
                || beside.iter().any(|it| it.resembles(given, stretch)))
    };
    let is_number = |word: &str| word.bytes().all(|byte| byte.is_ascii_digit());
    let pieces =
        text.split(|c| "\n\t;&|\"'()[]{}=:".contains(c)).filter(|it| it.len() < text.len());
    [text].into_iter().chain(pieces).filter(|piece| piece.len() >= 5).find_map(|piece| {
        let all = words(piece, true).collect_vec();
        let numbers = all.chunk_by(|a, b| is_number(a) && is_number(b));
        let runs = numbers.chain(all.chunk_by(|a, b| a.len() == b.len())).filter(|it| it.len() > 1);
        let digits =
            piece.split(|c: char| !c.is_ascii_digit()).filter(|it| it.len() > 5).collect_vec();
        let mut stretches =
            all.chunks(1).chain(runs).chain(all.chunks(usize::MAX)).chain(digits.chunks(1));
        let found = stretches.find(is_suspect);
        found.map(|run| offset(text, run[0]))
    })
}
