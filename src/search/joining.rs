//! Joining the closed walks of a model into one, by a random search. It can only find a cycle:
//! "none" is for the solver to say.
//!
//! A move exchanges the successors of two windows into one vertex, which joins two walks or splits
//! one. The search picks a short walk or a broken clause, and mostly takes the move that mends it at
//! the least cost. Every constant and every use of the dice here decides what some seed gives.

use super::clauses::Literal;
use super::encoding::{Encoding, Model, Window};
use super::tally::{Tally, slot};
use super::walks::Walks;
use crate::construct::dice::Dice;

/// The moves that are compared, at most, and the windows of a walk that are tried for them.
const CHOICES: usize = 24;
const REACH: usize = 40;

/// A move is a random one once in so many times.
const NOISE: usize = 24;

/// A window is not moved again for about so many moves.
const TABU: u64 = 4;

/// Two windows whose successors are exchanged.
type Move = [Window; 2];

pub(super) struct Joining {
    /// The three kinds of fault: walks, broken clauses, and middle words that take σ_n but should not.
    walks: Walks,
    tally: Tally,
    excess: Option<i64>,
    /// A step that makes each variable true.
    step_of: Vec<[u32; 2]>,
    /// Each move is repeated on the images of its windows, if the cycle must be symmetric.
    symmetry: Option<Vec<Window>>,
    moved_at: Vec<u64>,
    moves: u64,
    /// The windows and clauses that a plain search would have visited, as a measure of time.
    work: u64,
}

impl Joining {
    pub(super) fn new(encoding: &Encoding, model: Model, sigma_n: Option<u64>) -> Joining {
        let (next, windows) = (&model.next, model.next.len());
        let mut step_of = vec![[0; 2]; encoding.steps as usize];
        let mut is_true = vec![false; slot(encoding.steps)];
        for (from, to) in
            (0..windows).flat_map(|from| encoding.exits(from).map(move |to| (from, to)))
        {
            let literal = encoding.step(from, to);
            if literal > 0 {
                let is_taken = next[from] as usize == to;
                step_of[literal as usize] = [from as u32, to as u32];
                (is_true[slot(literal)], is_true[slot(-literal)]) = (is_taken, !is_taken);
            }
        }
        Joining {
            tally: Tally::new(&encoding.clauses, encoding.patterns.clone(), encoding.steps, |it| {
                is_true[slot(it)]
            }),
            excess: sigma_n.map(|count| (encoding.sigma_n(next) as i64 - count as i64) / 2),
            walks: Walks::new(model.next, 48),
            step_of,
            symmetry: model.symmetry,
            moved_at: vec![0; windows],
            moves: 2 * TABU,
            work: windows as u64,
        }
    }

    /// Does about so much work, and returns the cycle if nothing is wrong any more.
    pub(super) fn run(&mut self, encoding: &Encoding, work: u64, dice: &mut Dice) -> Option<Model> {
        let end = self.work + work;
        while self.walks.count() > 1
            || self.tally.broken() > 0
            || self.excess.is_some_and(|it| it != 0)
        {
            if self.work >= end {
                return None;
            }
            self.advance(encoding, dice);
        }
        Some(Model { next: self.walks.successors().to_vec(), symmetry: self.symmetry.clone() })
    }

    /// Makes one move, unless it finds none.
    fn advance(&mut self, encoding: &Encoding, dice: &mut Dice) {
        self.moves += 1;
        let candidates = self.candidates(encoding, dice);
        self.work += 50;
        let is_random = dice.below(NOISE) == 0;
        let mut cost = |&[one, two]: &Move| {
            let moved_at = self.moved_at[one].max(self.moved_at[two]);
            let is_recent = moved_at + 1 + dice.below(TABU as usize) as u64 >= self.moves;
            let chance = dice.below(4) as i64;
            if is_random {
                chance
            } else {
                4 * self.cost(encoding, [one, two]) + chance + 1000 * i64::from(is_recent)
            }
        };
        if let Some((_, best)) = candidates.into_iter().map(|it| (cost(&it), it)).min() {
            self.make(encoding, best);
            let image = self.symmetry.as_ref().map(|images| best.map(|window| images[window]));
            if let Some(image) = image.filter(|image| !image.contains(&best[0])) {
                self.make(encoding, image);
            }
        }
    }

    /// Returns moves that would mend a broken clause, or else join a short walk, or else any.
    fn candidates(&self, encoding: &Encoding, dice: &mut Dice) -> Vec<Move> {
        let (walks, windows) = (&self.walks, encoding.windows());
        let other_exit = |window: Window, dice: &mut Dice| {
            let exits = encoding.exits(window);
            let place = walks.next(window) - exits.start + 1 + dice.below((exits.len() - 1).max(1));
            [window, walks.previous(exits.start + place % exits.len())]
        };
        let mut found = Vec::new();
        if let Some(clause) = self.tally.draw_broken(&encoding.clauses, dice) {
            for &literal in clause {
                let [from, to] =
                    self.step_of[literal.unsigned_abs() as usize].map(|it| it as usize);
                found.push(if literal > 0 {
                    [from, walks.previous(to)]
                } else {
                    other_exit(from, dice)
                });
            }
        } else if walks.count() > 1 {
            let walk = walks.draw_short(dice);
            // A long walk is as well met at random as followed.
            let is_long = walks.length(walk) * REACH > 4 * windows && walks.length(walk) > REACH;
            let mut window = (0..dice.below(REACH)).fold(walk, |at, _| walks.next(at));
            for _ in 0..REACH.min(walks.length(walk)) {
                window = if is_long { dice.below(windows) } else { walks.next(window) };
                let joins = |&[one, two]: &Move| walks.walk_of(one) != walks.walk_of(two);
                found.extend(Some(other_exit(window, dice)).filter(joins));
            }
        }
        if found.is_empty() {
            found.extend((0..REACH).map(|_| other_exit(dice.below(windows), dice)));
        }
        found.retain(|[one, two]| one != two);
        found.truncate(if self.tally.broken() == 0 { CHOICES } else { usize::MAX });
        found
    }

    /// Returns the literals that a move makes true.
    fn changes(
        &self,
        encoding: &Encoding,
        [one, two]: Move,
    ) -> impl Iterator<Item = Literal> + use<> {
        let [a, b] = [one, two].map(|window| self.walks.next(window));
        let literals = [
            encoding.step(one, b),
            encoding.step(two, a),
            -encoding.step(one, a),
            -encoding.step(two, b),
        ];
        literals.into_iter().take(if encoding.exits(one).len() == 2 { 1 } else { 4 })
    }

    /// Returns about how many faults a move adds.
    fn cost(&mut self, encoding: &Encoding, [one, two]: Move) -> i64 {
        let mut cost = if self.walks.walk_of(one) == self.walks.walk_of(two) { 1 } else { -1 };
        for literal in self.changes(encoding, [one, two]) {
            cost += self.tally.cost(literal);
            cost += self.excess.map_or(0, |it| (it - i64::from(literal.signum())).abs() - it.abs());
            self.work += 4 + self.tally.holding(literal).len() as u64;
        }
        cost
    }

    fn make(&mut self, encoding: &Encoding, [one, two]: Move) {
        for literal in self.changes(encoding, [one, two]) {
            self.tally.satisfy(literal);
            self.excess = self.excess.map(|excess| excess - i64::from(literal.signum()));
        }
        (self.moved_at[one], self.moved_at[two]) = (self.moves, self.moves);
        self.work += self.walks.exchange(one, two) as u64;
    }
}
