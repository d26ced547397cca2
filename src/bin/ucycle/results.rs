//! The commands that count, draw and tabulate.

use std::io::{self, Write};
use std::path::Path;

use itertools::Itertools;
use ucycle::census::{Census, Formula, FormulaFormat};
use ucycle::console::{Bar, note};
use ucycle::formats::{Figure, Form, GraphFormat, GraphKind, Reader, Writer};
use ucycle::report::{Report, Table, TableFormat};
use ucycle::{Error, Result, job};

use super::flags;
use super::meaning::{NO_INPUT, note_part, only_cycle, only_one, with, write_to};

pub(crate) fn count(flags: flags::Count) -> Result<()> {
    let census = flags.words.question(flags.family.family()?, &flags.names, &[])?.census()?;
    let census = with(census, flags.route, Census::route).force(flags.force);
    let job = job::Count::new(census)
        .by_sigma_n(flags.by_sigma_n)
        .factored(flags.factored)
        .up_to(flags.up_to);
    let (out, bar) = (flags.to.open(NO_INPUT)?, Bar::new("counting"));
    match flags.part {
        Some(share) => job.write_part(share, out, &bar.callback()).map(note_part),
        None => {
            let minutes = job.core_seconds()? / 60.0;
            if minutes >= 2.0 {
                note(format_args!("this takes roughly {minutes:.0} core-minutes on a recent CPU"));
            }
            write_to(out, |out| job.write(out, &bar.callback()))
        }
    }
}

pub(crate) fn formula(flags: flags::Formula) -> Result<()> {
    let format = flags.format.unwrap_or(FormulaFormat::for_path(flags.to.name()));
    let out = flags.to.open(NO_INPUT)?;
    let formula = Formula::new(flags.k, &Bar::new("deriving").callback())?;
    write_to(out, |out| Ok(write!(out, "{}", formula.render(format))?))
}

pub(crate) fn enumerate(flags: flags::Enumerate) -> Result<()> {
    let (family, out) = (flags.family.family()?, flags.to.open(NO_INPUT)?);
    let (size, writer) = (
        family.alphabet(),
        with(Writer::new(Form::Symbols), flags.names.alphabet()?, Writer::names),
    );
    let mut cycles =
        flags.words.question(family, &flags.names, &[])?.cycles(flags.up_to, flags.limit)?;
    write_to(out, |out| {
        Ok(cycles.try_for_each(|it| writeln!(out, "{}", writer.spell(it.symbols(), size)))?)
    })
}

pub(crate) fn graph(flags: flags::Graph) -> Result<()> {
    let (family, out) = (flags.family.family()?, flags.to.open(flags.cycle.as_slice())?);
    let format = flags
        .format
        .map_or_else(|| GraphFormat::for_path(flags.to.name()), |format| Ok(Some(format)))?
        .unwrap_or(GraphFormat::Dot);
    let kinds = [&[flags.graph][..], &flags.beside].concat();
    kinds.iter().try_for_each(|kind| kind.check(&family, format))?;
    let name_of = |path: &Path| path.file_name().unwrap_or_default().to_string_lossy().into_owned();
    let (mut marked, mut patterns) = (None, None);
    match &flags.cycle {
        Some(path) if flags.graph == GraphKind::Patterns => {
            let finding = only_one(Reader::new().n(family.n()).patterns(path)?, path)?;
            patterns = Some((finding.verdict.map_err(Error::NotUniversal)?, name_of(path)));
        }
        Some(path) => {
            marked = Some((only_cycle(&Reader::new().family(&family), path)?.0, name_of(path)))
        }
        None => {}
    }
    let mut figures: Vec<Figure> =
        kinds.iter().map(|&kind| Figure::new(kind, &family)).try_collect()?;
    if let Some(cycle) = flags.isomorphic.cycle(family.n())? {
        let name = flags
            .isomorphic
            .symbols
            .map_or("greedy".to_owned(), |count| format!("{count} symbols"));
        patterns = Some((cycle, name));
    } else if let Some(name) = flags.choice.choice()?.name(&family) {
        marked = Some((flags.choice.choice()?.recipe(family)?.cycle()?, name));
    }
    if let Some((cycle, name)) = marked {
        figures = figures.into_iter().map(|figure| figure.mark(&cycle, &name)).try_collect()?;
    } else if let Some((cycle, name)) = patterns {
        figures =
            figures.into_iter().map(|figure| figure.mark_patterns(&cycle, &name)).try_collect()?;
    }
    write_to(out, |out| Figure::write_beside(&figures, format, out))
}

pub(crate) fn table(flags: flags::Table) -> Result<()> {
    let (out, report) = (flags.to.open(&[&flags.report])?, Report::load(&flags.report)?);
    if flags.list {
        let entry = |(name, table): (&str, &Table)| {
            format!("{name}: {}\n    {}\n", table.caption(), table.columns().join(","))
        };
        return write_to(out, |out| Ok(write!(out, "{}", report.tables().map(entry).join(""))?));
    }
    let main = report.tables().next().map_or("", |(name, _)| name);
    let mut table = report.table(flags.table.as_deref().unwrap_or(main))?.clone();
    let condition = |text: &String| {
        let pair = text
            .split_once('=')
            .map(|(column, value)| (column.trim().to_owned(), value.trim().to_owned()));
        pair.ok_or_else(|| Error::Invalid(format!("--where takes COLUMN=VALUE, not `{text}`")))
    };
    let conditions: Vec<(String, String)> = flags.conditions.iter().map(condition).try_collect()?;
    for (column, values) in conditions.into_iter().into_group_map().into_iter().sorted() {
        table = table.filter(&column, &values)?;
    }
    if let Some(columns) = flags.columns {
        table = table.select(&columns.iter().map(|column| column.trim()).collect_vec())?;
    }
    let table = with(table, flags.caption, Table::captioned);
    let format = flags.format.map_or_else(|| TableFormat::for_path(flags.to.name()), Ok)?;
    let text = table.render(format)?;
    table.warning(format).iter().for_each(|warning| note(format_args!("warning: {warning}")));
    write_to(out, |out| Ok(write!(out, "{text}")?))
}

pub(crate) fn plot(flags: flags::Plot) -> Result<()> {
    let (out, report) = (flags.to.open(&[&flags.report])?, Report::load(&flags.report)?);
    let format = flags
        .format
        .map_or_else(|| GraphFormat::for_path(flags.to.name()), |format| Ok(Some(format)))?;
    write_to(out, |out| report.plot(flags.n, format.unwrap_or(GraphFormat::Svg), out))
}

pub(crate) fn merge(flags: flags::Merge) -> Result<()> {
    job::merge_to(
        &flags.parts,
        flags.to.open(NO_INPUT)?,
        &mut io::stderr(),
        &Bar::new("merging").callback(),
    )
}
