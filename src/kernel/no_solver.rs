//! What stands for the SAT solver in a build without the feature `solver`.

use crate::{Error, Result};

pub(crate) enum Cadical {}

impl Cadical {
    pub(crate) fn new() -> Result<Cadical> {
        let reason =
            "this search needs the SAT solver; build again without `--no-default-features`";
        Err(Error::Limit(reason.to_owned()))
    }

    pub(crate) fn add(&mut self, _: &[i32]) -> Result<()> {
        match *self {}
    }

    pub(crate) fn solve(&mut self, _: i32, _: &mut dyn FnMut() -> bool) -> Result<Option<bool>> {
        match *self {}
    }

    pub(crate) fn value(&self, _: i32) -> Option<bool> {
        match *self {}
    }
}
