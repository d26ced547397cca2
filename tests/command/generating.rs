//! `generate`, `rank`, `unrank`, `count` and `enumerate`.

use crate::shell::{Outcome, Shell};

#[test]
fn each_request_prints_just_its_answer() {
    let shell = Shell::new();
    for (arguments, expected) in [
        ("generate 2", "21"),
        ("generate 3 --form bits", "001001"),
        ("generate 3 --form perms", "321\n213\n132\n312\n123\n231"),
        ("generate 3 --sep ', '", "3, 2, 1, 3, 1, 2"),
        ("generate 3 --sep , --form perms --count 2", "3,2,1\n2,1,3"),
        ("generate 3 --from 4 --count 5", "12321"),
        ("generate 4 --from 20", "4231"),
        ("generate 4 --form changes", "333233323331333233323331"),
        ("generate 12 --count 12", "CBA987654321"),
        ("generate 36 --count 3", "36 35 34"),
        ("generate 4 -k 1", "1234"),
        ("generate 3 --method euler", "121323"),
        ("generate --content 2,1,1", "112312131132"),
        ("rank 1342", "6"),
        ("rank 1,3,4,2", "6"),
        ("rank 1 3 4 2", "6"),
        ("rank '1 3 4' -n 4", "6"),
        ("unrank 4 6", "1342"),
        ("unrank 11 0 --sep ' '", "11 10 9 8 7 6 5 4 3 2 1"),
        ("count 4", "384"),
        ("count 4 -k 2", "256"),
        ("count --content 2,1,1", "8"),
        ("count 5 --factored --route determinant", "2^33*3^8*5^3"),
        ("count 4 --by-sigma-n", "14 384"),
        ("enumerate 3", "121323\n123132\n123213"),
        ("enumerate 3 --up-to relabelling,reversal", "121323"),
    ] {
        let expected = Outcome { code: 0, out: format!("{expected}\n"), err: String::new() };
        assert_eq!(shell.run(&format!("ucycle {arguments}")), expected, "{arguments}");
    }
}

#[test]
fn a_window_is_ranked_with_a_note() {
    let Outcome { out, err, .. } = Shell::new().run("ucycle rank 134");
    assert_eq!([out, err], ["6\n", "read as a window for n = 4, which lacks 2\n"]);
}

#[test]
fn a_large_rank_goes_through_both_commands() {
    let rank = "7".repeat(30_000);
    let script = format!("echo {rank} | ucycle unrank 10000 - | ucycle rank -");
    assert_eq!(Shell::new().ok(&script), rank + "\n");
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    for arguments in [
        "generate 20",
        "generate 50 --method shift",
        "generate 20 --form perms",
        "enumerate 5 --limit 99999999999",
        "graph cayley 8",
    ] {
        let outcome =
            Shell::new().run(&format!("{{ ucycle {arguments}; echo $? >&2; }} | head -c 100"));
        assert_eq!((outcome.out.len(), &outcome.err[..]), (100, "0\n"), "{arguments}");
    }
}

#[test]
fn results_depend_on_neither_the_threads_nor_the_backend() {
    let shell = Shell::new();
    let script = "ucycle generate 9; ucycle generate 9 --method uniform | ucycle verify; ucycle count 8; ucycle count 6 --by-sigma-n";
    let expected = shell.ok(script);
    for setting in ["UCYCLE_PORTABLE=1", "RAYON_NUM_THREADS=1", "RAYON_NUM_THREADS=5"] {
        assert!(shell.ok(&format!("export {setting}; {script}")) == expected, "{setting}");
    }
}

#[test]
fn every_shell_has_completions() {
    for name in ["bash", "zsh", "fish"] {
        assert!(Shell::new().ok(&format!("ucycle completions {name}")).contains("bell-ringer"));
    }
}

/// A seed keeps its cycle in every release.
#[test]
fn seeds_are_pinned() {
    let shell = Shell::new();
    let pinned =
        include_str!("../stored/seeds.txt").lines().map(|line| line.split_once(": ").unwrap());
    let checked = pinned.inspect(|(sum, command)| {
        assert_eq!(shell.ok(&format!("ucycle {command} | cksum")).trim(), *sum, "{command}")
    });
    assert_eq!(checked.count(), 10);
}

#[test]
fn the_reports_names_for_euler_are_methods() {
    let shell = Shell::new();
    for (name, flags) in [
        ("smallest-first", ""),
        ("euler-shuffled", "--seed 0"),
        ("euler-shuffled --seed 3", "--seed 3"),
    ] {
        assert_eq!(
            shell.ok(&format!("ucycle generate 5 --method {name}")),
            shell.ok(&format!("ucycle generate 5 --method euler {flags}"))
        );
    }
    shell.refuses("ucycle generate 5 --method smallest-first --seed 1", "euler-shuffled");
    shell.refuses("ucycle table data/compare.json", "ucycle-compare");
}
