//! The density bound: how often a letter can occur in a circular word that avoids some patterns.
//!
//! Such a word is a closed walk in the automaton whose states are the proper prefixes of the
//! patterns. So its share of the letter lies between the least and the greatest mean of a closed walk
//! there, which Karp's algorithm finds.

use itertools::Itertools;

/// Longer patterns are left out once there are so many states, which only weakens the bound.
const MOST_STATES: usize = 400;

/// Returns the fewest and the most times that `letter` can occur in a circular word of this length,
/// on the letters below `letters`. There is none if no circular word avoids the patterns.
pub(crate) fn bounds(
    patterns: &[Vec<u32>],
    letters: u32,
    letter: u32,
    length: u64,
) -> Option<[u64; 2]> {
    let (mut states, mut kept): (Vec<&[u32]>, Vec<&[u32]>) = (vec![&[]], Vec::new());
    for pattern in patterns.iter().sorted_by_key(|it| it.len()) {
        if states.len() + pattern.len() <= MOST_STATES {
            states = states
                .into_iter()
                .chain((1..pattern.len()).map(|it| &pattern[..it]))
                .unique()
                .collect();
            kept.push(pattern);
        }
    }
    let arc = |(from, next): (usize, u32)| {
        let word = [states[from], &[next]].concat();
        let to =
            states.iter().positions(|it| word.ends_with(it)).max_by_key(|&it| states[it].len())?;
        (!kept.iter().any(|it| word.ends_with(it))).then_some((from, to, next == letter))
    };
    let arcs = (0..states.len()).cartesian_product(0..letters).filter_map(arc).collect_vec();
    let fewest = |is_letter: bool| {
        // The least weight of a walk of each length to each state.
        let mut weights = vec![vec![Some(0); states.len()]];
        for _ in &states {
            let mut next: Vec<Option<i128>> = vec![None; states.len()];
            for &(from, to, is_marked) in &arcs {
                let weight = weights[weights.len() - 1][from]
                    .map(|it| it + i128::from(is_marked == is_letter));
                next[to] = next[to].into_iter().chain(weight).min();
            }
            weights.push(next);
        }
        let least = |state: usize| {
            let (n, last) = (states.len(), weights[states.len()][state]?);
            let rises = (0..n).filter_map(|k| Some((last - weights[k][state]?, (n - k) as u128)));
            rises
                .map(|(rise, steps)| {
                    (rise.max(0) as u128 * u128::from(length)).div_ceil(steps) as u64
                })
                .max()
        };
        (0..states.len()).filter_map(least).min()
    };
    Some([fewest(true)?, length - fewest(false)?])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_bounds_are_met_when_every_period_divides_the_length() {
        let patterns =
            (1..=3).flat_map(|length| (0..length).map(|_| 0..2).multi_cartesian_product());
        for pair in patterns.combinations(2) {
            let words =
                (0..1u32 << 12).map(|bits| (0..15).map(|at| bits >> (at % 12) & 1).collect_vec());
            let avoids =
                |word: &Vec<u32>| pair.iter().all(|it| !word.windows(it.len()).contains(&&it[..]));
            let ones = words.filter(avoids).map(|word| word[..12].iter().sum::<u32>().into());
            assert_eq!(
                bounds(&pair, 2, 1, 12),
                ones.minmax().into_option().map(Into::into),
                "{pair:?}"
            );
        }
    }
}
