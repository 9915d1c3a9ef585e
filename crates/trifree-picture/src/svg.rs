//! Writes a still picture: the graph, and below it the caption and the legend.

use std::collections::HashMap;

use trifree::{Edge, Graph, Role, Vertex};

use crate::geometry::Point;
use crate::layout::Layout;
use crate::shapes::{self, INK, JUMP, Look, PLAIN_EDGE, THICK_EDGE, TRIANGLE};
use crate::subgraph::{induced, places};
use crate::subject::Emphasis;
use crate::text::{self, FONT_FAMILY, FONT_SIZE, Label, escape};

const MARGIN: f64 = 28.0;
/// Fits the usual title on one line.
const NARROWEST: f64 = 480.0;
/// In a wider picture the caption grows, to stay legible when the picture is scaled to fit a page.
const WIDEST_CAPTION: f64 = 900.0;
const LINE_HEIGHT: f64 = 24.0;
const SAMPLE_WIDTH: f64 = 26.0;
const CUT_OFF: &str = r#" stroke-dasharray="4 3""#;
const CENTRE: &str = r##"class="centre" fill="none" stroke="#d55e00" stroke-width="2.5""##;

/// A picture of the `members` of a graph. They are numbered by their place in that list.
pub(crate) struct Sheet<'a> {
    graph: &'a Graph,
    members: &'a [Vertex],
    labels: &'a [Label],
    emphasis: &'a Emphasis<'a>,
    places: HashMap<Vertex, Vertex>,
    part: Graph,
    layout: Layout,
}

impl<'a> Sheet<'a> {
    pub fn new(graph: &'a Graph, members: &'a [Vertex], labels: &'a [Label], emphasis: &'a Emphasis) -> Self {
        let part = induced(graph, members);
        let sizes: Vec<Point> = labels.iter().map(Label::size).collect();
        let places = places(members);
        // A tour's steps of cost 2 are laid out like thick edges, or they would cross the whole picture.
        let jumps = emphasis.jumps.iter().filter_map(|[u, v]| Some([*places.get(u)?, *places.get(v)?]));
        let lines: Vec<Edge> = part.edges().chain(jumps).collect();
        let lines = Graph::from_edges(members.len(), &lines).expect("all ends are members");
        let is_thick = |edge @ [u, v]: Edge| {
            !part.has_edge(u, v) || emphasis.is_thick(edge.map(|place| members[place as usize]))
        };
        let layout = Layout::new(&lines, &sizes, is_thick);
        Self { graph, members, labels, emphasis, places, part, layout }
    }

    /// The document. With `is_centred`, the first member is marked as the centre.
    pub fn finish(&self, is_centred: bool, note: &str) -> String {
        let mut figure = self.edges();
        if is_centred {
            figure.push(shapes::ring(self.layout.centres[0], self.labels[0].size(), CENTRE));
        }
        figure.extend(self.part.vertices().map(|place| self.vertex(place)));

        let inner_width = self.layout.size.x.max(NARROWEST);
        let zoom = (inner_width / WIDEST_CAPTION).max(1.0);
        let (caption, caption_height) = self.caption(is_centred, note, inner_width / zoom);
        let figure_corner = Point::new(MARGIN + (inner_width - self.layout.size.x) / 2.0, MARGIN);
        let caption_corner = Point::new(MARGIN, MARGIN + self.layout.size.y + MARGIN * zoom);
        let width = (inner_width + 2.0 * MARGIN).ceil();
        let height = (caption_corner.y + caption_height * zoom + MARGIN / 2.0).ceil();
        format!(
            r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img" font-family="{FONT_FAMILY}" font-size="{FONT_SIZE}" fill="{INK}">
<title>{title}</title>
<rect width="{width}" height="{height}" rx="10" fill="#ffffff"/>
<g class="graph" transform="translate({figure_corner})">
{figure}
</g>
<g class="legend" transform="translate({caption_corner}) scale({zoom:.3})">
{caption}
</g>
</svg>
"##,
            title = escape(&self.emphasis.title),
            figure = figure.join("\n"),
            caption = caption.join("\n"),
        )
    }

    /// Where these vertices of the whole graph are, if all of them are shown.
    fn locate<const N: usize>(&self, vertices: [Vertex; N]) -> Option<[Point; N]> {
        let is_shown = vertices.iter().all(|v| self.places.contains_key(v));
        is_shown.then(|| vertices.map(|v| self.layout.centres[self.places[&v] as usize]))
    }

    /// Everything under the vertices, from the bottom up.
    fn edges(&self) -> Vec<String> {
        let (mut thin, mut thick) = (Vec::new(), Vec::new());
        for edge in self.part.edges() {
            let ends = edge.map(|place| self.layout.centres[place as usize]);
            if self.emphasis.is_thick(edge.map(|place| self.members[place as usize])) {
                thick.push(shapes::line(ends, THICK_EDGE));
            } else {
                thin.push(shapes::line(ends, shapes::thin_edge(&self.part)));
            }
        }
        let triangles = self.emphasis.certificate.iter().flat_map(|certificate| certificate.triangles());
        let triangles = triangles.filter_map(|&t| self.locate(t)).map(|t| shapes::triangle(t, TRIANGLE));
        let jumps = self.emphasis.jumps.iter().filter_map(|&e| self.locate(e)).map(|e| shapes::line(e, JUMP));
        triangles.chain(thin).chain(jumps).chain(thick).collect()
    }

    fn is_cut_off(&self, place: Vertex) -> bool {
        self.part.degree(place) < self.graph.degree(self.members[place as usize])
    }

    fn vertex(&self, place: Vertex) -> String {
        let (centre, label) = (self.layout.centres[place as usize], &self.labels[place as usize]);
        let look = match self.emphasis.certificate.map(|c| c.role(self.members[place as usize])) {
            Some(Role::Outer) => Look::Outer,
            Some(Role::Inner) => Look::Inner,
            _ => Look::Plain,
        };
        let shape =
            shapes::vertex(centre, label.size(), look, if self.is_cut_off(place) { CUT_OFF } else { "" });
        let name = shapes::centred_text(centre, &label.shown);
        format!(r#"<g class="vertex"><title>{}</title>{shape}{name}</g>"#, escape(&label.full))
    }

    /// A sample of each mark, centred on the origin, and its meaning.
    fn legend(&self, is_centred: bool) -> Vec<(String, &'static str)> {
        let line = |style| shapes::line([-0.5, 0.5].map(|x| Point::new(x * SAMPLE_WIDTH, 0.0)), style);
        let vertex = |look, extra| shapes::vertex(Point::default(), Point::new(16.0, 16.0), look, extra);
        let mut entries = vec![(line(THICK_EDGE), self.emphasis.thick_meaning)];
        if !self.emphasis.jumps.is_empty() {
            entries.push((line(JUMP), "step of cost 2"));
        }
        entries.push((line(PLAIN_EDGE), "other edge"));
        if self.emphasis.certificate.is_some() {
            let corners = [Point::new(-11.0, 8.0), Point::new(11.0, 8.0), Point::new(0.0, -10.0)];
            entries.push((vertex(Look::Outer, ""), "outer vertex"));
            entries.push((vertex(Look::Inner, ""), "inner vertex"));
            entries.push((shapes::triangle(corners, TRIANGLE), "triangle of the certificate"));
        }
        if is_centred {
            entries.push((shapes::ring(Point::default(), Point::new(6.0, 6.0), CENTRE), "centre"));
        }
        if self.part.vertices().any(|place| self.is_cut_off(place)) {
            entries.push((vertex(Look::Plain, CUT_OFF), "has edges that leave the picture"));
        }
        entries
    }

    /// The title, the note and the legend, flowed into `width`; and their height.
    fn caption(&self, is_centred: bool, note: &str, width: f64) -> (Vec<String>, f64) {
        let mut elements = Vec::new();
        let mut at = Point::new(0.0, LINE_HEIGHT / 2.0);
        for (paragraph, style) in
            [(&*self.emphasis.title, r#"font-weight="bold""#), (note, r#"class="note""#)]
        {
            for line in text::wrap(paragraph, width) {
                elements.push(shapes::text(at, &line, style));
                at.y += LINE_HEIGHT;
            }
        }
        at.y += 4.0;
        for (sample, meaning) in self.legend(is_centred) {
            let needed = SAMPLE_WIDTH + 6.0 + text::width(meaning);
            if at.x + needed > width {
                at = Point::new(0.0, at.y + LINE_HEIGHT);
            }
            let words = shapes::text(Point::new(SAMPLE_WIDTH / 2.0 + 6.0, 0.0), meaning, r#"class="key""#);
            let origin = at + Point::new(SAMPLE_WIDTH / 2.0, 0.0);
            elements.push(format!(r#"<g transform="translate({origin})">{sample}{words}</g>"#));
            at.x += needed + 14.0;
        }
        (elements, at.y + LINE_HEIGHT / 2.0)
    }
}
