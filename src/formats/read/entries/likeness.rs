//! What a cycle looks like from a distance: it draws heavily and evenly on few symbols, and its
//! length follows from their number. Nothing here looks at a window.

use std::hash::Hash;

use itertools::Itertools;

use crate::formats::Form;
use crate::formats::read::given::Given;
use crate::formats::read::numbers::is_figure;
use crate::formats::read::symbols::tours;
use crate::formats::read::units::{Split, Unit, Units, is_gap};
use crate::isomorphic::cycle::order_for;
use crate::perm::falling_f64;

/// Says whether the characters of a text are used as a cycle, or a damaged one, uses its symbols.
pub(super) fn is_cycle_like(text: &str) -> bool {
    if text.len() < 5 {
        return false;
    }
    let sample = text.chars().filter(|&c| !is_gap(c, true) && c != '…').take(4000).collect_vec();
    let digits = sample.iter().filter(|c| c.is_ascii_digit()).count();
    draws_heavily(&sample, 3 * digits >= 2 * sample.len() || is_usual(&sample))
}

/// Says whether a text has about the length of a cycle on its own symbols, and uses them as one
/// does. A few bits are more likely a pattern, and a few scattered digits the number of a job.
pub(super) fn looks_like_cycle(given: &Given, text: &str) -> bool {
    let characters = || text.chars().filter(|&c| !is_gap(c, true));
    let is_told = given.is_isomorphic || given.k == Some(1) || given.multiset.is_some();
    let is_short = characters().nth(11).is_none();
    let is_pattern = is_short && characters().all(|c| c == '0' || c == '1') && given.form.is_none();
    let is_job = is_short && characters().filter(|c| ('4'..='9').contains(c)).count() > 1 && {
        let counts = characters().sorted().dedup_with_count().collect_vec();
        let skips = counts.windows(2).any(|it| it[0].1 as u32 + 1 != it[1].1 as u32);
        skips && !counts.iter().map(|it| it.0).all_equal()
    };
    let is_date = text.len() > 7 && is_short && is_figure(text.trim());
    let fits = |given: &Given| !is_date && Fit::of(given, text).is_some();
    is_told && text.len() >= 5 && fits(given)
        || !is_pattern && !is_job && is_cycle_like(text) && (fits(&Given::default()) || fits(given))
}

/// Says whether letters are the first few of the alphabet.
pub(super) fn is_usual(letters: &[char]) -> bool {
    let distinct = letters.iter().map(|&c| c as u32).sorted_unstable().dedup().collect_vec();
    let starts = |first: char| distinct.iter().copied().eq((first as u32..).take(distinct.len()));
    distinct.len() >= 2 && ['a', 'A', 'α'].into_iter().any(starts)
}

/// A cycle on n symbols has length at least n(n-1), and uses each at least twice. Unless the
/// items are `usual` symbols, they must also keep clear of words such as `needed`.
pub(super) fn draws_heavily<T: Ord + Hash>(items: &[T], usual: bool) -> bool {
    let counts = items.iter().sorted_unstable().dedup_with_count().map(|it| it.0).collect_vec();
    let (length, once) = (items.len(), counts.iter().filter(|&&count| count == 1).count());
    let recurring = counts.len() - once;
    let is_tight =
        once <= 1 + length / 24 && 2 * recurring * recurring.saturating_sub(1) <= 3 * length;
    if !usual {
        let doubled = items.windows(2).filter(|pair| pair[0] == pair[1]).count();
        return is_tight && recurring >= 3 && doubled <= length / 12;
    }
    length >= 5 && is_tight && recurring >= 2
        || length >= 12 && 2 * (counts.len() - once.min(2)).pow(2) <= 3 * length
}

/// The family whose cycles have about the length of a text, on the symbols of that text.
#[derive(Clone, Copy, Debug)]
pub(super) struct Fit {
    pub(super) n: usize,
    pub(super) k: usize,
    pub(super) is_exact: bool,
    /// If its symbols recur only as far apart as in a cycle with a larger k: that k, and the
    /// length of such a cycle over this one's. The text may then be a row of it.
    pub(super) row_of: Option<(usize, f64)>,
}

/// The start of an entry that began on an earlier chunk.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Carried {
    pub(crate) split: Split,
    pub(crate) units: u64,
    /// The number of different symbols, or none for bits.
    pub(crate) symbols: Option<usize>,
    /// The units that make one position.
    pub(crate) width: usize,
    /// Whether earlier entries had a line each, and this one has not left its line.
    pub(crate) has_own_line: bool,
}

impl Fit {
    pub(super) fn of(given: &Given, text: &str) -> Option<Fit> {
        let measure = |split: Split| Fit::of_units(given, &split.apply(text));
        Split::all_for(text).into_iter().filter_map(measure).max_by_key(|it| it.is_exact)
    }

    /// Does the same for the end of an entry that began in an earlier chunk.
    pub(super) fn of_end(given: &Given, text: &str, carried: &Carried) -> Option<Fit> {
        let Carried { split, units, symbols, width, has_own_line } = *carried;
        let positions = (units + split.apply(text).sequence.len() as u64) / width as u64;
        let line = Fit { n: 0, k: 0, is_exact: false, row_of: None };
        Fit::sized(given, positions as f64, symbols)
            .or((has_own_line && !text.contains('\n')).then_some(line))
    }

    fn of_units(given: &Given, units: &Units) -> Option<Fit> {
        let (sequence, length) = (&units.sequence, units.sequence.len() as f64);
        if given.is_isomorphic {
            let n = given.n.unwrap_or(order_for(sequence.len()));
            let told = Given { n: Some(n), k: Some(n - 1), ..Given::default() };
            let fit = Fit::sized(&told, length, Some(n)).filter(|_| n > 2 || given.n.is_some())?;
            return Some(Fit { is_exact: fit.is_exact && length == falling_f64(n, n), ..fit });
        }
        if let Some(family) = tours::families(given, units).first() {
            let is_exact = (0.0..=1.0).contains(&(length - family.size()));
            return Some(Fit { n: family.n(), k: family.k(), is_exact, row_of: None });
        }
        let is_list = given.form == Some(Form::Perms);
        if let Some(([zero, _], _)) = units.bits(false).filter(|_| given.multiset.is_none()) {
            // No run of σ_n is longer than k, and no run of σ_{n-1} is as long.
            let runs = sequence.iter().dedup_with_count();
            let runs =
                runs.map(|(run, &unit)| run + usize::from(units.tally[unit as usize].0 != zero));
            let (fit, k) = (Fit::sized(given, length, None)?, runs.max()?);
            return Some(fit.within(k, falling_f64(k + 1, k)));
        }
        let most = units.tally.iter().map(|it| it.1).max()?;
        let common = units.tally.iter().map(|it| it.1).filter(|count| 3 * count >= most);
        let (n, least) = (common.clone().count(), common.min()?);
        let is_even = most - least <= 2 + most / 8 && (most > 1 || given.k == Some(1));
        if !is_even && given.multiset.is_none() || units.split.unit == Unit::Token && n < 3 {
            return None;
        }
        let overlaps = |&width: &usize| {
            let mut pairs = sequence.chunks_exact(width.max(1)).tuple_windows().take(3);
            let kept = width.min(given.n.unwrap_or(n) - 1);
            kept > 1
                && 5 * width <= sequence.len()
                && pairs.all(|(a, b)| a[1..kept] == b[..kept - 1])
        };
        let edges = units.vertex_width().map(|width| 2 * width);
        let listed = units.widths.into_iter().chain([n]).filter(overlaps).chain(edges);
        let as_list =
            { listed }.find_map(|width| Fit::sized(given, length / width as f64, Some(n)));
        if as_list.is_some() || is_list {
            return as_list;
        }
        let fit = Fit::sized(given, length, Some(n))?;
        let k = units.recurrences().iter().position(|&count| count > 0).unwrap_or(0).min(n - 1);
        Some(match given.k {
            Some(1) => Fit { row_of: Some((1, 0.0)), ..fit },
            Some(_) => fit,
            None => fit.within(k, falling_f64(n, k)),
        })
    }

    fn within(self, k: usize, length: f64) -> Fit {
        Fit { row_of: (k > self.k).then(|| (k, length / falling_f64(self.n, self.k))), ..self }
    }

    /// Finds the family that has about this many positions, on so many symbols or in bits.
    fn sized(given: &Given, positions: f64, symbols: Option<usize>) -> Option<Fit> {
        let near = |(n, k): (usize, usize)| {
            let size = given.multiset.as_ref().map_or_else(|| falling_f64(n, k), |it| it.size());
            let (extra, slack) = (positions - size, 1.0 + (size / 20.0).min(1000.0).floor());
            let is_exact = extra == 0.0 || extra == k as f64 - 1.0 && symbols.is_some();
            let is_near = (-slack..=slack + k as f64 - 1.0).contains(&extra);
            let fit = Fit { n, k, is_exact, row_of: None };
            (is_near && (n > 2 || given.n == Some(2))).then_some(fit)
        };
        let ks = given.k.map_or(2..=20, |k| k..=k);
        let families = ks.map(|k| (given.n.or(symbols).unwrap_or(k + 1), k));
        families.filter(|&(n, k)| k < n && (symbols.is_some() || n == k + 1)).find_map(near)
    }
}
