//! A list of generators, the named lists, and the letters that stand for them.

use std::fmt;

use itertools::Itertools;

use super::{Letter, notation};
use crate::error::require;
use crate::perm::{Permutation, Symbol, check_order};
use crate::{Error, Result};

/// The largest n for a group, so that a point is one byte.
const MOST_N: usize = 256;

/// Past so many generators, a word is written as numbers.
const MOST_LETTERS: usize = 26;

/// Distinct permutations of 1..n, none of them the identity. `Display` writes `a = 2341, b = 2134`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Generators(Vec<Permutation>);

impl Generators {
    /// Checks that there are some, all of one n, with no repeat and no identity.
    pub fn new(perms: Vec<Permutation>) -> Result<Generators> {
        require!(!perms.is_empty(), "there is no generator");
        check_size(perms[0].n())?;
        for perm in &perms {
            require!(
                perm.n() == perms[0].n(),
                "the generators {} and {perm} differ in n",
                perms[0]
            );
            require!(!perm.symbols().is_sorted(), "the generator {perm} is the identity");
        }
        match perms.iter().duplicates().next() {
            Some(perm) => Err(Error::Invalid(format!("the generator {perm} is given twice"))),
            None => Ok(Generators(perms)),
        }
    }

    /// Reads each text as a permutation (`2314`, `(1 2 3)`, `(1,2)(3,4)`), a name (`sigma_3`,
    /// `sigma_n-1`, `tau`, `flip_4`), a GAP or Sage list of those, or a set: `xi`, `sigma-tau`,
    /// `adjacent`, `star`, `pancake` or `rotator`.
    pub fn parse(n: usize, texts: &[impl AsRef<str>]) -> Result<Generators> {
        check_size(n)?;
        let mut perms: Vec<Permutation> = Vec::new();
        for text in texts.iter().map(AsRef::as_ref) {
            let shown: String = text.chars().take(200).collect();
            let named = |error| Error::Invalid(format!("in the generator `{shown}`: {error}"));
            perms.extend(notation::read(n, text, 0).map_err(named)?);
            Generators::new(perms.clone()).map_err(named)?;
        }
        Generators::new(perms)
    }

    /// Returns the number of symbols.
    pub fn n(&self) -> usize {
        self.0[0].n()
    }

    /// Returns the generators, in the order of their letters.
    pub fn permutations(&self) -> &[Permutation] {
        &self.0
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    /// Writes a word as letters or, past 26 generators, as their numbers from 1 between spaces.
    pub fn spell(&self, word: &[Letter]) -> String {
        let gap = if self.has_letters() { "" } else { " " };
        word.iter().map(|&letter| spell_letter(letter, self.len())).join(gap)
    }

    pub(crate) fn has_letters(&self) -> bool {
        self.len() <= MOST_LETTERS
    }

    /// Reads a word as [`spell`](Generators::spell) writes it. Spaces, commas and `*` may part its letters.
    pub fn word(&self, text: &str) -> Result<Vec<Letter>> {
        let tokens =
            text.split(|c: char| c.is_whitespace() || ",*".contains(c)).filter(|it| !it.is_empty());
        let units = tokens.flat_map(|token| token.split_inclusive(|_| self.has_letters()));
        let word: Vec<_> = units.map(|unit| self.letter(unit)).try_collect()?;
        require!(!word.is_empty(), "the word is empty");
        Ok(word)
    }

    /// Reads one letter.
    pub fn letter(&self, text: &str) -> Result<Letter> {
        let number = match text.as_bytes() {
            [letter] if self.has_letters() => letter.checked_sub(b'a').map(Letter::from),
            _ => text
                .parse::<Letter>()
                .ok()
                .and_then(|it| it.checked_sub(1))
                .filter(|_| !self.has_letters()),
        };
        number.filter(|&it| (it as usize) < self.len()).ok_or_else(|| {
            let range = [0, self.len() as Letter - 1]
                .iter()
                .dedup()
                .map(|&it| self.spell(&[it]))
                .join(" to ");
            Error::Invalid(format!("`{text:.40}` stands for no generator; the letters are {range}"))
        })
    }

    pub(crate) fn check_word(&self, word: &[Letter]) -> Result<()> {
        let foreign = word.iter().find(|&&it| it as usize >= self.len());
        require!(
            foreign.is_none(),
            "there is no letter {}; they count from 0 to {}",
            foreign.unwrap_or(&0),
            self.len() - 1
        );
        Ok(())
    }

    /// Returns the generators with some letters.
    pub(super) fn select(&self, letters: &[Letter]) -> Generators {
        Generators(letters.iter().map(|&it| self.0[it as usize].clone()).collect())
    }

    /// Returns each generator as a map of the points from 0.
    pub(super) fn points(&self) -> Vec<Vec<u8>> {
        self.0
            .iter()
            .map(|perm| perm.symbols().iter().map(|&it| (it - 1) as u8).collect())
            .collect()
    }
}

impl fmt::Display for Generators {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let named =
            (0..).zip(&self.0).map(|(letter, perm)| format!("{} = {perm}", self.spell(&[letter])));
        write!(f, "{}", named.format(", "))
    }
}

pub(super) fn check_size(n: usize) -> Result<()> {
    check_order(n)?;
    let refusal = || Error::Limit(format!("a group of permutations needs n ≤ {MOST_N}, not {n}"));
    (n <= MOST_N).then_some(()).ok_or_else(refusal)
}

pub(crate) fn spell_letter(letter: Letter, letters: usize) -> String {
    if letters <= MOST_LETTERS {
        char::from(b'a' + letter as u8).into()
    } else {
        (letter + 1).to_string()
    }
}

/// A named list of generators.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Set {
    Xi,
    SigmaTau,
    Adjacent,
    Star,
    Pancake,
    Rotator,
}

impl Set {
    pub(crate) const ALL: [(Set, &str); 6] = [
        (Set::Xi, "xi"),
        (Set::SigmaTau, "sigma-tau"),
        (Set::Adjacent, "adjacent"),
        (Set::Star, "star"),
        (Set::Pancake, "pancake"),
        (Set::Rotator, "rotator"),
    ];

    /// Returns the number of generators. For n = 2 every set has just one.
    pub(crate) fn len(self, n: usize) -> usize {
        if matches!(self, Set::Xi | Set::SigmaTau) { 2.min(n - 1) } else { n - 1 }
    }

    /// Takes a permutation one step, in place.
    pub(crate) fn apply(self, letter: Letter, perm: &mut [Symbol]) {
        let (at, n) = (letter as usize, perm.len());
        match self {
            Set::Xi => perm[..n - at].rotate_left(1),
            Set::SigmaTau => perm[..[n, 2][at]].rotate_left(1),
            Set::Adjacent => perm.swap(at, at + 1),
            Set::Star => perm.swap(0, at + 1),
            Set::Pancake => perm[..at + 2].reverse(),
            Set::Rotator => perm[..at + 2].rotate_left(1),
        }
    }

    pub(crate) fn generator(self, n: usize, letter: Letter) -> Permutation {
        let mut perm = (1..=n as Symbol).collect_vec();
        self.apply(letter, &mut perm);
        Permutation::trusted(perm)
    }

    pub(crate) fn generators(self, n: usize) -> Result<Generators> {
        check_size(n)?;
        Generators::new(
            (0..self.len(n) as Letter).map(|letter| self.generator(n, letter)).collect(),
        )
    }
}
