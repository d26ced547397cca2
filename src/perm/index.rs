//! Lexicographic indices of k-permutations, by arithmetic alone.
//!
//! Every caller has sized its request, so the indices fit in a `usize`.

use super::Symbol;

/// Returns the position of `word` among the words of its length with distinct symbols of 1..n.
#[inline]
pub(crate) fn rank(word: &[Symbol], n: usize) -> usize {
    if n > 16 {
        return rank_by_counting(word, n);
    }
    // Nibble s counts the unused symbols below symbol s+1.
    let mut unused_below = 0xFEDC_BA98_7654_3210_u64;
    let mut index = 0;
    for (i, &symbol) in word.iter().enumerate() {
        let shift = 4 * (symbol - 1);
        index = index * (n - i) + (unused_below >> shift & 15) as usize;
        unused_below -= 0x1111_1111_1111_1110 << shift;
    }
    index
}

/// Writes the [`rank`] of each window of k symbols in `text` to `ranks`, for n ≤ 12.
///
/// It takes one place of all the windows at a time, in narrow numbers, so that the loops become
/// vector instructions.
pub(crate) fn rank_windows(text: &[Symbol], n: usize, k: usize, ranks: &mut Vec<u32>) {
    assert!(n <= 12, "the ranks fit in 32 bits");
    crate::kernel::Backend::best().run(
        #[inline(always)]
        || {
            let windows = text.len() + 1 - k;
            let mut symbols = vec![0u8; text.len()];
            symbols
                .iter_mut()
                .zip(text)
                .for_each(|(byte, &symbol)| *byte = (symbol as u8).wrapping_sub(1));
            // At each position: its symbol's place among those absent from the symbols just before it.
            let mut places = symbols.clone();
            // The digits of radices up to 8 make one 16-bit number, and the others another.
            let (mut halves, mut weight) = ([vec![0u16; windows], vec![0; windows]], 1);
            for back in 0..k {
                for ((place, own), earlier) in
                    places[back..].iter_mut().zip(&symbols[back..]).zip(&symbols)
                {
                    *place = place.wrapping_sub(u8::from(earlier < own));
                }
                let radix = (n - back) as u16;
                for (half, &place) in halves[usize::from(radix > 8)].iter_mut().zip(&places[back..])
                {
                    *half = half.wrapping_mul(radix).wrapping_add(place.into());
                }
                weight *= if radix > 8 { 1 } else { u32::from(radix) };
            }
            ranks.resize(windows, 0);
            for ((rank, &low), &high) in ranks.iter_mut().zip(&halves[0]).zip(&halves[1]) {
                *rank = u32::from(high).wrapping_mul(weight).wrapping_add(low.into());
            }
        },
    );
}

fn rank_by_counting(word: &[Symbol], n: usize) -> usize {
    word.iter()
        .enumerate()
        .fold(0, |index, (i, &symbol)| index * (n - i) + place(&word[..i], symbol))
}

/// Fills `word` with the word of its length that has the given [`rank`].
pub(crate) fn unrank(mut index: usize, n: usize, word: &mut [Symbol]) {
    for (i, digit) in word.iter_mut().enumerate().rev() {
        *digit = (index % (n - i)) as Symbol + 1;
        index /= n - i;
    }
    for i in (0..word.len()).rev() {
        let symbol = word[i];
        word[i + 1..].iter_mut().for_each(|later| *later += Symbol::from(*later >= symbol));
    }
}

/// Returns how many symbols below `symbol` are absent from `word`.
#[inline]
pub(crate) fn place(word: &[Symbol], symbol: Symbol) -> usize {
    symbol as usize - 1 - word.iter().filter(|&&other| other < symbol).count()
}

/// Returns the symbol absent from `word` that has the given [`place`].
#[inline]
pub(crate) fn absent(word: &[Symbol], n: usize, place: usize) -> Symbol {
    if n < 64 {
        let free = word.iter().fold(!1u64, |free, &symbol| free & !(1 << symbol));
        return (0..place).fold(free, |free, _| free & (free - 1)).trailing_zeros();
    }
    let mut symbol = 0;
    loop {
        let next = (place + 1 + word.iter().filter(|&&other| other <= symbol).count()) as Symbol;
        if next == symbol {
            return symbol;
        }
        symbol = next;
    }
}

/// Steps to the lexicographic successor of a word, whose symbols may repeat. The last word
/// steps to the first and returns `false`.
fn advance(word: &mut [Symbol]) -> bool {
    let Some(ascent) = word.windows(2).rposition(|pair| pair[0] < pair[1]) else {
        word.reverse();
        return false;
    };
    word[ascent + 1..].reverse();
    let larger = word[ascent + 1..].partition_point(|&symbol| symbol <= word[ascent]);
    word.swap(ascent, ascent + 1 + larger);
    true
}

/// Calls `visit` on each k-permutation of 1..n in lexicographic order.
pub(crate) fn for_each(n: usize, k: usize, visit: impl FnMut(&[Symbol])) {
    for_each_prefix((1..=n as Symbol).collect(), k, visit);
}

/// Calls `visit` on each distinct word of k symbols drawn from the sorted `word`, in order.
pub(crate) fn for_each_prefix(word: Vec<Symbol>, k: usize, mut visit: impl FnMut(&[Symbol])) {
    let Ok(()) = try_for_each_prefix(word, k, |prefix| {
        visit(prefix);
        Ok::<(), std::convert::Infallible>(())
    });
}

/// Does the same, as far as the first error.
pub(crate) fn try_for_each_prefix<E>(
    mut word: Vec<Symbol>,
    k: usize,
    mut visit: impl FnMut(&[Symbol]) -> Result<(), E>,
) -> Result<(), E> {
    loop {
        crate::threads::checkpoint();
        visit(&word[..k])?;
        word[k..].reverse();
        if !advance(&mut word) {
            return Ok(());
        }
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;

    #[test]
    fn windows_rank_together_as_they_do_alone() {
        for (n, k) in (2..=12).flat_map(|n| (1..n).map(move |k| (n, k))) {
            // The greatest window comes first, and then steps by each absent symbol in turn.
            let mut text = (1..=n as Symbol).rev().take(k).collect_vec();
            for step in 1..300 {
                text.push(absent(&text[step..], n, (step * step / 7) % (n - k + 1)));
            }
            let mut ranks = vec![7; 400];
            rank_windows(&text, n, k, &mut ranks);
            assert_eq!(ranks, text.windows(k).map(|word| rank(word, n) as u32).collect_vec());
        }
    }

    #[test]
    fn indices_follow_the_order_of_itertools() {
        for (n, k) in [(2, 0), (2, 2), (6, 6), (7, 4), (16, 3), (17, 3), (70, 2)] {
            let words = (1..=n as Symbol).permutations(k).collect_vec();
            let mut visited = Vec::new();
            for_each(n, k, |word| visited.push(word.to_vec()));
            assert_eq!(visited, words);
            for (index, word) in words.iter().enumerate() {
                assert_eq!((rank(word, n), rank_by_counting(word, n)), (index, index));
                let mut found = vec![0; k];
                unrank(index, n, &mut found);
                assert_eq!(&found, word);
                if let Some((&last, before)) = word.split_last() {
                    assert_eq!(absent(before, n, place(before, last)), last);
                }
            }
        }
    }
}
