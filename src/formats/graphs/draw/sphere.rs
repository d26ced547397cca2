//! Q_n for n ≤ 5, drawn with all its symmetry.
//!
//! Q_3, Q_4 and Q_5 are the triangle, the cube and the dodecadodecahedron, so they lie on a sphere
//! with all edges equally long. A permutation is a point with a direction, along its edge. σ_{n-1}
//! turns that direction, always the same way round, so the edges leave each vertex in their true
//! order. The sphere is then flattened about the centre of a face, keeping distances from there.

use std::collections::HashMap;
use std::f64::consts::{PI, TAU};

use itertools::Itertools;

use crate::formats::picture::{Point, plane};
use crate::perm::{Rotation, Symbol};

pub(super) const MOST_N: usize = 5;

/// The points on the path of an edge, less one.
const SEGMENTS: usize = 48;

type Vector = [f64; 3];

/// A point of the sphere, and a direction there.
type Frame = [Vector; 2];

fn mix(a: Vector, b: Vector, angle: f64) -> Vector {
    [0, 1, 2].map(|i| a[i] * angle.cos() + b[i] * angle.sin())
}

fn normal(a: Vector, b: Vector) -> Vector {
    [(1, 2), (2, 0), (0, 1)].map(|(i, j)| a[i] * b[j] - a[j] * b[i])
}

fn dot(a: Vector, b: Vector) -> f64 {
    (0..3).map(|i| a[i] * b[i]).sum()
}

/// Returns `z β a` for `a β z`.
pub(super) fn opposite(perm: &[Symbol]) -> Vec<Symbol> {
    let mut other = perm.to_vec();
    other.swap(0, perm.len() - 1);
    other
}

/// Returns, for each permutation, the path of its edge from its own vertex to the other one.
pub(super) fn paths(n: usize) -> HashMap<Vec<Symbol>, Vec<Point>> {
    // The arc of an edge, and the radius of the picture in points.
    let (arc, radius) = match n {
        2 => (PI / 2.0, 45.0),
        3 => (TAU / 3.0, 62.0),
        4 => ((1.0f64 / 3.0).acos(), 128.0),
        _ => (PI / 3.0, 214.0),
    };
    // A face has n sides. For n = 5 half the faces are pentagrams, which wind twice.
    let corner = |winding: f64| {
        2.0 * ((winding * PI / n as f64).cos() / (arc / 2.0).cos()).clamp(-1.0, 1.0).asin()
    };
    let start = (1..=n as Symbol).collect_vec();
    let mut frames = HashMap::<Vec<Symbol>, Frame>::new();
    let mut waiting = vec![(start.clone(), [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0]])];
    while let Some((mut perm, [at, way])) = waiting.pop() {
        if frames.contains_key(&perm) {
            continue;
        }
        frames.insert(perm.clone(), [at, way]);
        waiting.push((opposite(&perm), [mix(at, way, arc), mix(at, way, arc - PI / 2.0)]));
        let is_odd = perm.iter().array_combinations().filter(|[a, b]| a > b).count() % 2 == 1;
        let turn = corner(if n == 5 && is_odd { 2.0 } else { 1.0 });
        Rotation::Short.apply(&mut perm);
        waiting.push((perm, [at, mix(way, normal(at, way), turn)]));
    }
    let face = (0..n).map(|turn| frames[&[&start[turn..], &start[..turn]].concat()][0]);
    let sum = face.fold([0.0; 3], |sum, at| [0, 1, 2].map(|i| sum[i] + at[i]));
    let unit = |vector: Vector| vector.map(|x| x / dot(vector, vector).sqrt());
    let axis = if n == 3 { [0.0, 0.0, 1.0] } else { unit(sum) };
    let east = unit(normal(axis, frames[&start][0]));
    let upright = [PI / 2.0, 0.0, PI / 4.0, 0.0][n - 2];
    let flat = |at: Vector| {
        let angle = dot(at, normal(axis, east)).atan2(dot(at, east));
        let far = dot(at, axis).clamp(-1.0, 1.0).acos();
        // The outermost edges cross near the far pole, and would run together without more room.
        let room = if n == 5 { 0.28 * ((far - 2.95) / 0.09).exp() } else { 0.0 };
        plane::polar(far + room, angle + upright)
    };
    let farthest =
        frames.values().map(|it| plane::distance(flat(it[0]), [0.0; 2])).fold(0.0, f64::max);
    let place = |at: Vector| flat(at).map(|x| x * radius / farthest);
    // Flattening squeezes the angles at the outer vertices, so each end is bent back towards its true angle.
    let bend = |[at, way]: Frame, point: Point| {
        let (centre, outwards) = (place(at), unit(normal(at, normal(at, axis))));
        let true_angle =
            centre[1].atan2(centre[0]) + dot(way, normal(at, outwards)).atan2(dot(way, outwards));
        let far = plane::distance(centre, point);
        let wanted = plane::along(centre, plane::polar(far, true_angle), 1.0);
        let weight = if n == 5 { 0.8 * (-(far / 42.0).powi(2)).exp() } else { 0.0 };
        plane::between(point, wanted).map(|x| x * weight)
    };
    let path = |[at, way]: Frame| {
        let ends = [[at, way], [mix(at, way, arc), mix(at, way, arc - PI / 2.0)]];
        let points = (0..=SEGMENTS).map(|i| place(mix(at, way, arc * i as f64 / SEGMENTS as f64)));
        let bent =
            |point| ends.iter().fold(point, |sum, &end| plane::along(sum, bend(end, point), 1.0));
        points.map(bent).collect()
    };
    frames.into_iter().map(|(perm, frame)| (perm, path(frame))).collect()
}
