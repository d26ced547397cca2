//! The experiments, and the reports in `data/`.

use itertools::Itertools;
use ucycle::report::{Report, Table};

use crate::shell::{Shell, experiments, root};

fn committed(name: &str, table: &str) -> Table {
    Report::load(root().join(format!("data/{name}.json"))).unwrap().table(table).unwrap().clone()
}

fn column(table: &Table, name: &str) -> String {
    table.rows().iter().map(|row| &row[name]).join(" ")
}

#[test]
fn each_committed_report_is_what_its_experiment_writes() {
    let shell = Shell::new();
    for name in experiments() {
        assert!(shell.ok(&format!("ucycle-{name}")).contains("----"), "{name} prints no table");
        shell.ok(&format!(r#"diff data/{name}.json "$ROOT/data/{name}.json""#));
    }
}

#[test]
fn the_comparison_places_s_n() {
    let cycles = committed("compare", "cycles").filter("method", &["ruskey-williams"]).unwrap();
    assert_eq!(column(&cycles, "sigma_n"), "4 14 58 302 1858 13262 107698");
    assert_eq!(column(&cycles, "spanning_tree"), "true true true false false false false");
}

#[test]
fn every_claim_holds_as_printed_or_as_corrected() {
    let verdicts =
        committed("claims", "claims").rows().iter().counts_by(|row| row["verdict"].to_string());
    let errata = committed("claims", "errata");
    assert_eq!(verdicts.keys().sorted().join(" "), r#""holds" "misprint""#);
    assert_eq!(verdicts[r#""misprint""#], errata.rows().len());
    for row in errata.rows() {
        let was_run = row["found_by"] == "running";
        assert_eq!(row["correction_holds"].as_bool(), was_run.then_some(true), "{row:?}");
    }
    assert_eq!(column(&errata, "place").matches("third box").count(), 0);
}

#[test]
fn the_long_census_extends_the_default_one() {
    for table in ["totals", "moments", "standing", "summary", "distribution", "k_totals", "classes"]
    {
        assert!(
            committed("census-13", table).rows().starts_with(committed("census", table).rows())
        );
    }
}

#[test]
fn a_total_may_come_from_parts() {
    let shell = Shell::new();
    shell.ok("for i in 0 1; do ucycle count 6 --route sparse --part $i/2 -o part-$i; done");
    let census = "ucycle-census --min-n 5 --max-n 6 -o -";
    assert_eq!(shell.ok(&format!("{census} --parts part-*")), shell.ok(census));
    shell.refuses(&format!("{census} --parts part-0"), "part 1/2 is missing");
}

#[test]
fn a_short_census_does_not_replace_a_longer_one() {
    let shell = Shell::new();
    shell.ok("ucycle-census --max-n 5 && cp data/census.json before && ucycle-census --max-n 4");
    assert_eq!(shell.read("data/census.json"), shell.read("before"));
    assert_eq!(shell.ok("ls data"), "census-4.json\ncensus.json\n");
}

#[test]
fn a_users_cycles_join_the_comparison() {
    let shell = Shell::new();
    shell.ok("{ ucycle generate 6; ucycle generate 6 --sigma-n 310; } > mine");
    shell.ok("ucycle-compare --max-n 3 --samples 0 --cycle mine --out report");
    let rows =
        shell.ok("ucycle table report --format csv --columns method,n,sigma_n,genus | grep mine");
    assert_eq!(rows, "mine:1,6,302,4\nmine:2,6,310,6\n");
}

#[test]
fn a_users_caption_stays_text() {
    let shell = Shell::new();
    shell.ok("ucycle-compare --max-n 3 -o small.json");
    let latex = shell.ok(r"ucycle table small.json --format latex --caption '50% & \input{x}'");
    assert!(latex.contains(r"50\% \& ") && !latex.contains(r"\input"), "{latex}");
}

#[test]
fn a_term_that_the_oeis_would_refuse_is_written_with_a_warning() {
    let shell = Shell::with_data();
    let command =
        "ucycle table data/census.json --table summary --format bfile --columns n,cycles_at_min";
    let outcome = shell.run(command);
    assert!(outcome.code == 0 && outcome.out.contains("\n8 "));
    assert!(outcome.err.starts_with("warning: term 8 has") && outcome.err.contains("at most 1000"));
    assert_eq!(shell.run(&format!("{command} --where n=7")).err, "");
}
