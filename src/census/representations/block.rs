//! What one representation contributes to a count, modulo some primes.
//!
//! In the notation of `docs/counting.md`, it contributes the integer P to the total. For k = n-1 it
//! has dimension d = r + s, where τ fixes r dimensions and negates s, and it contributes the
//! integer polynomial G(x), of degree at most s, to the distribution.

use super::partition::Irreducible;
use super::seminormal::Seminormal;
use super::sparse::Operator;
use crate::census::arithmetic::matrix::Matrix;
use crate::census::arithmetic::polynomial::interpolate;
use crate::kernel::Backend;
use crate::kernel::modular::Field;

/// What is asked of each representation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Quantity {
    /// P.
    Total,
    /// The coefficients of G(x).
    Distribution,
    /// The first three coefficients of G(1 + u).
    Moments,
}

impl Quantity {
    /// Returns a proven bound on log₂ of the size of each integer.
    pub(in crate::census) fn bits(self, irreducible: &Irreducible) -> f64 {
        let (r, s) = (irreducible.fixed as f64, irreducible.negated() as f64);
        match self {
            Quantity::Total if r == 0.0 => 0.0,
            Quantity::Total if irreducible.degree > 2 => {
                r * (2.0 * irreducible.degree as f64).log2()
            }
            Quantity::Total => r / 2.0 * ((7.0 * r - s + irreducible.three_cycle + 8.0) / r).log2(),
            Quantity::Distribution => r + 1.5 * s,
            Quantity::Moments => r + s + 2.0 + 2.0 * (s + 1.0).log2(),
        }
    }

    /// Returns the order of the matrix, and how many matrices of that order are eliminated.
    pub(in crate::census) fn matrices(self, irreducible: &Irreducible) -> (usize, usize) {
        match self {
            Quantity::Total => (irreducible.fixed, 1),
            Quantity::Distribution => (irreducible.dimension, irreducible.negated() + 1),
            Quantity::Moments => (irreducible.dimension, 1),
        }
    }

    /// Returns how many integers the representation contributes.
    pub(in crate::census) fn integers(self, irreducible: &Irreducible) -> usize {
        if self == Quantity::Moments { 3 } else { self.matrices(irreducible).1 }
    }

    /// Returns the tableaux that the matrix is indexed by.
    pub(in crate::census) fn form(self, irreducible: &Irreducible) -> Seminormal {
        Seminormal::new(
            &irreducible.rows,
            if self == Quantity::Total { irreducible.degree } else { 1 },
        )
    }

    /// Returns the integers modulo one prime, by elimination.
    pub(in crate::census) fn dense(
        self,
        degree: usize,
        form: &Seminormal,
        field: Field,
    ) -> Vec<f64> {
        let (degree, matrix) = (degree as f64, || form.matrix(1.0, [1.0; 2], field));
        match self {
            Quantity::Total => vec![form.matrix(degree, [degree, -1.0], field).determinant()],
            Quantity::Distribution => coefficients(&matrix(), form.leading, 0.0),
            // The shortcut fails for the rare prime that divides P.
            Quantity::Moments => by_schur_complement(matrix(), form.leading)
                .unwrap_or_else(|| by_interpolation(&matrix(), form.leading)),
        }
    }

    /// Returns the integers modulo each of a few primes, without a matrix if the prime allows.
    pub(in crate::census) fn sparse(
        self,
        degree: usize,
        form: &Seminormal,
        primes: &[u32],
    ) -> Vec<Vec<f64>> {
        let (c, backend) = (degree as f64, Backend::best());
        let found: Vec<Option<Vec<f64>>> = match self {
            Quantity::Total => {
                let operator = Operator { form, c: [c], values: [[c], [-1.0]] };
                operator
                    .determinants(backend, primes)
                    .into_iter()
                    .map(|it| it.map(Vec::from))
                    .collect()
            }
            // At x = 1+u, (1+x)I - (I + xτ)σ has the determinant (1+x)^r G(x).
            Quantity::Moments => {
                let c = [2.0, 1.0, 0.0];
                let found = Operator { form, c, values: [c, [0.0, -1.0, 0.0]] }
                    .determinants(backend, primes);
                let divide = |(series, &prime): (Option<[f64; 3]>, &u32)| {
                    let (field, half) = (Field::new(prime), Field::new(prime).inverse(2.0));
                    let once = |series: [f64; 3], _| {
                        let mut last = 0.0;
                        series.map(|term| {
                            last = field.reduce((term - last) * half);
                            last
                        })
                    };
                    Some((0..form.leading).fold(series?, once).to_vec())
                };
                found.into_iter().zip(primes).map(divide).collect()
            }
            Quantity::Distribution => vec![None; primes.len()],
        };
        let or_dense = |(found, &prime): (Option<_>, _)| {
            found.unwrap_or_else(|| self.dense(degree, form, Field::new(prime)))
        };
        found.into_iter().zip(primes).map(or_dense).collect()
    }
}

/// Returns the coefficients of G(`origin` + u), from its values at u = 0, …, s.
///
/// `matrix` is I - σ. G(x) is its determinant after each of the last s columns is replaced by
/// that of (1+x)I - (1-x)σ = 2xI + (1-x)(I - σ).
fn coefficients(matrix: &Matrix, fixed: usize, origin: f64) -> Vec<f64> {
    let (field, order) = (matrix.field, matrix.order());
    let value_at = |u: usize| {
        let (x, mut changed) = (origin + u as f64, matrix.clone());
        for row in 0..order {
            for column in fixed..order {
                let diagonal = if row == column { 2.0 * x } else { 0.0 };
                changed[row][column] = field.reduce(diagonal + (1.0 - x) * matrix[row][column]);
            }
        }
        changed.determinant()
    };
    interpolate((0..=order - fixed).map(value_at).collect(), 0, field)
}

fn by_interpolation(matrix: &Matrix, fixed: usize) -> Vec<f64> {
    coefficients(matrix, fixed, 1.0).into_iter().chain([0.0; 2]).take(3).collect()
}

/// With C the Schur complement of the fixed block, G(1 + u) = G(1) det(I + uB) for B = I - C/2.
/// So two traces give the coefficients.
fn by_schur_complement(mut matrix: Matrix, fixed: usize) -> Option<Vec<f64>> {
    let (field, order) = (matrix.field, matrix.order());
    let leading = Some(matrix.eliminate(fixed)).filter(|&determinant| determinant != 0.0)?;
    let (half, times) = (field.inverse(2.0), |x: f64, y: f64| field.reduce(x * y));
    let entry =
        |i: usize, j: usize| field.reduce(f64::from(u8::from(i == j)) - half * matrix[i][j]);
    let (mut trace, mut trace_of_square) = (0.0, 0.0);
    for i in fixed..order {
        trace = field.reduce(trace + entry(i, i));
        let row: f64 = (fixed..order).map(|j| times(entry(i, j), entry(j, i))).sum();
        trace_of_square = field.reduce(trace_of_square + row);
    }
    let at_one = times(leading, field.power(2.0, order - fixed));
    let second = times(half, field.reduce(trace * trace - trace_of_square));
    Some(vec![at_one, times(at_one, trace), times(at_one, second)])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::census::representations::partition::decompose;

    #[test]
    fn a_prime_that_divides_a_determinant_still_gives_the_moments() {
        let mut fallbacks = 0;
        for irreducible in decompose(&[1; 7]) {
            let form = Quantity::Moments.form(&irreducible);
            // 43 and 109 divide the total for n = 7.
            for (prime, field) in [43, 109, 15_999_989].map(|prime| (prime, Field::new(prime))) {
                let matrix = form.matrix(1.0, [1.0; 2], field);
                let natural = |values: Vec<f64>| {
                    values.into_iter().map(|x| field.natural(x)).collect::<Vec<_>>()
                };
                let expected = natural(by_interpolation(&matrix, irreducible.fixed));
                assert_eq!(natural(Quantity::Moments.dense(2, &form, field)), expected);
                assert_eq!(
                    natural(Quantity::Moments.sparse(2, &form, &[prime]).remove(0)),
                    expected
                );
                fallbacks += usize::from(by_schur_complement(matrix, irreducible.fixed).is_none());
            }
        }
        assert_eq!(fallbacks, 2);
    }
}
