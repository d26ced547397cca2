//! A Hamilton cycle or path of a table, as clauses.

use std::ops::Range;

use itertools::Itertools;

use crate::Result;
use crate::cayley::Letter;
use crate::cayley::table::Table;
use crate::search::clauses::{Clauses, Literal, TRUE};
use crate::search::solver::Cover;
use crate::search::watch::Watch;

/// How a walk ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ending {
    Cycle,
    /// A path from vertex 0. It closes through one more vertex, which every other can enter.
    Path,
    /// With two letters, the path must end in the first [block](Table::blocks). It ends at this place
    /// there, those before it take a, and those after it take b.
    PathAt(usize),
}

pub(super) struct Encoding {
    pub(super) table: Table,
    pub(super) ending: Ending,
    /// The literal of each arc, and for [`Ending::Path`] those that end the path at each vertex.
    literals: Vec<Literal>,
    ends: Vec<Literal>,
    /// With two letters and a known end, the blocks. Block i takes b if variable i + 2 is true.
    pub(super) blocks: Vec<Vec<u32>>,
    pub(super) clauses: Clauses,
    /// The clauses against the avoided words.
    pub(super) patterns: Range<usize>,
    /// The variables of the steps come before this one.
    pub(super) steps: Literal,
}

impl Encoding {
    pub(super) fn new(
        table: Table,
        ending: Ending,
        avoided: &[Vec<Letter>],
        watch: &mut Watch,
    ) -> Result<Encoding> {
        let (size, letters, mut clauses) = (table.len(), table.letters, Clauses::new());
        let (mut literals, mut ends, mut blocks) =
            (vec![TRUE; size * letters], Vec::new(), Vec::new());
        if letters == 2 && ending != Ending::Path {
            blocks = table.blocks();
            for block in &blocks {
                let takes_b = clauses.fresh();
                block.iter().for_each(|&it| {
                    literals[2 * it as usize..][..2].copy_from_slice(&[-takes_b, takes_b])
                });
            }
            if let Ending::PathAt(end) = ending {
                for (place, &vertex) in blocks[0].iter().enumerate() {
                    let constants =
                        [place < end, place > end].map(|it| if it { TRUE } else { -TRUE });
                    literals[2 * vertex as usize..][..2].copy_from_slice(&constants);
                }
            }
        } else {
            literals.fill_with(|| clauses.fresh());
            ends.resize_with(if ending == Ending::Path { size } else { 0 }, || clauses.fresh());
        }
        let steps = clauses.variables + 1;
        if blocks.is_empty() {
            let mut entering = vec![Vec::new(); size];
            entering[0].extend((ending == Ending::Path).then_some(TRUE));
            for (vertex, leaving) in literals.chunks(letters).enumerate() {
                watch.tick(12 * letters)?;
                table.exits(vertex).zip(leaving).for_each(|(next, &it)| entering[next].push(it));
                clauses.exactly_one(&leaving.iter().chain(ends.get(vertex)).copied().collect_vec());
            }
            entering
                .iter()
                .chain(Some(&ends).filter(|it| !it.is_empty()))
                .for_each(|it| clauses.exactly_one(it));
        }
        let start = clauses.len();
        for (word, mut vertex) in avoided.iter().cartesian_product(0..size) {
            watch.tick(word.len())?;
            clauses.add(word.iter().map(|&letter| {
                let literal = literals[vertex * letters + letter as usize];
                vertex = table.next(vertex, letter);
                -literal
            }));
        }
        Ok(Encoding {
            table,
            ending,
            literals,
            ends,
            blocks,
            patterns: start..clauses.len(),
            clauses,
            steps,
        })
    }

    pub(super) fn literal(&self, vertex: usize, letter: Letter) -> Literal {
        self.literals[vertex * self.table.letters + letter as usize]
    }

    /// Returns the letter that a vertex takes, unless a path ends there.
    pub(super) fn letter(
        &self,
        vertex: usize,
        is_true: impl Fn(Literal) -> bool,
    ) -> Option<Letter> {
        (0..self.table.letters as Letter).find(|&letter| is_true(self.literal(vertex, letter)))
    }

    /// Returns the word of a model that has one walk.
    pub(super) fn word(&self, is_true: impl Fn(Literal) -> bool) -> Vec<Letter> {
        let mut vertex = 0;
        let step =
            |_| self.letter(vertex, &is_true).inspect(|&it| vertex = self.table.next(vertex, it));
        (0..self.table.len()).map_while(step).collect()
    }
}

impl Cover for Encoding {
    fn vertices(&self) -> usize {
        self.table.len() + usize::from(self.ending == Ending::Path)
    }

    fn arcs(&self, vertex: usize) -> impl Iterator<Item = (usize, Literal)> {
        let (size, letters) = (self.table.len(), self.table.letters as Letter);
        let own = (0..letters).filter(move |_| vertex < size);
        let closing = if vertex == size {
            Some((0, TRUE))
        } else {
            self.ends.get(vertex).map(|&it| (size, it))
        };
        own.map(move |it| (self.table.next(vertex, it), self.literal(vertex, it))).chain(closing)
    }

    fn clauses(&mut self) -> &mut Clauses {
        &mut self.clauses
    }

    /// The extra vertex of a path has no word, so a certificate could not name it.
    fn deserves_cut(&self, walk: &[u32]) -> bool {
        if self.ending == Ending::Path {
            !walk.contains(&0)
        } else {
            2 * walk.len() <= self.vertices()
        }
    }
}
