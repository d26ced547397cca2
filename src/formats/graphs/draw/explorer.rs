//! The drawing with ribbons as a web page. The page gets the shapes, and follows the walks itself.

use std::io::{self, Write};

use itertools::Itertools;
use serde_json::{Value, json};

use super::ribbons::{COLOURS, DASHES, PAPER, Port, RADIUS, ports};
use crate::formats::graphs::Figure;
use crate::formats::picture::plane::{distance, hull, to_path};
use crate::formats::picture::{Point, hex};
use crate::perm::spell;

fn path(points: &[Point]) -> String {
    points.iter().map(|[x, y]| format!("{x:.1},{y:.1}")).join(" ")
}

/// Returns the point of an edge that is farthest from all other edges and from the discs.
fn knob(port: &Port, ports: &[Port]) -> Point {
    let room = |at: Point| {
        let edges = ports.iter().filter(|it| it.edge != port.edge).map(|it| to_path(at, &it.spine));
        edges
            .chain(ports.iter().map(|it| distance(at, it.spine[0]) - RADIUS))
            .fold(f64::MAX, f64::min)
    };
    let rooms = port.spine.iter().map(|&at| (room(at), at));
    rooms.max_by(|a, b| a.0.total_cmp(&b.0)).map_or(port.spine[0], |best| best.1)
}

pub(in super::super) fn write_page(
    figure: &Figure,
    bound: u64,
    out: &mut dyn Write,
) -> io::Result<()> {
    let (n, chosen) = (figure.family.n(), figure.chosen());
    let (ports, round) = (ports(n), |point: Point| point.map(|x| (10.0 * x).round() / 10.0));
    let port = |port: &Port| {
        json!({
            "first": port.perm[0], "opposite": port.opposite, "next": port.next, "edge": port.edge,
            "side": path(&port.side), "mouth": path(&port.mouth), "rim": path(&port.rim),
            "badge": round(port.badge.0), "room": port.badge.1,
        })
    };
    let firsts = ports.iter().enumerate().filter(|(at, port)| *at < port.opposite);
    let edge = |((at, port), edge): ((usize, &Port), super::super::Edge)| {
        json!({
            "word": spell(&port.perm[1..n - 1], n), "port": at, "ends": edge.ends,
            "spine": path(&port.spine), "knob": round(knob(port, &ports)),
        })
    };
    let disc = |(vertex, at)| json!({"word": figure.vertex_label(vertex), "at": round(at)});
    let [low, high] = hull(ports.iter().flat_map(|port| port.spine.iter().copied()));
    let margin = RADIUS + 14.0;
    let data: Value = json!({
        "n": n, "bound": bound, "radius": RADIUS, "paper": hex(PAPER),
        "colours": COLOURS.map(hex), "dashes": DASHES,
        "box": ([round(low.map(|x| x - margin)), round([0, 1].map(|i| high[i] - low[i] + 2.0 * margin))].concat()),
        "bits": chosen.iter().map(|&is_chosen| u8::from(!is_chosen)).collect_vec(),
        "ports": ports.iter().map(port).collect_vec(),
        "edges": firsts.sorted_by_key(|it| it.1.edge).zip(figure.edges()).map(edge).collect_vec(),
        "discs": figure.discs(&ports).into_iter().map(disc).collect_vec(),
    });
    let page = include_str!("explorer.html")
        .replace("@n@", &n.to_string())
        .replace("@n-1@", &(n - 1).to_string())
        .replace("@script@", include_str!("explorer.js"))
        .replace("@data@", &data.to_string());
    out.write_all(page.as_bytes())
}
