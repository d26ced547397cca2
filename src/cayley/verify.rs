//! Checking a word, in one bit for each element. It numbers the elements by the stabiliser chain,
//! which no search or construction uses.

use std::fmt;

use itertools::Itertools;
use serde_json::{Value, json};

use super::chain::{Chain, Points};
use super::{Generators, Info, Letter, Method};
use crate::perm::bits::BitSet;
use crate::perm::{Permutation, Symbol, spell};
use crate::{Error, Result};

/// A Hamilton cycle or path, as the word that is walked from the identity. It has been verified.
/// `Display` writes the word.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Tour {
    generators: Generators,
    letters: Vec<Letter>,
    is_path: bool,
}

impl Tour {
    /// Verifies a word. A cycle's has a letter for each element, and a path's has one fewer.
    pub fn new(generators: &Generators, letters: Vec<Letter>, is_path: bool) -> Result<Tour> {
        generators.check_word(&letters)?;
        let mut verifier = Verifier::new(generators, is_path)?;
        for &letter in &letters {
            crate::threads::checkpoint();
            verifier.push(letter);
        }
        verifier.finish().require_valid()?;
        Ok(Tour { generators: generators.clone(), letters, is_path })
    }

    /// Returns the generators.
    pub fn generators(&self) -> &Generators {
        &self.generators
    }

    /// Returns the word.
    pub fn letters(&self) -> &[Letter] {
        &self.letters
    }

    /// Says whether it is a path, and not a cycle.
    pub fn is_path(&self) -> bool {
        self.is_path
    }

    /// Returns how often each letter occurs.
    pub fn uses(&self) -> Vec<u64> {
        let mut uses = vec![0; self.generators.len()];
        self.letters.iter().for_each(|&letter| uses[letter as usize] += 1);
        uses
    }

    /// Returns each element once, in order from the identity.
    pub fn permutations(&self) -> impl Iterator<Item = Permutation> {
        let identity = Permutation::trusted((1..=self.generators.n() as Symbol).collect());
        let mut letters = self.letters[..self.letters.len() - usize::from(!self.is_path)].iter();
        std::iter::successors(Some(identity), move |perm| {
            let step = self.generators.permutations()[*letters.next()? as usize].symbols();
            Some(Permutation::trusted(
                step.iter().map(|&at| perm.symbols()[at as usize - 1]).collect(),
            ))
        })
    }
}

impl fmt::Display for Tour {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.generators.spell(&self.letters))
    }
}

/// What a check of one word or list came to. `Display` writes one line.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verdict {
    /// The generators that were given, or the set that the steps were found to be.
    pub generators: Generators,
    /// Whether a path was asked for, and not a cycle.
    pub is_path: bool,
    /// How often each letter occurs.
    pub uses: Vec<u64>,
    /// The first fault, unless it is valid.
    pub fault: Option<String>,
    /// The construction that it is, if any.
    pub method: Option<Method>,
}

impl Verdict {
    /// Fails with [`Error::NotHamiltonian`] if there is a fault.
    pub fn require_valid(&self) -> Result<()> {
        self.fault.as_ref().map_or(Ok(()), |_| Err(Error::NotHamiltonian(self.to_string())))
    }

    /// Returns the object that `ucycle cayley verify --json` prints.
    pub fn to_json(&self) -> Value {
        let generators = &self.generators;
        let uses = (0..).zip(&self.uses).map(|(letter, &uses)| (generators.spell(&[letter]), uses));
        let mut object = json!({
            "valid": self.fault.is_none(), "n": generators.n(), "path": self.is_path,
            "generators": generators.permutations().iter().map(Permutation::to_string).collect_vec(),
            "length": self.uses.iter().sum::<u64>(), "uses": uses.collect::<Value>(),
        });
        self.fault.iter().for_each(|fault| object["reason"] = crate::hint::as_flags(fault).into());
        self.method.into_iter().for_each(|method| object["method"] = method.name().into());
        object
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (kind, generators) = (if self.is_path { "path" } else { "cycle" }, &self.generators);
        if let Some(fault) = &self.fault {
            return write!(f, "not a Hamilton {kind} for {generators}: {fault}");
        }
        let uses =
            (0..).zip(&self.uses).map(|(it, uses)| format!("{}: {uses}", generators.spell(&[it])));
        let length: u64 = self.uses.iter().sum();
        write!(
            f,
            "valid: a Hamilton {kind} for {generators}, length {length} ({})",
            uses.format(", ")
        )?;
        self.method.map_or(Ok(()), |method| write!(f, ", the construction {method}"))
    }
}

/// Takes a word a letter at a time.
pub(crate) struct Verifier {
    chain: Chain,
    steps: Vec<Points>,
    order: u64,
    seen: BitSet,
    /// The current element, and the number of letters that have led to it.
    at: Points,
    length: u64,
    scratch: Points,
    pub(crate) verdict: Verdict,
}

impl Verifier {
    pub(crate) fn new(generators: &Generators, is_path: bool) -> Result<Verifier> {
        let order = Info::new(generators).sized("verifying in", 0.125, 1e18)?;
        let (mut seen, at) =
            (BitSet::new(order), (0..generators.n()).map(|it| it as u8).collect_vec());
        seen.insert(0);
        let uses = vec![0; generators.len()];
        let verdict =
            Verdict { generators: generators.clone(), is_path, uses, fault: None, method: None };
        let (chain, steps) = (Chain::new(generators), generators.points());
        Ok(Verifier {
            chain,
            steps,
            order: order as u64,
            seen,
            scratch: at.clone(),
            at,
            length: 0,
            verdict,
        })
    }

    pub(crate) fn order(&self) -> u64 {
        self.order
    }

    pub(crate) fn length(&self) -> u64 {
        self.length
    }

    pub(crate) fn push(&mut self, letter: Letter) {
        self.verdict.uses[letter as usize] += 1;
        self.length += 1;
        if self.verdict.fault.is_some() {
            return;
        }
        for (image, &point) in self.scratch.iter_mut().zip(&self.steps[letter as usize]) {
            *image = self.at[usize::from(point)];
        }
        self.at.copy_from_slice(&self.scratch);
        let (number, length, order) =
            (self.chain.number(&mut self.scratch), self.length, self.order);
        if length < order && !self.seen.contains(number) {
            return self.seen.insert(number);
        }
        self.verdict.fault = match (length.cmp(&order), number, self.verdict.is_path) {
            (std::cmp::Ordering::Less, ..) => Some(format!(
                "step {length} comes to {} a second time, with {} of the {order} elements unvisited",
                self.current(),
                order - length
            )),
            (std::cmp::Ordering::Equal, 0, false) => None,
            (std::cmp::Ordering::Equal, 0, true) => {
                Some("it is a cycle; a path has one step fewer".to_owned())
            }
            (std::cmp::Ordering::Equal, _, false) => {
                Some(format!("the last step comes to {}, not back to the start", self.current()))
            }
            _ => Some(format!("it goes on after all {order} elements have been visited")),
        };
    }

    fn current(&self) -> String {
        spell(&self.at.iter().map(|&it| Symbol::from(it) + 1).collect_vec(), self.at.len())
    }

    pub(crate) fn finish(mut self) -> Verdict {
        let (length, wanted) = (self.length, self.order - u64::from(self.verdict.is_path));
        if self.verdict.fault.is_none() && length < wanted {
            let hint = if length + 1 == self.order {
                "; it is a Hamilton path, which ‹path=true› accepts"
            } else {
                ""
            };
            self.verdict.fault = Some(format!("{length} steps found, {wanted} expected{hint}"));
        }
        self.verdict
    }
}
