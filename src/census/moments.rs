//! The mean and variance of the number of σ_n edges.

use dashu_int::{IBig, UBig};

use super::Ratio;

/// The exact mean and variance of the number of σ_n edges in a uniformly random cycle.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Moments {
    /// The mean.
    pub mean: Ratio,
    /// The variance.
    pub variance: Ratio,
}

impl Moments {
    /// Returns how many standard deviations `edges` lies above the mean, to two decimal places.
    /// There is none if all cycles have the same number.
    pub fn standard_score(&self, edges: u64) -> Option<f64> {
        let (excess, deviation) =
            (edges as f64 - self.mean.rounded(9), self.variance.rounded(9).sqrt());
        (deviation > 0.0).then(|| (excess / deviation * 100.0).round() / 100.0 + 0.0)
    }

    /// Each factor G(1 + u) = c₀ + c₁u + c₂u² + … of the generating function adds its own mean and
    /// variance, once for each power. The function's exponent is half the number of edges, less the `forced` ones.
    pub(super) fn from_factors<'a>(
        forced: u64,
        factors: impl Iterator<Item = (&'a Vec<IBig>, u64)>,
    ) -> Moments {
        let (mut mean, mut variance, mut denominator) = (IBig::from(forced), IBig::ZERO, IBig::ONE);
        for (c, power) in factors {
            let spread = (&c[2] * 2u8 + &c[1]) * &c[0] - &c[1] * &c[1];
            mean = mean * &c[0] + &c[1] * (2 * power) * &denominator;
            variance = variance * c[0].pow(2) + spread * (4 * power) * denominator.pow(2);
            denominator *= &c[0];
        }
        let [mean, variance, denominator]: [UBig; 3] =
            [mean, variance, denominator].map(|x| x.into_parts().1);
        Moments {
            variance: Ratio::reduced(variance, denominator.pow(2)),
            mean: Ratio::reduced(mean, denominator),
        }
    }
}
