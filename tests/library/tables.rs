//! Reports and their renderings.

use proptest::prelude::*;
use ucycle::formats::GraphFormat;
use ucycle::report::{Report, Table, TableFormat, json};

use crate::oracle::checked;

fn sample() -> Table {
    let mut table = Table::new("Edges of S_n").words(&["method"]);
    table.push(json!({"n": 4, "method": "=a|b_1 & 50%", "sigma_n": 14, "valid": true}));
    table.push(json!({"n": 5, "method": "0012", "sigma_n": "123456789012345678901234567890"}));
    table
}

#[test]
fn each_format_keeps_words_as_text_and_data_formats_keep_every_digit() {
    let render = |format| sample().render(format).unwrap();
    assert_eq!(
        render(TableFormat::Csv),
        "n,method,sigma_n,valid\n4,'=a|b_1 & 50%,14,true\n5,0012,123456789012345678901234567890,\n"
    );
    assert_eq!(render(TableFormat::Bfile), "4 14\n5 123456789012345678901234567890\n");
    assert!(render(TableFormat::Text).contains("5  0012          ≈1.2346e29  -"));
    assert!(render(TableFormat::Markdown).contains(r"| =a\|b_1 \& 50% |"));
    let latex = render(TableFormat::Latex);
    assert!(latex.contains(r"\caption{Edges of $S_{n}$}"));
    assert!(latex.contains(r"$n$ & method & $\sigma_{n}$ & valid \\"));
    assert!(latex.contains(r"4 & =a$\vert$b\_1 \& 50\% & 14 & yes \\"));
    assert!(latex.contains(r"5 & 0012 & $\approx 1.2346 \times 10^{29}$ & -- \\"));
}

#[test]
fn an_integer_that_a_float_cannot_hold_is_stored_as_a_string() {
    let mut table = Table::new("");
    table.push(json!({"small": 1u64 << 53, "large": (1u64 << 53) + 1}));
    assert_eq!(json!(table.rows()), json!([{"small": 1u64 << 53, "large": "9007199254740993"}]));
}

#[test]
fn a_report_survives_its_file_and_no_truncation_of_it_is_accepted() {
    let mut report = Report::new("mine");
    report.add("edges", sample());
    let text = report.to_string();
    assert_eq!(text.parse::<Report>().unwrap().to_string(), text);
    for end in (1..text.trim_end().len()).filter(|&end| text.is_char_boundary(end)) {
        assert!(text[..end].parse::<Report>().unwrap_err().to_string().contains("truncated"));
    }
}

#[test]
fn the_main_table_stays_first_when_the_keys_are_sorted() {
    let mut report = Report::new("mine");
    ["main", "extra"].into_iter().for_each(|name| report.add(name, sample()));
    let mut object: ucycle::report::Value = report.to_string().parse().unwrap();
    object.sort_all_objects();
    let again: Report = object.to_string().parse().unwrap();
    assert_eq!(again.tables().next().unwrap().0, "main");
}

#[test]
fn a_report_with_odd_values_renders_or_gives_an_error() {
    let cell = prop_oneof![
        8 => (3i64..9).prop_map(|small| json!(small)),
        1 => (-3i64..30).prop_map(|small| json!(small)),
        1 => any::<f64>().prop_map(|number| json!(number)),
        2 => "-?[0-9]{0,20}([e/^*.]-?[0-9]{0,20})?|\\PC{0,9}|σ_\\{?.?".prop_map(|text| json!(text)),
        1 => Just(json!(null)),
    ];
    let cases = (prop::collection::vec(cell, 0..12), "compare|census");
    let plots = checked(1000, cases, |(cells, experiment)| {
        let (mut table, mut report) = (Table::new("σ_"), Report::new(experiment));
        for row in cells.chunks_exact(3) {
            table.push(json!({"n": row[0], "method": row[2], "sigma_n": row[1], "share": row[2]}));
        }
        for &format in TableFormat::ALL {
            assert!(table.render(format).is_ok() || format == TableFormat::Bfile);
        }
        for name in ["cycles", "distribution", "standing"] {
            report.add(name, table.clone());
        }
        let mut svg = Vec::new();
        let is_drawn = report.plot(None, GraphFormat::Svg, &mut svg).is_ok();
        assert!(!is_drawn || svg.ends_with(b"</svg>\n"));
        is_drawn
    });
    assert!(plots > 50, "{plots}");
}
