//! Partitions, and the numbers of their irreducible representations that a count needs.

use std::collections::BTreeMap;

use crate::perm::{factorial, product};

/// An irreducible representation of the symmetric group, by its partition λ.
#[derive(Clone, Debug)]
pub(in crate::census) struct Irreducible {
    pub(in crate::census) rows: Vec<usize>,
    /// The power to which its determinant enters the count.
    pub(in crate::census) multiplicity: u64,
    pub(in crate::census) dimension: usize,
    /// D, the number of symbols that a vertex of the Jackson graph lacks.
    pub(in crate::census) degree: usize,
    /// The dimension of the space that the permutations of D symbols fix.
    pub(in crate::census) fixed: usize,
    /// The character at a 3-cycle, or at the identity when n = 2.
    pub(in crate::census) three_cycle: f64,
}

/// Returns the irreducible parts, other than the trivial one, of the action on the permutations
/// of a multiset, each with its Kostka number. There are fewer than 2^62 of those permutations.
///
/// By Young's rule each symbol in turn adds a horizontal strip to the shape.
pub(in crate::census) fn decompose(content: &[usize]) -> Vec<Irreducible> {
    let mut content = content.to_vec();
    content.sort_unstable_by(|a, b| b.cmp(a));
    let mut shapes = BTreeMap::from([(Vec::new(), 1u64)]);
    for boxes in content {
        let mut grown = BTreeMap::new();
        for (mut shape, count) in shapes {
            shape.push(0);
            add_strips(&mut shape.clone(), shape.len() - 1, boxes, &mut |rows| {
                *grown.entry(rows.iter().copied().filter(|&row| row > 0).collect()).or_default() +=
                    count;
            });
        }
        shapes = grown;
    }
    shapes
        .into_iter()
        .filter(|(rows, _)| rows.len() > 1)
        .map(|(rows, count)| Irreducible::new(rows, count))
        .collect()
}

/// Returns the representations that have a block for the k-permutations.
pub(in crate::census) fn of_k_permutations(n: usize, k: usize) -> Vec<Irreducible> {
    if k + 1 == n {
        return decompose(&vec![1; n]);
    }
    let degree = n - k + 1;
    let block = |it: Irreducible| Irreducible {
        multiplicity: it.dimension as u64,
        degree,
        fixed: it.multiplicity as usize,
        ..it
    };
    decompose(&[&[degree], &vec![1; k - 1][..]].concat()).into_iter().map(block).collect()
}

/// Adds `boxes` to rows `0..=row`, no two in one column, in every way.
fn add_strips(shape: &mut [usize], row: usize, boxes: usize, visit: &mut impl FnMut(&[usize])) {
    let old = shape[row];
    if row == 0 {
        shape[0] += boxes;
        visit(shape);
    } else {
        for added in 0..=boxes.min(shape[row - 1] - old) {
            shape[row] = old + added;
            add_strips(shape, row - 1, boxes - added, visit);
        }
    }
    shape[row] = old;
}

impl Irreducible {
    /// The dimension is by the hook length formula, and the characters by Frobenius's sums of
    /// the boxes' contents.
    fn new(rows: Vec<usize>, multiplicity: u64) -> Irreducible {
        let n: usize = rows.iter().sum();
        let boxes = || {
            rows.iter()
                .enumerate()
                .flat_map(|(row, &length)| (0..length).map(move |column| (row, column)))
        };
        let hook = |(row, column): (usize, usize)| {
            rows[row] - column + rows[row + 1..].iter().filter(|&&l| l > column).count()
        };
        let dimension = factorial(n) / product(boxes().map(|cell| hook(cell).into()).collect());
        let dimension = usize::try_from(dimension).expect("it is at most the number of words");
        let contents = |power: u32| {
            boxes().map(|(row, column)| (column as i128 - row as i128).pow(power)).sum::<i128>()
        };
        let (d, pairs) = (dimension as i128, (n * (n - 1) / 2) as i128);
        let transposition = d * contents(1) / pairs;
        let three_cycle =
            if n == 2 { d } else { 3 * d * (contents(2) - pairs) / (2 * pairs * (n as i128 - 2)) };
        Irreducible {
            multiplicity,
            dimension,
            degree: 2,
            fixed: ((d + transposition) / 2) as usize,
            three_cycle: three_cycle as f64,
            rows,
        }
    }

    /// Returns the dimension of the space that a transposition negates.
    pub(in crate::census) fn negated(&self) -> usize {
        self.dimension - self.fixed
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_character_table_of_s4_comes_out() {
        let found: Vec<_> = decompose(&[1; 4])
            .iter()
            .map(|r| (r.multiplicity, r.dimension, r.fixed, r.three_cycle))
            .collect();
        assert_eq!(found, [(1, 1, 0, 1.0), (3, 3, 1, 0.0), (2, 2, 1, -1.0), (3, 3, 2, 0.0)]);
    }

    #[test]
    fn the_dimensions_add_up_to_the_number_of_words() {
        for (content, words) in [(&[1; 10][..], 3_628_800), (&[2, 3, 1, 2], 1680), (&[5], 1)] {
            let sum: u64 =
                decompose(content).iter().map(|r| r.multiplicity * r.dimension as u64).sum();
            assert_eq!(sum + 1, words);
        }
    }
}
