//! A picture as a `tikzpicture`, which needs the package `tikz` and nothing else.

use std::io::{self, Write};

use itertools::Itertools;

use super::{Anchor, Colour, Pen, Picture, Point, Shape};
use crate::formats::markup::{latex, latex_caption};

impl Picture {
    pub(crate) fn write_tikz(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "% Needs \\usepackage{{tikz}}.")?;
        let scale = self.scale();
        writeln!(out, "\\noindent\\scalebox{{{scale}}}{{%")?;
        writeln!(out, "\\begin{{tikzpicture}}[x=1pt, y=-1pt, line join=round, inner sep=0pt]")?;
        writeln!(out, "\\useasboundingbox (0,0) rectangle {};", point(&self.size))?;
        for shape in &self.shapes {
            match shape {
                Shape::Line(points, pen) => {
                    writeln!(out, "\\draw[{}] {};", stroke(*pen), path(points))?
                }
                Shape::Polygon(points, fill) => {
                    writeln!(out, "\\fill[fill={}] {} -- cycle;", colour(*fill), path(points))?;
                }
                &Shape::Pill(at, [wide, high], fill, pen) if wide == high => {
                    let (fill, pen, at) = (colour(fill), stroke(pen), point(&at));
                    writeln!(
                        out,
                        "\\filldraw[fill={fill}, {pen}] {at} circle[radius={high:.2}pt];"
                    )?;
                }
                &Shape::Pill([x, y], [wide, high], fill, pen) => {
                    let corners = [[x - wide, y - high], [x + wide, y + high]];
                    let outline = corners.iter().map(point).join(" rectangle ");
                    writeln!(
                        out,
                        "\\filldraw[fill={}, {}, rounded corners={high:.2}pt] {outline};",
                        colour(fill),
                        stroke(pen)
                    )?;
                }
                Shape::Text([x, y], text) => {
                    let (anchor, at) = match text.anchor {
                        Anchor::Start => ("base west", [*x, y + 0.34 * text.size]),
                        Anchor::Middle => ("base", [*x, y + 0.34 * text.size]),
                        Anchor::End => ("base east", [*x, y + 0.34 * text.size]),
                        Anchor::Upright => ("base, rotate=90", [x + 0.34 * text.size, *y]),
                    };
                    let words =
                        if text.is_caption { latex_caption(&text.text) } else { latex(&text.text) };
                    // Computer Modern is wider than the SVG's Times, and comes in whole sizes.
                    let size = (0.92 * text.size).round();
                    writeln!(
                        out,
                        "\\node[anchor={anchor}, text={}, font=\\fontsize{{{size}}}{{{size}}}\\selectfont] at {} {{{words}}};",
                        colour(text.colour),
                        point(&at)
                    )?;
                }
            }
        }
        writeln!(out, "\\end{{tikzpicture}}}}")
    }
}

fn point([x, y]: &Point) -> String {
    format!("({x:.2},{y:.2})")
}

fn path(points: &[Point]) -> String {
    points.iter().map(point).join(" -- ")
}

fn colour([red, green, blue]: Colour) -> String {
    format!("{{rgb,255:red,{red};green,{green};blue,{blue}}}")
}

fn stroke(pen: Pen) -> String {
    let dashes =
        pen.dashes.iter().tuples().map(|(on, off)| format!("on {on}pt off {off}pt")).join(" ");
    let dashes = if dashes.is_empty() { dashes } else { format!(", dash pattern={dashes}") };
    format!("draw={}, line width={}pt{dashes}", colour(pen.colour), pen.width)
}
