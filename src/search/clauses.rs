//! A list of clauses, with encodings of counting.

use std::io::{self, Write};

use itertools::Itertools;

use super::watch::Watch;
use crate::Result;

/// A variable from 1 up, or its negative.
pub(super) type Literal = i32;

/// Variable 1 is always true.
pub(super) const TRUE: Literal = 1;

pub(super) struct Clauses {
    pub(super) variables: Literal,
    literals: Vec<Literal>,
    /// Where each clause starts, and where the last ends.
    starts: Vec<usize>,
    /// What the clauses from each index on say.
    headings: Vec<(usize, String)>,
}

impl Clauses {
    pub(super) fn new() -> Clauses {
        Clauses { variables: TRUE, literals: vec![TRUE], starts: vec![0, 1], headings: Vec::new() }
    }

    pub(super) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    pub(super) fn get(&self, index: usize) -> &[Literal] {
        &self.literals[self.starts[index]..self.starts[index + 1]]
    }

    pub(super) fn fresh(&mut self) -> Literal {
        self.variables += 1;
        self.variables
    }

    pub(super) fn heading(&mut self, text: impl Into<String>) {
        self.headings.push((self.len(), text.into()));
    }

    /// Adds a clause, unless it is always true.
    pub(super) fn add(&mut self, literals: impl IntoIterator<Item = Literal>) {
        let mut clause = literals.into_iter().filter(|&it| it != -TRUE).collect_vec();
        clause.sort_unstable_by_key(|&it| (it.abs(), it));
        clause.dedup();
        if !clause.contains(&TRUE) && clause.windows(2).all(|pair| pair[0] != -pair[1]) {
            self.literals.extend(if clause.is_empty() { vec![-TRUE] } else { clause });
            self.starts.push(self.literals.len());
        }
    }

    /// A chain of new variables says that one of the literals so far is true.
    pub(super) fn exactly_one(&mut self, literals: &[Literal]) {
        self.add(literals.iter().copied());
        literals.iter().fold(-TRUE, |earlier, &literal| {
            let so_far = self.fresh();
            [[-earlier, -literal], [-earlier, so_far], [-literal, so_far]]
                .into_iter()
                .for_each(|it| self.add(it));
            so_far
        });
    }

    /// Adds the literals up in binary with full adders, and fixes the digits of the sum.
    pub(super) fn exactly(
        &mut self,
        mut count: u64,
        literals: Vec<Literal>,
        watch: &mut Watch,
    ) -> Result<()> {
        let mut column = std::collections::VecDeque::from(literals);
        while count > 0 || !column.is_empty() {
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
            let digit = column.pop_front().unwrap_or(-TRUE);
            self.add([if count % 2 == 1 { digit } else { -digit }]);
            (column, count) = (carries, count / 2);
        }
        Ok(())
    }

    /// Writes the clauses in DIMACS form, after comments that say what they mean.
    pub(super) fn write(&self, preamble: &str, out: &mut dyn Write) -> io::Result<()> {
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
