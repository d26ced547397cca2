// @ts-check
"use strict";

/**
 * A port is a permutation, at the place where its edge meets a disc.
 * @typedef {{first: number, opposite: number, next: number, edge: number, side: string,
 *   mouth: string, rim: string, badge: number[], room: number}} Port
 * @typedef {{word: string, port: number, ends: number[], spine: string, knob: number[]}} Edge
 */

/** @type {(id: string) => any} */
const byId = (id) => document.getElementById(id);

/**
 * @type {{n: number, bound: number, radius: number, paper: string, colours: string[],
 *   dashes: number[][], box: number[], bits: number[], ports: Port[], edges: Edge[],
 *   discs: {word: string, at: number[]}[]}}
 */
const data = JSON.parse(byId("data").textContent);
const { ports, edges, discs } = data;

/** The bits as they are now, after all that they have been. */
const states = [data.bits];
const current = () => states[states.length - 1];

/** @type {(parent: Element, tag: string, attributes?: object, text?: string) => SVGElement} */
function add(parent, tag, attributes = {}, text = "") {
  const element = document.createElementNS(byId("drawing").namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = text;
  return parent.appendChild(element);
}

/** @type {(bits: number[]) => number[][]} */
function closedWalks(bits) {
  const seen = new Set();
  return ports.flatMap((_, start) => {
    const walk = [];
    for (let at = start; !seen.has(at); ) {
      seen.add(at);
      walk.push(at);
      at = ports[bits[ports[at].edge] ? at : ports[at].opposite].next;
    }
    return walk.length ? [walk] : [];
  });
}

/**
 * Euler's formula: discs - ribbons + walks = 2 (pieces - genus).
 * @type {(ribbons: Edge[], walks: number) => number}
 */
function genus(ribbons, walks) {
  let piece = discs.map((_, at) => at);
  for (const { ends } of ribbons) {
    const [one, other] = ends.map((end) => piece[end]);
    piece = piece.map((it) => (it === one ? other : it));
  }
  return new Set(piece).size - (discs.length - ribbons.length + walks) / 2;
}

/** @type {(walk: number) => Record<string, string | number>} */
const pen = (walk) => ({
  stroke: data.colours[walk % data.colours.length],
  "stroke-dasharray": data.dashes[walk % data.dashes.length].join(" ") || "none",
  "stroke-width": 1.4,
});

byId("drawing").setAttribute("viewBox", data.box.join(" "));
const surface = add(byId("drawing"), "g", { "aria-hidden": true });
edges.forEach((edge, at) => {
  add(byId("drawing"), "polyline", { class: "reach", points: edge.spine }).onclick = () => turn(at);
});
const knobs = edges.map((edge, at) => {
  const [x, y] = edge.knob;
  const name = `ribbon on edge ${edge.word}`;
  const knob = add(byId("drawing"), "g", {
    class: "knob", role: "switch", tabindex: 0, "aria-label": name, "data-word": edge.word,
  });
  add(knob, "title", {}, `edge ${edge.word}`);
  add(knob, "rect", { x: x - 4.2, y: y - 4.2, width: 8.4, height: 8.4, rx: 1 });
  add(knob, "text", { x, y: y + 2.4, "font-size": 7 });
  knob.onclick = () => turn(at);
  knob.onkeydown = (event) => {
    const step = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 }[event.key];
    if (step) knobs[(at + step + knobs.length) % knobs.length].focus();
    else if (event.key === " " || event.key === "Enter") turn(at);
    else return;
    event.preventDefault();
  };
  return knob;
});

/** @type {(bits: number[], walks: number[][]) => void} */
function draw(bits, walks) {
  /** @type {number[]} */
  const walkOf = [];
  walks.forEach((walk, number) => walk.forEach((at) => (walkOf[at] = number)));
  surface.replaceChildren();
  for (const edge of edges.filter((_, at) => bits[at])) {
    add(surface, "polyline", {
      points: edge.spine, stroke: "#777", "stroke-width": 0.5, "stroke-dasharray": "1 1.6",
    });
  }
  for (const edge of edges.filter((_, at) => !bits[at])) {
    const both = [edge.port, ports[edge.port].opposite];
    add(surface, "polygon", { points: both.map((at) => ports[at].side).join(" "), fill: data.paper });
    for (const at of both) add(surface, "polyline", { points: ports[at].side, ...pen(walkOf[at]) });
  }
  for (const { word, at: [x, y] } of discs) {
    add(surface, "circle", { cx: x, cy: y, r: data.radius, fill: data.paper });
    add(surface, "text", { x, y: y + 2.6, "font-size": 7.6 }, word);
  }
  for (const { edge, mouth, rim, next } of ports) {
    add(surface, "polyline", { points: bits[edge] ? `${mouth} ${rim}` : rim, ...pen(walkOf[next]) });
  }
  walks.forEach((_, number) => {
    const own = ports.filter((port) => walkOf[port.next] === number);
    const [x, y] = own.reduce((best, port) => (port.room >= best.room ? port : best)).badge;
    add(surface, "circle", { cx: x, cy: y, r: 4.8, fill: pen(number).stroke });
    add(surface, "text", { x, y: y + 2.3, "font-size": 6.8, fill: "white" }, `${number + 1}`);
  });
  knobs.forEach((knob, at) => {
    knob.setAttribute("aria-checked", `${!bits[at]}`);
    knob.children[2].textContent = `${bits[at]}`;
  });
}

/** @type {(change: string) => void} */
function show(change) {
  const bits = current();
  const walks = closedWalks(bits);
  const ribbons = edges.filter((_, at) => !bits[at]);
  draw(bits, walks);
  byId("walks").textContent = walks.length;
  byId("sigma-n").textContent = 2 * ribbons.length;
  byId("bound").textContent = data.bound;
  byId("genus").textContent = genus(ribbons, walks.length);
  byId("bits").value = bits.join("");
  byId("found").hidden = walks.length > 1;
  byId("cycle").value = walks.length > 1 ? "" : walks[0].map((at) => ports[at].first).join("");
  byId("undo").disabled = states.length === 1;
  const left = walks.length > 1 ? `There are ${walks.length} walks.` : "The one walk is a universal cycle.";
  byId("change").textContent = `${change} ${left}`;
  byId("list").replaceChildren();
  walks.forEach((walk, number) => {
    const item = byId("list").appendChild(document.createElement("li"));
    const sample = add(item, "svg", { width: 36, height: 10, viewBox: "0 0 18 5", "aria-hidden": true });
    add(sample, "polyline", { points: "0,2.5 18,2.5", ...pen(number) });
    item.append(` ${number + 1}: length ${walk.length}`);
  });
}

/** @type {(bits: number[], change: string) => void} */
function choose(bits, change) {
  states.push(bits);
  show(change);
}

/** @type {(edge: number) => void} */
function turn(edge) {
  const bits = current().map((bit, at) => (at === edge ? 1 - bit : bit));
  const splits = closedWalks(bits).length > closedWalks(current()).length;
  choose(bits, `Edge ${edges[edge].word} ${splits ? "split a walk in two" : "merged two walks"}.`);
}

byId("undo").onclick = () => {
  states.pop();
  show("Undone.");
};
byId("reset").onclick = () => choose(data.bits, "");
byId("none").onclick = () => choose(edges.map(() => 1), "");
byId("all").onclick = () => choose(edges.map(() => 0), "");
byId("copy").onclick = () => {
  byId("cycle").select();
  byId("change").textContent = document.execCommand("copy") ? "Copied." : "Selected: copy it now.";
};
show("");
