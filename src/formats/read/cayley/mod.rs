//! Reading a Hamilton cycle or path of a Cayley digraph: a word, or a list of permutations.
//!
//! The bytes and the text are read as for any cycle, a chunk at a time. The entries are simpler: all
//! the text is data, but for comments and a name before `=` or `:`.

mod steps;

use std::path::Path;

use itertools::Itertools;

use self::steps::Steps;
use super::bytes::Input;
use super::text;
use crate::cayley::{Generators, Letter, Tour, Verdict};
use crate::error::require;
use crate::perm::{Permutation, Symbol};
use crate::{Error, Progress, Result};

const CHUNK: usize = 1 << 18;

/// No name, number or permutation is longer. A longer token can only be a stretch of a word.
const LONGEST_TOKEN: usize = 64;

/// Reads and verifies cycles or paths of Cayley digraphs, in one bit for each element.
///
/// ```
/// use ucycle::formats::TourReader;
/// let verdicts = TourReader::given(None, &[], false)?.check_text("123 132 312 321 231 213")?;
/// assert_eq!(verdicts[0].method, Some(ucycle::cayley::Method::PlainChanges));
/// # Ok::<(), ucycle::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct TourReader {
    n: Option<usize>,
    generators: Option<Generators>,
    is_path: bool,
}

impl TourReader {
    /// Reads words and lists in these generators.
    pub fn new(generators: Generators, is_path: bool) -> TourReader {
        TourReader { n: Some(generators.n()), generators: Some(generators), is_path }
    }

    /// Takes what a user has said, as [`Generators::parse`] does. Without generators it reads only
    /// a list of permutations, whose steps must be a named set.
    pub fn given(n: Option<usize>, generators: &[String], is_path: bool) -> Result<TourReader> {
        require!(n.is_some() || generators.is_empty(), "the generators need ‹n›");
        let generators =
            n.filter(|_| !generators.is_empty()).map(|n| Generators::parse(n, generators));
        Ok(TourReader { n, generators: generators.transpose()?, is_path })
    }

    /// Returns the verdict on everything in a file. `-` is standard input.
    pub fn check_file(&self, path: impl AsRef<Path>, progress: Progress) -> Result<Vec<Verdict>> {
        let found = self.read(Input::open(path.as_ref(), false)?, false, progress)?;
        Ok(found.into_iter().map(|it| it.0).collect())
    }

    /// Returns the verdict on everything in a text.
    pub fn check_text(&self, text: impl Into<Vec<u8>>) -> Result<Vec<Verdict>> {
        let found = self.read(Input::of_text(text.into())?, false, &crate::quiet)?;
        Ok(found.into_iter().map(|it| it.0).collect())
    }

    /// Returns the one cycle or path in a file.
    pub fn tour(&self, path: impl AsRef<Path>) -> Result<Tour> {
        self.only(Input::open(path.as_ref(), false)?)
    }

    /// Returns the one cycle or path in a text.
    pub fn tour_in(&self, text: impl Into<Vec<u8>>) -> Result<Tour> {
        self.only(Input::of_text(text.into())?)
    }

    fn only(&self, input: Input) -> Result<Tour> {
        let name = input.name.clone();
        let mut found = self.read(input, true, &crate::quiet)?;
        require!(found.len() == 1, "{name} holds {} words, and one is wanted", found.len());
        let (verdict, word) = found.remove(0);
        verdict.require_valid()?;
        Tour::new(&verdict.generators, word, self.is_path)
    }

    fn read(
        &self,
        mut input: Input,
        keeps: bool,
        progress: Progress,
    ) -> Result<Vec<(Verdict, Vec<Letter>)>> {
        let name = input.name.clone();
        let mut lexer = Lexer::new(self, keeps);
        loop {
            progress(input.offset, input.size.unwrap_or(u64::MAX));
            let bytes = input.peek(CHUNK + 1)?;
            let is_last = bytes.len() <= CHUNK;
            let length = if is_last { bytes.len() } else { text::cut(&bytes[..CHUNK]) };
            let text = text::normalise(text::decode(&bytes[..length], &name)?);
            input.consume(length);
            let located = |error, line| match error {
                Error::Invalid(reason) => Error::Invalid(format!("{name}, line {line}: {reason}")),
                other => other,
            };
            let mut characters = text.chars().chain(is_last.then_some('\n'));
            characters
                .try_for_each(|c| lexer.push(c))
                .map_err(|error| located(error, lexer.line))?;
            // An input may be endless, and nothing can mend a word that is too long.
            if is_last || lexer.steps.as_ref().is_some_and(Steps::is_overlong) {
                lexer.close()?;
                require!(
                    !lexer.found.is_empty(),
                    "the input is empty: {name} holds no word or list"
                );
                return Ok(lexer.found);
            }
        }
    }
}

/// Cuts the text into tokens, and hands them on as letters or as permutations.
struct Lexer<'a> {
    reader: &'a TourReader,
    keeps: bool,
    line: u64,
    /// The token that is being read, and the one before it, which may yet prove to be a name.
    token: String,
    held: String,
    /// Within a comment, whether data came before it on its line.
    comment: Option<bool>,
    /// The tokens of this line, and the letters among them.
    tokens: u64,
    letters: u64,
    /// The numbers of a permutation that is not yet whole.
    numbers: Vec<Symbol>,
    /// The entry under way, and whether it is a list.
    steps: Option<Steps>,
    is_list: bool,
    found: Vec<(Verdict, Vec<Letter>)>,
}

impl<'a> Lexer<'a> {
    fn new(reader: &'a TourReader, keeps: bool) -> Lexer<'a> {
        let (token, held, numbers, found) = Default::default();
        Lexer {
            reader,
            keeps,
            line: 1,
            token,
            held,
            comment: None,
            tokens: 0,
            letters: 0,
            numbers,
            steps: None,
            is_list: false,
            found,
        }
    }

    fn push(&mut self, c: char) -> Result<()> {
        if c.is_alphanumeric() || c == '_' {
            self.token.push(c);
            return if self.token.len() > LONGEST_TOKEN { self.end_token() } else { Ok(()) };
        }
        self.end_token()?;
        match c {
            _ if self.comment.is_some() && c != '\n' => {}
            '=' | ':' if !self.looks_like_data(&self.held) => self.held.clear(),
            '#' | '%' => self.comment = Some(self.tokens > 0),
            '\n' | ']' | ')' | '}' => self.end_group(c == '\n')?,
            _ => require!(
                c.is_whitespace() || ",;[({\"'*·→|$".contains(c),
                "`{c}` is no part of a word or a list; write each letter out, or each permutation in one-line notation"
            ),
        }
        Ok(())
    }

    /// Says whether a token is too much like a word or a permutation to be passed over.
    fn looks_like_data(&self, token: &str) -> bool {
        let is_word = self.reader.generators.as_ref().is_some_and(|it| it.word(token).is_ok());
        token.len() >= 5 && is_word || token.len() >= 3 && token.parse::<Permutation>().is_ok()
    }

    fn end_token(&mut self) -> Result<()> {
        let token = std::mem::take(&mut self.token);
        if let Some(follows_data) = self.comment {
            let is_hidden = follows_data && self.looks_like_data(&token);
            require!(
                !is_hidden,
                "`{token}` in a comment looks like data; give the comment a line of its own"
            );
        } else if !token.is_empty() {
            self.tokens += 1;
            let held = std::mem::replace(&mut self.held, token);
            self.take(&held)?;
        }
        Ok(())
    }

    fn end_group(&mut self, ends_line: bool) -> Result<()> {
        let held = std::mem::take(&mut self.held);
        self.take(&held)?;
        if self.steps.is_none() && !self.numbers.is_empty() {
            self.open_on_numbers()?;
        }
        // A line that has about the length of a cycle is a word by itself. Shorter ones are wrapped.
        if ends_line
            && !self.is_list
            && self.steps.as_ref().is_some_and(|it| self.letters + 2 >= it.order())
        {
            self.close()?;
        }
        if ends_line {
            (self.line, self.tokens, self.letters, self.comment) = (self.line + 1, 0, 0, None);
        }
        Ok(())
    }

    fn take(&mut self, token: &str) -> Result<()> {
        let generators = self.reader.generators.as_ref();
        let digits = || token.chars().map(|c| c.to_digit(36)).collect::<Option<Vec<_>>>();
        let n = self.steps.as_ref().map(Steps::n).or(self.reader.n);
        // A token is a whole permutation if it could be no number of one.
        let is_whole = token.len() > 1
            && n.is_none_or(|n| n <= 9 || token.len() > 3)
            && (n.is_some() || self.numbers.is_empty());
        let is_numbered = generators.is_some_and(|it| !it.has_letters()) && !self.is_list;
        if token.is_empty() {
            return Ok(());
        } else if !token.contains(|c: char| c.is_ascii_digit()) && !self.is_list
            || is_numbered && self.steps.is_some()
        {
            return self.take_word(token);
        } else if is_whole
            && (n.is_some() || token.len() > 3 || digits().is_some_and(is_permutation))
            && !(is_numbered && token.len() < 4)
        {
            let symbols =
                digits().ok_or_else(|| Error::Invalid(format!("`{token}` is no permutation")))?;
            require!(self.numbers.is_empty(), "`{token}` follows a permutation that is cut short");
            return self.take_permutation(symbols);
        }
        self.numbers
            .push(token.parse().map_err(|_| Error::Invalid(format!("`{token}` is no symbol")))?);
        match n {
            Some(n) if self.numbers.len() == n && !is_numbered => {
                let symbols = std::mem::take(&mut self.numbers);
                self.take_permutation(symbols)
            }
            _ if self.numbers.len() > n.unwrap_or(256) => self.open_on_numbers(),
            _ => Ok(()),
        }
    }

    /// The first numbers are a permutation, or else the start of a word in over 26 generators.
    fn open_on_numbers(&mut self) -> Result<()> {
        let (numbers, generators) =
            (std::mem::take(&mut self.numbers), self.reader.generators.as_ref());
        let is_list =
            is_permutation(numbers.clone()) && generators.is_none_or(|it| it.n() == numbers.len());
        if !is_list && generators.is_some_and(|it| !it.has_letters()) {
            return self.take_word(&numbers.iter().join(" "));
        }
        self.take_permutation(numbers)
    }

    fn take_word(&mut self, token: &str) -> Result<()> {
        let missing = || {
            Error::Invalid(format!("`{token}` is no permutation, and a word needs its generators"))
        };
        let generators = self.reader.generators.as_ref().ok_or_else(missing)?;
        require!(self.numbers.is_empty(), "`{token}` follows numbers that are no permutation");
        let steps = match &mut self.steps {
            Some(steps) => steps,
            none => none.insert(Steps::new(
                Some(generators),
                generators.n(),
                self.reader.is_path,
                self.keeps,
            )?),
        };
        for letter in generators.word(token)? {
            steps.push(letter);
            self.letters += 1;
        }
        Ok(())
    }

    fn take_permutation(&mut self, symbols: Vec<Symbol>) -> Result<()> {
        require!(
            self.is_list || self.steps.is_none(),
            "a number stands among the letters of a word"
        );
        let TourReader { n, generators, is_path } = self.reader;
        let steps = match &mut self.steps {
            Some(steps) => steps,
            none => {
                let n = n.unwrap_or(symbols.len());
                let is_sound = symbols.len() == n && is_permutation(symbols.clone());
                require!(
                    is_sound,
                    "the list starts with {}, which is no permutation of {n} symbols in one-line notation",
                    symbols.iter().take(40).join(" ")
                );
                none.insert(Steps::new(generators.as_ref(), n, *is_path, self.keeps)?)
            }
        };
        self.is_list = true;
        steps.visit(symbols);
        Ok(())
    }

    fn close(&mut self) -> Result<()> {
        if let Some(mut steps) = self.steps.take() {
            if !self.numbers.is_empty() {
                steps.visit(std::mem::take(&mut self.numbers));
            }
            self.found.push(steps.finish()?);
        }
        Ok(())
    }
}

/// Says whether some numbers are those from 1 up, or from 0 up, in some order.
fn is_permutation(mut symbols: Vec<Symbol>) -> bool {
    symbols.sort_unstable();
    symbols.len() > 1
        && symbols[0] <= 1
        && symbols.iter().zip(symbols[0]..).all(|(&found, wanted)| found == wanted)
}
