//! `ucycle rank` and `unrank`, on one line or many.

use std::io::{BufRead, Write};

use dashu_int::UBig;

use crate::construct::rank::refusal;
use crate::construct::{Ranker, Recipe};
use crate::error::require;
use crate::formats::words::{Line, batches};
use crate::formats::{Outlet, Reader, Window, Writer};
use crate::perm::Family;
use crate::{Error, Progress, Result};

/// Answers questions about positions, one a line, as far as the first bad line. If `out` is a pipe
/// that closes, the lines are still checked, unless the input may be endless.
pub struct Positions<'a> {
    /// Where the answers go, one a line.
    pub out: &'a mut dyn Write,
    /// Where to say how the input was read, and that a cycle is walked.
    pub notes: &'a mut dyn Write,
    /// It follows a walk.
    pub progress: Progress<'a>,
}

impl Positions<'_> {
    /// Writes the position of each window in the cycle that `recipe` gives for its family. If
    /// `explain`, it writes the sums too.
    pub fn rank(
        &mut self,
        lines: &mut dyn BufRead,
        reader: &Reader,
        recipe: &dyn Fn(Family) -> Result<Recipe>,
        explain: bool,
    ) -> Result<()> {
        let (mut out, mut ranker, mut noted) = (Outlet::new(self.out), None::<Ranker>, Vec::new());
        let names = reader.window_alphabet().map_or(&[][..], |alphabet| alphabet.names());
        batches(lines, !names.concat().contains('#'), |lines, [is_first, is_last]| {
            let wrapped = (is_first && is_last).then(|| reader.wrapped_window(lines)).flatten();
            let is_alone = wrapped.is_some() || is_first && is_last && lines.len() == 1;
            let mut read =
                wrapped.map_or_else(|| reader.windows(lines, is_first), |it| vec![Ok(it)]);
            let error = read.pop_if(|last| last.is_err()).and_then(Result::err);
            let windows: Vec<Window> = read.into_iter().collect::<Result<_>>()?;
            let mut done = 0;
            for alike in windows.chunk_by(|a, b| a.family == b.family) {
                let family = &alike[0].family;
                let ranker = match &mut ranker {
                    Some(ranker) if ranker.family() == family => ranker,
                    other => {
                        let recipe =
                            recipe(family.clone()).map_err(on_line(&lines[done], is_alone))?;
                        other.insert(noted_ranker(recipe, self.notes)?)
                    }
                };
                for note in alike.iter().flat_map(|window| &window.notes) {
                    if noted.len() < 10 && !noted.contains(note) {
                        _ = writeln!(self.notes, "{note}");
                        noted.push(note.clone());
                    }
                }
                let symbols: Vec<_> = alike.iter().map(|window| window.symbols.clone()).collect();
                if explain && (!ranker.looks() || symbols.len() == 1) {
                    for window in &symbols {
                        writeln!(out, "{}", ranker.rank(window, self.progress)?)?;
                    }
                } else {
                    let ranks = ranker.rank_all(&symbols, self.progress)?;
                    ranks.iter().try_for_each(|rank| writeln!(out, "{rank}"))?;
                }
                done += alike.len();
            }
            error.map_or(Ok(()), |error| Err(on_line(&lines[done], is_alone)(error)))?;
            may_go_on(&out, lines, is_last)
        })
    }

    /// Writes the window at each position, or its whole permutation if it lacks just one symbol.
    pub fn unrank(
        &mut self,
        lines: &mut dyn BufRead,
        recipe: Recipe,
        writer: &Writer,
    ) -> Result<()> {
        writer.check_alphabet(recipe.family().alphabet())?;
        let (mut out, ranker) = (Outlet::new(self.out), noted_ranker(recipe, self.notes)?);
        let family = ranker.family();
        let read = |text: &str| {
            let rank = natural(text)
                .ok_or_else(|| refusal(family, &family.length(), "not a whole number"))?;
            ranker.check(&rank).map(|()| rank)
        };
        batches(lines, true, |lines, [is_first, is_last]| {
            let (mut ranks, is_alone) = (Vec::new(), is_first && is_last && lines.len() == 1);
            let outcome = lines.iter().try_for_each(|line| {
                read(line.text).map(|rank| ranks.push(rank)).map_err(on_line(line, is_alone))
            });
            // Windows can be far longer than their ranks.
            for ranks in ranks.chunks(((1 << 25) / family.n()).max(1)) {
                for window in ranker.unrank_all(ranks, self.progress)? {
                    writeln!(
                        out,
                        "{}",
                        writer.spell(&family.completed(window)?, family.alphabet())
                    )?;
                }
            }
            outcome.and(may_go_on(&out, lines, is_last))
        })
    }
}

fn noted_ranker(recipe: Recipe, notes: &mut dyn Write) -> Result<Ranker> {
    let ranker = Ranker::new(recipe)?;
    if ranker.looks() {
        _ = writeln!(
            notes,
            "this cycle has no formula for its ranks, so they are found by looking"
        );
    }
    Ok(ranker)
}

fn may_go_on(out: &Outlet, lines: &[Line], is_last: bool) -> Result<()> {
    require!(
        is_last || !out.is_closed(),
        "the output was closed, and the lines after line {} are unchecked",
        lines.last().map_or(0, |line| line.number)
    );
    Ok(())
}

/// Reads a whole number in decimal digits.
pub(super) fn natural(text: &str) -> Option<UBig> {
    Some(text.trim()).filter(|it| it.bytes().all(|byte| byte.is_ascii_digit()))?.parse().ok()
}

impl std::fmt::Debug for Positions<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Positions").finish_non_exhaustive()
    }
}

fn on_line(line: &Line, is_alone: bool) -> impl Fn(Error) -> Error + use<> {
    let number = line.number;
    move |error| if is_alone { error } else { Error::Invalid(format!("line {number}: {error}")) }
}
