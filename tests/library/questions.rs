//! Constrained counts, samples and searches against brute force.

use itertools::Itertools;
use proptest::prelude::*;
use proptest::sample::Index;
use ucycle::census::{Census, enumerate, enumerate_containing};
use ucycle::construct::Method;
use ucycle::cycle::{Cycle, Symmetry};
use ucycle::graph::cycle_containing;
use ucycle::job::{Describer, Sorter};
use ucycle::perm::{Family, Symbol};
use ucycle::search::{Outcome, Search};
use ucycle::{Error, quiet};

use crate::oracle::{
    all_windows, bits, count_by_search, cycle, every_cycle, family, occurs, seeded, small_families,
};

fn longest_run(bits: &[u8], bit: u8) -> usize {
    (1..=bits.len()).take_while(|&length| occurs(&vec![bit; length], bits)).count()
}

/// A stretch of one cycle. Stretches of different cycles often conflict.
type Stretch = (Index, Index, usize);

fn stretches(most: usize) -> impl Strategy<Value = Vec<Stretch>> {
    let length = prop_oneof![8 => 1usize..=8, 1 => 9usize..=30];
    prop::collection::vec((any::<Index>(), any::<Index>(), length), 0..=most)
}

fn words(cycles: &[Cycle], stretches: &[Stretch], least: usize) -> Vec<Vec<Symbol>> {
    let word = |(which, start, length): &Stretch| {
        let symbols = which.get(cycles).symbols();
        symbols
            .iter()
            .cycle()
            .skip(start.index(symbols.len()))
            .take(least + length)
            .copied()
            .collect()
    };
    stretches.iter().map(word).collect()
}

fn or_nothing<T: Default>(result: ucycle::Result<T>) -> T {
    if let Err(Error::NoCycle(_)) = result { T::default() } else { result.unwrap() }
}

fn agrees(search: Search, fitting: &[&Cycle]) -> bool {
    match search.run(&quiet).unwrap() {
        Outcome::Found(cycle) => fitting.contains(&&cycle.canonical(Symmetry::Rotation).unwrap()),
        Outcome::None(_) => fitting.is_empty(),
        Outcome::Undecided => false,
    }
}

#[test]
fn the_lists_of_cycles_are_complete() {
    for family in small_families() {
        assert_eq!(every_cycle(&family).iter().unique().count() as u64, count_by_search(&family));
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn cycles_that_hold_words_are_counted_listed_and_drawn(
        family in prop::sample::select(small_families()), held in stretches(3), seed in 0u64..99,
    ) {
        let mut cycles = every_cycle(&family);
        let held = words(&cycles, &held, 0);
        cycles.retain(|cycle| held.iter().all(|word| occurs(word, cycle.symbols())));
        let census = held.iter().cloned().fold(Census::new(family.clone()), Census::contains);
                let listed = enumerate_containing(&family, &held, Symmetry::Rotation).map(Iterator::collect);
        prop_assert_eq!(or_nothing(census.total(&quiet).and_then(|it| it.value())), cycles.len().into());
        prop_assert_eq!(&or_nothing::<Vec<_>>(listed), &cycles);
for method in [Method::Euler, Method::Uniform] {
            match cycle_containing(&family, &held, method, Some(seed)) {
                Ok(cycle) => prop_assert!(cycles.contains(&cycle.canonical(Symmetry::Rotation)?)),
                Err(error) => prop_assert!(matches!(error, Error::NoCycle(_)) && cycles.is_empty()),
            }
        }
    }

    #[test]
    fn a_search_for_words_finds_a_cycle_exactly_when_there_is_one(
        family in prop::sample::select(small_families()), held in stretches(2), avoided in stretches(5),
    ) {
        let cycles = every_cycle(&family);
        let (held, avoided) = (words(&cycles, &held, 0), words(&cycles, &avoided, family.k() - 1));
        let fits = |cycle: &&Cycle| {
            let has = |word: &Vec<Symbol>| occurs(word, cycle.symbols());
            held.iter().all(has) && !avoided.iter().any(has)
        };
        let search = held.iter().cloned().fold(Search::new(family), Search::contains);
        let search = avoided.iter().cloned().fold(search, Search::avoid);
        prop_assert!(agrees(search, &cycles.iter().filter(fits).collect_vec()));
    }

    #[test]
    fn so_does_a_search_with_every_kind_of_constraint(
        n in prop_oneof![1 => Just(2usize), 2 => Just(3), 12 => Just(4)],
        held in stretches(1), avoided in stretches(1),
        patterns in prop::collection::vec("[01]{2,7}", 0..3),
        sigma_n in prop::option::weighted(0.3, prop::sample::select(vec![2u64, 4, 12, 13, 14, 14, 14])),
        is_symmetric: bool, seed in 0u64..99,
    ) {
        let cycles = every_cycle(&family(n));
        let (held, avoided) = (words(&cycles, &held, 0), words(&cycles, &avoided, n - 1));
        let fits = |cycle: &&Cycle| {
            let (bits, has) = (bits(cycle), |word: &Vec<Symbol>| occurs(word, cycle.symbols()));
            let (first, second) = bits.split_at(bits.len() / 2);
            held.iter().all(has) && !avoided.iter().any(has)
                && !patterns.iter().any(|pattern| occurs(pattern.as_bytes(), &bits))
                && sigma_n.is_none_or(|edges| bits.iter().filter(|&&bit| bit == b'0').count() as u64 == edges)
                && (!is_symmetric || first == second)
        };
        let search = Search::new(family(n)).symmetric(is_symmetric).seed(seed);
        let search = held.iter().cloned().fold(sigma_n.into_iter().fold(search, Search::sigma_n), Search::contains);
        let search = patterns.iter().fold(avoided.iter().cloned().fold(search, Search::avoid), Search::avoid_bits);
        prop_assert!(agrees(search, &cycles.iter().filter(fits).collect_vec()));
    }
}

#[test]
fn samples_that_hold_a_word_are_uniform() {
    let held = [vec![1, 2, 3, 4, 1]];
    let expected =
        every_cycle(&family(4)).iter().filter(|it| occurs(&held[0], it.symbols())).count();
    let draw = |seed| cycle_containing(&family(4), &held, Method::Uniform, Some(seed)).unwrap();
    let counts = (0..50 * expected as u64).map(draw).counts();
    let chi_square: f64 = counts.values().map(|&it| (it as f64 - 50.0).powi(2) / 50.0).sum();
    assert_eq!(counts.len(), expected);
    assert!(chi_square < expected as f64 + 4.0 * (2.0 * expected as f64).sqrt(), "{chi_square}");
}

#[test]
fn the_two_exits_of_a_window_share_all_the_cycles() {
    let total = |census: Census| census.total(&quiet).unwrap().value().unwrap();
    let with = |last| total(Census::new(family(6)).contains([1, 2, 3, 4, 5, last]));
    assert_eq!(with(1) + with(6), total(Census::new(family(6))));
}

#[test]
fn a_larger_search_meets_all_its_constraints_and_its_seed_fixes_it() {
    let search = Search::new(family(6))
        .avoid_bits("0000")
        .sigma_n(350)
        .symmetric(true)
        .contains([1, 2, 3, 4, 5, 1, 2]);
    let [one, again, other] = [1, 1, 2].map(|seed| search.clone().seed(seed).run(&quiet).unwrap());
    assert!(one == again && one != other);
    let Outcome::Found(cycle) = one else { panic!("{one:?}") };
    let bits = bits(&cycle);
    assert!(longest_run(&bits, b'0') < 4 && bits[..360] == bits[360..]);
    assert!(cycle.sigma_n() == Some(350) && occurs(&[1, 2, 3, 4, 5, 1, 2], cycle.symbols()));
}

#[test]
fn a_search_that_is_cut_short_is_undecided() {
    let search = Search::new(family(8)).avoid_bits("000").avoid_bits("111");
    assert_eq!(search.turns(0).run(&quiet).unwrap(), Outcome::Undecided);
}

#[test]
fn a_description_is_what_the_definitions_give() {
    let mut describer = Describer::default();
    for cycle in every_cycle(&family(4)).into_iter().chain([cycle(6, Method::RuskeyWilliams)]) {
        let (found, bits, n) =
            (describer.describe(&cycle).unwrap(), bits(&cycle), cycle.family().n());
        let fixes = |image: &Vec<Symbol>| {
            occurs(
                &cycle.symbols().iter().map(|&it| image[it as usize - 1]).collect_vec(),
                cycle.symbols(),
            )
        };
        let is_period =
            |&period: &usize| bits.iter().eq(bits[period..].iter().chain(&bits[..period]));
        assert_eq!(found.symmetries, (1..=n as Symbol).permutations(n).filter(fixes).count());
        assert_eq!(found.period, (1..).find(is_period));
        assert_eq!(found.longest_runs, Some([b'0', b'1'].map(|bit| longest_run(&bits, bit))));
    }
}

#[test]
fn a_construction_is_recognised_in_disguise() {
    let (mut describer, plain) = (Describer::default(), cycle(5, Method::RuskeyWilliams));
    let relabelled = plain.symbols().iter().map(|&it| it % 5 + 1).collect_vec();
    let found = describer.describe(&Cycle::new(family(5), relabelled).unwrap()).unwrap();
    assert_eq!(found.constructions, [(Method::RuskeyWilliams, Symmetry::Relabelling)]);
    // 815712436224000 of the 7044820107264000 cycles meet the bound.
    assert_eq!(found.share_with_no_more.unwrap().scientific(4), "1.158e-1");
    assert_eq!(describer.describe(&cycle(5, Method::Uniform)).unwrap().constructions, []);
}

#[test]
fn sorting_all_cycles_gives_the_classes_that_enumeration_does() {
    for family in [family(4), Family::k_permutations(4, 2).unwrap()] {
        for &symmetry in Symmetry::ALL {
            let (mut sorter, cycles) = (Sorter::new(symmetry), every_cycle(&family));
            cycles.iter().rev().for_each(|cycle| sorter.add(cycle).unwrap());
            let (least, sizes): (Vec<_>, Vec<_>) = sorter.classes().into_iter().unzip();
            assert_eq!(least, enumerate(&family, symmetry).unwrap().collect_vec());
            assert_eq!(sizes.iter().sum::<u64>(), cycles.len() as u64);
            assert_eq!(least[0].symbols().len(), all_windows(&family).len());
        }
    }
}
