//! What a cycle is asked to be, and a plain check of it that shares nothing with the search.

use itertools::Itertools;

use crate::Result;
use crate::cycle::Cycle;
use crate::error::require;
use crate::perm::{Family, Rotation, Symbol};

#[derive(Clone, Debug, Default)]
pub(super) struct Constraints {
    pub(super) contains: Vec<Vec<Symbol>>,
    pub(super) avoids: Vec<Vec<Symbol>>,
    pub(super) avoids_bits: Vec<String>,
    pub(super) sigma_n: Option<u64>,
    pub(super) is_symmetric: bool,
}

impl Constraints {
    pub(super) fn check(&self, family: &Family) -> Result<()> {
        self.contains.iter().try_for_each(|word| family.check_word(word))?;
        self.avoids.iter().try_for_each(|word| family.check_symbols(word))?;
        for bits in &self.avoids_bits {
            family.require_permutations("‹avoid_bits›")?;
            let odd = bits.matches(|c| c != '0' && c != '1').next();
            require!(!bits.is_empty(), "the pattern of bits is empty");
            require!(
                odd.is_none(),
                "the pattern `{bits}` has `{}`; write 0 for σ_n and 1 for σ_{{n-1}}",
                odd.unwrap_or("")
            );
        }
        self.sigma_n.map_or(Ok(()), |_| family.require_permutations("‹sigma_n›"))?;
        if self.is_symmetric { family.require_permutations("‹symmetric›") } else { Ok(()) }
    }

    pub(super) fn has_words(&self) -> bool {
        !self.contains.is_empty() || !self.avoids.is_empty()
    }

    pub(super) fn are_met_by(&self, cycle: &Cycle) -> bool {
        let bits = cycle.rotations().map(Itertools::collect_vec).unwrap_or_default();
        self.contains.iter().all(|word| occurs(word, cycle.symbols()))
            && !self.avoids.iter().any(|word| occurs(word, cycle.symbols()))
            && !self.avoids_bits.iter().any(|pattern| occurs(&rotations(pattern), &bits))
            && self.sigma_n.is_none_or(|count| cycle.sigma_n() == Some(count))
            && (!self.is_symmetric || bits.ends_with(&bits[..bits.len() / 2]))
    }
}

pub(super) fn rotations(bits: &str) -> Vec<Rotation> {
    bits.chars().map(|bit| Rotation::from_bit(bit == '1')).collect()
}

fn occurs<T: PartialEq>(word: &[T], circle: &[T]) -> bool {
    (0..circle.len())
        .any(|start| (start..).zip(word).all(|(at, it)| circle[at % circle.len()] == *it))
}
