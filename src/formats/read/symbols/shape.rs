//! From bits, or from a list of permutations or edges, to the symbols that the verifier checks.

use super::alphabet::spell;
use crate::formats::Form;
use crate::perm::{Family, Rotation, Symbol};

/// What the units of an input stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Symbols,
    /// Symbol 1 is σ_n and symbol 2 is σ_{n-1}.
    Bits,
    /// Entries of this many symbols: whole permutations, or windows.
    List(usize),
    /// Pairs of vertices of this many symbols, each the tail and head of an edge.
    Edges(usize),
}

impl Shape {
    pub(crate) fn form(self) -> Form {
        match self {
            Shape::Symbols => Form::Symbols,
            Shape::Bits => Form::Bits,
            Shape::List(_) | Shape::Edges(_) => Form::Perms,
        }
    }

    /// Returns the number of units that make one position.
    pub(crate) fn width(self) -> usize {
        match self {
            Shape::Symbols | Shape::Bits => 1,
            Shape::List(width) => width,
            Shape::Edges(width) => 2 * width,
        }
    }
}

/// Returns the share of a list's entries that are well formed and lead to the next. The count
/// falls into step again after a lost or a stray symbol.
pub(super) fn sound_share(family: &Family, shape: Shape, symbols: &[Symbol]) -> f64 {
    let (k, symbol_sum, width) = (family.k(), family.symbol_sum(), shape.width());
    let (mut at, mut sound) = (0, 0);
    while let Some(pair) = symbols.get(at..at + 2 * width) {
        let (from, to) = pair.split_at(width);
        let is_whole = || from.iter().copied().map(u64::from).sum::<u64>() == symbol_sum;
        let is_sound = match shape {
            Shape::Edges(vertex) => from[vertex..] == to[..vertex],
            _ => from[1..k] == to[..k - 1] && (width < family.n() || is_whole()),
        };
        sound += usize::from(is_sound);
        at += if is_sound { width } else { 1 };
    }
    sound as f64 / (symbols.len() / width).saturating_sub(1).max(1) as f64
}

/// What is wrong with an input beyond the symbols that it spells.
enum Fault {
    NotABit { position: u64 },
    NotAPermutation { position: u64, entry: Vec<Symbol> },
    NoStep { position: u64, from: Vec<Symbol>, to: Vec<Symbol> },
    NoJoint { position: u64, head: Vec<Symbol>, tail: Vec<Symbol> },
}

/// Turns units into symbols, a piece at a time.
pub(crate) struct Unfolder {
    shape: Shape,
    family: Family,
    symbol_sum: u64,
    /// The first and the current vertex of the walk, or entry of the list.
    first: Vec<Symbol>,
    last: Vec<Symbol>,
    /// The units of an entry that is not yet whole.
    partial: Vec<Symbol>,
    positions: u64,
    fault: Option<Fault>,
}

impl Unfolder {
    pub(crate) fn new(shape: Shape, family: &Family) -> Unfolder {
        let start: Vec<Symbol> = match shape {
            Shape::Bits if family.content().is_some() => family.sorted(),
            Shape::Bits => (1..=family.n() as Symbol).rev().collect(),
            _ => Vec::new(),
        };
        Unfolder {
            shape,
            family: family.clone(),
            symbol_sum: if shape.width() > 1 { family.symbol_sum() } else { 0 },
            first: start.clone(),
            last: start,
            partial: Vec::new(),
            positions: 0,
            fault: None,
        }
    }

    pub(crate) fn push(&mut self, units: impl Iterator<Item = Symbol>, symbols: &mut Vec<Symbol>) {
        match self.shape {
            Shape::Symbols => symbols.extend(units),
            Shape::Bits => units.for_each(|bit| {
                if bit > 2 {
                    self.fault.get_or_insert(Fault::NotABit { position: self.positions });
                }
                symbols.push(self.last[0]);
                Rotation::from_bit(bit == 2).apply(&mut self.last);
                self.positions += 1;
            }),
            Shape::List(_) | Shape::Edges(_) => units.for_each(|symbol| {
                self.partial.push(symbol);
                match self.shape {
                    shape if self.partial.len() < shape.width() => {}
                    Shape::Edges(width) => self.take_edge(width, symbols),
                    _ => self.take_entry(symbols),
                }
            }),
        }
    }

    fn take_edge(&mut self, width: usize, symbols: &mut Vec<Symbol>) {
        let (head, tail) = (self.partial.split_off(width), std::mem::take(&mut self.partial));
        if self.positions == 0 {
            self.first.clone_from(&tail);
        } else {
            self.check_joint(&tail);
        }
        symbols.push(tail[0]);
        self.check_permutation(&tail);
        (self.last, self.positions) = (tail, self.positions + 1);
        self.check_step(&head);
        self.last = head;
    }

    fn check_joint(&mut self, tail: &[Symbol]) {
        if self.last != tail && self.fault.is_none() {
            let (position, head) = (self.positions - 1, self.last.clone());
            self.fault = Some(Fault::NoJoint { position, head, tail: tail.to_vec() });
        }
    }

    /// The verifier checks the window, so the sum settles the last symbol.
    fn check_permutation(&mut self, entry: &[Symbol]) {
        let sum = || entry.iter().copied().map(u64::from).sum::<u64>();
        if entry.len() == self.family.n() && sum() != self.symbol_sum && self.fault.is_none() {
            let (position, entry) = (self.positions, entry.to_vec());
            self.fault = Some(Fault::NotAPermutation { position, entry });
        }
    }

    /// An entry's symbol is given out one entry late, since the last may just repeat the first.
    fn take_entry(&mut self, symbols: &mut Vec<Symbol>) {
        let entry = std::mem::take(&mut self.partial);
        if self.positions == 0 {
            self.first.clone_from(&entry);
        } else {
            symbols.push(self.last[0]);
        }
        self.check_permutation(&entry);
        if self.positions > 0 {
            self.check_step(&entry);
        }
        self.partial = std::mem::replace(&mut self.last, entry);
        self.partial.clear();
        self.positions += 1;
    }

    fn check_step(&mut self, to: &[Symbol]) {
        let k = self.family.k().min(to.len());
        if self.last[1..k] != to[..k - 1] {
            let (position, from) = (self.positions - 1, &self.last);
            self.fault.get_or_insert_with(|| Fault::NoStep {
                position,
                from: from.clone(),
                to: to.to_vec(),
            });
        }
    }

    /// Gives out the last symbol, and says what is wrong beyond the symbols.
    pub(crate) fn finish(mut self, names: &[String], symbols: &mut Vec<Symbol>) -> Option<String> {
        if matches!(self.shape, Shape::List(_))
            && self.positions > 0
            && (self.positions == 1 || self.last != self.first)
        {
            symbols.push(self.last[0]);
            // A list of the wrong length is better told by its length.
            if self.family.length() == self.positions.into() {
                self.check_step(&self.first.clone());
            }
        }
        if matches!(self.shape, Shape::Edges(_)) && self.family.length() == self.positions.into() {
            self.check_joint(&self.first.clone());
        }
        let spell = |word: &[Symbol]| spell(names, word);
        match self.fault {
            Some(Fault::NotABit { position }) => {
                Some(format!("position {position} holds neither σ_n nor σ_{{n-1}}"))
            }
            Some(Fault::NotAPermutation { position, entry }) => {
                Some(format!("{}, at position {position}, is not a permutation", spell(&entry)))
            }
            Some(Fault::NoStep { position, from, to }) => Some(format!(
                "no step leads from {}, at position {position}, to {}",
                spell(&from),
                spell(&to)
            )),
            Some(Fault::NoJoint { position, head, tail }) => Some(format!(
                "edge {position} ends at {}, and the next starts at {}",
                spell(&head),
                spell(&tail)
            )),
            None if !self.partial.is_empty() => {
                Some(format!("the last entry, {}, is cut short", spell(&self.partial)))
            }
            None if self.shape == Shape::Bits && self.last != self.first => {
                Some(format!("the walk from {} ends at {}", spell(&self.first), spell(&self.last)))
            }
            None => None,
        }
    }
}
