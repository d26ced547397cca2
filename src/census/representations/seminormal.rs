//! Young's seminormal form, on the vectors of a representation that the first D symbols fix.
//!
//! These have a coordinate for each standard tableau whose first row starts 1, …, D. On them act
//! the transpositions (D+1 D+2), …, (n-1 n), whose product is the rotation σ.

use crate::census::arithmetic::matrix::Matrix;
use crate::kernel::Backend;
use crate::kernel::modular::Field;

/// The columns that pass through all the transpositions together.
const STRIP: usize = 16;

/// How an adjacent transposition (i i+1) acts on the tableaux. It fixes those in which i and i+1
/// share a row.
#[derive(Default)]
pub(in crate::census) struct Transposition {
    /// The tableaux in which they share a column.
    pub(in crate::census) negated: Vec<usize>,
    /// The other tableaux, in pairs that it exchanges, with their axial distance d. On a pair's
    /// coordinates it is (x, y) → (x + (d+1)y, (d-1)x - y) / d.
    pub(in crate::census) pairs: Vec<(usize, usize, usize)>,
}

pub(in crate::census) struct Seminormal {
    pub(in crate::census) factors: Vec<Transposition>,
    pub(in crate::census) order: usize,
    /// The tableaux with D+1 in the first row come first, and this is their number.
    pub(in crate::census) leading: usize,
    /// No axial distance is larger.
    pub(in crate::census) n: usize,
}

impl Seminormal {
    pub(in crate::census) fn new(shape: &[usize], degree: usize) -> Seminormal {
        let (n, tableaux) = (shape.iter().sum::<usize>(), standard_tableaux(shape, degree));
        let mut factors: Vec<_> = (degree + 1..n).map(|_| Transposition::default()).collect();
        for (index, rows) in tableaux.iter().enumerate() {
            let mut filled = vec![0; shape.len()];
            filled[0] = degree as isize;
            let content = |&row: &u8| {
                filled[usize::from(row)] += 1;
                filled[usize::from(row)] - isize::from(row)
            };
            let contents: Vec<isize> = rows.iter().map(content).collect();
            for (i, factor) in factors.iter_mut().enumerate() {
                let distance = contents[i + 1] - contents[i];
                if distance == -1 {
                    factor.negated.push(index);
                } else if distance > 1 {
                    let mut exchanged = rows.clone();
                    exchanged.swap(i, i + 1);
                    let partner =
                        tableaux.binary_search(&exchanged).expect("the exchange is standard");
                    factor.pairs.push((index, partner, distance as usize));
                }
            }
        }
        let leading = tableaux.partition_point(|rows| rows.first().is_none_or(|&row| row == 0));
        Seminormal { factors, order: tableaux.len(), leading, n }
    }

    /// Returns c·I - Yσ, where Y is diagonal with one value on the leading tableaux and another
    /// on the rest.
    pub(in crate::census) fn matrix(&self, c: f64, values: [f64; 2], field: Field) -> Matrix {
        let reciprocals = field.reciprocals(self.n);
        let (mut matrix, mut strip) =
            (Matrix::zero(self.order, field), vec![[0.0; STRIP]; self.order]);
        for first in (0..self.order).step_by(STRIP) {
            strip.fill([0.0; STRIP]);
            strip[first..]
                .iter_mut()
                .take(STRIP)
                .enumerate()
                .for_each(|(column, row)| row[column] = 1.0);
            Backend::best().run(
                #[inline(always)]
                || {
                    for factor in &self.factors {
                        factor.apply(&mut strip, &reciprocals, field);
                    }
                    for (row, xs) in strip.iter().enumerate() {
                        let value = -values[usize::from(row >= self.leading)];
                        matrix[row][first..]
                            .iter_mut()
                            .zip(xs)
                            .for_each(|(entry, x)| *entry = field.reduce(value * x));
                    }
                },
            );
        }
        (0..self.order).for_each(|i| matrix[i][i] = field.reduce(matrix[i][i] + c));
        matrix
    }
}

impl Transposition {
    #[inline(always)]
    fn apply(&self, strip: &mut [[f64; STRIP]], reciprocals: &[f64], field: Field) {
        for &tableau in &self.negated {
            strip[tableau].iter_mut().for_each(|x| *x = -*x);
        }
        for &(tableau, partner, distance) in &self.pairs {
            let (a, mut xs, mut ys) = (reciprocals[distance], strip[tableau], strip[partner]);
            for (x, y) in xs.iter_mut().zip(&mut ys) {
                let share = a * (*x + *y);
                (*x, *y) = (field.reduce(*y + share), field.reduce(*x - share));
            }
            (strip[tableau], strip[partner]) = (xs, ys);
        }
    }
}

/// Lists the tableaux in order, each as the row of every entry after the first `degree`.
fn standard_tableaux(shape: &[usize], degree: usize) -> Vec<Vec<u8>> {
    let mut start = vec![0; shape.len()];
    start[0] = degree;
    let mut partial = Vec::from_iter((degree <= shape[0]).then_some((Vec::new(), start)));
    for _ in degree..shape.iter().sum() {
        let mut longer = Vec::new();
        for (rows, filled) in &partial {
            let has_room =
                |&r: &usize| filled[r] < shape[r] && (r == 0 || filled[r] < filled[r - 1]);
            for row in (0..shape.len()).filter(has_room) {
                let mut filled: Vec<usize> = filled.clone();
                filled[row] += 1;
                longer.push(([rows, &[row as u8][..]].concat(), filled));
            }
        }
        partial = longer;
    }
    partial.into_iter().map(|(rows, _)| rows).collect()
}
