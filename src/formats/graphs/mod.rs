//! Graphs out, for other programs and for print.

mod draw;
mod lists;
mod nauty;
mod surface;

use std::io::Write;

use petgraph::graph::{EdgeIndex, NodeIndex};

pub use self::surface::Surface;
use crate::cycle::Cycle;
use crate::error::require;
use crate::graph::labelled::Labelled;
use crate::graph::{Cayley, Jackson, Quotient};
use crate::isomorphic::{Overlaps, PatternCycle};
use crate::named::named_enum;
use crate::perm::{Family, Rotation, spell};
use crate::{Error, Result};

named_enum! {
    /// One of the graphs of a family.
    pub enum GraphKind("graph") {
        /// Ξ_n, on the permutations.
        Cayley = "cayley",
        /// J_{k,n}, whose arcs are the windows.
        Jackson = "jackson",
        /// Q_n, on the cosets of σ_{n-1}.
        Quotient = "quotient",
        /// The dual of Q_n, on the cosets of σ_n.
        Dual = "dual",
        /// The graph of overlapping patterns, for order-isomorphic cycles.
        Patterns = "patterns",
        /// Q_n, drawn with ribbons whose borders are the closed walks of a choice of bits.
        Ribbons = "ribbons",
    }
}

named_enum! {
    /// A file format for graphs. `docs/formats.md` gives the attributes of each.
    pub enum GraphFormat("format") {
        /// Graphviz's language.
        Dot = "dot",
        /// GraphML.
        Graphml = "graphml",
        /// Node-link JSON, as networkx reads it.
        Json = "json",
        /// nauty's format for digraphs without parallel arcs.
        Digraph6 = "digraph6",
        /// nauty's format for simple undirected graphs.
        Graph6 = "graph6",
        /// nauty's format for sparse undirected graphs.
        Sparse6 = "sparse6",
        /// A drawing of a small graph.
        Svg = "svg",
        /// The same drawing, for LaTeX.
        Tikz = "tikz",
    }
}

impl GraphFormat {
    /// Returns the format that a file's ending asks for, if it asks for one.
    pub fn for_path(path: impl AsRef<std::path::Path>) -> Result<Option<GraphFormat>> {
        Ok(match &super::ending(path.as_ref())[..] {
            "gv" => Some(GraphFormat::Dot),
            "tex" => Some(GraphFormat::Tikz),
            "d6" => Some(GraphFormat::Digraph6),
            "g6" => Some(GraphFormat::Graph6),
            "s6" => Some(GraphFormat::Sparse6),
            ending @ ("pdf" | "png" | "jpg" | "jpeg" | "eps") => {
                return Err(Error::Invalid(format!(
                    "ucycle draws .svg and .tex (TikZ), not .{ending}; `rsvg-convert` or `pdflatex` converts them"
                )));
            }
            ending => ending.parse().ok(),
        })
    }
}

#[derive(Clone, Debug)]
enum Graph {
    Cayley(Cayley),
    Jackson(Jackson),
    Quotient(Quotient),
    Patterns(Overlaps),
    /// Any other Cayley digraph, with its name and those of its generators.
    Labelled(Labelled, String, Vec<String>),
}

/// A graph with labels, and perhaps a marked cycle, ready to be written.
///
/// ```
/// use ucycle::formats::{Figure, GraphFormat, GraphKind};
/// let mut text = Vec::new();
/// let triangle = Figure::new(GraphKind::Quotient, &ucycle::perm::Family::permutations(3)?)?;
/// triangle.write(GraphFormat::Graph6, &mut text)?;
/// assert_eq!(text, b"Bw\n");
/// # Ok::<(), ucycle::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Figure {
    kind: GraphKind,
    graph: Graph,
    family: Family,
    mark: Option<Mark>,
}

#[derive(Clone, Debug)]
struct Mark {
    name: String,
    /// For each edge, the step at which the cycle takes it, plus 1; or 0.
    steps: Vec<u32>,
}

/// An edge as every format sees it.
struct Edge {
    index: usize,
    ends: [usize; 2],
    in_cycle: bool,
    step: Option<u32>,
}

impl GraphKind {
    /// Returns the format to use when none is asked for.
    pub fn usual_format(self) -> GraphFormat {
        if self == GraphKind::Ribbons { GraphFormat::Svg } else { GraphFormat::Dot }
    }

    /// Refuses a graph that is too large for `format`, before the graph is built.
    pub fn check(self, family: &Family, format: GraphFormat) -> Result<()> {
        let (n, k) = (family.n() as f64, family.k() as f64);
        let vertices = family.size()
            / match self {
                GraphKind::Cayley => 1.0,
                GraphKind::Jackson => n - k + 1.0,
                GraphKind::Quotient | GraphKind::Ribbons => n - 1.0,
                GraphKind::Dual | GraphKind::Patterns => n,
            };
        let is_directed =
            !matches!(self, GraphKind::Quotient | GraphKind::Dual | GraphKind::Ribbons);
        match format {
            GraphFormat::Svg | GraphFormat::Tikz => {
                draw::check_size(self, family.n(), vertices, family.size())
            }
            GraphFormat::Digraph6 | GraphFormat::Graph6 | GraphFormat::Sparse6 => {
                nauty::check(format, vertices, is_directed)
            }
            _ => Ok(()),
        }
    }
}

impl Figure {
    /// Builds the graph. The Jackson graph is for every family, and the Cayley graph for multisets too.
/// The others need k = n-1 and distinct symbols.
    pub fn new(kind: GraphKind, family: &Family) -> Result<Figure> {
        if kind == GraphKind::Cayley {
            family.require_rotations("the graph `cayley`")?;
        } else if kind != GraphKind::Jackson {
            family.require_permutations(&format!("the graph `{kind}`"))?;
        }
        let graph = match kind {
            GraphKind::Cayley if family.content().is_some() => {
                let labels = [0, 1].map(|bit| format!("σ_{}", family.n() - bit)).into();
                Graph::Labelled(Labelled::of_multiset(family)?, format!("Ξ for {family}"), labels)
            }
            GraphKind::Cayley => Graph::Cayley(Cayley::new(family.n())?),
            GraphKind::Jackson => Graph::Jackson(Jackson::new(family)?),
            GraphKind::Quotient | GraphKind::Ribbons => Graph::Quotient(Quotient::new(family.n())?),
            GraphKind::Dual => Graph::Quotient(Quotient::dual(family.n())?),
            GraphKind::Patterns => Graph::Patterns(Overlaps::new(family.n())?),
        };
        Ok(Figure { kind, graph, family: family.clone(), mark: None })
    }

    /// Marks a cycle: its arcs in Ξ_n, its order in the Jackson graph, or its image in a quotient.
    pub fn mark(self, cycle: &Cycle, name: impl Into<String>) -> Result<Figure> {
        self.family.ensure_memory("marking the cycle", 12.0, "")?;
        let edges = match &self.graph {
            Graph::Cayley(cayley) => cayley.walk(cycle)?,
            Graph::Labelled(it, ..) => it.arcs_of(&self.family, cycle)?,
Graph::Jackson(jackson) => jackson.tour(cycle)?,
            Graph::Quotient(quotient) => quotient.edge_set(cycle)?,
            Graph::Patterns(_) => {
                return Err(Error::Invalid(
                    "the graph `patterns` marks only an order-isomorphic cycle".to_owned(),
                ));
            }
        };
        self.marked(edges, name)
    }

    /// Marks the order of an order-isomorphic cycle in the graph of patterns.
    pub fn mark_patterns(self, cycle: &PatternCycle, name: impl Into<String>) -> Result<Figure> {
        self.family.ensure_memory("marking the cycle", 12.0, "")?;
        let Graph::Patterns(overlaps) = &self.graph else {
            return Err(Error::Invalid(
                "an order-isomorphic cycle is marked only on the graph `patterns`".to_owned(),
            ));
        };
        let tour = overlaps.tour(cycle)?;
        self.marked(tour, name)
    }

    fn marked(self, edges: Vec<EdgeIndex>, name: impl Into<String>) -> Result<Figure> {
        let mut steps = vec![0; self.size()[1]];
        (1..).zip(edges).for_each(|(step, edge)| steps[edge.index()] = step);
        Ok(Figure { mark: Some(Mark { name: name.into(), steps }), ..self })
    }

    /// Writes the graph, or says why the format cannot hold it.
    pub fn write(&self, format: GraphFormat, out: &mut dyn Write) -> Result<()> {
        Figure::write_beside(std::slice::from_ref(self), format, out)
    }

    /// Draws several graphs side by side. More than one needs SVG or TikZ.
    pub fn write_beside(
        figures: &[Figure],
        format: GraphFormat,
        out: &mut dyn Write,
    ) -> Result<()> {
        Figure::write_and_warn(figures, format, out).map(drop)
    }

    /// Does the same, and returns a warning if a drawing is too crowded to read in print.
    pub fn write_and_warn(
        figures: &[Figure],
        format: GraphFormat,
        out: &mut dyn Write,
    ) -> Result<Option<String>> {
        let is_drawing = matches!(format, GraphFormat::Svg | GraphFormat::Tikz);
        require!(!figures.is_empty(), "there is no graph to write");
        require!(figures.len() == 1 || is_drawing, "only `svg` and `tikz` put graphs side by side");
        match format {
            GraphFormat::Dot => lists::dot(&figures[0], out)?,
            GraphFormat::Graphml => lists::graphml(&figures[0], out)?,
            GraphFormat::Json => lists::json(&figures[0], out)?,
            GraphFormat::Svg | GraphFormat::Tikz => {
                let (picture, warning) = draw::picture(figures)?;
                if format == GraphFormat::Svg {
                    picture.write_svg(out)?
                } else {
                    picture.write_tikz(out)?
                }
                return Ok(warning);
            }
            _ => nauty::write(&figures[0], format, out)?,
        }
        Ok(None)
    }

    fn name(&self) -> String {
        let (n, k) = (self.family.n(), self.family.k());
        match &self.graph {
            Graph::Cayley(_) => format!("Ξ_{n}"),
            Graph::Jackson(_) if self.family.content().is_some() => {
                format!("J for {}", self.family)
            }
            Graph::Jackson(_) => format!("J_{{{k},{n}}}"),
            Graph::Quotient(quotient) if quotient.contracted() == Rotation::Short => {
                format!("Q_{n}")
            }
            Graph::Quotient(_) => format!("dual of Q_{n}"),
            Graph::Labelled(_, name, _) => name.clone(),
Graph::Patterns(_) => format!("patterns of length {n}"),
        }
    }

    fn is_directed(&self) -> bool {
        !matches!(self.graph, Graph::Quotient(_))
    }

    /// Returns the numbers of vertices and of edges.
    fn size(&self) -> [usize; 2] {
        match &self.graph {
            Graph::Cayley(it) => [it.graph().node_count(), it.graph().edge_count()],
            Graph::Jackson(it) => [it.graph().node_count(), it.graph().edge_count()],
            Graph::Patterns(it) => [it.graph().node_count(), it.graph().edge_count()],
            Graph::Labelled(it, ..) => [it.graph.node_count(), it.graph.edge_count()],
Graph::Quotient(it) => [it.graph().node_count(), it.graph().edge_count()],
        }
    }

    /// Returns a vertex's word. A coset has its rotating symbols in brackets.
    fn vertex_label(&self, vertex: usize) -> String {
        let (vertex, alphabet) = (NodeIndex::new(vertex), self.family.alphabet());
        let label = match &self.graph {
            Graph::Cayley(cayley) => cayley.permutation(vertex).map(|perm| perm.to_string()),
            Graph::Jackson(jackson) => jackson.word(vertex).map(|word| spell(&word, alphabet)),
            Graph::Labelled(it, ..) => Some(spell(it.word(vertex), alphabet)),
Graph::Patterns(it) => it.vertex_pattern(vertex).map(|word| spell(&word, alphabet)),
            Graph::Quotient(quotient) => quotient.permutation(vertex).map(|perm| {
                let (rotating, fixed) =
                    perm.symbols().split_at(alphabet - usize::from(quotient.contracted().bit()));
                format!("({}){}", spell(rotating, alphabet), spell(fixed, alphabet))
            }),
        };
        label.unwrap_or_default()
    }

    /// Returns an arc's rotation or window, or an edge's middle word.
    fn edge_label(&self, edge: &Edge) -> String {
        let (index, n) = (EdgeIndex::new(edge.index), self.family.n());
        let word = match &self.graph {
            Graph::Cayley(cayley) => {
                return format!("σ_{}", n - usize::from(cayley.graph()[index].bit()));
            }
            Graph::Jackson(jackson) => jackson
                .word(NodeIndex::new(edge.ends[0]))
                .map(|word| [word, vec![jackson.graph()[index]]].concat()),
            Graph::Labelled(it, _, labels) => return labels[it.graph[index] as usize].clone(),
Graph::Quotient(quotient) => quotient.middle(index),
            Graph::Patterns(overlaps) => overlaps.arc_pattern(index),
        };
        spell(&word.unwrap_or_default(), self.family.alphabet())
    }

    /// Returns the number of an arc's generator in a Cayley digraph, which drawings show by dashes.
    fn generator(&self, edge: &Edge) -> usize {
        match &self.graph {
            Graph::Cayley(cayley) => cayley.graph()[EdgeIndex::new(edge.index)].bit().into(),
            Graph::Labelled(it, ..) => it.graph[EdgeIndex::new(edge.index)] as usize,
            _ => 0,
        }
    }

    fn edges(&self) -> impl Iterator<Item = Edge> + Clone {
        (0..self.size()[1]).filter_map(|index| {
            crate::threads::checkpoint();

            let (source, target) = match &self.graph {
                Graph::Cayley(it) => it.graph().edge_endpoints(EdgeIndex::new(index))?,
                Graph::Jackson(it) => it.graph().edge_endpoints(EdgeIndex::new(index))?,
                Graph::Patterns(it) => it.graph().edge_endpoints(EdgeIndex::new(index))?,
                Graph::Labelled(it, ..) => it.graph.edge_endpoints(EdgeIndex::new(index))?,
Graph::Quotient(it) => it.graph().edge_endpoints(EdgeIndex::new(index))?,
            };
            let step = self.mark.as_ref().and_then(|mark| mark.steps[index].checked_sub(1));
            let ends = [source.index(), target.index()];
            Some(Edge {
                index,
                ends,
                in_cycle: step.is_some(),
                step: step.filter(|_| self.is_directed()),
            })
        })
    }
}
