//! Where a rule leads from every window, which shows why it gives no cycle.

use itertools::Itertools;

use crate::cycle::Cycle;
use crate::perm::bits::BitSet;
use crate::perm::{Family, Permutation, Rotation, Symbol, index, spell};
use crate::{Error, Result};

/// So many walks and merges are shown.
const SHOWN: usize = 8;

/// The walks that a rule makes on the windows. It gives a cycle if there is one walk, and no merge.
///
/// ```
/// use ucycle::construct::Walks;
/// use ucycle::perm::{Permutation, Rotation};
/// let walks = Walks::of(&Permutation::descending(3)?, |_, _, _| Ok::<_, ucycle::Error>(Rotation::Full))?;
/// assert_eq!(walks.closed, [[3, 2, 1], [1, 2, 3]]);
/// # Ok::<(), ucycle::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Walks {
    /// The symbols of each closed walk. The first is the one that the start leads to.
    pub closed: Vec<Vec<Symbol>>,
    /// The first few permutations that are entered twice, since `a β z` and `z β a` choose differently.
    /// It is empty for any other family.
    pub merges: Vec<Permutation>,
    /// Two windows that lead to the same one, and that one.
    collision: Option<[Vec<Symbol>; 3]>,
    family: Family,
}

impl Walks {
    /// Asks `choose` once for the rotation of each permutation `a β z`, and stops at its first error.
    pub fn of<E: From<Error>>(
        start: &Permutation,
        mut choose: impl FnMut(Symbol, &[Symbol], Symbol) -> Result<Rotation, E>,
    ) -> Result<Walks, E> {
        let family = Family::permutations(start.n())?;
        Walks::of_rotations(&family, Some(start.symbols()), &mut choose)
    }

    /// Does the same for any family with k = n-1. The `start` is a window or a permutation, and by
    /// default the least. Where a = z, both rotations are the same step.
    pub fn of_rotations<E: From<Error>>(
        family: &Family,
        start: Option<&[Symbol]>,
        mut choose: impl FnMut(Symbol, &[Symbol], Symbol) -> Result<Rotation, E>,
    ) -> Result<Walks, E> {
        family.require_rotations("a rule that chooses a rotation")?;
        let total = family.symbol_sum();
        Walks::of_successor(family, start, |window| {
            let last = (total - window.iter().copied().map(u64::from).sum::<u64>()) as Symbol;
            let rotation = choose(window[0], &window[1..], last)?;
            Ok(if rotation == Rotation::Full { last } else { window[0] })
        })
    }

    /// Asks `successor` once for the symbol after each window of any family. If that symbol makes no
    /// window, the error names the window before it.
    pub fn of_successor<E: From<Error>>(
        family: &Family,
        start: Option<&[Symbol]>,
        mut successor: impl FnMut(&[Symbol]) -> Result<Symbol, E>,
    ) -> Result<Walks, E> {
        let (k, sorted) = (family.k(), family.sorted());
        let start = start.unwrap_or(&sorted[..k]);
        let is_whole = family.has_rotations() && start.len() == k + 1 && family.admits(start);
        let start = if is_whole { &start[..k] } else { start };
        family.check_window(start)?;
        let bytes = 64.0 + family.content().map_or(0.0, |_| 40.0 + 4.0 * k as f64);
        family.ensure_memory(&format!("trying a rule for {family}"), bytes, "")?;
        let (windows, length) = (Windows::new(family), family.sized_length());
        let (mut seen, mut before) = (BitSet::new(length), vec![usize::MAX; length]);
        let mut walks = Walks {
            closed: Vec::new(),
            merges: Vec::new(),
            collision: None,
            family: family.clone(),
        };
        for mut at in [windows.rank(start)].into_iter().chain(0..length) {
            if seen.contains(at) {
                continue;
            }
            let (mut window, mut trail) = (windows.unrank(at), Vec::new());
            while !seen.contains(at) {
                seen.insert(at);
                trail.push((at, window[0]));
                let symbol = successor(&window)?;
                check_step(family, &window, symbol)?;
                window.rotate_left(1);
                window[k - 1] = symbol;
                let from = std::mem::replace(&mut at, windows.rank(&window));
                let other = std::mem::replace(&mut before[at], from);
                if other != usize::MAX && walks.merges.len() < SHOWN {
                    walks
                        .collision
                        .get_or_insert_with(|| [other, from, at].map(|it| windows.unrank(it)));
                    let merge = family.is_permutations().then(|| Permutation::from_window(&window));
                    walks.merges.extend(merge.transpose()?);
                }
            }
            let met = trail.iter().position(|step| step.0 == at);
            walks.closed.extend(met.map(|from| trail[from..].iter().map(|step| step.1).collect()));
        }
        Ok(walks)
    }

    /// Says why the walks are no cycle, in several lines, unless they are one.
    pub fn diagnosis(&self) -> Option<String> {
        let (family, count) = (&self.family, self.closed.len());
        if count == 1 && self.collision.is_none() {
            return None;
        }
        let spelled = |word: &[Symbol]| {
            spell(&word[..word.len().min(60)], family.alphabet())
                + if word.len() > 60 { "…" } else { "" }
        };
        let lengths =
            self.closed.iter().map(Vec::len).sorted().rev().dedup_with_count().collect_vec();
        let sizes =
            lengths.iter().take(12).map(|(times, length)| format!("{times} of length {length}"));
        let sizes = sizes.chain((lengths.len() > 12).then(|| "…".to_owned())).join(", ");
        let many = match count {
            1 => "1 closed walk, too short".to_owned(),
            _ => format!("{count} closed walks, not one"),
        };
        let mut lines = vec![format!("the rule makes {many}: {sizes}")];
        lines.extend(self.closed.iter().take(SHOWN).map(|walk| format!("  {}", spelled(walk))));
        lines.extend((count > SHOWN).then(|| format!("  and {} more", count - SHOWN)));
        lines.extend(self.collision.clone().map(|windows| {
            let [one, two, both] =
                windows.map(|it| spelled(&family.completed(it).unwrap_or_default()));
            let law = match family.has_rotations() {
                true => "a rule must give the same answer when a and z change places",
                false => "windows that differ only in their first symbol need different successors",
            };
            format!("{one} and {two} both lead to {both}: {law}")
        }));
        Some(lines.join("\n"))
    }

    /// Verifies the one closed walk. Otherwise the error holds the [diagnosis](Walks::diagnosis).
    pub fn cycle(self) -> Result<Cycle> {
        match self.diagnosis() {
            Some(diagnosis) => Err(Error::NotUniversal(diagnosis)),
            None => Cycle::new(self.family, self.closed.concat()),
        }
    }
}

fn check_step(family: &Family, window: &[Symbol], symbol: Symbol) -> Result<()> {
    let size = family.alphabet();
    let held = window[1..].iter().filter(|&&it| it == symbol).count();
    let fault = match (symbol as usize).checked_sub(1).filter(|&at| at < size) {
        None => format!("which is outside 1..{size}"),
        Some(at) if held < family.content().map_or(1, |content| content[at]) => return Ok(()),
        Some(_) => "so the next window would have that symbol too often".to_owned(),
    };
    let window = spell(window, size);
    Err(Error::Invalid(format!("after the window {window} the rule gives {symbol}, {fault}")))
}

/// The windows in lexicographic order. Only those of a multiset need to be listed.
struct Windows<'a>(&'a Family, Vec<Box<[Symbol]>>);

impl Windows<'_> {
    fn new(family: &Family) -> Windows<'_> {
        let mut listed = Vec::new();
        if family.content().is_some() {
            family.for_each_prefix(family.k(), |window| listed.push(window.into()));
        }
        Windows(family, listed)
    }

    fn rank(&self, window: &[Symbol]) -> usize {
        match self.0.content() {
            None => index::rank(window, self.0.n()),
            Some(_) => self.1.partition_point(|it| **it < *window),
        }
    }

    fn unrank(&self, rank: usize) -> Vec<Symbol> {
        let mut window = vec![0; self.0.k()];
        match self.1.get(rank) {
            None => index::unrank(rank, self.0.n(), &mut window),
            Some(listed) => window.copy_from_slice(listed),
        }
        window
    }
}
