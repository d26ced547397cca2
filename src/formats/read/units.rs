//! Cutting text into the units that may be its symbols.

use std::collections::HashMap;

use itertools::Itertools;

use super::numbers::decimal;

/// Says whether a character lies between units. The marks are gaps unless they are symbols.
#[inline]
pub(super) fn is_gap(c: char, marks_too: bool) -> bool {
    match c {
        ' ' | '\t' | '\n' | ',' | ';' | '|' | '&' | '$' | '~' | '=' => true,
        '(' | ')' | '[' | ']' | '{' | '}' | '"' | '\'' | '`' => true,
        '-' | '.' | '/' | ':' | '_' | '<' | '>' | '→' | '·' | '*' | '+' => marks_too,
        _ => false,
    }
}

/// Returns what lies between the gaps.
pub(super) fn words(text: &str, at_marks: bool) -> impl DoubleEndedIterator<Item = &str> + Clone {
    text.split(move |c| is_gap(c, at_marks)).filter(|word| !word.is_empty())
}

/// The units for σ_n and σ_{n-1}. Those for σ_4 and σ_3 are `σ4` and `σ3`.
pub(super) const ROTATIONS: [&str; 2] = ["σn", "σn′"];

pub(super) fn is_rotation(word: &str) -> bool {
    ROTATIONS.contains(&word) || subscript(word).is_some()
}

fn subscript(word: &str) -> Option<usize> {
    word.strip_prefix('σ')?.parse().ok()
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Unit {
    Character,
    Token,
    /// A character, but for `10`.
    Ten,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Split {
    pub(super) unit: Unit,
    /// Whether marks such as `-` and `.` are gaps.
    pub(super) at_marks: bool,
}

/// A text as a sequence of numbers, given in order of first appearance.
#[derive(Clone)]
pub(crate) struct Units {
    pub(super) split: Split,
    pub(super) sequence: Vec<u32>,
    /// The spelling of each number, and how often it occurs.
    pub(super) tally: Vec<(String, u64)>,
    /// The usual number of units in a word, and in a line or bracket, going by the first few.
    pub(super) widths: [usize; 2],
    /// The user's order of the spellings, or nothing for the natural one.
    pub(super) order: Vec<String>,
}

impl Split {
    /// Returns the splits that give different units for this text.
    pub(super) fn all_for(text: &str) -> Vec<Split> {
        if words(text, true).next().is_some_and(is_rotation) {
            return vec![Split { unit: Unit::Token, at_marks: true }];
        }
        let has_marks = text.contains(|c| is_gap(c, true) != is_gap(c, false));
        let is_number = |word: &str| word.ends_with(|c| c != '.') && decimal(word).is_some();
        if text.contains('.')
            && words(text, false).nth(1).is_some()
            && words(text, false).all(is_number)
        {
            return vec![Split { unit: Unit::Token, at_marks: false }];
        }
        // Some dash starts a number, and none joins two.
        let dashes = text.match_indices('-').map(|(at, _)| text.split_at(at));
        let signs = dashes.filter(|(_, after)| after[1..].starts_with(char::is_numeric));
        let has_minus = has_marks
            && signs.map(|(before, _)| before.ends_with(|c| !is_gap(c, false))).dedup().eq([false]);
        let mut splits = Vec::new();
        for at_marks in (!has_minus).then_some(true).into_iter().chain(has_marks.then_some(false)) {
            let (split, words) = (|unit| Split { unit, at_marks }, || words(text, at_marks));
            let has_tokens =
                words().nth(1).is_some() && words().any(|word| word.chars().nth(1).is_some());
            let are_signed = has_tokens && has_minus && words().all(|it| it.parse::<i16>().is_ok());
            splits.extend((!are_signed).then_some(split(Unit::Character)));
            splits.extend(has_tokens.then_some(split(Unit::Token)));
            if text.contains('9') && words().any(|word| word.len() > 2 && word.contains("10")) {
                splits.push(split(Unit::Ten));
            }
        }
        splits
    }

    pub(super) fn apply(self, text: &str) -> Units {
        let (mut sequence, mut tally) = (Vec::<u32>::new(), Vec::<(String, u64)>::new());
        let (mut of_byte, mut of_text) = ([None; 128], HashMap::<&str, Option<u32>>::new());
        let mut ends = [vec![0], vec![0]];
        let mut note_end = |which: usize, at: usize| {
            if ends[which].len() < 10 && ends[which].last() < Some(&at) {
                ends[which].push(at);
            }
        };
        for row in text.split(['\n', ']', ')', '}']) {
            for word in words(row, self.at_marks) {
                for mut name in word.split_inclusive(|_| self.unit != Unit::Token) {
                    // A 0 joins the 1 before it, even across the end of a wrapped line.
                    if self.unit == Unit::Ten
                        && name == "0"
                        && let Some(one) = sequence.pop_if(|last| tally[*last as usize].0 == "1")
                    {
                        tally[one as usize].1 -= 1;
                        name = "10";
                    }
                    let slot = match name.as_bytes() {
                        &[byte] => &mut of_byte[usize::from(byte)],
                        _ => of_text.entry(name).or_default(),
                    };
                    let number = *slot.get_or_insert_with(|| {
                        tally.push((name.to_owned(), 0));
                        tally.len() as u32 - 1
                    });
                    tally[number as usize].1 += 1;
                    sequence.push(number);
                }
                note_end(0, sequence.len());
            }
            note_end(1, sequence.len());
        }
        let widths = ends.map(|ends| {
            let widths = ends.windows(2).map(|pair| pair[1] - pair[0]).sorted().collect_vec();
            widths.get(widths.len() / 2).copied().unwrap_or(0)
        });
        Units { split: self, sequence, tally, widths, order: Vec::new() }
    }
}

impl Units {
    /// Returns the names of σ_n and σ_{n-1} if nearly all units are bits or rotations, and n if
    /// the names give it. If `insisted`, any characters are bits.
    pub(super) fn bits(&self, insisted: bool) -> Option<([String; 2], Option<usize>)> {
        let count = |is_wanted: fn(&str) -> bool| -> usize {
            self.tally.iter().filter(|(name, _)| is_wanted(name)).map(|it| it.1 as usize).sum()
        };
        if self.split.unit == Unit::Character {
            let are_bits = 20 * count(|name| name != "0" && name != "1") < self.sequence.len();
            return (insisted || are_bits).then(|| (["0", "1"].map(String::from), None));
        }
        let common = self.tally.iter().filter(|it| 20 * it.1 as usize > self.sequence.len());
        let n = common.filter_map(|(name, _)| subscript(name)).max().filter(|&n| n > 0);
        let names = n.map_or(ROTATIONS.map(String::from), |n| [n, n - 1].map(|m| format!("σ{m}")));
        (2 * count(is_rotation) > self.sequence.len()).then_some((names, n))
    }

    /// Counts the units that recur at each distance below 64, near the start.
    pub(super) fn recurrences(&self) -> [usize; 64] {
        let (mut last_seen, mut counts) = (vec![None; self.tally.len()], [0; 64]);
        for (at, &unit) in self.sequence.iter().take(200_000).enumerate() {
            let distance = last_seen[unit as usize].replace(at).map(|before| at - before);
            if let Some(count) = distance.and_then(|distance| counts.get_mut(distance)) {
                *count += 1;
            }
        }
        counts
    }

    /// Returns the width of a vertex, if the units start as a list of edges does: each ends where
    /// the next begins.
    pub(super) fn vertex_width(&self) -> Option<usize> {
        (2..=64).find(|&width| {
            let joints = self.sequence.chunks_exact(width).skip(1).tuples();
            joints.take(4).filter(|(head, tail)| head == tail).count() >= 2
        })
    }
}

/// Returns where a slice of `text` starts.
pub(super) fn offset(text: &str, part: &str) -> usize {
    part.as_ptr().addr() - text.as_ptr().addr()
}
