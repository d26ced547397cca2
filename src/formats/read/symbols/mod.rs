//! Stage 3, from an entry to symbols: the alphabet, the form, n and k. Only here are several
//! readings tried, and each uses every unit of the entry.

mod alphabet;
mod reading;
mod shape;
pub(super) mod tours;

pub(super) use alphabet::{Alphabet, spell};
pub(super) use reading::{Candidate, Reading};
pub(super) use shape::{Shape, Unfolder};
