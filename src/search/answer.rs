//! What a search for any kind of cycle comes to, and the evidence that there is none.

use std::io::{self, Write};

use serde_json::Value;

use crate::{Error, Result};

/// Which end of a count is wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Aim {
    /// The least.
    Fewest,
    /// The greatest.
    Most,
}

/// What a search came to. Whatever it gives has passed a verifier and a check of the constraints.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Answer<T> {
    /// This meets the constraints.
    Found(T),
    /// This is the best for the [`Aim`]. The certificate shows that nothing is better.
    Best(T, Certificate),
    /// This is the best that was found in time. The best count lies between the two bounds, one of
    /// which is its own.
    Unproved(T, [u64; 2]),
    /// Nothing meets the constraints, for the reason given.
    None(String, Certificate),
    /// The time or the turns ran out. Nothing follows from that.
    Undecided,
}

impl<T> Answer<T> {
    /// Returns what was found, whether or not it is proved best.
    pub fn found(&self) -> Option<&T> {
        match self {
            Answer::Found(it) | Answer::Best(it, _) | Answer::Unproved(it, _) => Some(it),
            _ => None,
        }
    }

    /// Returns the evidence that there is nothing, or nothing better.
    pub fn certificate(&self) -> Option<&Certificate> {
        match self {
            Answer::Best(_, certificate) | Answer::None(_, certificate) => Some(certificate),
            _ => None,
        }
    }

    /// Fails with [`Error::NoCycle`] or [`Error::Undecided`], unless the search got all that it asked for.
    pub fn require_success(&self) -> Result<()> {
        const ADVICE: &str = "try a longer ‹time_limit› or another ‹seed›";
        match self {
            Answer::Found(_) | Answer::Best(..) => Ok(()),
            Answer::None(reason, _) => Err(Error::NoCycle(reason.clone())),
            Answer::Unproved(_, [least, most]) => Err(Error::Undecided(format!(
                "what was found may not be the best: the best count is from {least} to {most}; {ADVICE}"
            ))),
            Answer::Undecided => Err(Error::Undecided(format!(
                "no cycle was found in time, and none was ruled out; {ADVICE}"
            ))),
        }
    }
}

/// A question that nothing answers, with the cuts that let any solver see that.
/// `scripts/check_certificate.py` checks one, and `docs/certificates.md` has the format.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Certificate {
    pub(crate) question: Value,
    pub(crate) cuts: Vec<Vec<String>>,
}

impl Certificate {
    /// Writes it as JSON, with one cut a line.
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, r#"{{"format": "ucycle-certificate", "schema": 1,"#)?;
        write!(out, " \"question\": {},\n \"cuts\": [", self.question)?;
        for (at, cut) in self.cuts.iter().enumerate() {
            write!(out, "{}\n  {}", if at == 0 { "" } else { "," }, Value::from(&cut[..]))?;
        }
        writeln!(out, "]}}")
    }
}

/// Takes a search's running out of time as an answer.
pub(crate) fn or_undecided<T>(answer: Result<Answer<T>>) -> Result<Answer<T>> {
    match answer {
        Err(Error::Undecided(_)) => Ok(Answer::Undecided),
        other => other,
    }
}
