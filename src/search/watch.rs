//! The clock and the memory of a search, which every stage of it looks at as it works.

use std::time::{Duration, Instant};

use crate::{Error, Progress, Result, memory};

/// The clock is read once in so many ticks, each of which is under a microsecond of work.
const TICKS: u64 = 1 << 14;

/// The memory is looked at this often.
const PAUSE: Duration = Duration::from_millis(10);

/// Stops a search at its time limit, or before it outgrows the memory, and tells of its progress.
/// It never changes what a search does until then.
pub(crate) struct Watch<'a> {
    start: Instant,
    limit: Option<Duration>,
    progress: Progress<'a>,
    /// The turns taken and allowed, which are the progress of a search without a time limit.
    pub(crate) turns: [u64; 2],
    ticks: u64,
    looked: Instant,
    growth: memory::Growth,
    /// Whether the time limit is waived, for work that must be finished.
    is_patient: bool,
}

impl<'a> Watch<'a> {
    pub(crate) fn new(limit: Option<Duration>, progress: Progress<'a>) -> Watch<'a> {
        let (start, growth) = (Instant::now(), memory::Growth::start());
        let turns = [0, u64::MAX];
        Watch { start, limit, progress, turns, ticks: 0, looked: start, growth, is_patient: false }
    }

    /// Does some work with the time limit waived.
    pub(crate) fn patiently<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        self.is_patient = true;
        let outcome = work(self);
        self.is_patient = false;
        outcome
    }

    /// Counts some work, and [checks](Watch::check) now and then.
    pub(crate) fn tick(&mut self, work: usize) -> Result<()> {
        self.ticks += work as u64;
        if self.ticks < TICKS {
            return Ok(());
        }
        self.ticks = 0;
        self.check()
    }

    /// Fails with [`Error::Undecided`] if the time is up, or with [`Error::Limit`] if the memory is.
    pub(crate) fn check(&mut self) -> Result<()> {
        let now = Instant::now();
        let spent = now - self.start;
        if now - self.looked > PAUSE {
            self.looked = now;
            match self.limit {
                Some(limit) => (self.progress)(spent.as_millis() as u64, limit.as_millis() as u64),
                None => (self.progress)(self.turns[0], self.turns[1]),
            }
            self.growth.ensure_room("the search", "nothing is decided")?;
        }
        match self.limit {
            Some(limit) if spent > limit && !self.is_patient => {
                Err(Error::Undecided(String::new()))
            }
            _ => Ok(()),
        }
    }
}
