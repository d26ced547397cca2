//! Untangling a layout by simulated annealing, after Davidson and Harel (1996).
//!
//! Graphviz and the layout crates look only at distances. What makes a small graph legible is
//! that no edge runs behind a vertex, where it would seem to end, and that the marked edges do not
//! cross. Those are the costs here.

use itertools::Itertools;

use crate::construct::dice::Dice;
use crate::formats::picture::Point;
use crate::formats::picture::plane::{cross, distance, to_segment};

/// About how many pairs of things may be looked at, which keeps a drawing under a second.
const BUDGET: usize = 60_000_000;

/// What is to be laid out.
pub(super) struct Springs {
    /// Edges without loops or repeats. A heavier edge is kept shorter, and is crossed less.
    pub(super) edges: Vec<([usize; 2], f64)>,
    /// Half the size of a vertex, and half that of the square that holds them all.
    pub(super) half: Point,
    pub(super) reach: f64,
    /// The length below which an edge has no room for its arrow and its number.
    pub(super) shortest: f64,
}

impl Springs {
    /// Returns the cost of all that involves vertex `v`, whose edges are `own`.
    fn cost(&self, points: &[Point], v: usize, own: &[([usize; 2], f64)]) -> f64 {
        // In these units a vertex and its margin are about a unit disc.
        let unit = |p: Point| [p[0] / (1.15 * self.half[0] + 4.0), p[1] / (self.half[1] + 6.0)];
        let hides = |w: usize, &(ends, weight): &([usize; 2], f64)| {
            let gap = to_segment(unit(points[w]), ends.map(|end| unit(points[end])));
            if gap >= 1.0 || ends.contains(&w) { 0.0 } else { weight * (2.0 + 10.0 * (1.0 - gap)) }
        };
        let mut cost: f64 = self.edges.iter().map(|edge| hides(v, edge)).sum();
        for w in (0..points.len()).filter(|&w| w != v) {
            cost += 40.0 * (2.3 - distance(unit(points[v]), unit(points[w]))).max(0.0);
            cost += 0.5 * (self.shortest / distance(points[v], points[w]).max(1.0)).powi(2);
            cost += own.iter().map(|edge| hides(w, edge)).sum::<f64>();
        }
        for &(ends, weight) in own {
            let [a, b] = ends.map(|end| points[end]);
            let width = self.half[0] * 2.0 * (a[0] - b[0]).abs() / distance(a, b).max(1.0);
            let length = (distance(a, b) - width) / self.shortest;
            cost += 0.12 * weight * length * length + 30.0 * (1.0 - length).max(0.0);
            let crossed = self.edges.iter().filter(|it| cross([a, b], it.0.map(|end| points[end])));
            cost += crossed.map(|other| weight * other.1).sum::<f64>();
        }
        cost
    }

    /// Returns the best of a few runs, or the start itself, with its symmetry, if that is about as good.
    pub(super) fn anneal(&self, start: Vec<Point>) -> Vec<Point> {
        let count = start.len();
        let around = |v| self.edges.iter().copied().filter(|it| it.0.contains(&v)).collect_vec();
        let own = (0..count).map(around).collect_vec();
        let total =
            |points: &[Point]| (0..count).map(|v| self.cost(points, v, &own[v])).sum::<f64>();
        let work = (2 + 2 * self.edges.len() / count) * (count + self.edges.len()) * 2;
        let moves = (BUDGET / work).min(1500 * count);
        let mut dice = Dice::new(1);
        let mut uniform = move || dice.below(1 << 20) as f64 / f64::from(1 << 20);
        let run = |_| {
            let mut points = start.clone();
            for (step, v) in (0..moves).zip((0..count).cycle()) {
                let heat = 0.01f64.powf(step as f64 / moves as f64);
                let (before, was) = (self.cost(&points, v, &own[v]), points[v]);
                let jump = self.reach * (0.03 + heat.sqrt()) * uniform();
                points[v] = was
                    .map(|x| (x + jump * (2.0 * uniform() - 1.0)).clamp(-self.reach, self.reach));
                if self.cost(&points, v, &own[v]) - before > -2.5 * heat * uniform().ln() {
                    points[v] = was;
                }
            }
            (total(&points), points)
        };
        let runs = (0..(BUDGET / work / moves.max(1)).clamp(1, 4)).map(run);
        let best = runs.chain([(0.8 * total(&start), start.clone())]);
        best.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(start, |it| it.1)
    }
}
