//! A little plane geometry.

use super::Point;

/// Returns the vector from one point to another.
pub(crate) fn between(from: Point, to: Point) -> Point {
    [to[0] - from[0], to[1] - from[1]]
}

/// Returns the point that is `times` a vector away from `from`.
pub(crate) fn along(from: Point, vector: Point, times: f64) -> Point {
    [from[0] + times * vector[0], from[1] + times * vector[1]]
}

pub(crate) fn dot(a: Point, b: Point) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

pub(crate) fn distance(a: Point, b: Point) -> f64 {
    dot(between(a, b), between(a, b)).sqrt()
}

pub(crate) fn polar(radius: f64, angle: f64) -> Point {
    [radius * angle.cos(), radius * angle.sin()]
}

/// Returns the distance from a point to a segment.
pub(crate) fn to_segment(point: Point, [from, to]: [Point; 2]) -> f64 {
    let way = between(from, to);
    let share = (dot(between(from, point), way) / dot(way, way).max(1e-9)).clamp(0.0, 1.0);
    distance(point, along(from, way, share))
}

/// Returns the distance from a point to a path of segments.
pub(crate) fn to_path(point: Point, path: &[Point]) -> f64 {
    path.windows(2).map(|ends| to_segment(point, [ends[0], ends[1]])).fold(f64::MAX, f64::min)
}

/// Says whether two segments cross at a point that is inside both.
pub(crate) fn cross([a, b]: [Point; 2], [c, d]: [Point; 2]) -> bool {
    let side = |from: Point, to: Point, point: Point| {
        (to[0] - from[0]) * (point[1] - from[1]) - (to[1] - from[1]) * (point[0] - from[0])
    };
    side(a, b, c) * side(a, b, d) < 0.0 && side(c, d, a) * side(c, d, b) < 0.0
}

/// Returns the least and the greatest corner of the box round some points.
pub(crate) fn hull(points: impl IntoIterator<Item = Point>) -> [Point; 2] {
    points.into_iter().fold([[f64::MAX; 2], [f64::MIN; 2]], |[low, high], [x, y]| {
        [[low[0].min(x), low[1].min(y)], [high[0].max(x), high[1].max(y)]]
    })
}

/// Returns the gap between two boxes, which is negative if they overlap.
pub(crate) fn gap([low, high]: [Point; 2], [from, to]: [Point; 2]) -> f64 {
    (from[0] - high[0]).max(low[0] - to[0]).max(from[1] - high[1]).max(low[1] - to[1])
}
