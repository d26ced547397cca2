//! Drawing small graphs.

use std::f64::consts::TAU;

use itertools::Itertools;

use super::{Edge, Figure, Graph, layout};
use crate::formats::picture::{Anchor, BLACK, GREY, Pen, Picture, Point, RED, Shape, Text, WHITE};
use crate::{Error, Result};

const MOST_VERTICES: f64 = 150.0;
const MOST_WINDOWS: f64 = 720.0;
const FONT: f64 = 8.0;
const HALF_HEIGHT: f64 = 5.5;
const PLAIN: Pen = Pen::solid(GREY, 0.55);
const MARKED: Pen = Pen::solid(RED, 1.5);

pub(super) fn check_size(vertices: f64, windows: f64) -> Result<()> {
    if vertices > MOST_VERTICES || windows > MOST_WINDOWS {
        return Err(Error::Limit(format!(
            "a drawing is limited to {MOST_VERTICES} vertices and a cycle of length {MOST_WINDOWS}; write ‹format=dot› and lay it out with Graphviz"
        )));
    }
    Ok(())
}

/// One graph, placed about the origin.
struct Panel<'a> {
    figure: &'a Figure,
    points: Vec<Point>,
    /// Half the width of a vertex, and half the size of the panel.
    wide: f64,
    reach: Point,
}

pub(super) fn picture(figures: &[Figure]) -> Result<Picture> {
    let mut panels: Vec<Panel> = figures.iter().map(Panel::new).try_collect()?;
    let (middle, mut right) = (panels.iter().map(|panel| panel.reach[1]).fold(0.0, f64::max), 0.0);
    let key = key(&figures[0]);
    let key_width: f64 = key.iter().map(|(_, text)| text.width() + 36.0).sum();
    let panels_width: f64 =
        panels.iter().map(|panel| 2.0 * panel.reach[0] + 6.0).sum::<f64>() - 6.0;
    let (width, mut shapes) = (panels_width.max(key_width), Vec::new());
    for panel in &mut panels {
        let centre = (width - panels_width) / 2.0 + right + panel.reach[0];
        panel.points.iter_mut().for_each(|point| *point = [point[0] + centre, point[1] + middle]);
        panel.draw([centre, middle], &mut shapes);
        shapes.push(Shape::Text(
            [centre, 2.0 * middle + 9.0],
            Text::caption(panel.figure.name(), 11.0, Anchor::Middle),
        ));
        right += 2.0 * panel.reach[0] + 6.0;
    }
    let (mut x, y) = ((width - key_width) / 2.0 + 6.0, 2.0 * middle + 27.0);
    let height = if key.is_empty() { y - 8.0 } else { y + 9.0 };
    for (pen, text) in key {
        let step = text.width() + 36.0;
        shapes.extend([
            Shape::Line(vec![[x, y], [x + 18.0, y]], pen),
            Shape::Text([x + 22.0, y], text),
        ]);
        x += step;
    }
    Ok(Picture {
        title: figures.iter().map(Figure::name).join(" and "),
        size: [width, height],
        shapes,
    })
}

/// Returns the entries of the key.
fn key(figure: &Figure) -> Vec<(Pen, Text)> {
    let (n, mut key) = (figure.family.n(), Vec::new());
    let text = |text: String| Text::caption(text, 9.0, Anchor::Start);
    if let Graph::Cayley(_) = figure.graph {
        key.extend([
            (PLAIN, text(format!("σ_{n}"))),
            (Pen { dashed: true, ..PLAIN }, text(format!("σ_{}", n - 1))),
        ]);
    }
    if let Some(mark) = &figure.mark {
        let is_caption = mark.name == format!("S_{n}");
        key.push((MARKED, Text { is_caption, ..text(mark.name.clone()) }));
    }
    key
}

impl Panel<'_> {
    fn new(figure: &Figure) -> Result<Panel<'_>> {
        let [vertices, edges] = figure.size();
        check_size(vertices as f64, figure.family.size())?;
        let mut neighbours = vec![Vec::new(); vertices];
        for [a, b] in figure.edges().map(|edge| edge.ends) {
            neighbours[a].push(b);
            neighbours[b].push(a);
        }
        let label = |vertex| Text::caption(figure.vertex_label(vertex), FONT, Anchor::Middle);
        let widest = (0..vertices).map(|vertex| label(vertex).width()).fold(0.0, f64::max);
        let wide = (widest / 2.0 + 1.0).max(HALF_HEIGHT);
        // For n = 4 the graphs are the rhombicuboctahedron, the cuboctahedron and the cube.
        let face = square_face(&neighbours).filter(|_| figure.family.is_permutations());
        let polyhedron = face.and_then(|face| match (vertices, edges) {
            (24, 48) => Some(layout::rings(&neighbours, face, &[145.0, 96.0, 59.5, 24.5])),
            (12, 24) => Some(layout::rings(&neighbours, face, &[146.0, 68.0, 37.0])),
            (8, 12) => Some(layout::cube(&neighbours, face, 52.0)),
            _ => None,
        });
        let points = polyhedron.clone().unwrap_or_else(|| {
            let scale = (wide + 15.0) * (vertices.max(edges / 3) as f64).sqrt();
            let points = layout::by_stress(&neighbours, scale);
            layout::clear_of_edges(&neighbours, points, [wide, HALF_HEIGHT])
        });
        let loops = figure.edges().filter(|edge| edge.ends[0] == edge.ends[1]).count();
        let margin = if polyhedron.is_some() {
            1.5
        } else if loops > 0 {
            45.0
        } else {
            18.0
        };
        let reach = [0, 1].map(|axis| {
            points.iter().map(|point| point[axis].abs()).fold(0.0, f64::max)
                + [wide, HALF_HEIGHT][axis]
                + margin
        });
        Ok(Panel { figure, points, wide, reach })
    }

    fn draw(&self, centre: Point, shapes: &mut Vec<Shape>) {
        let bundles = self.figure.edges().into_group_map_by(|edge| {
            [edge.ends[0].min(edge.ends[1]), edge.ends[0].max(edge.ends[1])]
        });
        let mut numbers = Vec::new();
        // The cycle is drawn last, so that nothing covers it.
        for edge in self.figure.edges().sorted_by_key(|edge| edge.in_cycle) {
            let [a, b] = edge.ends;
            let bundle = &bundles[&[a.min(b), a.max(b)]];
            let place = bundle.iter().take_while(|other| other.index != edge.index).count();
            let path = self.path(&edge, centre, place as f64, bundle.len() as f64);
            let is_tour = matches!(self.figure.graph, Graph::Jackson(_) | Graph::Patterns(_));
            if let Some(step) = edge.step.filter(|_| is_tour) {
                let (at, text) = (
                    path[path.len() * 9 / 20],
                    Text { colour: RED, ..Text::caption(step.to_string(), 7.0, Anchor::Middle) },
                );
                numbers.extend([
                    Shape::Pill(
                        at,
                        [(text.width() / 2.0 + 1.0).max(3.6), 3.6],
                        WHITE,
                        Pen::solid(WHITE, 0.1),
                    ),
                    Shape::Text(at, text),
                ]);
            }
            let pen = if edge.in_cycle {
                Pen { width: if is_tour { 0.8 } else { MARKED.width }, ..MARKED }
            } else {
                PLAIN
            };
            self.stroke(
                path,
                bundle.len() == 1 && a != b,
                Pen { dashed: self.figure.is_short(&edge), ..pen },
                shapes,
            );
        }
        shapes.extend(numbers);
        for (vertex, &at) in self.points.iter().enumerate() {
            shapes.push(Shape::Pill(at, [self.wide, HALF_HEIGHT], WHITE, Pen::solid(BLACK, 0.5)));
            shapes.push(Shape::Text(
                at,
                Text::caption(self.figure.vertex_label(vertex), FONT, Anchor::Middle),
            ));
        }
    }

    /// Returns points along an edge, from rim to rim. It is number `place` of `parallel` edges
    /// with the same ends, which bow apart. Loops fan out away from the `centre`.
    fn path(&self, edge: &Edge, centre: Point, place: f64, parallel: f64) -> Vec<Point> {
        let [from, to] = edge.ends.map(|vertex| self.points[vertex]);
        let controls = if edge.ends[0] == edge.ends[1] {
            let outwards =
                (from[1] - centre[1] - 1e-6).atan2(from[0] - centre[0]) + TAU * place / parallel;
            let spread = 0.5f64.min(0.35 * TAU / parallel);
            [-spread, spread].map(|turn| {
                [from[0] + 56.0 * (outwards + turn).cos(), from[1] + 56.0 * (outwards + turn).sin()]
            })
        } else {
            let (along, sign) = (
                [to[0] - from[0], to[1] - from[1]],
                if edge.ends[0] < edge.ends[1] { 1.0 } else { -1.0 },
            );
            let bow = sign * (place - (parallel - 1.0) / 2.0) * 16.0 / along[0].hypot(along[1]);
            [1.0, 2.0].map(|thirds| {
                [
                    from[0] + along[0] * thirds / 3.0 - along[1] * bow,
                    from[1] + along[1] * thirds / 3.0 + along[0] * bow,
                ]
            })
        };
        let at = |step: i32| {
            let (t, s) = (f64::from(step) / 400.0, 1.0 - f64::from(step) / 400.0);
            [0, 1].map(|i| {
                s * s * (s * from[i] + 3.0 * t * controls[0][i])
                    + t * t * (3.0 * s * controls[1][i] + t * to[i])
            })
        };
        let is_outside = |point: &Point| {
            [from, to].iter().all(|end| {
                ((point[0] - end[0]).abs() - self.wide + HALF_HEIGHT)
                    .max(0.0)
                    .hypot(point[1] - end[1])
                    > HALF_HEIGHT + 0.3
            })
        };
        let path = (0..=400).map(at).filter(is_outside).collect_vec();
        if path.len() < 2 { vec![from, to] } else { path }
    }

    /// Draws a path, with an arrowhead if the graph is directed.
    fn stroke(&self, mut path: Vec<Point>, is_straight: bool, pen: Pen, shapes: &mut Vec<Shape>) {
        if self.figure.is_directed() {
            let (tip, length) = (path[path.len() - 1], 3.6 + 1.5 * pen.width);
            let base = path
                .iter()
                .rposition(|point| (point[0] - tip[0]).hypot(point[1] - tip[1]) >= length)
                .unwrap_or(0);
            let ([x, y], side) =
                (path[base], [0.4 * (tip[1] - path[base][1]), 0.4 * (path[base][0] - tip[0])]);
            shapes.push(Shape::Polygon(
                vec![tip, [x + side[0], y + side[1]], [x - side[0], y - side[1]]],
                pen.colour,
            ));
            path.truncate(base + 2);
        }
        let last = path[path.len() - 1];
        let kept = path.into_iter().step_by(if is_straight { usize::MAX } else { 12 });
        shapes.push(Shape::Line(kept.chain([last]).collect(), pen));
    }
}

/// Returns a 4-cycle without a chord. In the three polyhedra each is a face. The one that
/// borders the fewest triangles has fourfold symmetry.
fn square_face(neighbours: &[Vec<usize>]) -> Option<[usize; 4]> {
    let joins = |a: usize, b: usize| neighbours[a].contains(&b);
    let paths = neighbours[0].iter().flat_map(|&b| {
        neighbours[b].iter().flat_map(move |&c| neighbours[c].iter().map(move |&d| [0, b, c, d]))
    });
    let squares = paths
        .filter(|&[a, b, c, d]| a != c && b != d && joins(d, a) && !joins(a, c) && !joins(b, d));
    let triangles = |face: &[usize; 4]| {
        (0..4).filter(|&i| neighbours[face[i]].iter().any(|&v| joins(v, face[(i + 1) % 4]))).count()
    };
    squares.min_by_key(triangles)
}
