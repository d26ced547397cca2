//! An order of the choices that keeps the states few, by beam search.
//!
//! The cycle that a seed draws from a diagram follows from this order. So nothing here may change.

use std::collections::HashSet;

use itertools::Itertools;
use xxhash_rust::xxh3::xxh3_64;

use super::{Decision, decisions};
use crate::graph::steps::{Choice, Steps};

/// A *tie* is a set of choices that share a vertex, or a forbidden set. While only some of them are
/// made it multiplies the states, by about [`GROWTH`] to the power of its weight.
const VERTEX_WEIGHT: i64 = 5;
const GROWTH: f64 = 1.12;

/// An order of some of the choices.
#[derive(Clone)]
struct Start {
    order: Vec<usize>,
    is_made: Vec<bool>,
    /// How many choices of each tie are made, and the weight of the ties that are partly made.
    made: Vec<u32>,
    weight: i64,
    /// The estimated states of all levels so far, and a hash of the set of choices.
    states: f64,
    hash: u64,
}

pub(super) fn narrow(steps: &Steps, choices: &[Choice], forbidden: &[Vec<Decision>]) -> Vec<usize> {
    let decisions = decisions(steps, choices);
    let at_vertices = steps.entries().into_iter().enumerate().map(|(vertex, arcs)| {
        let arcs = arcs.into_iter().chain(steps.arcs(vertex));
        (arcs.map(|arc| decisions[arc as usize].0).sorted().dedup().collect_vec(), VERTEX_WEIGHT)
    });
    let sets = forbidden.iter().map(|set| (set.iter().map(|it| it.0).collect_vec(), 1)).unique();
    let ties = at_vertices.chain(sets).filter(|tie| tie.0.len() > 1).collect_vec();
    let mut ties_of = vec![Vec::new(); choices.len()];
    for (at, tie) in ties.iter().enumerate() {
        tie.0.iter().for_each(|&choice| ties_of[choice as usize].push(at));
    }
    let work = choices.len() * ties_of.iter().map(|it| 1 + it.len()).sum::<usize>();
    let width = (20_000_000 / work).clamp(1, choices.len().pow(2) / 4 + 1);
    let (is_made, made) = (vec![false; choices.len()], vec![0; ties.len()]);
    let mut beam =
        vec![Start { order: Vec::new(), is_made, made, weight: 0, states: 0.0, hash: 0 }];
    for _ in choices {
        crate::threads::checkpoint();

        let mut options = Vec::new();
        for (at, start) in beam.iter().enumerate() {
            let change = |&tie: &usize| {
                let (made, (members, weight)) = (start.made[tie] as usize, &ties[tie]);
                weight * (i64::from(made == 0) - i64::from(made + 1 == members.len()))
            };
            let open = start.is_made.iter().positions(|is_made| !is_made);
            options.extend(
                open.map(|it| (start.weight + ties_of[it].iter().map(change).sum::<i64>(), at, it)),
            );
        }
        // The beam is in order of its states so far, which breaks ties.
        if options.len() > 4 * width {
            options.select_nth_unstable(4 * width);
            options.truncate(4 * width);
        }
        options.sort_unstable();
        let (mut seen, hash) =
            (HashSet::new(), |choice: usize| xxh3_64(&(choice as u64).to_le_bytes()));
        options.retain(|&(_, at, choice)| seen.insert(beam[at].hash ^ hash(choice)));
        let extended = |(weight, at, choice): (i64, usize, usize)| {
            let mut start = Start { weight, ..beam[at].clone() };
            start.order.push(choice);
            ties_of[choice].iter().for_each(|&tie| start.made[tie] += 1);
            (start.is_made[choice], start.hash) = (true, start.hash ^ hash(choice));
            start.states += (0..weight.min(4000)).fold(1.0, |states, _| states * GROWTH);
            start
        };
        beam = options.into_iter().take(width).map(extended).collect();
        beam.sort_by(|a, b| a.states.total_cmp(&b.states));
    }
    beam.swap_remove(0).order
}
