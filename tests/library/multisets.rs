//! The rotations of a multiset, and rules for any family.

use itertools::Itertools;
use ucycle::census::{Census, Route};
use ucycle::construct::{Recipe, Rule};
use ucycle::cycle::Bounds;
use ucycle::formats::{Figure, Form, GraphFormat, GraphKind, Reader, Writer};
use ucycle::perm::{Family, Rotation};
use ucycle::{UBig, quiet};

use crate::oracle::{bits, every_cycle, multisets};

fn distribution(content: &[usize]) -> String {
    let counts = Census::new(Family::multiset(content).unwrap()).distribution(&quiet).unwrap();
    counts.iter().map(|(edges, cycles)| format!("{edges}: {cycles}")).join(", ")
}

#[test]
fn the_distributions_are_those_found_by_trying_every_choice_of_bits() {
    assert_eq!(
        [&[2, 1, 1][..], &[2, 2, 1], &[4, 3]].map(distribution),
        ["8: 8", "20: 320", "27: 60"]
    );
    assert_eq!(distribution(&[3, 2, 1]), "38: 100800, 42: 72000");
    assert_eq!(distribution(&[4, 4]), "48: 25920, 52: 15360");
    assert_eq!(distribution(&[2, 1, 1, 1]), "34: 2150400, 38: 1536000");
    let listed =
        every_cycle(&Family::multiset(&[4, 4]).unwrap()).iter().map(|it| it.sigma_n()).counts();
    assert_eq!((listed[&Some(48)], listed[&Some(52)], listed.len()), (25920, 15360, 2));
}

#[test]
fn every_count_between_the_bounds_is_counted_twice_and_built() {
    for family in multisets(7).filter(|it| it.length() <= 210u8.into()) {
        let by = |route| Census::new(family.clone()).route(route).distribution(&quiet).unwrap();
        let (counts, bounds) = (by(Route::Representations), Bounds::of(&family).unwrap());
        assert_eq!(counts, by(Route::Determinant), "{family}");
        assert_eq!(bounds.max_genus() + 1u8, counts.len().into());
        let (total, moments) = (
            counts.iter().map(|it| &it.1).sum::<UBig>(),
            Census::new(family.clone()).moments(&quiet),
        );
        let sum: UBig = counts.iter().map(|(edges, count)| count * edges).sum();
        assert_eq!(moments.unwrap().mean, ucycle::census::Ratio::new(sum, total).unwrap());
        for (genus, (edges, _)) in (0..).zip(counts) {
            let cycle = Recipe::new(family.clone()).sigma_n(edges).cycle().unwrap();
            assert_eq!(bits(&cycle).iter().filter(|&&bit| bit == b'0').count() as u64, edges);
            assert_eq!((cycle.sigma_n(), cycle.genus()), (Some(edges), Some(genus)));
        }
    }
}

#[test]
fn bits_are_written_read_back_and_marked_on_the_cayley_digraph() {
    for family in multisets(5) {
        let (recipe, mut text) = (Recipe::new(family.clone()), Vec::new());
        let cycle = recipe.cycle().unwrap();
        Writer::new(Form::Bits).write(&recipe, &mut text, &quiet).unwrap();
        assert_eq!(text.trim_ascii(), bits(&cycle));
        assert!(cycle.rotations().unwrap().map(|it| b'0' + it.bit()).eq(bits(&cycle)));
        if text.len() > 6 {
            let read = Reader::new().family(&family).form(Form::Bits).cycles_in(text).unwrap();
            assert_eq!((&read[0].0, read[0].1.sigma_n()), (&cycle, cycle.sigma_n()));
        }
        let (figure, mut dot) = (Figure::new(GraphKind::Cayley, &family).unwrap(), Vec::new());
        figure.mark(&cycle, "").unwrap().write(GraphFormat::Dot, &mut dot).unwrap();
        let dot = String::from_utf8(dot).unwrap();
        let full = dot.lines().filter(|it| it.contains("in_cycle") && !it.contains("dashed"));
        assert_eq!(Some(full.count() as u64), cycle.sigma_n());
    }
}

#[test]
fn a_thin_content_is_counted() {
    let total = |content| {
        Census::new(Family::multiset(content).unwrap()).total(&quiet).unwrap().to_string()
    };
    assert_eq!(
        [total(&[100, 2]), total(&[1000, 2]), total(&[2, 1000])],
        ["2^50", "2^500", "2^500"]
    );
}

#[test]
fn a_rule_that_fails_shows_its_walks_or_names_the_window() {
    let necklaces = Rule::for_multiset(&[2, 2], |_, _, _| Rotation::Full).unwrap().walks().unwrap();
    assert_eq!(necklaces.closed, [vec![1, 1, 2, 2], vec![1, 2]]);
    let family = Family::k_permutations(4, 2).unwrap();
    let error = |rule: fn(&[u32]) -> u32| {
        Rule::new(family.clone(), rule).walks().and_then(|it| it.cycle()).unwrap_err().to_string()
    };
    assert!(error(|_| 9).contains("after the window 12 the rule gives 9"));
    assert!(error(|window| window[1]).contains("after the window 12 the rule gives 2"));
    assert!(error(|window| window[1] % 4 + 1).contains("both lead to"));
}
