//! The exact value of a cell: comparing it, and rounding it.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use dashu_int::UBig;
use dashu_int::ops::BitTest;

use super::cell::Cell;

/// Two numbers that logarithms cannot tell apart are multiplied out, up to this many bits.
const MOST_BITS: f64 = 1e8;

/// A sign and a product of powers, so that 2^1000000 and 1e-900 stay short.
#[derive(Clone, Debug)]
pub(super) struct Number {
    sign: Ordering,
    powers: Vec<(UBig, i128)>,
}

fn log2(number: &UBig) -> f64 {
    let dropped = number.bit_len().saturating_sub(64);
    (number >> dropped).to_f64().value().log2() + dropped as f64
}

impl Number {
    pub(super) fn of(cell: &Cell) -> Option<Number> {
        let natural = |text: &str| text.replace(['-', '.', '[', ']'], "").parse::<UBig>().ok();
        let scaled = |text: &str, exponent: i64| {
            let places = text.split_once('.').map_or(0, |it| it.1.len());
            Some(vec![(natural(text)?, 1), (10u8.into(), i128::from(exponent) - places as i128)])
        };
        let power = |text: &str| {
            let (base, exponent) = text.split_once('^').unwrap_or((text, "1"));
            Some((natural(base)?, exponent.parse::<i64>().ok()?.into()))
        };
        let (is_negative, mut powers) = match cell {
            Cell::Integer(text) | Cell::Decimal(text) => (text.starts_with('-'), scaled(text, 0)?),
            Cell::Scientific(text, exponent) => (text.starts_with('-'), scaled(text, *exponent)?),
            Cell::Fraction(p, q) => (
                p.starts_with('-') != q.starts_with('-'),
                vec![(natural(p)?, 1), (natural(q).filter(|q| !q.is_zero())?, -1)],
            ),
            Cell::Product(text) => (false, text.split('*').map(power).collect::<Option<_>>()?),
            _ => return None,
        };
        powers.retain(|power| power.1 != 0);
        let sign = match powers.iter().any(|power| power.0.is_zero()) {
            true => Ordering::Equal,
            false if is_negative => Ordering::Less,
            false => Ordering::Greater,
        };
        Some(Number { sign, powers })
    }

    /// Reads a number as a user types it: also `.5`, `+3`, `05` and `1E6`.
    pub(super) fn typed(text: &str) -> Option<Number> {
        let text = text.replace('E', "e").replace('−', "-");
        let (sign, rest) = match text.strip_prefix('-') {
            Some(rest) => ("-", rest),
            None => ("", text.strip_prefix('+').unwrap_or(&text)),
        };
        rest.trim_start_matches(['.', '[']).strip_prefix(|c: char| c.is_ascii_digit())?;
        let rest = rest.trim_start_matches('0').trim_end_matches('.');
        let zero =
            if rest.starts_with(|c: char| c.is_ascii_digit() || c == '[') { "" } else { "0" };
        Number::of(&Cell::new(&format!("{sign}{zero}{rest}").into(), false))
    }

    /// Compares exactly. It gives up only on products that are very close and too long to expand.
    pub(super) fn compare(&self, other: &Number) -> Option<Ordering> {
        if self.sign != other.sign || self.sign.is_eq() {
            return Some(self.sign.cmp(&other.sign));
        }
        let mut quotient = BTreeMap::<&UBig, i128>::new();
        for (powers, sign) in [(&self.powers, 1), (&other.powers, -1)] {
            for (base, exponent) in powers.iter().filter(|power| !power.0.is_one()) {
                *quotient.entry(base).or_default() += sign * exponent;
            }
        }
        let side = |sign: i128| quotient.iter().filter(move |it| it.1.signum() == sign);
        let bits = |sign| side(sign).map(|(base, it)| log2(base) * it.abs() as f64).sum::<f64>();
        let value = |sign| {
            side(sign).map(|(base, it)| base.pow(it.unsigned_abs() as usize)).product::<UBig>()
        };
        let (above, below) = (bits(1), bits(-1));
        let order = if (above - below).abs() > 1e-9 * (1.0 + above + below) {
            above.total_cmp(&below)
        } else {
            (above <= MOST_BITS).then(|| value(1).cmp(&value(-1)))?
        };
        Some(if self.sign.is_lt() { order.reverse() } else { order })
    }
}

/// Writes p/q with so many places. A half is rounded away from zero.
fn quotient(is_negative: bool, p: UBig, q: UBig, places: usize) -> String {
    let scaled = (p * UBig::from(10u8).pow(places) * 2u8 + &q) / (q * 2u8);
    let digits = format!("{:0>1$}", scaled.to_string(), places + 1);
    let (whole, part) = digits.split_at(digits.len() - places);
    let sign = if is_negative && !scaled.is_zero() { "-" } else { "" };
    format!("{sign}{whole}{}{part}", if places > 0 { "." } else { "" })
}

/// Rounds a decimal, a fraction or a mantissa. A decimal that `is_rounded` already gains no zeros,
/// since they would claim digits that nobody computed.
pub(super) fn rounded(cell: &Cell, places: usize, is_rounded: bool) -> Option<Cell> {
    let natural = |text: &str| text.replace(['-', '.'], "").parse::<UBig>().ok();
    let decimal = |text: &str| {
        let own = text.split_once('.').map_or(0, |it| it.1.len());
        let places = if is_rounded { places.min(own) } else { places };
        Some(quotient(text.starts_with('-'), natural(text)?, UBig::from(10u8).pow(own), places))
    };
    let text = match cell {
        Cell::Decimal(text) => decimal(text)?,
        Cell::Fraction(p, q) => {
            let is_negative = p.starts_with('-') != q.starts_with('-');
            quotient(is_negative, natural(p)?, natural(q).filter(|q| !q.is_zero())?, places)
        }
        Cell::Scientific(mantissa, exponent) => {
            let is_ten = |text: &str| text.trim_start_matches('-').split('.').next() == Some("10");
            let text = decimal(mantissa)?;
            return Some(match is_ten(&text) && !is_ten(mantissa) {
                true => Cell::Scientific(text.replacen("10", "1", 1), exponent.checked_add(1)?),
                false => Cell::Scientific(text, *exponent),
            });
        }
        _ => return None,
    };
    Some(Cell::new(&text.into(), false))
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;

    #[test]
    fn every_spelling_is_compared_exactly() {
        let rising: [&[&str]; 11] = [
            &["-1e400"],
            &["-1/2", "1/-2", "-.5", "-5E-1"],
            &["0", "-0.0", "0/7", "0^3", "00"],
            &["1e-900"],
            &["0.333333333333333333333333"],
            &["1/3", "2/6"],
            &["384", "2^7*3", "3.84e2", "+384.", "0384"],
            &["18446744073709551616", "2^64", "4^32", "[16]^16"],
            &["18446744073709551617"],
            &["2^99999999999*3"],
            &["2^99999999999*5"],
        ];
        let all = rising.iter().enumerate().flat_map(|(at, it)| it.iter().map(move |it| (at, it)));
        for ((i, a), (j, b)) in all.clone().cartesian_product(all) {
            let [one, other] = [a, b].map(|text| Number::typed(text).unwrap());
            assert_eq!(one.compare(&other), Some(i.cmp(&j)), "{a} and {b}");
        }
        assert!(["", ".", "e5", "1/0", "five", "1,5"].iter().all(|it| Number::typed(it).is_none()));
    }

    #[test]
    fn halves_round_away_from_zero() {
        for (text, places, expected) in [
            ("0.125", 2, "0.13"),
            ("-0.125", 2, "-0.13"),
            ("-0.004", 2, "0.00"),
            ("0.9996", 3, "1.000"),
            ("29/60", 4, "0.4833"),
            ("5/2", 0, "3"),
            ("9.996e-7", 2, "1.00e-6"),
            ("0.5", 3, "0.500"),
        ] {
            let cell = rounded(&Cell::new(&text.into(), false), places, false);
            assert_eq!(cell.unwrap().in_full(), expected);
        }
    }
}
