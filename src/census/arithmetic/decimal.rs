//! A product of powers, multiplied out in decimal. Converting it from binary would take longer.

use std::collections::BTreeMap;
use std::fmt::Write;

use dashu_int::UBig;

/// The digits of a limb. A sum of 2^28 products of limbs fits in 128 bits.
const DIGITS: usize = 15;
const BASE: u128 = 10u128.pow(DIGITS as u32);

/// Takes all powers together, with one squaring for each bit of the exponents.
pub(in crate::census) fn multiply_out(powers: &BTreeMap<UBig, u64>) -> String {
    let bits = powers.values().max().map_or(0, |exponent| exponent.ilog2() + 1);
    let mut limbs = vec![1];
    for bit in (0..bits).rev() {
        crate::threads::checkpoint();

        let bases = powers.iter().filter(|&(_, exponent)| exponent >> bit & 1 == 1);
        let digits =
            crate::perm::product(bases.map(|(base, _)| base.clone()).collect()).to_string();
        let number =
            |digits: &[u8]| digits.iter().fold(0, |sum, digit| 10 * sum + u64::from(digit - b'0'));
        let factor: Vec<u64> = digits.as_bytes().rchunks(DIGITS).map(number).collect();
        limbs = carried(spaced(&limbs).sqr());
        limbs = carried(spaced(&limbs) * spaced(&factor));
    }
    let mut text = limbs.pop().unwrap_or(0).to_string();
    text.reserve_exact(DIGITS * limbs.len());
    limbs.iter().rev().for_each(|limb| _ = write!(text, "{limb:0DIGITS$}"));
    text
}

/// Gives each limb 128 bits, so that multiplying the integers convolves the limbs.
fn spaced(limbs: &[u64]) -> UBig {
    UBig::from_le_bytes(
        limbs.iter().map(|&limb| u128::from(limb).to_le_bytes()).collect::<Vec<_>>().as_flattened(),
    )
}

fn carried(sums: UBig) -> Vec<u64> {
    let (bytes, mut limbs, mut carry) = (sums.to_le_bytes(), Vec::new(), 0);
    let mut chunks = bytes.chunks(16);
    while chunks.len() > 0 || carry > 0 {
        let (mut sum, chunk) = ([0; 16], chunks.next().unwrap_or_default());
        sum[..chunk.len()].copy_from_slice(chunk);
        carry += u128::from_le_bytes(sum);
        limbs.push((carry % BASE) as u64);
        carry /= BASE;
    }
    limbs
}
