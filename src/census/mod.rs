//! Exact counts of cycles, their distribution by σ_n edges, and enumeration.
//!
//! Every count is a product of integer determinants. Each determinant is found modulo as many
//! primes as a proven bound requires, and checked with one more. `docs/counting.md` has the
//! formulas and their proofs.
//!
//! ```
//! use ucycle::{census::Census, perm::Family, quiet};
//! let census = Census::new(Family::permutations(5)?);
//! assert_eq!(census.total(&quiet)?.to_string(), "2^33*3^8*5^3");
//! assert_eq!(census.distribution(&quiet)?[0], (58, 815_712_436_224_000u64.into()));
//! # Ok::<(), ucycle::Error>(())
//! ```

mod assemble;
mod block;
pub(crate) mod constrained;
mod decimal;
mod direct;
mod enumerate;
mod factor;
mod formula;
pub(crate) mod frontier;
mod genus;
mod kirchhoff;
mod matrix;
mod moments;
mod partition;
pub(crate) mod plan;
mod polynomial;
mod primes;
mod product;
mod ratio;
mod request;
mod seminormal;
mod sparse;
mod symmetry;
mod thinning;
pub(crate) mod weighted;
mod zassenhaus;

pub use enumerate::{enumerate, enumerate_containing};
pub use factor::Factor;
pub use formula::{Formula, FormulaFormat};
pub use genus::GenusPolynomial;
pub use kirchhoff::spanning_trees;
pub use moments::Moments;
pub use plan::Route;
pub use product::Product;
pub use ratio::Ratio;
pub use request::Census;
pub use symmetry::Classes;
pub(crate) use request::{MOST_LISTED, require_patience};
