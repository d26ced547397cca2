//! One graph, with its vertices as words and its edges as lines.

use std::f64::consts::TAU;

use itertools::Itertools;

use super::anneal::Springs;
use super::key::{Entry, words};
use super::{Drawing, about_mark, badges, layout, sphere};
use crate::formats::graphs::{Edge, Figure, Graph, GraphKind};
use crate::formats::picture::{
    Anchor, BLACK, DASHED, GREY, Pen, Point, RED, Shape, Text, WHITE, plane,
};

const FONT: f64 = 8.0;
const HALF_HEIGHT: f64 = 5.5;
const PLAIN: Pen = Pen::solid(GREY, 0.55);
const MARKED: Pen = Pen::solid(RED, 1.5);

/// An edge that the marked cycle does not use, where those are many.
const FAINT: Pen = Pen::solid([0xb4, 0xb4, 0xb4], 0.4);

/// The dashes of each generator's arcs.
pub(super) const DASHES: [&[f64]; 6] =
    [&[], DASHED, &[0.8, 1.4], &[6.0, 1.4, 0.8, 1.4], &[9.0, 2.0], &[3.0, 1.2, 0.8, 1.2, 0.8, 1.2]];

struct Panel<'a> {
    figure: &'a Figure,
    points: Vec<Point>,
    /// The paths of the edges, if the layout has its own.
    curves: Option<Vec<Vec<Point>>>,
    /// Half the width of a vertex.
    wide: f64,
    /// The factor by which the layout has been enlarged, to make room.
    zoom: f64,
}

pub(super) fn draw(figure: &Figure) -> Drawing {
    let mut panel = Panel::new(figure);
    let is_cramped = |panel: &Panel| {
        panel.boxes().into_iter().array_combinations().any(|[a, b]| plane::gap(a, b) < 1.0)
    };
    while is_cramped(&panel) && panel.zoom < 50.0 {
        panel.enlarge(1.05);
    }
    let mut drawing = panel.draw();
    while drawing.left_out > 0 && panel.zoom < 3.0 {
        panel.enlarge(if drawing.left_out > 10 { 1.4 } else { 1.1 });
        drawing = panel.draw();
    }
    drawing
}

impl Panel<'_> {
    fn new(figure: &Figure) -> Panel<'_> {
        let label = |vertex| Text::caption(figure.vertex_label(vertex), FONT, Anchor::Middle);
        let widest = (0..figure.size()[0]).map(|vertex| label(vertex).width()).fold(0.0, f64::max);
        let wide = (widest / 2.0 + 1.0).max(HALF_HEIGHT);
        let mut panel = Panel { figure, points: Vec::new(), curves: None, wide, zoom: 1.0 };
        if figure.kind == GraphKind::Quotient && figure.family.n() == 5 && figure.mark.is_none() {
            panel.lay_on_sphere();
        } else {
            panel.points = panel.layout();
        }
        panel
    }

    fn lay_on_sphere(&mut self) {
        let paths = sphere::paths(self.figure.family.n());
        let curves = self.figure.edge_permutations().map(|perm| paths[&perm].clone()).collect_vec();
        self.points = vec![[0.0; 2]; self.figure.size()[0]];
        for (edge, curve) in self.figure.edges().zip(&curves) {
            self.points[edge.ends[0]] = curve[0];
            self.points[edge.ends[1]] = curve[curve.len() - 1];
        }
        self.curves = Some(curves);
    }

    /// A marked cycle in a quotient is a tree or nearly so, and then that is what gets laid out.
    fn layout(&self) -> Vec<Point> {
        let (figure, [vertices, size]) = (self.figure, self.figure.size());
        let neighbours = |is_wanted: fn(&Edge) -> bool| {
            let mut neighbours = vec![Vec::new(); vertices];
            for [a, b] in figure.edges().filter(is_wanted).map(|edge| edge.ends) {
                neighbours[a].push(b);
                neighbours[b].push(a);
            }
            neighbours
        };
        let all = neighbours(|_| true);
        let is_known =
            figure.family.is_permutations() && !matches!(figure.graph, Graph::Labelled(..));
        if let Some(points) = is_known.then(|| layout::polyhedron(&all, size)).flatten() {
            return points;
        }
        let by_mark = figure.mark.is_some() && !self.is_tour();
        let weight = |edge: &Edge| {
            if !by_mark {
                1.0
            } else if edge.in_cycle {
                5.0
            } else {
                0.3
            }
        };
        let edges = figure.edges().sorted_by_key(|edge| !edge.in_cycle);
        let edges = edges.map(|edge| (ordered(edge.ends), weight(&edge))).unique_by(|it| it.0);
        let edges = edges.filter(|it| it.0[0] != it.0[1]).collect_vec();
        let reach = (self.wide + 15.0) * (vertices.max(size / 2) as f64).sqrt();
        if 2 * edges.len() == vertices * (vertices - 1) {
            return layout::circle(vertices, if vertices > 1 { reach } else { 0.0 });
        }
        let start = match (by_mark, figure.is_directed()) {
            (true, false) => layout::radial(&neighbours(|edge| edge.in_cycle), reach),
            (true, true) => layout::by_stress(&neighbours(|edge| edge.in_cycle), reach),
            (false, _) => layout::by_stress(&all, reach),
        };
        let shortest = if figure.is_directed() { 42.0 } else { 28.0 };
        let springs = Springs { edges, half: [self.wide, HALF_HEIGHT], reach, shortest };
        springs.anneal(start)
    }

    fn enlarge(&mut self, factor: f64) {
        let points = self.points.iter_mut().chain(self.curves.iter_mut().flatten().flatten());
        points.for_each(|point| *point = point.map(|x| x * factor));
        self.zoom *= factor;
    }

    /// Says whether a cycle takes every edge, so that its order is what must be shown.
    fn is_tour(&self) -> bool {
        matches!(self.figure.graph, Graph::Jackson(_) | Graph::Patterns(_))
    }

    fn vertex(&self, at: Point, vertex: usize) -> [Shape; 2] {
        let label = Text::caption(self.figure.vertex_label(vertex), FONT, Anchor::Middle);
        let pill = Shape::Pill(at, [self.wide, HALF_HEIGHT], WHITE, Pen::solid(BLACK, 0.5));
        [pill, Shape::Text(at, label)]
    }

    fn boxes(&self) -> Vec<[Point; 2]> {
        self.points.iter().map(|&at| self.vertex(at, 0)[0].bounds()).collect()
    }

    fn pen(&self, in_cycle: bool) -> Pen {
        match (in_cycle, self.is_tour()) {
            (true, false) => MARKED,
            (true, true) => Pen::solid(BLACK, PLAIN.width),
            (false, _) if self.figure.mark.is_some() && self.points.len() > 24 => FAINT,
            (false, _) => PLAIN,
        }
    }

    fn draw(&self) -> Drawing {
        let bundles = self.figure.edges().into_group_map_by(|edge| ordered(edge.ends));
        let (mut shapes, mut paths) = (Vec::new(), Vec::new());
        // The cycle is drawn last, so that nothing covers it.
        for edge in self.figure.edges().sorted_by_key(|edge| edge.in_cycle) {
            let bundle = &bundles[&ordered(edge.ends)];
            let place = bundle.iter().take_while(|other| other.index != edge.index).count();
            let dashes = DASHES[self.figure.generator(&edge) % DASHES.len()];
            let pen = Pen { dashes, ..self.pen(edge.in_cycle) };
            if let Some(curves) = &self.curves {
                shapes.push(Shape::Line(curves[edge.index].clone(), pen));
                continue;
            }
            let path = self.path(&edge, place as f64, bundle.len() as f64);
            paths.extend(edge.step.filter(|_| self.is_tour()).map(|step| (step, path.clone())));
            self.stroke(path, bundle.len() == 1 && edge.ends[0] != edge.ends[1], pen, &mut shapes);
        }
        let paths = paths.iter().map(|(step, path)| (*step, &path[..])).collect_vec();
        let places = badges::place(&paths, &self.boxes());
        let numbers = paths.iter().zip(&places).filter_map(|(path, &at)| Some((at?, path.0)));
        shapes.extend(numbers.flat_map(|(at, step)| badges::badge(at, step, RED)));
        shapes.extend(self.points.iter().enumerate().flat_map(|(it, &at)| self.vertex(at, it)));
        Drawing {
            shapes,
            key: self.key(),
            left_out: places.iter().filter(|it| it.is_none()).count(),
        }
    }

    fn key(&self) -> Vec<Entry> {
        let (figure, n) = (self.figure, self.figure.family.n());
        let line = |pen: Pen| {
            let mut shapes = Vec::new();
            self.stroke((-9..=9).map(|x| [f64::from(x), 0.0]).collect(), true, pen, &mut shapes);
            shapes
        };
        let (vertex, edge, marked) = match figure.kind {
            GraphKind::Cayley => ("permutation".into(), String::new(), "arc of @"),
            GraphKind::Jackson => ("overlap of two windows".into(), "window".into(), ""),
            GraphKind::Patterns => ("overlap of two patterns".into(), "pattern".into(), ""),
            GraphKind::Dual => (format!("coset of σ_{n}"), "middle word".into(), "edge used by @"),
            _ => (format!("coset of σ_{}", n - 1), "middle word".into(), "edge used by @"),
        };
        let plain = self.pen(self.is_tour() && figure.mark.is_some());
        let edges = match &figure.graph {
            Graph::Cayley(_) => vec![format!("σ_{n}"), format!("σ_{}", n - 1)],
            Graph::Labelled(_, _, labels) => labels.clone(),
            _ => vec![edge],
        };
        let mut key = vec![Entry(self.vertex([0.0; 2], 0).into(), words(vertex))];
        let edges = edges.into_iter().zip(DASHES.iter().cycle());
        key.extend(edges.map(|(name, dashes)| Entry(line(Pen { dashes, ..plain }), words(name))));
        let (sample, phrase) = match self.is_tour() {
            true => (badges::badge([0.0; 2], 0, RED).into(), "step of @, from 0"),
            false => (line(MARKED), marked),
        };
        key.extend(about_mark(figure, phrase).map(|text| Entry(sample, text)));
        key
    }

    /// Returns the direction, from a vertex, that is farthest from its edges.
    fn outwards(&self, vertex: usize) -> f64 {
        let others = self.figure.edges().filter_map(|edge| match edge.ends {
            [a, b] | [b, a] if a == vertex && b != vertex => Some(self.points[b]),
            _ => None,
        });
        let angles =
            others.map(|to| plane::between(self.points[vertex], to)).map(|[x, y]| y.atan2(x));
        let angles = angles.sorted_by(f64::total_cmp).collect_vec();
        let next = angles.iter().copied().skip(1).chain(angles.first().map(|first| first + TAU));
        let widest = angles.iter().zip(next).max_by(|a, b| (a.1 - a.0).total_cmp(&(b.1 - b.0)));
        widest.map_or(-TAU / 4.0, |(from, to)| from.midpoint(to))
    }

    /// Returns points along an edge, from rim to rim. It is number `place` of `parallel` edges
    /// with the same ends, which bow apart. Loops fan out.
    fn path(&self, edge: &Edge, place: f64, parallel: f64) -> Vec<Point> {
        let [from, to] = edge.ends.map(|vertex| self.points[vertex]);
        let controls = if edge.ends[0] == edge.ends[1] {
            let outwards = self.outwards(edge.ends[0]) + TAU * place / parallel;
            let spread = 0.5f64.min(0.35 * TAU / parallel);
            let reach = (50.0 + self.wide * outwards.cos().abs() + 4.0 * parallel) * self.zoom;
            [-spread, spread]
                .map(|turn| plane::along(from, plane::polar(reach, outwards + turn), 1.0))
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

fn ordered([a, b]: [usize; 2]) -> [usize; 2] {
    [a.min(b), a.max(b)]
}
