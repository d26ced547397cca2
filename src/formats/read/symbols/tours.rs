//! A tour in the numbers that our exported graphs give to vertices and edges.
//!
//! Those count words in lexicographic order, from 0, or from 1 once GAP or R has read them. A
//! vertex of Ξ_n and an edge of the Jackson graph are windows, and occur once. A vertex of the
//! Jackson graph is one symbol shorter, and occurs several times.

use itertools::Itertools;

use crate::formats::read::given::Given;
use crate::formats::read::units::{Unit, Units};
use crate::perm::{Family, falling_f64};

/// Returns the numbers visited, from 0. Edges become their tails, and a closing repeat is dropped.
fn visits(units: &Units) -> Option<Vec<usize>> {
    let values: Vec<usize> =
        units.tally.iter().map(|it| it.0.parse().ok()).collect::<Option<_>>()?;
    let base = usize::from(!values.contains(&0));
    let mut visits = units.sequence.iter().map(|&unit| values[unit as usize] - base).collect_vec();
    let are_edges = || visits[1..].chunks_exact(2).all(|it| it[0] == it[1]);
    if visits.len() > 4 && visits.len().is_multiple_of(2) && are_edges() {
        visits = visits.iter().copied().step_by(2).chain(visits.last().copied()).collect();
    }
    visits
        .truncate(visits.len() - usize::from(visits.len() > 1 && visits.first() == visits.last()));
    Some(visits)
}

/// Returns the families that have about as many windows as the tour has steps, and as many words as
/// it has numbers. Unless the user has said so, a few small numbers are symbols.
pub(crate) fn families(given: &Given, units: &Units) -> Vec<Family> {
    let is_likely = units.split.unit == Unit::Token && units.tally.len() > 10 && given.k != Some(1);
    let is_wanted = given.is_numbered || is_likely && given.form.is_none() && !given.is_isomorphic;
    let Some(visits) = is_wanted.then(|| visits(units)).flatten().filter(|it| !it.is_sorted())
    else {
        return Vec::new();
    };
    let is_near =
        |size: f64, count: usize| (size - count as f64).abs() <= 1.0 + (size / 20.0).floor();
    let most = visits.iter().max().map_or(0, |most| most.saturating_add(1));
    let fits = |&(n, k): &(usize, usize)| {
        let (size, is_allowed) = (
            falling_f64(n, k),
            given.n.is_none_or(|it| it == n) && given.k.is_none_or(|it| it == k),
        );
        let words =
            if 4 * units.tally.len() > 3 * visits.len() { size } else { falling_f64(n, k - 1) };
        is_allowed
            && is_near(size, visits.len())
            && is_near(words, most)
            && (k > 2 || words == size || given.is_numbered)
    };
    let sizes = (2..13).rev().flat_map(|k| {
        (k + 1..)
            .take_while(move |&n| falling_f64(n, k) <= 2.0 * units.sequence.len() as f64)
            .map(move |n| (n, k))
    });
    let found = sizes.filter(fits).filter_map(|(n, k)| Family::k_permutations(n, k).ok());
    match &given.multiset {
        Some(family) => {
            is_near(family.size(), visits.len()).then(|| family.clone()).into_iter().collect()
        }
        None => found.collect(),
    }
}

/// Spells a tour as a list of edges, each as two words, and says what the numbers were taken for.
pub(crate) fn spelled(family: &Family, units: &Units) -> Option<(String, &'static str)> {
    let (visits, mut words) = (visits(units)?, Vec::new());
    let are_windows = 4 * units.tally.len() > 3 * visits.len();
    family.for_each_prefix(family.k() - usize::from(!are_windows), |word| {
        words.push(word.iter().join(" "))
    });
    let word = |at: &usize| {
        words.get(*at).cloned().unwrap_or_else(|| words[0].replace(char::is_numeric, "0"))
    };
    let edges = visits
        .iter()
        .circular_tuple_windows()
        .map(|(tail, head)| format!("{} {}", word(tail), word(head)));
    let kind = match (are_windows, family.k() + 1 == family.n()) {
        (true, true) => "vertices of the Cayley graph, or edges of the Jackson graph",
        (true, false) => "edges of the Jackson graph",
        (false, _) => "vertices of the Jackson graph",
    };
    Some(({ edges }.join("\n"), kind))
}
