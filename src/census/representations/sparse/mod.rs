//! Determinants without the matrix: Wiedemann's idea, in the symmetric form due to Lanczos.
//!
//! Let W be the product of the first, third, … of σ's transpositions, and V that of the others.
//! Then c·I - Yσ has the determinant of S = cW - YV, up to the sign det W, and S is self-adjoint
//! for the invariant form G. With R diagonal and random, RS is self-adjoint for G/R, so its
//! iterates on a vector are made orthogonal by a three-term recurrence. If no iterate is orthogonal
//! to itself, they are a basis in which RS is tridiagonal, and the result is certain.
//!
//! For order r that takes r products with S, so O(kr²) time and O(r) space.

mod involution;
mod lanes;

use involution::Involution;
pub(in crate::census) use lanes::LANES;
use lanes::{Lanes, Stored, Wide, add_product, constant, each, load, store};

use super::seminormal::Seminormal;
use crate::construct::dice::Dice;
use crate::kernel::Backend;

/// A draw fails with a chance of about r/p, or else because the prime is unsuited.
const DRAWS: u64 = 3;

/// The products of series that are summed between reductions.
const SUMMED: usize = 32;

/// c·I - Yσ, for power series c and Y with small integer coefficients.
pub(in crate::census) struct Operator<'a, const T: usize> {
    pub(in crate::census) form: &'a Seminormal,
    pub(in crate::census) c: [f64; T],
    /// The entries of Y on the leading tableaux, and on the rest.
    pub(in crate::census) values: [[f64; T]; 2],
}

/// What the recurrence keeps for one tableau.
#[derive(Clone, Copy)]
struct Row<const T: usize> {
    /// The multipliers of the two involutions' images in RS, and the entry of G/R.
    of_odd: Stored<T>,
    of_even: Stored<T>,
    weight: Stored<1>,
}

impl<const T: usize> Operator<'_, T> {
    /// Returns the determinant modulo each of at most [`LANES`] primes, where it was found.
    pub(in crate::census) fn determinants(
        &self,
        backend: Backend,
        primes: &[u32],
    ) -> Vec<Option<[f64; T]>> {
        let (Seminormal { factors, order, .. }, mut found) = (self.form, vec![None; primes.len()]);
        let lanes = Lanes::new(std::array::from_fn(|lane| primes[lane % primes.len()]));
        let halves =
            [0, 1].map(|first| Involution::new(*order, factors.iter().skip(first).step_by(2)));
        for seed in 0..DRAWS {
            let (rows, start, scale) = self.precondition(&lanes, &halves, &mut Dice::new(seed));
            let (determinant, norms) = backend.run(
                #[inline(always)]
                || recur(&lanes, &halves, &rows, start),
            );
            let determinant = lanes.times(determinant, lanes.inverse(scale));
            for (lane, found) in found
                .iter_mut()
                .enumerate()
                .filter(|&(lane, _)| norms[0][lane] != 0.0 && scale[0][lane] != 0.0)
            {
                *found = Some(determinant.map(|term| term[lane]));
            }
            if found.iter().all(Option::is_some) {
                break;
            }
        }
        found
    }

    /// Draws R and the first vector. Also returns det R · det W.
    fn precondition(
        &self,
        lanes: &Lanes,
        [odd, even]: &[Involution; 2],
        dice: &mut Dice,
    ) -> (Vec<Row<T>>, Vec<Stored<T>>, Wide<T>) {
        let integer = |value: f64| lanes.reduce(constant::<T>(|_| value));
        let product = |factors: &[f64]| {
            factors.iter().fold(integer(1.0), |all, &it| lanes.times(all, integer(it)))
        };
        let mut random = || {
            lanes.reduce(each::<T>(
                |term, _| if term == 0 { dice.below(1 << 22) as f64 + 1.0 } else { 0.0 },
            ))
        };
        let reflections: usize =
            self.form.factors.iter().step_by(2).map(|it| it.negated.len() + it.pairs.len()).sum();
        let mut scale = integer(if reflections.is_multiple_of(2) { 1.0 } else { -1.0 });
        let mut rows = Vec::with_capacity(self.form.order);
        for (tableau, form) in self.invariant_form(lanes).into_iter().enumerate() {
            // R holds both denominators, so that it clears them.
            let [below_odd, below_even] =
                [odd, even].map(|half| product(&half.denominators[tableau]));
            let (free, value) = (random(), self.values[usize::from(tableau >= self.form.leading)]);
            let (of_odd, of_even) = (lanes.times(free, below_even), lanes.times(free, below_odd));
            let entry = lanes.times(of_odd, below_odd);
            scale = lanes.times(scale, entry);
            rows.push(Row {
                of_odd: store(lanes.times(of_odd, each(|term, _| self.c[term]))),
                of_even: store(lanes.times(of_even, each(|term, _| -value[term]))),
                weight: store(lanes.times(form, lanes.inverse([entry[0]]))),
            });
        }
        let start = rows.iter().map(|_| store(random())).collect();
        (rows, start, scale)
    }

    /// Returns the diagonal form for which every transposition is self-adjoint.
    fn invariant_form(&self, lanes: &Lanes) -> Vec<Wide<1>> {
        let reciprocals = lanes.fields.map(|field| field.reciprocals(self.form.n + 1));
        let mut pairs: Vec<_> = self.form.factors.iter().flat_map(|factor| &factor.pairs).collect();
        // Every tableau but the first has a partner that comes before it.
        pairs.sort_unstable();
        let mut form = vec![[[1.0; LANES]]; self.form.order];
        for &(tableau, partner, distance) in pairs {
            let ratio = lanes
                .reduce(each(|_, lane| (distance - 1) as f64 * reciprocals[lane][distance + 1]));
            form[tableau] = lanes.times(form[partner], ratio);
        }
        form
    }
}

/// Returns det RS, and the product of the iterates' norms. Where that is 0, the draw has failed.
#[inline(always)]
fn recur<const T: usize>(
    lanes: &Lanes,
    [odd, even]: &[Involution; 2],
    rows: &[Row<T>],
    start: Vec<Stored<T>>,
) -> (Wide<T>, Wide<1>) {
    let (zero, negative) = ([[0.0; LANES]; T], |x: Wide<T>| each::<T>(|term, lane| -x[term][lane]));
    let blank = || vec![store(zero); rows.len()];
    let (mut current, mut previous, mut image, mut weighted) = (blank(), blank(), start, blank());
    let mut scratch = vec![zero; odd.largest_orbit().max(even.largest_orbit())];
    let (mut alpha, mut beta, mut last_inverse) = (zero, zero, zero);
    let (mut determinant, mut minor, mut norms) = (constant(|_| 1.0), zero, [[1.0; LANES]]);
    for _ in rows {
        crate::threads::checkpoint();

        // The next iterate takes the place of the previous one.
        let (less_alpha, less_beta, mut norm) = (negative(alpha), negative(beta), zero);
        let entries =
            rows.iter().zip(&current).zip(&image).zip(previous.iter_mut().zip(&mut weighted));
        for (at, (((row, current), image), (previous, weighted))) in entries.enumerate() {
            let partial = add_product(load(image), less_alpha, load(current));
            let next = lanes.reduce(add_product(partial, less_beta, load(previous)));
            let weight = load(&row.weight);
            let scaled = lanes.reduce(each(|term, lane| weight[0][lane] * next[term][lane]));
            (*previous, *weighted, norm) =
                (store(next), store(scaled), add_product(norm, next, scaled));
            if at % SUMMED == SUMMED - 1 {
                norm = lanes.reduce(norm);
            }
        }
        std::mem::swap(&mut current, &mut previous);

        let (mut overlap, mut summed) = (zero, 0);
        even.apply(
            lanes,
            &current,
            &mut scratch,
            #[inline(always)]
            |tableau, entry| image[tableau] = store(entry),
        );
        odd.apply(
            lanes,
            &current,
            &mut scratch,
            #[inline(always)]
            |tableau, entry| {
                let row = &rows[tableau];
                let partial = add_product([[-0.0; LANES]; T], load(&row.of_odd), entry);
                let entry =
                    lanes.reduce(add_product(partial, load(&row.of_even), load(&image[tableau])));
                (image[tableau], summed) = (store(entry), summed + 1);
                overlap = add_product(overlap, entry, load(&weighted[tableau]));
                if summed % SUMMED == 0 {
                    overlap = lanes.reduce(overlap);
                }
            },
        );
        let norm = lanes.reduce(norm);
        let inverse = lanes.inverse(norm);
        (alpha, beta) =
            (lanes.times(lanes.reduce(overlap), inverse), lanes.times(norm, last_inverse));
        let larger =
            lanes.reduce(add_product(lanes.times(alpha, determinant), negative(beta), minor));
        (determinant, minor, last_inverse) = (larger, determinant, inverse);
        norms = lanes.times(norms, [norm[0]]);
    }
    (determinant, norms)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::census::arithmetic::primes::moduli;
    use crate::kernel::modular::Field;

    #[test]
    fn every_backend_agrees_with_elimination() {
        let primes = [&moduli(4).unwrap()[..], &[100_003, 1_000_003]].concat();
        // The last shape has distances so large that its orbits need reducing on the way.
        for (shape, degree) in [
            (&[2, 1][..], 2),
            (&[3, 3], 2),
            (&[4, 3, 2, 1], 2),
            (&[5, 2, 2], 4),
            (&[99_003, 3], 98_998),
        ] {
            let (form, c) = (&Seminormal::new(shape, degree), degree as f64);
            let plain = |&prime: &u32| {
                let field = Field::new(prime);
                Some(field.natural(form.matrix(c, [c, -1.0], field).determinant()))
            };
            for backend in Backend::all() {
                let found =
                    Operator { form, c: [c], values: [[c], [-1.0]] }.determinants(backend, &primes);
                let found = found
                    .iter()
                    .zip(&primes)
                    .map(|(it, &prime)| Some(Field::new(prime).natural((*it)?[0])));
                assert!(found.eq(primes.iter().map(plain)), "{shape:?}");
            }
        }
    }

    #[test]
    fn an_unsuited_prime_gives_no_result_and_never_a_wrong_one() {
        let (form, primes) =
            (&Seminormal::new(&[4, 3, 2], 2), [11, 13, 17, 19, 23, 1009, 65_537, 1_000_003]);
        let found = Operator { form, c: [2.0], values: [[2.0], [-1.0]] }
            .determinants(Backend::best(), &primes);
        for (found, field) in found.iter().zip(primes.map(Field::new)) {
            let expected = field.natural(form.matrix(2.0, [2.0, -1.0], field).determinant());
            assert!(found.is_none_or(|[found]| field.natural(found) == expected));
        }
        assert!(found.contains(&None) && found.iter().flatten().count() >= 2);
    }
}
