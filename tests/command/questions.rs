//! Constraints, searches, positions and order-isomorphic cycles, through the command.

use crate::shell::Shell;

#[test]
fn the_three_outcomes_have_their_own_exit_codes() {
    let shell = Shell::new();
    for (arguments, code, words) in [
        ("search 5 --avoid-bits 000 --avoid-bits 111", 0, ""),
        ("search 4 --avoid-bits 000 --avoid-bits 111", 1, "the search was complete"),
        ("search 6 --sigma-n 300", 1, "298 and 302"),
        ("search 8 --avoid-bits 00 --avoid-bits 111 --time-limit 0", 3, "none was ruled out"),
        ("generate 4 --contains 1234 --contains 1231", 1, "1234 and 1231"),
        ("enumerate 4 --contains 1234 --contains 1231", 1, "1234 and 1231"),
        ("generate 4 --contains 1231231", 1, "123"),
        ("generate 4 --order-isomorphic --symbols 4", 1, "needs 5 symbols"),
    ] {
        let outcome = shell.run(&format!("ucycle {arguments}"));
        assert!(outcome.code == code && outcome.err.contains(words), "{arguments}: {outcome:?}");
        assert_eq!(outcome.out.is_empty(), code != 0, "{arguments}");
    }
    assert_eq!(shell.ok("ucycle count 4 --contains 1234 --contains 1231"), "0\n");
}

#[test]
fn a_bad_question_is_named() {
    let shell = Shell::new();
    for (arguments, words) in [
        ("count 4 --contains 125", "125"),
        ("generate 4 --contains 1213", "121"),
        ("search 4 --avoid 1523", "1523"),
        ("search 4 --avoid-bits 012", "012"),
        ("search 5 -k 2 --symmetric", "k = n-1"),
        ("search 14 --avoid-bits 000", "the largest that fits"),
        ("search 4 --time-limit nan", "seconds"),
        ("generate 4 --method shift --contains 1234", "euler, uniform"),
        ("generate 4 --alphabet 012", "has 3 symbols"),
        ("generate 4 --alphabet 0120", "`0`"),
        ("generate 4 --linear --form bits", "is for symbols"),
        ("generate 13 --order-isomorphic", "n = 1"),
        ("rank 1,2,2 -n 9 -k 3", "2"),
        ("unrank 9 504 -k 3", "from 0 to 503"),
        ("unrank 99999999999999999999 --content 20,20,20", "looking is limited"),
    ] {
        shell.refuses(&format!("ucycle {arguments}"), words);
    }
}

#[test]
fn a_seed_keeps_its_answer() {
    let shell = Shell::new();
    for (question, checksum) in [
        ("5", "2982881542 121"),
        ("6 --seed 9", "2340093540 721"),
        ("6 --avoid-bits 00 --seed 3", "2730141926 721"),
        ("7 --avoid-bits 000 --avoid-bits 111", "1688619364 5041"),
        ("8 --avoid-bits 000 --avoid-bits 111 --seed 2", "94606182 40321"),
        ("6 --avoid-bits 11 --seed 1", "2416292483 721"),
        ("5 --avoid-bits 000 --symmetric --seed 4", "4064123572 121"),
        ("5 --symmetric --contains 12345 --avoid 21342", "141639572 121"),
        ("6 --sigma-n 330 --avoid-bits 1111 --seed 5", "752202338 721"),
        ("6 --sigma-n 310", "3415418386 721"),
        ("5 --sigma-n max --avoid 12341 --seed 1", "2738288658 121"),
        ("6 --contains 1234561 --avoid 654321 --seed 7", "1048827417 721"),
        ("6 -k 3 --avoid 1231 --avoid 4564 --seed 1", "2761780591 121"),
        ("12 -k 2 --contains 1234 --avoid 321 --seed 2", "295890199 133"),
        ("7 -k 1 --avoid 12 --avoid 23", "3774975828 8"),
        ("--content 2,2,2 --avoid 1122331 --seed 6", "304652264 91"),
    ] {
        assert_eq!(
            shell.ok(&format!("ucycle search {question} | cksum")).trim(),
            checksum,
            "{question}"
        );
    }
    assert_eq!(
        shell.ok("ucycle generate 7 --method uniform --seed 3 --contains 12345671 | cksum"),
        "4164841991 5041\n"
    );
}

#[test]
#[ignore = "needs cadical"]
fn another_solver_agrees_on_the_final_clauses() {
    let shell = Shell::new();
    for (question, exists) in [
        ("4 --avoid-bits 000 --avoid-bits 111", false),
        ("5 --avoid-bits 00", false),
        ("4 --sigma-n 12", false),
        ("4 -k 2 --avoid 121 --avoid 123 --avoid 124", false),
        ("5 --avoid-bits 000 --symmetric", true),
    ] {
        let code = shell.run(&format!("ucycle search {question} --dimacs clauses.cnf")).code;
        let theirs = shell.run("cadical -q --strict clauses.cnf").code;
        assert_eq!((code, theirs), if exists { (0, 10) } else { (1, 20) }, "{question}");
    }
}

#[test]
fn a_cycle_is_written_in_any_alphabet_and_as_a_line() {
    let shell = Shell::new();
    assert_eq!(shell.ok("ucycle generate 3 --alphabet 012 --linear"), "2102012\n");
    assert_eq!(shell.ok("ucycle generate 3 --alphabet αβγ --sep ,"), "γ,β,α,γ,α,β\n");
    shell.ok("ucycle generate 6 -k 4 --alphabet abcdef --linear | ucycle verify");
}

#[test]
fn cycles_are_described_and_sorted() {
    let shell = Shell::new();
    let description: serde_json::Value =
        serde_json::from_str(&shell.ok("ucycle generate 4 | ucycle describe --json")).unwrap();
    let keys =
        ["sigma_n", "period", "symmetries", "longest_sigma_n_run", "longest_sigma_n_minus_1_run"];
    assert_eq!(keys.map(|key| description[key].as_u64().unwrap()), [14, 12, 2, 3, 2]);
    shell.write("mine", "321312\n213123\n123132\n");
    assert_eq!(shell.ok("ucycle classes mine"), "1 123132\n2 123213\n");
    assert_eq!(shell.ok("ucycle classes mine mine --up-to relabelling"), "6 121323\n");
    assert_eq!(shell.run("echo 321321 | ucycle classes").code, 1);
}

#[test]
fn many_lines_are_ranked_and_a_bad_one_is_named() {
    let shell = Shell::new();
    shell.ok("seq 0 7 550 > ranks; ucycle generate 6 --sigma-n 310 -o cycle");
    for (family, choice) in [
        ("12", ""),
        ("30", "--method cool-lex"),
        ("40", "-k 3"),
        ("6", "--cycle cycle"),
        ("6", "--method uniform --seed 2"),
        ("8", "--content 2,3,3"),
    ] {
        shell.ok(&format!("ucycle unrank {family} - {choice} < ranks | ucycle rank - -n {family} {choice} | cmp - ranks"));
    }
    let outcome = shell.run(r"printf '1342\n\n4321\n1332\n1234\n' | ucycle rank -");
    assert!(outcome.code == 2 && outcome.out == "6\n0\n" && outcome.err.contains("line 4: "));
    for lines in [r"6\r0", r"6\r\n0\r\n", r"\377\3766\000\n\0000\000"] {
        assert_eq!(shell.ok(&format!("printf '{lines}' | ucycle unrank 4 -")), "1342\n4321\n");
    }
    let outcome = shell.run(r"printf '6\n24\n' | ucycle unrank 4 -");
    assert!(outcome.code == 2 && outcome.out == "1342\n" && outcome.err.contains("line 2: "));
    assert!(shell.run("ucycle rank 123456 --cycle cycle").err.contains("by looking"));
}

#[test]
fn a_ranked_cycle_is_the_sum_of_its_parts() {
    let shell = Shell::new();
    for cycle in ["7 --method cool-lex", "7 --method shift", "8 -k 4", "--content 1,3,2,2"] {
        let parts = format!("for i in 0 1 2 3 4; do ucycle generate {cycle} --part $i/5; done");
        assert_eq!(shell.ok(&parts), shell.ok(&format!("ucycle generate {cycle}")));
    }
}

#[test]
fn order_isomorphic_cycles_are_made_checked_and_drawn() {
    let shell = Shell::new();
    for (flags, symbols) in [("", 5040), ("--symbols 8", 8), ("--symbols 40", 40)] {
        let script = format!(
            "ucycle generate 7 --order-isomorphic {flags} | ucycle verify --order-isomorphic"
        );
        assert!(shell.ok(&script).contains(&format!("{symbols} symbols")));
    }
    for (script, words) in [
        ("echo 421423 | ucycle verify", "--order-isomorphic"),
        ("echo 424123 | ucycle verify --order-isomorphic", "has a tie, between positions 0 and 2"),
        (
            "echo 123456 | ucycle verify --order-isomorphic",
            "pattern 123 occurs at positions 0 and 1",
        ),
    ] {
        let outcome = shell.run(script);
        assert!(outcome.code == 1 && outcome.err.contains(words), "{outcome:?}");
    }
    let graph = shell.ok("echo 421423 | ucycle graph patterns 3 --cycle -");
    assert_eq!(graph.matches("->").count(), 6);
}
