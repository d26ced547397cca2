//! Uniform arborescences by Wilson's algorithm, and the uniform Euler tours that they give.

use petgraph::graph::{DiGraph, EdgeIndex, NodeIndex};

use super::exits::Exits;
use crate::Result;
use crate::construct::dice::Dice;

/// Returns an exactly uniform Euler tour of any connected, balanced digraph, from `start`.
///
/// By the BEST theorem, a tour is an arborescence towards `start`, made of each other vertex's
/// last exit, with an order on the remaining exits of every vertex. Both are drawn uniformly.
/// The expected time is O(E) plus the graph's mean hitting time. On a
/// [`Jackson`](super::Jackson) graph from vertex 0 it gives the same cycle as
/// [`Method::Uniform`](crate::construct::Method::Uniform).
///
/// ```
/// use ucycle::graph::{Jackson, uniform_tour};
/// let jackson = Jackson::new(&ucycle::perm::Family::permutations(5)?)?;
/// assert_eq!(uniform_tour(jackson.graph(), 0.into(), 1)?.len(), 120);
/// # Ok::<(), ucycle::Error>(())
/// ```
pub fn uniform_tour<N, E>(
    graph: &DiGraph<N, E>,
    start: NodeIndex,
    seed: u64,
) -> Result<Vec<EdgeIndex>> {
    let (mut exits, mut dice) = (Exits::new(graph, start)?, Dice::new(seed));
    let places = arborescence(&exits, graph.node_count(), start, &mut dice);
    let set_aside = |(vertex, place): (NodeIndex, u32)| {
        (vertex != start).then(|| exits.take(vertex, place as usize))
    };
    let last_exits: Vec<_> = graph.node_indices().zip(places).map(set_aside).collect();

    let (mut tour, mut vertex) = (Vec::with_capacity(graph.edge_count()), start);
    loop {
        let next = match exits.unused(vertex).len() {
            0 => last_exits[vertex.index()],
            unused => Some(exits.take(vertex, dice.below(unused))),
        };
        let Some((arc, target)) = next else { return Ok(tour) };
        tour.push(arc);
        vertex = target;
    }
}

/// Returns, for each vertex but the root, the place of its tree arc among its exits.
fn arborescence(exits: &Exits, vertices: usize, root: NodeIndex, dice: &mut Dice) -> Vec<u32> {
    let (mut in_tree, mut places) = (vec![false; vertices], vec![0; vertices]);
    in_tree[root.index()] = true;
    for start in (0..vertices).map(NodeIndex::new) {
        crate::threads::checkpoint();

        // Overwriting a vertex's exit at each visit erases the loops of the walk.
        let mut vertex = start;
        while !in_tree[vertex.index()] {
            let place = dice.below(exits.unused(vertex).len());
            places[vertex.index()] = place as u32;
            vertex = exits.unused(vertex)[place].1;
        }
        vertex = start;
        while !std::mem::replace(&mut in_tree[vertex.index()], true) {
            vertex = exits.unused(vertex)[places[vertex.index()] as usize].1;
        }
    }
    places
}
