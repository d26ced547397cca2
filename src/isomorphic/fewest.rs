//! A cycle on as few as n+1 symbols, which Johnson showed to be always enough.
//!
//! The n rotations of a pattern are a *necklace*. Written in all of 1, …, n+1 but one, it is a closed
//! walk. Two such walks join where one, with a symbol changed to the one that it lacks, is the other.
//! So it is enough to choose each necklace's absent symbol such that they join into a tree.

use std::collections::VecDeque;

use itertools::Itertools;

use super::cycle::{PatternCycle, standardised};
use super::pattern::{number, numbered, sized};
use crate::construct::dice::Dice;
use crate::perm::{Symbol, falling};
use crate::{Error, Result};

/// Returns a cycle on exactly `count` symbols, from n+1 to n!. If there is none, the error is
/// [`Error::NoCycle`].
pub fn on_symbols(n: usize, count: usize) -> Result<PatternCycle> {
    let most = crate::perm::Family::permutations(n)?.length();
    if most < count.into() {
        return Err(Error::NoCycle(format!(
            "a cycle for n = {n} has length {most}, so it cannot use {count} symbols"
        )));
    } else if count < n || count == n && n > 2 {
        return Err(Error::NoCycle(format!(
            "n = {n} needs {} symbols: a window has n different ones, and with no more each would be followed by its own first",
            n + usize::from(n > 2)
        )));
    }
    let length = sized(n, 30.0)?;
    let symbols = if n == 2 { vec![1, 2] } else { Tree::grow(n).walk(length) };
    // Equal symbols share no window, so telling them apart changes no pattern.
    let (mut is_seen, mut extra) = (vec![false; n + 2], count.saturating_sub(n + 1) as u32);
    let refined = |symbol: Symbol| {
        let own = if std::mem::replace(&mut is_seen[symbol as usize], true) { extra } else { 0 };
        extra -= u32::from(own > 0);
        (symbol, own)
    };
    PatternCycle::verified(n, standardised(&symbols.into_iter().map(refined).collect_vec()), None)
}

/// A necklace by its number, and the symbol that it lacks.
type Walk = (usize, Symbol);

struct Tree {
    n: usize,
    /// For each necklace, the symbol that it lacks, or 0 while it is outside the tree.
    absent: Vec<u8>,
    parents: Vec<u32>,
    children: Vec<u8>,
}

/// Returns the walk that holds a window of n of the symbols 1, …, n+1.
fn walk_of(window: &[Symbol]) -> Walk {
    crate::threads::checkpoint();

    let (n, least) = (window.len(), window.iter().position_min().expect("n is at least 3"));
    let mut rest = [0; 16];
    rest.iter_mut()
        .zip(window[least + 1..].iter().chain(&window[..least]))
        .for_each(|(to, from)| *to = *from);
    let absent = ((n + 1) * (n + 2) / 2) as Symbol - window.iter().sum::<Symbol>();
    (number(&rest[..n - 1]).expect("the symbols differ"), absent)
}

impl Tree {
    /// Grows the tree outwards, and moves its leaves about until every necklace can be attached.
    /// The random choices are the same every time.
    fn grow(n: usize) -> Tree {
        let necklaces = falling(n - 1, n - 1);
        let mut tree = Tree {
            n,
            absent: vec![0; necklaces],
            parents: vec![0; necklaces],
            children: vec![0; necklaces],
        };
        tree.absent[0] = n as u8 + 1;
        let (mut dice, mut queue) = (Dice::new(0), VecDeque::from([(0, n as Symbol + 1)]));
        while let Some(walk) = queue.pop_front() {
            for other in tree.neighbours(walk) {
                if tree.absent[other.0] == 0 {
                    tree.attach(other, walk.0);
                    queue.push_back(other);
                }
            }
        }
        let mut outside: VecDeque<_> = tree.absent.iter().positions(|&it| it == 0).collect();
        while let Some(necklace) = outside.pop_front() {
            let walk = (necklace, 1 + dice.below(n + 1) as Symbol);
            let neighbours = tree.neighbours(walk);
            let other = neighbours[dice.below(neighbours.len())];
            if let Some(parent) = tree.support(walk, necklace) {
                tree.attach(walk, parent);
            } else if let Some(parent) =
                tree.support(other, necklace).filter(|_| tree.is_leaf(other.0))
            {
                tree.children[tree.parents[other.0] as usize] -= 1;
                tree.attach(other, parent);
                tree.attach(walk, other.0);
            } else {
                outside.push_back(necklace);
                // Now and then a leaf makes way, so that the search cannot stick.
                if dice.below(50 * n) == 0 && tree.is_leaf(other.0) {
                    tree.children[tree.parents[other.0] as usize] -= 1;
                    tree.absent[other.0] = 0;
                    outside.push_back(other.0);
                }
            }
        }
        tree
    }

    fn is_leaf(&self, necklace: usize) -> bool {
        necklace > 0 && self.absent[necklace] > 0 && self.children[necklace] == 0
    }

    fn window(&self, (necklace, absent): Walk) -> Vec<Symbol> {
        let pattern =
            [1].into_iter().chain(numbered(necklace, self.n - 1).into_iter().map(|it| it + 1));
        pattern.map(|it| it + Symbol::from(it >= absent)).collect()
    }

    /// Returns the walks of other necklaces that join this one.
    fn neighbours(&self, walk: Walk) -> Vec<Walk> {
        let mut window = self.window(walk);
        let changed = |at: usize| {
            let symbol = std::mem::replace(&mut window[at], walk.1);
            let other = walk_of(&window);
            window[at] = symbol;
            other
        };
        (0..self.n).map(changed).filter(|other| other.0 != walk.0).collect()
    }

    /// Returns a necklace of the tree, other than `except`, that this walk joins.
    fn support(&self, walk: Walk, except: usize) -> Option<usize> {
        let is_held = |&(necklace, absent): &Walk| {
            necklace != except && Symbol::from(self.absent[necklace]) == absent
        };
        self.neighbours(walk).into_iter().find(is_held).map(|it| it.0)
    }

    fn attach(&mut self, (necklace, absent): Walk, parent: usize) {
        (self.absent[necklace], self.parents[necklace]) = (absent as u8, parent as u32);
        self.children[parent] += 1;
    }

    /// Goes round the tree. At a joint it takes the absent symbol, and otherwise it rotates.
    fn walk(&self, length: usize) -> Vec<Symbol> {
        let (mut window, mut here) =
            ((1..=self.n as Symbol).collect_vec(), (0, self.n as Symbol + 1));
        let step = |_| {
            let first = std::mem::replace(&mut window[0], here.1);
            let there = walk_of(&window);
            let is_joint = there.0 != here.0
                && Symbol::from(self.absent[there.0]) == there.1
                && (self.parents[there.0] as usize == here.0 && there.0 > 0
                    || self.parents[here.0] as usize == there.0 && here.0 > 0);
            if is_joint {
                here = there
            } else {
                window[0] = first
            }
            window.rotate_left(1);
            first
        };
        (0..length).map(step).collect()
    }
}
