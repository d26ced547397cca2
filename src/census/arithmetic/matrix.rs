//! Square matrices modulo a prime: determinants and Schur complements.

use std::ops::{Index, IndexMut, Range};

use crate::kernel::modular::{DEPTH, Field, Scratch, Update, WIDTH};
use crate::kernel::{Backend, pages};

/// A square matrix of residues. Indexing gives a row.
#[derive(Clone)]
pub(in crate::census) struct Matrix {
    pub(in crate::census) field: Field,
    order: usize,
    stride: usize,
    entries: Vec<f64>,
    backend: Backend,
}

impl Matrix {
    pub(in crate::census) fn zero(order: usize, field: Field) -> Matrix {
        // An odd number of cache lines a row keeps a column from crowding one cache set.
        let stride = (order.div_ceil(WIDTH) | 1) * WIDTH;
        Matrix {
            field,
            order,
            stride,
            entries: pages::zeroed(order * stride),
            backend: Backend::best(),
        }
    }

    pub(in crate::census) fn order(&self) -> usize {
        self.order
    }

    /// Returns the determinant, in about order³/3 multiplications.
    pub(in crate::census) fn determinant(mut self) -> f64 {
        self.eliminate(self.order)
    }

    /// Returns the determinant of the leading block of order `leading`. Unless that is 0, the
    /// trailing block becomes its Schur complement.
    pub(in crate::census) fn eliminate(&mut self, leading: usize) -> f64 {
        let (mut determinant, mut scratch) = (1.0, Scratch::default());
        let panel = if self.order > 4 * DEPTH { DEPTH } else { DEPTH / 4 };
        for start in (0..leading).step_by(panel) {
            crate::threads::checkpoint();

            let end = leading.min(start + panel);
            determinant = self
                .field
                .reduce(determinant * self.reduce_rows(start..end, leading, &mut scratch));
            if determinant == 0.0 {
                break;
            }
            self.update(end..self.order, start..end, end, &mut scratch);
        }
        determinant
    }

    /// Gauss-Jordan elimination within some rows, so that their own columns would hold the
    /// identity. Returns the signed product of the pivots, which are sought left of `leading`.
    fn reduce_rows(&mut self, rows: Range<usize>, leading: usize, scratch: &mut Scratch) -> f64 {
        if rows.len() == 1 {
            return self.pivot(rows.start, leading);
        }
        let middle = rows.start.midpoint(rows.end);
        let (upper, lower) = (rows.start..middle, middle..rows.end);
        let first = self.reduce_rows(upper.clone(), leading, scratch);
        self.update(lower.clone(), upper.clone(), middle, scratch);
        let second = self.reduce_rows(lower.clone(), leading, scratch);
        self.update(upper, lower, rows.end, scratch);
        self.field.reduce(first * second)
    }

    fn pivot(&mut self, row: usize, leading: usize) -> f64 {
        let Some(column) = (row..leading).find(|&column| self[row][column] != 0.0) else {
            return 0.0;
        };
        if column != row {
            self.entries
                .chunks_exact_mut(self.stride)
                .for_each(|entries| entries.swap(row, column));
        }
        let (field, pivot) = (self.field, self[row][row]);
        let inverse = field.inverse(pivot);
        self[row][row..].iter_mut().for_each(|entry| *entry = field.reduce(*entry * inverse));
        if column == row { pivot } else { -pivot }
    }

    fn update(
        &mut self,
        targets: Range<usize>,
        pivots: Range<usize>,
        from: usize,
        scratch: &mut Scratch,
    ) {
        let (stride, columns) = (self.stride, pivots.clone());
        let cells = [targets, pivots].map(|rows| rows.start * stride..rows.end * stride);
        let [targets, pivots] =
            self.entries.get_disjoint_mut(cells).expect("the rows are disjoint");
        Update { targets, pivots, stride, columns, from }.apply(self.backend, self.field, scratch);
    }
}

impl Index<usize> for Matrix {
    type Output = [f64];

    fn index(&self, row: usize) -> &[f64] {
        &self.entries[row * self.stride..][..self.order]
    }
}

impl IndexMut<usize> for Matrix {
    fn index_mut(&mut self, row: usize) -> &mut [f64] {
        &mut self.entries[row * self.stride..][..self.order]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::construct::dice::Dice;

    /// Fraction-free elimination in machine integers.
    fn plain_determinant(mut rows: Vec<Vec<i64>>, prime: i64) -> u32 {
        let (mut numerator, mut denominator) = (1, 1);
        for i in 0..rows.len() {
            let Some(found) = (i..rows.len()).find(|&row| rows[row][i] % prime != 0) else {
                return 0;
            };
            rows.swap(i, found);
            let pivot = rows[i].clone();
            numerator = numerator * pivot[i] * (if found == i { 1 } else { -1 }) % prime;
            for row in &mut rows[i + 1..] {
                let factor = row[i];
                row.iter_mut()
                    .zip(&pivot)
                    .skip(i)
                    .for_each(|(x, y)| *x = (*x * pivot[i] - factor * y) % prime);
                denominator = denominator * pivot[i] % prime;
            }
        }
        (0..prime).find(|x| (x * denominator - numerator) % prime == 0).unwrap() as u32
    }

    #[test]
    fn every_backend_agrees_with_plain_elimination() {
        let mut dice = Dice::new(1);
        let small = (0..40).chain([63, 64, 65]).map(|order| (order, 7));
        // The largest prime with the largest residues comes closest to rounding.
        for (order, prime) in small.chain([(9, 15_999_989), (140, 15_999_989), (530, 15_999_989)]) {
            let mut entry = |_| match dice.below(3) {
                0 => 0,
                _ => prime / 2 - dice.below(prime.min(1000) as usize) as i64,
            };
            let rows: Vec<Vec<i64>> =
                (0..order).map(|_| (0..order).map(&mut entry).collect()).collect();
            let (field, expected) =
                (Field::new(prime as u32), plain_determinant(rows.clone(), prime));
            for backend in Backend::all() {
                let mut matrix = Matrix { backend, ..Matrix::zero(order, field) };
                for (i, row) in rows.iter().enumerate() {
                    matrix[i].iter_mut().zip(row).for_each(|(entry, &x)| *entry = x as f64);
                }
                assert_eq!(field.natural(matrix.determinant()), expected, "order {order}");
            }
        }
    }
}
