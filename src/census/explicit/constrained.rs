//! Counting, listing and drawing the cycles that avoid words or bits.

use std::collections::{BTreeMap, HashSet};

use dashu_int::{IBig, UBig};
use itertools::Itertools;
use petgraph::graph::{EdgeIndex, NodeIndex};
use petgraph::visit::EdgeRef;

use super::frontier::{Diagram, Frontier};
use crate::construct::dice::Dice;
use crate::cycle::constraints::Constraints;
use crate::cycle::{Cycle, Symmetry};
use crate::graph::contraction::Contraction;
use crate::graph::steps::Steps;
use crate::graph::{Jackson, uniform_tour};
use crate::perm::{Family, Symbol};
use crate::{Error, Progress, Result};

/// Each number of σ_n edges that occurs, with its number of cycles.
pub(in crate::census) type Counts = Vec<(u64, UBig)>;

pub(in crate::census) fn no_cycle() -> Error {
    Error::NoCycle("the count of those that meet the constraints is 0".to_owned())
}

/// The digraph of the windows, whose Hamilton cycles are the universal cycles.
pub(in crate::census) struct Windows {
    jackson: Jackson,
    steps: Steps,
    /// For k = n-1, the bit of each arc.
    bits: Vec<u32>,
}

impl Windows {
    pub(in crate::census) fn new(family: &Family) -> Result<Windows> {
        Frontier::check_size(&family.to_string(), family.size(), family.n() - family.k() + 1)?;
        let (jackson, mut firsts) = (Jackson::new(family)?, Vec::new());
        family.for_each_prefix(family.k(), |window| firsts.push(window[0]));
        let graph = jackson.graph();
        let exits = |target| graph.edges(target).map(|arc| arc.id().index()).sorted();
        let steps = Steps::new(graph.raw_edges().iter().map(|arc| exits(arc.target())));
        let is_short = |window: usize, arc: u32| {
            steps.arcs(window).len() > 1 && graph[EdgeIndex::new(steps.head(arc))] == firsts[window]
        };
        let arcs = (0..firsts.len()).flat_map(|it| steps.arcs(it).map(move |arc| (it, arc)));
        let bits = arcs.map(|(window, arc)| is_short(window, arc).into()).collect();
        Ok(Windows { jackson, steps, bits })
    }

    fn frontier(&self, constraints: &Constraints) -> Frontier {
        let (steps, family) = (&self.steps, self.jackson.family());
        let arcs = |word: &Vec<Symbol>| {
            let windows = word.windows(family.k()).map(|window| self.jackson.arc(window).index());
            let arc = |(from, to)| steps.arcs(from).find(|&arc| steps.head(arc) == to);
            windows.tuple_windows().filter_map(arc).collect_vec()
        };
        let mut forbidden = constraints.avoidable(family).map(arcs).collect_vec();
        for arc in constraints.contains.iter().flat_map(arcs) {
            forbidden
                .extend(steps.arcs(steps.tail(arc)).filter(|&it| it != arc).map(|it| vec![it]));
        }
        for (pattern, mut window) in
            constraints.patterns().iter().cartesian_product(0..steps.vertices())
        {
            let step = |&bit: &u32| {
                let arc = steps.arcs(window).find(|&arc| self.bits[arc as usize] == bit)?;
                window = steps.head(arc);
                Some(arc)
            };
            forbidden.extend(pattern.iter().map(step).collect::<Option<Vec<_>>>());
        }
        Frontier::new(steps.clone(), &forbidden)
    }

    /// Unless the count is `by_sigma_n`, all cycles are under the number 0.
    pub(in crate::census) fn count(
        &self,
        constraints: &Constraints,
        by_sigma_n: bool,
        progress: Progress,
    ) -> Result<Counts> {
        self.frontier(constraints)
            .count(&|arc| by_sigma_n && self.bits[arc as usize] == 0, progress)
    }

    fn diagram(&self, constraints: &Constraints, progress: Progress) -> Result<Diagram> {
        let diagram = self.frontier(constraints).diagram(usize::MAX, progress)?;
        diagram.filter(|it| !it.total().is_zero()).ok_or_else(no_cycle)
    }

    /// Verifies a tour, and checks it against the constraints afresh.
    fn cycle(&self, tour: Vec<u32>, constraints: &Constraints) -> Result<Cycle> {
        let cycle = self.jackson.cycle(&tour.into_iter().map(EdgeIndex::from).collect_vec())?;
        let broken = || Error::SelfCheck("a cycle of the count breaks a constraint".to_owned());
        constraints.are_met_by(&cycle).then_some(cycle).ok_or_else(broken)
    }
}

/// Counts the cycles that hold `held` and none of `avoided`, by inclusion and exclusion over what
/// `holding` counts. It skips the sets of words that no cycle holds.
pub(in crate::census) fn by_exclusion(
    held: &[Vec<Symbol>],
    avoided: &[Vec<Symbol>],
    holding: &dyn Fn(&[Vec<Symbol>]) -> Result<Counts>,
    progress: Progress,
) -> Result<Counts> {
    let (mut sums, mut waiting) = (BTreeMap::<u64, IBig>::new(), vec![(held.to_vec(), 0)]);
    let (mut done, terms) = (0, 1 << avoided.len());
    while let Some((words, next)) = waiting.pop() {
        progress(done, terms);
        let (counts, is_even) = (holding(&words)?, (words.len() - held.len()).is_multiple_of(2));
        done += if counts.is_empty() { terms >> next } else { 1 };
        let later = (next..avoided.len()).filter(|_| !counts.is_empty());
        waiting.extend(later.map(|at| ([&words, &avoided[at..=at]].concat(), at + 1)));
        for (edges, count) in counts {
            *sums.entry(edges).or_default() += if is_even { count.into() } else { -count };
        }
    }
    let negative = |_| Error::SelfCheck("a number of cycles came out negative".to_owned());
    let sums = sums.into_iter().filter(|it| !it.1.is_zero());
    sums.map(|(edges, sum)| Ok((edges, sum.try_into().map_err(negative)?))).collect()
}

/// Returns the number of cycles, and lists the first of each class in lexicographic order.
pub(crate) fn listing(
    family: &Family,
    constraints: &Constraints,
    symmetry: Symmetry,
    progress: Progress,
) -> Result<(UBig, impl Iterator<Item = Cycle> + Send + use<>)> {
    constraints.check(family).and(symmetry.check(family))?;
    let (windows, constraints, mut seen) =
        (Windows::new(family)?, constraints.clone(), HashSet::new());
    let diagram = windows.diagram(&constraints, progress)?;
    let (total, tours) = (diagram.total(), diagram.cycles());
    let cycles = tours
        .map(move |it| windows.cycle(it, &constraints).expect("the diagram holds only cycles"));
    let is_first = move |it: &Cycle| {
        symmetry == Symmetry::Rotation || seen.insert(it.canonical(symmetry).ok())
    };
    Ok((total, cycles.filter(is_first)))
}

/// Draws exactly uniform cycles. The way depends only on the question, so a seed keeps its cycle
/// as long as the three numbers below do not change.
pub(crate) struct Sampler {
    constraints: Constraints,
    way: Way,
}

/// A diagram is tried first, up to so many states. Then cycles of so many windows in all are drawn
/// without regard to what they must avoid. If so many of those pass, drawing again and again will do.
const FEW_STATES: usize = 1_000_000;
const TRIAL_WINDOWS: usize = 10_000_000;
const ENOUGH: usize = 4;

enum Way {
    Diagram(Windows, Diagram),
    Rejection(Contraction),
}

impl Sampler {
    pub(crate) fn new(
        family: &Family,
        constraints: &Constraints,
        progress: Progress,
    ) -> Result<Sampler> {
        constraints.check(family)?;
        let sampler = |way| Sampler { constraints: constraints.clone(), way };
        if family.size() <= 400.0 && family.n() - family.k() < 8 {
            let windows = Windows::new(family)?;
            if let Some(diagram) = windows.frontier(constraints).diagram(FEW_STATES, progress)? {
                return Ok(sampler(Way::Diagram(windows, diagram)));
            }
        }
        let contraction = Contraction::new(family, &constraints.contains)?;
        let (trials, mut passed) = ((TRIAL_WINDOWS / family.sized_length()).max(40) as u64, 0);
        for seed in 0..trials {
            progress(seed, trials);
            passed += usize::from(constraints.are_met_by(&any_cycle(&contraction, seed)?));
            if passed == ENOUGH {
                return Ok(sampler(Way::Rejection(contraction)));
            }
        }
        let whole = || {
            let windows = Windows::new(family)?;
            let diagram = windows.diagram(constraints, progress)?;
            Ok(sampler(Way::Diagram(windows, diagram)))
        };
        whole().map_err(|error| match error {
            Error::Limit(reason) => Error::Limit(format!(
                "such cycles are too rare to meet at random, and {reason}. ‹search()› finds one, though not uniformly"
            )),
            other => other,
        })
    }

    pub(crate) fn draw(&self, seed: u64) -> Result<Cycle> {
        let mut dice = Dice::new(seed);
        loop {
            match &self.way {
                Way::Diagram(windows, diagram) => {
                    return windows
                        .cycle(diagram.draw(&mut dice).ok_or_else(no_cycle)?, &self.constraints);
                }
                Way::Rejection(contraction) => {
                    let seed = (0..4).fold(0, |seed, _| seed << 16 | dice.below(1 << 16) as u64);
                    let cycle = any_cycle(contraction, seed)?;
                    if self.constraints.are_met_by(&cycle) {
                        return Ok(cycle);
                    }
                }
            }
        }
    }
}

impl std::fmt::Debug for Sampler {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Sampler").finish_non_exhaustive()
    }
}

fn any_cycle(contraction: &Contraction, seed: u64) -> Result<Cycle> {
    contraction.cycle(&uniform_tour(&contraction.graph, NodeIndex::new(0), seed)?)
}
