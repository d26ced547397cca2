//! One representative for each class of cycles under a symmetry.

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
    /// For length L it takes O(Ln) time. With relabelling that holds on typical cycles, and the
    /// worst case is O(L²).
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
        let (k, length) = (self.family().k(), self.symbols().len());
        // The text goes on past its end, so that every start has two whole windows.
        let mut text = Vec::with_capacity(length + 2 * k);
        text.extend_from_slice(self.symbols());
        (0..2 * k).for_each(|at| text.push(text[at]));
        if symmetry == Symmetry::Rotation {
            // The windows all differ, so the least one starts the least string.
            let is_less = |a: usize, b: usize| text[a..a + k].iter().lt(&text[b..b + k]);
            let start = (1..length).fold(0, |best, at| if is_less(at, best) { at } else { best });
            return Ok(self.with_symbols([&text[start..length], &text[..start]].concat()));
        }
        let (mut best, mut labels) = (Vec::new(), vec![0; self.family().alphabet() + 1]);
        for _ in 0..1 + usize::from(symmetry == Symmetry::RelabellingReversal) {
            // Every image starts 1 2 … k, and the least goes on 1 2 … for as long as any does.
            let repeats = (0..length + k).rev().scan(0, |run, at| {
                *run = (*run + 1).min(k) * usize::from(text[at] == text[at + k]);
                Some((at, *run))
            });
            let longest = repeats.clone().map(|it| it.1).max();
            for (start, _) in repeats.filter(|it| it.0 < length && Some(it.1) == longest) {
                crate::threads::checkpoint();
                let text = &text[..length];
                if best.is_empty() || image(text, start, &mut labels).lt(best.iter().copied()) {
                    best.clear();
                    best.reserve_exact(length);
                    image(text, start, &mut labels).for_each(|it| best.push(it));
                }
            }
            text.reverse();
        }
        Ok(self.with_symbols(best))
    }
}

/// Reads `text` round from `start`. The least relabelling names symbols as they first appear.
fn image(text: &[Symbol], start: usize, labels: &mut [Symbol]) -> impl Iterator<Item = Symbol> {
    labels.fill(0);
    let mut named = 0;
    text[start..].iter().chain(&text[..start]).map(move |&symbol| {
        let label = &mut labels[symbol as usize];
        if *label == 0 {
            named += 1;
            *label = named;
        }
        *label
    })
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;
    use crate::construct::{Method, Recipe};
    use crate::perm::Family;

    #[test]
    fn the_canonical_form_is_the_least_of_all_images() {
        for ((n, k), seed) in [(2, 1), (5, 1), (3, 2), (5, 2), (4, 3), (5, 3), (5, 4)]
            .into_iter()
            .cartesian_product(0..20)
        {
            let recipe = Recipe::new(Family::k_permutations(n, k).unwrap());
            let cycle = recipe.method(Method::Uniform).seed(seed).cycle().unwrap();
            let (forward, backward) =
                (cycle.symbols(), cycle.symbols().iter().rev().copied().collect_vec());
            let turned = |text: &[Symbol]| {
                (0..text.len()).map(|at| [&text[at..], &text[..at]].concat()).collect_vec()
            };
            let renamed = |text: Vec<Symbol>| {
                let order = text.iter().unique().collect_vec();
                text.iter()
                    .map(|it| 1 + order.iter().position(|own| *own == it).unwrap() as Symbol)
                    .collect_vec()
            };
            let expected = [
                turned(forward).into_iter().min(),
                turned(forward).into_iter().map(renamed).min(),
                [turned(forward), turned(&backward)].concat().into_iter().map(renamed).min(),
            ];
            let symmetries =
                [Symmetry::Rotation, Symmetry::Relabelling, Symmetry::RelabellingReversal];
            let found = symmetries.map(|it| Some(cycle.canonical(it).unwrap().symbols().to_vec()));
            assert_eq!(found, expected, "{cycle}");
        }
    }
}
