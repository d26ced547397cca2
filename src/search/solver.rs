//! CaDiCaL, with cuts against short walks, on any digraph. If it refutes the clauses, there is no cycle.

use super::clauses::{Clauses, Literal};
use super::watch::Watch;
use crate::Result;
use crate::construct::dice::Dice;
use crate::kernel::cadical::Cadical;

/// The solver is called for so many conflicts at a time.
const CONFLICTS: i32 = 2000;

/// Clauses whose models give each vertex of a digraph one successor and one predecessor, and so
/// cover it with closed walks.
pub(crate) trait Cover {
    fn vertices(&self) -> usize;

    /// Returns the head of each arc out of a vertex, with the literal that takes that arc.
    fn arcs(&self, vertex: usize) -> impl Iterator<Item = (usize, Literal)>;

    fn clauses(&mut self) -> &mut Clauses;

    /// Says whether a closed walk, which lacks some vertex, is worth a cut. That of the longest walk
    /// follows from the others.
    fn deserves_cut(&self, walk: &[u32]) -> bool {
        2 * walk.len() <= self.vertices()
    }
}

pub(crate) enum Reply {
    /// The successor of each vertex, and whether they make one walk.
    Model(Vec<u32>, bool),
    Refuted,
    NotYet,
}

pub(crate) struct Solver {
    inner: Cadical,
    /// The clauses that it has been given.
    given: usize,
    /// It sees each step's variable with a random sign, so that the seed shapes its models.
    signs: Vec<Literal>,
}

impl Solver {
    /// The variables of the steps are those below `steps`.
    pub(crate) fn new(steps: Literal, dice: &mut Dice) -> Result<Solver> {
        let signs = (0..steps).map(|_| [1, -1][dice.below(2)]).collect();
        Ok(Solver { inner: Cadical::new()?, given: 0, signs })
    }

    fn disguised(&self, literal: Literal) -> Literal {
        literal * self.signs.get(literal.unsigned_abs() as usize).unwrap_or(&1)
    }

    /// Reads the last model. A variable that no clause holds has the value of its random sign.
    pub(crate) fn is_true(&self, literal: Literal) -> bool {
        let literal = self.disguised(literal);
        self.inner.value(literal).unwrap_or(literal > 0)
    }

    /// Looks for a model for a while, and adds cuts if it has several walks.
    pub(crate) fn solve(&mut self, cover: &mut impl Cover, watch: &mut Watch) -> Result<Reply> {
        let (clauses, mut clause) = (cover.clauses(), Vec::new());
        for index in std::mem::replace(&mut self.given, clauses.len())..self.given {
            clause.clear();
            clause.extend(clauses.get(index).iter().map(|&it| self.disguised(it)));
            self.inner.add(&clause)?;
            watch.tick(clause.len())?;
        }
        let mut reason_to_stop = None;
        let mut must_stop = || {
            reason_to_stop = reason_to_stop.take().or_else(|| watch.check().err());
            reason_to_stop.is_some()
        };
        match self.inner.solve(CONFLICTS, &mut must_stop)? {
            None => return reason_to_stop.map_or(Ok(Reply::NotYet), Err),
            Some(false) => return Ok(Reply::Refuted),
            Some(true) => {}
        }
        let successor =
            |from| cover.arcs(from).find(|arc| self.is_true(arc.1)).expect("a model has one");
        let next: Vec<u32> = (0..cover.vertices()).map(|from| successor(from).0 as u32).collect();
        let is_single = add_cuts(cover, &next);
        Ok(Reply::Model(next, is_single))
    }
}

/// Says, for each closed walk, that some arc leaves it. Returns `true` instead if there is only one.
fn add_cuts(cover: &mut impl Cover, next: &[u32]) -> bool {
    let mut walk_of = vec![usize::MAX; next.len()];
    for start in 0..next.len() {
        let (mut walk, mut vertex) = (Vec::new(), start);
        while walk_of[vertex] == usize::MAX {
            walk.push(vertex as u32);
            (walk_of[vertex], vertex) = (start, next[vertex] as usize);
        }
        if walk.len() == next.len() {
            return true;
        } else if !walk.is_empty() && cover.deserves_cut(&walk) {
            add_cut(cover, walk, |vertex| walk_of[vertex] == start);
        }
    }
    false
}

/// Says that some arc leaves a set of vertices, which is neither empty nor everything.
pub(crate) fn add_cut(cover: &mut impl Cover, set: Vec<u32>, is_inside: impl Fn(usize) -> bool) {
    let arcs = set.iter().flat_map(|&from| cover.arcs(from as usize));
    let leaving: Vec<_> = arcs.filter(|arc| !is_inside(arc.0)).map(|arc| arc.1).collect();
    cover.clauses().add(leaving);
    cover.clauses().cuts.push(set);
}
