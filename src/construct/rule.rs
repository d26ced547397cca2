//! The interface that every memoryless construction shares.

use std::fmt;
use std::sync::Arc;

use super::Walks;
use crate::Result;
use crate::cycle::Cycle;
use crate::error::require;
use crate::perm::{Family, Permutation, Rotation, Symbol};

type Successor = dyn Fn(&[Symbol]) -> Symbol + Send + Sync;

/// A successor rule: a first window, and a function from each window to the next symbol.
///
/// ```
/// use ucycle::construct::Rule;
/// use ucycle::perm::{Permutation, Rotation};
/// let rule = Rule::rotations(&Permutation::descending(3)?, |_, middle, _| Rotation::from_bit(middle == [3]));
/// assert_eq!(rule.cycle()?.to_string(), "321312");
/// # Ok::<(), ucycle::Error>(())
/// ```
#[derive(Clone)]
pub struct Rule {
    family: Family,
    start: Vec<Symbol>,
    successor: Arc<Successor>,
}

impl Rule {
    /// Makes a rule for any family. It starts at the least window: 1…k, or the sorted multiset.
    pub fn new(
        family: Family,
        successor: impl Fn(&[Symbol]) -> Symbol + Send + Sync + 'static,
    ) -> Rule {
        Rule {
            start: family.sorted()[..family.k()].to_vec(),
            family,
            successor: Arc::new(successor),
        }
    }

    /// Makes a rule for k = n-1 from the rotation that each permutation `a β z` takes.
    pub fn rotations(
        start: &Permutation,
        choose: impl Fn(Symbol, &[Symbol], Symbol) -> Rotation + Send + Sync + 'static,
    ) -> Rule {
        let family = Family::permutations(start.n()).expect("a permutation's n is in range");
        Rule { start: start.symbols()[..family.k()].to_vec(), ..Rule::shorthand(family, choose) }
    }

    /// Does the same for the multiset with this content, from its least window. Where a = z, both
    /// rotations are the same step.
    pub fn for_multiset(
        content: &[usize],
        choose: impl Fn(Symbol, &[Symbol], Symbol) -> Rotation + Send + Sync + 'static,
    ) -> Result<Rule> {
        Ok(Rule::shorthand(Family::multiset(content)?, choose))
    }

    /// Makes a rule for windows of n-1 symbols, which may repeat.
    pub(super) fn shorthand(
        family: Family,
        choose: impl Fn(Symbol, &[Symbol], Symbol) -> Rotation + Send + Sync + 'static,
    ) -> Rule {
        let total = family.symbol_sum();
        Rule::new(family, move |window| {
            let last = total.wrapping_sub(window.iter().copied().map(u64::from).sum()) as Symbol;
            match choose(window[0], &window[1..], last) {
                Rotation::Full => last,
                Rotation::Short => window[0],
            }
        })
    }

    /// Returns the same rule, started at another window of its family.
    pub fn starting_at(self, window: &[Symbol]) -> Result<Rule> {
        let belongs = window.len() == self.family.k() && self.family.admits(window);
        require!(belongs, "{window:?} is not a window for {}", self.family);
        Ok(Rule { start: window.to_vec(), ..self })
    }

    /// Follows the rule for ever, in O(n) memory.
    pub fn walk(&self) -> impl Iterator<Item = Symbol> + Send + use<> {
        let (successor, k) = (Arc::clone(&self.successor), self.family.k());
        // The window slides along a buffer, and is moved back only once in k + 64 steps.
        let (mut buffer, mut at) = (self.start.clone(), 0);
        std::iter::repeat_with(move || {
            if at == k + 64 {
                buffer.drain(..std::mem::take(&mut at));
            }
            buffer.push(successor(&buffer[at..]));
            at += 1;
            buffer[at - 1]
        })
    }

    /// Follows the rule for one lap and verifies the result. If the rule closes early, the
    /// error names the window that it meets twice.
    pub fn cycle(&self) -> Result<Cycle> {
        Cycle::collect(self.family.clone(), self.walk())
    }

    /// Follows the rule from every window, which shows all its closed walks.
    ///
    /// ```
    /// use ucycle::{construct::Rule, perm::Family};
    /// let rule = Rule::new(Family::k_permutations(4, 2)?, |window| window[0]);
    /// assert_eq!(rule.walks()?.closed.len(), 6);
    /// # Ok::<(), ucycle::Error>(())
    /// ```
    pub fn walks(&self) -> Result<Walks> {
        Walks::of_successor(&self.family, Some(&self.start), |window| Ok((self.successor)(window)))
    }
}

impl fmt::Debug for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Rule")
            .field("family", &self.family)
            .field("start", &self.start)
            .finish_non_exhaustive()
    }
}
