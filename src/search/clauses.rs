//! A list of clauses, with encodings of counting.

use std::io::{self, Write};

use itertools::Itertools;

use super::watch::Watch;
use crate::Result;

/// A variable from 1 up, or its negative.
pub(crate) type Literal = i32;

/// Variable 1 is always true.
pub(crate) const TRUE: Literal = 1;

/// Up to so many literals are counted in unary, which the solver reasons about far better.
pub(super) const MOST_UNARY: usize = 750;

/// The number of true ones among some literals.
pub(crate) enum Sum {
    Unary(Vec<Literal>),
    Binary(Vec<Literal>),
}

pub(crate) struct Clauses {
    pub(crate) variables: Literal,
    literals: Vec<Literal>,
    /// Where each clause starts, and where the last ends.
    starts: Vec<usize>,
    /// What the clauses from each index on say.
    headings: Vec<(usize, String)>,
    /// The set of vertices of each cut, for a certificate.
    pub(crate) cuts: Vec<Vec<u32>>,
}

impl Clauses {
    pub(crate) fn new() -> Clauses {
        Clauses {
            variables: TRUE,
            literals: vec![TRUE],
            starts: vec![0, 1],
            headings: Vec::new(),
            cuts: Vec::new(),
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    pub(crate) fn get(&self, index: usize) -> &[Literal] {
        &self.literals[self.starts[index]..self.starts[index + 1]]
    }

    pub(crate) fn fresh(&mut self) -> Literal {
        self.variables += 1;
        self.variables
    }

    pub(crate) fn heading(&mut self, text: impl Into<String>) {
        self.headings.push((self.len(), text.into()));
    }

    /// Adds a clause, unless it is always true.
    pub(crate) fn add(&mut self, literals: impl IntoIterator<Item = Literal>) {
        let mut clause = literals.into_iter().filter(|&it| it != -TRUE).collect_vec();
        clause.sort_unstable_by_key(|&it| (it.abs(), it));
        clause.dedup();
        if !clause.contains(&TRUE) && clause.windows(2).all(|pair| pair[0] != -pair[1]) {
            self.literals.extend(if clause.is_empty() { vec![-TRUE] } else { clause });
            self.starts.push(self.literals.len());
        }
    }

    /// A chain of new variables says that one of the literals so far is true.
    pub(crate) fn exactly_one(&mut self, literals: &[Literal]) {
        self.add(literals.iter().copied());
        literals.iter().fold(-TRUE, |earlier, &literal| {
            let so_far = self.fresh();
            [[-earlier, -literal], [-earlier, so_far], [-literal, so_far]]
                .into_iter()
                .for_each(|it| self.add(it));
            so_far
        });
    }

    /// Says that exactly `count` of the literals are true.
    pub(crate) fn exactly(
        &mut self,
        mut count: u64,
        literals: Vec<Literal>,
        watch: &mut Watch,
    ) -> Result<()> {
        self.add_up(literals, watch, &mut |clauses, digit| {
            clauses.add([if count % 2 == 1 { digit } else { -digit }]);
            count /= 2;
        })?;
        self.add([if count == 0 { TRUE } else { -TRUE }]);
        Ok(())
    }

    /// Counts the true literals, so that bounds can be put on their number.
    pub(crate) fn sum(&mut self, literals: Vec<Literal>, watch: &mut Watch) -> Result<Sum> {
        if literals.len() <= MOST_UNARY {
            return Ok(Sum::Unary(self.sorted(&literals)));
        }
        let mut digits = Vec::new();
        self.add_up(literals, watch, &mut |_, digit| digits.push(digit))?;
        Ok(Sum::Binary(digits))
    }

    /// Says that a sum is at most `most`.
    pub(crate) fn at_most(&mut self, sum: &Sum, most: u64) {
        match sum {
            Sum::Unary(more_than) => {
                self.add([more_than.get(most as usize).map_or(TRUE, |it| -it)])
            }
            // A larger number has a 1 in place of some 0 of `most`, and keeps every 1 above that.
            Sum::Binary(digits) => {
                let is_one = |place: &usize| most >> place & 1 == 1;
                for place in (0..digits.len()).filter(|it| !is_one(it) && most >> digits.len() == 0)
                {
                    let above = (place + 1..digits.len()).filter(is_one);
                    self.add(above.chain([place]).map(|it| -digits[it]));
                }
            }
        }
    }

    /// Returns literals of which the i-th is true if more than i of these are. It is the totalizer of
    /// Bailleux and Boufkhad.
    fn sorted(&mut self, literals: &[Literal]) -> Vec<Literal> {
        if literals.len() < 2 {
            return literals.to_vec();
        }
        let (left, right) = literals.split_at(literals.len() / 2);
        let [left, right] = [left, right].map(|half| [vec![TRUE], self.sorted(half)].concat());
        let sum = literals.iter().map(|_| self.fresh()).collect_vec();
        for (i, j) in (0..left.len()).cartesian_product(0..right.len()).skip(1) {
            self.add([-left[i], -right[j], sum[i + j - 1]]);
        }
        sum
    }

    /// Adds the literals up in binary with full adders, and hands over each digit from the lowest.
    fn add_up(
        &mut self,
        literals: Vec<Literal>,
        watch: &mut Watch,
        each: &mut dyn FnMut(&mut Clauses, Literal),
    ) -> Result<()> {
        let mut column = std::collections::VecDeque::from(literals);
        while !column.is_empty() {
            let mut carries = std::collections::VecDeque::new();
            while column.len() > 1 {
                watch.tick(14)?;
                let inputs = [(); 3].map(|()| column.pop_front().unwrap_or(-TRUE));
                let (sum, carry) = (self.fresh(), self.fresh());
                for values in 0..8u32 {
                    let signed =
                        |literal: Literal, is_true: bool| if is_true { literal } else { -literal };
                    let differs = [0, 1, 2].map(|i| signed(inputs[i], values >> i & 1 == 0));
                    self.add(
                        differs.into_iter().chain([signed(sum, values.count_ones() % 2 == 1)]),
                    );
                }
                for [a, b] in inputs.into_iter().array_combinations() {
                    self.add([-a, -b, carry]);
                    self.add([a, b, -carry]);
                }
                column.push_back(sum);
                carries.push_back(carry);
            }
            each(self, column[0]);
            column = carries;
        }
        Ok(())
    }

    /// Writes the clauses in DIMACS form, after comments that say what they mean.
    pub(crate) fn write(&self, preamble: &str, out: &mut dyn Write) -> io::Result<()> {
        preamble.lines().try_for_each(|line| comment(line, out))?;
        let ends = self.headings.iter().skip(1).map(|it| it.0).chain([self.len()]);
        for ((start, heading), end) in
            self.headings.iter().zip(ends).filter(|((start, _), end)| start < end)
        {
            comment(&format!("Clauses {} to {end}: {heading}.", start + 1), out)?;
        }
        writeln!(out, "p cnf {} {}", self.variables, self.len())?;
        (0..self.len())
            .try_for_each(|index| writeln!(out, "{} 0", self.get(index).iter().format(" ")))
    }
}

/// Writes a comment in short lines, since some checkers refuse a line of over 1024 characters.
fn comment(mut text: &str, out: &mut dyn Write) -> io::Result<()> {
    while let Some((limit, _)) = text.char_indices().nth(100) {
        let (line, rest) = text.split_at(text[..limit].rfind(' ').unwrap_or(limit));
        writeln!(out, "c {line}")?;
        text = rest.trim_start();
    }
    writeln!(out, "c {text}")
}
