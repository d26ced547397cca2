//! Every cycle once, in lexicographic order.

use std::collections::HashSet;

use petgraph::graph::{DiGraph, EdgeIndex, NodeIndex};
use petgraph::visit::EdgeRef;

use crate::Result;
use crate::cycle::{Cycle, Symmetry};
use crate::graph::Jackson;
use crate::graph::contraction::Contraction;
use crate::perm::{Family, Symbol};

/// Streams one cycle from each class under `symmetry`: its [canonical](Cycle::canonical) form.
///
/// The search has no dead ends. It backs up from the end of the last tour to a step that has a
/// larger exit, and one run of Hierholzer's algorithm either gives the least completion or shows
/// that there is none. So the delay between tours of length L is at most O(L²) times the degree.
///
/// ```
/// use ucycle::{census::enumerate, cycle::Symmetry, perm::Family};
/// assert_eq!(enumerate(&Family::permutations(4)?, Symmetry::Relabelling)?.count(), 20);
/// # Ok::<(), ucycle::Error>(())
/// ```
pub fn enumerate(
    family: &Family,
    symmetry: Symmetry,
) -> Result<impl Iterator<Item = Cycle> + use<>> {
    symmetry.check(family)?;
    let bytes = if family.content().is_some() { 64.0 + 8.0 * family.k() as f64 } else { 56.0 };
    family.ensure_memory(&format!("enumerating {family}"), bytes, "")?;
    let jackson = Jackson::new(family)?;
    // Every cycle holds the least window, so the tours that begin with arc 0 are all of them.
    let mut search = Search::new(jackson.graph(), EdgeIndex::new(0));
    let cycles = std::iter::from_fn(move || {
        search
            .next(jackson.graph())
            .map(|tour| jackson.cycle(tour).expect("an Euler tour is a universal cycle"))
    });
    Ok(cycles.filter(move |cycle| {
        symmetry == Symmetry::Rotation
            || cycle.canonical(symmetry).is_ok_and(|least| &least == cycle)
    }))
}

/// Streams the cycles that hold all the `words`, in order, each from its least window. Of those in
/// one class under `symmetry` it gives the first. If there is none, the error is
/// [`Error::NoCycle`](crate::Error::NoCycle).
pub fn enumerate_containing(
    family: &Family,
    words: &[Vec<Symbol>],
    symmetry: Symmetry,
) -> Result<impl Iterator<Item = Cycle> + use<>> {
    symmetry.check(family)?;
    let (contraction, mut seen) = (Contraction::new(family, words)?, HashSet::new());
    let mut search = Search::new(&contraction.graph, contraction.least);
    let cycles = std::iter::from_fn(move || {
        search
            .next(&contraction.graph)
            .map(|tour| contraction.cycle(tour).expect("an Euler tour is a universal cycle"))
    });
    Ok(cycles.filter(move |cycle| {
        symmetry == Symmetry::Rotation || seen.insert(cycle.canonical(symmetry).ok())
    }))
}

struct Search {
    /// The arc that every tour begins with, until the first has been given.
    first: Option<EdgeIndex>,
    tour: Vec<EdgeIndex>,
    used: Vec<bool>,
}

impl Search {
    fn new<E>(graph: &DiGraph<(), E>, first: EdgeIndex) -> Search {
        Search { first: Some(first), tour: Vec::new(), used: vec![false; graph.edge_count()] }
    }

    /// Returns the least unused exit of a vertex that comes after `after`.
    fn exit<E>(
        &self,
        graph: &DiGraph<(), E>,
        vertex: NodeIndex,
        after: Option<EdgeIndex>,
    ) -> Option<EdgeIndex> {
        let exits = graph.edges(vertex).map(|arc| arc.id());
        exits.filter(|&arc| !self.used[arc.index()] && Some(arc) > after).min()
    }

    /// Moves to the next tour, if there is one.
    fn next<E>(&mut self, graph: &DiGraph<(), E>) -> Option<&[EdgeIndex]> {
        if let Some(first) = self.first.take() {
            return self.complete(graph, first).then_some(&self.tour);
        }
        while let Some(mut arc) = self.tour.pop().filter(|_| !self.tour.is_empty()) {
            self.used[arc.index()] = false;
            while let Some(larger) =
                self.exit(graph, graph.raw_edges()[arc.index()].source(), Some(arc))
            {
                if self.complete(graph, larger) {
                    return Some(&self.tour);
                }
                arc = larger;
            }
        }
        None
    }

    /// Extends the tour by `first` and the least completion, or leaves it alone if there is none.
    fn complete<E>(&mut self, graph: &DiGraph<(), E>, first: EdgeIndex) -> bool {
        let (kept, mut trail) = (self.tour.len(), vec![first]);
        self.used[first.index()] = true;
        while let Some(&last) = trail.last() {
            crate::threads::checkpoint();

            match self.exit(graph, graph.raw_edges()[last.index()].target(), None) {
                Some(arc) => {
                    self.used[arc.index()] = true;
                    trail.push(arc);
                }
                None => self.tour.extend(trail.pop()),
            }
        }
        self.tour[kept..].reverse();
        let complete = self.tour.len() == self.used.len();
        if !complete {
            self.tour.drain(kept..).for_each(|arc| self.used[arc.index()] = false);
        }
        complete
    }
}
