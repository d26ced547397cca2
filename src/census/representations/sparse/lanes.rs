//! Arithmetic modulo several primes at once, on power series that are cut off after `T` terms.
//!
//! As in [`Field`], a residue is a small integer in floating point, and nothing ever rounds. The
//! loops are short and have no branch, so that the compiler vectorises them.

use std::array::from_fn;

use crate::kernel::modular::Field;

/// The primes that are worked on together.
pub(crate) const LANES: usize = 8;

/// A series in the making. Its entries stay below 2^53.
pub(super) type Wide<const T: usize> = [[f64; LANES]; T];

/// A reduced series. Its entries are below 2^23, which an `f32` holds in half the space.
pub(super) type Stored<const T: usize> = [[f32; LANES]; T];

#[derive(Clone, Copy)]
pub(super) struct Lanes {
    pub(super) fields: [Field; LANES],
    primes: [f64; LANES],
    reciprocals: [f64; LANES],
}

#[inline(always)]
pub(super) fn each<const T: usize>(mut entry: impl FnMut(usize, usize) -> f64) -> Wide<T> {
    let mut series = [[0.0; LANES]; T];
    for (term, lanes) in series.iter_mut().enumerate() {
        for (lane, slot) in lanes.iter_mut().enumerate() {
            *slot = entry(term, lane);
        }
    }
    series
}

#[inline(always)]
pub(super) fn load<const T: usize>(x: &Stored<T>) -> Wide<T> {
    each(|term, lane| x[term][lane].into())
}

#[inline(always)]
pub(super) fn store<const T: usize>(x: Wide<T>) -> Stored<T> {
    let mut stored = [[0.0; LANES]; T];
    for (to, from) in stored.as_flattened_mut().iter_mut().zip(x.as_flattened()) {
        *to = *from as f32;
    }
    stored
}

/// Returns `sum + x·y`, unreduced.
#[inline(always)]
pub(super) fn add_product<const T: usize>(mut sum: Wide<T>, x: Wide<T>, y: Wide<T>) -> Wide<T> {
    for i in 0..T {
        for j in 0..T - i {
            for lane in 0..LANES {
                sum[i + j][lane] += x[i][lane] * y[j][lane];
            }
        }
    }
    sum
}

/// Returns the series with these constant terms.
#[inline(always)]
pub(super) fn constant<const T: usize>(value: impl Fn(usize) -> f64) -> Wide<T> {
    each(|term, lane| if term == 0 { value(lane) } else { 0.0 })
}

impl Lanes {
    pub(super) fn new(primes: [u32; LANES]) -> Lanes {
        let (fields, primes) = (primes.map(Field::new), primes.map(f64::from));
        Lanes { fields, primes, reciprocals: primes.map(f64::recip) }
    }

    #[inline(always)]
    pub(super) fn reduce<const T: usize>(&self, x: Wide<T>) -> Wide<T> {
        each(|term, lane| Field::residue(x[term][lane], self.primes[lane], self.reciprocals[lane]))
    }

    #[inline(always)]
    pub(super) fn times<const T: usize>(&self, x: Wide<T>, y: Wide<T>) -> Wide<T> {
        self.reduce(add_product([[-0.0; LANES]; T], x, y))
    }

    /// Returns 1/x in the lanes where x has a constant term, and 0 in the others.
    #[inline(always)]
    pub(super) fn inverse<const T: usize>(&self, x: Wide<T>) -> Wide<T> {
        let (exponents, mut power) = (self.primes.map(|prime| prime as u32 - 2), [[1.0; LANES]]);
        for bit in (0..24).rev() {
            let factor =
                from_fn(|lane| if exponents[lane] >> bit & 1 == 1 { x[0][lane] } else { 1.0 });
            power = self.times(self.times(power, power), [factor]);
        }
        // Each of Newton's steps doubles the number of correct terms.
        (1..T).fold(constant(|lane| power[0][lane]), |guess, _| {
            let product = self.times(x, guess);
            self.times(
                guess,
                each(|term, lane| if term == 0 { 2.0 } else { 0.0 } - product[term][lane]),
            )
        })
    }
}
