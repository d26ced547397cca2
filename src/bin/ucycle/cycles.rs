//! The commands that make or read cycles.

use std::io::{self, BufRead, Write};
use std::path::Path;
use std::sync::Arc;

use ucycle::console::{Bar, note};
use ucycle::construct::{Method, Recipe};
use ucycle::cycle::Cycle;
use ucycle::formats::{Form, Output, Reader, Writer};
use ucycle::job::{self, Positions, Sorter};
use ucycle::search::{Aim, Answer, Search};
use ucycle::{Error, Result, quiet};

use super::flags;
use super::meaning::{NO_INPUT, note_part, only_cycle, with, write_to};

fn refuse<T>(reason: &str) -> Result<T> {
    Err(Error::Invalid(reason.to_owned()))
}

pub(crate) fn generate(flags: flags::Generate) -> Result<()> {
    let (family, spelling, out) =
        (flags.family.family()?, &flags.spelling, flags.to.open(NO_INPUT)?);
    spelling.writer()?.warning().into_iter().for_each(note);
    if let Some(cycle) = flags.isomorphic.cycle(family.n())? {
        return write_to(out, |out| {
            spelling.writer()?.write_patterns(&cycle, spelling.linear, out)
        });
    }
    let question = flags.words.question(family, &spelling.names)?;
    let mut choice = flags.choice.choice()?;
    choice.algorithm = flags.algorithm;
    let job = |choice: &job::Choice| {
        let recipe = question.recipe(choice, &Bar::new("counting").callback())?;
        let recipe = with(recipe, flags.from.clone(), Recipe::from);
        spelling.job(with(recipe, flags.count.clone(), Recipe::count))
    };
    // A bar would tangle with the cycle, or with whatever a pipe prints.
    let bar = Bar::new("generating");
    let progress: ucycle::Progress =
        if flags.to.output.is_some() { &bar.callback() } else { &quiet };
    match (flags.part, flags.samples) {
        (Some(share), _) => job(&choice)?.write_part(share, out, progress).map(note_part),
        (None, None) => job(&choice)?.write(out, progress),
        (None, Some(count)) => write_to(out, |out| {
            (0..).zip(choice.samples(count)?).try_for_each(|(done, choice)| {
                progress(done, count);
                job(&choice)?.append(out, &quiet)
            })
        }),
    }
}

pub(crate) fn search(flags: flags::Search) -> Result<()> {
    let (family, spelling) = (flags.family.family()?, &flags.spelling);
    let question = flags.words.question(family.clone(), &spelling.names)?;
    let sigma_n = flags.sigma_n.as_deref().map(str::parse).transpose()?;
    let search =
        question.search(sigma_n.as_ref())?.symmetric(flags.symmetric).seed(flags.effort.seed);
    let aim =
        flags.fewest_sigma_n.then_some(Aim::Fewest).or(flags.most_sigma_n.then_some(Aim::Most));
    spelling.job(Recipe::new(family).method(Method::Euler))?.check()?;
    spelling.writer()?.warning().into_iter().for_each(note);
    let out = flags.to.open(NO_INPUT)?;
    let find = flags.effort.find(flags.dimacs.as_deref(), &out)?;
    let answer = find.run(with(search, aim, Search::aim), &Bar::new("searching").callback())?;
    if let Answer::Best(cycle, _) = &answer {
        note(format_args!("proved best: {} σ_n edges", cycle.sigma_n().unwrap_or(0)));
    }
    flags.effort.conclude(&answer, |cycle| {
        spelling.job(Recipe::replaying(cycle.clone()))?.write(out, &quiet)
    })
}

pub(crate) fn verify(flags: flags::Verify) -> Result<()> {
    let (out, bar) = (flags.to.open(&flags.inputs.files)?, Bar::new("verifying"));
    let job = flags.inputs.job()?.json(flags.json).all_faults(flags.all_faults);
    let job = job.order_isomorphic(flags.order_isomorphic);
    match flags.part {
        Some(share) => job.write_part(share, out, &bar.callback()).map(note_part),
        None => write_to(out, |out| job.write(out, &mut io::stderr(), &bar.callback())),
    }
}

pub(crate) fn describe(flags: flags::Describe) -> Result<()> {
    let (mut out, job) =
        (flags.to.open(&flags.inputs.files)?, flags.inputs.job()?.json(flags.json));
    // The descriptions before a bad cycle are not a result, so they replace no file.
    job.describe(&mut out, &mut io::stderr(), &quiet)?;
    out.conclude(Ok(()))
}

pub(crate) fn classes(flags: flags::Classes) -> Result<()> {
    let (files, mut sorter) = (&flags.inputs.files, Sorter::new(flags.up_to));
    let (out, reader) = (flags.to.open(files)?, flags.inputs.reader()?);
    for path in files {
        reader.each_cycle(path, &Bar::new("sorting").callback(), |cycle, finding| {
            finding.warning().into_iter().for_each(note);
            sorter.add(&cycle)
        })?;
    }
    write_to(out, |out| {
        Ok(sorter.into_classes().try_for_each(|(cycle, count)| writeln!(out, "{count} {cycle}"))?)
    })
}

/// Reads the cycle of `--cycle`, if there is one, and answers the questions in `argument`.
fn answer(
    ranked: &flags::Ranked,
    n: Option<usize>,
    argument: &str,
    work: impl FnOnce(&mut Positions, &mut dyn BufRead, &Reader, Option<Arc<Cycle>>) -> Result<()>,
) -> Result<()> {
    if argument == "-" && ranked.cycle.as_deref() == Some(Path::new("-")) {
        return refuse("standard input can be read only once");
    }
    let reader = with(ranked.windows.reader(n)?, ranked.names.alphabet()?, Reader::alphabet);
    let (reader, stored) =
        match ranked.cycle.as_deref().map(|path| only_cycle(&reader, path)).transpose()? {
            Some((cycle, finding)) => (reader.windows_of(&finding), Some(Arc::new(cycle))),
            None => (reader, None),
        };
    let mut lines: Box<dyn BufRead> =
        if argument == "-" { Box::new(io::stdin().lock()) } else { Box::new(argument.as_bytes()) };
    let bar = Bar::new("looking");
    write_to(Output::stdout(), |out| {
        let mut positions = Positions { out, notes: &mut io::stderr(), progress: &bar.callback() };
        work(&mut positions, &mut lines, &reader, stored)
    })
}

pub(crate) fn rank(flags: flags::Rank) -> Result<()> {
    let choice = flags.ranked.choice.choice()?;
    answer(&flags.ranked, flags.n, &flags.word.join(" "), |positions, lines, reader, stored| {
        let recipe = |family| {
            stored.clone().map_or_else(|| choice.recipe(family), |it| Ok(Recipe::replaying(it)))
        };
        positions.rank(lines, reader, &recipe, flags.explain)
    })
}

pub(crate) fn unrank(flags: flags::Unrank) -> Result<()> {
    let ranked = &flags.ranked;
    let (n, rank) = match &flags.numbers[..] {
        [n, rank] => (
            Some(n.parse().or_else(|_| refuse(&format!("n = {n} is not a number of symbols")))?),
            rank,
        ),
        [rank] if ranked.windows.content.is_some() || ranked.cycle.is_some() => (None, rank),
        _ => return refuse("give both N and RANK, as in `ucycle unrank 4 6`"),
    };
    answer(ranked, n, rank, |positions, lines, reader, stored| {
        let recipe = stored.map_or_else(
            || ranked.choice.choice()?.recipe(ranked.windows.family(n)?),
            |it| Ok(Recipe::replaying(it)),
        )?;
        let writer = with(Writer::new(Form::Perms), flags.sep.clone(), Writer::separator);
        positions.unrank(
            lines,
            recipe,
            &with(writer, reader.window_alphabet().cloned(), Writer::names),
        )
    })
}
