//! The figure of a graph that is laid out, with each name inside its vertex.

use std::collections::{BTreeMap, HashMap};

use trifree::{Edge, Graph, Role, Vertex};

use crate::geometry::Point;
use crate::layout::Layout;
use crate::route::{Obstacle, Router, WIDEST_MARGIN};
use crate::shapes::{self, BRIDGE, CENTRE, JUMP, Look, RING, THICK_EDGE, TRIANGLE};
use crate::sheet::{Figure, sample_line};
use crate::subgraph::{ascending, induced, places};
use crate::subject::Emphasis;
use crate::text::{Label, VERTEX_SIZE, escape};

const CUT_OFF: &str = r#" stroke-dasharray="4 3""#;
/// Of each kind of marked edge, a vertex shows this many that leave the picture: all those of a matching or a tour.
const MOST_LOOSE_ENDS: usize = 2;
/// Thin edges that pass one vertex keep one of these distances from it, so that they seldom merge.
const LANES: [f64; 3] = [4.5, 6.5, 8.5];

/// The kinds of line, from the bottom up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Stroke {
    Thin,
    Bridge,
    Jump,
    Thick,
}

/// What the legend calls the lines, apart from the thick ones.
const MEANINGS: [(Stroke, &str); 3] =
    [(Stroke::Jump, "step of cost 2"), (Stroke::Bridge, "bridge, not counted"), (Stroke::Thin, "other edge")];

/// The members are numbered by their place in their list. After them come the loose ends: stand-ins for the
/// vertices outside the picture that marked edges lead to.
struct Diagram<'a> {
    graph: &'a Graph,
    members: &'a [Vertex],
    labels: &'a [Label],
    emphasis: &'a Emphasis<'a>,
    is_centred: bool,
    places: HashMap<Vertex, Vertex>,
    part: Graph,
    /// Ascending.
    lines: BTreeMap<Edge, Stroke>,
    loose_ends: usize,
}

/// Draws the `members` of a graph. With `is_centred`, the first is marked as the centre.
pub(crate) fn draw(
    graph: &Graph,
    members: &[Vertex],
    labels: &[Label],
    emphasis: &Emphasis<'_>,
    is_centred: bool,
) -> Figure {
    let (places, part, lines) = (places(members), induced(graph, members), BTreeMap::new());
    let mut diagram =
        Diagram { graph, members, labels, emphasis, is_centred, places, part, lines, loose_ends: 0 };
    diagram.add_lines();
    diagram.figure()
}

impl Diagram<'_> {
    fn add_lines(&mut self) {
        let emphasis = self.emphasis;
        let edges = self.members.iter().flat_map(|&u| self.graph.neighbours(u).iter().map(move |&v| [u, v]));
        let edges = edges.map(|edge| match edge {
            _ if emphasis.is_thick(edge) => (edge, Stroke::Thick),
            _ if emphasis.bridges.contains(&ascending(edge)) => (edge, Stroke::Bridge),
            _ => (edge, Stroke::Thin),
        });
        let jumps = emphasis.jumps.iter().flat_map(|&[u, v]| [[u, v], [v, u]]);
        let mut leaving = HashMap::new();
        for ([u, v], stroke) in edges.chain(jumps.map(|jump| (jump, Stroke::Jump))) {
            let Some(&from) = self.places.get(&u) else { continue };
            if let Some(&to) = self.places.get(&v) {
                self.lines.insert(ascending([from, to]), stroke);
            } else if stroke != Stroke::Thin
                && *leaving.entry((from, stroke)).and_modify(|count| *count += 1).or_insert(1)
                    <= MOST_LOOSE_ENDS
            {
                self.lines.insert([from, (self.members.len() + self.loose_ends) as Vertex], stroke);
                self.loose_ends += 1;
            }
        }
    }

    fn figure(&self) -> Figure {
        let mut sizes: Vec<Point> = self.labels.iter().map(Label::size).collect();
        sizes.resize(sizes.len() + self.loose_ends, Point::new(VERTEX_SIZE, VERTEX_SIZE));
        if self.is_centred {
            sizes[0] += RING;
        }
        let edges: Vec<Edge> = self.lines.keys().copied().collect();
        let lines = Graph::from_edges(sizes.len(), &edges).expect("every end has a size");
        // A tour's steps of cost 2 are laid out like thick edges, or they would cross the whole picture.
        let Layout { centres, size } = Layout::new(&lines, &sizes, |edge| self.stroke(edge) != Stroke::Thin);
        let router = Router::new(centres.iter().zip(&sizes).zip(0..).map(|((&centre, &size), place)| {
            Obstacle { centre, size, rounding: self.look(place).rounding(size) }
        }));
        let route = |edge @ [u, v]: Edge| {
            let lane = LANES[(u + v) as usize % LANES.len()];
            router.edge(&centres, edge, if self.stroke(edge) == Stroke::Thin { lane } else { WIDEST_MARGIN })
        };

        let triangles = self.emphasis.certificate.iter().flat_map(|certificate| certificate.triangles());
        let mut elements: Vec<String> = triangles
            .filter(|triangle| triangle.iter().all(|v| self.places.contains_key(v)))
            .map(|triangle| shapes::triangle(triangle.map(|v| self.places[&v]), route, TRIANGLE))
            .collect();
        let mut lines: Vec<(&Edge, &Stroke)> = self.lines.iter().collect();
        lines.sort_by_key(|&(_, stroke)| stroke);
        elements.extend(lines.iter().map(|&(&edge, &stroke)| shapes::line(&route(edge), self.style(stroke))));
        if self.is_centred {
            elements.push(shapes::ring(centres[0], self.labels[0].size(), CENTRE));
        }
        elements.extend(self.part.vertices().map(|place| self.vertex(place, centres[place as usize])));
        elements.extend(centres[self.members.len()..].iter().map(|&centre| loose_end(centre)));
        Figure { elements, size, legend: self.legend() }
    }

    fn stroke(&self, edge: Edge) -> Stroke {
        self.lines[&ascending(edge)]
    }

    fn style(&self, stroke: Stroke) -> &'static str {
        match stroke {
            Stroke::Thin => shapes::thin_edge(&self.part),
            Stroke::Bridge => BRIDGE,
            Stroke::Jump => JUMP,
            Stroke::Thick => THICK_EDGE,
        }
    }

    fn look(&self, place: Vertex) -> Look {
        match self.emphasis.certificate.zip(self.members.get(place as usize)).map(|(c, &v)| c.role(v)) {
            Some(Role::Outer) => Look::Outer,
            Some(Role::Inner) => Look::Inner,
            _ => Look::Plain,
        }
    }

    fn is_cut_off(&self, place: Vertex) -> bool {
        self.part.degree(place) < self.graph.degree(self.members[place as usize])
    }

    fn vertex(&self, place: Vertex, centre: Point) -> String {
        let (label, outline) =
            (&self.labels[place as usize], if self.is_cut_off(place) { CUT_OFF } else { "" });
        let shape = shapes::vertex(centre, label.size(), self.look(place), outline);
        let name = shapes::centred_text(centre, &label.shown);
        format!(r#"<g class="vertex"><title>{}</title>{shape}{name}</g>"#, escape(&label.full))
    }

    fn legend(&self) -> Vec<(String, &'static str)> {
        let vertex = |look, extra| shapes::vertex(Point::default(), Point::new(16.0, 16.0), look, extra);
        let mut entries = vec![(sample_line(THICK_EDGE), self.emphasis.thick_meaning)];
        for (stroke, meaning) in MEANINGS {
            if self.lines.values().any(|&other| other == stroke) {
                entries.push((sample_line(self.style(stroke)), meaning));
            }
        }
        if self.emphasis.certificate.is_some() {
            let corners = [Point::new(-11.0, 8.0), Point::new(11.0, 8.0), Point::new(0.0, -10.0)];
            entries.push((vertex(Look::Outer, ""), "outer vertex"));
            entries.push((vertex(Look::Inner, ""), "inner vertex"));
            entries.push((shapes::polygon(&corners, TRIANGLE), "triangle of the certificate"));
        }
        if self.is_centred {
            entries.push((shapes::ring(Point::default(), Point::new(6.0, 6.0), CENTRE), "centre"));
        }
        if self.part.vertices().any(|place| self.is_cut_off(place)) {
            entries.push((vertex(Look::Plain, CUT_OFF), "has edges that leave the picture"));
        }
        if self.loose_ends > 0 {
            entries.push((loose_end(Point::default()), "goes on outside the picture"));
        }
        entries
    }
}

/// An ellipsis, on a blank in which its line ends.
fn loose_end(Point { x, y }: Point) -> String {
    let dot = |offset: f64| format!(r#"<circle cx="{:.1}" cy="{y:.1}" r="1.7"/>"#, x + offset);
    let blank = format!(r##"<circle cx="{x:.1}" cy="{y:.1}" r="{}" fill="#ffffff"/>"##, VERTEX_SIZE / 2.0);
    format!(r#"<g class="loose-end">{blank}{}</g>"#, [-6.0, 0.0, 6.0].map(dot).concat())
}
