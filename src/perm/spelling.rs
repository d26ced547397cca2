//! Symbols as text: one character each up to 35 symbols, and decimals above.

use itertools::Itertools;

use super::Symbol;
use crate::error::require;
pub(crate) use crate::kernel::expand::CHARACTERS;
use crate::{Error, Result};

/// The largest alphabet that is spelled with one character a symbol.
pub(crate) const MAX_CHARACTER: usize = CHARACTERS.len() - 1;

/// Spells a word over an alphabet of `alphabet` symbols.
///
/// ```
/// use ucycle::perm::spell;
/// assert_eq!(spell(&[1, 10, 2], 12), "1A2");
/// assert_eq!(spell(&[1, 10, 2], 40), "1 10 2");
/// ```
pub fn spell(word: &[Symbol], alphabet: usize) -> String {
    if alphabet <= MAX_CHARACTER && word.iter().all(|&symbol| symbol as usize <= MAX_CHARACTER) {
        let characters = word.iter().map(|&symbol| CHARACTERS[symbol as usize]).collect();
        String::from_utf8(characters).expect("the characters are ASCII")
    } else {
        word.iter().join(" ")
    }
}

/// Says whether a character may stand between the symbols of a word, or round them.
pub(crate) fn is_separator(c: char) -> bool {
    c.is_whitespace() || ",;()[]{}\u{feff}".contains(c)
}

/// Reads one word, written as characters or as separated decimals, with or without brackets.
pub(crate) fn read_word(text: &str) -> Result<Vec<Symbol>> {
    let parts: Vec<&str> = text.split(is_separator).filter(|part| !part.is_empty()).collect();
    require!(!parts.is_empty(), "the word is empty");
    require!(
        text.split(['(', ')', '[', ']', '{', '}'])
            .filter(|group| group.contains(char::is_alphanumeric))
            .count()
            <= 1,
        "brackets divide the permutation; write it in one-line notation, not as a product of cycles"
    );
    let unreadable = |part: &str| {
        Error::Invalid(format!("`{part}` is not a symbol; write 1342, 1,3,4,2 or 1 3 4 2"))
    };
    let character = |c: char| c.to_digit(36).ok_or_else(|| unreadable(&c.to_string()));
    if let [word] = parts[..] {
        return word.chars().map(character).collect();
    }
    let symbol = |part: &&str| match part.chars().exactly_one() {
        Ok(c) => character(c),
        Err(_) => part.parse().map_err(|_| unreadable(part)),
    };
    parts.iter().map(symbol).collect()
}
