//! The ways to read an entry as a cycle, and how likely each is.

use std::collections::HashSet;
use std::rc::Rc;

use itertools::Itertools;

use super::alphabet::{self, Alphabet};
use super::shape::{self, Shape};
use crate::formats::Form;
use crate::formats::read::given::Given;
use crate::formats::read::units::{Split, Unit, Units};
use crate::isomorphic::cycle::order_for;
use crate::perm::{Family, Symbol, falling_f64, spell};

/// The units that a score looks at.
const SAMPLE: usize = 20_000;

/// The choices that make up one reading.
#[derive(Clone, Debug)]
pub(crate) struct Reading {
    pub(crate) split: Split,
    pub(crate) shape: Shape,
    pub(crate) family: Family,
}

/// An entry's units, under one reading.
#[derive(Clone)]
pub(crate) struct Candidate {
    pub(crate) units: Rc<Units>,
    pub(crate) reading: Reading,
}

impl Reading {
    /// Returns the names of the cycle's symbols, given those of the units.
    pub(crate) fn symbol_names(&self, units: &[String]) -> Vec<String> {
        let n = self.family.alphabet();
        match self.shape {
            Shape::Bits => (1..=n as Symbol).map(|symbol| spell(&[symbol], n)).collect(),
            _ => units.to_vec(),
        }
    }

    pub(crate) fn describe(&self, units: &[String], linear: bool) -> String {
        let symbols = || alphabet::describe(&units[..self.family.alphabet()]);
        let form = match (self.shape, self.split.unit) {
            (Shape::Bits, Unit::Token) => return "a word in σ_n and σ_{n-1}".to_owned(),
            (Shape::Bits, _) if self.family.content().is_some() => {
                return "bits (0 for σ_n, 1 for σ_{n-1}), from the least window".to_owned();
            }
            (Shape::Bits, _) => return "bits (0 for σ_n, 1 for σ_{n-1})".to_owned(),
            (Shape::Symbols, Unit::Character) => "one character a symbol",
            (Shape::Symbols, Unit::Token) => "separated symbols",
            (Shape::Symbols, Unit::Ten) => "one character a symbol, with 10 for ten",
            (Shape::List(width), _) if width == self.family.n() => "a list of permutations",
            (Shape::List(_), _) => "a list of windows",
            (Shape::Edges(_), _) => "a list of edges",
        };
        let repeat =
            linear.then(|| format!(", with the first {} repeated at the end", self.family.k() - 1));
        format!("{form} ({}){}", symbols(), repeat.unwrap_or_default())
    }
}

/// Returns the least distance at which symbols commonly recur. It is at least k, and in
/// practice equal to k. A few damaged symbols do not move it.
fn shortest_gap(units: &Units) -> Option<usize> {
    let (distinct, sample) = (units.tally.len(), units.sequence.len().min(200_000));
    units.recurrences().iter().position(|&count| count >= 4 && 8 * count * distinct >= sample)
}

fn shapes(given: &Given, units: &Units) -> Vec<(Shape, Family)> {
    let (length, mut found) = (units.sequence.len(), Vec::new());
    let sizes = given.n.map_or_else(|| alphabet::sizes(&units.tally).collect(), |n| vec![n]);
    let lists = |n: usize| {
        let widths = (n > 2).then_some(n).into_iter().chain(units.widths).unique();
        widths.filter(move |&width| 1 < width && width <= n && 2 * width <= length)
    };
    let (vertex, bits) = (units.vertex_width(), units.bits(given.form == Some(Form::Bits)));
    if let Some(family) = &given.multiset {
        let (n, k) = (family.n(), family.k());
        let lists = lists(n).filter(|&width| width >= k).map(Shape::List);
        let edges = vertex.filter(|width| (k - 1..=n).contains(width)).map(Shape::Edges);
        // A content of two symbols looks like bits, so those must be asked for.
        let bits = bits.filter(|_| given.form == Some(Form::Bits) || family.alphabet() > 2);
        let whole = bits.map_or(Shape::Symbols, |_| Shape::Bits);
        found.extend([whole].into_iter().chain(lists).chain(edges).map(|it| (it, family.clone())));
    } else {
        let mut add =
            |shape, n, k| found.extend(Family::k_permutations(n, k).map(|it| (shape, it)));
        if let Some((_, named)) = bits {
            let n = given.n.or(given.k.map(|k| k + 1)).or(named);
            let n = n.unwrap_or(order_for(length));
            if named.is_none_or(|named| named == n) {
                add(Shape::Bits, n, n - 1);
            }
        }
        let are_rotations = bits.is_some() && units.split.unit == Unit::Token;
        let gap = shortest_gap(units);
        for n in
            sizes.into_iter().filter(|_| !are_rotations).map(|n| n.max(given.k.unwrap_or(0) + 1))
        {
            let below =
                (2..n).take_while(|&k| falling_f64(n, k) <= length as f64).last().unwrap_or(2);
            let likely = [below, below + 1].into_iter().chain(gap).map(|k| k.max(2).min(n - 1));
            given.k.into_iter().chain(likely).unique().for_each(|k| add(Shape::Symbols, n, k));
            lists(n).for_each(|width| add(Shape::List(width), n, width.min(n - 1)));
            // The vertices are those of the Jackson graph, or else windows or permutations.
            if let Some(width) = vertex.filter(|&width| width <= n) {
                let ks = [width + 1, width].map(|k| k.min(n - 1));
                ks.into_iter().dedup().for_each(|k| add(Shape::Edges(width), n, k));
            }
        }
    }
    // Any two different words or characters would be a cycle for n = 2.
    let names = || units.tally.iter().map(|(name, _)| name.to_lowercase()).sorted().join("");
    let is_odd_pair =
        (length, units.tally.len()) == (2, 2) && !["01", "12", "ab"].contains(&&names()[..]);
    let are_tokens = units.split.unit == Unit::Token;
    let is_untold = given.n.is_none() && given.k.is_none();
    found.retain(|(shape, family)| {
        given.form.is_none_or(|form| form == shape.form())
            && given.k.is_none_or(|k| k == family.k())
            && !(is_untold && family.n() == 2 && (are_tokens || is_odd_pair))
            && !(are_tokens
                && units.tally.len() == length
                && given.k != Some(1)
                && given.n != Some(2))
    });
    found
}

impl Candidate {
    /// Returns every reading of an entry that the flags allow.
    pub(crate) fn all(given: &Given, text: &str) -> Vec<Candidate> {
        let of_split = |split: Split| {
            let mut units = split.apply(text);
            if given.order.iter().sorted().eq(units.tally.iter().map(|it| &it.0).sorted()) {
                units.order.clone_from(&given.order);
            }
            let units = Rc::new(units);
            let shapes = shapes(given, &units).into_iter();
            shapes.map(move |(shape, family)| Candidate {
                units: Rc::clone(&units),
                reading: Reading { split, shape, family },
            })
        };
        Split::all_for(text).into_iter().flat_map(of_split).collect()
    }

    /// Returns the likeliest reading of an entry of which `text` is only the start.
    pub(crate) fn of_start(given: &Given, text: &str) -> Option<Candidate> {
        let all = Candidate::all(given, text).into_iter();
        let distinct = all.dedup_by(|a, b| {
            (a.reading.split, a.reading.shape) == (b.reading.split, b.reading.shape)
        });
        let mut guesses = distinct.filter_map(|it| it.without_length(given)).collect_vec();
        if guesses.len() < 2 {
            return guesses.pop();
        }
        let scored = guesses.into_iter().map(|it| (it.purity(), it));
        scored.reduce(|best, next| if next.0 > best.0 { next } else { best }).map(|it| it.1)
    }

    /// Guesses the family afresh: n from the common units, and k from their gaps.
    fn without_length(self, given: &Given) -> Option<Candidate> {
        let (units, Reading { shape, .. }) = (&self.units, &self.reading);
        if *shape == Shape::Bits || given.multiset.is_some() {
            return Some(self);
        }
        // Words that hardly recur are the entries of a list, not symbols.
        if given.n.is_none() && 10 * units.tally.len() > 9 * units.sequence.len() {
            return None;
        }
        // Rare units are damage, unless n is so large that they make up much of the start.
        let rare = units.tally.iter().map(|&(_, count)| count).filter(|&count| count < 20);
        let is_damage = 20 * rare.clone().sum::<u64>() < units.sequence.len() as u64;
        let common = units.tally.len() - if is_damage { rare.count() } else { 0 };
        let n = given.n.unwrap_or(common.max(given.k.unwrap_or(1) + 1));
        let k = match *shape {
            Shape::List(width) | Shape::Edges(width) if width > n => return None,
            Shape::List(width) => width,
            Shape::Edges(width) => given.k.unwrap_or(width + 1),
            _ => given.k.unwrap_or_else(|| shortest_gap(units).unwrap_or(2).max(2)),
        };
        let family = Family::k_permutations(n, k.min(n - 1)).ok()?;
        Some(Candidate { reading: Reading { family, ..self.reading }, units: self.units })
    }

    pub(crate) fn alphabet(&self) -> Alphabet {
        match self.units.bits(true).filter(|_| self.reading.shape == Shape::Bits) {
            Some((names, _)) => Alphabet::starting_with(names.into(), &self.units.tally),
            None if self.units.order.len() == self.reading.family.alphabet() => {
                Alphabet::starting_with(self.units.order.clone(), &self.units.tally)
            }
            None => Alphabet::new(&self.units.tally, self.reading.family.alphabet()),
        }
    }

    fn positions(&self) -> f64 {
        (self.units.sequence.len() / self.reading.shape.width()) as f64
    }

    /// Says whether the length allows the entry to be valid.
    pub(crate) fn fits(&self) -> bool {
        let family = &self.reading.family;
        (0.0..=family.k() as f64).contains(&(self.positions() - family.size()))
    }

    /// Returns the share of the first windows that are well formed and new.
    fn purity(&self) -> f64 {
        let family = &self.reading.family;
        let (alphabet, units) = (self.alphabet(), self.units.sequence.iter().take(SAMPLE));
        let mut symbols = units.map(|&unit| alphabet.symbols[unit as usize]).collect_vec();
        match self.reading.shape {
            Shape::Bits => return 0.99,
            Shape::Symbols => {}
            shape => return shape::sound_share(family, shape, &symbols),
        }
        // A cycle that goes round again is too long, but no less pure.
        let period = family.size() as usize;
        if symbols.get(period..).is_some_and(|rest| symbols.starts_with(rest)) {
            symbols.truncate(period);
        }
        let positions = symbols.len().max(1) as f64;
        if symbols.len() < SAMPLE {
            symbols.extend_from_within(..symbols.len().min(family.k() - 1));
        }
        let allowed = |symbol: Symbol| match family.content() {
            Some(content) => content.get(symbol as usize - 1).copied().unwrap_or(0),
            None => usize::from(symbol as usize <= family.n()),
        };
        let is_sound = |window: &&[Symbol]| {
            let mut counts = window.iter().sorted_unstable().dedup_with_count();
            counts.all(|(times, &symbol)| times <= allowed(symbol))
        };
        // Very long windows would make the sample slow, and no such cycle can be verified.
        let windows = symbols.windows(family.k()).take(64 * SAMPLE / family.k());
        windows.filter(is_sound).collect::<HashSet<_>>().len() as f64 / positions
    }

    /// Scores the reading from 0 to 1, to choose which of several invalid ones to report. A
    /// clean stretch of a longer cycle beats a shorter cycle with many faults.
    pub(crate) fn score(&self) -> f64 {
        let ratio = self.positions() / self.reading.family.size();
        let purity = self.purity().max(if self.lists_permutations() { 0.9 } else { 0.0 });
        purity.powi(4) * ratio.min(ratio.recip()).max(0.05)
    }

    /// Says whether the entry is a list of different permutations, in whatever order.
    fn lists_permutations(&self) -> bool {
        let n = self.reading.family.n();
        let entries = || self.units.sequence.chunks(n).take(SAMPLE);
        self.reading.shape == Shape::List(n)
            && self.units.tally.len() == n
            && self.units.widths.contains(&n)
            && entries().all_unique()
            && entries().all(|entry| entry.iter().all_unique())
    }
}
