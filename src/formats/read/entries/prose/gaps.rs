//! The words of a chunk, and how wide the gap before each is.

use crate::formats::read::numbers::value;
use crate::formats::read::units::{is_gap, offset};

/// Brackets that are nested deeper than this count as no deeper.
pub(super) const DEEPEST: u8 = 6;

/// What parts two words, from the weakest to the strongest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kind {
    Space,
    Spaces,
    Comma,
    Stop,
    Cell,
    /// A sign such as `=`, a bracket or a quote.
    Sign,
    Line,
    Blank,
}

/// Of two gaps, the one inside fewer brackets is the wider.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Gap {
    pub(super) height: u8,
    pub(super) kind: Kind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Data,
    Prose,
    /// A name before `=` or `:`, or the value of a key such as `n`.
    Label,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Word<'a> {
    pub(super) text: &'a str,
    /// The characters of the gap before it.
    pub(super) before: &'a str,
    pub(super) gap: Gap,
    /// The index of its line.
    pub(super) line: usize,
    pub(super) role: Role,
}

impl Word<'_> {
    pub(super) fn is_number(&self) -> bool {
        self.text.bytes().all(|byte| byte.is_ascii_digit())
    }

    pub(super) fn starts_line(&self) -> bool {
        self.gap.kind >= Kind::Line
    }

    /// Says whether a bracket or a quote parts it from the word before.
    pub(super) fn is_fenced(&self) -> bool {
        self.before.contains(['(', ')', '[', ']', '{', '}', '"', '\''])
    }

    /// Says whether `=` or `:` stands before it.
    pub(super) fn is_assigned(&self) -> bool {
        self.before.contains(['=', ':']) || self.before.contains("<-")
    }
}

/// Cuts a text into words. If it `has_values`, a number such as `-1.5e-3` is one word.
pub(super) fn split(text: &str, has_values: bool) -> Vec<Word<'_>> {
    let (mut words, mut rest, mut depth, mut line) = (Vec::new(), text, 0u8, 0);
    loop {
        let ends_sentence = |c| !words.is_empty() && "!?".contains(c) && rest.starts_with(c);
        let Some(mut start) = rest.find(|c| !is_gap(c, true) && !ends_sentence(c)) else {
            return words;
        };
        let from = rest[..start].trim_end_matches(['-', '+', '.']).len();
        let number = rest[from..].split(|c| !has_values || is_gap(c, false)).next().unwrap_or("");
        let number = number.trim_end_matches('.');
        let is_value = (from > 0 || words.is_empty()) && value(number).is_some();
        start = if is_value { from } else { start };
        let (before, after) = rest.split_at(start);
        let (mut lowest, mut kind, mut previous) = (depth, Kind::Space, '\0');
        for c in before.chars() {
            match c {
                '(' | '[' | '{' => depth = depth.saturating_add(1),
                ')' | ']' | '}' => depth = depth.saturating_sub(1),
                '\n' => line += 1,
                _ => {}
            }
            kind = kind.max(match (previous, c) {
                ('\n', '\n') => Kind::Blank,
                (_, '\n') => Kind::Line,
                (_, '(' | ')' | '[' | ']' | '{' | '}' | '"' | '\'' | '`' | '$') => Kind::Sign,
                (_, '=' | ':' | '→' | '<' | '>') => Kind::Sign,
                (_, '\t' | '&' | '|') => Kind::Cell,
                ('.' | '!' | '?', ' ') | (_, ';') => Kind::Stop,
                (_, ',') => Kind::Comma,
                (' ', _) => Kind::Spaces,
                _ => Kind::Space,
            });
            (lowest, previous) = (lowest.min(depth), c);
        }
        if words.is_empty() {
            kind = Kind::Blank;
        }
        // A name keeps its subscript, and a sentence its question mark.
        let is_name = after.starts_with(char::is_alphabetic);
        let end = after.find(|c| is_gap(c, true) && !(is_name && c == '_')).unwrap_or(after.len());
        let end = if is_value { number.len() } else { end };
        let word = after[..end].trim_end_matches(['!', '?']);
        let word = if word.is_empty() { &after[..end] } else { word };
        let role = if is_value { Role::Data } else { Role::Prose };
        let gap = Gap { height: DEEPEST.saturating_sub(lowest), kind };
        words.push(Word { text: word, before, gap, line, role });
        rest = &after[word.len()..];
    }
}

/// Returns the text from the first of `words` to the last. They are words of `text`.
pub(super) fn spanned<'a>(text: &'a str, words: &[Word]) -> &'a str {
    let (Some(first), Some(last)) = (words.first(), words.last()) else { return "" };
    &text[offset(text, first.text)..offset(text, last.text) + last.text.len()]
}
