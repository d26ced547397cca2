//! Exact fractions, and their decimal roundings.

use std::fmt;

use dashu_int::UBig;
use dashu_int::ops::{BitTest, Gcd};

use crate::Result;
use crate::error::require;

/// A fraction of natural numbers in lowest terms. `Display` writes `p/q`, or `p` when q is 1.
///
/// ```
/// let ratio = ucycle::census::Ratio::new(4u8, 600u16)?;
/// assert_eq!(ratio.to_string(), "1/150");
/// assert_eq!((ratio.rounded(4), ratio.scientific(3).as_str()), (0.0067, "6.67e-3"));
/// # Ok::<(), ucycle::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ratio {
    numerator: UBig,
    denominator: UBig,
}

impl Ratio {
    /// Returns `numerator / denominator`.
    pub fn new(numerator: impl Into<UBig>, denominator: impl Into<UBig>) -> Result<Ratio> {
        let denominator = denominator.into();
        require!(!denominator.is_zero(), "a fraction's denominator is 0");
        Ok(Ratio::reduced(numerator.into(), denominator))
    }

    pub(crate) fn reduced(numerator: UBig, denominator: UBig) -> Ratio {
        let common = (&numerator).gcd(&denominator);
        Ratio { numerator: numerator / &common, denominator: denominator / common }
    }

    /// Returns the numerator and the denominator.
    pub fn parts(&self) -> (&UBig, &UBig) {
        (&self.numerator, &self.denominator)
    }

    /// Returns the value rounded to `places` decimal places, with halves rounded up. It prints
    /// as exactly those digits when there are at most 15 in all.
    pub fn rounded(&self, places: u8) -> f64 {
        format!("{}e-{places}", self.scaled(places.into())).parse().expect("this spells a number")
    }

    /// Writes the value to `digits` significant digits, at least 1, however large or small it is.
    pub fn scientific(&self, digits: u8) -> String {
        if self.numerator.is_zero() {
            return "0".to_owned();
        }
        let (digits, bits) = (
            digits.max(1) as isize,
            self.numerator.bit_len() as f64 - self.denominator.bit_len() as f64,
        );
        // The exponent starts too low, and rises until the rounded digits are few enough.
        let mut exponent = (bits * std::f64::consts::LOG10_2) as isize - 2;
        loop {
            let rounded = self.scaled(digits - 1 - exponent).to_string();
            if rounded.len() as isize <= digits {
                let point = if digits > 1 { "." } else { "" };
                return format!("{}{point}{}e{exponent}", &rounded[..1], &rounded[1..]);
            }
            exponent += 1;
        }
    }

    /// Returns the value times 10^`power`, rounded to an integer.
    fn scaled(&self, power: isize) -> UBig {
        let ten_to = |power: isize| UBig::from(10u8).pow(power.max(0) as usize);
        let denominator = &self.denominator * ten_to(-power);
        (&self.numerator * ten_to(power) * 2u8 + &denominator) / (denominator * 2u8)
    }
}

impl fmt::Display for Ratio {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.numerator)?;
        if self.denominator.is_one() { Ok(()) } else { write!(f, "/{}", self.denominator) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounding_carries_into_the_exponent() {
        let scientific = |p: u32, q: u32| Ratio::new(p, q).unwrap().scientific(3);
        assert_eq!([scientific(9995, 1), scientific(9994, 1)], ["1.00e4", "9.99e3"]);
        assert_eq!(
            [scientific(1, 1), scientific(1, 1000), scientific(0, 5)],
            ["1.00e0", "1.00e-3", "0"]
        );
    }
}
