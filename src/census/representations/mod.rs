//! Counting by the irreducible representations of the symmetric group, with a small determinant for each.

pub(super) mod block;
pub(super) mod formula;
pub(super) mod partition;
pub(super) mod seminormal;
pub(super) mod sparse;
