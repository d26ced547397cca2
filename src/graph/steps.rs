//! A bare digraph whose Hamilton cycles are wanted, and the choices that make one.

use std::ops::Range;

/// Arcs are numbered in the order of their tails. Every vertex is entered as often as it is left.
#[derive(Clone, Debug)]
pub(crate) struct Steps {
    starts: Vec<u32>,
    heads: Vec<u32>,
}

/// The ways to leave some vertices, each as the arcs that it takes.
pub(crate) type Choice = Vec<Vec<u32>>;

impl Steps {
    /// Takes the heads of each vertex's arcs.
    pub(crate) fn new(exits: impl Iterator<Item: IntoIterator<Item = usize>>) -> Steps {
        let mut steps = Steps { starts: vec![0], heads: Vec::new() };
        for heads in exits {
            steps.heads.extend(heads.into_iter().map(|head| head as u32));
            steps.starts.push(steps.heads.len() as u32);
        }
        steps
    }

    pub(crate) fn vertices(&self) -> usize {
        self.starts.len() - 1
    }

    pub(crate) fn arc_count(&self) -> usize {
        self.heads.len()
    }

    pub(crate) fn arcs(&self, vertex: usize) -> Range<u32> {
        self.starts[vertex]..self.starts[vertex + 1]
    }

    pub(crate) fn head(&self, arc: u32) -> usize {
        self.heads[arc as usize] as usize
    }

    pub(crate) fn tail(&self, arc: u32) -> usize {
        self.starts.partition_point(|&start| start <= arc) - 1
    }

    /// Returns the arcs into each vertex.
    pub(crate) fn entries(&self) -> Vec<Vec<u32>> {
        let mut entries = vec![Vec::new(); self.vertices()];
        (0..).zip(&self.heads).for_each(|(arc, &head)| entries[head as usize].push(arc));
        entries
    }

    /// Puts each arc in one way of one choice. Among vertices with two exits, taking an arc rules out
    /// the other arc into its head, and so settles another vertex. Such a chain is one choice with two
    /// ways. Any other vertex is a choice by itself.
    pub(crate) fn choices(&self) -> Vec<Choice> {
        let (entries, mut is_settled) = (self.entries(), vec![false; self.vertices()]);
        let mut choice = |mut vertex: usize| {
            if self.arcs(vertex).len() != 2 {
                return Some(self.arcs(vertex).map(|arc| vec![arc]).collect());
            }
            let (mut ways, mut taken) = (vec![Vec::new(); 2], self.starts[vertex]);
            while !std::mem::replace(&mut is_settled[vertex], true) {
                let rival = entries[self.head(taken)].iter().sum::<u32>() - taken;
                ways[0].push(taken);
                ways[1].push(rival);
                vertex = self.tail(rival);
                taken = self.arcs(vertex).sum::<u32>() - rival;
            }
            (!ways[0].is_empty()).then_some(ways)
        };
        (0..self.vertices()).filter_map(&mut choice).collect()
    }
}
