//! The counts that a cycle can have, and the way from one that was found to the best.

use super::Aim;
use super::clauses::{Clauses, Literal, Sum};
use super::watch::Watch;
use crate::Result;

/// The counts from `least` to `most`, in steps.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Counts {
    pub(crate) least: u64,
    pub(crate) most: u64,
    pub(crate) step: u64,
}

impl Counts {
    /// Keeps the counts between two bounds, unless there is none.
    pub(crate) fn within(self, [least, most]: [u64; 2]) -> Option<Counts> {
        let least = self.least + least.saturating_sub(self.least).next_multiple_of(self.step);
        let most = least + most.min(self.most).checked_sub(least)? / self.step * self.step;
        Some(Counts { least, most, ..self })
    }
}

/// The best count so far, and the next to try for. The stride doubles after a success, and halves
/// after a failure.
#[derive(Clone, Debug)]
pub(crate) struct Descent {
    aim: Aim,
    counts: Counts,
    pub(crate) best: u64,
    stride: u64,
}

impl Descent {
    pub(crate) fn new(aim: Aim, counts: Counts, best: u64) -> Descent {
        Descent { aim, counts, best, stride: counts.step }
    }

    /// Returns the least and the greatest that the best count may be.
    pub(crate) fn bounds(&self) -> [u64; 2] {
        match self.aim {
            Aim::Fewest => [self.counts.least, self.best],
            Aim::Most => [self.best, self.counts.most],
        }
    }

    /// Returns the count to try for, unless no better one is possible.
    pub(crate) fn target(&self) -> Option<u64> {
        let [least, most] = self.bounds();
        let stride = Some(self.stride.min(most - least)).filter(|&it| it > 0)?;
        Some(if self.aim == Aim::Fewest { self.best - stride } else { self.best + stride })
    }

    pub(crate) fn succeed(&mut self, count: u64) {
        self.stride = (2 * self.stride.min(self.best.abs_diff(count))).max(self.counts.step);
        self.best = count;
    }

    /// Returns `false` if the stride was the least already.
    pub(crate) fn fail(&mut self) -> bool {
        let shorter = (self.stride / self.counts.step).div_ceil(2) * self.counts.step;
        std::mem::replace(&mut self.stride, shorter) != shorter
    }

    /// Returns the key and the bound with which a certificate asks for a better count of `what`.
    pub(crate) fn better(&self, what: &str) -> (String, i64) {
        match self.aim {
            Aim::Fewest => (format!("{what}_at_most"), self.best as i64 - 1),
            Aim::Most => (format!("{what}_at_least"), self.best as i64 + 1),
        }
    }
}

/// A count in clauses.
pub(crate) struct Counter {
    /// It counts the true literals, or the false ones if the most are wanted.
    sum: Sum,
    literals: u64,
}

impl Counter {
    /// Counts the true `literals`. The solver refutes far sooner if those that constrain each other
    /// stand together, as the vertices of one [short walk](by_walks) do.
    pub(crate) fn new(
        clauses: &mut Clauses,
        literals: Vec<Literal>,
        aim: Aim,
        watch: &mut Watch,
    ) -> Result<Counter> {
        let (count, sign) = (literals.len() as u64, if aim == Aim::Fewest { 1 } else { -1 });
        let sum = clauses.sum(literals.into_iter().map(|it| sign * it).collect(), watch)?;
        Ok(Counter { sum, literals: count })
    }

    /// Adds the clauses that ask for a better count than the best so far.
    pub(crate) fn tighten(&self, clauses: &mut Clauses, descent: &Descent) {
        let most = match descent.aim {
            Aim::Fewest => descent.best.checked_sub(descent.counts.step),
            Aim::Most => self.literals.checked_sub(descent.best + descent.counts.step),
        };
        match most {
            Some(most) => clauses.at_most(&self.sum, most),
            None => clauses.add([]),
        }
    }
}

/// Returns the closed walks of `next`.
pub(crate) fn walks_of(vertices: usize, next: impl Fn(usize) -> usize) -> Vec<Vec<usize>> {
    let (mut walks, mut is_listed) = (Vec::new(), vec![false; vertices]);
    for start in 0..vertices {
        let (mut walk, mut vertex) = (Vec::new(), start);
        while !std::mem::replace(&mut is_listed[vertex], true) {
            walk.push(vertex);
            vertex = next(vertex);
        }
        walks.extend((!walk.is_empty()).then_some(walk));
    }
    walks
}

/// Lists the vertices so that each closed walk of `next` is together.
pub(crate) fn by_walks(vertices: usize, next: impl Fn(usize) -> usize) -> Vec<usize> {
    walks_of(vertices, next).concat()
}
