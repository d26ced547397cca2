//! A verified cycle, its forms and statistics, and the verifier.
//!
//! For k = n-1, a universal cycle, a Hamilton cycle of Ξ_n, an Euler tour of the Jackson graph
//! and a one-boundary set of edges of Q_n are one thing. [`Cycle`] converts among symbols,
//! rotations and permutations; [`graph`](crate::graph) converts to and from tours and edge sets.

mod bounds;
mod canonical;
pub(crate) mod constraints;
pub(crate) mod forks;
mod multiversal;
mod statistics;
pub(crate) mod switches;
mod universal;
pub(crate) mod verify;

pub use bounds::Bounds;
pub use canonical::Symmetry;
pub use multiversal::is_multiversal;
pub use statistics::occurrences;
pub use universal::Cycle;
pub(crate) use universal::sigma_n;
