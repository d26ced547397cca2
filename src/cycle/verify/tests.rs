use std::collections::HashSet;

use itertools::Itertools;
use proptest::prelude::*;

use super::runs::{CHUNK, MARGIN, PIECE, ROUND};
use super::*;
use crate::construct::{Method, Recipe};

fn cycle(n: usize, method: Method) -> Vec<u8> {
    let recipe = Recipe::new(Family::permutations(n).unwrap()).method(method);
    recipe.symbols().unwrap().map(|symbol| symbol as u8).collect()
}

fn fast(n: usize, text: &[u8], backend: Backend, cut: usize, parts: u32) -> Verdict {
    let family = Family::permutations(n).unwrap();
    let share = |index| {
        let mut verifier =
            Verifier::new(&family, Share::new(index, parts).unwrap(), backend).unwrap();
        text.chunks(cut).for_each(|piece| verifier.feed_bytes(piece));
        verifier.finish(false)
    };
    let mut verdict = share(0);
    (1..parts).for_each(|index| verdict.absorb(share(index)));
    verdict
}

fn plain(n: usize, text: &[u8]) -> Verdict {
    let mut verifier =
        Verifier::new(&Family::permutations(n).unwrap(), Share::WHOLE, Backend::PORTABLE).unwrap();
    verifier.feed(&text.iter().map(|&symbol| symbol.into()).collect_vec());
    verifier.finish(false)
}

/// The first bad position, straight from the definition.
fn first_bad(n: usize, text: &[u8]) -> Option<u64> {
    let wrapped = [text, &text[..n - 2]].concat();
    let mut seen = HashSet::new();
    let good = |window: &[u8]| {
        window.iter().all_unique() && window.iter().all(|&s| (1..=n as u8).contains(&s))
    };
    wrapped
        .windows(n - 1)
        .position(|window| !good(window) || !seen.insert(window))
        .map(|at| at as u64)
}

/// Takes the other rotation at one step, and the old rotations after it. Every window stays
/// well formed, so the only defects are repeats, up to the wrap.
fn switch(n: usize, text: &mut [u8], at: usize) {
    let window = &text[at..at + n - 1];
    let (first, absent) =
        (window[0], (1..=n as u8).find(|symbol| !window.contains(symbol)).unwrap());
    for symbol in &mut text[at + n - 1..] {
        *symbol = if *symbol == first {
            absent
        } else if *symbol == absent {
            first
        } else {
            *symbol
        };
    }
}

#[test]
fn damage_at_chunk_and_thread_boundaries_is_named() {
    let (n, good) = (8, cycle(8, Method::Uniform));
    for boundary in [n + 1, 32, CHUNK, PIECE, good.len() - MARGIN, good.len() - n - 2] {
        for at in boundary - n - 1..boundary + 3 {
            for kind in 0..3 {
                let mut text = good.clone();
                match kind {
                    0 => text[at] = text[at + 1],
                    1 => text[at] = [0, 9, 17, 200][at % 4],
                    _ => switch(n, &mut text, at),
                }
                let expected = plain(n, &text);
                assert_eq!(
                    expected.defect.as_ref().map(|defect| defect.position),
                    first_bad(n, &text)
                );
                assert!(expected.defect.is_some());
                for backend in Backend::all() {
                    assert_eq!(fast(n, &text, backend, usize::MAX, 1), expected, "{kind} at {at}");
                }
            }
        }
    }
}

#[test]
fn damage_at_a_round_boundary_is_named() {
    let (n, good) = (10, cycle(10, Method::RuskeyWilliams));
    assert_eq!(fast(n, &good, Backend::best(), usize::MAX, 1).breaks, 980_942);
    for at in [ROUND - n, ROUND - 1, ROUND, 2 * ROUND + 1] {
        let mut text = good.clone();
        switch(n, &mut text, at);
        let expected = plain(n, &text);
        assert!(expected.defect.is_some());
        assert_eq!(fast(n, &text, Backend::best(), usize::MAX, 1), expected);
    }
}

#[test]
fn a_run_that_laps_its_class_is_a_repeat() {
    let text = [1, 2, 3, 4, 5, 6, 7].repeat(5760);
    let verdict = fast(8, &text, Backend::best(), usize::MAX, 1);
    assert_eq!(verdict, plain(8, &text));
    assert_eq!(verdict.defect.unwrap().position, 7);
}

#[test]
fn reasons_name_the_window_and_its_positions() {
    let reason = |family: Result<Family>, text: &str| {
        let (family, symbols) =
            (family.unwrap(), text.bytes().map(|c| Symbol::from(c - b'0')).collect_vec());
        verify(&family, &symbols).unwrap().reason(&family, |word| crate::perm::spell(word, 9))
    };
    let three = |text| reason(Family::permutations(3), text).unwrap_or_default();
    assert_eq!(three("321312"), "");
    assert_eq!(three("321321"), "window 32 occurs at positions 0 and 3; 12 never occurs");
    assert_eq!(three("321132"), "window 11 at position 2 repeats symbol 1");
    assert_eq!(
        three("321412"),
        "window 14 at position 2 holds 4, which is not one of the 3 symbols"
    );
    assert_eq!(
        three("32131"),
        "5 symbols found, 6 expected; window 13 occurs at positions 2 and 4; 12 never occurs"
    );
    assert_eq!(reason(Family::multiset(&[2, 1, 1]), "112312131132"), None);
    assert_eq!(reason(Family::multiset(&[4]), "1"), None);
    assert_eq!(
        reason(Family::multiset(&[2, 1, 1]), "111232131132").unwrap(),
        "window 111 at position 0 holds symbol 1 too often"
    );
}

proptest! {
    #![proptest_config(crate::seeded(60))]

    #[test]
    fn cuts_and_shares_do_not_change_the_verdict(
        method in prop::sample::select(Method::ALL),
        damage in prop::option::of((0usize..40_000, any::<bool>())),
        cut in prop_oneof![1usize..20, 4_000usize..30_000],
        parts in prop::sample::select(&[1u32, 3, 7][..]),
    ) {
        let mut text = cycle(8, method);
        match damage {
            Some((at, true)) => switch(8, &mut text, at),
            // Cutting out a closed walk leaves every window well formed, and some missing.
            Some((at, false)) => {
                let again = text[at + 1..].windows(6).position(|window| window == &text[at..at + 6]);
                text.drain(at..at + again.map_or(1, |distance| distance + 1));
            }
            None => {}
        }
        let expected = plain(8, &text);
        prop_assert_eq!(expected.defect.is_none() && expected.missing.is_none(), damage.is_none());
        for backend in Backend::all() {
            prop_assert_eq!(&fast(8, &text, backend, cut, parts), &expected);
        }
    }
}

#[test]
fn the_verifier_of_many_agrees_with_the_plain_one() {
    let sets = [(2, 1), (4, 1), (4, 3), (5, 2), (5, 4), (8, 3)];
    let sets = sets.map(|(n, k)| Family::k_permutations(n, k).unwrap());
    let (mut dice, mut outcomes) = (crate::construct::dice::Dice::new(1), [0; 2]);
    for family in sets.into_iter().chain([Family::multiset(&[2, 2, 1]).unwrap()]) {
        let mut many = ManyVerifier::new(&family).unwrap();
        for seed in 0..200 {
            let recipe = Recipe::new(family.clone()).method(Method::Uniform).seed(seed);
            let mut symbols = recipe.symbols().unwrap().collect_vec();
            let [at, other] = [(); 2].map(|()| dice.below(symbols.len()));
            match seed % 5 {
                0 => symbols[at] = dice.below(2 * family.n() + 2) as Symbol,
                1 => symbols.swap(at, other),
                2 => symbols[at..].reverse(),
                _ => symbols.truncate(symbols.len() - usize::from(seed % 20 == 3)),
            }
            let is_valid = |it: &Verdict| it.reason(&family, |_| String::new()).is_none();
            let expected = verify(&family, &symbols).ok().filter(is_valid);
            assert_eq!(many.verdict(&symbols), expected, "{family}: {symbols:?}");
            outcomes[usize::from(expected.is_some())] += 1;
        }
    }
    assert!(outcomes.iter().all(|&count| count > 400), "{outcomes:?}");
}
