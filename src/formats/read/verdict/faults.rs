//! Every fault of an invalid cycle, in its own symbols.

use itertools::Itertools;
use serde_json::{Value, json};

use super::Finding;
use crate::cycle::verify::{Faults, malformation};
use crate::{Error, Result};

impl Finding {
    /// Returns every `malformed`, `repeated` and `missing` window, as a JSON object. The reader must
    /// have been asked for [`all_faults`](crate::formats::Reader::all_faults).
    pub fn faults(&self) -> Result<Value> {
        let Faults { malformed, repeated, missing } = self.faulty_windows()?;
        Ok(json!({
            "malformed": malformed.iter().map(|(at, window)| json!({"window": self.spell(window), "position": at})).collect_vec(),
            "repeated": repeated.iter().map(|(window, at)| json!({"window": self.spell(window), "positions": at})).collect_vec(),
            "missing": missing.iter().map(|window| self.spell(window)).collect_vec(),
        }))
    }

    /// Returns the same as lines of text.
    pub(crate) fn fault_lines(&self) -> Result<impl Iterator<Item = String>> {
        let Faults { malformed, repeated, missing } = self.faulty_windows()?;
        let malformed = malformed.into_iter().map(|(position, window)| {
            let how = malformation(self.family(), &window, |word| self.spell(word));
            format!("malformed: {} at position {position} {how}", self.spell(&window))
        });
        let repeated = repeated.into_iter().map(|(window, positions)| {
            format!(
                "repeated: {} at positions {}",
                self.spell(&window),
                positions.iter().join(", ")
            )
        });
        let missing = missing.into_iter().map(|window| format!("missing: {}", self.spell(&window)));
        Ok(malformed.chain(repeated).chain(missing))
    }

    fn faulty_windows(&self) -> Result<Faults> {
        if self.record.is_outgrown || self.symbols.len() as u64 != self.length() {
            let reason = self.reason().unwrap_or_default();
            return Err(Error::Limit(format!("there are too many faults to list: {reason}")));
        }
        Faults::of(self.family(), &self.symbols)
    }
}
