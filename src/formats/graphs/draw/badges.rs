//! Numbers on edges and walks, white on a coloured ground so that they differ from vertices.

use itertools::Itertools;

use crate::formats::picture::plane::{gap, to_path};
use crate::formats::picture::{Anchor, Colour, Pen, Point, Shape, Text, WHITE};

const HALF_HEIGHT: f64 = 4.3;

pub(super) fn badge(at: Point, number: impl ToString, colour: Colour) -> [Shape; 2] {
    let text = Text { colour: WHITE, ..Text::caption(number.to_string(), 7.0, Anchor::Middle) };
    let half = [(text.width() / 2.0 + 1.0).max(HALF_HEIGHT), HALF_HEIGHT];
    [Shape::Pill(at, half, colour, Pen::solid(WHITE, 0.4)), Shape::Text(at, text)]
}

/// Finds a place on each path for its number, clear of the `taken` boxes and of the other numbers,
/// and if possible of the other paths. A number that has no such place gets none.
pub(super) fn place(paths: &[(u32, &[Point])], taken: &[[Point; 2]]) -> Vec<Option<Point>> {
    let coarse = |path: &[Point]| path.iter().step_by(20).chain(path.last()).copied().collect_vec();
    let lines = paths.iter().map(|it| coarse(it.1)).collect_vec();
    // Each place has a box, and a cost of its own. The last part of a path is left to its arrow.
    let places = |(own, &(number, path)): (usize, &(u32, &[Point]))| {
        let place = |share: usize| {
            let at = path[path.len() * share / 40];
            let bounds = badge(at, number, WHITE)[0].bounds();
            let others = lines.iter().enumerate().filter(|it| it.0 != own && lines.len() <= 130);
            let nearness: f64 = others.map(|it| (7.5 - to_path(at, it.1)).max(0.0)).sum();
            let is_free = taken.iter().all(|&other| gap(bounds, other) > 0.8);
            is_free.then_some((at, bounds, nearness + share.abs_diff(18) as f64 / 12.0))
        };
        (4..=31).filter_map(place).collect_vec()
    };
    let places = paths.iter().enumerate().map(places).collect_vec();
    let mut chosen: Vec<Option<(Point, [Point; 2], f64)>> = vec![None; paths.len()];
    let clashes = |chosen: &[Option<(Point, [Point; 2], f64)>], bounds| {
        chosen.iter().flatten().filter(|other| gap(bounds, other.1) < 0.5).count()
    };
    for (round, own) in (0..4).cartesian_product(0..paths.len()) {
        chosen[own] = None;
        let costs = places[own].iter().map(|it| (it, clashes(&chosen, it.1)));
        let best = costs.min_by(|a, b| a.1.cmp(&b.1).then(a.0.2.total_cmp(&b.0.2)));
        chosen[own] = best.filter(|best| round < 3 || best.1 == 0).map(|best| *best.0);
    }
    chosen.into_iter().map(|place| Some(place?.0)).collect()
}
