//! From the text of a word to its symbols. All of the text is used, or the word is refused.

use std::collections::HashMap;

use itertools::Itertools;

use super::Word;
use crate::error::require;
use crate::formats::Alphabet;
use crate::formats::read::{excerpt, normalise};
use crate::perm::Symbol;
use crate::perm::spelling::{is_separator, read_word};
use crate::{Error, Result};

/// These LaTeX commands only set a word in type. Any other could bring digits of its own.
const TYPESETTING: &str = "left right big Big bigl bigr Bigl Bigr quad qquad cdot langle rangle \
    lbrack rbrack mathtt texttt mathbf textbf mathrm mathsf mathit text , ; : ! ( ) [ ] { }";

/// Returns a text without its LaTeX, and with only the gaps that [`is_separator`] knows.
pub(super) fn plain(text: &str) -> Result<String> {
    let text = normalise(text.to_owned());
    let mut pieces = text.split('\\');
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let letters = piece.bytes().take_while(u8::is_ascii_alphabetic).count();
        let first = piece.chars().next().map_or(0, char::len_utf8);
        let (command, rest) = piece.split_at(letters.max(first));
        require!(
            command == " " || TYPESETTING.split(' ').any(|known| known == command),
            "the LaTeX command `\\{}` is no symbol; write 1342, 1,3,4,2 or 1 3 4 2",
            excerpt(command)
        );
        plain.extend([" ", rest]);
    }
    let mut cells = plain.split(',').rev().skip(1);
    require!(
        cells.all(|cell| cell.contains(char::is_alphanumeric)),
        "`{}` has no symbol before one of its commas",
        excerpt(text.trim())
    );
    Ok(plain.replace(['$', '~', '&', '"', '\''], " "))
}

/// Reads a word in the symbols 1, 2, 3, …, of which 10 to 35 may be letters.
pub(super) fn numbered(word: &Word) -> Result<Vec<Symbol>> {
    match word {
        Word::Text(text) => read_word(&plain(text)?),
        Word::Items(items) => {
            let symbol = |item: &String| {
                let character = item.chars().exactly_one().ok().and_then(|c| c.to_digit(36));
                let refusal = || Error::Invalid(format!("`{}` is not a symbol", excerpt(item)));
                character.or(item.parse().ok()).ok_or_else(refusal)
            };
            require!(!items.is_empty(), "the word is empty");
            items.iter().map(symbol).collect()
        }
    }
}

/// Reads a word in an alphabet, if it is spelled in it.
pub(super) fn named(word: &Word, alphabet: &Alphabet) -> Result<Option<Vec<Symbol>>> {
    let symbols: HashMap<&str, Symbol> =
        alphabet.names().iter().map(|it| &it[..]).zip(1..).collect();
    let all = |items: &[&str]| items.iter().map(|it| symbols.get(it).copied()).collect();
    let text = match word {
        Word::Items(items) if items.is_empty() => return Ok(None),
        Word::Items(items) => return Ok(all(&items.iter().map(|it| &it[..]).collect_vec())),
        Word::Text(text) => text,
    };
    // The names may be marks that mean something else in plain text.
    let is_gap = |c: char| is_separator(c) && !alphabet.names().iter().any(|it| it.contains(c));
    let is_marked = alphabet.names().iter().any(|name| !name.chars().all(char::is_alphanumeric));
    for text in [is_marked.then(|| text.clone()), plain(text).ok()].into_iter().flatten() {
        let found = match text.split(is_gap).filter(|it| !it.is_empty()).collect_vec()[..] {
            [] => None,
            [only] => divided(only, &symbols)?,
            ref tokens if alphabet.gap().is_empty() => divided(&tokens.concat(), &symbols)?,
            ref tokens => all(tokens),
        };
        if found.is_some() && (is_marked || text.matches([')', ']', '}']).count() <= 1) {
            return Ok(found);
        }
    }
    Ok(None)
}

/// Divides a text without gaps into names, and refuses one that divides in several ways.
fn divided(text: &str, symbols: &HashMap<&str, Symbol>) -> Result<Option<Vec<Symbol>>> {
    let longest = symbols.keys().map(|name| name.len()).max().unwrap_or(0);
    // For each offset: the ways to divide the rest, up to 2, with the first name of one of them.
    let mut ways = vec![(0u8, 0, 0); text.len() + 1];
    ways[text.len()].0 = 1;
    for start in (0..text.len()).rev() {
        for end in start + 1..=text.len().min(start + longest) {
            let symbol = text.get(start..end).and_then(|name| symbols.get(name));
            if let Some(&symbol) = symbol.filter(|_| ways[end].0 > 0) {
                ways[start] = ((ways[start].0 + ways[end].0).min(2), end, symbol);
            }
        }
    }
    require!(
        ways[0].0 < 2,
        "`{}` divides into symbols in more than one way; put commas between them",
        excerpt(text)
    );
    let steps =
        std::iter::successors(Some(ways[0]), |step| (step.1 < text.len()).then(|| ways[step.1]));
    Ok((ways[0].0 == 1).then(|| steps.map(|step| step.2).collect()))
}
