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
    "{\"note\": \"run #%n\", \"word\": \"@\", \"job\": 4412141}",
    "[{\"n\": %n, \"cycle\": \"@\"}]",
    "{\"data\": {\"alphabet\": [1, 2, %n], \"u\": \"@\"}}",
    "name,n,word\n\"run #%n\",%n,\"@\"\n",
    "\"\";\"cycle\";\"date\"\n\"%n\";\"@\";2020-12-21\n",
    "\\begin{tabular}{rl}\n$n$ & cycle \\\\ \\hline\n%n & $@$ \\\\\n\\end{tabular}",
    "We use $@$.\\footnote{See Table~%n.}",
    "```\n## [1] @\n```",
    "Submitted batch job 7730914\n@",
];

/// Places for a damaged cycle `§` beside a good one `@`.
const HIDING_PLACES: &[&str] = &[
    "@ # §",
    "@ % was §",
    "@ // §",
    "§: @",
    "§ = @",
    "§. @",
    "(§) @",
    "@ (§)",
    "@ [§]",
    "@\n## [1] §",
    "@\n```\n## §\n```",
    "$@$\\footnote{Ours is $§$.}",
    "\\caption{§}\n@",
    "\\section{§}\n$@$",
    "\\[ @ \\tag{§} \\]",
    "$\\underbrace{@}_{§}$",
    "@\\label{§}",
    "{\"cycle\": \"@\", \"old\": \"§\"}",
    "{\"cycle\": \"§\", \"cycle\": \"@\"}",
    "{\"§\": \"@\"}",
    "{\"cycle\": \"@\", \"note\": \"run #2 gave §\"}",
    "[{\"cycle\": \"@\"}, {\"cycle\": \"@\", \"more\": {\"u\": \"§\"}}]",
    "{\"cycle\": \"@\"}\n{\"other\": \"§\"}",
    "cycle,note\n\"@\",\"§\"",
    "cycle,note\n\"@\",\n\"@\",fine\n\"@\",\"was §\"\n\"@\",fine",
    "name,cycle\n\"§\",\"@\"",
    "name,cycle\n\"run #2\",\"§\"\nb,\"@\"",
    "name,cycle\na,\"@\",\"§\"",
    "name,\"was §\"\na,\"@\"",
    "§\nname,cycle\na,\"@\"",
    "name,cycle\na,\"@\"\n\n§",
    "| n | cycle | old |\n|---|---|---|\n| 4 | @ | § |",
    "n & cycle & old \\\\\n4 & @ & § \\\\",
    "seed = §\n@",
    "Submitted batch job §\n@",
    ">>> f([§])\n@",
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
pub(crate) fn verdicts(text: &str) -> Option<Vec<bool>> {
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
fn a_damaged_cycle_beside_a_good_one_is_never_passed_over() {
    let family = || (prop::sample::select(&FAMILIES), 0u64..50);
    let damage = (0..4, any::<prop::sample::Index>(), any::<prop::sample::Index>());
    let place = (prop::sample::select(HIDING_PLACES), prop::sample::select(&[0, 1, 2, 10]));
    let accepted = std::cell::Cell::new(0);
    let cases = (family(), family(), any::<bool>(), place, damage);
    let refused =
        checked(8000, cases, |(one, two, are_alike, (place, layout), (damage, at, symbol))| {
            let ((n, k), seed) = if are_alike { (one.0, two.1) } else { two };
            let (good, whole) = (bare(one.0.0, one.0.1, one.1), bare(n, k, seed));
            let (mut bad, at, symbol) =
                (whole.clone(), at.index(whole.len()), (1 + symbol.index(n)).to_string());
            match damage {
                0 => drop(bad.remove(at)),
                1 => bad.insert_str(at, &symbol),
                2 => bad.replace_range(at..=at, &symbol),
                _ => bad = [&whole[at..], &whole[..at]].concat().replacen("12", "21", 1),
            }
            let passes =
                |text: &str| verdicts(text).is_some_and(|all| all.iter().all(|&valid| valid));
            let framed = |other: &str| {
                place.replace('@', &layouts(&good)[layout]).replace('§', &layouts(other)[layout])
            };
            accepted.set(accepted.get() + u32::from(passes(&framed(&whole))));
            let is_damaged = !passes(&bad);
            assert!(!is_damaged || !passes(&framed(&bad)), "{}", framed(&bad));
            is_damaged
        });
    assert!(refused > 6000 && accepted.get() > 3000, "{refused} refused, {accepted:?} accepted");
}

#[test]
fn a_cycle_that_is_wrapped_within_a_row_is_no_table_of_two_rows() {
    for gap in [" | ", ";", "\t"] {
        let text = ["1", "12154252353243451\n314", "1"].join(gap);
        assert_eq!(verdicts(&text), Some(vec![true]), "{text}");
    }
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
