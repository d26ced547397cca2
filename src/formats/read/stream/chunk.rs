//! Stages 1 and 2, run on the next bytes of an input.

use crate::formats::read::bytes::Input;
use crate::formats::read::entries::{Context, EntryList};
use crate::formats::read::given::Given;
use crate::formats::read::symbols::{Candidate, Shape};
use crate::formats::read::text;
use crate::{Result, memory};

/// The bytes that are parsed together, unless they need more to be understood.
pub(super) const CHUNK: usize = if cfg!(test) { 1 << 13 } else { 1 << 18 };

/// The bytes that are enough to tell the family of a cycle that is written plainly.
const GLANCE: usize = CHUNK / 32;

/// Parsing takes at most about this many bytes for each byte of text.
const PARSING_BYTES: f64 = 150.0;

pub(super) struct Chunk {
    pub(super) found: EntryList,
    pub(super) text: String,
    pub(super) bytes: usize,
    pub(super) is_last: bool,
    /// How its one long entry is spelled, if a glance has shown that.
    pub(super) candidate: Option<Candidate>,
}

impl Chunk {
    /// Parses `length` bytes without consuming them, or more if a table must be seen whole.
    pub(super) fn read(
        input: &mut Input,
        given: &Given,
        context: &Context,
        length: usize,
    ) -> Result<Chunk> {
        let (name, known) =
            (input.name.clone(), input.size.map_or(length, |size| length.min(size as usize)));
        memory::ensure(
            &format!("making sense of {name}"),
            PARSING_BYTES * known.saturating_sub(CHUNK) as f64,
            |_| "cycles stream if each starts on a line of its own".to_owned(),
        )?;
        let bytes = input.peek(length.saturating_add(1))?;
        let is_last = bytes.len() <= length;
        let bytes = if is_last { bytes } else { &bytes[..text::cut(&bytes[..length])] };
        let text = text::normalise(text::decode(bytes, &name)?);
        let (found, bytes) = (EntryList::read(given, &text, context, !is_last)?, bytes.len());
        if found.needs_more {
            return Chunk::read(input, given, context, length.saturating_mul(4));
        }
        Ok(Chunk { found, text, bytes, is_last, candidate: None })
    }

    /// Parses only the start of a chunk that is one word, if that shows a cycle with k = n-1. The
    /// input must be repeatable, in case the rest says otherwise.
    pub(super) fn glance(
        input: &mut Input,
        given: &Given,
        context: &Context,
    ) -> Result<Option<Chunk>> {
        if context.carried.is_some() || !input.is_repeatable() || !is_one_word(input)? {
            return Ok(None);
        }
        let chunk = Chunk::read(input, given, context, GLANCE)?;
        let ([entry], true) = (&chunk.found.entries[..], chunk.found.is_unfinished) else {
            return Ok(None);
        };
        let candidate =
            Candidate::of_start(given, &entry.text).filter(|Candidate { reading, .. }| {
                reading.shape == Shape::Symbols && reading.family.is_permutations()
            });
        Ok(candidate.is_some().then_some(Chunk { candidate, ..chunk }))
    }

    /// Consumes the chunk's first `lines`, or all of it.
    pub(super) fn consume(
        &self,
        input: &mut Input,
        context: &mut Context,
        lines: Option<u64>,
    ) -> Result<usize> {
        let ends =
            text::line_ends(&input.peek(0)?[..self.bytes]).take(lines.unwrap_or(u64::MAX) as usize);
        let (count, end) = (1..).zip(ends).last().unwrap_or((0, 0));
        let length = if lines.is_some() { end } else { self.bytes };
        input.consume(length);
        context.lines += count;
        if length > 0 {
            context.kind = Some(self.found.kind.clone());
        }
        Ok(length)
    }
}

/// Says whether a word fills the next chunk. It is then the entry, however it is cut.
pub(super) fn is_one_word(input: &mut Input) -> Result<bool> {
    let chunk = input.peek(CHUNK + 1)?.get(..=CHUNK);
    Ok(chunk.is_some_and(|chunk| chunk.iter().all(u8::is_ascii_alphanumeric)))
}
