//! All the states of a count, kept so that its cycles can be drawn and listed.

use dashu_int::UBig;
use dashu_int::ops::BitTest;
use itertools::Itertools;

use super::{DEAD, Decision, decisions, rules};
use crate::construct::dice::Dice;
use crate::graph::steps::{Choice, Steps};

/// Each route from the first level to the last is one cycle. A cycle is given as its vertices, from 0.
pub(crate) struct Diagram {
    steps: Steps,
    choices: Vec<Choice>,
    /// For each level, the child of each state by each way.
    levels: Vec<Vec<u32>>,
    all: Routes,
}

/// The routes from each state to the last level that keep to some fixed ways.
#[derive(Default)]
struct Routes {
    fixed: Vec<Option<u32>>,
    counts: Vec<Vec<UBig>>,
}

impl Routes {
    fn total(&self) -> UBig {
        self.counts[0].iter().sum()
    }
}

impl Diagram {
    pub(super) fn new(
        steps: Steps,
        choices: Vec<Choice>,
        mut levels: Vec<Vec<u32>>,
        last: usize,
    ) -> Diagram {
        rules::reduce(&mut levels, &choices, last);
        let diagram = Diagram { steps, choices, levels, all: Routes::default() };
        Diagram { all: diagram.routes(vec![None; diagram.choices.len()]), ..diagram }
    }

    pub(crate) fn total(&self) -> UBig {
        self.all.total()
    }

    /// Returns the living children of a state by the ways that `fixed` allows.
    fn children(
        &self,
        level: usize,
        state: usize,
        fixed: &[Option<u32>],
    ) -> impl Iterator<Item = (u32, usize)> {
        let ways = self.choices[level].len();
        let children = (0..).zip(&self.levels[level][state * ways..][..ways]);
        let allowed = children
            .filter(move |&(way, &it)| it != DEAD && fixed[level].is_none_or(|own| own == way));
        allowed.map(|(way, &child)| (way, child as usize))
    }

    fn routes(&self, fixed: Vec<Option<u32>>) -> Routes {
        let mut counts = vec![vec![UBig::ONE]];
        for (level, choice) in self.choices.iter().enumerate().rev() {
            crate::threads::checkpoint();

            let below = &counts[counts.len() - 1];
            let count = |state| self.children(level, state, &fixed).map(|it| &below[it.1]).sum();
            counts.push((0..self.levels[level].len() / choice.len()).map(count).collect());
        }
        counts.reverse();
        Routes { fixed, counts }
    }

    /// Returns the cycle of one of the routes, by its number.
    fn cycle(&self, routes: &Routes, mut number: UBig) -> Vec<u32> {
        let (mut next, mut state) = (vec![0; self.steps.vertices()], 0);
        for (level, choice) in self.choices.iter().enumerate() {
            for (way, child) in self.children(level, state, &routes.fixed) {
                if number < routes.counts[level + 1][child] {
                    for &arc in &choice[way as usize] {
                        next[self.steps.tail(arc)] = self.steps.head(arc) as u32;
                    }
                    state = child;
                    break;
                }
                number -= &routes.counts[level + 1][child];
            }
        }
        std::iter::successors(Some(0), |&at| Some(next[at as usize])).take(next.len()).collect()
    }

    /// Returns an exactly uniform cycle, unless there is none.
    pub(crate) fn draw(&self, dice: &mut Dice) -> Option<Vec<u32>> {
        let total = Some(self.total()).filter(|total| !total.is_zero())?;
        let mut number = || (0..total.bit_len()).fold(UBig::ZERO, |it, _| it * 2u8 + dice.below(2));
        let number = std::iter::repeat_with(&mut number).find(|number| *number < total)?;
        Some(self.cycle(&self.all, number))
    }

    /// Lists the cycles in lexicographic order. Those with one prefix are listed and sorted together
    /// if they are few, and otherwise split by their next step.
    pub(crate) fn cycles(self) -> impl Iterator<Item = Vec<u32>> + Send {
        let decisions: Vec<Decision> = decisions(&self.steps, &self.choices);
        // Sorting that many takes about as long as counting the routes does.
        let few = self.levels.iter().map(Vec::len).sum::<usize>() / self.steps.vertices() + 256;
        let mut prefixes = vec![(0, vec![None; self.choices.len()])];
        let batches = std::iter::from_fn(move || {
            let (end, fixed) = prefixes.pop()?;
            let routes = self.routes(fixed);
            if let Some(total) = usize::try_from(routes.total()).ok().filter(|&it| it <= few) {
                return Some(
                    (0..total).map(|it| self.cycle(&routes, it.into())).sorted().collect_vec(),
                );
            }
            for arc in self.steps.arcs(end).rev() {
                let ((level, way), mut fixed) = (decisions[arc as usize], routes.fixed.clone());
                if *fixed[level as usize].get_or_insert(way) == way {
                    prefixes.push((self.steps.head(arc), fixed));
                }
            }
            Some(Vec::new())
        });
        batches.flatten()
    }
}
