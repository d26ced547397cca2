//! The constraints as clauses on the steps from window to window.
//!
//! A model gives each window a successor, and so covers the windows with closed walks. That there
//! is just one is left to cuts, which are added as they are needed.

use std::ops::Range;

use itertools::Itertools;
use petgraph::graph::EdgeIndex;

use super::clauses::{Clauses, Literal, TRUE};
use super::descent::by_walks;
use super::solver::{Cover, Solver};
use super::watch::Watch;
use super::{Aim, Search};
use crate::Result;
use crate::cycle::Cycle;
use crate::cycle::constraints::Constraints;
use crate::graph::Jackson;
use crate::perm::{Rotation, Symbol, index, spell};

/// A window, by its lexicographic index.
pub(super) type Window = usize;

/// The successor of each window and, if the cycle must be symmetric, the image of each.
#[derive(Clone)]
pub(super) struct Model {
    pub(super) next: Vec<u32>,
    pub(super) symmetry: Option<Vec<Window>>,
}

pub(super) struct Encoding {
    jackson: Jackson,
    /// For each window, those that may follow it.
    exits: Vec<Range<u32>>,
    /// For each window, its own variable or the first of them. With two exits, the literal that
    /// takes the first.
    first_literal: Vec<Literal>,
    pub(super) clauses: Clauses,
    /// The clauses that speak of words and bits.
    pub(super) patterns: Range<usize>,
    /// The variables of the steps come before this one.
    pub(super) steps: Literal,
    /// Each transposition that the cycle may be symmetric under, with the literal that chooses it.
    transpositions: Vec<([Symbol; 2], Literal)>,
    /// The σ_n count, until it has its clauses.
    uncounted: Option<u64>,
}

impl Encoding {
    pub(super) fn new(search: &Search, watch: &mut Watch) -> Result<Encoding> {
        let Search { family, constraints, .. } = search;
        let jackson = Jackson::watched(family, &mut |arcs| watch.tick(arcs))?;
        let (arcs, mut clauses) = (jackson.graph().raw_edges(), Clauses::new());
        let mut ranges = vec![0..0; jackson.graph().node_count()];
        for (window, arc) in (0..).zip(arcs) {
            let range = &mut ranges[arc.source().index()];
            *range = if range.end == 0 { window } else { range.start }..window + 1;
        }
        let exits = arcs.iter().map(|arc| ranges[arc.target().index()].clone()).collect_vec();
        let mut entries = (0..arcs.len()).collect_vec();
        entries.sort_by_key(|&window| arcs[window].target());
        let vertices = || entries.chunk_by(|&a, &b| arcs[a].target() == arcs[b].target());
        let mut first_literal = vec![TRUE; arcs.len()];
        for entries in vertices() {
            match *entries {
                [_] => {}
                [one, two] => {
                    (first_literal[one], first_literal[two]) = (clauses.fresh(), -clauses.variables)
                }
                _ => entries.iter().for_each(|&window| {
                    first_literal[window] = clauses.variables + 1;
                    clauses.variables += entries.len() as Literal;
                }),
            }
        }
        let steps = clauses.variables + 1;
        clauses.heading("each window has one successor and one predecessor");
        for entries in vertices().filter(|entries| entries.len() > 2) {
            for (place, &window) in (0..).zip(entries) {
                watch.tick(6 * entries.len())?;
                clauses.exactly_one(&(first_literal[window]..).take(entries.len()).collect_vec());
                clauses.exactly_one(
                    &entries.iter().map(|&it| first_literal[it] + place).collect_vec(),
                );
            }
        }
        let mut encoding = Encoding {
            jackson,
            exits,
            first_literal,
            clauses,
            patterns: 0..0,
            steps,
            transpositions: Vec::new(),
            uncounted: search.sigma_n,
        };
        encoding.add_patterns(constraints, watch)?;
        if search.is_symmetric {
            encoding.add_symmetry(constraints.has_words(), watch)?;
        }
        Ok(encoding)
    }

    pub(super) fn windows(&self) -> usize {
        self.exits.len()
    }

    pub(super) fn exits(&self, window: Window) -> Range<Window> {
        self.exits[window].start as usize..self.exits[window].end as usize
    }

    /// Returns the literal that says that `next` follows `window`.
    pub(super) fn step(&self, window: Window, next: Window) -> Literal {
        let (exits, first) = (self.exits(window), self.first_literal[window]);
        match (exits.len(), next - exits.start) {
            (2, 1) => -first,
            (_, place) => first + place as Literal,
        }
    }

    /// For k = n-1, returns the window that a rotation leads to. σ_{n-1} makes the variable true. A
    /// window with one exit has only σ_n.
    fn after(&self, window: Window, rotation: Rotation) -> Option<Window> {
        let (mut exits, is_full) = (self.exits(window), rotation == Rotation::Full);
        let is_second = exits.len() == 2 && (self.first_literal[window] > 0) == is_full;
        exits.nth(is_second.into()).filter(|_| is_full || self.exits(window).len() == 2)
    }

    /// Returns the number of steps σ_n that some successors take.
    pub(super) fn sigma_n(&self, next: &[u32]) -> u64 {
        let is_full =
            |&window: &Window| self.after(window, Rotation::Full) == Some(next[window] as usize);
        (0..next.len()).filter(is_full).count() as u64
    }

    /// For k = n-1, returns the literal of each window's step σ_n. Those of one closed walk of the
    /// rotation that the aim favours are together.
    pub(super) fn full_steps(&self, aim: Aim) -> Vec<Literal> {
        let after =
            |window, rotation| self.after(window, rotation).unwrap_or(self.exits(window).start);
        let order =
            by_walks(self.windows(), |it| after(it, Rotation::from_bit(aim == Aim::Fewest)));
        order.into_iter().map(|it| self.step(it, after(it, Rotation::Full))).collect()
    }

    /// Returns the number of windows with no choice.
    fn forced_steps(&self) -> u64 {
        self.windows() as u64 - 2 * (self.steps - TRUE - 1) as u64
    }

    fn add_patterns(&mut self, constraints: &Constraints, watch: &mut Watch) -> Result<()> {
        let (start, family) = (self.clauses.len(), self.jackson.family().clone());
        let steps = |encoding: &Encoding, word: &[Symbol]| {
            let windows =
                word.windows(family.k()).map(|window| encoding.jackson.arc(window).index());
            windows.tuple_windows().map(|(from, to)| encoding.step(from, to)).collect_vec()
        };
        for word in &constraints.contains {
            self.clauses.heading(format!("{} occurs", spell(word, family.alphabet())));
            steps(self, word).into_iter().for_each(|step| self.clauses.add([step]));
        }
        for word in constraints.avoidable(&family) {
            self.clauses.heading(format!("{} does not occur", spell(word, family.alphabet())));
            self.clauses.add(steps(self, word).into_iter().map(|step| -step));
        }
        for (bits, pattern) in constraints.avoids_bits.iter().zip(constraints.patterns()) {
            self.clauses.heading(format!("the bits {bits} start at no window"));
            for mut window in 0..self.windows() {
                watch.tick(pattern.len())?;
                let other_step = |&bit: &u32| {
                    let next = self.after(window, Rotation::from_bit(bit == 1))?;
                    Some(-self.step(std::mem::replace(&mut window, next), next))
                };
                let clause: Option<Vec<_>> = pattern.iter().map(other_step).collect();
                self.clauses.add(clause.unwrap_or(vec![TRUE]));
            }
        }
        self.patterns = start..self.clauses.len();
        Ok(())
    }

    /// Without words all symbols are alike, so one transposition stands for all.
    fn add_symmetry(&mut self, has_words: bool, watch: &mut Watch) -> Result<()> {
        let n = self.jackson.family().n();
        let pairs = (1..=n as Symbol).array_combinations().take(if has_words { n * n } else { 1 });
        self.transpositions = pairs.map(|pair| (pair, self.clauses.fresh())).collect();
        let which = if has_words {
            "some transposition"
        } else {
            "the transposition (1 2), as relabelling allows,"
        };
        self.clauses.heading(format!("{which} keeps every bit"));
        self.clauses.add(self.transpositions.iter().map(|it| it.1));
        for (pair, chosen) in self.transpositions.clone() {
            for (window, image) in self.images(pair).into_iter().enumerate() {
                watch.tick(1)?;
                let [own, other] = [window, image].map(|it| self.first_literal[it].abs());
                if self.first_literal[window] > 0 {
                    self.clauses.add([-chosen, -own, other]);
                }
            }
        }
        Ok(())
    }

    fn images(&self, [a, b]: [Symbol; 2]) -> Vec<Window> {
        let (n, mut images) = (self.jackson.family().n(), Vec::with_capacity(self.windows()));
        index::for_each(n, n - 1, |window| {
            let image = window.iter().map(|&it| if it == a || it == b { a + b - it } else { it });
            images.push(index::rank(&image.collect_vec(), n));
        });
        images
    }

    /// Adds the symmetry that the solver has chosen, if any, to the successors that it has just given.
    pub(super) fn model(&self, next: Vec<u32>, solver: &Solver) -> Model {
        let chosen = self.transpositions.iter().find(|it| solver.is_true(it.1));
        Model { next, symmetry: chosen.map(|it| self.images(it.0)) }
    }

    /// Says whether the clauses hold the whole question, but for the cuts.
    pub(super) fn is_whole(&self) -> bool {
        self.uncounted.is_none()
    }

    /// Adds the σ_n count, if it is still missing.
    pub(super) fn add_count(&mut self, watch: &mut Watch) -> Result<()> {
        let Some(sigma_n) = self.uncounted else { return Ok(()) };
        self.clauses.heading(format!("{sigma_n} steps take σ_n"));
        let chosen = sigma_n.checked_sub(self.forced_steps());
        // A middle word that takes σ_n gives two such steps.
        let literals = (TRUE + 1..self.steps).map(|variable| -variable).collect();
        self.clauses.exactly(chosen.unwrap_or(0) / 2, literals, watch)?;
        if chosen.is_none_or(|steps| steps % 2 == 1) {
            self.clauses.add([]);
        }
        self.clauses.heading("more cuts");
        self.uncounted = None;
        Ok(())
    }

    /// Spells the windows of each cut.
    pub(super) fn cuts(&self) -> Vec<Vec<String>> {
        let spelled = |&window: &u32| {
            let arc = &self.jackson.graph().raw_edges()[window as usize];
            let start = self.jackson.word(arc.source()).unwrap_or_default();
            spell(&[start, vec![arc.weight]].concat(), self.jackson.family().alphabet())
        };
        self.clauses.cuts.iter().map(|cut| cut.iter().map(spelled).collect()).collect()
    }

    pub(super) fn cycle(&self, next: &[u32]) -> Result<Cycle> {
        let tour =
            std::iter::successors(Some(0), |&window| Some(next[window as usize])).take(next.len());
        self.jackson.cycle(&tour.map(EdgeIndex::from).collect_vec())
    }

    /// Says what the variables mean.
    pub(super) fn legend(&self) -> String {
        let family = self.jackson.family();
        let steps = match family.n() - family.k() {
            1 => {
                "They take the vertices of the Jackson graph with two exits in lexicographic order.\nOne is true if its vertex takes sigma_{n-1}."
            }
            _ => {
                "They take the vertices of the Jackson graph in lexicographic order, then the windows into\nthe vertex, then those out of it. One is true if the second window follows the first."
            }
        };
        format!(
            "A universal cycle for {family}. Variable 1 is true.\nVariables 2 to {} are steps, and any later ones are auxiliary.\n{steps}",
            self.steps - 1
        )
    }
}

impl Cover for Encoding {
    fn vertices(&self) -> usize {
        self.windows()
    }

    fn arcs(&self, window: Window) -> impl Iterator<Item = (Window, Literal)> {
        self.exits(window).map(move |next| (next, self.step(window, next)))
    }

    fn clauses(&mut self) -> &mut Clauses {
        &mut self.clauses
    }
}
