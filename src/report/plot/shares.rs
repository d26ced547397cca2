//! The share of σ_n edges against n, between its two bounds.

use itertools::Itertools;

use super::axes::{Axes, FONT, ticks};
use super::{BLUE, GREEN, ORANGE, PURPLE, VERMILION, WASH};
use crate::cycle::Bounds;
use crate::formats::picture::{Anchor, BLACK, Colour, GREY, Pen, Picture, Point, Shape, Text};
use crate::perm::falling_f64;
use crate::report::{Report, Table};
use crate::{Error, Result};

/// The room between the end of a series and its label.
const LABEL_GAP: f64 = 13.0;

struct Series {
    /// The lines of its label.
    label: Vec<Text>,
    points: Vec<Point>,
    pen: Pen,
    has_dots: bool,
}

/// Returns (n, share) for each method, in order of first appearance.
fn shares(table: &Table, column: &str) -> Result<Vec<(String, Vec<Point>)>> {
    ["n", "method", column].into_iter().try_for_each(|column| table.require_column(column))?;
    let mut methods: Vec<(String, Vec<Point>)> = Vec::new();
    for row in &table.rows {
        let [Some(n), Some(edges)] = ["n", column].map(|column| table.cell(row, column).to_f64())
        else {
            continue;
        };
        let point = [n, edges / falling_f64(n.min(20.0) as usize, 20)];
        if !(2.0..=20.0).contains(&n) || !(0.0..=1.0).contains(&point[1]) {
            return Err(Error::Invalid(format!(
                "the report is damaged: no cycle for n = {n} has {edges} σ_n edges"
            )));
        }
        let method = table.cell(row, "method").in_full();
        match methods.iter_mut().find(|(name, _)| name == &method) {
            Some((_, points)) => points.push(point),
            None => methods.push((method, vec![point])),
        }
    }
    Ok(methods)
}

pub(super) fn draw(report: &Report) -> Result<Picture> {
    let cycles = shares(report.table("cycles")?, "sigma_n")?;
    let orders =
        cycles.iter().flat_map(|(_, points)| points).map(|point| point[0] as usize).minmax();
    let (first, last) = orders
        .into_option()
        .ok_or_else(|| Error::Invalid("the table `cycles` has no row to plot".to_owned()))?;
    let bounds: Vec<Bounds> = (first..=last).map(Bounds::new).try_collect()?;
    let [least, most] = [Bounds::min_sigma_n, Bounds::max_sigma_n].map(|bound| {
        (first..)
            .zip(&bounds)
            .map(|(n, bounds)| [n as f64, bound(bounds).to_f64().value() / falling_f64(n, n)])
            .collect_vec()
    });

    let text = |words: &str, colour: Colour, is_caption| Text {
        colour,
        is_caption,
        ..Text::caption(words, FONT, Anchor::Start)
    };
    let bound = |lines: [&str; 2], points: &[Point]| Series {
        label: lines.map(|line| text(line, BLACK, true)).into(),
        points: points.to_vec(),
        pen: Pen::solid(BLACK, 0.7),
        has_dots: false,
    };
    let measured = |name: &str, is_caption, points, colour| Series {
        label: vec![text(name, colour, is_caption)],
        points,
        pen: Pen::solid(colour, 1.1),
        has_dots: true,
    };
    let mut series = vec![
        bound(["upper bound:", "bell-ringer, cool-lex"], &most),
        bound(["lower bound:", "shift"], &least),
    ];
    // A report without samples has no summary rows.
    let summary = |column| {
        report.table("summary").and_then(|table| shares(table, column)).unwrap_or_default()
    };
    for (_, points) in summary("exact_mean").into_iter().take(1) {
        series.push(Series {
            pen: Pen { dashes: crate::formats::picture::DASHED, ..Pen::solid(BLUE, 1.1) },
            has_dots: false,
            ..measured("mean of all cycles", true, points, BLUE)
        });
    }
    for (_, points) in summary("mean").into_iter().filter(|(method, _)| method == "euler-shuffled")
    {
        series.push(Series {
            pen: Pen::solid(PURPLE, 0.0),
            ..measured("shuffled Euler (mean)", true, points, PURPLE)
        });
    }
    let mut own = 0;
    for (method, points) in cycles {
        match &method[..] {
            "ruskey-williams" => series.push(measured("S_n", true, points, VERMILION)),
            "euler" => series.push(measured("smallest-first Euler", true, points, GREEN)),
            "shift" | "bell-ringer" | "cool-lex" | "euler-shuffled" | "uniform" => {}
            _ => {
                own += 1;
                let name: String =
                    method.chars().skip(method.chars().count().saturating_sub(20)).collect();
                let mut file = measured(&name, false, points, ORANGE);
                file.label.truncate(usize::from(own <= 4));
                series.push(file);
            }
        }
    }

    let x_range = first as f64 - 0.25..=last as f64 + 0.1;
    let widest =
        series.iter().flat_map(|series| &series.label).map(Text::width).fold(0.0, f64::max);
    let mut axes = Axes::new(x_range.clone(), 0.0..=1.0, (LABEL_GAP + widest).min(220.0));
    axes.area(least.iter().chain(most.iter().rev()).copied(), WASH);
    for Series { points, pen, has_dots, .. } in &series {
        if pen.width > 0.0 {
            axes.line(points, *pen);
        }
        points.iter().filter(|_| *has_dots).for_each(|&point| axes.dot(point, 2.1, pen.colour));
    }
    label(&mut axes, series, last as f64);
    let x = ticks(&x_range, 12.0, 1.0).into_iter().map(|n| (n, n.to_string())).collect();
    let y = ticks(&(0.0..=1.0), 5.0, 0.0)
        .into_iter()
        .map(|share| (share, format!("{share:.1}")))
        .collect();
    Ok(axes.finish("The share of σ_n edges", ("n", x), ("share of σ_n edges", y)))
}

/// Writes each label level with the end of its series, moving labels apart where they would meet.
fn label(axes: &mut Axes, series: Vec<Series>, last: f64) {
    let ends = series.into_iter().filter(|series| !series.label.is_empty());
    let ends = ends.filter_map(|series| Some((axes.at(*series.points.last()?), series.label)));
    let ends = ends.sorted_by(|(a, _), (b, _)| a[1].total_cmp(&b[1])).collect_vec();
    let mut heights = ends.iter().map(|(end, _)| end[1]).collect_vec();
    for (_, i) in (0..200).cartesian_product(1..heights.len()) {
        let room = (ends[i - 1].1.len() + ends[i].1.len()) as f64 * (FONT + 1.5) / 2.0;
        let overlap = (room - (heights[i] - heights[i - 1])).max(0.0);
        (heights[i - 1], heights[i]) =
            ((heights[i - 1] - overlap / 2.0).max(11.0), heights[i] + overlap / 2.0);
    }
    let x = axes.at([last, 0.0])[0] + LABEL_GAP;
    for (([end_x, end_y], lines), y) in ends.into_iter().zip(heights) {
        axes.shapes
            .push(Shape::Line(vec![[end_x + 3.5, end_y], [x - 2.0, y]], Pen::solid(GREY, 0.3)));
        let top = y - (lines.len() - 1) as f64 * (FONT + 1.0) / 2.0;
        axes.shapes.extend(
            (0..)
                .zip(lines)
                .map(|(i, line)| Shape::Text([x, top + f64::from(i) * (FONT + 1.0)], line)),
        );
    }
}
