//! A uniform tour: a random arborescence by Wilson's algorithm, and the tour that it gives.

use super::vertex::{BLOCK, Vertex, Walker};
use super::{REPORT_EVERY, Tour};
use crate::Progress;
use crate::construct::dice::Dice;
use crate::construct::source::filled;
use crate::kernel::pages;

/// Once the arborescence is drawn, the tour needs no more memory. Each vertex takes its two exits
/// in turn, with the tree's last, and so is as it was after a lap.
#[inline(always)]
pub(super) fn draw<const N: usize>(mut dice: Dice, chunk: usize, progress: Progress) -> Tour {
    let mut next_exits = pages::with_capacity(Vertex::<N>::BLOCKS);
    next_exits.extend(arborescence::<N>(&mut dice, progress).iter().map(|[_, exits]| !exits));
    next_exits[0] ^= u64::from(!dice.toss_if(true));
    let mut resting = Vertex::<N>::least();
    filled(
        chunk,
        #[inline(always)]
        move |symbols| {
            let next_exits = &mut next_exits[..Vertex::<N>::BLOCKS];
            let mut walker = Walker::new(resting);
            for symbol in symbols {
                let (block, place) = walker.slot();
                let exits = next_exits[block];
                (*symbol, next_exits[block]) = (walker.vertex.word.first(), exits ^ 1 << place);
                walker.forward(exits >> place & 1 == 1, next_exits);
            }
            resting = walker.vertex;
        },
    )
}

/// Returns two sets for each block: its vertices in the tree, which are all, and those whose
/// latest exit is the larger.
#[inline(always)]
fn arborescence<const N: usize>(dice: &mut Dice, progress: Progress) -> Vec<[u64; 2]> {
    let mut tree = pages::zeroed::<[u64; 2]>(Vertex::<N>::BLOCKS);
    let (states, mut path, mut steps) = (&mut tree[..Vertex::<N>::BLOCKS], [(0, 0); N], 0usize);
    let is_in_tree =
        |states: &[[u64; 2]], (block, place): (usize, u32)| states[block][0] >> place & 1 == 1;
    let mut toss = |states: &mut [[u64; 2]], (block, place): (usize, u32)| {
        let exit = dice.toss_if(true);
        states[block][1] = states[block][1] & !(1 << place) | u64::from(exit) << place;
        exit
    };
    states[0][0] = 1;
    for start in 0..states.len() {
        if (start + 1).is_multiple_of(REPORT_EVERY / BLOCK) {
            progress(start as u64, states.len() as u64);
        }
        let vertex_at = Vertex::<N>::of_block(start);
        'walks: while states[start][0] != (1 << BLOCK) - 1 {
            let first = states[start][0].trailing_ones();
            // No walk meets itself in under n-1 steps. Most are shorter, and join the tree as they go.
            let (mut vertex, mut slot) = (vertex_at(first), (start, first));
            for step in &mut path[..N - 2] {
                *step = slot;
                states[slot.0][0] |= 1 << slot.1;
                if N > 10 {
                    vertex.look_ahead(states);
                }
                vertex.forward(toss(states, slot));
                slot = vertex.slot();
                if is_in_tree(states, slot) {
                    continue 'walks;
                }
            }
            path[..N - 2].iter().for_each(|&(block, place)| states[block][0] ^= 1 << place);
            let mut walker = Walker::new(vertex);
            while !is_in_tree(states, walker.slot()) {
                walker.forward(toss(states, walker.slot()), states);
                steps += 1;
                if steps.is_multiple_of(REPORT_EVERY) {
                    progress(start as u64, states.len() as u64);
                }
            }
            walker = Walker::new(vertex_at(first));
            while !is_in_tree(states, walker.slot()) {
                let (block, place) = walker.slot();
                states[block][0] |= 1 << place;
                walker.forward(states[block][1] >> place & 1 == 1, states);
            }
        }
    }
    tree
}
