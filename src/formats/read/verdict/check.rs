//! Running the verifier on one reading of an entry that is in memory.

use super::finding::Finding;
use crate::Result;
use crate::cycle::verify::{ManyVerifier, verify};
use crate::formats::read::given::Given;
use crate::formats::read::symbols::{Candidate, Reading, Shape, Unfolder, tours};
use crate::formats::read::units::{Split, Unit};

pub(super) fn finding(candidate: &Candidate) -> Result<Finding> {
    let (alphabet, reading) = (candidate.alphabet(), &candidate.reading);
    let (mut unfolder, mut symbols) = (Unfolder::new(reading.shape, &reading.family), Vec::new());
    let units = candidate.units.sequence.iter().map(|&unit| alphabet.symbols[unit as usize]);
    unfolder.push(units, &mut symbols);
    let fault = unfolder.finish(&reading.symbol_names(&alphabet.names), &mut symbols);
    let repeated = reading.family.k() - 1;
    let linear = reading.shape == Shape::Symbols
        && repeated > 0
        && reading.family.size() + repeated as f64 == symbols.len() as f64
        && symbols.ends_with(&symbols[..repeated]);
    symbols.truncate(symbols.len() - if linear { repeated } else { 0 });
    let verdict = verify(&reading.family, &symbols)?;
    Ok(Finding { symbols, ..Finding::new(reading, &alphabet.names, verdict, fault, linear) })
}

/// Reads an entry as a tour in the numbers of an exported graph, if it has the length of one.
pub(super) fn tour(given: &Given, text: &str) -> Result<Option<Finding>> {
    let (split, mut best) = (Split { unit: Unit::Token, at_marks: true }, None::<Finding>);
    let numbers = split.apply(text);
    for family in tours::families(given, &numbers) {
        let Some((edges, kind)) = tours::spelled(&family, &numbers) else { continue };
        let units = std::rc::Rc::new(split.apply(&edges));
        let reading = Reading { split, shape: Shape::Edges(units.widths[1] / 2), family };
        let mut found = finding(&Candidate { units, reading })?;
        found.record.read_as = format!("a tour in the numbers of the {kind}");
        match best.as_ref().filter(|best| best.is_valid() || !found.is_valid()) {
            Some(best) if found.is_valid() => super::require_alike(best, &found)?,
            Some(_) => {}
            None => best = Some(found),
        }
    }
    Ok(best)
}

/// A valid entry of one character a symbol. A text that differs from it only in the order of
/// those characters is read in the same way.
pub(super) struct Model {
    text: Vec<u8>,
    /// The symbol of each byte, or 0 for a gap.
    symbols: [u8; 256],
    record: super::Record,
    /// It is made once a second text has the same layout.
    verifier: Option<Option<ManyVerifier>>,
}

impl Model {
    pub(super) fn new(
        text: &str,
        Candidate { reading, .. }: &Candidate,
        found: &Finding,
    ) -> Option<Model> {
        let mut symbols = [0; 256];
        for (symbol, name) in (1..=255).zip(found.names()) {
            symbols[usize::from(*name.as_bytes().first().filter(|_| name.len() == 1)?)] = symbol;
        }
        let count = text.bytes().filter(|&byte| symbols[usize::from(byte)] > 0).count();
        (reading.shape == Shape::Symbols
            && reading.split.unit == Unit::Character
            && count == found.symbols.len())
        .then(|| Model { text: text.into(), symbols, record: found.record.clone(), verifier: None })
    }

    /// Returns the finding on such a text, if it is valid.
    pub(super) fn finding(&mut self, text: &str) -> Option<Finding> {
        let (symbol, family) = (|byte: u8| self.symbols[usize::from(byte)], &self.record.family);
        (text.len() == self.text.len()).then_some(())?;
        let mut symbols: Vec<_> = text.bytes().map(|byte| symbol(byte).into()).collect();
        if symbols.len() as u64 > self.record.verdict.length {
            let is_like = |(byte, &own): (u8, &u8)| byte == own || symbol(own) > 0;
            text.bytes().zip(&self.text).all(is_like).then_some(())?;
            symbols.retain(|&it| it > 0);
            (symbols.len() as u64 == self.record.verdict.length).then_some(())?;
        }
        let verdict = match self.verifier.get_or_insert_with(|| ManyVerifier::new(family)) {
            Some(verifier) => verifier.verdict(&symbols)?,
            None => verify(family, &symbols).ok().filter(|it| it.defect.is_none())?,
        };
        Some(Finding { record: super::Record { verdict, ..self.record.clone() }, symbols })
    }
}
