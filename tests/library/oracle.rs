//! Definitions in their plainest form, and shorthands for the tests.

use std::collections::HashSet;

use itertools::Itertools;
use ucycle::census::enumerate;
use ucycle::construct::{Method, Recipe};
use ucycle::cycle::{Cycle, Symmetry};
use ucycle::perm::{Family, Symbol};

pub(crate) fn family(n: usize) -> Family {
    Family::permutations(n).unwrap()
}

pub(crate) fn cycle(n: usize, method: Method) -> Cycle {
    Recipe::new(family(n)).method(method).cycle().unwrap()
}

/// Every family of k-permutations up to this n.
pub(crate) fn k_families(most: usize) -> impl Iterator<Item = Family> {
    (2..=most).flat_map(|n| (1..n).map(move |k| Family::k_permutations(n, k).unwrap()))
}

/// Every multiset up to this size.
pub(crate) fn multisets(most: usize) -> impl Iterator<Item = Family> {
    (2..=most).flat_map(|n| {
        (1..n).powerset().map(move |cuts| {
            let ends = [0].into_iter().chain(cuts).chain([n]);
            Family::multiset(&ends.tuple_windows().map(|(a, b)| b - a).collect_vec()).unwrap()
        })
    })
}

pub(crate) fn all_windows(family: &Family) -> HashSet<Vec<Symbol>> {
    let content = family.content().map_or(vec![1; family.n()], Vec::from);
    let symbols = (1..).zip(content).flat_map(|(symbol, times)| vec![symbol; times]);
    symbols.permutations(family.k()).collect()
}

/// Says whether the cyclic windows of `symbols` are `windows`, each once.
pub(crate) fn covers(windows: &HashSet<Vec<Symbol>>, k: usize, symbols: &[Symbol]) -> bool {
    let wrapped = symbols.iter().copied().cycle().take(symbols.len() + k - 1).collect_vec();
    symbols.len() == windows.len()
        && wrapped.windows(k).all(|window| windows.contains(window))
        && wrapped.windows(k).all_unique()
}

/// Counts the cycles by backtracking over their symbols.
pub(crate) fn count_by_search(family: &Family) -> u64 {
    fn extend(last: &[Symbol], unused: &mut HashSet<Vec<Symbol>>, alphabet: Symbol) -> u64 {
        // A trail that uses every arc of a balanced graph is closed.
        let mut found = u64::from(unused.is_empty());
        for next in (1..=alphabet).map(|symbol| [&last[1..], &[symbol]].concat()) {
            if unused.remove(&next) {
                found += extend(&next, unused, alphabet);
                unused.insert(next);
            }
        }
        found
    }
    let mut unused = all_windows(family);
    let first = unused.iter().min().unwrap().clone();
    unused.remove(&first);
    extend(&first, &mut unused, family.alphabet() as Symbol)
}

/// Settings for a property test that runs the same cases every time.
pub(crate) fn seeded(cases: u32) -> proptest::test_runner::Config {
    proptest::test_runner::Config {
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..proptest::test_runner::Config::with_cases(cases)
    }
}

/// Runs a seeded property that may pass over cases, and returns how many it said that it checked.
#[track_caller]
pub(crate) fn checked<S: proptest::strategy::Strategy>(
    cases: u32,
    strategy: S,
    property: impl Fn(S::Value) -> bool,
) -> u32 {
    let count = std::cell::Cell::new(0);
    let outcome = proptest::test_runner::TestRunner::new(seeded(cases)).run(&strategy, |case| {
        count.set(count.get() + u32::from(property(case)));
        Ok(())
    });
    outcome.unwrap();
    count.get()
}

pub(crate) fn small_families() -> Vec<Family> {
    let k_families =
        [(3, 2), (4, 1), (5, 1), (4, 2), (4, 3)].map(|(n, k)| Family::k_permutations(n, k));
    let contents: [&[usize]; 5] = [&[2, 1, 1], &[3, 3], &[2, 2], &[1, 3, 1], &[2, 2, 1]];
    k_families.into_iter().chain(contents.map(Family::multiset)).try_collect().unwrap()
}

pub(crate) fn every_cycle(family: &Family) -> Vec<Cycle> {
    enumerate(family, Symmetry::Rotation).unwrap().collect()
}

pub(crate) fn occurs<T: PartialEq>(word: &[T], circle: &[T]) -> bool {
    (0..circle.len())
        .any(|start| word.iter().eq(circle.iter().cycle().skip(start).take(word.len())))
}

/// σ_n brings in the one symbol that the window lacks.
pub(crate) fn bits(cycle: &Cycle) -> Vec<u8> {
    let (symbols, family) = (cycle.symbols(), cycle.family());
    let is_full = |at: usize| {
        let next = symbols[(at + family.k()) % symbols.len()];
        let held = symbols.iter().cycle().skip(at).take(family.k()).filter(|&&it| it == next);
        held.count() < family.content().map_or(1, |content| content[next as usize - 1])
    };
    (0..symbols.len()).map(|at| b'1' - u8::from(is_full(at))).collect()
}

/// Returns the chi-squared statistic of some draws against equal chances, in standard deviations from its mean.
pub(crate) fn chi_squared(counts: &[usize]) -> f64 {
    let (expected, freedom) =
        (counts.iter().sum::<usize>() as f64 / counts.len() as f64, counts.len() as f64 - 1.0);
    let statistic: f64 = counts.iter().map(|&it| (it as f64 - expected).powi(2) / expected).sum();
    (statistic - freedom) / (2.0 * freedom).sqrt()
}
