//! `ucycle classes`.

use std::collections::{BTreeMap, HashMap};

use crate::cycle::{Cycle, Symmetry};
use crate::perm::{Family, Symbol};
use crate::{Result, memory};

/// Sorts cycles into classes, in time linear in their number.
///
/// ```
/// use ucycle::{census::enumerate, cycle::Symmetry, job::Sorter, perm::Family};
/// let mut sorter = Sorter::new(Symmetry::Relabelling);
/// enumerate(&Family::permutations(4)?, Symmetry::Rotation)?.try_for_each(|cycle| sorter.add(&cycle))?;
/// assert_eq!(sorter.classes().len(), 20);
/// # Ok::<(), ucycle::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Sorter {
    symmetry: Symmetry,
    families: BTreeMap<Family, Classes>,
    /// The bytes held, and how many were held when the memory was last checked.
    bytes: [f64; 2],
}

/// The least string of each class, as bytes that sort as its symbols do. With it are its breaks, and
/// the number of its cycles.
type Classes = HashMap<Box<[u8]>, (u64, u64)>;

/// Says whether a symbol takes one byte, or else four.
fn is_narrow(family: &Family) -> bool {
    family.alphabet() < 256
}

impl Sorter {
    /// Starts with no cycle.
    pub fn new(symmetry: Symmetry) -> Sorter {
        Sorter { symmetry, families: BTreeMap::new(), bytes: [0.0; 2] }
    }

    /// Counts one cycle in its class.
    pub fn add(&mut self, cycle: &Cycle) -> Result<()> {
        let least = cycle.canonical(self.symmetry)?;
        let bytes: Box<[u8]> = match is_narrow(cycle.family()) {
            true => least.symbols().iter().map(|&it| it as u8).collect(),
            false => least.symbols().iter().flat_map(|it| it.to_be_bytes()).collect(),
        };
        let classes = self.families.entry(cycle.family().clone()).or_default();
        let (_, count) = classes.entry(bytes).or_insert((least.breaks(), 0));
        *count += 1;
        let [held, checked] = &mut self.bytes;
        *held += if *count == 1 { 4.0 * cycle.symbols().len() as f64 + 300.0 } else { 0.0 };
        if *held > 1.5 * *checked {
            *checked = *held;
            memory::ensure("holding more classes", *held / 2.0, |_| {
                "sort fewer cycles at a time".to_owned()
            })?;
        }
        Ok(())
    }

    /// Returns the least string of each class, in order, with the number of its cycles.
    pub fn classes(self) -> Vec<(Cycle, u64)> {
        self.into_classes().collect()
    }

    /// Returns the same one at a time, which takes less memory.
    pub fn into_classes(self) -> impl Iterator<Item = (Cycle, u64)> {
        self.families.into_iter().flat_map(|(family, classes)| {
            let mut classes = Vec::from_iter(classes);
            classes.sort_unstable();
            classes.into_iter().map(move |(bytes, (breaks, count))| {
                let symbols = match is_narrow(&family) {
                    true => bytes.iter().map(|&it| it.into()).collect(),
                    false => {
                        bytes.as_chunks().0.iter().map(|&it| Symbol::from_be_bytes(it)).collect()
                    }
                };
                (Cycle::verified(family.clone(), symbols, breaks), count)
            })
        })
    }
}
