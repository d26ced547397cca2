//! Polynomials as lists of coefficients, constant term first.

use dashu_int::IBig;
use dashu_int::ops::{DivRem, UnsignedAbs};
use rayon::prelude::*;

use crate::kernel::modular::Field;
use crate::{Error, Progress, Result};

/// Returns the polynomial that takes `values[i]` at `first` + i, by Newton's divided differences.
pub(in crate::census) fn interpolate(mut values: Vec<f64>, first: usize, field: Field) -> Vec<f64> {
    let count = values.len();
    for gap in 1..count {
        let inverse = field.inverse(gap as f64);
        (gap..count)
            .rev()
            .for_each(|i| values[i] = field.reduce((values[i] - values[i - 1]) * inverse));
    }
    for node in (0..count - 1).rev() {
        (node..count - 1).for_each(|i| {
            values[i] = field.reduce(values[i] - (first + node) as f64 * values[i + 1])
        });
    }
    values
}

pub(in crate::census) fn value_at(f: &[IBig], x: usize) -> IBig {
    f.iter().rev().fold(IBig::ZERO, |value, coefficient| value * x + coefficient)
}

/// Returns f(x + `shift`).
pub(in crate::census) fn shifted(f: &[IBig], shift: i64) -> Vec<IBig> {
    let mut f = f.to_vec();
    for done in 1..f.len() {
        (done..f.len()).rev().for_each(|i| f[i - 1] = &f[i - 1] + &f[i] * shift);
    }
    f
}

/// Writes a polynomial whose leading coefficient is positive, as in `n^2 - 7*n + 13`.
pub(in crate::census) fn spell(f: &[IBig], variable: char) -> String {
    let term = |(degree, coefficient): (usize, &IBig)| {
        let (sign, size) =
            (if coefficient < &IBig::ZERO { " - " } else { " + " }, coefficient.unsigned_abs());
        let factor = if size.is_one() { String::new() } else { format!("{size}*") };
        match degree {
            0 => format!("{sign}{size}"),
            1 => format!("{sign}{factor}{variable}"),
            _ => format!("{sign}{factor}{variable}^{degree}"),
        }
    };
    let text: String = f.iter().enumerate().rev().filter(|it| !it.1.is_zero()).map(term).collect();
    text.trim_start_matches(" + ").to_owned()
}

pub(in crate::census) fn multiply(left: &[IBig], right: &[IBig]) -> Vec<IBig> {
    let mut product = vec![IBig::ZERO; left.len() + right.len() - 1];
    for (i, x) in left.iter().enumerate() {
        product[i..].iter_mut().zip(right).for_each(|(sum, y)| *sum += x * y);
    }
    product
}

/// Returns P = (∏ H^e) / `divisor` for the given pairs (H, e), where no H(0) is 0.
///
/// P satisfies D·xP′ = N·P, with D = ∏ H and N = D Σ e·xH′/H. These have small degree, so each
/// coefficient of P follows from the few before it, and no two long numbers are multiplied.
pub(in crate::census) fn product_of_powers(
    powers: &[(Vec<IBig>, u64)],
    divisor: IBig,
    progress: Progress,
) -> Result<Vec<IBig>> {
    let (mut common, mut slope) = (vec![IBig::ONE], vec![IBig::ZERO]);
    let (mut constant, mut degree) = (IBig::ONE, 0);
    for (factor, exponent) in powers {
        let derivative: Vec<IBig> =
            (0u64..).zip(factor).map(|(i, coefficient)| coefficient * (i * exponent)).collect();
        slope = multiply(&slope, factor)
            .into_iter()
            .zip(multiply(&common, &derivative))
            .map(|(a, b)| a + b)
            .collect();
        common = multiply(&common, factor);
        constant *= factor[0].pow(*exponent as usize);
        degree += (factor.len() - 1) * *exponent as usize;
    }
    let exactly = |dividend: IBig, divisor: IBig| match dividend.div_rem(divisor) {
        (quotient, remainder) if remainder.is_zero() => Ok(quotient),
        _ => Err(Error::SelfCheck("a number of cycles came out as a fraction".to_owned())),
    };
    let mut result = vec![exactly(constant, divisor)?];
    for next in 1..=degree {
        progress(next as u64, degree as u64);
        let term =
            |back: usize| (&slope[back] - &common[back] * (next - back)) * &result[next - back];
        let sum = (1..common.len().min(next + 1)).into_par_iter().with_min_len(16).map(term);
        result.push(exactly(sum.reduce(|| IBig::ZERO, |a, b| a + b), &common[0] * next)?);
    }
    Ok(result)
}
