//! An endless cycle, handed over a chunk at a time.

use crate::kernel::Backend;
use crate::kernel::expand::Cell;
use crate::perm::Symbol;

/// Goes round a cycle for ever.
pub(crate) trait Source<T>: Send {
    /// Returns the next cells, at least one.
    fn next_chunk(&mut self) -> &[T];
}

/// Cuts an endless iterator into chunks of `chunk` cells.
pub(super) fn buffered<T: Cell>(
    mut symbols: impl Iterator<Item = Symbol> + Send + 'static,
    chunk: usize,
) -> Box<dyn Source<T>> {
    filled(
        chunk,
        #[inline(always)]
        move |cells| cells.fill_with(|| T::of(symbols.next().unwrap_or_default())),
    )
}

/// Has `fill` write each chunk of `chunk` cells.
pub(super) fn filled<T: Cell>(
    chunk: usize,
    fill: impl FnMut(&mut [T]) + Send + 'static,
) -> Box<dyn Source<T>> {
    Box::new(Filled { fill, buffer: vec![T::default(); chunk] })
}

struct Filled<F, T> {
    fill: F,
    buffer: Vec<T>,
}

impl<F: FnMut(&mut [T]) + Send, T: Cell> Source<T> for Filled<F, T> {
    fn next_chunk(&mut self) -> &[T] {
        Backend::best().run(
            #[inline(always)]
            || (self.fill)(&mut self.buffer),
        );
        &self.buffer
    }
}

/// Turns the chunks of a source of symbols into cells.
pub(super) fn converted<T: Cell>(source: Box<dyn Source<Symbol>>) -> Box<dyn Source<T>> {
    Box::new(Converted { source, buffer: Vec::new() })
}

struct Converted<T> {
    source: Box<dyn Source<Symbol>>,
    buffer: Vec<T>,
}

impl<T: Cell> Source<T> for Converted<T> {
    fn next_chunk(&mut self) -> &[T] {
        self.buffer.clear();
        self.buffer.extend(self.source.next_chunk().iter().map(|&symbol| T::of(symbol)));
        &self.buffer
    }
}

/// The first `left` symbols of a source, one at a time.
pub(super) struct Symbols {
    pub(super) source: Box<dyn Source<Symbol>>,
    pub(super) left: u128,
    pub(super) chunk: std::vec::IntoIter<Symbol>,
}

impl Iterator for Symbols {
    type Item = Symbol;

    #[inline]
    fn next(&mut self) -> Option<Symbol> {
        if self.chunk.len() == 0 && self.left > 0 {
            let chunk = self.source.next_chunk();
            let taken = Vec::from(&chunk[..self.left.min(chunk.len() as u128) as usize]);
            self.left -= taken.len() as u128;
            self.chunk = taken.into_iter();
        }
        self.chunk.next()
    }
}
