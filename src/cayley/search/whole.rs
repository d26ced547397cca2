//! The solver on the whole digraph.
//!
//! The digraph looks the same from every vertex. So when a model has a short closed walk, that walk
//! is cut off at every vertex at once.

use std::collections::HashSet;

use itertools::Itertools;

use super::Search;
use super::encoding::{Encoding, Ending};
use crate::Result;
use crate::cayley::table::Table;
use crate::cayley::{Generators, Letter};
use crate::construct::dice::Dice;
use crate::search::Aim;
use crate::search::descent::{Counter, Descent, by_walks};
use crate::search::solver::{Reply, Solver, add_cut};
use crate::search::turns::{TURN, solver_work};
use crate::search::watch::Watch;

/// Walks of up to this length are spread, until that has made cuts of so many vertices in all.
const LONGEST_SPREAD: usize = 48;
const MOST_SPREAD: usize = 2_000_000;

pub(super) struct Whole {
    encoding: Encoding,
    solver: Solver,
    /// The count of the aim's letter, once that is needed.
    counter: Option<Counter>,
    /// The sets that spreading has made, each sorted, and the sum of their sizes.
    spread: HashSet<Vec<u32>>,
    size: usize,
}

impl Whole {
    pub(super) fn new(search: &Search, table: &Table, watch: &mut Watch) -> Result<Whole> {
        let ending = if search.is_path { Ending::Path } else { Ending::Cycle };
        let encoding = Encoding::new(table.clone(), ending, &search.avoided, watch)?;
        let solver = Solver::new(encoding.steps, &mut Dice::new(search.seed))?;
        Ok(Whole { encoding, solver, counter: None, spread: HashSet::new(), size: 0 })
    }

    /// Calls the solver once, for a better word than the best so far, and adds its work to `work`.
    pub(super) fn ask(
        &mut self,
        best: Option<((Aim, Letter), &Descent)>,
        work: &mut u64,
        watch: &mut Watch,
    ) -> Result<Reply> {
        let (encoding, known) = (&mut self.encoding, self.size);
        if let Some(((aim, letter), descent)) = best {
            if self.counter.is_none() {
                let (table, other) =
                    (&encoding.table, Letter::from(letter == 0) % encoding.table.letters as Letter);
                let order = by_walks(table.len(), |it| {
                    table.next(it, if aim == Aim::Most { letter } else { other })
                });
                let literals = order.into_iter().map(|it| encoding.literal(it, letter)).collect();
                self.counter = Some(Counter::new(&mut encoding.clauses, literals, aim, watch)?);
            }
            self.counter.iter().for_each(|counter| counter.tighten(&mut encoding.clauses, descent));
        }
        *work += solver_work(encoding);
        let earlier = encoding.clauses.cuts.len();
        let reply = self.solver.solve(encoding, watch)?;
        let short = encoding.clauses.cuts[earlier..].iter().filter(|it| it.len() <= LONGEST_SPREAD);
        for walk in short.cloned().sorted_by_key(Vec::len).collect_vec() {
            self.spread(&walk, watch)?;
        }
        // Conflicts are slower among many cuts.
        let conflicts = TURN * (1 + self.size as u64 / 400_000);
        *work +=
            10 * (self.size - known) as u64 + if let Reply::NotYet = reply { conflicts } else { 0 };
        Ok(reply)
    }

    fn spread(&mut self, walk: &[u32], watch: &mut Watch) -> Result<()> {
        let (table, sorted) = (&self.encoding.table, walk.iter().copied().sorted().collect_vec());
        if self.spread.contains(&sorted) || self.size + walk.len() * table.len() > MOST_SPREAD {
            return Ok(());
        }
        let letter = |(&from, &to): (&u32, &u32)| {
            table.exits(from as usize).position(|it| it == to as usize)
        };
        let word = walk.iter().circular_tuple_windows().filter_map(letter).collect_vec();
        for mut vertex in 0..table.len() {
            watch.tick(4 * word.len())?;
            let step = |&letter: &usize| {
                vertex = self.encoding.table.next(vertex, letter as Letter);
                vertex as u32
            };
            let set = word.iter().map(step).sorted().collect_vec();
            if self.spread.insert(set.clone()) && set != sorted {
                self.size += set.len();
                add_cut(&mut self.encoding, set.clone(), |it| set.contains(&(it as u32)));
            }
        }
        Ok(())
    }

    /// Returns the word of the last model, which had one walk.
    pub(super) fn word(&self) -> Vec<Letter> {
        self.encoding.word(|literal| self.solver.is_true(literal))
    }

    /// Spells each vertex of each cut as a shortest word.
    pub(super) fn cuts(&self, generators: &Generators) -> Vec<Vec<String>> {
        let word = self.encoding.table.words();
        let spelled =
            |cut: &Vec<u32>| cut.iter().map(|&it| generators.spell(&word(it as usize))).collect();
        self.encoding.clauses.cuts.iter().map(spelled).collect()
    }
}
