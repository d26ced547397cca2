//! Tries one successor rule on any family, and counts its closed walks where it fails.

use std::process::ExitCode;

use ucycle::Result;
use ucycle::console::{Experiment, Run};
use ucycle::construct::Rule;
use ucycle::perm::{Family, Symbol};
use ucycle::report::{Table, json};

/// Takes the first symbol that fits, counting round from the one that leaves the window.
fn successor(family: &Family, window: &[Symbol]) -> Symbol {
    let size = family.alphabet() as Symbol;
    let fits = |&symbol: &Symbol| {
        let held = window[1..].iter().filter(|&&it| it == symbol).count();
        held < family.content().map_or(1, |content| content[symbol as usize - 1])
    };
    (window[0] + 1..=size).chain(1..window[0]).find(fits).unwrap_or(window[0])
}

fn main() -> ExitCode {
    Experiment::new("own-successor", "Try my rule on any family", 3..=6)
        .for_any_family()
        .run(experiment)
}

fn experiment(run: &mut Run, (): ()) -> Result<()> {
    let mut table = Table::new("The closed walks of my rule");
    for family in run.families() {
        let own = family.clone();
        let walks = Rule::new(family.clone(), move |window| successor(&own, window)).walks()?;
        table.push(json!({"family": family.to_string(), "walks": walks.closed.len()}));
    }
    run.table("walks", table);
    Ok(())
}
