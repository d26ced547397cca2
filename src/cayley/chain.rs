//! A group's stabiliser chain, by the Schreier-Sims algorithm in Knuth's form ("Efficient
//! representation of perm groups", 1991). It gives the group's order, and numbers its elements.

use dashu_int::UBig;
use itertools::Itertools;

use super::Generators;
use crate::construct::dice::Dice;
use crate::perm::product;

/// A permutation, as the image of each point from 0.
pub(super) type Points = Vec<u8>;

/// Returns f∘g.
pub(super) fn compose(f: &[u8], g: &[u8]) -> Points {
    g.iter().map(|&point| f[usize::from(point)]).collect()
}

pub(super) fn inverse(f: &[u8]) -> Points {
    let mut inverse = f.to_vec();
    f.iter().enumerate().for_each(|(point, &image)| inverse[usize::from(image)] = point as u8);
    inverse
}

/// Returns the length of each cycle.
pub(super) fn cycle_lengths(f: &[u8]) -> Vec<usize> {
    let length = |start: usize| {
        let images = std::iter::successors(Some(f[start]), |&it| Some(f[usize::from(it)]));
        let (steps, first) = images.map(usize::from).find_position(|&it| it <= start)?;
        (first == start).then_some(steps + 1)
    };
    (0..f.len()).filter_map(length).collect()
}

/// Returns the order. For n ≤ 256 it is below 2^64.
pub(super) fn order(f: &[u8]) -> u64 {
    let multiple =
        |so_far: u64, length: usize| (1..).map(|it| it * so_far).find(|it| it % length as u64 == 0);
    cycle_lengths(f)
        .into_iter()
        .fold(1, |so_far, length| multiple(so_far, length).unwrap_or(so_far))
}

/// The elements that fix every point below its own.
#[derive(Clone, Debug)]
struct Level {
    generators: Vec<Points>,
    /// One element for each image of the level's point, with its inverse.
    cosets: Vec<[Points; 2]>,
    /// The place among those of each image.
    places: Vec<Option<u8>>,
}

#[derive(Clone, Debug)]
pub(super) struct Chain {
    levels: Vec<Level>,
    /// The cosets that the symmetric group has beyond these, or the alternating one if every
    /// generator is even. With none missing, nothing more need be checked.
    missing: usize,
}

impl Chain {
    pub(super) fn new(generators: &Generators) -> Chain {
        let (n, generators) = (generators.n(), generators.points());
        let level = |point: usize| Level {
            generators: Vec::new(),
            cosets: vec![[(); 2].map(|()| (0..n).map(|it| it as u8).collect())],
            places: (0..n).map(|it| (it == point).then_some(0)).collect(),
        };
        let are_even = generators.iter().all(|it| (n - cycle_lengths(it).len()).is_multiple_of(2));
        let missing = n * (n - 1) / 2 - usize::from(are_even);
        let mut chain = Chain { levels: (0..n).map(level).collect(), missing };
        // A few random elements mostly generate the whole, and spare the chains of many subgroups.
        let (mut mixed, mut dice) = ([&generators[..], &generators].concat(), Dice::new(0));
        for _ in 0..30 * mixed.len() {
            let [one, other] = [(); 2].map(|()| dice.below(mixed.len()));
            if one != other {
                mixed[one] = compose(&mixed[one], &mixed[other]);
            }
        }
        mixed.into_iter().take(3).chain(generators).for_each(|it| chain.add(0, it));
        chain
    }

    fn contains(&self, from: usize, element: &[u8]) -> bool {
        let mut rest = element.to_vec();
        self.levels.iter().enumerate().skip(from).all(|(point, level)| {
            let place = level.places[usize::from(rest[point])];
            if let Some(place @ 1..) = place {
                let inverse = &level.cosets[usize::from(place)][1];
                rest[point..].iter_mut().for_each(|it| *it = inverse[usize::from(*it)]);
            }
            place.is_some()
        })
    }

    /// Adds a generator to a level, and what follows from it to the levels below.
    fn add(&mut self, point: usize, generator: Points) {
        if self.missing == 0 || self.contains(point, &generator) {
            return;
        }
        let level = &mut self.levels[point];
        let mut waiting = level.cosets.iter().map(|it| compose(&generator, &it[0])).collect_vec();
        level.generators.push(generator);
        let mut fixing = Vec::new();
        while let Some(element) = waiting.pop() {
            let image = usize::from(element[point]);
            if let Some(place) = level.places[image] {
                fixing.push(compose(&level.cosets[usize::from(place)][1], &element));
                continue;
            }
            waiting.extend(level.generators.iter().map(|it| compose(it, &element)));
            level.places[image] = Some(level.cosets.len() as u8);
            level.cosets.push([element.clone(), inverse(&element)]);
            self.missing -= 1;
        }
        crate::threads::checkpoint();
        fixing.into_iter().rev().for_each(|element| self.add(point + 1, element));
    }

    pub(super) fn order(&self) -> UBig {
        product(self.levels.iter().map(|level| level.cosets.len().into()).collect())
    }

    /// Returns an element's number, below the order. It spoils the element.
    pub(super) fn number(&self, element: &mut [u8]) -> usize {
        let levels = self.levels.iter().enumerate().filter(|it| it.1.cosets.len() > 1);
        levels.fold(0, |number, (point, level)| {
            let place =
                usize::from(level.places[usize::from(element[point])].expect("it is in the group"));
            let inverse = &level.cosets[place][1];
            element[point + 1..].iter_mut().for_each(|it| *it = inverse[usize::from(*it)]);
            number * level.cosets.len() + place
        })
    }
}
