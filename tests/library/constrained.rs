//! Counts, listings, samples and optima under constraints, against brute force.

use itertools::Itertools;
use proptest::prelude::*;
use proptest::sample::Index;
use ucycle::census::Census;
use ucycle::cycle::{Cycle, Symmetry};
use ucycle::job::{Choice, Question};
use ucycle::perm::{Family, spell};
use ucycle::search::{Aim, Answer, Search};
use ucycle::{Error, UBig, quiet};

use crate::oracle::{bits, checked, chi_squared, every_cycle, family, occurs, small_families};

fn draw(question: &Question, seed: u64) -> ucycle::Result<Cycle> {
    question.recipe(&Choice::named(Some("uniform"), Some(seed))?, &quiet)?.cycle()
}

fn zeros(cycle: &Cycle) -> u64 {
    bits(cycle).iter().filter(|&&bit| bit == b'0').count() as u64
}

#[test]
fn every_answer_agrees_with_brute_force() {
    let mut families = small_families();
    families.extend([&[4, 3][..], &[5, 2], &[3, 1]].map(|it| Family::multiset(it).unwrap()));
    let all = families.iter().map(every_cycle).collect_vec();
    let stretch = || (any::<Index>(), any::<Index>(), 1usize..=5);
    let avoided = prop_oneof![4 => prop::collection::vec(stretch(), 0..3), 1 => prop::collection::vec(stretch(), 9..14)];
    let cases = (
        0..all.len(),
        prop::collection::vec(stretch(), 0..2),
        avoided,
        prop::collection::vec("[01]{3,7}", 0..3),
    );
    let some = checked(500, cases, |(which, held, avoided, mut patterns)| {
        let (family, mut cycles) = (&families[which], all[which].clone());
        patterns.retain(|_| family.has_rotations());
        let word = |(which, start, extra): &(Index, Index, usize)| {
            let symbols = which.get(&cycles).symbols();
            symbols
                .iter()
                .copied()
                .cycle()
                .skip(start.index(symbols.len()))
                .take(family.k() + extra)
                .collect_vec()
        };
        let (held, avoided) =
            (held.iter().map(word).collect_vec(), avoided.iter().map(word).collect_vec());
        let spelled = |word: &[u32]| spell(word, family.alphabet())[..].into();
        let question = Question::new(family.clone(), None).unwrap();
        let question = held.iter().fold(question, |it, word| it.contains(&spelled(word)).unwrap());
        let question = avoided.iter().fold(question, |it, word| it.avoid(&spelled(word)).unwrap());
        let question = patterns.iter().fold(question, Question::avoid_bits);
        cycles.retain(|cycle| {
            held.iter().all(|word| occurs(word, cycle.symbols()))
                && !avoided.iter().any(|word| occurs(word, cycle.symbols()))
                && !patterns.iter().any(|pattern| occurs(pattern.as_bytes(), &bits(cycle)))
        });
        let search = question.search(None).unwrap();
        if family.has_rotations() {
            let counts = cycles
                .iter()
                .map(zeros)
                .sorted()
                .dedup_with_count()
                .map(|it| (it.1, UBig::from(it.0)));
            assert_eq!(question.census().distribution(&quiet).unwrap(), counts.collect_vec());
            for (aim, best) in [
                (Aim::Fewest, cycles.iter().map(zeros).min()),
                (Aim::Most, cycles.iter().map(zeros).max()),
            ] {
                match search.clone().aim(aim).answer(&quiet).unwrap() {
                    Answer::Best(cycle, _) => assert_eq!(Some(zeros(&cycle)), best),
                    other => assert!(matches!(other, Answer::None(..)) && best.is_none()),
                }
            }
        }
        let (total, listed) =
            (question.census().total(&quiet), question.cycles(Symmetry::Rotation, None, &quiet));
        if cycles.is_empty() {
            let errors = [total.err(), listed.err(), draw(&question, 1).err()];
            assert!(errors.iter().all(|it| matches!(it, Some(Error::NoCycle(_)))), "{errors:?}");
            assert!(matches!(search.answer(&quiet).unwrap(), Answer::None(..)));
            return false;
        }
        assert_eq!(total.unwrap().value().unwrap(), cycles.len().into());
        assert_eq!(listed.unwrap().collect_vec(), cycles);
        assert!(
            cycles.contains(&draw(&question, 1).unwrap().canonical(Symmetry::Rotation).unwrap())
        );
        true
    });
    assert!((120..450).contains(&some), "{some} of 500 have cycles");
}

#[test]
fn samples_from_a_diagram_are_uniform() {
    let question =
        Question::new(family(4), None).unwrap().avoid_bits("0000").avoid(&"12341".into()).unwrap();
    let counts =
        (0..10_000).map(|seed| draw(&question, seed).unwrap()).counts().into_values().collect_vec();
    assert_eq!(question.census().total(&quiet).unwrap().value().unwrap(), counts.len().into());
    assert!(counts.len() > 50 && chi_squared(&counts).abs() < 4.0);
}

/// There are too many cycles to meet one twice, so this compares their σ_n counts with the exact ones.
#[test]
fn samples_by_rejection_have_the_exact_distribution() {
    let question = Question::new(family(5), None)
        .unwrap()
        .avoid(&"12341".into())
        .unwrap()
        .avoid(&"123451".into())
        .unwrap();
    let exact = question.census().distribution(&quiet).unwrap();
    let total = exact.iter().map(|it| &it.1).sum::<UBig>().to_f64().value();
    let drawn = (0..4000).map(|seed| zeros(&draw(&question, seed).unwrap())).counts();
    let term = |(edges, count): &(u64, UBig)| {
        let expected = 4000.0 * count.to_f64().value() / total;
        (drawn[edges] as f64 - expected).powi(2) / expected
    };
    // With four degrees of freedom, one run in a thousand passes 18.5.
    assert!(exact.len() == 5 && exact.iter().map(term).sum::<f64>() < 18.5);
}

#[test]
fn the_counter_and_the_optimiser_agree_on_both_ends_for_five() {
    let cases: [&[&str]; 4] = [&["11"], &["000", "111"], &["010", "101"], &["111", "010"]];
    let with_cycles = cases.iter().filter(|patterns| {
        let counts = patterns
            .iter()
            .copied()
            .fold(Census::new(family(5)), Census::avoid_bits)
            .distribution(&quiet)
            .unwrap();
        let search = patterns.iter().copied().fold(Search::new(family(5)), Search::avoid_bits);
        for (aim, end) in [(Aim::Fewest, counts.first()), (Aim::Most, counts.last())] {
            let answer = search.clone().aim(aim).answer(&quiet).unwrap();
            assert!(answer.certificate().is_some());
            assert_eq!(answer.found().map(zeros), end.map(|it| it.0), "{patterns:?}");
        }
        !counts.is_empty()
    });
    assert!(with_cycles.count() >= 2);
}

#[test]
fn a_long_listing_is_in_order() {
    let question = Question::new(family(5), None).unwrap().avoid_bits("11");
    let cycles = question.cycles(Symmetry::Rotation, None, &quiet).unwrap().collect_vec();
    assert!(cycles.len() == 1920 && cycles.is_sorted_by(|a, b| a < b));
    let classes =
        cycles.iter().map(|it| it.canonical(Symmetry::Relabelling).unwrap()).unique().count();
    assert_eq!(question.census().classes(Symmetry::Relabelling, &quiet).unwrap(), classes.into());
}

#[test]
fn burnside_gives_the_classes_of_listing_for_every_k() {
    for (n, k) in [(3, 1), (4, 1), (5, 1), (6, 1), (7, 1), (4, 2), (5, 2)] {
        let family = Family::k_permutations(n, k).unwrap();
        let listed = ucycle::census::enumerate(&family, Symmetry::Relabelling).unwrap().count();
        assert_eq!(
            Census::new(family).classes(Symmetry::Relabelling, &quiet).unwrap(),
            listed.into()
        );
    }
}
