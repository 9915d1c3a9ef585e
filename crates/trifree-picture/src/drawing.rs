//! The public face of still pictures, and the choice of what part of a graph they show.

use std::fmt::Display;

use trifree::{Certificate, Constraints, Edge, Error, Graph, Matching, Vertex, counted};

use crate::subgraph::{components, surroundings};
use crate::subject::{Emphasis, Subject, require_vertices};
use crate::svg::Sheet;
use crate::text::Label;

/// Describes a picture of a graph with a matching, some chosen edges or a tour.
///
/// A graph of up to [`Drawing::WHOLE`] vertices is drawn whole. Of a larger one, the picture shows the
/// surroundings of one vertex, and its caption says so.
///
/// ```
/// use trifree_picture::Drawing;
///
/// let graph = trifree::Graph::from_edges(4, &[[0, 1], [1, 2], [0, 2], [2, 3]])?;
/// let matching = trifree::Matching::from_edges(4, &[[0, 1], [1, 2], [2, 3]])?;
/// let svg = Drawing::matching(&graph, &matching, None).to_svg(|v| ["a", "b", "c", "d"][v as usize])?;
/// assert!(svg.text.starts_with("<svg") && svg.text.contains(">d</text>"));
/// assert_eq!(svg.excerpt, None);
/// # Ok::<(), trifree::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Drawing<'a> {
    graph: &'a Graph,
    subject: Subject<'a>,
    constraints: Option<Constraints<'a>>,
    title: Option<&'a str>,
    centre: Option<Vertex>,
    radius: Option<usize>,
    limit: Option<usize>,
}

/// A finished picture.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Svg {
    /// The SVG document.
    pub text: String,
    /// Which part of the graph is shown, unless all of it is. The caption says the same.
    pub excerpt: Option<Excerpt>,
}

/// The part of a graph that a picture shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Excerpt {
    /// The vertex whose surroundings they are.
    pub centre: Vertex,
    /// How many vertices are shown.
    pub vertices: usize,
}

impl<'a> Drawing<'a> {
    /// By default, the most vertices of a graph that is drawn whole.
    pub const WHOLE: usize = 500;
    /// By default, the most vertices in the surroundings of a vertex.
    pub const SURROUNDINGS: usize = 100;
    /// The most vertices in any picture.
    pub const MAX_VERTICES: usize = 2000;

    /// Shows a matching, and its certificate if given.
    pub fn matching(graph: &'a Graph, matching: &'a Matching, certificate: Option<&'a Certificate>) -> Self {
        Self::new(graph, Subject::Matching(matching, certificate))
    }

    /// Shows some edges of the graph, such as a cover or a backbone.
    pub fn edges(graph: &'a Graph, chosen: &'a [Edge]) -> Self {
        Self::new(graph, Subject::Edges(chosen))
    }

    /// Shows the closed tour through `order`, with the steps that are no edges dashed.
    pub fn tour(graph: &'a Graph, order: &'a [Vertex]) -> Self {
        Self::new(graph, Subject::Tour(order))
    }

    fn new(graph: &'a Graph, subject: Subject<'a>) -> Self {
        Self { graph, subject, constraints: None, title: None, centre: None, radius: None, limit: None }
    }

    /// Sets the constraints that the matching and its certificate are checked against.
    pub fn constraints(self, constraints: Constraints<'a>) -> Self {
        Self { constraints: Some(constraints), ..self }
    }

    /// Replaces the first line of the caption.
    pub fn title(self, title: &'a str) -> Self {
        Self { title: Some(title), ..self }
    }

    /// Shows only the vertices nearest to `centre`.
    pub fn around(self, centre: Vertex) -> Self {
        Self { centre: Some(centre), ..self }
    }

    /// Keeps the surroundings within `radius` edges of their centre.
    pub fn radius(self, radius: usize) -> Self {
        Self { radius: Some(radius), ..self }
    }

    /// Shows at most `limit` vertices, kept between 1 and [`Drawing::MAX_VERTICES`].
    pub fn max_vertices(self, limit: usize) -> Self {
        Self { limit: Some(limit.clamp(1, Self::MAX_VERTICES)), ..self }
    }

    /// Draws the picture, with each vertex shown under its `name`. The same input gives the same bytes.
    ///
    /// Takes near-linear time in the graph, plus O(nm log n) in the part shown.
    ///
    /// # Errors
    ///
    /// If the matching is infeasible, the certificate does not prove it maximum, or the graph lacks a vertex or
    /// an edge that is to be drawn.
    pub fn to_svg<N: Display>(&self, name: impl Fn(Vertex) -> N) -> Result<Svg, Error> {
        require_vertices(self.graph, self.centre.as_slice())?;
        let mut emphasis = self.subject.emphasis(self.graph, self.constraints)?;
        if let Some(title) = self.title {
            title.clone_into(&mut emphasis.title);
        }
        let is_large = self.graph.vertex_count() > self.limit.unwrap_or(Self::WHOLE);
        let centre = self.centre.or_else(|| is_large.then(|| self.default_centre(&emphasis)));
        let members = match centre {
            None => self.graph.vertices().collect(),
            Some(centre) => {
                let (radius, limit) = (self.radius.unwrap_or(usize::MAX), self.limit);
                let is_thick = |edge| emphasis.is_thick(edge);
                surroundings(self.graph, centre, radius, limit.unwrap_or(Self::SURROUNDINGS), is_thick)
            }
        };
        let labels: Vec<Label> = members.iter().map(|&v| Label::new(name(v).to_string())).collect();

        let vertices = counted(self.graph.vertex_count(), "vertex");
        let edges = counted(self.graph.edge_count(), "edge");
        let mut note = format!("The graph has {vertices} and {edges}.");
        let is_partial = members.len() < self.graph.vertex_count();
        if is_partial {
            let (centre, shown) = (&labels[0].shown, members.len());
            note += &format!(" Only the surroundings of vertex {centre} are shown: {shown} of {vertices}.");
        }
        let excerpt = is_partial.then(|| Excerpt { centre: members[0], vertices: members.len() });
        let text = Sheet::new(self.graph, &members, &labels, &emphasis).finish(centre.is_some(), &note);
        Ok(Svg { text, excerpt })
    }

    /// A vertex of the largest component: a corner of a certificate's triangle if there is one to see.
    fn default_centre(&self, emphasis: &Emphasis<'_>) -> Vertex {
        let components = components(self.graph, |_| true, |_| true);
        let mut largest = components.into_iter().rev().max_by_key(Vec::len).expect("the graph is large");
        largest.sort_unstable();
        let triangles = emphasis.certificate.map_or(&[][..], Certificate::triangles);
        let mut corners = triangles.iter().map(|triangle| triangle[0]);
        corners.find(|corner| largest.binary_search(corner).is_ok()).unwrap_or(largest[0])
    }
}
