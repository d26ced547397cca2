//! The distribution of σ_n edges as a product of small polynomials, which reaches further than
//! its coefficients do.

use std::collections::BTreeMap;
use std::fmt;

use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};
use itertools::Itertools;

use super::arithmetic::polynomial::spell;
use super::arithmetic::product::Product;
use super::arithmetic::zassenhaus::factorise;
use crate::Result;
use crate::perm::Family;

/// Shares below this are dropped. Together they are far below the rounding of the others.
const NEGLIGIBLE: f64 = 1e-100;

/// The polynomial whose coefficient of y^g is the number of cycles of genus g. All its roots are
/// real. `Display` writes it as in `2^25*3^4*5^3*(5*y + 7)^4`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct GenusPolynomial {
    /// The greatest common divisor of the coefficients.
    pub content: Product,
    /// The irreducible factors, each as its coefficients from the constant term up, and its power.
    pub factors: Vec<(Vec<UBig>, u64)>,
}

impl GenusPolynomial {
    /// Factors the product of some powers, divided by the length of a cycle.
    pub(super) fn new(family: &Family, powers: &[(Vec<IBig>, u64)]) -> Result<GenusPolynomial> {
        let (n, mut content, mut factors) = (family.n(), Product::one(), BTreeMap::new());
        for (polynomial, power) in powers {
            let (constant, irreducible) = factorise(polynomial)?;
            content.multiply(&constant.unsigned_abs(), *power, n);
            for (factor, times) in irreducible {
                let factor = factor.into_iter().map(IBig::unsigned_abs).collect_vec();
                *factors.entry((factor.len(), factor)).or_default() += times * power;
            }
        }
        content.divide(&family.length(), 1, n)?;
        Ok(GenusPolynomial {
            content,
            factors: factors.into_iter().map(|((_, it), power)| (it, power)).collect(),
        })
    }

    /// Returns the numbers of cycles of the least and of the greatest genus.
    pub fn ends(&self) -> [Product; 2] {
        [false, true].map(|is_last| {
            let mut product = self.content.clone();
            for (factor, power) in &self.factors {
                product.multiply(&factor[if is_last { factor.len() - 1 } else { 0 }], *power, 1);
            }
            product
        })
    }

    /// Returns each genus that has a share of the cycles above 10^-80, with that share.
    /// Only positive numbers are added, so for n ≤ 10 a share is right to nine digits.
    pub fn shares(&self) -> Vec<(u64, f64)> {
        let mut all = (0, vec![1.0]);
        for (factor, power) in &self.factors {
            let sum: UBig = factor.iter().sum();
            let share = |it: &UBig| {
                let shift = sum.bit_len() - it.bit_len() + 64;
                ((it << shift) / &sum).to_f64().value() * 0.5f64.powi(shift as i32)
            };
            let base = (0, factor.iter().map(share).collect_vec());
            let step = |power_so_far: (u64, Vec<f64>), bit: u32| {
                let square = convolve(&power_so_far, &power_so_far);
                if power >> bit & 1 == 1 { convolve(&square, &base) } else { square }
            };
            all = convolve(&all, &(0..=power.ilog2()).rev().fold((0, vec![1.0]), step));
        }
        (all.0..).zip(all.1).filter(|it| it.1 > 1e20 * NEGLIGIBLE).collect()
    }
}

/// Returns the distribution of a sum. Each is its least value, and the shares from there on.
fn convolve((from, left): &(u64, Vec<f64>), (start, right): &(u64, Vec<f64>)) -> (u64, Vec<f64>) {
    let mut shares = vec![0.0; left.len() + right.len()];
    for (i, x) in left.iter().enumerate() {
        shares[i..].iter_mut().zip(right).for_each(|(sum, y)| *sum += x * y);
    }
    let kept = shares.iter().positions(|&share| share > NEGLIGIBLE).minmax().into_option();
    let (first, last) = kept.expect("the shares add up to 1");
    (from + start + first as u64, shares[first..=last].to_vec())
}

impl fmt::Display for GenusPolynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.content)?;
        self.factors.iter().try_for_each(|(factor, power)| {
            let factor = spell(&factor.iter().cloned().map(IBig::from).collect_vec(), 'y');
            if *power == 1 { write!(f, "*({factor})") } else { write!(f, "*({factor})^{power}") }
        })
    }
}
