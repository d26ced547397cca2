//! The steps in the proof of the mean share, in `docs/distribution.md`.

use itertools::Itertools;
use ucycle::census::Census;
use ucycle::graph::Cayley;
use ucycle::quiet;

use crate::oracle::family;

/// Returns the chance of each permutation after one more fair step.
fn stepped(cayley: &Cayley, chances: &[f64]) -> Vec<f64> {
    let mut next = vec![0.0; chances.len()];
    for arc in cayley.graph().raw_edges() {
        next[arc.target().index()] += chances[arc.source().index()] / 2.0;
    }
    next
}

#[test]
fn the_series_of_closed_walks_gives_the_exact_mean() {
    for n in 4..=6 {
        let (cayley, size) = (Cayley::new(n).unwrap(), (1..=n).product::<usize>());
        let (mut difference, mut terms) = (vec![0.0; size], Vec::new());
        for (arc, sign) in cayley.graph().raw_edges().iter().zip([-1.0, 1.0]) {
            difference[arc.target().index()] = sign;
        }
        for _ in 0..5000 {
            terms.push(difference[0]);
            difference = stepped(&cayley, &difference);
        }
        let mean = Census::new(family(n)).moments(&quiet).unwrap().mean.rounded(12) / size as f64;
        assert!((0.5 + terms.iter().sum::<f64>() / 2.0 - mean).abs() < 1e-10);
        assert_eq!(
            terms[..2 * n - 3].iter().positions(|&it| it != 0.0).collect_vec(),
            [n - 2, n - 1]
        );
        assert_eq!(terms[n - 2] + terms[n - 1], 0.5f64.powi(n as i32 - 1));
    }
}

#[test]
fn two_sweeps_lead_to_one_permutation_in_few_ways() {
    for n in 3..=8 {
        let cayley = Cayley::new(n).unwrap();
        let start =
            (0..cayley.graph().node_count()).map(|it| f64::from(u8::from(it == 0))).collect_vec();
        let chances = (0..2 * n - 2).fold(start, |chances, _| stepped(&cayley, &chances));
        let ways = chances.into_iter().fold(0.0, f64::max) * 4f64.powi(n as i32 - 1);
        let fibonacci = (0..n).fold((1, 1), |(a, b), _| (b, a + b)).0;
        assert!(ways <= (1 + (n - 1) * fibonacci) as f64, "{ways} for n = {n}");
    }
}
