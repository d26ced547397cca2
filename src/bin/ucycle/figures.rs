//! The commands that draw.

use std::path::Path;

use itertools::Itertools;
use ucycle::console::note;
use ucycle::construct::Method;
use ucycle::formats::{Figure, GraphFormat, GraphKind, Output, Reader};
use ucycle::perm::Family;
use ucycle::report::Report;
use ucycle::{Error, Result};

use super::flags;
use super::meaning::{only_cycle, only_one, write_to};

pub(crate) fn name_of(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

impl flags::Marked {
    fn mark(&self, figures: Vec<Figure>, family: &Family) -> Result<Vec<Figure>> {
        let choice = self.choice.choice()?;
        let (cycle, name) = match (&self.bits, &self.cycle, choice.name(family)) {
            (Some(bits), ..) => return figures.into_iter().map(|it| it.mark_bits(bits)).collect(),
            (_, Some(path), _) => {
                (only_cycle(&Reader::new().family(family), path)?.0, name_of(path))
            }
            (.., Some(name)) => (choice.recipe(family.clone())?.cycle()?, name),
            _ => return Ok(figures),
        };
        figures.into_iter().map(|figure| figure.mark(&cycle, &name)).collect()
    }
}

pub(crate) fn graph(flags: flags::Graph) -> Result<()> {
    let (family, out) = (flags.family.family()?, flags.to.open(flags.marked.cycle.as_slice())?);
    let format = flags
        .format
        .map_or_else(|| GraphFormat::for_path(flags.to.name()), |format| Ok(Some(format)))?
        .unwrap_or(flags.graph.usual_format());
    let kinds = [&[flags.graph][..], &flags.beside].concat();
    kinds.iter().try_for_each(|kind| kind.check(&family, format))?;
    let figures: Vec<Figure> =
        kinds.iter().map(|&kind| Figure::new(kind, &family)).try_collect()?;
    let patterns = match &flags.marked.cycle {
        Some(path) if flags.graph == GraphKind::Patterns => {
            let finding = only_one(Reader::new().n(family.n()).patterns(path)?, path)?;
            Some((finding.verdict.map_err(Error::NotUniversal)?, name_of(path)))
        }
        _ => {
            let name =
                flags.isomorphic.symbols.map_or("greedy".into(), |it| format!("{it} symbols"));
            flags.isomorphic.cycle(family.n())?.map(|cycle| (cycle, name))
        }
    };
    let figures = match patterns {
        Some((cycle, name)) => {
            figures.into_iter().map(|figure| figure.mark_patterns(&cycle, &name)).try_collect()?
        }
        None => flags.marked.mark(figures, &family)?,
    };
    write(&figures, format, out)
}

pub(crate) fn write(figures: &[Figure], format: GraphFormat, out: Output) -> Result<()> {
    write_to(out, |out| {
        let warning = Figure::write_and_warn(figures, format, out)?;
        warning.iter().for_each(|warning| note(format_args!("warning: {warning}")));
        Ok(())
    })
}

pub(crate) fn explore(mut flags: flags::Explore) -> Result<()> {
    let (family, out) =
        (Family::permutations(flags.n)?, flags.to.open(flags.marked.cycle.as_slice())?);
    GraphKind::Ribbons.check(&family, GraphFormat::Svg)?;
    if flags.marked.choice.choice()?.name(&family).is_none() {
        flags.marked.choice.method = Some(Method::RuskeyWilliams.to_string());
    }
    let figures = flags.marked.mark(vec![Figure::new(GraphKind::Ribbons, &family)?], &family)?;
    write_to(out, |out| figures[0].write_page(out))
}

pub(crate) fn plot(flags: flags::Plot) -> Result<()> {
    let (out, report) = (flags.to.open(&[&flags.report])?, Report::load(&flags.report)?);
    let format = flags
        .format
        .map_or_else(|| GraphFormat::for_path(flags.to.name()), |format| Ok(Some(format)))?;
    write_to(out, |out| report.plot(flags.n, format.unwrap_or(GraphFormat::Svg), out))
}
