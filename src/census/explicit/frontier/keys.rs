//! Numbering the distinct keys of one level, which are strings of bytes of one length.

use xxhash_rust::xxh3::xxh3_64;

use super::DEAD;

/// A hash table with linear probing. The keys lie end to end, so none has an allocation of its own.
pub(super) struct Keys {
    width: usize,
    bytes: Vec<u8>,
    table: Vec<u32>,
    len: usize,
}

impl Keys {
    /// Makes room for at most so many keys.
    pub(super) fn new(width: usize, most: usize) -> Keys {
        let table = vec![DEAD; most + most / 2 + 1];
        Keys { width, bytes: Vec::with_capacity(width * most), table, len: 0 }
    }

    pub(super) fn bytes(width: usize, most: usize) -> usize {
        (width + 6) * most
    }

    /// Returns the keys before the first level.
    pub(super) fn of_empty() -> Keys {
        let mut keys = Keys::new(0, 1);
        keys.number(&[]);
        keys
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    pub(super) fn get(&self, number: u32) -> &[u8] {
        &self.bytes[number as usize * self.width..][..self.width]
    }

    /// Returns a key's number. A new key gets the next.
    pub(super) fn number(&mut self, key: &[u8]) -> u32 {
        let mut at = ((u128::from(xxh3_64(key)) * self.table.len() as u128) >> 64) as usize;
        while self.table[at] != DEAD && self.get(self.table[at]) != key {
            at = if at == 0 { self.table.len() } else { at } - 1;
        }
        if self.table[at] == DEAD {
            self.bytes.extend_from_slice(key);
            (self.table[at], self.len) = (self.len as u32, self.len + 1);
        }
        self.table[at]
    }
}
