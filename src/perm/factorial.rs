//! Factorials, and numbers written in mixed radix.

use std::ops::RangeInclusive;

use dashu_int::UBig;
use dashu_int::ops::DivRem;

/// Returns n!.
///
/// ```
/// assert_eq!(ucycle::perm::factorial(5), 120u8.into());
/// ```
pub fn factorial(n: usize) -> UBig {
    match n {
        ..=20 => (2..=n as u64).product::<u64>().into(),
        _ => product((2..=n).map(UBig::from).collect()),
    }
}

/// Multiplies in a balanced tree, so that the large products are few.
pub(crate) fn product(mut factors: Vec<UBig>) -> UBig {
    while factors.len() > 1 {
        factors = factors.chunks(2).map(|pair| pair.iter().product()).collect();
    }
    factors.pop().unwrap_or(UBig::ONE)
}

/// Returns n(n-1)…(n-k+1), for a caller that has already sized the request to fit.
pub(crate) fn falling(n: usize, k: usize) -> usize {
    (n - k + 1..=n).product()
}

/// Returns n(n-1)…(n-k+1) roughly, or infinity, for sizing a request.
pub(crate) fn falling_f64(n: usize, k: usize) -> f64 {
    (n.saturating_sub(k) + 1..=n).map(|factor| factor as f64).product()
}

/// The number system with radices 1, 2, …, n, most significant first. Digit m weighs n!/m!.
///
/// Both conversions split the digits in half, so that big numbers meet only near the top.
pub(crate) struct MixedRadix;

impl MixedRadix {
    /// Up to this n, n! fits in a machine word.
    const WORD: usize = 20;

    /// Returns Σ `digits[m-1]` · n!/m!.
    pub(crate) fn value(digits: &[usize]) -> UBig {
        fn join(digits: &[usize], first_radix: usize) -> (UBig, UBig) {
            if let [digit] = digits {
                return ((*digit).into(), first_radix.into());
            }
            let (high, low) = digits.split_at(digits.len() / 2);
            let (low, low_weight) = join(low, first_radix + high.len());
            let (high, high_weight) = join(high, first_radix);
            (high * &low_weight + low, high_weight * low_weight)
        }
        if digits.len() <= Self::WORD {
            return digits.iter().zip(1..).fold(0u64, |sum, (&d, m)| sum * m + d as u64).into();
        }
        join(digits, 1).0
    }

    /// Returns the n digits of `value`, which is below n!.
    pub(crate) fn digits(value: &UBig, n: usize) -> Vec<usize> {
        fn split(value: UBig, radices: RangeInclusive<usize>, digits: &mut [usize]) {
            if let Ok(mut word) = u64::try_from(&value) {
                for m in radices.rev() {
                    digits[m - 1] = (word % m as u64) as usize;
                    word /= m as u64;
                }
                return;
            }
            let (first, last) = radices.into_inner();
            let middle = first.midpoint(last);
            let (high, low) = value.div_rem(product((middle + 1..=last).map(UBig::from).collect()));
            split(high, first..=middle, digits);
            split(low, middle + 1..=last, digits);
        }
        let mut digits = vec![0; n];
        split(value.clone(), 1..=n, &mut digits);
        digits
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_largest_digits_give_one_less_than_the_factorial() {
        for n in [1, 2, 19, 20, 21, 22, 100] {
            let digits: Vec<usize> = (0..n).collect();
            let last = factorial(n) - 1u8;
            assert_eq!(MixedRadix::value(&digits), last);
            assert_eq!(MixedRadix::digits(&last, n), digits);
        }
    }
}
