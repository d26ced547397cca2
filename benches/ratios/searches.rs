//! Searches and counts, and the same searches by the circuit constraint of OR-tools CP-SAT.

use std::process::{Command, Stdio};

use ucycle::cayley::Generators;

use crate::measure::{cost, ucycle};
use crate::sections::print_cost;

/// CP-SAT is given up after so many seconds.
const PATIENCE: &str = "120";

pub(crate) fn searches() {
    for arguments in [
        "search 10 --avoid-bits 000 --avoid-bits 111",
        "search 5 --avoid-bits 000 --most-sigma-n",
        "count --content 1000,2",
        "count 5 --avoid-bits 11",
        "cayley info 100 -g pancake",
        "cayley search 10 -g sigma_10 -g sigma_3",
        "cayley search 9 -g sigma-tau",
        "cayley search 8 -g flip_6 -g flip_7 -g flip_8",
        "cayley search 8 -g sigma_2 -g sigma_3 -g sigma_8",
        "cayley generate 11 --method plain-changes",
    ] {
        print_cost(arguments, 1);
    }
}

/// It needs OR-tools, in the Python that `PYTHON` names. Our time is that of the whole command, and the
/// median over five seeds. CP-SAT's is that of its solver alone, on all cores.
pub(crate) fn cp_sat() {
    for (n, names) in [
        (8, "sigma_8,sigma_3"),
        (7, "sigma-tau"),
        (7, "flip_5,flip_6,flip_7"),
        (7, "sigma_2,sigma_3,sigma_7"),
        (6, "rotator"),
        (7, "(1,2,3),(3,4,5),(5,6,7)"),
        (6, "(1,2,3,4),(3,4,5),(5,6)"),
        // No two of these have a cycle by themselves, so there is no pair to anneal.
        (7, "(2,5)(3,7)(4,6),(1,5,2)(4,6,7),(1,6)(2,5,7,3)"),
        (7, "(4,5,6),(1,5)(2,6)(3,4),(4,6,7,5)"),
    ] {
        let search = |seed| {
            cost(1, || ucycle(&format!("cayley search {n} -g {names} --seed {seed}"))).seconds
        };
        let mut times = [0, 1, 2, 3, 4].map(search);
        times.sort_by(f64::total_cmp);
        let generators = Generators::parse(n, &[names]).expect("they are generators");
        let mut rival = Command::new(std::env::var_os("PYTHON").unwrap_or("python3".into()));
        rival.arg(concat!(env!("CARGO_MANIFEST_DIR"), "/benches/ratios/cp_sat.py")).arg(PATIENCE);
        rival
            .args(generators.permutations().iter().map(ToString::to_string))
            .stderr(Stdio::inherit());
        let said = rival
            .output()
            .map(|it| String::from_utf8_lossy(&it.stdout).into_owned())
            .unwrap_or_default();
        let Some((status, Ok(seconds))) =
            said.split_once(' ').map(|it| (it.0, it.1.trim().parse::<f64>()))
        else {
            return println!("this needs OR-tools: pip install ortools");
        };
        println!(
            "{n} {names:<46}{:8.3} s   CP-SAT{seconds:8.2} s {status:<9}{:9.1}×",
            times[2],
            seconds / times[2]
        );
    }
}
