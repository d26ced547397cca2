//! What stands around a cycle never changes its verdict.

use itertools::Itertools;
use proptest::prelude::*;
use ucycle::construct::{Method, Recipe};
use ucycle::formats::Reader;
use ucycle::perm::Family;

use crate::oracle::checked;

/// Text around a cycle `@`. `%n` is a symbol of it, which a short cycle must not borrow.
const FRAMES: &[&str] = &[
    "@",
    "Order %n\n@\n",
    "Table %n\n\n@\n",
    "Example %n. @",
    "Example %n: @.",
    "A cycle for %n\n@",
    "%n\n@\n",
    "%n) @",
    "%n. @",
    "[%n] @",
    "(%n) @",
    "@ (%n)",
    "@\n(%n)\n",
    "n = %n\n@",
    "n = %n → @",
    "n=%n, k=2: @",
    "U_%n = @",
    "U(%n) = @",
    "a(%n) := @;",
    "U = @ for S = {1,2,%n}",
    "S = {1,2,%n}, U = @",
    "Over {1, …, %n} we have @, as claimed in [%n].",
    "The cycle @ has %n symbols.",
    "@\n\nIt uses %n symbols.",
    "@\nFound in 0.0101 s on 2020-12-21 at 12:12:01",
    "%n & @ \\\\",
    "%n & 2 & @ & %n \\\\ \\hline",
    "| %n | @ | %n |",
    "%n\t@",
    "%n -> @",
    "$ ucycle generate %n\n@\n$ ",
    ">>> ucycle(%n)\n[@]\n>>> ",
    ">>> f([1, 2, %n])\n'@'",
    "In [%n]: u(%n)\nOut[%n]: [@]",
    "sage: U = cycle(%n); U\n[@]",
    "gap> Cycle(%n);\n[ @ ]\ngap> Length(last);\n%n",
    "? u(%n)\n%%n = [@]",
    "(%i%n) u(%n);\n(%o%n) [@]",
    "julia> u(%n)\n%n-element Vector{Int64}:\n@",
    "\u{1b}[1m%n\u{1b}[0m: \u{1b}[0;3%nm@\u{1b}[0m",
    "{\"n\": %n, \"cycle\": [@], \"id\": %n}",
    "(%n, [@])",
    "array([@], dtype=int8)",
    "# %n\n@ # %n\n% %n\n",
    "$U_{%n} = @$",
    "\\begin{equation}\nU_{%n} = @ \\tag{%n}\n\\end{equation}",
];

/// Ways to write the symbols themselves.
fn layouts(bare: &str) -> Vec<String> {
    let split = |gap: &str| bare.chars().join(gap);
    let chunks = |width: usize, gap: &str, end: &str| {
        bare.chars().chunks(width).into_iter().map(|mut chunk| chunk.join(gap)).join(end)
    };
    let shifted = |to: char| {
        bare.chars().filter_map(|c| char::from_u32(c as u32 - '1' as u32 + to as u32)).collect()
    };
    vec![
        bare.to_owned(),
        split(" "),
        split(", "),
        split(","),
        split("-"),
        split("⋅"),
        chunks(5, "", " "),
        chunks(17, "", "\n"),
        chunks(20, "", "\n"),
        chunks(12, ", ", ",\n "),
        shifted('a'),
        shifted('１'),
    ]
}

/// Whether each entry is valid, or nothing for exit 2.
fn verdicts(text: &str) -> Option<Vec<bool>> {
    Some(Reader::new().check_text(text).ok()?.iter().map(|it| it.is_valid()).collect())
}

fn bare(n: usize, k: usize, seed: u64) -> String {
    let recipe = Recipe::new(Family::k_permutations(n, k).unwrap()).method(Method::Uniform);
    recipe.seed(seed).cycle().unwrap().to_string()
}

const FAMILIES: [(usize, usize); 7] = [(3, 2), (4, 2), (4, 3), (5, 2), (5, 3), (5, 4), (7, 2)];

#[test]
fn a_frame_gives_the_verdict_of_the_bare_symbols_or_none() {
    let cases = (
        (prop::sample::select(&FAMILIES), 0u64..50),
        (prop::sample::select(FRAMES), any::<prop::sample::Index>()),
        (0..4, prop_oneof![Just(0.0), Just(0.9999), 0.0..1.0]),
        (any::<prop::sample::Index>(), any::<bool>()),
    );
    let verdicts = checked(
        20_000,
        cases,
        |(((n, k), seed), (frame, layout), (damage, place), (symbol, lends))| {
            let mut symbols = bare(n, k, seed).into_bytes();
            let (length, mut symbol) = (symbols.len(), b'1' + symbol.index(n) as u8);
            let at = |places: usize| (place * places as f64) as usize;
            match damage {
                1 if lends => symbol = symbols.remove(at(length)),
                1 => drop(symbols.remove(at(length))),
                2 => symbols.insert(at(length + 1), symbol),
                3 => symbols.swap(at(length - 1), at(length - 1) + 1),
                _ => {}
            }
            let symbols = String::from_utf8(symbols).unwrap();
            let text = frame
                .replace("%n", &char::from(symbol).to_string())
                .replace('@', &layout.get(&layouts(&symbols))[..]);
            let expected = Reader::new().strict(true).check_text(symbols).unwrap()[0].is_valid();
            let found = verdicts(&text).map(|verdicts| verdicts.iter().all(|&valid| valid));
            assert!(found.is_none_or(|found| found == expected), "{text}");
            found.is_some()
        },
    );
    assert!(verdicts > 18_000, "{verdicts}");
}

#[test]
fn every_frame_is_read_when_the_cycle_is_on_one_line() {
    for ((n, k), frame) in FAMILIES.into_iter().cartesian_product(FRAMES) {
        for layout in
            layouts(&bare(n, k, 1)).iter().filter(|it| !it.contains('\n') && it.len() != 7)
        {
            let text = frame.replace("%n", &n.to_string()).replace('@', layout);
            assert_eq!(verdicts(&text), Some(vec![true]), "{text}");
        }
    }
}

#[test]
fn each_cycle_of_a_sentence_a_list_or_a_table_gets_its_verdict() {
    let frames = [
        "@ or #",
        "U = @, V = #",
        "Take @. Another is #.",
        "[\"@\", \"#\"]",
        "[[@], [#]]",
        "{'u': '@',\n 'v': '#'}",
        "@\n#\n",
        "@\n\n#\n",
        "1. @\n2. #\n",
        "- @\n- #\n",
        "4 & @ & 14 \\\\\n4 & # & 18 \\\\",
        "| n | cycle | edges |\n|---|---|---|\n| 4 | @ | 14 |\n| 4 | # | 18 |",
        "id\tword\n0\t@\n1\t#\n",
    ];
    for ((n, k), frame) in FAMILIES.into_iter().cartesian_product(frames) {
        let (good, other) = (bare(n, k, 1), bare(n, k, 2));
        for (layout, (first, second)) in
            [0, 1, 10].into_iter().cartesian_product([(0, 0), (1, 0), (0, 1)])
        {
            let [one, two] =
                [&good[first..], &other[second..]].map(|bare| layouts(bare).swap_remove(layout));
            let text = frame.replace('@', &one).replace('#', &two);
            assert_eq!(verdicts(&text), Some(vec![first == 0, second == 0]), "{text}");
        }
    }
}

#[test]
fn a_bad_cycle_is_never_passed_over() {
    for (text, expected) in [
        ("U = 00011101 over A = {0,1}", &[false][..]),
        ("U = 12132, V = 321312", &[false, true]),
        ("abacbc\nabcab\n", &[true, false]),
        ("121323\n123132\n1231\n", &[true, true, false]),
        ("1,2,1,3,2,3,NaN,1,1", &[false]),
        ("1 2 1 3 2 3 NA", &[false]),
        ("[None, 1, 2, 1, 3, 2, 3]", &[false]),
        ("[1, 2, 1, 3, 2, 3, x]", &[false]),
        ("1 2 1 x 3 2 3", &[false]),
        ("121323\n1 2", &[false]),
    ] {
        assert_eq!(verdicts(text).as_deref(), Some(expected), "{text}");
    }
}

#[test]
fn a_wrapped_text_that_is_too_long_is_still_one_entry() {
    let text = bare(5, 4, 1) + &"12345".repeat(7);
    let wrapped = text.as_bytes().chunks(50).map(String::from_utf8_lossy).join("\n");
    let found = Reader::new().check_text(wrapped).unwrap().into_iter().exactly_one().unwrap();
    assert!(found.reason().unwrap().starts_with("155 symbols found, 120 expected"), "{found}");
}

#[test]
fn an_abbreviated_list_gets_no_verdict() {
    for elision in [
        "1, 2, 1, 3, 2, 3, ...]",
        "1 2 1 ... 3 2 3]",
        "\n  1, 2, 1, 3, 2, 3,\n  ... 6 more items\n]",
        "\n 1\n 2\n 1\n ⋮\n 3\n 2\n 3",
        "1, 2, 1, <<6>>, 3, 2, 3]",
        "1, 2, 1, 3, 2, 3[+++]",
        "1] 1 2 1 3 2 3\n [ reached getOption(\"max.print\") -- omitted 6 entries ]",
        "1\n2\n1\n3\n2\n3\n# ℹ 6 more rows",
        "1, 2, 1, .., 3, 2, 3]",
        "1, 2, 1, 3, 2, 3, \\ldots]",
        "1 2 1 ⋯ 3 2 3]",
        "121323...",
        "121323\n...\n",
    ] {
        let error = Reader::new().check_text(format!("[{elision}")).unwrap_err().to_string();
        assert!(error.contains("ellipsis"), "{elision}: {error}");
    }
    assert_eq!(verdicts("Searching...\n121323\nDone."), Some(vec![true]));
}

#[test]
fn words_and_stray_numbers_hold_no_cycle() {
    for text in [
        "hello",
        "banana",
        "needed",
        "to be or not to be",
        "See page 12.",
        "2024-12-21",
        "Order 4\n",
    ] {
        let error = Reader::new().check_text(text).unwrap_err().to_string();
        assert!(error.starts_with("no cycle can be made out"), "{text}: {error}");
    }
}

#[test]
fn an_unclear_text_names_the_flag_that_settles_it() {
    for text in ["Order 3 2 1 3 1 2", "3 21312", "121323,1", "3\n\n2\n1\n3\n1\n2"] {
        assert!(
            Reader::new().check_text(text).unwrap_err().to_string().contains("‹strict=true›"),
            "{text}"
        );
    }
    let strict = Reader::new().strict(true);
    assert!(strict.check_text("3 21312").unwrap()[0].is_valid());
    assert_eq!(strict.check_text("321\n312\n").unwrap().len(), 2);
    for text in ["U = 321312", "321312 # mine", "[3,2,1,3,1,2]", "3-2-1-3-1-2"] {
        assert!(
            strict.check_text(text).unwrap_err().to_string().starts_with("line 1 has `"),
            "{text}"
        );
    }
}

#[test]
fn edge_lists_and_words_in_the_rotations_give_the_cycle() {
    let cycle = Recipe::new(Family::permutations(5).unwrap()).cycle().unwrap();
    let perms = cycle.permutations().unwrap().collect_vec();
    let edges = |width: usize, form: &str, gap: &str| {
        let vertices = perms.iter().map(|perm| perm.symbols()[..width].iter().join(gap));
        let pairs = vertices.collect_vec().into_iter().circular_tuple_windows();
        pairs.map(|(tail, head)| form.replace('@', &tail).replace('#', &head)).collect_vec()
    };
    let runs =
        cycle.rotations().unwrap().map(|it| usize::from(it.bit())).dedup_with_count().collect_vec();
    let word = |names: [&str; 2], power: fn(usize) -> String| {
        runs.iter().map(|&(times, bit)| names[bit].to_owned() + &power(times)).collect_vec()
    };
    for (mut items, gap, form) in [
        (edges(5, "@ -> #", ""), "\n", "edges"),
        (edges(3, "((@), (#))", ", "), ", ", "edges"),
        (edges(3, "('@', '#', None)", ""), ", ", "edges"),
        (edges(4, "@,#", ""), "\n", "edges"),
        (word(["σ_5", "σ_4"], |times| format!("^{times}")), " ", "σ_n"),
        (word(["\\sigma_n", "\\sigma_{n-1}"], |times| format!("^{{{times}}}")), "", "σ_n"),
        (word(["σ₅", "σ₄"], |times| ["", "", "²", "³", "⁴"][times].to_owned()), "", "σ_n"),
    ] {
        let found =
            Reader::new().check_text(items.join(gap)).unwrap().into_iter().exactly_one().unwrap();
        assert!(found.sigma_n() == Some(58) && found.read_as().contains(form), "{found}");
        items.swap(7, 8);
        assert_eq!(verdicts(&items.join(gap)), Some(vec![false]), "{}", items[0]);
    }
    let found = Reader::new().check_text("S_3 = (σ_3^2 σ_2)^2").unwrap();
    assert_eq!(found[0].sigma_n(), Some(4));
}

#[test]
fn other_kinds_of_sequence_are_named() {
    for (text, kind) in [
        ("123121321", "superpermutation"),
        ("123412314231243121342132413214321", "superpermutation"),
        ("00010111", "de Bruijn"),
        ("0000100110101111000", "de Bruijn"),
        ("aabacbbcc", "de Bruijn"),
    ] {
        let reason = Reader::new().check_text(text).unwrap()[0].reason().unwrap();
        assert!(reason.contains(kind), "{text}: {reason}");
    }
}

#[test]
fn a_permutation_may_be_in_any_symbols_that_a_cycle_may() {
    for text in [
        "1342",
        "0231",
        "acdb",
        "ACDB",
        "[0, 2, 3, 1]",
        "023",
        "acd",
        "１３４２",
        "ant cow dog bee",
    ] {
        assert_eq!(Reader::new().window(text).unwrap().symbols, [1, 3, 4], "{text}");
    }
    for text in ["1362", "1332", "0251", "(1,3)(2,4)", "(0,2)(1,3)", "help", "acca"] {
        assert!(Reader::new().window(text).is_err(), "{text}");
    }
    let notes = Reader::new().window("(1,3,4,2)").unwrap().notes;
    assert_eq!(notes, ["read as 1342 in one-line notation; as a cycle it would be 3142"]);
}
