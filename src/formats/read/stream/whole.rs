//! The entries of an input that must be held whole, as one with n! different symbols must.

use super::chunk::{CHUNK, Chunk};
use crate::formats::read::bytes::Input;
use crate::formats::read::entries::{Context, Entry};
use crate::formats::read::given::Given;
use crate::formats::read::verdict::unreadable;
use crate::{Result, memory};

/// Returns at least one entry.
pub(crate) fn entries(given: &Given, input: &mut Input) -> Result<Vec<Entry>> {
    let (mut length, what) = (CHUNK, format!("holding {}", input.name));
    while input.peek(length)?.len() >= length {
        length *= 2;
        memory::ensure(&what, 15.0 * length as f64, |_| {
            "an order-isomorphic cycle is read whole".to_owned()
        })?;
    }
    let bytes = input.peek(0)?;
    let is_plain = |byte: &u8| byte.is_ascii_alphanumeric() || b" ,".contains(byte);
    // One long plain line needs no parsing, which would take ten times the memory.
    if bytes.len() > CHUNK
        && !given.selects()
        && bytes.trim_ascii().iter().all(is_plain)
        && bytes[..100].iter().all(|it| !it.is_ascii_lowercase())
    {
        return Ok(vec![Entry::new(String::from_utf8_lossy(bytes.trim_ascii()), [1; 2])]);
    }
    let Chunk { found, text, .. } = Chunk::read(input, given, &Context::default(), usize::MAX)?;
    match found.first_line {
        _ if !found.entries.is_empty() => Ok(found.entries),
        Some(line) => {
            Err(unreadable(given, line, text.lines().nth(line as usize - 1).unwrap_or("")))
        }
        None => {
            Err(crate::Error::Invalid(format!("the input is empty: {} holds no cycle", input.name)))
        }
    }
}
