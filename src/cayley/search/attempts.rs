//! The ways to find a cycle quickly, which take turns. None of them can say that there is none.
//!
//! Most work in the quotient by a cyclic subgroup H. A Hamilton cycle of the quotient lifts to one of
//! the whole digraph if its product generates H, and is then repeated |H| times. Every constant and
//! every use of the dice in this folder decides what some seed gives.

use itertools::Itertools;

use super::Search;
use super::anneal::Annealer;
use super::encoding::{Encoding, Ending};
use super::patterned::Patterns;
use super::posa::Rotator;
use crate::Result;
use crate::cayley::chain::inverse;
use crate::cayley::table::Table;
use crate::cayley::{Info, Letter};
use crate::construct::dice::Dice;
use crate::search::solver::{Reply, Solver};
use crate::search::turns::{TURN, solver_work};
use crate::search::watch::Watch;

/// So many pairs of letters are looked at, and so many of them are used.
const PAIRS_SEEN: usize = 300;
const PAIRS_USED: usize = 4;

/// The solver is tried on a quotient of at most so many arcs.
const MOST_SOLVED: usize = 20_000;

/// Patterned starts are slow to find, and wait for this pass.
const FIRST_MENDING: usize = 7;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Anneal,
    /// Annealing from a [patterned](super::patterned) start.
    Mend,
    Rotate,
    Solve,
}

/// One way to search, with the letters that it uses.
struct Way {
    kind: Kind,
    letters: Vec<Letter>,
    /// Whether it seeks a path in the whole digraph, and not a cycle in a quotient.
    is_path: bool,
}

pub(super) struct Attempts<'a> {
    search: &'a Search,
    table: &'a Table,
    ways: Vec<Way>,
    made: usize,
    patterns: Patterns,
    dice: Dice,
    /// The work so far, in the units of a turn.
    pub(super) work: u64,
}

impl<'a> Attempts<'a> {
    pub(super) fn new(search: &'a Search, info: &Info, table: &'a Table) -> Attempts<'a> {
        let (generators, all) = (&search.generators, (0..table.letters as Letter).collect_vec());
        let (points, mut ways) = (generators.points(), Vec::new());
        let mut add = |kind, letters: Vec<Letter>| {
            let own = Info::new(&generators.select(&letters));
            let wanted = [false, true].into_iter().filter(|&is_path| search.is_path || !is_path);
            let open =
                wanted.filter(|&is_path| own.order == info.order && own.reason(is_path).is_none());
            let open = open
                .filter(|&is_path| !matches!(kind, Kind::Solve | Kind::Mend) || !is_path)
                .collect_vec();
            ways.extend(open.iter().map(|&is_path| Way {
                kind,
                letters: letters.clone(),
                is_path,
            }));
            !open.is_empty()
        };
        let reversible =
            all.iter().copied().filter(|&it| points.contains(&inverse(&points[it as usize])));
        let reversible = reversible.collect_vec();
        if reversible.len() > 2 && search.avoided.is_empty() {
            add(Kind::Rotate, reversible);
        }
        let pairs = all.iter().copied().rev().combinations(2).take(PAIRS_SEEN);
        pairs
            .filter(|pair| add(Kind::Anneal, vec![pair[1], pair[0]]))
            .take(PAIRS_USED)
            .for_each(drop);
        if all.len() == 2 && 2 * table.len() <= MOST_SOLVED {
            add(Kind::Mend, all.clone());
        }
        add(Kind::Solve, all);
        Attempts {
            search,
            table,
            ways,
            made: 0,
            patterns: Patterns::default(),
            dice: Dice::new(search.seed),
            work: 0,
        }
    }

    /// Makes the next attempt, at a word that uses the aim's letter an `allowed` number of times.
    /// Each pass through the ways has other subgroups, and more patience.
    pub(super) fn next(
        &mut self,
        allowed: [u64; 2],
        watch: &mut Watch,
    ) -> Result<Option<Vec<Letter>>> {
        let Some(pass) = self.made.checked_div(self.ways.len()) else {
            self.work += TURN;
            return Ok(None);
        };
        let Way { kind, ref letters, is_path } = self.ways[self.made % self.ways.len()];
        if kind == Kind::Mend && pass < FIRST_MENDING {
            self.made += 1;
            return Ok(None);
        }
        let (letters, patience) = (letters.clone(), 1 + pass as u64 / 4);
        let subgroup =
            if is_path || kind == Kind::Mend { vec![0] } else { self.subgroup(pass, &letters) };
        (self.made, self.work) = (self.made + 1, self.work + 2 * self.table.len() as u64 + 2000);
        let (search, whole, quotient) =
            (self.search, self.table, self.table.quotient(&subgroup, &letters));
        if !is_path && !quotient.may_lift() {
            return Ok(None);
        }
        let lift = |word: Vec<Letter>| {
            let mut word = word.into_iter().map(|it| letters[it as usize]).collect_vec();
            if !is_path {
                word = (whole.powers(&word).len() == subgroup.len())
                    .then(|| word.repeat(subgroup.len()))?;
                word.truncate(word.len() - usize::from(search.is_path));
            }
            Some(word).filter(|word| search.accepts(word, allowed))
        };
        let own = |word: &Vec<Letter>| {
            word.iter()
                .map(|it| Some(letters.iter().position(|own| own == it)? as Letter))
                .collect()
        };
        let avoided: Vec<Vec<Letter>> = search.avoided.iter().filter_map(own).collect();
        let size = quotient.len() as u64;
        let (dice, work) = (&mut self.dice, &mut self.work);
        match kind {
            Kind::Rotate => {
                let (mut rotator, budget) =
                    (Rotator::new(&quotient, is_path), patience * (size * size + 1000));
                let mut found = None;
                while found.is_none() && rotator.work < budget {
                    let before = rotator.work;
                    found = rotator.advance(dice).and_then(lift);
                    watch.tick((rotator.work - before) as usize / 8 + 1)?;
                }
                *work += rotator.work;
                Ok(found)
            }
            Kind::Anneal | Kind::Mend => {
                // The uses of b in the quotient that give an allowed number of the aim's letter.
                let (lifts, length) = (subgroup.len() as u64, size - u64::from(is_path));
                let [least, most] = [allowed[0].div_ceil(lifts), length.min(allowed[1] / lifts)];
                let of_b =
                    match search.aim.and_then(|it| letters.iter().position(|&own| own == it.1)) {
                        Some(0) => [length - most, length.saturating_sub(least)],
                        Some(_) => [least, most],
                        None => [0, length],
                    };
                let ending = match is_path {
                    true => Ending::PathAt(pass % quotient.blocks()[0].len()),
                    false => Ending::Cycle,
                };
                let encoding = Encoding::new(quotient, ending, &avoided, watch)?;
                let mut start = None;
                if kind == Kind::Mend {
                    let own = Encoding::new(encoding.table.clone(), ending, &avoided, watch)?;
                    start = self.patterns.next(own, dice, work, watch)?;
                    if start.is_none() {
                        return Ok(None);
                    }
                }
                let mut annealer = Annealer::new(&encoding, of_b, start, dice);
                let moves = if annealer.is_hopeless() { 0 } else { patience * (12 * size + 200) };
                for _ in 0..moves {
                    *work += annealer.move_work();
                    watch.tick(annealer.move_work() as usize / 8)?;
                    if let Some(word) = annealer.advance(dice).and_then(lift) {
                        return Ok(Some(word));
                    }
                }
                Ok(None)
            }
            Kind::Solve if subgroup.len() == 1 || quotient.len() * letters.len() > MOST_SOLVED => {
                Ok(None)
            }
            Kind::Solve => {
                let mut encoding = Encoding::new(quotient, Ending::Cycle, &avoided, watch)?;
                let (mut solver, end) =
                    (Solver::new(encoding.steps, dice)?, *work + patience * 3000 * size);
                while *work < end {
                    *work += solver_work(&mut encoding);
                    match solver.solve(&mut encoding, watch)? {
                        Reply::Refuted => break,
                        Reply::NotYet => *work += TURN,
                        Reply::Model(_, false) => {}
                        Reply::Model(_, true) => {
                            let is_true = |literal| solver.is_true(literal);
                            if let Some(word) = lift(encoding.word(is_true)) {
                                return Ok(Some(word));
                            }
                            let taken =
                                |it| Some(-encoding.literal(it, encoding.letter(it, is_true)?));
                            let other = (0..size as usize).filter_map(taken).collect_vec();
                            encoding.clauses.add(other);
                        }
                    }
                }
                Ok(None)
            }
        }
    }

    /// Returns the powers of some h. With two letters, those of ab⁻¹ nearly always have a cycle that
    /// lifts. Otherwise it is the element of largest order among some random ones, or the identity.
    fn subgroup(&mut self, pass: usize, letters: &[Letter]) -> Vec<u32> {
        let (table, dice) = (self.table, &mut self.dice);
        if let (&[a, b], 0 | 3 | 5) = (letters, pass % 7) {
            let quotient = [vec![a], vec![b; table.powers(&[b]).len() - 1]].concat();
            return table.powers(&quotient.repeat(if pass % 7 == 5 {
                2 + dice.below(3)
            } else {
                1
            }));
        }
        let mut random = || {
            let length = 60 + dice.below(60);
            table.powers(&(0..length).map(|_| dice.below(table.letters) as Letter).collect_vec())
        };
        (0..[40, 6, 2, 12, 0, 3, 1][pass % 7])
            .map(|_| random())
            .max_by_key(Vec::len)
            .unwrap_or(vec![0])
    }
}
