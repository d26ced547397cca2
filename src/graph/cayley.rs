//! The Cayley graph Ξ_n.

use petgraph::graph::{DiGraph, EdgeIndex, NodeIndex};

use crate::cycle::Cycle;
use crate::error::require;
use crate::kernel::pages;
use crate::perm::bits::BitSet;
use crate::perm::{Family, Permutation, Rotation, index};
use crate::{Error, Result};

/// How many steps ahead a walk fetches its arcs.
const LOOKAHEAD: usize = 64;

/// Ξ_n: the n! permutations, with a σ_n arc and a σ_{n-1} arc out of each.
///
/// Vertex v is the permutation of lexicographic rank v. Its arcs are 2v (σ_n) and 2v+1 (σ_{n-1}).
#[derive(Clone, Debug)]
pub struct Cayley {
    n: usize,
    graph: DiGraph<(), Rotation>,
}

impl Cayley {
    /// Builds Ξ_n in O(n·n!) time and 48·n! bytes.
    pub fn new(n: usize) -> Result<Cayley> {
        let family = Family::permutations(n)?;
        super::room::ensure(&format!("Ξ_{n}"), &family, 48.0, 2.0)?;
        let vertices = family.sized_length();
        let mut graph: DiGraph<(), Rotation> = super::room::graph(vertices, 2 * vertices);
        index::for_each(n, n, |perm| {
            // The two targets start with the same n-2 symbols, so their ranks are 2i and 2i+1.
            let (source, full) = (graph.edge_count() / 2, index::rank(&perm[1..], n));
            for (target, rotation) in [(full, Rotation::Full), (full ^ 1, Rotation::Short)] {
                graph.add_edge(NodeIndex::new(source), NodeIndex::new(target), rotation);
            }
        });
        Ok(Cayley { n, graph })
    }

    /// Returns n.
    pub fn n(&self) -> usize {
        self.n
    }

    /// Returns the graph. Each arc is labelled with its rotation.
    pub fn graph(&self) -> &DiGraph<(), Rotation> {
        &self.graph
    }

    /// Returns the vertex of a permutation of n symbols.
    pub fn vertex(&self, perm: &Permutation) -> Option<NodeIndex> {
        (perm.n() == self.n).then(|| NodeIndex::new(index::rank(perm.symbols(), self.n)))
    }

    /// Returns the permutation at a vertex of this graph.
    pub fn permutation(&self, vertex: NodeIndex) -> Option<Permutation> {
        self.graph.node_weight(vertex)?;
        let mut symbols = vec![0; self.n];
        index::unrank(vertex.index(), self.n, &mut symbols);
        Some(Permutation::trusted(symbols))
    }

    /// Follows a cycle's rotations along the graph's own arcs, and returns those arcs.
    ///
    /// The walk must visit every vertex once and close, which checks the verifier by a second
    /// route.
    pub fn walk(&self, cycle: &Cycle) -> Result<Vec<EdgeIndex>> {
        let family = cycle.family();
        require!(family.n() == self.n, "a cycle for {family} does not lie in Ξ_{}", self.n);
        family.require_permutations("a walk")?;
        // Each arc is named from its window and then checked, so no lookup waits for the last.
        let (mut arcs, edges) =
            (pages::with_capacity(self.graph.node_count()), self.graph.raw_edges());
        cycle.for_each_stretch(|steps| arcs.extend(steps.iter().map(|&it| EdgeIndex::from(it))));
        let mut vertex = edges[arcs[arcs.len() - 1].index()].target();
        let (mut visited, mut is_closed) = (BitSet::new(self.graph.node_count()), true);
        for (step, arc) in arcs.iter().enumerate() {
            if let Some(later) = arcs.get(step + LOOKAHEAD) {
                pages::prefetch_whole(edges, later.index());
                visited.prefetch(later.index() / 2);
            }
            let edge = &edges[arc.index()];
            is_closed &= !visited.contains(edge.source().index())
                & (std::mem::replace(&mut vertex, edge.target()) == edge.source())
                & (usize::from(edge.weight.bit()) == arc.index() % 2);
            visited.insert(edge.source().index());
        }
        if !is_closed || arcs.len() != self.graph.node_count() {
            return Err(Error::SelfCheck(format!(
                "a verified cycle is not a Hamilton cycle of Ξ_{}",
                self.n
            )));
        }
        Ok(arcs)
    }
}
