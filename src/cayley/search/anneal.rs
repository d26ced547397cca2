//! Simulated annealing for two letters, on the number of closed walks. It can only find a cycle.
//!
//! A move changes the letter of one block. It is mostly made beside a fault, and one that adds d
//! faults is kept with the chance q^d. The faults are the walks beyond one, the avoided words, the uses
//! of a letter beyond those allowed, and a voltage with which the cycle would not lift.

use super::encoding::{Encoding, Ending};
use crate::cayley::Letter;
use crate::construct::dice::Dice;
use crate::search::clauses::{Literal, TRUE};
use crate::search::tally::Tally;
use crate::search::walks::Walks;

/// The values of q in turn, over 256. They are exp(-1/T) for T from 0.2 to 0.8.
const CHANCES: [usize; 6] = [2, 2, 9, 21, 48, 73];

/// The same for a start with few faults, whose pattern must not melt.
const COLD_CHANCES: [usize; 6] = [3, 3, 8, 8, 20, 3];

/// The steps along a walk within which a move is made.
const REACH: usize = 48;

/// A move is first tried for so many steps from each vertex, which shows most of the bad ones.
const LOOKAHEAD: usize = 14;

pub(super) struct Annealer<'a> {
    encoding: &'a Encoding,
    block_of: Vec<u32>,
    takes_b: Vec<bool>,
    walks: Walks,
    tally: Tally,
    /// The uses of b, and those that are allowed.
    uses: u64,
    allowed: [u64; 2],
    /// The total voltage, and the blocks that change it.
    voltage: u32,
    twisted: Vec<usize>,
    chances: [usize; 6],
    moves: usize,
}

fn variable(block: usize) -> Literal {
    TRUE + 1 + block as Literal
}

fn is_true(takes_b: &[bool], literal: Literal) -> bool {
    let value = literal.abs() == TRUE || takes_b[(literal.abs() - variable(0)) as usize];
    value == (literal > 0)
}

impl Annealer<'_> {
    /// Starts from random letters, or from a good `start` that says which blocks take b. A cycle must
    /// use b an `allowed` number of times.
    pub(super) fn new<'a>(
        encoding: &'a Encoding,
        allowed: [u64; 2],
        start: Option<Vec<bool>>,
        dice: &mut Dice,
    ) -> Annealer<'a> {
        let (table, blocks) = (&encoding.table, &encoding.blocks);
        let chances = if start.is_some() { COLD_CHANCES } else { CHANCES };
        let takes_b = start.unwrap_or_else(|| blocks.iter().map(|_| dice.below(2) == 1).collect());
        let (mut block_of, is_true) = (vec![0; table.len()], |literal| is_true(&takes_b, literal));
        (0..)
            .zip(blocks)
            .for_each(|(at, block)| block.iter().for_each(|&it| block_of[it as usize] = at));
        let letters = || (0..table.len()).map(|vertex| encoding.letter(vertex, is_true));
        let next = letters()
            .enumerate()
            .map(|(vertex, it)| it.map_or(0, |it| table.next(vertex, it) as u32));
        let voltage = |it| {
            encoding.letter(it, is_true).map_or(0, |letter| table.voltage([it].into_iter(), letter))
        };
        Annealer {
            encoding,
            block_of,
            walks: Walks::new(next.collect(), span(table.len())),
            tally: Tally::new(
                &encoding.clauses,
                encoding.patterns.clone(),
                encoding.steps,
                is_true,
            ),
            uses: letters().filter(|&it| it == Some(1)).count() as u64,
            voltage: (0..table.len()).fold(0, |sum, it| (sum + voltage(it)) % table.modulus),
            twisted: (0..blocks.len()).filter(|&it| table.twist(&blocks[it]) > 0).collect(),
            takes_b,
            allowed,
            chances,
            moves: 0,
        }
    }

    /// Returns the work of one move, in the units of a turn.
    pub(super) fn move_work(&self) -> u64 {
        (self.block_of.len() / self.takes_b.len() * (span(self.block_of.len()) / 4 + 16) + 20)
            as u64
    }

    /// Says whether the number of walks is even for good, as in Rankin's test.
    pub(super) fn is_hopeless(&self) -> bool {
        let mut movable = self.encoding.blocks.iter().skip(self.first_movable());
        self.walks.count().is_multiple_of(2) && movable.all(|block| block.len() % 2 == 1)
    }

    fn first_movable(&self) -> usize {
        usize::from(self.encoding.ending != Ending::Cycle)
    }

    fn lifts(&self) -> bool {
        self.encoding.table.generates([self.voltage].into_iter())
    }

    /// Returns how many blocks must change for an allowed number of uses.
    fn excess(&self, uses: u64) -> usize {
        let excess = self.allowed[0].saturating_sub(uses) + uses.saturating_sub(self.allowed[1]);
        (excess as usize).div_ceil(self.block_of.len().div_ceil(self.takes_b.len()))
    }

    fn faults(&self) -> usize {
        self.walks.count() - 1
            + self.tally.broken()
            + self.excess(self.uses)
            + usize::from(!self.lifts())
    }

    /// Makes one move, and returns the word if nothing is wrong after it. A further move leaves that word.
    pub(super) fn advance(&mut self, dice: &mut Dice) -> Option<Vec<Letter>> {
        let (block, before) = (self.choose(dice), self.faults());
        let chance = self.chances[self.moves / (self.takes_b.len() / 4 + 16) % CHANCES.len()];
        let most = if before == 0 {
            usize::MAX
        } else {
            before + (0..).take_while(|_| dice.below(256) < chance).count()
        };
        if block >= self.first_movable() && self.fewest_faults_after(block) <= most {
            self.turn(block);
            if self.faults() > most {
                self.turn(block);
            }
        }
        self.moves += 1;
        (self.faults() == 0).then(|| self.encoding.word(|literal| is_true(&self.takes_b, literal)))
    }

    /// Returns a lower bound on the faults after a move, without making it. It sees the short walks
    /// that would close, and supposes that all else would merge.
    fn fewest_faults_after(&self, block: usize) -> usize {
        let (members, letter) = (&self.encoding.blocks[block], Letter::from(!self.takes_b[block]));
        let is_member = |vertex: usize| self.block_of[vertex] as usize == block;
        let next = |&it: &usize| {
            Some(if is_member(it) {
                self.encoding.table.next(it, letter)
            } else {
                self.walks.next(it)
            })
        };
        let (mut touched, mut closed, mut is_left) = (0, 0, false);
        for (at, start) in members.iter().map(|&it| it as usize).enumerate() {
            let is_new = members[..at]
                .iter()
                .all(|&it| self.walks.walk_of(it as usize) != self.walks.walk_of(start));
            let ahead = std::iter::successors(next(&start), next).take(LOOKAHEAD);
            // A closed walk is counted at its least member.
            match { ahead }.find(|&it| it <= start && is_member(it)) {
                Some(member) => closed += usize::from(member == start),
                None => is_left = true,
            }
            touched += usize::from(is_new);
        }
        let (literal, uses) = self.change(block);
        let broken = self.tally.broken().saturating_add_signed(self.tally.cost(literal) as isize);
        (self.walks.count() - touched + closed + usize::from(is_left)).saturating_sub(1)
            + broken
            + self.excess(uses)
    }

    /// Returns the literal that a move makes true, and the uses of b after it.
    fn change(&self, block: usize) -> (Literal, u64) {
        let size = self.encoding.blocks[block].len() as u64;
        if self.takes_b[block] {
            (-variable(block), self.uses - size)
        } else {
            (variable(block), self.uses + size)
        }
    }

    fn choose(&self, dice: &mut Dice) -> usize {
        let (walks, clauses) = (&self.walks, &self.encoding.clauses);
        if !self.lifts() && !self.twisted.is_empty() && dice.below(8) == 0 {
            return self.twisted[dice.below(self.twisted.len())];
        } else if dice.below(8) == 0 || walks.count() == 1 && self.tally.broken() == 0 {
            return dice.below(self.takes_b.len());
        } else if dice.below(walks.count() - 1 + self.tally.broken()) >= walks.count() - 1
            && let Some(clause) = self.tally.draw_broken(clauses, dice)
        {
            return (clause[dice.below(clause.len())].abs() - variable(0)).max(0) as usize;
        }
        let walk = walks.draw_short(dice);
        if walks.length(walk) * REACH > 4 * self.block_of.len() && walks.length(walk) > REACH {
            return dice.below(self.takes_b.len());
        }
        let near =
            (0..dice.below(REACH.min(walks.length(walk)))).fold(walk, |at, _| walks.next(at));
        self.block_of[near] as usize
    }

    /// Passes each vertex of a block the successor of its neighbour there.
    fn turn(&mut self, block: usize) {
        let (members, takes_b) = (&self.encoding.blocks[block], !self.takes_b[block]);
        for at in 1..members.len() {
            let other = members[if takes_b { at } else { members.len() - at }];
            self.walks.exchange(members[0] as usize, other as usize);
        }
        let ((literal, uses), table) = (self.change(block), &self.encoding.table);
        let twist =
            if takes_b { table.twist(members) } else { table.modulus - table.twist(members) };
        self.tally.satisfy(literal);
        (self.takes_b[block], self.uses, self.voltage) =
            (takes_b, uses, (self.voltage + twist) % table.modulus);
    }
}

fn span(vertices: usize) -> usize {
    vertices.isqrt() / 3 + 4
}
