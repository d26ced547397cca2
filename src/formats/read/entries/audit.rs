//! The check on all that a parser has dropped. It knows nothing of why that was dropped.

use itertools::Itertools;

use super::likeness::{Fit, is_cycle_like, looks_like_cycle};
use super::{EntryList, prose};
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
            [word] => word.bytes().is_sorted(),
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
