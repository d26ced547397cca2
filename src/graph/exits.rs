//! Each vertex's unused arcs, in order of index.

use petgraph::graph::{DiGraph, EdgeIndex, NodeIndex};

use crate::Result;
use crate::error::require;
use crate::kernel::pages;

pub(super) struct Exits {
    /// For each vertex, the range of `arcs` that holds its unused arcs.
    ranges: Vec<(u32, u32)>,
    /// Each arc with its target.
    arcs: Vec<(EdgeIndex, NodeIndex)>,
}

impl Exits {
    /// Lists the arcs of a graph that has an Euler tour through `start`.
    pub(super) fn new<N, E>(graph: &DiGraph<N, E>, start: NodeIndex) -> Result<Exits> {
        require!(
            start.index() < graph.node_count(),
            "vertex {} is not in the graph",
            start.index()
        );
        require!(
            super::is_eulerian(graph),
            "the graph has no Euler tour: it is unbalanced or not connected"
        );
        let mut ranges = pages::zeroed::<(u32, u32)>(graph.node_count());
        graph.raw_edges().iter().for_each(|arc| ranges[arc.source().index()].1 += 1);
        let mut total = 0;
        for range in &mut ranges {
            (*range, total) = ((total, total), total + range.1);
        }
        let mut arcs = pages::with_capacity(graph.edge_count());
        arcs.resize(graph.edge_count(), (EdgeIndex::end(), NodeIndex::end()));
        for (index, arc) in graph.edge_indices().zip(graph.raw_edges()) {
            let end = &mut ranges[arc.source().index()].1;
            arcs[*end as usize] = (index, arc.target());
            *end += 1;
        }
        Ok(Exits { ranges, arcs })
    }

    pub(super) fn unused(&self, vertex: NodeIndex) -> &[(EdgeIndex, NodeIndex)] {
        let (start, end) = self.ranges[vertex.index()];
        &self.arcs[start as usize..end as usize]
    }

    /// Uses up the arc at this place among the vertex's unused arcs. The rest keep their order.
    pub(super) fn take(&mut self, vertex: NodeIndex, place: usize) -> (EdgeIndex, NodeIndex) {
        crate::threads::checkpoint();

        let start = self.ranges[vertex.index()].0 as usize;
        self.ranges[vertex.index()].0 += 1;
        (start..start + place).rev().for_each(|at| self.arcs.swap(at, at + 1));
        self.arcs[start]
    }
}
