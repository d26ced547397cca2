//! A cycle's statistics, and the known constructions that it is.

use std::collections::hash_map::{Entry, HashMap};
use std::fmt;

use dashu_int::UBig;
use itertools::Itertools;
use serde_json::{Value, json};

use crate::census::{Census, Moments, Ratio};
use crate::construct::{Method, Recipe};
use crate::cycle::{Cycle, Symmetry};
use crate::perm::{Family, Rotation, falling_f64};
use crate::{Result, quiet};

/// The distribution, and the mean and variance, take a few seconds at these n. A longer multiset
/// gets them if it has few windows.
const MOST_DISTRIBUTED: usize = 8;
const MOST_MOMENTS: usize = 10;

/// Describes cycles, and remembers what it has worked out about their families.
#[derive(Debug, Default)]
pub struct Describer {
    standings: HashMap<Family, Standing>,
    known: HashMap<(Family, Method), Known>,
}

#[derive(Debug)]
struct Standing {
    moments: Option<Moments>,
    /// Each number of σ_n edges, with the number of cycles that have no more.
    cumulative: Vec<(u64, UBig)>,
}

/// A construction's σ_n count, and its least strings under the symmetries once they are needed.
#[derive(Debug)]
struct Known {
    sigma_n: Option<u64>,
    least: Option<Vec<Cycle>>,
}

/// A cycle's statistics. Those that are options need k = n-1. `Display` writes one a line.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Description {
    /// The number of relabellings that fix the cycle, the identity among them.
    pub symmetries: usize,
    /// The period of its bits.
    pub period: Option<usize>,
    /// Its longest runs of σ_n and of σ_{n-1}.
    pub longest_runs: Option<[usize; 2]>,
    /// How many standard deviations its σ_n count is above the mean, for n from 5 to 10.
    pub z: Option<f64>,
    /// The share of all cycles that have no more σ_n edges, for n ≤ 8.
    pub share_with_no_more: Option<Ratio>,
    /// The unseeded constructions that it is, each under the least symmetry that makes it so.
    pub constructions: Vec<(Method, Symmetry)>,
}

impl Describer {
    /// Describes one cycle.
    pub fn describe(&mut self, cycle: &Cycle) -> Result<Description> {
        let (family, symmetries) = (cycle.family(), cycle.symmetries());
        let runs = cycle.longest_run(Rotation::Full).zip(cycle.longest_run(Rotation::Short));
        let (mut z, mut share_with_no_more) = (None, None);
        if let Some(edges) = cycle.sigma_n() {
            let Standing { moments, cumulative } = self.standing(family)?;
            let no_more = cumulative.iter().find(|it| it.0 == edges).zip(cumulative.last());
            z = moments.as_ref().and_then(|moments| moments.standard_score(edges));
            share_with_no_more =
                no_more.map(|(own, all)| Ratio::new(own.1.clone(), all.1.clone())).transpose()?;
        }
        Ok(Description {
            symmetries,
            period: period(cycle, symmetries),
            longest_runs: runs.map(Into::into),
            z,
            share_with_no_more,
            constructions: self.constructions(cycle)?,
        })
    }

    fn standing(&mut self, family: &Family) -> Result<&Standing> {
        let (n, census) = (family.n(), Census::new(family.clone()));
        if let Entry::Vacant(entry) = self.standings.entry(family.clone()) {
            let is_within = |most: usize| {
                n <= most || n <= 40 && family.size() <= falling_f64(most - 3, most - 3)
            };
            let moments = is_within(MOST_MOMENTS).then(|| census.moments(&quiet)).transpose()?;
            let mut cumulative =
                if is_within(MOST_DISTRIBUTED) { census.distribution(&quiet)? } else { Vec::new() };
            (1..cumulative.len())
                .for_each(|at| cumulative[at].1 = &cumulative[at].1 + &cumulative[at - 1].1);
            entry.insert(Standing { moments, cumulative });
        }
        Ok(&self.standings[family])
    }

    fn constructions(&mut self, cycle: &Cycle) -> Result<Vec<(Method, Symmetry)>> {
        let family = cycle.family();
        let symmetries = &Symmetry::ALL[..if family.content().is_some() { 1 } else { 3 }];
        let least_strings =
            |cycle: &Cycle| symmetries.iter().map(|&it| cycle.canonical(it)).try_collect();
        let (mut own, mut found) = (Vec::new(), Vec::new());
        for &method in Method::ALL.iter().filter(|&&it| it.builds(family) && it != Method::Uniform)
        {
            let (key, build) =
                ((family.clone(), method), || Recipe::new(family.clone()).method(method).cycle());
            if !self.known.contains_key(&key) {
                self.known.insert(key.clone(), Known { sigma_n: build()?.sigma_n(), least: None });
            }
            // Every symmetry keeps the σ_n count, which tells most cycles apart.
            let Some(known) = self.known.get_mut(&key).filter(|it| it.sigma_n == cycle.sigma_n())
            else {
                continue;
            };
            if own.is_empty() {
                own = least_strings(cycle)?;
            }
            let least: &Vec<Cycle> = match &mut known.least {
                Some(least) => least,
                empty => empty.insert(least_strings(&build()?)?),
            };
            found.extend(
                least.iter().zip(&own).position(|(a, b)| a == b).map(|at| (method, symmetries[at])),
            );
        }
        Ok(found)
    }
}

/// Returns the period of the bits. Those of distinct symbols repeat only where a relabelling does.
fn period(cycle: &Cycle, symmetries: usize) -> Option<usize> {
    if cycle.family().is_permutations() {
        return Some(cycle.symbols().len() / symmetries);
    }
    let bits = cycle.rotations().ok()?.collect_vec();
    (1..=bits.len())
        .find(|&turn| bits.len().is_multiple_of(turn) && bits.starts_with(&bits[turn..]))
}

impl Description {
    /// Returns the keys that `ucycle describe --json` adds to those of `verify`.
    pub fn to_json(&self) -> Value {
        let constructions = self
            .constructions
            .iter()
            .map(|(method, up_to)| json!({"method": method.name(), "up_to": up_to.name()}));
        let mut object = json!({
            "period": self.period, "symmetries": self.symmetries,
            "longest_sigma_n_run": self.longest_runs.map(|runs| runs[0]),
            "longest_sigma_n_minus_1_run": self.longest_runs.map(|runs| runs[1]),
            "z": self.z, "share_with_no_more": self.share_with_no_more.as_ref().map(|share| share.scientific(6)),
            "constructions": constructions.collect_vec(),
        });
        object
            .as_object_mut()
            .into_iter()
            .for_each(|object| object.retain(|_, value| !value.is_null()));
        object
    }
}

impl fmt::Display for Description {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "relabellings that fix it, with the identity: {}", self.symmetries)?;
        self.period.map_or(Ok(()), |period| writeln!(f, "period of its bits: {period}"))?;
        if let Some([full, short]) = self.longest_runs {
            writeln!(f, "longest runs: {full} of σ_n, {short} of σ_{{n-1}}")?;
        }
        self.z.map_or(Ok(()), |z| {
            writeln!(f, "σ_n edges, in standard deviations from the mean: {z}")
        })?;
        if let Some(share) = &self.share_with_no_more {
            writeln!(f, "share of cycles with no more σ_n edges: {}", share.scientific(6))?;
        }
        let names = self.constructions.iter().map(|(method, up_to)| {
            format!("{method} up to {}", up_to.name().replace(',', " and "))
        });
        write!(
            f,
            "known construction: {}",
            if self.constructions.is_empty() { "none".to_owned() } else { { names }.join("; ") }
        )
    }
}
