//! A digraph whose vertices are permutations, and whose arcs are labelled with generators.

use petgraph::graph::{DiGraph, EdgeIndex, NodeIndex};
use petgraph::visit::EdgeRef;

use crate::cycle::Cycle;
use crate::error::require;
use crate::perm::{Family, Rotation, Symbol};
use crate::{Error, Result};

/// The vertices are in lexicographic order. An arc's label is the number of its generator.
#[derive(Clone, Debug)]
pub(crate) struct Labelled {
    pub(crate) graph: DiGraph<(), u32>,
    n: usize,
    /// The permutations, end to end.
    words: Vec<Symbol>,
}

impl Labelled {
    /// Starts with the sorted `words` of length n, and no arcs.
    pub(crate) fn new(n: usize, words: Vec<Symbol>, arcs: usize) -> Labelled {
        Labelled { graph: super::room::graph(words.len() / n, arcs), n, words }
    }

    /// Builds the analogue of Ξ_n for a multiset. Where the two rotations are one step, it has
    /// one arc, labelled 0 like σ_n.
    pub(crate) fn of_multiset(family: &Family) -> Result<Labelled> {
        let (n, mut words) = (family.n(), Vec::new());
        super::room::ensure(&format!("Ξ for {family}"), family, 48.0 + 8.0 * n as f64, 2.0)?;
        family.for_each_prefix(n, |perm| words.extend_from_slice(perm));
        let mut digraph = Labelled::new(n, words, 2 * family.sized_length());
        for vertex in digraph.graph.node_indices() {
            crate::threads::checkpoint();

            let perm = digraph.word(vertex).to_vec();
            for bit in 0..=u32::from(perm[0] != perm[n - 1]) {
                let mut next = perm.clone();
                Rotation::from_bit(bit == 1).apply(&mut next);
                digraph.graph.add_edge(vertex, digraph.vertex(&next), bit);
            }
        }
        Ok(digraph)
    }

    pub(crate) fn word(&self, vertex: NodeIndex) -> &[Symbol] {
        &self.words[vertex.index() * self.n..][..self.n]
    }

    /// Returns the first vertex whose word is not below this one.
    pub(crate) fn vertex(&self, word: &[Symbol]) -> NodeIndex {
        let (mut low, mut high) = (0, self.graph.node_count() - 1);
        while low < high {
            let middle = low.midpoint(high);
            if self.word(NodeIndex::new(middle)) < word { low = middle + 1 } else { high = middle }
        }
        NodeIndex::new(low)
    }

    /// Returns the arcs that a list of labels takes from a vertex.
    pub(crate) fn walk(
        &self,
        mut at: NodeIndex,
        labels: impl Iterator<Item = u32>,
    ) -> Result<Vec<EdgeIndex>> {
        let step = |label| {
            let arc = self.graph.edges(at).find(|arc| *arc.weight() == label)?;
            at = arc.target();
            Some(arc.id())
        };
        let arcs: Option<_> = labels.map(step).collect();
        arcs.ok_or_else(|| Error::SelfCheck("a verified walk leaves its digraph".to_owned()))
    }

    /// Returns the arcs of a cycle of the multiset.
    pub(crate) fn arcs_of(&self, family: &Family, cycle: &Cycle) -> Result<Vec<EdgeIndex>> {
        require!(cycle.family() == family, "a cycle for {} is none for {family}", cycle.family());
        let window: Vec<_> = cycle.symbols().iter().cycle().take(family.k()).copied().collect();
        self.walk(self.vertex(&window), cycle.rotations()?.map(|it| it.bit().into()))
    }
}
