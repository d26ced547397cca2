//! Choosing and ordering rows by their cells.

use std::cmp::Ordering;

use itertools::Itertools;
use serde_json::{Map, Value};

use super::Table;
use super::cell::Cell;
use super::number::Number;
use crate::error::require;
use crate::{Error, Result};

const SIGNS: [(&str, &str); 9] = [
    ("!=", "!="),
    ("<=", "<="),
    (">=", ">="),
    ("≠", "!="),
    ("≤", "<="),
    ("≥", ">="),
    ("=", "="),
    ("<", "<"),
    (">", ">"),
];

fn too_long(column: &str) -> Error {
    Error::Limit(format!("two products in column `{column}` are too close and too long to compare"))
}

/// A comparison such as `n>=5`.
struct Condition<'a> {
    column: &'a str,
    sign: &'static str,
    value: &'a str,
    /// The value as a number, unless the column holds words.
    number: Option<Number>,
}

impl<'a> Condition<'a> {
    fn new(table: &Table, text: &'a str) -> Result<Condition<'a>> {
        let cut = |(at, _)| {
            let (spelled, sign) = SIGNS.into_iter().find(|it| text[at..].starts_with(it.0))?;
            Some((text[..at].trim(), sign, text[at + spelled.len()..].trim()))
        };
        // A column's own name may hold a sign.
        let cuts = text.char_indices().filter_map(cut).collect_vec();
        let known = cuts.iter().find(|it| table.require_column(it.0).is_ok());
        let &(column, sign, mut value) = known.or(cuts.first()).ok_or_else(|| {
            Error::Invalid(format!(
                "‹where› takes COLUMN=VALUE, or the same with !=, <, <=, > or >=, not `{text}`; \
                 a shell needs quotes round < and >"
            ))
        })?;
        table.require_column(column)?;
        let cells = || table.rows.iter().map(|row| table.cell(row, column));
        if sign == "=" && cells().all(|cell| cell.in_full() != value) {
            value = value.strip_prefix('=').unwrap_or(value).trim();
        }
        let has_numbers = cells().any(|cell| cell.is_number() || matches!(cell, Cell::Product(_)));
        let number = Number::typed(value).filter(|_| has_numbers);
        require!(
            sign.ends_with('=') && !sign.starts_with(['<', '>'])
                || number.is_some()
                || !has_numbers,
            "column `{column}` holds numbers, and `{value}` is none"
        );
        Ok(Condition { column, sign, value, number })
    }

    /// An empty cell is neither less nor greater than anything, and nor is text beside a number.
    fn holds(&self, cell: &Cell) -> Result<bool> {
        let is_spelled = cell.in_full() == self.value
            || matches!(cell, Cell::Truth(_)) && cell.shortened(9) == self.value;
        let order = match (&self.number, Number::of(cell)) {
            _ if is_spelled => Some(Ordering::Equal),
            (Some(value), Some(own)) => Some(own.compare(value).ok_or(too_long(self.column))?),
            (None, None) if *cell != Cell::Empty => Some(cell.in_full()[..].cmp(self.value)),
            _ => None,
        };
        Ok(match self.sign {
            "=" => order.is_some_and(Ordering::is_eq),
            "!=" => order.is_none_or(Ordering::is_ne),
            "<" => order.is_some_and(Ordering::is_lt),
            "<=" => order.is_some_and(Ordering::is_le),
            ">" => order.is_some_and(Ordering::is_gt),
            _ => order.is_some_and(Ordering::is_ge),
        })
    }
}

/// What a cell is sorted by. Numbers come before text.
enum Key {
    Number(Number),
    Text(String),
    Empty,
}

/// Splits `sigma_n:desc` into the column and whether it falls.
pub(super) fn direction<'a>(table: &Table, key: &'a str) -> (&'a str, bool) {
    match key.rsplit_once(':').filter(|_| table.require_column(key).is_err()) {
        Some((column, "desc")) => (column, true),
        Some((column, "asc")) => (column, false),
        _ => (key, false),
    }
}

impl Table {
    /// Keeps the rows that meet the conditions. Equalities on one column are alternatives.
    pub(super) fn meeting(mut self, conditions: &[String], may_be_empty: bool) -> Result<Table> {
        let all: Vec<_> = conditions.iter().map(|it| Condition::new(&self, it)).try_collect()?;
        let (equalities, others): (Vec<_>, Vec<_>) = all.into_iter().partition(|it| it.sign == "=");
        let equalities = equalities.into_iter().sorted_by_key(|it| it.column).collect_vec();
        for choices in equalities.chunk_by(|a, b| a.column == b.column).chain(others.chunks(1)) {
            let Condition { column, sign, .. } = choices[0];
            let cells = self.rows.iter().map(|row| self.cell(row, column)).collect_vec();
            let mut kept = Vec::new();
            for (row, cell) in self.rows.drain(..).zip(&cells) {
                let met: Vec<bool> = choices.iter().map(|it| it.holds(cell)).try_collect()?;
                kept.extend(met.contains(&true).then_some(row));
            }
            require!(
                may_be_empty || !kept.is_empty(),
                "no row has {column} {sign} {}; its values are: {}",
                choices.iter().map(|it| it.value).join(" or "),
                cells.iter().map(|cell| cell.shortened(20)).unique().take(30).join(", ")
            );
            self.rows = kept;
        }
        Ok(self)
    }

    /// Sorts the rows by each key in turn. Ties keep their order, and empty cells come last.
    pub(super) fn sorted(mut self, keys: &[String]) -> Result<Table> {
        for (column, falls) in keys.iter().rev().map(|key| direction(&self, key)).collect_vec() {
            self.require_column(column)?;
            let key = |row: &Map<String, Value>| match self.cell(row, column) {
                Cell::Empty => Key::Empty,
                cell => Number::of(&cell).map_or_else(|| Key::Text(cell.in_full()), Key::Number),
            };
            let keys = self.rows.iter().map(key).collect_vec();
            let turned = |order: Ordering| if falls { order.reverse() } else { order };
            let compare = |a: &Key, b: &Key| match (a, b) {
                (Key::Number(a), Key::Number(b)) => a.compare(b).map(turned),
                (Key::Text(a), Key::Text(b)) => Some(turned(a.cmp(b))),
                (Key::Empty, Key::Empty) => Some(Ordering::Equal),
                (Key::Number(_), _) | (_, Key::Empty) => Some(Ordering::Less),
                _ => Some(Ordering::Greater),
            };
            let rows = keys.into_iter().zip(self.rows).collect();
            let rows = merge_sort(rows, &|a, b| compare(&a.0, &b.0)).ok_or(too_long(column))?;
            self.rows = rows.into_iter().map(|it| it.1).collect();
        }
        Ok(self)
    }
}

/// A stable sort whose comparison may fail, which the standard one does not allow.
fn merge_sort<T>(mut items: Vec<T>, order: &impl Fn(&T, &T) -> Option<Ordering>) -> Option<Vec<T>> {
    if items.len() < 2 {
        return Some(items);
    }
    let (later, mut has_failed) = (merge_sort(items.split_off(items.len() / 2), order)?, false);
    let is_first = |a: &T, b: &T| {
        let order = order(a, b);
        has_failed |= order.is_none();
        order.is_none_or(Ordering::is_le)
    };
    let merged = merge_sort(items, order)?.into_iter().merge_by(later, is_first).collect();
    (!has_failed).then_some(merged)
}
