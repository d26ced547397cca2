//! The commands that count and tabulate.

use std::io::{self, Write};

use itertools::Itertools;
use ucycle::census::{Census, Formula, FormulaFormat};
use ucycle::console::{Bar, note};
use ucycle::formats::{Form, Writer};
use ucycle::report::{Report, Style, Table, TableFormat, View};
use ucycle::{Error, Result, job};

use super::flags;
use super::meaning::{NO_INPUT, note_part, with, write_to};

pub(crate) fn count(flags: flags::Count) -> Result<()> {
    let census = flags.words.question(flags.family.family()?, &flags.names)?.census();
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
    let question = flags.words.question(family, &flags.names)?;
    let mut cycles = question.cycles(flags.up_to, flags.limit, &Bar::new("counting").callback())?;
    write_to(out, |out| {
        Ok(cycles.try_for_each(|it| writeln!(out, "{}", writer.spell(it.symbols(), size)))?)
    })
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
    let trimmed = |names: &Vec<String>| names.iter().map(|it| it.trim().to_owned()).collect_vec();
    let mut view = View::default();
    (view.conditions, view.sort) = (flags.conditions, trimmed(&flags.sort));
    view.pivot = flags.pivot.zip(flags.values).map(Into::into);
    view.columns = flags.columns.as_ref().map(trimmed);
    let table = report.table(flags.table.as_deref().unwrap_or(main))?.view(&view)?;
    // A heading may hold `=`, and so may the name of a pivoted column.
    let header = |text: &String| {
        let cuts = text.match_indices('=').map(|(at, _)| (text[..at].trim(), &text[at + 1..]));
        let known = cuts.clone().find(|cut| table.columns().iter().any(|it| it == cut.0));
        let cut = known.or(cuts.clone().next()).map(|(name, text)| (name.into(), text.into()));
        cut.ok_or_else(|| Error::Invalid(format!("--header takes COLUMN=TEXT, not `{text}`")))
    };
    let mut style = Style::default();
    style.headers = flags.headers.iter().map(header).try_collect()?;
    (style.caption, style.label) = (flags.caption, flags.label);
    (style.digits, style.is_tex) = (flags.digits, flags.tex);
    let table = table.styled(style)?;
    let format = flags.format.map_or_else(|| TableFormat::for_path(flags.to.name()), Ok)?;
    let text = table.render(format)?;
    table.warning(format).iter().for_each(|warning| note(format_args!("warning: {warning}")));
    write_to(out, |out| Ok(write!(out, "{text}")?))
}

pub(crate) fn merge(flags: flags::Merge) -> Result<()> {
    job::merge_to(
        &flags.parts,
        flags.to.open(NO_INPUT)?,
        &mut io::stderr(),
        &Bar::new("merging").callback(),
    )
}
