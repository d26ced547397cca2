//! The moduli, and the Chinese remainder theorem.

use dashu_int::{IBig, UBig};

use crate::kernel::modular::{Field, PRIME_LIMIT};
use crate::{Error, Result};

/// There are this many primes between 2^[`BITS`] and [`PRIME_LIMIT`].
const SUPPLY: usize = 80_000;

/// Each modulus is above 2^`BITS`.
const BITS: f64 = 23.8;

/// Returns how many moduli fix an integer of size at most 2^`bits`, sign included, plus a spare.
pub(in crate::census) fn needed(bits: f64) -> f64 {
    ((bits + 2.0) / BITS).ceil() + 1.0
}

/// Returns the `count` largest primes below [`PRIME_LIMIT`], in decreasing order.
pub(in crate::census) fn moduli(count: usize) -> Result<Vec<u32>> {
    if count > SUPPLY {
        return Err(Error::Limit(format!(
            "a determinant needs {count} primes, and {SUPPLY} are at hand"
        )));
    }
    let divisors = up_to(PRIME_LIMIT.isqrt() as usize);
    let is_prime =
        |&candidate: &u32| divisors.iter().all(|&divisor| candidate % divisor as u32 != 0);
    Ok((0..PRIME_LIMIT).rev().filter(is_prime).take(count).collect())
}

/// Returns the primes up to `limit`, by a sieve.
pub(in crate::census) fn up_to(limit: usize) -> Vec<usize> {
    let mut composite = vec![false; limit + 1];
    let sieve = |&number: &usize| {
        let is_prime = !composite[number];
        if is_prime {
            (number * number..=limit)
                .step_by(number)
                .for_each(|multiple| composite[multiple] = true);
        }
        is_prime
    };
    (2..=limit).filter(sieve).collect()
}

/// Returns the integer of least size with all but the last of these (prime, residue) pairs, and
/// checks it against the last.
pub(in crate::census) fn reconstruct(residues: &[(u32, u32)]) -> Result<IBig> {
    let (&(spare, check), residues) = residues.split_last().expect("there is a spare");
    let (mut value, mut modulus) = (UBig::ZERO, UBig::ONE);
    for &(prime, residue) in residues {
        crate::threads::checkpoint();

        let field = Field::new(prime);
        let gap = field.reduce(f64::from(residue) - f64::from(&value % prime));
        let step = field.reduce(gap * field.inverse(field.reduce((&modulus % prime).into())));
        value += &modulus * field.natural(step);
        modulus *= prime;
    }
    let value = if &value * 2u8 > modulus { IBig::from(value) - modulus } else { value.into() };
    if !((&value - check) % IBig::from(spare)).is_zero() {
        return Err(Error::SelfCheck(format!(
            "a determinant disagrees with its residue modulo the spare prime {spare}"
        )));
    }
    Ok(value)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_supply_is_as_large_as_stated() {
        let all = up_to(PRIME_LIMIT as usize);
        assert!((all[all.len() - SUPPLY] as f64).log2() > BITS);
        assert!(
            moduli(500)
                .unwrap()
                .iter()
                .map(|&prime| prime as usize)
                .eq(all.into_iter().rev().take(500))
        );
    }

    #[test]
    fn the_spare_prime_catches_a_wrong_residue() {
        let value = -(1i128 << 90) - 12345;
        let residue = |prime: u32| (prime, value.rem_euclid(prime.into()) as u32);
        let mut residues: Vec<_> =
            moduli(needed(91.0) as usize).unwrap().into_iter().map(residue).collect();
        assert_eq!(reconstruct(&residues).unwrap(), value.into());
        residues[1].1 ^= 1;
        assert!(matches!(reconstruct(&residues), Err(Error::SelfCheck(_))));
    }
}
