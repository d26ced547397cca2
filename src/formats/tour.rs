//! Writing a Hamilton cycle or path of a Cayley digraph.

use std::io::{BufWriter, Write};

use super::Output;
use crate::cayley::{Letter, Method, Tour, spell_letter};
use crate::named::named_enum;
use crate::perm::{Symbol, falling_f64, spell};
use crate::{Progress, Result};

named_enum! {
    /// How a Hamilton cycle or path of a Cayley digraph is written.
    pub enum TourForm("form") {
        /// Its letters, on one line.
        Word = "word",
        /// Its elements from the identity, one a line.
        Perms = "perms",
    }
}

impl TourForm {
    /// Writes one that is in memory.
    pub fn write(self, tour: &Tour, out: &mut dyn Write) -> Result<()> {
        Ok(match self {
            TourForm::Word => writeln!(out, "{tour}"),
            TourForm::Perms => tour.permutations().try_for_each(|perm| writeln!(out, "{perm}")),
        }?)
    }

    /// Streams a construction at any n, and finishes `file`. One too large for its disk is refused at once.
    pub fn stream(
        self,
        method: Method,
        n: usize,
        is_path: bool,
        mut file: Output,
        progress: Progress,
    ) -> Result<()> {
        let (letters, set) = (method.letters(n, is_path)?, method.set());
        file.reserve(falling_f64(n, n) * if self == TourForm::Word { 1.0 } else { n as f64 })?;
        let names: Vec<_> =
            (0..set.len(n) as Letter).map(|it| spell_letter(it, set.len(n))).collect();
        let (mut perm, mut out) =
            (Vec::from_iter(1..=n as Symbol), BufWriter::with_capacity(1 << 16, &mut file));
        for (step, letter) in (0..).zip(letters) {
            if step % (1 << 16) == 0 {
                progress(step, falling_f64(n, n) as u64);
            }
            if self == TourForm::Perms {
                writeln!(out, "{}", spell(&perm, n))?;
                set.apply(letter, &mut perm);
                continue;
            } else if step > 0 && names[0] != "a" {
                out.write_all(b" ")?;
            }
            out.write_all(names[letter as usize].as_bytes())?;
        }
        match self {
            TourForm::Word => writeln!(out)?,
            TourForm::Perms if is_path => writeln!(out, "{}", spell(&perm, n))?,
            TourForm::Perms => {}
        }
        out.into_inner().map_err(std::io::IntoInnerError::into_error)?;
        file.finish()
    }
}
