//! The third open problem: shorthand cycles for the permutations of every multiset.

use std::process::ExitCode;

use itertools::Itertools;
use ucycle::census::{Census, Route};
use ucycle::console::{Bar, Experiment, Run};
use ucycle::construct::{Method, Recipe};
use ucycle::cycle::Bounds;
use ucycle::perm::Family;
use ucycle::report::{Table, Value, json};
use ucycle::{Error, Result, UBig, quiet};

/// Counts are checked on the explicit graph up to this length.
const TWO_ROUTES: u16 = 720;

pub(crate) fn main() -> ExitCode {
    Experiment::new("multisets", "Build, verify and count cycles for every content", 2..=8)
        .run(multisets)
}

/// Returns the compositions of n: each way to cut a row of n things.
fn contents(n: usize) -> Vec<Vec<usize>> {
    let lengths = |cuts: Vec<usize>| {
        [0].into_iter().chain(cuts).chain([n]).tuple_windows().map(|(a, b)| b - a).collect()
    };
    (1..n).powerset().map(lengths).collect()
}

/// Builds a cycle at each bound. Where the distribution is quick, its ends must be those bounds.
fn rotations(family: &Family) -> Result<Value> {
    let bounds = Bounds::of(family)?;
    let built = |edges: &UBig| {
        Recipe::new(family.clone()).sigma_n(edges.clone()).cycle().map(|it| it.sigma_n())
    };
    let ends = [built(bounds.min_sigma_n())?, built(bounds.max_sigma_n())?];
    let is_counted = family.length() <= TWO_ROUTES.into();
    let counts =
        is_counted.then(|| Census::new(family.clone()).distribution(&quiet)).transpose()?;
    let stated = [bounds.min_sigma_n(), bounds.max_sigma_n()].map(|it| u64::try_from(it).ok());
    if ends != stated
        || counts.is_some_and(|it| [it.first(), it.last()].map(|end| Some(end?.0)) != ends)
    {
        return Err(Error::SelfCheck(format!("the bounds disagree with the cycles for {family}")));
    }
    let own = Recipe::new(family.clone()).method(Method::SawadaWilliams).cycle()?.sigma_n();
    Ok(json!({
        "n": family.n(), "content": family.content().map(|it| it.iter().join(",")), "length": family.length().to_string(),
        "min_sigma_n": ends[0], "max_sigma_n": ends[1], "sawada_williams": own, "is_at_max": own == ends[1],
    }))
}

fn multisets(run: &mut Run, (): ()) -> Result<()> {
    let largest = Family::permutations(run.max_n())?;
    largest.ensure_memory("the longest cycle", 5.0, "")?;
    Census::new(largest).check_total()?;
    let mut table = Table::new("Shorthand cycles for every content: whether each construction is valid, and how many cycles there are").words(&["content"]);
    let mut edges = Table::new("The fewest and the most σ_n edges for every content, and those of the Sawada-Williams cycle").words(&["content"]);
    for n in run.orders() {
        let (bar, contents) = (Bar::new(format!("n = {n}")), contents(n));
        for (done, content) in (0..).zip(&contents) {
            bar.callback()(done, contents.len() as u64);
            let family = Family::multiset(content)?;
            let count = |route| Census::new(family.clone()).route(route).total(&quiet);
            let total = count(Route::Representations)?;
            if family.length() <= TWO_ROUTES.into()
                && count(Route::Determinant)?.value()? != total.value()?
            {
                return Err(Error::SelfCheck(format!("the two routes disagree for {family}")));
            }
            let recipe = |method| Recipe::new(family.clone()).method(method);
            let (digits, leading) = total.leading_digits(1000);
            table.push(json!({
                "n": n, "content": content.iter().join(","), "length": family.length().to_string(),
                "sawada_williams": recipe(Method::SawadaWilliams).is_valid()?,
                "euler": recipe(Method::Euler).is_valid()?,
                "uniform": recipe(Method::Uniform).seed(run.seed()).is_valid()?,
                "approximately": total.scientific(6),
                "cycles": (digits <= 1000).then_some(leading),
            }));
            edges.push(rotations(&family)?);
        }
    }
    run.table("contents", table);
    run.table("edges", edges);
    Ok(())
}
