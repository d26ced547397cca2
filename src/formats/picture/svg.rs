//! A picture as SVG.

use std::io::{self, Write};

use itertools::Itertools;

use super::{Anchor, Colour, Pen, Picture, Point, Shape, Text};
use crate::formats::markup::{Span, spans, xml};

impl Picture {
    pub(crate) fn write_svg(&self, out: &mut dyn Write) -> io::Result<()> {
        let [width, height] = self.size.map(f64::ceil);
        writeln!(
            out,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{height}pt" viewBox="0 0 {width} {height}" font-family="'Times New Roman', 'Liberation Serif', Times, serif" stroke-linejoin="round">"#
        )?;
        writeln!(out, "<title>{}</title>", xml(&self.title))?;
        writeln!(out, r#"<rect width="{width}" height="{height}" fill="white"/>"#)?;
        for shape in &self.shapes {
            match shape {
                Shape::Line(points, pen) => {
                    writeln!(
                        out,
                        r#"<polyline points="{}" fill="none" {}/>"#,
                        list(points),
                        stroke(*pen)
                    )?;
                }
                Shape::Polygon(points, fill) => {
                    writeln!(out, r#"<polygon points="{}" fill="{}"/>"#, list(points), hex(*fill))?;
                }
                &Shape::Pill([x, y], [wide, high], fill, pen) => writeln!(
                    out,
                    r#"<rect x="{:.2}" y="{:.2}" width="{:.2}" height="{:.2}" rx="{high:.2}" fill="{}" {}/>"#,
                    x - wide,
                    y - high,
                    2.0 * wide,
                    2.0 * high,
                    hex(fill),
                    stroke(pen)
                )?,
                Shape::Text(at, text) => write_text(*at, text, out)?,
            }
        }
        writeln!(out, "</svg>")
    }
}

fn write_text([x, y]: Point, text: &Text, out: &mut dyn Write) -> io::Result<()> {
    let (anchor, turn) = match text.anchor {
        Anchor::Start => ("start", String::new()),
        Anchor::Middle => ("middle", String::new()),
        Anchor::End => ("end", String::new()),
        Anchor::Upright => ("middle", format!(r#" transform="rotate(-90 {x:.2} {y:.2})""#)),
    };
    let (size, baseline) = (text.size, y + 0.34 * text.size);
    write!(
        out,
        r#"<text x="{x:.2}" y="{baseline:.2}" font-size="{size}" text-anchor="{anchor}" fill="{}" xml:space="preserve"{turn}>"#,
        hex(text.colour)
    )?;
    let mut rise = 0.0;
    for span in if text.is_caption { spans(&text.text) } else { vec![Span::Text(&text.text)] } {
        match span {
            Span::Text("") => {}
            Span::Text(words) => write!(
                out,
                r#"<tspan dy="{:.2}">{}</tspan>"#,
                std::mem::take(&mut rise),
                words
                    .split(' ')
                    .map(|word| match word {
                        "n" if text.is_caption =>
                            r#"<tspan font-style="italic">n</tspan>"#.to_owned(),
                        _ => xml(word),
                    })
                    .join(" ")
            )?,
            Span::Subscripted(letter, subscript) => {
                let style = |is_italic: bool| if is_italic { "italic" } else { "normal" };
                write!(
                    out,
                    r#"<tspan dy="{rise:.2}" font-style="{}">{letter}</tspan><tspan dy="{:.2}" font-size="{:.2}" font-style="{}">{}</tspan>"#,
                    style(!"ΞΠ".contains(letter)),
                    0.2 * size,
                    0.72 * size,
                    style(subscript.contains(char::is_alphabetic)),
                    subscript.replace('-', "−")
                )?;
                rise = -0.2 * size;
            }
        }
    }
    writeln!(out, "</text>")
}

fn list(points: &[Point]) -> String {
    points.iter().map(|[x, y]| format!("{x:.2},{y:.2}")).join(" ")
}

pub(crate) fn hex([red, green, blue]: Colour) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

fn stroke(pen: Pen) -> String {
    let dashes = match pen.dashes {
        [] => String::new(),
        lengths => format!(r#" stroke-dasharray="{}""#, lengths.iter().join(" ")),
    };
    format!(r#"stroke="{}" stroke-width="{}"{dashes}"#, hex(pen.colour), pen.width)
}
