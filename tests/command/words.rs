//! A word is read in the symbols of the cycle that it belongs to, and is used whole or refused.

use crate::shell::Shell;

#[test]
fn a_word_that_is_spelled_in_the_alphabet_is_read_in_it() {
    let shell = Shell::new();
    for seed in 0..12 {
        let cycle =
            shell.ok(&format!("ucycle search 4 --alphabet 0123 --avoid 1231 --seed {seed}"));
        assert!(!cycle.trim().repeat(2).contains("1231"), "{cycle}");
    }
    let count = |words: &str| shell.ok(&format!("ucycle count 4 {words}"));
    assert_eq!(count("--alphabet 0123 --contains 1231"), count("--contains 2342"));
    assert_eq!(count("--alphabet abcd --contains abcd"), "224\n");
    assert_eq!(count("--alphabet do,re,mi,fa --contains doremifa"), "224\n");
    let other = shell.run("ucycle count 4 --alphabet 0123 --contains 1234");
    assert_eq!((&other.out[..], other.err.trim()), ("224\n", "read `1234` in 1..4, as 0123"));
    let listed = shell.ok("ucycle enumerate 4 --alphabet wxyz --contains zyxw");
    assert_eq!(listed.lines().filter(|it| it.repeat(2).contains("zyxw")).count(), 224);
    shell
        .refuses("ucycle count 4 --alphabet abcd --contains abce", "is not spelled in the symbols");
}

#[test]
fn a_files_cycle_is_asked_in_its_own_symbols() {
    let shell = Shell::new();
    shell.write("digits", "010212");
    shell.write("letters", "xyxzyz");
    shell.refuses("ucycle rank 12 --cycle digits", "`--alphabet 0,1,2`");
    for (question, answer) in [
        ("rank 12 --cycle digits --alphabet 012", "4"),
        ("rank 12 --cycle digits --alphabet 123", "0"),
        ("rank 02 --cycle digits", "2"),
        ("unrank 3 4 --cycle digits", "120"),
        ("rank yz --cycle letters", "4"),
        ("rank 23 --cycle letters", "4"),
        ("unrank 3 4 --cycle letters", "yzx"),
        ("rank wyzx --alphabet wxyz", "6"),
        ("unrank 4 6 --alphabet wxyz", "wyzx"),
    ] {
        assert_eq!(shell.ok(&format!("ucycle {question}")).trim(), answer, "{question}");
    }
}

#[test]
fn no_digit_of_a_command_a_header_or_a_type_is_a_symbol() {
    let shell = Shell::new();
    assert_eq!(shell.ok(r"ucycle rank '\left( 1\; 3\; 4\; 2\right)'"), "6\n");
    for word in [r"1\hspace{3pt}4\,2", "np.int64(1) 3 2", "perm1 3 2", "S_4: 132"] {
        assert_eq!(shell.run(&format!("ucycle rank '{word}'")).code, 2, "{word}");
        assert_eq!(shell.run(&format!("ucycle count 4 --contains '{word}'")).code, 2, "{word}");
    }
    for header in ["perm", "word", "abc", "p1,p2,p3,p4", "0,1,2"] {
        let outcome = shell.run(&format!(r"printf '{header}\n1342\n4321\n' | ucycle rank -"));
        assert_eq!((outcome.code, &outcome.out[..]), (2, ""), "{header}");
    }
    let wide: Vec<u8> = "\u{feff}1342\r\n4321".encode_utf16().flat_map(u16::to_le_bytes).collect();
    shell.write("wide", wide);
    assert_eq!(shell.ok("ucycle rank - <wide"), "6\n0\n");
}

#[test]
fn a_word_that_no_cycle_holds_may_be_avoided() {
    let shell = Shell::new();
    shell.ok("ucycle search 4 --avoid 11 --avoid 1213 | ucycle verify");
    shell.refuses("ucycle search 4 --avoid 15", "5");
}
