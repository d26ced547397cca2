//! From the letters or the permutations of one entry to the verdict on a Hamilton cycle or path.

use std::collections::HashMap;

use itertools::Itertools;

use super::is_permutation;
use crate::cayley::verify::Verifier;
use crate::cayley::{Generators, Letter, Method, Set, Verdict};
use crate::perm::{Symbol, spell};
use crate::{Error, Result};

/// So many steps that are no generator are named.
const SHOWN: usize = 12;

/// A construction that the entry may still be, with the letters that it has left.
type Candidate = (Method, Box<dyn Iterator<Item = Option<Letter>>>);

pub(super) struct Steps {
    /// With no generators given, it follows those of all the named sets together.
    verifier: Verifier,
    is_given: bool,
    letters: HashMap<Vec<Symbol>, Letter>,
    candidates: Vec<Candidate>,
    word: Option<Vec<Letter>>,
    /// Of a list: its first entry, its last, and how many it has.
    first: Vec<Symbol>,
    last: Vec<Symbol>,
    entries: u64,
    foreign: Vec<Vec<Symbol>>,
}

impl Steps {
    pub(super) fn new(
        given: Option<&Generators>,
        n: usize,
        is_path: bool,
        keeps: bool,
    ) -> Result<Steps> {
        let sets: Vec<_> = Set::ALL.iter().map(|it| it.0.generators(n)).try_collect()?;
        let all = || {
            Generators::new(
                sets.iter().flat_map(|it| it.permutations()).unique().cloned().collect(),
            )
        };
        let generators = given.cloned().map_or_else(all, Ok)?;
        let letters: HashMap<_, _> =
            generators.permutations().iter().map(|it| it.symbols().to_vec()).zip(0..).collect();
        let candidate = |&method: &Method| {
            let own = method
                .generators(n)
                .ok()?
                .permutations()
                .iter()
                .map(|it| letters.get(it.symbols()).copied())
                .collect_vec();
            Some((
                method,
                Box::new(method.letters(n, is_path).ok()?.map(move |it| own[it as usize])) as _,
            ))
        };
        Ok(Steps {
            verifier: Verifier::new(&generators, is_path)?,
            is_given: given.is_some(),
            candidates: Method::ALL.iter().filter_map(candidate).collect(),
            letters,
            word: keeps.then(Vec::new),
            first: Vec::new(),
            last: Vec::new(),
            entries: 0,
            foreign: Vec::new(),
        })
    }

    pub(super) fn n(&self) -> usize {
        self.verifier.verdict.generators.n()
    }

    pub(super) fn order(&self) -> u64 {
        self.verifier.order()
    }

    pub(super) fn is_overlong(&self) -> bool {
        self.verifier.length().max(self.entries) > self.order() + 1
    }

    pub(super) fn push(&mut self, letter: Letter) {
        self.candidates.retain_mut(|candidate| candidate.1.next() == Some(Some(letter)));
        self.word.iter_mut().for_each(|word| word.push(letter));
        self.verifier.push(letter);
    }

    /// Takes the next entry of a list.
    pub(super) fn visit(&mut self, symbols: Vec<Symbol>) {
        let (n, position) = (self.n(), self.entries);
        self.entries += 1;
        let base = |symbols: &[Symbol]| symbols.iter().min().copied();
        if position == 0 {
            (self.first, self.last) = (symbols.clone(), symbols);
        } else if symbols.len() == n
            && base(&symbols) == base(&self.first)
            && is_permutation(symbols.clone())
        {
            self.step_to(symbols, position);
        } else {
            let fault =
                || format!("{}, at position {position}, is not a permutation", spell(&symbols, n));
            self.verifier.verdict.fault.get_or_insert_with(fault);
        }
    }

    fn step_to(&mut self, symbols: Vec<Symbol>, position: u64) {
        let (n, from) = (self.n(), std::mem::replace(&mut self.last, symbols));
        let mut places = vec![0; n + 1];
        from.iter().zip(1..).for_each(|(&symbol, place)| places[symbol as usize] = place);
        let step = self.last.iter().map(|&symbol| places[symbol as usize]).collect_vec();
        let was_sound = self.verifier.verdict.fault.is_none();
        let fault = match self.letters.get(&step) {
            Some(&letter) => {
                self.push(letter);
                let is_repeat = self.verifier.verdict.fault.is_some() && position < self.order();
                is_repeat.then(|| {
                    format!(
                        "{} is visited a second time at position {position}",
                        spell(&self.last, n)
                    )
                })
            }
            None => {
                if self.foreign.len() < SHOWN && !self.foreign.contains(&step) {
                    self.foreign.push(step);
                }
                let [from, to] = [&from, &self.last].map(|it| spell(it, n));
                Some(format!("no generator takes {from}, at position {}, to {to}", position - 1))
            }
        };
        if was_sound && fault.is_some() {
            self.verifier.verdict.fault = fault;
        }
    }

    pub(super) fn finish(mut self) -> Result<(Verdict, Vec<Letter>)> {
        let is_open = !self.verifier.verdict.is_path && self.last != self.first;
        let is_path = self.entries == self.order() && self.verifier.verdict.fault.is_none();
        if is_open && self.entries >= self.order() {
            self.step_to(self.first.clone(), self.entries);
        }
        let hint = if is_open && is_path {
            "; without its last step it is a path, for ‹path=true›"
        } else {
            ""
        };
        let (mut verdict, mut word) = (self.verifier.finish(), self.word.unwrap_or_default());
        verdict.fault.iter_mut().for_each(|fault| *fault += hint);
        let is_spent =
            |candidate: &mut Candidate| candidate.1.next().is_none().then_some(candidate.0);
        verdict.method =
            self.candidates.iter_mut().find_map(is_spent).filter(|_| verdict.fault.is_none());
        if self.is_given {
            return Ok((verdict, word));
        }
        let (all, n) = (verdict.generators.permutations().to_vec(), verdict.generators.n());
        let used =
            all.iter().zip(&verdict.uses).filter(|it| *it.1 > 0).map(|it| it.0).collect_vec();
        let sets = verdict.method.map(Method::set).into_iter().chain(Set::ALL.map(|it| it.0));
        let is_used =
            |set: &Generators| set.permutations().iter().sorted().eq(used.iter().copied().sorted());
        let Some(set) =
            sets.flat_map(|it| it.generators(n)).find(|it| self.foreign.is_empty() && is_used(it))
        else {
            let steps =
                used.iter().map(|it| it.symbols()).chain(self.foreign.iter().map(|it| &it[..]));
            let more = if self.foreign.len() == SHOWN { " and perhaps more" } else { "" };
            return Err(Error::Invalid(format!(
                "any list is a cycle for its own steps, and these are no named set: {}{more}. Give the generators that you mean{hint}",
                steps.map(|it| spell(it, n)).join(", ")
            )));
        };
        let own = all
            .iter()
            .map(|perm| set.permutations().iter().position(|it| it == perm))
            .collect_vec();
        word.iter_mut().for_each(|letter| *letter = own[*letter as usize].unwrap_or(0) as Letter);
        verdict.uses = set
            .permutations()
            .iter()
            .map(|it| verdict.uses[self.letters[it.symbols()] as usize])
            .collect();
        Ok((Verdict { generators: set, ..verdict }, word))
    }
}
