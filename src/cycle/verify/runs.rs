//! The verifier's fast path: whole runs of windows at a time, on all cores.
//!
//! A round is cut into pieces. A thread turns its piece into marks, sorts them by shard of the
//! bitmap, and then sets each shard's marks under that shard's lock. So no single access is
//! atomic, and no list of marks moves between cores. A round that meets any defect is undone,
//! and the plain path, which goes window by window, replays it. So only the plain path ever
//! names a defect.

use std::ops::Range;
use std::sync::{Mutex, MutexGuard, PoisonError};

use rayon::prelude::*;

use crate::kernel::classes::{LANES, Mark, differences, place_runs};
use crate::kernel::{Backend, pages};

/// The windows in a round.
pub(crate) const ROUND: usize = 1 << 20;

/// The windows in a piece. The lines of the bitmap that it marks should fit in the cache.
pub(super) const PIECE: usize = 1 << 14;

/// The windows whose runs are listed at once. Positions in a chunk fit in 16 bits.
pub(super) const CHUNK: usize = 1 << 13;

/// The symbols that must follow the last window's first symbol.
pub(super) const MARGIN: usize = 48;

const SHARDS: usize = 16;

/// How many marks ahead the bitmap is fetched.
const LOOKAHEAD: usize = 24;

/// A bitmap of up to so many bytes stays in the last-level cache, and needs no earlier fetch.
const CACHED: usize = 8 << 20;

/// For each byte, the positions of its set bits.
static SET_BITS: [[u16; 8]; 256] = {
    let mut table = [[0; 8]; 256];
    let mut byte = 0;
    while byte < 256 {
        let (mut rest, mut found) = (byte as u8, 0);
        while rest != 0 {
            table[byte][found] = rest.trailing_zeros() as u16;
            (rest, found) = (rest & (rest - 1), found + 1);
        }
        byte += 1;
    }
    table
};

/// How the owned classes are laid out in shards.
#[derive(Clone, Copy)]
struct Layout {
    backend: Backend,
    k: usize,
    first_class: u64,
    classes: u64,
    /// A shard holds 2^`shift` classes: at least 8, so that it is a whole number of bytes.
    shift: u32,
    /// Where a large bitmap is, for fetching its lines while the text is still being scanned.
    address: Option<usize>,
}

/// The bits of a run, and the byte of its shard at which they begin.
#[derive(Clone, Copy)]
struct Bits(u64);

impl Bits {
    #[inline(always)]
    fn of(mark: Mark, k: usize) -> Bits {
        let bit = (mark >> 16) * k as u64;
        Bits((bit / 8) << 24 | u64::from(mark as u16) << (bit % 8))
    }

    #[inline(always)]
    fn offset(self) -> usize {
        (self.0 >> 24) as usize
    }

    #[inline(always)]
    fn word(self) -> u32 {
        self.0 as u32 & 0xFF_FFFF
    }
}

/// What a thread found in its latest piece.
#[derive(Default)]
#[repr(align(128))]
struct Piece {
    marks: [Vec<Bits>; SHARDS],
    starts: Vec<u16>,
    /// The steps that do not rotate the window.
    breaks: u64,
    malformed: bool,
    /// Some run is longer than its class, and so repeats a window.
    overlong: bool,
}

pub(super) struct RunScanner {
    layout: Layout,
    /// One for each thread.
    pieces: Vec<Mutex<Piece>>,
}

impl RunScanner {
    pub(super) fn new(backend: Backend, k: usize, owned: &Range<u64>) -> RunScanner {
        let (first_class, classes) = (owned.start / k as u64, (owned.end - owned.start) / k as u64);
        let shift = classes.div_ceil(SHARDS as u64).next_power_of_two().ilog2().max(3);
        let pieces = (0..rayon::current_num_threads()).map(|_| Mutex::default()).collect();
        RunScanner {
            layout: Layout { backend, k, first_class, classes, shift, address: None },
            pieces,
        }
    }

    /// Marks the first `windows` windows of `text`, and returns how many of their steps rotate
    /// the window. Returns `None` if a window is malformed or, when `strict`, repeated. When
    /// `strict`, `seen` is then unchanged.
    pub(super) fn round(
        &mut self,
        text: &[u8],
        windows: usize,
        seen: &mut [u8],
        strict: bool,
    ) -> Option<u64> {
        let address = (seen.len() > CACHED).then(|| seen.as_ptr().addr());
        let layout = Layout { address, ..self.layout };
        let shards: Vec<_> =
            seen.chunks_mut(layout.k << (layout.shift - 3)).map(Mutex::new).collect();
        let scanned = |start: usize| {
            let thread = rayon::current_thread_index().unwrap_or(0) % self.pieces.len();
            let mut piece = lock(&self.pieces[thread]);
            layout.backend.run(
                #[inline(always)]
                || piece.scan(layout, &text[start..], PIECE.min(windows - start)),
            );
            piece
        };
        // A piece gives the marks that it set in each shard and, if all went well, its breaks.
        let take = |start: usize| {
            let (piece, mut made) = (scanned(start), [0; SHARDS]);
            let mut is_sound = !(piece.malformed || strict && piece.overlong);
            let mut waiting: Vec<usize> = (0..shards.len()).collect();
            while is_sound && !waiting.is_empty() {
                let free = (0..waiting.len())
                    .find_map(|at| Some((at, shards[waiting[at]].try_lock().ok()?)));
                let (at, mut bytes) = free.unwrap_or_else(|| (0, lock(&shards[waiting[0]])));
                let shard = waiting.swap_remove(at);
                made[shard] = layout.backend.run(
                    #[inline(always)]
                    || mark(&mut bytes, &piece.marks[shard], strict),
                );
                is_sound = made[shard] == piece.marks[shard].len();
            }
            (made, is_sound.then_some(piece.breaks))
        };
        crate::threads::start();
        let outcomes: Vec<_> =
            (0..windows).into_par_iter().step_by(PIECE).with_max_len(1).map(take).collect();
        if let Some(breaks) = outcomes.iter().map(|&(_, breaks)| breaks).sum::<Option<u64>>() {
            return Some(windows as u64 - breaks);
        }
        // When strict, each mark set only clear bits, so clearing them restores the bitmap.
        for (start, (made, _)) in (0..).step_by(PIECE).zip(outcomes).filter(|_| strict) {
            let piece = scanned(start);
            for ((shard, marks), made) in shards.iter().zip(&piece.marks).zip(made) {
                let mut bytes = lock(shard);
                for mark in &marks[..made] {
                    bytes[mark.offset()..]
                        .iter_mut()
                        .zip(mark.word().to_le_bytes())
                        .for_each(|(byte, bits)| *byte &= !bits);
                }
            }
        }
        None
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Piece {
    #[inline(always)]
    fn scan(&mut self, layout: Layout, text: &[u8], windows: usize) {
        self.marks.iter_mut().for_each(Vec::clear);
        self.starts.resize(CHUNK + 2 * LANES + 16, 0);
        (self.breaks, self.malformed, self.overlong) = (0, false, false);
        let mut placed = [0; LANES];
        for start in (0..windows).step_by(CHUNK) {
            let (text, windows) = (&text[start..], CHUNK.min(windows - start));
            let runs = self.list_runs(text, windows, layout.k);
            for first in (0..runs).step_by(LANES) {
                let starts = self.starts[first..].first_chunk().expect("the list is padded");
                if !place_runs(layout.backend, layout.k, text, starts, &mut placed) {
                    self.malformed = true;
                    return;
                }
                for &mark in &placed[..LANES.min(runs - first)] {
                    let owned = mark.wrapping_sub(layout.first_class << 16);
                    if owned < layout.classes << 16 {
                        if let Some(address) = layout.address {
                            // The word that holds the mark may lie across two lines.
                            let word = address + Bits::of(owned, layout.k).offset();
                            [word, word + 3].into_iter().for_each(pages::prefetch_far);
                        }
                        let shard = (owned >> (layout.shift + 16)) as usize % SHARDS;
                        let within = owned & ((1 << (layout.shift + 16)) - 1);
                        self.marks[shard].push(Bits::of(within, layout.k));
                    }
                }
            }
        }
    }

    /// Lists where the runs of a chunk start, then pads the list with the chunk's end.
    #[inline(always)]
    fn list_runs(&mut self, text: &[u8], windows: usize, k: usize) -> usize {
        let starts = &mut self.starts[..];
        starts[0] = 0;
        let mut listed = 1;
        for at in (0..windows).step_by(32) {
            let block = |from: usize| text[from..].first_chunk().expect("the margin follows");
            let breaks = differences(block(at), block(at + k))
                & u32::MAX >> (at + 32).saturating_sub(windows);
            for (i, byte) in breaks.to_le_bytes().into_iter().enumerate() {
                let after = (at + 8 * i + 1) as u16;
                let found = SET_BITS[usize::from(byte)].map(|bit| bit.wrapping_add(after));
                starts[listed..listed + 8].copy_from_slice(&found);
                listed += byte.count_ones() as usize;
            }
        }
        self.breaks += listed as u64 - 1;
        // A break at the last step starts a run of the next chunk.
        let runs = listed - usize::from(usize::from(starts[listed - 1]) == windows);
        starts[runs..=runs + LANES].fill(windows as u16);
        let lengths = starts[1..=runs]
            .iter()
            .zip(&starts[..runs])
            .map(|(end, start)| end.wrapping_sub(*start));
        self.overlong |= usize::from(lengths.fold(0, u16::max)) > k;
        runs
    }
}

/// Sets the bits of each mark in turn, and returns how many it set. When `strict`, it stops
/// before the first mark with a bit that is set already.
#[inline(always)]
fn mark(bytes: &mut [u8], marks: &[Bits], strict: bool) -> usize {
    for &early in marks.iter().take(LOOKAHEAD) {
        pages::prefetch(bytes, early.offset());
    }
    for (i, &mark) in marks.iter().enumerate() {
        if let Some(&later) = marks.get(i + LOOKAHEAD) {
            pages::prefetch(bytes, later.offset());
        }
        let (offset, bits) = (mark.offset(), mark.word());
        if let Some(word) = bytes[offset..].first_chunk_mut() {
            let old = u32::from_le_bytes(*word);
            if strict && old & bits != 0 {
                return i;
            }
            *word = (old | bits).to_le_bytes();
        } else {
            let end = &mut bytes[offset..];
            if strict && end.iter().zip(bits.to_le_bytes()).any(|(old, bits)| old & bits != 0) {
                return i;
            }
            end.iter_mut().zip(bits.to_le_bytes()).for_each(|(old, bits)| *old |= bits);
        }
    }
    marks.len()
}
