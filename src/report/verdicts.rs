//! The JSON lines of `verify` and `describe`, as a table.

use itertools::Itertools;
use serde_json::{Deserializer, Map, Value};

use super::Table;
use crate::error::require;
use crate::{Error, Result};

/// The keys whose strings are numbers. All other strings are words.
const NUMBERS: [&str; 5] = ["length", "sigma_n", "bound", "genus", "share_with_no_more"];

/// Spells a list, or a construction with the symmetry that gives it, for one cell.
fn spelled(value: &Value) -> String {
    match (value, value["method"].as_str(), value["up_to"].as_str()) {
        (Value::String(text), ..) => text.clone(),
        (Value::Array(items), ..) => items
            .iter()
            .map(spelled)
            .join(if items.iter().all(Value::is_number) { "," } else { ", " }),
        (_, Some(method), Some("rotation")) => method.to_owned(),
        (_, Some(method), Some(up_to)) => format!("{method} (up to {up_to})"),
        _ => value.to_string(),
    }
}

/// Returns a row for each line, if the text starts with a verdict.
pub(super) fn table(text: &str) -> Result<Option<Table>> {
    let is_verdict = |line: &Value| line["valid"].is_boolean() && line.get("schema").is_none();
    let mut lines = Deserializer::from_str(text).into_iter::<Value>().peekable();
    if !matches!(lines.peek(), Some(Ok(line)) if is_verdict(line)) {
        return Ok(None);
    }
    let mut table = Table::new("The cycles that were checked");
    for (number, line) in (1..).zip(lines) {
        let line =
            line.map_err(|error| Error::Invalid(format!("verdict {number} is damaged ({error})")))?;
        require!(is_verdict(&line), "object {number} is no verdict: it lacks `valid`");
        let mut row = Map::new();
        for (key, value) in line.as_object().into_iter().flatten() {
            match value {
                Value::Object(uses) if key == "uses" => row
                    .extend(uses.iter().map(|(letter, it)| (format!("uses_{letter}"), it.clone()))),
                Value::Array(items) if items.is_empty() => _ = row.insert(key.clone(), Value::Null),
                Value::Array(_) | Value::Object(_) => {
                    _ = row.insert(key.clone(), spelled(value).into())
                }
                _ => _ = row.insert(key.clone(), value.clone()),
            }
        }
        let words = row.iter().filter(|it| it.1.is_string() && !NUMBERS.contains(&&it.0[..]));
        let new =
            words.map(|it| it.0).filter(|it| !table.words.contains(it)).cloned().collect_vec();
        table.words.extend(new);
        table.push(row.into());
    }
    Ok(Some(table))
}
