//! The two tours for k = n-1, with the vertex in one word and n known to the compiler.
//!
//! Every vertex has two exits, so a bit or two hold all that is known of it. The choices are those
//! of the general tours, in the same order.

mod hierholzer;
mod vertex;
mod wilson;
mod word;

use hierholzer::splice;
use wilson::draw;

use super::REPORT_EVERY;
use crate::construct::dice::Dice;
use crate::construct::source::Source;
use crate::kernel::Backend;
use crate::perm::{Family, Symbol};
use crate::{Progress, Result};

/// Calls a function with n as a constant, if the family is one for this module.
macro_rules! for_n {
    ($family:expr, $function:ident $arguments:tt) => {
        for_n!(@ $family, $function $arguments, 6 7 8 9 10 11 12 13)
    };
    (@ $family:expr, $function:ident $arguments:tt, $($n:literal)+) => {
        match $family.n() {
            $($n if $family.is_permutations() && $family.content().is_none() => {
                super::ensure_memory($family, 1.0, 64.0 / vertex::BLOCK as f64)?;
                Ok(Some(Backend::best().run(#[inline(always)] || $function::<$n> $arguments)))
            })+
            _ => Ok(None),
        }
    };
}

type Tour = Box<dyn Source<Symbol>>;

pub(super) fn hierholzer(
    family: &Family,
    seed: Option<u64>,
    chunk: usize,
    progress: Progress,
) -> Result<Option<Tour>> {
    for_n!(family, splice(seed.map(Dice::new), chunk, progress))
}

pub(super) fn uniform(
    family: &Family,
    seed: u64,
    chunk: usize,
    progress: Progress,
) -> Result<Option<Tour>> {
    for_n!(family, draw(Dice::new(seed), chunk, progress))
}
