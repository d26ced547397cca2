//! A table for a web page or a notebook: one `table` element, in ASCII, with its styles inline.

use itertools::Itertools;

use super::Table;
use super::cell::Cell;
use super::style::Title;
use crate::formats::markup::{Span, spans, xml};

/// Longer numbers are shortened.
const LONGEST: usize = 24;

/// MathJax would take the dollars of plain text for mathematics.
const PLAIN: &str = r#" class="tex2jax_ignore mathjax_ignore""#;

fn escaped(text: &str) -> String {
    let ascii = |c: char| if c.is_ascii() { c.to_string() } else { format!("&#{};", u32::from(c)) };
    xml(text).chars().map(ascii).collect()
}

fn with_subscripts(text: &str) -> String {
    let span = |span| match span {
        Span::Text(text) => escaped(text),
        Span::Subscripted(letter, subscript) => {
            format!("{}<sub>{subscript}</sub>", escaped(&letter.to_string()))
        }
    };
    spans(text).into_iter().map(span).collect()
}

fn title(tag: &str, style: &str, title: &Title) -> String {
    let (class, text) = match title {
        Title::Caption(text) => (PLAIN, with_subscripts(text)),
        Title::Words(text) => (PLAIN, escaped(text)),
        Title::Tex(text) => ("", escaped(text)),
    };
    format!(r#"<{tag}{class} style="{style}">{text}</{tag}>"#)
}

fn cell((cell, blank): &(Cell, String), style: &str) -> String {
    let text = cell.shortened(LONGEST);
    let text =
        if matches!(cell, Cell::Caption(_)) { with_subscripts(&text) } else { escaped(&text) };
    // A figure space is as wide as a digit, and a punctuation space as a point.
    let blank = blank.chars().map(|c| if c == '.' { "&#8200;" } else { "&#8199;" }).join("");
    format!(r#"<td style="{style}">{text}{blank}</td>"#)
}

pub(super) fn table(table: &Table) -> String {
    let column = |name: &String| {
        let cells = table.aligned(name);
        let side = if cells.iter().all(|it| it.0.suits_numbers()) { "right" } else { "left" };
        let style = format!("text-align:{side};padding:.1em .6em");
        let heading = title("th", &style, &table.heading(name, true));
        [heading].into_iter().chain(cells.iter().map(|it| cell(it, &style))).collect_vec()
    };
    let columns = table.columns.iter().map(column).collect_vec();
    let row = |at: usize| format!("<tr>{}</tr>\n", columns.iter().map(|it| &it[at]).join(""));
    format!(
        "<table{} style=\"border-collapse:collapse;border-block:2px solid;font-variant-numeric:tabular-nums\">\n\
         {}\n<thead style=\"border-bottom:1px solid\">\n{}</thead>\n<tbody{PLAIN}>\n{}</tbody>\n</table>\n",
        table.style.label.iter().map(|key| format!(r#" id="{key}""#)).join(""),
        title("caption", "padding:.4em", &table.title()),
        row(0),
        (1..=table.rows.len()).map(row).join("")
    )
}
