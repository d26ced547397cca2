//! A Cayley digraph, or a quotient of one, as a table of where each letter leads.

use std::collections::HashMap;

use itertools::Itertools;

use super::{Info, Letter};
use crate::graph::steps::Steps;
use crate::perm::{Symbol, factorial, index};

/// Vertex 0 is the identity, or its coset.
#[derive(Clone, Debug)]
pub(super) struct Table {
    pub(super) letters: usize,
    next: Vec<u32>,
    /// In the quotient by ⟨h⟩, an arc with the *voltage* i leads from π to h^i ρ, where π and ρ stand for
    /// its two cosets. The order of h is the `modulus`.
    voltages: Vec<u32>,
    pub(super) modulus: u32,
}

/// The limit on the arcs of a table.
pub(super) const MOST_ARCS: f64 = 2e9;

impl Table {
    /// Returns the bytes that [`Table::new`] takes for each element.
    pub(super) fn bytes(info: &Info) -> f64 {
        let listing = if index_in_symmetric(info).is_some() {
            0.0
        } else {
            110.0 + 8.0 * info.generators.n() as f64
        };
        4.0 * info.generators.len() as f64 + listing
    }

    /// Numbers the elements in lexicographic order, and shows each to `visit`. The group has been sized.
    pub(super) fn new(
        info: &Info,
        visit: &mut dyn FnMut(&[Symbol]) -> crate::Result<()>,
    ) -> crate::Result<Table> {
        let (n, perms) = (info.generators.n(), info.generators.permutations());
        let step = |perm: &[Symbol], letter: usize, next: &mut [Symbol]| {
            next.iter_mut()
                .zip(perms[letter].symbols())
                .for_each(|(it, &at)| *it = perm[at as usize - 1]);
        };
        let (identity, mut next, mut image) =
            ((1..=n as Symbol).collect_vec(), Vec::new(), vec![0; n]);
        if let Some(index) = index_in_symmetric(info) {
            next.reserve_exact(usize::try_from(&info.order).unwrap_or(0) * perms.len());
            // Neighbours in this order differ by one exchange, so the even permutations are one of each pair.
            index::try_for_each_prefix(identity, n, |perm| {
                if index == 2
                    && perm.iter().array_combinations().filter(|[a, b]| a > b).count() % 2 == 1
                {
                    return Ok(());
                }
                for letter in 0..perms.len() {
                    step(perm, letter, &mut image);
                    next.push((index::rank(&image, n) / index) as u32);
                }
                visit(perm)
            })?;
            return Ok(Table { letters: perms.len(), next, voltages: Vec::new(), modulus: 1 });
        }
        let (mut numbers, mut waiting) = (HashMap::from([(identity.clone(), 0)]), vec![identity]);
        while let Some(perm) = waiting.pop() {
            crate::threads::checkpoint();

            for letter in 0..perms.len() {
                step(&perm, letter, &mut image);
                waiting.extend(numbers.insert(image.clone(), 0).is_none().then(|| image.clone()));
            }
        }
        let sorted = numbers.keys().cloned().sorted_unstable().collect_vec();
        (0..).zip(&sorted).for_each(|(number, perm)| _ = numbers.insert(perm.clone(), number));
        for perm in &sorted {
            for letter in 0..perms.len() {
                step(perm, letter, &mut image);
                next.push(numbers[&image]);
            }
            visit(perm)?;
        }
        Ok(Table { letters: perms.len(), next, voltages: Vec::new(), modulus: 1 })
    }

    pub(super) fn len(&self) -> usize {
        self.next.len() / self.letters
    }

    pub(super) fn next(&self, vertex: usize, letter: Letter) -> usize {
        self.next[vertex * self.letters + letter as usize] as usize
    }

    /// Returns where a word leads from a vertex.
    pub(super) fn walk(&self, from: usize, word: &[Letter]) -> usize {
        word.iter().fold(from, |at, &letter| self.next(at, letter))
    }

    /// Returns where each letter leads from a vertex.
    pub(super) fn exits(&self, vertex: usize) -> impl Iterator<Item = usize> + Clone {
        self.next[vertex * self.letters..][..self.letters].iter().map(|&it| it as usize)
    }

    /// Arc `letters`·v + g leaves v by the letter g.
    pub(super) fn steps(&self) -> Steps {
        Steps::new((0..self.len()).map(|vertex| self.exits(vertex)))
    }

    /// Returns the powers of a word's product, from the identity.
    pub(super) fn powers(&self, word: &[Letter]) -> Vec<u32> {
        let times = |&from: &u32| Some(self.walk(from as usize, word) as u32);
        std::iter::successors(Some(0), |from| times(from).filter(|&it| it != 0)).collect()
    }

    /// Returns the digraph of some letters on the cosets ⟨h⟩π, given the [`powers`](Table::powers) of h.
    /// Those letters generate the group.
    pub(super) fn quotient(&self, powers: &[u32], letters: &[Letter]) -> Table {
        let (mut places, mut members) = (vec![u32::MAX; self.len()], powers.to_vec());
        (0..).zip(powers).for_each(|(place, &it)| places[it as usize] = place);
        let modulus = powers.len() as u32;
        let mut quotient =
            Table { letters: letters.len(), next: Vec::new(), voltages: Vec::new(), modulus };
        for (coset, &letter) in (0..self.len()).step_by(powers.len()).cartesian_product(letters) {
            let first = self.next(members[coset] as usize, letter);
            if places[first] == u32::MAX {
                for at in coset..coset + powers.len() {
                    let member = self.next(members[at] as usize, letter);
                    places[member] = members.len() as u32;
                    members.push(member as u32);
                }
            }
            quotient.next.push(places[first] / modulus);
            quotient.voltages.push(places[first] % modulus);
        }
        quotient
    }

    /// Returns the total voltage of one letter's arcs out of some vertices of a quotient.
    pub(super) fn voltage(&self, vertices: impl Iterator<Item = usize>, letter: Letter) -> u32 {
        vertices.fold(0, |sum, it| {
            (sum + self.voltages[it * self.letters + letter as usize]) % self.modulus
        })
    }

    /// For two letters, returns what a block adds to the total voltage by taking b.
    pub(super) fn twist(&self, block: &[u32]) -> u32 {
        let [a, b] = [0, 1].map(|letter| self.voltage(block.iter().map(|&it| it as usize), letter));
        (self.modulus + b - a) % self.modulus
    }

    /// Says whether some voltages generate ⟨h⟩. A Hamilton cycle lifts to one if its own total does.
    pub(super) fn generates(&self, voltages: impl Iterator<Item = u32>) -> bool {
        let divisor = |a, b| {
            std::iter::successors(Some((a, b)), |&(a, b)| (b > 0).then(|| (b, a % b))).last()
        };
        voltages.fold(self.modulus, |a, b| divisor(a, b).map_or(a, |it| it.0)) == 1
    }

    /// With two letters few blocks have a twist, so most quotients have no cycle that lifts.
    pub(super) fn may_lift(&self) -> bool {
        let all_a = || [self.voltage(0..self.len(), 0)];
        self.letters != 2
            || self.generates(self.blocks().iter().map(|it| self.twist(it)).chain(all_a()))
    }

    /// For two letters, returns the *blocks* of vertices that must take the same one. In each, a
    /// vertex's arc a has the head of the next one's arc b. The first block starts at the tail of
    /// the arc b into vertex 0.
    pub(super) fn blocks(&self) -> Vec<Vec<u32>> {
        let (mut before, mut blocks) = (vec![None; self.len()], Vec::new());
        (0..self.len()).for_each(|vertex| before[self.next(vertex, 1)] = Some(vertex as u32));
        for start in 0..self.len() {
            let (mut head, mut block) = (start, Vec::new());
            while let Some(vertex) = before[head].take() {
                block.push(vertex);
                head = self.next(vertex as usize, 0);
            }
            blocks.extend((!block.is_empty()).then_some(block));
        }
        blocks
    }

    /// Returns a function that gives a shortest word for any vertex.
    pub(super) fn words(&self) -> impl Fn(usize) -> Vec<Letter> + use<> {
        let (mut parents, mut queue) =
            (vec![None; self.len()], std::collections::VecDeque::from([0]));
        while let Some(vertex) = queue.pop_front() {
            for (letter, next) in (0..).zip(self.exits(vertex)) {
                if next != 0 && parents[next].is_none() {
                    parents[next] = Some((vertex, letter));
                    queue.push_back(next);
                }
            }
        }
        move |vertex| {
            let back = std::iter::successors(parents[vertex], |it| parents[it.0]).collect_vec();
            back.into_iter().rev().map(|it| it.1).collect()
        }
    }
}

/// Returns 1 for the symmetric group and 2 for the alternating one, whose elements need no list.
fn index_in_symmetric(info: &Info) -> Option<usize> {
    usize::try_from(factorial(info.generators.n()) / &info.order).ok().filter(|&index| index <= 2)
}
