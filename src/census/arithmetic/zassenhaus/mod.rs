//! Factoring a polynomial over the integers, by Zassenhaus's method: factor it modulo a prime,
//! lift the factors by Hensel's lemma, and try their products as divisors.

mod modular;

use dashu_int::ops::{BitTest, Gcd, RemEuclid, UnsignedAbs};
use dashu_int::{IBig, UBig};
use itertools::Itertools;
use modular::Ring;

use super::polynomial::multiply;
use super::primes;
use crate::{Error, Result};

/// A polynomial and its exponent.
type Power = (Vec<IBig>, u64);

/// Returns the content of a polynomial that is not 0, and its irreducible factors with their
/// multiplicities. Each has a positive leading coefficient.
pub(in crate::census) fn factorise(f: &[IBig]) -> Result<(IBig, Vec<Power>)> {
    let (mut rest, mut powers) = (f.to_vec(), Vec::new());
    for factor in irreducible_factors(radical(&primitive(f))?)? {
        let mut multiplicity = 0;
        while let Some(quotient) = exact_quotient(&rest, &factor) {
            (rest, multiplicity) = (quotient, multiplicity + 1);
        }
        powers.push((factor, multiplicity));
    }
    match <[IBig; 1]>::try_from(rest) {
        Ok([content]) if powers.iter().all(|it| it.1 > 0) => Ok((content, powers)),
        _ => Err(Error::SelfCheck("a polynomial is not the product of its factors".to_owned())),
    }
}

fn primitive(f: &[IBig]) -> Vec<IBig> {
    let last = &f[f.len() - 1];
    let content = f.iter().fold(last.unsigned_abs(), |content, it| content.gcd(it.unsigned_abs()));
    f.iter().map(|coefficient| coefficient / &content * last.signum()).collect()
}

fn exact_quotient(f: &[IBig], g: &[IBig]) -> Option<Vec<IBig>> {
    let (mut rest, mut quotient) =
        (f.to_vec(), vec![IBig::ZERO; (f.len() + 1).checked_sub(g.len())?]);
    for (i, digit) in quotient.iter_mut().enumerate().rev() {
        *digit = &rest[i + g.len() - 1] / &g[g.len() - 1];
        rest[i..].iter_mut().zip(g).for_each(|(sum, y)| *sum -= &*digit * y);
        rest[i + g.len() - 1].is_zero().then_some(())?;
    }
    rest.iter().all(IBig::is_zero).then_some(quotient)
}

/// By Mignotte's bound, a divisor with the leading coefficient of `f` has none of more bits.
fn bits(f: &[IBig]) -> usize {
    2 * f.len() + f.iter().map(|it| it.unsigned_abs().bit_len()).max().unwrap_or(0)
}

fn modulo(f: &[IBig], ring: Ring) -> Vec<u64> {
    let residue =
        |it: &IBig| u64::try_from(it.rem_euclid(IBig::from(ring.0))).expect("it is small");
    ring.reduced(f.iter().map(residue).collect())
}

/// Returns the product of the distinct factors. Primes that merge some are passed over.
fn radical(f: &[IBig]) -> Result<Vec<IBig>> {
    let of_prime = |prime: u32| {
        let (ring, image) = (Ring(prime.into()), modulo(f, Ring(prime.into())));
        (image.len() == f.len())
            .then(|| (prime, ring.times(&ring.radical(&image), &image[f.len() - 1..])))
    };
    let moduli = primes::moduli(primes::needed(bits(f) as f64) as usize + 8)?;
    let images = moduli.into_iter().filter_map(of_prime).max_set_by_key(|it| it.1.len());
    let coefficient = |i: usize| {
        primes::reconstruct(
            &images.iter().map(|(prime, image)| (*prime, image[i] as u32)).collect_vec(),
        )
    };
    Ok(primitive(&(0..images[0].1.len()).map(coefficient).collect::<Result<Vec<_>>>()?))
}

/// Factors a primitive polynomial that has no repeated factor.
fn irreducible_factors(mut f: Vec<IBig>) -> Result<Vec<Vec<IBig>>> {
    let suited =
        primes::moduli(50)?.into_iter().map(|prime| Ring(prime.into())).filter_map(|ring| {
            let monic =
                ring.radical(Some(&modulo(&f, ring)).filter(|image| image.len() == f.len())?);
            (monic.len() == f.len()).then(|| (ring, ring.factors(&monic)))
        });
    let (ring, factors) =
        suited.take(3).min_by_key(|it| it.1.len()).expect("few primes are unsuited");
    let (mut lifted, modulus) = lift(&f, ring, &factors);
    let least = |x: IBig| (x + &modulus / 2u8).rem_euclid(&modulus).as_ibig() - &modulus / 2u8;
    let (mut found, mut size) = (Vec::new(), 1);
    while 2 * size <= lifted.len() {
        let leading = &f[f.len() - 1];
        let divisor = |chosen: Vec<usize>| {
            let constant =
                chosen.iter().fold(leading.clone(), |product, &i| least(product * &lifted[i][0]));
            (constant.is_zero() || (leading * &f[0] % constant).is_zero()).then_some(())?;
            let times = |product: Vec<IBig>, &i: &usize| {
                multiply(&product, &lifted[i]).into_iter().map(least).collect()
            };
            let candidate = primitive(&chosen.iter().fold(vec![leading.clone()], times));
            Some((exact_quotient(&f, &candidate)?, candidate, chosen))
        };
        match (0..lifted.len()).combinations(size).find_map(divisor) {
            Some((quotient, factor, chosen)) => {
                chosen.into_iter().rev().for_each(|i| _ = lifted.remove(i));
                found.push(factor);
                f = quotient;
            }
            None => size += 1,
        }
    }
    found.extend((f.len() > 1).then_some(f));
    Ok(found)
}

/// Returns monic factors of `f` modulo a large power of the prime, and that power.
fn lift(f: &[IBig], ring: Ring, factors: &[Vec<u64>]) -> (Vec<Vec<IBig>>, IBig) {
    let image = modulo(f, ring);
    let inverses =
        factors.iter().map(|it| ring.gcd(&ring.divide(&image, it).0, it).1).collect_vec();
    let mut lifted =
        factors.iter().map(|it| it.iter().map(|&c| IBig::from(c)).collect_vec()).collect_vec();
    let mut modulus = UBig::from(ring.0);
    while modulus.bit_len() <= bits(f) + 2 {
        let larger = &modulus * ring.0;
        let times = |product: Vec<IBig>, factor: &Vec<IBig>| {
            multiply(&product, factor).into_iter().map(|it| it % &larger).collect()
        };
        let product = lifted.iter().fold(f[f.len() - 1..].to_vec(), times);
        let error =
            modulo(&f.iter().zip(product).map(|(a, b)| (a - b) / &modulus).collect_vec(), ring);
        for ((lifted, factor), inverse) in lifted.iter_mut().zip(factors).zip(&inverses) {
            let (_, step) = ring.divide(&ring.times(&error, inverse), factor);
            lifted
                .iter_mut()
                .zip(step)
                .for_each(|(coefficient, digit)| *coefficient += &modulus * digit);
        }
        modulus = larger;
    }
    (lifted, modulus.into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn known_irreducible_factors_come_back() {
        // The fourth splits modulo every prime, and the fifth is irreducible by Eisenstein's test.
        let factors: [(&[i64], u64); 5] = [
            (&[0, 1], 2),
            (&[7, 5], 4),
            (&[13, -7, 1], 1),
            (&[1, 0, -10, 0, 1], 2),
            (&[6, 1 << 40, 0, 0, 0, -2, 0, 15_999_989], 1),
        ];
        let factors = factors
            .map(|(factor, times)| (factor.iter().map(|&it| IBig::from(it)).collect_vec(), times));
        let repeated = factors.iter().flat_map(|(factor, times)| (0..*times).map(move |_| factor));
        let (content, found) =
            factorise(&repeated.fold(vec![(-12).into()], |f, g| multiply(&f, g))).unwrap();
        assert_eq!(content, (-12).into());
        assert!(found.iter().sorted().eq(factors.iter().sorted()));
        assert_eq!(factorise(&[5.into()]).unwrap(), (5.into(), vec![]));
    }
}
