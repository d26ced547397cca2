//! Hierholzer's algorithm, in two bits for each vertex and one for each edge.

use super::vertex::{BLOCK, Vertex, Walker};
use super::word::Word;
use super::{REPORT_EVERY, Tour};
use crate::Progress;
use crate::construct::dice::Dice;
use crate::construct::source::filled;
use crate::kernel::pages;
use crate::perm::bits::BitSet;

/// The steps whose bits are read or written at once.
const STRIDE: usize = 64;

/// For each block: the vertices that have used their smaller exit, and their larger.
type Used = [[u64; 2]];

/// `trail` has the stack's entries below `stacked`, and the tour's last exits from `finished` on.
#[inline(always)]
pub(super) fn splice<const N: usize>(
    mut dice: Option<Dice>,
    chunk: usize,
    progress: Progress,
) -> Tour {
    let edges = 2 * BLOCK * Vertex::<N>::BLOCKS;
    let used: &mut Used = &mut pages::zeroed(Vertex::<N>::BLOCKS)[..Vertex::<N>::BLOCKS];
    let mut trail = BitSet::new(edges + 2 * STRIDE);
    let (mut vertex, mut stacked, mut finished) = (Vertex::<N>::least(), 0, edges);
    let mut next_report = REPORT_EVERY;
    while stacked < finished {
        let (mut walker, mut taken) = (Walker::new(vertex), STRIDE);
        while taken == STRIDE {
            let entries;
            (taken, entries) = match &mut dice {
                Some(dice) => advance(
                    &mut walker,
                    used,
                    #[inline(always)]
                    |is_free| dice.toss_if(is_free),
                ),
                None => advance(&mut walker, used, |_| false),
            };
            trail.set_bits(stacked, taken, entries);
            stacked += taken;
            if stacked + edges - finished >= next_report {
                progress(next_report as u64, edges as u64);
                next_report += REPORT_EVERY;
            }
        }
        vertex = walker.vertex;
        while stacked < finished && is_spent(used, vertex.slot()) {
            let is_far = taken == STRIDE && stacked >= STRIDE;
            let most = stacked.min(STRIDE);
            let entries = trail.word(stacked - most) << (STRIDE - most);
            let leapt = if is_far { leap_back(&mut vertex, used, entries) } else { None };
            let exits;
            (taken, exits) = match leapt {
                Some(exits) => (STRIDE, exits),
                None => retreat(&mut vertex, used, entries, most),
            };
            (stacked, finished) = (stacked - taken, finished - taken);
            trail.set_bits(finished, taken, exits);
        }
    }
    // Every edge is used, so what is left on the stack is the start of the tour.
    let mut word = vertex.word;
    while stacked > 0 {
        let (taken, mut exits) = (stacked.min(STRIDE), 0);
        stacked -= taken;
        let entries = trail.word(stacked);
        for step in (0..taken).rev() {
            exits = exits << 1 | u64::from(word.backward(entries >> step & 1 == 1).1);
        }
        trail.set_bits(stacked, taken, exits);
    }
    spell(word, trail, edges, chunk)
}

#[inline(always)]
fn is_spent(used: &Used, (block, place): (usize, u32)) -> bool {
    (used[block][0] & used[block][1]) >> place & 1 == 1
}

/// Goes back along `entries`, from the top bit, to a vertex with an unused exit or for `most`
/// steps. Returns how many it took, with their exits.
#[inline(always)]
fn retreat<const N: usize>(
    vertex: &mut Vertex<N>,
    used: &Used,
    entries: u64,
    most: usize,
) -> (usize, u64) {
    let mut exits = 0;
    for step in 0..most {
        exits = exits << 1 | u64::from(vertex.backward(entries << step >> 63 == 1));
        if !is_spent(used, vertex.slot()) {
            return (step + 1, exits);
        }
    }
    (most, exits)
}

/// Does the same for a whole stride or not at all. It looks at no state until it has asked for all,
/// so their cache misses overlap.
#[inline(always)]
fn leap_back<const N: usize>(vertex: &mut Vertex<N>, used: &Used, entries: u64) -> Option<u64> {
    let (mut scout, mut exits, mut slots) = (*vertex, 0, [(0, 0); STRIDE]);
    for (step, slot) in slots.iter_mut().enumerate() {
        *slot = scout.slot();
        pages::prefetch(used, slot.0);
        exits = exits << 1 | u64::from(scout.backward(entries << step >> 63 == 1));
    }
    slots.iter().all(|&slot| is_spent(used, slot)).then(|| *vertex = scout).map(|()| exits)
}

/// Takes up to 64 unused exits, and returns how many with their entries. `toss` is told whether
/// there is a choice.
#[inline(always)]
fn advance<const N: usize>(
    walker: &mut Walker<N>,
    used: &mut Used,
    mut toss: impl FnMut(bool) -> bool,
) -> (usize, u64) {
    let mut entries = 0;
    for step in 0..STRIDE {
        let (block, place) = walker.slot();
        let ([low, high], bit) = (used[block], 1 << place);
        if low & high & bit != 0 {
            return (step, entries);
        }
        let exit = toss((low | high) & bit == 0) | (low & bit != 0);
        let larger = u64::from(exit) << place;
        used[block] = [low | bit ^ larger, high | larger];
        entries |= u64::from(walker.forward(exit, used)) << step;
    }
    (STRIDE, entries)
}

/// Follows the exits of a tour round and round.
fn spell<const N: usize>(start: Word<N>, exits: BitSet, edges: usize, chunk: usize) -> Tour {
    let mut resting = (start, 0);
    filled(
        chunk,
        #[inline(always)]
        move |mut symbols| {
            let (mut word, mut step) = resting;
            while !symbols.is_empty() {
                let (now, later) = symbols.split_at_mut(symbols.len().min(64).min(edges - step));
                let mut exits = exits.word(step);
                (step, symbols) =
                    (if step + now.len() < edges { step + now.len() } else { 0 }, later);
                for symbol in now {
                    *symbol = word.first();
                    word.forward(exits & 1 == 1);
                    exits >>= 1;
                }
            }
            resting = (word, step);
        },
    )
}
