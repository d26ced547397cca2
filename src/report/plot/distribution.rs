//! The exact distribution of σ_n edges on a logarithmic scale, with the constructions marked.

use std::f64::consts::{LOG10_E, TAU};
use std::ops::RangeInclusive;

use itertools::Itertools;

use super::axes::{Axes, FONT, ticks};
use super::{BLUE, VERMILION, WASH};
use crate::formats::picture::{Anchor, BLACK, GREY, Pen, Picture, Point, Shape, Text};
use crate::report::Report;
use crate::{Error, Result};

pub(super) fn draw(report: &Report, n: Option<usize>) -> Result<Picture> {
    let table = report.table("distribution")?;
    ["n", "sigma_n", "share"].into_iter().try_for_each(|column| table.require_column(column))?;
    let last = table.rows.last().map(|row| table.cell(row, "n").in_full());
    let n = n.map(|n| n.to_string()).or(last).unwrap_or_default();
    let table = table.filter("n", &[&n])?;
    let point =
        |row| Some([table.cell(row, "sigma_n").to_f64()?, table.cell(row, "share").log10()?]);
    let damaged =
        || Error::Invalid("the table `distribution` is damaged: it lacks a number".to_owned());
    let points: Vec<Point> =
        table.rows.iter().map(point).collect::<Option<_>>().ok_or_else(damaged)?;

    let extent = |axis: usize| {
        points.iter().map(|point| point[axis]).minmax().into_option().unwrap_or_default()
    };
    let ((fewest, most), (rarest, _)) = (extent(0), extent(1));
    let (margin, depth) = (((most - fewest) * 0.04).max(2.0), (-rarest * 1.08).max(2.0));
    let (x_range, y_range) = (fewest - margin..=most + margin, -depth..=depth * 0.06);
    let mut axes = Axes::new(x_range.clone(), y_range, 8.0);
    axes.area(
        [[fewest, -depth]].into_iter().chain(points.iter().copied()).chain([[most, -depth]]),
        WASH,
    );
    axes.line(&points, Pen::solid(BLUE, 1.1));
    if let Some(curve) = normal_curve(report, &n, &x_range, -depth) {
        let pen = Pen { dashes: crate::formats::picture::DASHED, ..Pen::solid(BLACK, 0.6) };
        let [x, y] = axes.at([*x_range.start(), depth * 0.02]);
        axes.line(&curve, pen);
        axes.shapes.push(Shape::Line(vec![[x + 6.0, y], [x + 20.0, y]], pen));
        axes.shapes.push(Shape::Text([x + 23.0, y], Text::caption("normal", FONT, Anchor::Start)));
    }
    points.iter().filter(|_| points.len() <= 60).for_each(|&point| axes.dot(point, 1.6, BLUE));

    let standing = report.table("standing")?.filter("n", &[&n])?;
    let name = |row| match &standing.cell(row, "method").in_full()[..] {
        "ruskey-williams" => format!("S_{n}"),
        "euler" => "smallest-first Euler".to_owned(),
        other => other.to_owned(),
    };
    let mut taken: Vec<[f64; 3]> = Vec::new();
    for &point in &points {
        let names = standing
            .rows
            .iter()
            .filter(|row| standing.cell(row, "sigma_n").to_f64() == Some(point[0]))
            .map(name)
            .join(", ");
        if names.is_empty() {
            continue;
        }
        let names = if points.len() == 1 { "every cycle".to_owned() } else { names };
        // A label goes under the curve, towards the middle, in the first free place.
        let ([x, y], is_left) = (axes.at(point), point[0] <= fewest.midpoint(most));
        let text = Text {
            colour: VERMILION,
            ..Text::caption(names, FONT, if is_left { Anchor::Start } else { Anchor::End })
        };
        let (start, floor) =
            (if is_left { x + 12.0 } else { x - 12.0 }, axes.at([0.0, -depth])[1] - 7.0);
        let (left, right) =
            if is_left { (start, start + text.width()) } else { (start - text.width(), start) };
        let is_free = |height: &f64| {
            taken.iter().all(|&[l, r, h]| r < left || right < l || (h - height).abs() > FONT + 1.0)
        };
        let heights = [7.0, 19.0, 31.0, -5.0, -17.0].into_iter().map(|drop| (y + drop).min(floor));
        let height = { heights }.find(is_free).unwrap_or(y);
        taken.push([left, right, height]);
        axes.shapes.push(Shape::Line(
            vec![[x, y], [start + if is_left { -1.5 } else { 1.5 }, height]],
            Pen::solid(GREY, 0.3),
        ));
        axes.shapes.push(Shape::Text([start, height], text));
        axes.dot(point, 2.6, VERMILION);
    }

    let x = if points.len() <= 8 {
        points.iter().map(|point| point[0]).collect()
    } else {
        ticks(&x_range, 6.0, 1.0)
    };
    let x = x.into_iter().map(|edges| (edges, edges.to_string())).collect();
    let y = ticks(&(-depth..=0.0), 7.0, 1.0)
        .into_iter()
        .map(|log| (log, log.to_string().replace('-', "−")))
        .collect();
    let title = format!("σ_n edges of a cycle, for n = {n}");
    Ok(axes.finish(&title, (&title, x), ("share of all cycles (common logarithm)", y)))
}

/// Returns the logarithm of the normal law with the exact mean and variance, where it is above
/// `floor`. The counts go in steps of 4, so a share is 4 times the density.
fn normal_curve(
    report: &Report,
    n: &str,
    range: &RangeInclusive<f64>,
    floor: f64,
) -> Option<Vec<Point>> {
    let moments = report.table("moments").and_then(|table| table.filter("n", &[n])).ok()?;
    let [mean, variance] =
        ["mean", "variance"].map(|column| moments.cell(&moments.rows[0], column).to_f64());
    let (mean, variance) = (mean?, variance.filter(|&variance| variance > 0.0)?);
    let peak = (4.0 / (TAU * variance).sqrt()).log10();
    let reach = (2.0 * variance * (peak - floor) / LOG10_E).sqrt();
    let (low, high) = ((mean - reach).max(*range.start()), (mean + reach).min(*range.end()));
    let edges = (0..=100).map(|step| low + (high - low) * f64::from(step) / 100.0);
    let point = |edges: f64| [edges, peak - LOG10_E * (edges - mean).powi(2) / (2.0 * variance)];
    (reach.is_finite() && low < high).then(|| edges.map(point).collect())
}
