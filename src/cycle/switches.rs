//! A cycle as one bit for each middle word.

use super::Cycle;
use crate::perm::bits::BitSet;
use crate::perm::{Rotation, Symbol, falling, index};

/// The middle words β, by lexicographic index, at which `a β z` and `z β a` take σ_n. Each β
/// is one edge of Q_n, so this is a set of edges of Q_n.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Switches {
    pub(crate) n: usize,
    pub(crate) full: BitSet,
}

impl Switches {
    /// Returns the choice of σ_{n-1} everywhere.
    pub(crate) fn none(n: usize) -> Switches {
        Switches { n, full: BitSet::new(falling(n, n - 2)) }
    }

    /// Returns the middle words at which a cycle with k = n-1 ≤ 11 takes this rotation.
    pub(crate) fn taking(cycle: &Cycle, rotation: Rotation) -> BitSet {
        let (mut words, wanted) =
            (Switches::none(cycle.family().n()).full, u32::from(rotation.bit()));
        let ends = cycle.symbols();
        let mut before =
            u32::from(ends[ends.len() - 1] == ends[(cycle.family().k() - 1) % ends.len()]);
        // A step's middle word is the prefix of the next window.
        cycle.for_each_stretch(|steps| {
            for step in steps {
                words.insert_if(
                    *step as usize / 4,
                    std::mem::replace(&mut before, step % 2) == wanted,
                );
            }
        });
        words
    }

    /// Follows the switches from 1…n for ever.
    pub(crate) fn walk(self) -> impl Iterator<Item = Symbol> + Send {
        let n = self.n;
        let mut perm: Vec<Symbol> = (1..=n as Symbol).collect();
        std::iter::repeat_with(move || {
            let first = perm[0];
            Rotation::from_bit(!self.full.contains(index::rank(&perm[1..n - 1], n)))
                .apply(&mut perm);
            first
        })
    }
}
