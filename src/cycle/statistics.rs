//! A cycle's symmetries and runs, and the words in it.

use itertools::Itertools;

use super::Cycle;
use crate::perm::{Rotation, Symbol};

/// Returns the positions at which `word` starts in `circle`, going round it as often as need be.
pub fn occurrences(word: &[Symbol], circle: &[Symbol]) -> impl Iterator<Item = usize> {
    let is_at = move |&start: &usize| {
        let round = circle[start..].iter().chain(circle.iter().cycle());
        word.iter().zip(round).all(|(wanted, found)| wanted == found)
    };
    (0..circle.len()).filter(is_at)
}

impl Cycle {
    /// Returns the number of relabellings that take the cycle to a rotation of itself, the identity
    /// among them. For distinct symbols and k = n-1, the length over this is the period of the bits.
    pub fn symmetries(&self) -> usize {
        let (symbols, length) = (self.symbols(), self.symbols().len());
        let is_symmetry = |&turn: &usize| {
            let mut image = vec![0; self.family().alphabet() + 1];
            let turned = symbols[turn..].iter().chain(&symbols[..turn]);
            symbols.iter().zip(turned).all(|(&from, &to)| {
                [0, to].contains(&std::mem::replace(&mut image[from as usize], to))
            })
        };
        let mut turns = (1..=length / 2).filter(|&turn| length.is_multiple_of(turn));
        length / turns.find(is_symmetry).unwrap_or(length)
    }

    /// Returns the most times in a row, round the circle, that the cycle takes a rotation. It needs
    /// k = n-1.
    pub fn longest_run(&self, rotation: Rotation) -> Option<usize> {
        let (lap, again) = (self.rotations().ok()?, self.rotations().ok()?.take(self.family().n()));
        let runs = lap.chain(again).dedup_with_count().filter(|&(_, it)| it == rotation);
        Some(runs.map(|(length, _)| length).max().unwrap_or(0).min(self.symbols().len()))
    }
}
