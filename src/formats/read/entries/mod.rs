//! Stage 2, from text to entries: which spans are data. This follows from the shape of the text
//! alone, and never from whether a span verifies. `docs/formats.md` states the rules.
//!
//! `markup` and `table` drop what is known by its form. `words` cuts up the rest, `prose` says
//! which words are data, and `parting` says where one cycle ends and the next begins.

mod latex;
mod likeness;
mod markup;
mod parting;
mod prose;
mod rotations;
mod table;
mod words;

use std::ops::Range;

use itertools::Itertools;
pub(super) use likeness::Carried;
use likeness::{is_cycle_like, is_usual};
pub(super) use markup::without_comment;
use parting::{Part, Parting, Span};
use words::{Role, offset};

use super::given::Given;
use super::text::excerpt;
use super::units::is_gap;
use crate::Result;
use crate::error::require;

/// The text of what should be one cycle.
#[derive(Clone, Debug, Default)]
pub(crate) struct Entry {
    pub(super) text: String,
    /// Its first and last lines, from 1.
    pub(super) lines: [u64; 2],
    /// The first few things that were passed over on the way to it, comments aside.
    pub(super) passed: Vec<String>,
    /// What the text beside it says n or k is.
    pub(super) stated: Vec<(String, usize)>,
    /// Why it can have no verdict.
    pub(super) doubt: Option<String>,
}

/// What a page must know of the pages before it.
#[derive(Clone, Debug, Default)]
pub(super) struct Context {
    pub(super) lines: u64,
    pub(super) carried: Option<Carried>,
    pub(super) column: Option<table::Column>,
}

/// The entries of a stretch of text.
#[derive(Debug, Default)]
pub(super) struct Page {
    pub(super) entries: Vec<Entry>,
    /// Whether the last entry may go on.
    pub(super) is_unfinished: bool,
    pub(super) column: Option<table::Column>,
    /// Whether numbers were dropped that only their place sets apart from symbols.
    pub(super) has_columns: bool,
    /// The first line that holds a word.
    pub(super) first_line: Option<u64>,
}

impl Page {
    /// Finds the entries of a text. If `is_open`, more follows it.
    pub(super) fn read(
        given: &Given,
        text: &str,
        context: &Context,
        is_open: bool,
    ) -> Result<Page> {
        if given.strict {
            return Page::strict(text, context, is_open);
        }
        let (mut notes, mut column) = (Vec::new(), context.column);
        let mut lines = markup::lines(text, context.lines, &mut notes)?;
        table::keep_column(&mut lines, &mut column, &mut notes);
        let mut lines = table::drop_numbering(lines, &mut notes);
        let has_columns = table::drop_columns(&mut lines, &mut notes) || column.is_some();
        let text = &lines.iter().map(|line| line.text.trim()).join("\n");
        let mut words = words::split(text);
        prose::classify(text, &mut words);
        let carried = context.carried.as_ref();
        words.iter_mut().take(usize::from(carried.is_some())).for_each(|it| it.role = Role::Data);

        let parting = Parting { given, text, words: &words, carried, is_open };
        let (mut spans, mut at) = (Vec::new(), 0);
        for run in words.chunk_by(|a, b| (a.role == Role::Data) == (b.role == Role::Data)) {
            if run[0].role == Role::Data {
                parting.part_run(at..at + run.len(), &mut spans);
            }
            at += run.len();
        }
        let mut chosen = choose(&parting, &mut spans);
        if chosen.is_empty() && context.lines == 0 {
            chosen.extend(last_resort(&parting, &spans));
        }
        let line_of = |word: usize| words.get(word).map_or(1, |word| lines[word.line].number);
        let mut entries = gather(&parting, &chosen, line_of);
        add_doubts(&parting, &spans, &chosen, &mut entries, line_of)?;
        if let Some(first) = entries.first_mut() {
            first.passed.extend(notes.into_iter().take(4));
        }
        let is_unfinished = is_open && chosen.last().is_some_and(|last| last.end == words.len());
        let first_line = (!words.is_empty()).then(|| line_of(0));
        Ok(Page { entries, is_unfinished, column, has_columns, first_line })
    }

    fn strict(text: &str, context: &Context, is_open: bool) -> Result<Page> {
        let mut entries = Vec::new();
        for (number, line) in (context.lines + 1..).zip(text.lines()) {
            let odd = line.matches(|c: char| !c.is_alphanumeric() && !" \t,".contains(c)).next();
            require!(
                odd.is_none(),
                "line {number} has `{}`; ‹strict=true› takes only letters, digits, spaces and commas",
                odd.unwrap_or_default()
            );
            if !line.trim().is_empty() || entries.is_empty() && context.carried.is_some() {
                entries.push(Entry {
                    text: line.to_owned(),
                    lines: [number; 2],
                    ..Entry::default()
                });
            }
        }
        let is_unfinished = is_open && !text.trim_end_matches([' ', '\t']).ends_with('\n');
        Ok(Page { entries, is_unfinished, ..Page::default() })
    }
}

/// Returns the spans that look like a cycle, or like a piece of the cycle next to them.
fn choose(parting: &Parting, spans: &mut [Span]) -> Vec<Range<usize>> {
    let is_data = |span: &Span| matches!(span.part, Part::Data | Part::OneOrSeveral);
    let is_cycle =
        |span: &&Span| is_data(span) && (span.whole.is_some() || !parting.is_short(&span.words));
    let cycles = spans.iter().filter(is_cycle).cloned().collect_vec();
    let mut chosen = Vec::new();
    for span in spans.iter_mut().filter(|span| is_data(span)) {
        let (words, at) =
            (&span.words, cycles.partition_point(|it| it.words.start < span.words.start));
        if cycles.get(at).is_some_and(|cycle| cycle.words == *words) {
            chosen.push(words.clone());
            continue;
        }
        let (length, neighbours) =
            (parting.length(words), &cycles[at.saturating_sub(1)..cycles.len().min(at + 1)]);
        let describes = |cycle: &Span| {
            let sizes =
                cycle.whole.iter().flat_map(|whole| [whole.n, whole.k]).chain([cycles.len()]);
            let is_size = |at: usize| {
                parting.words[at].text.parse().is_ok_and(|number| sizes.clone().contains(&number))
                    || parting.counts(&(at..at + 1), &cycle.words)
            };
            words.len() <= 3 && words.clone().all(is_size)
        };
        let is_alphabet = length > 2 && parting.characters(words).is_sorted_by(|a, b| a < b);
        if length < 2 || is_alphabet || neighbours.iter().any(describes) {
            continue;
        }
        let has_line = [words.start, words.end]
            .iter()
            .all(|&at| parting.words.get(at).is_none_or(|it| it.starts_line()));
        for cycle in neighbours.iter().map(|cycle| &cycle.words) {
            let touches = has_line && (cycle.end == words.start || cycle.start == words.end);
            let is_large =
                length >= 4 && cycle.len() <= 2 * length && parting.length(cycle) <= 2 * length;
            if is_large && parting.share_within(words, cycle) > 0.75 {
                chosen.push(words.clone());
                span.part = Part::Data;
                break;
            } else if touches && parting.share_within(words, cycle) == 1.0 {
                span.part = Part::Unclear;
            }
        }
    }
    chosen
}

/// Where nothing looks like a cycle, a text that is all numbers, or all in a usual alphabet,
/// is still meant as one.
fn last_resort(parting: &Parting, spans: &[Span]) -> Option<Range<usize>> {
    let Parting { given, words, .. } = parting;
    let unlabelled =
        words.iter().position(|word| word.role != Role::Label).unwrap_or(0)..words.len();
    let letters = parting.characters(&unlabelled).take(4000).collect_vec();
    let is_told = given.is_isomorphic && letters.len() >= 24 && words.len() == 1
        || given.k == Some(1)
        || given.multiset.is_some()
        || given.n.is_some() && words.len() == 1;
    let are_numbers =
        !letters.is_empty() && words[unlabelled.clone()].iter().all(|word| word.role == Role::Data);
    let are_marks =
        words.len() < 4 && !parting.text.contains(char::is_alphabetic) && is_marks(parting.text);
    if are_numbers || is_usual(&letters) || is_told && !letters.is_empty() || are_marks {
        return Some(unlabelled);
    }
    let stands_alone = |span: &&Span| {
        let (first, next) = (&words[span.words.start], words.get(span.words.end));
        (first.starts_line() || first.is_assigned()) && next.is_none_or(|next| next.starts_line())
    };
    let only = spans.iter().filter(stands_alone).exactly_one().ok()?;
    let symbols: String = parting.characters(&only.words).sorted().collect();
    (symbols.len() >= 5 || symbols == "12" || symbols == "01").then(|| only.words.clone())
}

/// Says whether marks such as `+` and `-` are used as symbols.
fn is_marks(text: &str) -> bool {
    let marks = text.chars().filter(|&c| !is_gap(c, false));
    is_cycle_like(&marks.filter_map(|c| char::from_u32(c as u32 + 0x100)).collect::<String>())
}

/// Cuts out the chosen spans, each with what was passed over on the way to it.
fn gather(
    parting: &Parting,
    chosen: &[Range<usize>],
    line_of: impl Fn(usize) -> u64,
) -> Vec<Entry> {
    let Parting { text, words, .. } = *parting;
    let (mut entries, mut done) = (Vec::<Entry>::new(), (0, 0));
    let note = |entry: &mut Entry, passed: &str, between: &[words::Word]| {
        let pieces = passed.lines().filter(|piece| piece.contains(char::is_alphanumeric));
        let trimmed = |piece: &str| {
            let piece = piece.trim_start_matches(|c| " \t,;.)]}\"'$&|".contains(c));
            excerpt(piece.trim_end_matches(|c| " \t,;([{\"'$&|".contains(c)))
        };
        entry.passed.extend(pieces.take(4).map(trimmed));
        let statements = between.iter().tuple_windows().filter(|(key, value)| {
            ["n", "k"].contains(&key.text) && key.role == Role::Label && value.role == Role::Label
        });
        entry.stated.extend(
            statements
                .filter_map(|(key, value)| Some((key.text.to_owned(), value.text.parse().ok()?))),
        );
    };
    for range in chosen {
        // Marks that touch the words may be symbols or signs.
        let is_mark = |c| is_gap(c, true) && !is_gap(c, false) && !":>→".contains(c);
        let spelled = if range.is_empty() { text } else { parting.spelled(range) };
        let (start, end) = (offset(text, spelled), offset(text, spelled) + spelled.len());
        let start = text[..start].trim_end_matches(is_mark).len().max(done.0);
        let end = text.len() - text[end..].trim_start_matches(is_mark).len();
        let lines = [range.start, range.end.max(1) - 1].map(&line_of);
        let mut entry = Entry { text: text[start..end].to_owned(), lines, ..Entry::default() };
        note(&mut entry, &text[done.0..start], &words[done.1..range.start]);
        entries.push(entry);
        done = (end, range.end);
    }
    if let Some(last) = entries.last_mut() {
        note(last, &text[done.0..], &words[done.1..]);
    }
    entries
}

/// Marks the entries that are abbreviated, or whose ends are unclear.
fn add_doubts(
    parting: &Parting,
    spans: &[Span],
    chosen: &[Range<usize>],
    entries: &mut [Entry],
    line_of: impl Fn(usize) -> u64,
) -> Result<()> {
    let beside = |words: &Range<usize>| {
        let at = chosen.partition_point(|entry| entry.end < words.start);
        chosen.get(at).is_some_and(|entry| entry.start <= words.end).then_some(at)
    };
    for span in spans.iter().filter(|span| matches!(span.part, Part::Unclear | Part::OneOrSeveral))
    {
        let (line, text) = (line_of(span.words.start), excerpt(parting.spelled(&span.words)));
        if let Some(at) = beside(&span.words) {
            entries[at].doubt = Some(match span.part {
                Part::Unclear => format!(
                    "line {line}: it is unclear whether `{text}` is part of a cycle; put each cycle on a line of its own, and give ‹strict=true›"
                ),
                _ => format!(
                    "line {line}: it is unclear whether one cycle starts here or several; ‹{}› settles it",
                    if parting.given.is_isomorphic { 'n' } else { 'k' }
                ),
            });
        }
    }
    for at in parting.words.iter().positions(|word| word.text == "…" && word.role == Role::Data) {
        let doubt = format!("line {} has an ellipsis; give the whole cycle", line_of(at));
        require!(!chosen.is_empty() || parting.words.len() > 400 || at == 0, "{doubt}");
        if let Some(at) = beside(&(at..at + 1)) {
            entries[at].doubt = Some(doubt);
        }
    }
    Ok(())
}
