//! What the user has said about an input.

use crate::Result;
use crate::error::require;
use crate::formats::Form;
use crate::perm::{Family, MAX_N, check_order};

#[derive(Clone, Debug, Default)]
pub(crate) struct Given {
    pub(crate) n: Option<usize>,
    pub(crate) k: Option<usize>,
    pub(crate) multiset: Option<Family>,
    pub(crate) form: Option<Form>,
    /// The symbols in the user's order. A text in just those is numbered by it.
    pub(crate) order: Vec<String>,
    pub(crate) strict: bool,
    /// Whether findings hold their symbols.
    pub(crate) keeps_symbols: bool,
    /// Whether the cycles are order-isomorphic ones, so that their symbols need not recur.
    pub(crate) is_isomorphic: bool,
}

impl Given {
    /// Checks that the choices go together.
    pub(crate) fn check(&self) -> Result<()> {
        self.n.map_or(Ok(()), check_order)?;
        match (self.n, self.k) {
            (Some(n), Some(k)) => drop(Family::k_permutations(n, k)?),
            (None, Some(k)) => {
                require!((1..MAX_N).contains(&k), "k = {k} is out of range; k runs from 1 to n-1")
            }
            _ => {}
        }
        if let Some(multiset) = &self.multiset {
            let (n, k) = (multiset.n(), multiset.k());
            require!((self.n, self.k) == (Some(n), Some(k)), "{multiset} has n = {n} and k = {k}");
        }
        require!(
            matches!(self.form, None | Some(Form::Symbols | Form::Bits | Form::Perms)),
            "a cycle is read as symbols, bits or perms"
        );
        Ok(())
    }
}
