//! A Cayley digraph in petgraph.

use petgraph::graph::{DiGraph, EdgeIndex, NodeIndex};

use super::table::{MOST_ARCS, Table};
use super::{Generators, Info, Letter, Tour};
use crate::Result;
use crate::error::require;
use crate::graph::labelled::Labelled;
use crate::perm::Permutation;

/// The group's elements in lexicographic order, with an arc for each generator out of each.
///
/// ```
/// use ucycle::cayley::{Digraph, Generators};
/// let pancakes = Digraph::new(&Generators::parse(4, &["pancake"])?)?;
/// assert_eq!((pancakes.graph().node_count(), pancakes.graph().edge_count()), (24, 72));
/// # Ok::<(), ucycle::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Digraph {
    pub(crate) generators: Generators,
    pub(crate) labelled: Labelled,
}

impl Digraph {
    /// Builds the digraph, in 4n + 8 bytes for each element and 24 for each arc.
    pub fn new(generators: &Generators) -> Result<Digraph> {
        let (info, n, letters) = (Info::new(generators), generators.n(), generators.len());
        let bytes = Table::bytes(&info) + (4 * n + 8 + 20 * letters) as f64;
        let order = info.sized("building the digraph of", bytes, MOST_ARCS / letters as f64)?;
        let mut words = Vec::with_capacity(order * n);
        let table = Table::new(&info, &mut |perm| {
            words.extend_from_slice(perm);
            Ok(())
        })?;
        let mut labelled = Labelled::new(n, words, order * letters);
        for vertex in 0..order {
            for (letter, next) in (0..).zip(table.exits(vertex)) {
                labelled.graph.add_edge(NodeIndex::new(vertex), NodeIndex::new(next), letter);
            }
        }
        Ok(Digraph { generators: generators.clone(), labelled })
    }

    /// Returns the graph. Each arc is labelled with its letter.
    pub fn graph(&self) -> &DiGraph<(), Letter> {
        &self.labelled.graph
    }

    /// Returns the permutation at a vertex of this graph.
    pub fn permutation(&self, vertex: NodeIndex) -> Option<Permutation> {
        self.graph().node_weight(vertex)?;
        Some(Permutation::trusted(self.labelled.word(vertex).to_vec()))
    }

    /// Returns the arcs of a cycle or a path, from the identity.
    pub fn walk(&self, tour: &Tour) -> Result<Vec<EdgeIndex>> {
        require!(
            tour.generators() == &self.generators,
            "that word is in other generators: {}",
            tour.generators()
        );
        self.labelled.walk(NodeIndex::new(0), tour.letters().iter().copied())
    }
}
