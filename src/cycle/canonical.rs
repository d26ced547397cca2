//! One representative for each class of cycles under a symmetry.

use std::cmp::Ordering;

use super::Cycle;
use crate::Result;
use crate::error::require;
use crate::named::named_enum;
use crate::perm::Symbol;

named_enum! {
    /// Which cycles count as the same. Each symmetry includes those before it.
    pub enum Symmetry("symmetry") {
        /// Starting the string at another place.
        Rotation = "rotation",
        /// Also renaming the symbols.
        Relabelling = "relabelling",
        /// Also reading the string backwards.
        RelabellingReversal = "relabelling,reversal",
    }
}

impl Symmetry {
    /// Refuses to relabel a multiset, whose symbols are not interchangeable.
    pub(crate) fn check(self, family: &crate::perm::Family) -> Result<()> {
        require!(
            self == Symmetry::Rotation || family.content().is_none(),
            "relabelling needs distinct symbols, not {family}"
        );
        Ok(())
    }
}

impl Cycle {
    /// Returns the lexicographically least string among the cycle's images under `symmetry`.
    ///
    /// Each start is compared with the best so far up to their first difference. For length L
    /// that takes O(Ln) time on typical cycles, and O(L²) at worst.
    ///
    /// ```
    /// use ucycle::{cycle::{Cycle, Symmetry}, perm::Family};
    /// let cycle = Cycle::new(Family::permutations(3)?, vec![3, 2, 1, 3, 1, 2])?;
    /// assert_eq!(cycle.canonical(Symmetry::Rotation)?.to_string(), "123213");
    /// assert_eq!(cycle.canonical(Symmetry::Relabelling)?.to_string(), "121323");
    /// # Ok::<(), ucycle::Error>(())
    /// ```
    pub fn canonical(&self, symmetry: Symmetry) -> Result<Cycle> {
        symmetry.check(self.family())?;
        let mut best = self.symbols().to_vec();
        let mut text = best.clone();
        let mut labels = vec![0; self.family().alphabet() + 1];
        for _ in 0..1 + usize::from(symmetry == Symmetry::RelabellingReversal) {
            for start in 0..text.len() {
                crate::threads::checkpoint();

                let relabel = symmetry != Symmetry::Rotation;
                if image(&text, start, relabel, &mut labels).cmp(best.iter().copied())
                    == Ordering::Less
                {
                    best = image(&text, start, relabel, &mut labels).collect();
                }
            }
            text.reverse();
        }
        Ok(self.with_symbols(best))
    }
}

/// Reads `text` round from `start`. The least relabelling names symbols as they first appear.
fn image(
    text: &[Symbol],
    start: usize,
    relabel: bool,
    labels: &mut [Symbol],
) -> impl Iterator<Item = Symbol> {
    labels.fill(0);
    let mut named = 0;
    text[start..].iter().chain(&text[..start]).map(move |&symbol| {
        let label = &mut labels[symbol as usize];
        if *label == 0 {
            named += 1;
            *label = if relabel { named } else { symbol };
        }
        *label
    })
}
