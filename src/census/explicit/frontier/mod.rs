//! Counting the Hamilton cycles of any small digraph, with some sets of arcs forbidden.
//!
//! The choices are made one at a time, each at its own *level*. What matters of the choices so far
//! is how the open paths pair their ends (`paths`), and what the forbidden sets still forbid
//! (`rules`). Choices that agree in both are one *state*, and are counted together. Knuth's Simpath
//! and the package Graphillion count paths in this way. Time and memory follow the number of states,
//! which `order` keeps down.

mod diagram;
mod keys;
mod order;
mod paths;
mod rules;

use std::ops::AddAssign;

use dashu_int::UBig;
pub(crate) use diagram::Diagram;
use itertools::Itertools;
use rayon::prelude::*;

use self::keys::Keys;
use self::paths::Level;
use self::rules::Rules;
use crate::graph::steps::{Choice, Steps};
use crate::{Error, Progress, Result, memory};

/// The child of a state whose choice closes a walk early, or takes a forbidden set.
const DEAD: u32 = u32::MAX;

/// Ordering the choices takes quadratic time.
const MOST_VERTICES: f64 = 12_000.0;

/// A level, and one of its ways.
type Decision = (u32, u32);

pub(crate) struct Frontier {
    steps: Steps,
    /// The choices, in the order in which they are made.
    choices: Vec<Choice>,
    forbidden: Vec<Vec<Decision>>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct State {
    paths: u32,
    rules: u32,
    /// The marked arcs taken so far.
    uses: u32,
}

impl State {
    fn key(self) -> (u64, u32) {
        (u64::from(self.paths) << 32 | u64::from(self.rules), self.uses)
    }
}

/// Refuses to go on unless so many more bytes fit.
struct Room(memory::Growth);

impl Room {
    fn ensure(&self, bytes: usize) -> Result<()> {
        const ADVICE: &str = "a smaller family or a stronger constraint has fewer states";
        self.0.ensure("the count", bytes as f64, ADVICE)?;
        let too_many =
            || Error::Limit(format!("the count has too many states to number; {ADVICE}"));
        (bytes < 16 << 32).then_some(()).ok_or_else(too_many)
    }
}

/// Returns the decision that takes each arc.
fn decisions(steps: &Steps, choices: &[Choice]) -> Vec<Decision> {
    let mut decisions = vec![(0, 0); steps.arc_count()];
    for (level, choice) in (0..).zip(choices) {
        for (way, arcs) in (0..).zip(choice) {
            arcs.iter().for_each(|&arc| decisions[arc as usize] = (level, way));
        }
    }
    decisions
}

impl Frontier {
    /// Refuses a digraph that is far too large, before it is built.
    pub(crate) fn check_size(name: &str, vertices: f64, degree: usize) -> Result<()> {
        if vertices > MOST_VERTICES || degree > 64 {
            return Err(Error::Limit(format!(
                "{name} is too large for this count, which takes at most {MOST_VERTICES} vertices with 64 exits each"
            )));
        }
        Ok(())
    }

    /// No cycle may take all the arcs of a `forbidden` set.
    pub(crate) fn new(steps: Steps, forbidden: &[Vec<u32>]) -> Frontier {
        let decided = |choices: &[Choice]| {
            let decisions = decisions(&steps, choices);
            let sets = forbidden.iter().map(|arcs| {
                arcs.iter().map(|&arc| decisions[arc as usize]).sorted().dedup().collect_vec()
            });
            // No cycle takes two ways of one choice.
            sets.filter(|set| set.windows(2).all(|it| it[0].0 != it[1].0)).unique().collect_vec()
        };
        let choices = steps.choices();
        let order = order::narrow(&steps, &choices, &decided(&choices));
        let choices = order.into_iter().map(|at| choices[at].clone()).collect_vec();
        Frontier { forbidden: decided(&choices), steps, choices }
    }

    /// Returns the number of cycles for each number of marked arcs, in increasing order.
    pub(crate) fn count(
        &self,
        is_marked: &dyn Fn(u32) -> bool,
        progress: Progress,
    ) -> Result<Vec<(u64, UBig)>> {
        // A count is at most the number of ways to choose, and takes a third of the room if it fits in a word.
        let mut ways = self.choices.iter().map(|choice| choice.len() as u64);
        match ways.try_fold(1u64, u64::checked_mul) {
            Some(_) => self.count_in::<u64>(is_marked, progress),
            None => self.count_in::<UBig>(is_marked, progress),
        }
    }

    fn count_in<T>(
        &self,
        is_marked: &dyn Fn(u32) -> bool,
        progress: Progress,
    ) -> Result<Vec<(u64, UBig)>>
    where
        T: Clone + From<u8> + Into<UBig> + for<'a> AddAssign<&'a T>,
    {
        let mut counts = vec![T::from(1)];
        let last = self.sweep(
            is_marked,
            (usize::MAX, size_of::<T>()),
            progress,
            &mut |children, ways, states| {
                let mut next = vec![T::from(0); states];
                for (count, children) in counts.iter().zip(children.chunks(ways)) {
                    children
                        .iter()
                        .filter(|&&it| it != DEAD)
                        .for_each(|&it| next[it as usize] += count);
                }
                counts = next;
            },
        )?;
        Ok(last
            .into_iter()
            .flatten()
            .map(|state| state.uses.into())
            .zip(counts.into_iter().map_into())
            .collect())
    }

    /// Keeps all the states, so that cycles can be listed and drawn. It gives up, with nothing, at
    /// more than `most_states`.
    pub(crate) fn diagram(self, most_states: usize, progress: Progress) -> Result<Option<Diagram>> {
        let mut levels = Vec::new();
        let mut keep = |children, _, _| levels.push(children);
        let last = self.sweep(&|_| false, (most_states, size_of::<UBig>()), progress, &mut keep)?;
        Ok(last.map(|last| Diagram::new(self.steps, self.choices, levels, last.len())))
    }

    /// Makes every choice in turn, and returns the last states. `each` gets the child of every state
    /// by every way, the number of ways, and the number of children.
    fn sweep(
        &self,
        is_marked: &dyn Fn(u32) -> bool,
        (most_states, count_bytes): (usize, usize),
        progress: Progress,
        each: &mut dyn FnMut(Vec<u32>, usize, usize),
    ) -> Result<Option<Vec<State>>> {
        let (room, levels) =
            (Room(memory::Growth::start()), paths::levels(&self.steps, &self.choices)?);
        let Some(rules) = Rules::new(&self.choices, &self.forbidden, most_states, &room)? else {
            return Ok(None);
        };
        let mut states = Vec::from_iter(rules.allow_any().then(State::default));
        let (mut pairings, mut seen) = (Keys::of_empty(), 0);
        crate::threads::start();
        for (at, (level, choice)) in levels.iter().zip(&self.choices).enumerate() {
            progress(at as u64, levels.len() as u64);
            let (ways, edges) = (choice.len(), states.len() * choice.len());
            let count_bytes = count_bytes + if at > 120 { 16 + at / 4 } else { 0 };
            room.ensure(
                edges * (24 + count_bytes / 2) + Keys::bytes(level.width(), pairings.len() * ways),
            )?;
            let uses =
                choice.iter().map(|arcs| arcs.iter().filter(|&&it| is_marked(it)).count() as u32);
            let mut found =
                children(&states, level, &mut pairings, rules.level(at), &uses.collect_vec());
            states = Vec::new();
            found.par_sort_unstable_by_key(|it| it.0.key());
            let mut children = vec![DEAD; edges];
            states.reserve_exact(found.chunk_by(|a, b| a.0 == b.0).count());
            for equals in found.chunk_by(|a, b| a.0 == b.0) {
                equals.iter().for_each(|it| children[it.1 as usize] = states.len() as u32);
                states.push(equals[0].0);
            }
            drop(found);
            seen += states.len();
            if seen > most_states {
                return Ok(None);
            }
            each(children, ways, states.len());
        }
        Ok(Some(states))
    }
}

/// Returns the living children of sorted `states`, each with the number of its parent and its way.
/// The `pairings` become those of the children.
fn children(
    states: &[State],
    level: &Level,
    pairings: &mut Keys,
    rules: &[u32],
    uses: &[u32],
) -> Vec<(State, u32)> {
    let ways = uses.len();
    let (mut next, mut found) =
        (Keys::new(level.width(), pairings.len() * ways), Vec::with_capacity(states.len() * ways));
    let (mut edge, mut known, mut key) = (0, vec![None; ways], Vec::new());
    for group in states.chunk_by(|a, b| a.paths == b.paths) {
        crate::threads::checkpoint();

        known.fill(None);
        for (state, way) in group.iter().cartesian_product(0..ways) {
            let rules = rules[state.rules as usize * ways + way];
            if rules != DEAD {
                let paths = *known[way].get_or_insert_with(|| {
                    let is_open = level.follow(pairings.get(state.paths), way, &mut key);
                    if is_open { next.number(&key) } else { DEAD }
                });
                let child = State { paths, rules, uses: state.uses + uses[way] };
                found.extend((paths != DEAD).then_some((child, edge)));
            }
            edge += 1;
        }
    }
    *pairings = next;
    found
}
