//! The last steps: the certificate's sum, one term at a time.

use std::collections::BTreeSet;

use trifree::{Certificate, Constraints, Edge, Role, Solution, Vertex, counted};

use super::marks::Board;
use super::sentences::{Wording, list};
use super::story::{Kind, Mark, Step, Story};
use crate::shapes::Look;
use crate::subgraph::{ascending, components};

/// One summand of the bound. The words are HTML.
struct Term {
    title: String,
    text: String,
    formula: String,
    value: usize,
    marks: Vec<Mark>,
}

struct Proof<'a> {
    board: &'a Board<'a>,
    wording: &'a Wording,
    constraints: Constraints<'a>,
    certificate: &'a Certificate,
    /// The edges of the certificate's triangles, ascending.
    sides: BTreeSet<Edge>,
}

/// Completes the step that opens the proof, and adds the others.
pub(super) fn tell(
    story: &mut Story,
    board: &Board,
    wording: &Wording,
    constraints: Constraints,
    solution: &Solution,
) {
    let Some(certificate) = solution.certificate() else { return };
    let triangles = certificate.triangles().iter();
    let sides = triangles.flat_map(|&[a, b, c]| [[a, b], [b, c], [a, c]]).map(ascending).collect();
    let proof = Proof { board, wording, constraints, certificate, sides };
    proof.introduce(story);

    let (mut rows, mut sum) = (String::new(), 0);
    for Term { title, text, formula, value, marks } in proof.terms() {
        sum += value;
        rows += &format!("<tr><th>{title}</th><td>{formula}</td><td>{value}</td></tr>");
        let text = format!("{text} The sum so far is {sum}.");
        story.begin(Step { kind: Kind::Term, title: format!("{title}: {value}"), text });
        story.flash(marks);
    }
    let size = solution.size();
    assert_eq!(sum, size, "the page's terms are those of the checker, which accepted the certificate");
    let text = format!(
        r#"No {problem} has more than {bound}, and this one has {size}. So it is maximum.
<table class="sum">{rows}<tr class="total"><th>Bound</th><td></td><td>{sum}</td></tr></table>"#,
        problem = wording.problem,
        bound = counted(sum, "edge"),
    );
    story.begin(Step { kind: Kind::Sum, title: format!("The sum is {sum}: proved maximum"), text });
}

impl Proof<'_> {
    fn introduce(&self, story: &mut Story) {
        let outer: Vec<Vertex> = self.certificate.outer().collect();
        let inner: Vec<Vertex> = self.certificate.inner().collect();
        let triangles = self.certificate.triangles();
        let outer_marks = outer.iter().map(|&v| self.board.vertex(v, Look::Outer));
        let inner_marks = inner.iter().map(|&v| self.board.vertex(v, Look::Inner));
        for mark in outer_marks.chain(inner_marks).chain(triangles.iter().map(|&t| self.board.triangle(t))) {
            story.show(mark);
        }
        story.remark(&format!(
            "Outer vertices, which stayed only even: {}. Inner vertices, which stayed only odd: {}. Triangles, \
             from the edges that are still held: {}.",
            self.wording.vertices(&outer),
            self.wording.vertices(&inner),
            list(triangles.iter().map(|triangle| self.wording.walk(triangle)).collect()),
        ));
    }

    fn terms(&self) -> Vec<Term> {
        let rest = components(self.board.graph, |v| self.has(v, Role::Neither), |edge| self.is_free(edge));
        let mut terms = vec![self.inner_vertices(), self.outer_edges(), self.triangles()];
        terms.extend(rest.iter().map(|members| self.component(members)));
        terms
    }

    fn has(&self, v: Vertex, role: Role) -> bool {
        self.certificate.role(v) == role
    }

    /// Whether the edge lies in no triangle of the certificate.
    fn is_free(&self, edge: Edge) -> bool {
        !self.sides.contains(&ascending(edge))
    }

    fn places(&self, vertices: &[Vertex]) -> usize {
        vertices.iter().map(|&v| self.constraints.capacity(v)).sum()
    }

    fn highlight(&self, vertices: &[Vertex], edges: impl IntoIterator<Item = Edge>) -> Vec<Mark> {
        let bands = edges.into_iter().map(|edge| self.board.band(edge, "counted"));
        bands.chain(vertices.iter().map(|&v| self.board.focus(v))).collect()
    }

    fn inner_vertices(&self) -> Term {
        let inner: Vec<Vertex> = self.certificate.inner().collect();
        let value = self.places(&inner);
        let touching = self.board.graph.edges().filter(|edge| edge.iter().any(|&v| self.has(v, Role::Inner)));
        let text = if inner.is_empty() {
            "An edge at an inner vertex would use one of its places, but there is no inner vertex.".to_owned()
        } else {
            format!(
                "Each matched edge at an inner vertex uses one of its places. There is room for {} at {}.",
                counted(value, "edge"),
                self.wording.vertices(&inner)
            )
        };
        let (title, formula) = ("Edges at inner vertices".to_owned(), "b(U)".to_owned());
        Term { title, text, formula, value, marks: self.highlight(&inner, touching) }
    }

    fn outer_edges(&self) -> Term {
        let is_counted = |&edge: &Edge| edge.iter().all(|&v| self.has(v, Role::Outer)) && self.is_free(edge);
        let edges: Vec<Edge> = self.board.graph.edges().filter(is_counted).collect();
        let text = format!(
            "At best, a matching takes every edge that joins two outer vertices and lies in no triangle of the \
             certificate. Such edges: {}.",
            self.wording.edges(&edges)
        );
        let (title, formula) = ("Edges between outer vertices".to_owned(), "|E′(S)|".to_owned());
        Term { title, text, formula, value: edges.len(), marks: self.highlight(&[], edges) }
    }

    fn triangles(&self) -> Term {
        let triangles = self.certificate.triangles();
        let shares: Vec<usize> =
            triangles.iter().map(|t| t.iter().filter(|&&v| self.has(v, Role::Outer)).count() - 1).collect();
        let each =
            triangles.iter().zip(&shares).map(|(t, share)| format!("{share} for {}", self.wording.walk(t)));
        let text = if triangles.is_empty() {
            "No edge stayed held, so this certificate needs no triangle.".to_owned()
        } else {
            format!(
                "A matching never takes a whole triangle, so it takes fewer of its edges than it touches \
                 corners. Count the outer corners less one: {}. Every other corner is counted with its component.",
                list(each.collect())
            )
        };
        let (title, formula) = ("Triangles".to_owned(), "Σ (|t ∩ S| − 1)".to_owned());
        let marks = self.highlight(&[], self.sides.iter().copied());
        Term { title, text, formula, value: shares.iter().sum(), marks }
    }

    fn component(&self, members: &[Vertex]) -> Term {
        let graph = self.board.graph;
        let edges = members.iter().flat_map(|&u| graph.neighbours(u).iter().map(move |&v| [u, v]));
        let edges = edges.filter(|&edge| self.is_free(edge));
        let to_outer = edges.clone().filter(|&[_, v]| self.has(v, Role::Outer)).count();
        let shown = edges.filter(|&[u, v]| self.has(v, Role::Outer) || (u < v && self.has(v, Role::Neither)));
        let corners =
            self.certificate.triangles().as_flattened().iter().filter(|v| members.contains(v)).count();
        let places = self.places(members);
        let text = format!(
            "Without the outer and inner vertices and the triangles' edges, one component is made of {}. It has \
             {}, {} to outer vertices and {} of the triangles. Each matched edge that is counted here uses two of \
             these, so half their number, rounded down, is a bound.",
            self.wording.vertices(members),
            counted(places, "place"),
            counted(to_outer, "edge"),
            counted(corners, "corner"),
        );
        let formula = format!("⌊({places} + {to_outer} + {corners}) / 2⌋");
        Term {
            title: format!("Component of {}", self.wording.name(members[0])),
            text: format!("{text} Here that is {formula}."),
            formula,
            value: (places + to_outer + corners) / 2,
            marks: self.highlight(members, shown),
        }
    }
}
