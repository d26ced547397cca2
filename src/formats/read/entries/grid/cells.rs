//! Making entries of the cells that a plan has chosen.

use itertools::Itertools;

use super::{Direction, Grid, Plan, Row, is_hole, names_data};
use crate::Result;
use crate::formats::read::entries::likeness::Fit;
use crate::formats::read::entries::prose::{self, markup};
use crate::formats::read::entries::{Entry, EntryList, Place};
use crate::formats::read::text::excerpt;

impl Grid {
    /// Adds the entries to a list, and all other cells to what it has dropped.
    pub(in super::super) fn read(
        &self,
        plan: &Plan,
        place: Place,
        list: &mut EntryList,
    ) -> Result<()> {
        let Some(top) = self.rows.first().map(|row| row.line) else { return Ok(()) };
        let data = || plan.data.iter().copied();
        match plan.direction {
            Direction::Cells => {
                for (row, at) in self.rows.iter().cartesian_product(data()) {
                    self.read_cell(row, at, place, list)?;
                }
            }
            Direction::Rows => {
                for row in &self.rows {
                    self.read_cells(data().map(|at| (row, at)).collect(), plan, place, list)?;
                }
            }
            _ => {
                let width = if plan.direction == Direction::Together { usize::MAX } else { 1 };
                for (rows, columns) in
                    self.groups(plan).iter().cartesian_product(plan.data.chunks(width))
                {
                    let cells = rows.iter().copied().cartesian_product(columns.iter().copied());
                    self.read_cells(cells.collect(), plan, place, list)?;
                }
            }
        }
        let others = || plan.others.iter().filter(|&&at| at < self.names.len());
        list.dropped.extend(others().map(|&at| (top, self.column(at).join("\n"))));
        let across = |row: &Row| (row.line, others().map(|&at| &row.cells[at]).join("\t"));
        list.dropped.extend(self.rows.iter().filter(|_| plan.others.len() >= 5).map(across));
        if place.given.column.is_none() {
            let keys = plan.keys.iter().flat_map(|&at| self.column(at).dedup());
            list.dropped.extend(keys.map(|key| (top, key.to_owned())));
            let is_position = |name: &&String| plan.direction == Direction::Rows && name.len() < 9;
            let names = self.names.iter().filter(|name| !is_position(name));
            // Short names may be a row of symbols. Longer ones are each a text of their own.
            let line = top.max(2) - 1;
            list.dropped.push((line, names.clone().filter(|name| name.len() < 5).join("\t")));
            list.dropped.extend(names.map(|name| (line, name.clone())));
        }
        list.dropped.extend(self.totals.iter().map(|row| (row.line, row.cells.join("\t"))));
        list.notes.extend(self.totals.iter().map(|row| excerpt(&row.cells.join(","))));
        Ok(())
    }

    fn missing(&self, row: &Row, at: usize, what: &str) -> Entry {
        let [label, name, cell] =
            [&row.cells[0], &self.names[at], &row.cells[at]].map(|it| excerpt(it));
        let held = if cell.is_empty() { "nothing".to_owned() } else { format!("`{cell}`") };
        let doubt = format!(
            "line {}: row `{label}` has {held} in column `{name}`, where {what} should stand",
            row.line
        );
        Entry { doubt: Some(doubt), ..Entry::new("", [row.line; 2]) }
    }

    fn read_cell(&self, row: &Row, at: usize, place: Place, list: &mut EntryList) -> Result<()> {
        let (cell, mut found) = (&row.cells[at], EntryList::default());
        if cell.len() >= 5
            && !cell.ends_with("00000")
            && cell.bytes().all(|it| it.is_ascii_digit() || b", ".contains(&it))
        {
            found.entries.push(Entry::new(cell, [row.line; 2]));
        } else if !is_hole(cell) {
            found = prose::parse(cell, place.at(row.line), true)?;
        }
        if found.entries.is_empty() {
            found.entries.push(self.missing(row, at, "a cycle"));
        }
        self.names
            .iter()
            .zip(&row.cells)
            .for_each(|(name, cell)| found.entries[0].state(name, cell));
        list.extend(found);
        Ok(())
    }

    /// Makes one entry of cells that hold its symbols or windows. Holes at the end are padding.
    fn read_cells(
        &self,
        mut cells: Vec<(&Row, usize)>,
        plan: &Plan,
        place: Place,
        list: &mut EntryList,
    ) -> Result<()> {
        let is_empty = |&(row, at): &(&Row, usize)| is_hole(&row.cells[at]);
        let (first, at) = cells[0];
        cells.truncate(
            cells
                .iter()
                .rposition(|it| !is_empty(it) || it.0.cells[it.1].starts_with(['#', '.', '…']))
                .map_or(1, |last| last + 1),
        );
        if let Some(&(row, at)) = cells.iter().find(|it| is_empty(it)) {
            list.entries.push(self.missing(row, at, "a symbol"));
            return Ok(());
        }
        let rows = cells.chunk_by(|a, b| std::ptr::eq(a.0, b.0));
        let mut text =
            rows.map(|row| row.iter().map(|&(row, at)| &row.cells[at]).join(", ")).join("\n");
        if text.contains(['#', '%', '\\', '(', 'σ']) {
            text = markup::lines(&text, first.line - 1, list)?.iter().map(|it| &it.text).join("\n");
        }
        let mut entry = Entry::new(text, [first.line, cells[cells.len() - 1].0.line]);
        let (kind, name) = if plan.direction == Direction::Rows {
            ("row", &first.cells[0])
        } else {
            ("column", &self.names[at])
        };
        let has_named =
            place.given.selects() || plan.data.iter().any(|&at| names_data(&self.names[at]));
        let is_named = place.given.selects()
            || plan.direction == Direction::Together && plan.is_sure
            || names_data(name) && plan.others.is_empty();
        let is_only = plan.direction != Direction::Rows
            && (plan.data.len() == 1 || plan.direction == Direction::Together);
        let fits = |fit: Fit| fit.is_exact || is_only;
        let is_whole = place.carried.is_none() && !place.is_open;
        if !is_named
            && (has_named && !names_data(name)
                || is_whole && !Fit::of(place.given, &entry.text).is_some_and(fits))
        {
            let name = excerpt(name);
            entry.guess = Some(format!(
                "line {}: {kind} `{name}` is no cycle, but may not be meant as one; choose with ‹column› or ‹row›",
                first.line
            ));
        }
        list.entries.push(entry);
        Ok(())
    }
}
