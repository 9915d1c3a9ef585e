//! A small graph with a start matching, in a given order of vertices and edges.

use std::fmt;

use fastrand::Rng;
use trifree::{Constraints, Edge, Graph, Matching, Observer, Options, Solution, Triangle, Vertex};

/// One input of the search. The order of everything in it matters.
#[derive(Clone, Debug, Default)]
pub struct Case {
    /// One for each vertex.
    pub capacities: Vec<u8>,
    /// Each edge, and whether the start matching has it.
    pub edges: Vec<(Edge, bool)>,
    /// The triangles that are not forbidden, each ascending.
    pub allowed: Vec<Triangle>,
    /// The steps after which a tree is first parked, if not the default.
    pub budget: Option<usize>,
}

pub(crate) fn ascending(mut triangle: Triangle) -> Triangle {
    triangle.sort_unstable();
    triangle
}

impl Case {
    /// A graph with every capacity 2, given as its matched and its other edges.
    pub fn new(start: &[Edge], others: &[Edge]) -> Self {
        let edges: Vec<_> =
            start.iter().map(|&e| (e, true)).chain(others.iter().map(|&e| (e, false))).collect();
        let vertex_count = edges.iter().map(|&([u, v], _)| u.max(v) + 1).max().unwrap_or(0);
        Self { capacities: vec![2; vertex_count as usize], edges, ..Self::default() }
    }

    /// Reads words such as `a=b` (a matched edge), `a-b` (another edge), `a=b-c=d` (a walk of them), `a:1`
    /// (a capacity) and `a/b/c` (an allowed triangle). Vertices are numbered as they first appear.
    pub fn parse(text: &str) -> Self {
        let (mut case, mut names) = (Self::default(), Vec::new());
        let mut vertex = |case: &mut Self, name: &str| {
            names.iter().position(|known| known == name).map(|v| v as Vertex).unwrap_or_else(|| {
                names.push(name.to_owned());
                case.add_vertex(2)
            })
        };
        for word in text.split_whitespace() {
            if let Some((name, capacity)) = word.split_once(':') {
                let v = vertex(&mut case, name);
                case.capacities[v as usize] = capacity.parse().expect("a capacity");
                continue;
            }
            let walk: Vec<Vertex> = word.split(['=', '-', '/']).map(|name| vertex(&mut case, name)).collect();
            if word.contains('/') {
                case.allowed.push(ascending([walk[0], walk[1], walk[2]]));
            } else {
                let signs = word.matches(['=', '-']);
                case.edges.extend(walk.windows(2).zip(signs).map(|(e, sign)| ([e[0], e[1]], sign == "=")));
            }
        }
        case
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> Vertex {
        self.capacities.len() as Vertex
    }

    /// The graph.
    pub fn graph(&self) -> Graph {
        let edges: Vec<Edge> = self.edges.iter().map(|&(edge, _)| edge).collect();
        Graph::from_edges(self.capacities.len(), &edges).expect("the edges join vertices of the case")
    }

    /// The start matching.
    pub fn start(&self) -> Matching {
        let edges: Vec<Edge> =
            self.edges.iter().filter(|(_, matched)| *matched).map(|&(edge, _)| edge).collect();
        Matching::from_edges(self.capacities.len(), &edges).expect("the start is a 2-matching")
    }

    /// Calls `action` with the capacities and the family of triangles.
    pub fn with_constraints<T>(&self, action: impl FnOnce(Constraints<'_>) -> T) -> T {
        let forbids = |triangle: Triangle| !self.allowed.contains(&triangle);
        let constraints = Constraints::default().capacities(&self.capacities);
        action(if self.allowed.is_empty() { constraints } else { constraints.forbid_if(&forbids) })
    }

    /// Solves from the start matching.
    pub fn solve(&self, observer: &mut impl Observer) -> Solution {
        self.solve_from(Some(&self.start()), observer)
    }

    /// Solves from the greedy sweep.
    pub fn solve_cold(&self) -> Solution {
        self.solve_from(None, &mut ())
    }

    fn solve_from(&self, start: Option<&Matching>, observer: &mut impl Observer) -> Solution {
        self.with_constraints(|constraints| {
            let options = Options::default().constraints(constraints);
            let options = start.map_or(options, |start| options.start(start));
            let options = self.budget.map_or(options, |budget| options.first_budget(budget));
            trifree::solve_observed(&self.graph(), &options, observer).expect("the start is feasible")
        })
    }

    /// The same case with its vertices and edges in a random order.
    pub fn shuffled(&self, rng: &mut Rng) -> Self {
        let mut order: Vec<Vertex> = (0..self.vertex_count()).collect();
        rng.shuffle(&mut order);
        let mut case = self.clone();
        case.rename(|v| order[v as usize]);
        (0..)
            .zip(&order)
            .for_each(|(old, &new): (usize, _)| case.capacities[new as usize] = self.capacities[old]);
        rng.shuffle(&mut case.edges);
        case
    }

    /// Offers the unmatched edges to the start matching in order, which makes it maximal.
    pub fn match_greedily(&mut self) {
        (0..self.edges.len()).for_each(|index| self.try_to_match(index));
    }

    pub(crate) fn rename(&mut self, new_name: impl Fn(Vertex) -> Vertex) {
        self.edges.iter_mut().for_each(|(edge, _)| *edge = edge.map(&new_name));
        self.allowed.iter_mut().for_each(|triangle| *triangle = ascending(triangle.map(&new_name)));
    }

    pub(crate) fn add_vertex(&mut self, capacity: u8) -> Vertex {
        self.capacities.push(capacity);
        self.vertex_count() - 1
    }

    /// Deletes `v`. Its mates lose a place, so that the saturated ones stay saturated.
    pub(crate) fn remove_vertex(&mut self, v: Vertex) {
        for mate in self.mates(v).collect::<Vec<Vertex>>() {
            self.capacities[mate as usize] -= 1;
        }
        self.capacities.remove(v as usize);
        self.edges.retain(|(edge, _)| !edge.contains(&v));
        self.allowed.retain(|triangle| !triangle.contains(&v));
        self.rename(|w| w - Vertex::from(w > v));
    }

    pub(crate) fn find_edge(&self, u: Vertex, v: Vertex) -> Option<usize> {
        self.edges.iter().position(|&(edge, _)| edge == [u, v] || edge == [v, u])
    }

    pub(crate) fn neighbours(&self, v: Vertex) -> impl Iterator<Item = (Vertex, bool)> + '_ {
        let at_v = self.edges.iter().filter(move |(edge, _)| edge.contains(&v));
        at_v.map(move |&([a, b], matched)| (a ^ b ^ v, matched))
    }

    pub(crate) fn mates(&self, v: Vertex) -> impl Iterator<Item = Vertex> + '_ {
        self.neighbours(v).filter(|&(_, matched)| matched).map(|(mate, _)| mate)
    }

    pub(crate) fn has_room(&self, v: Vertex) -> bool {
        self.mates(v).count() < usize::from(self.capacities[v as usize])
    }

    /// Matches this edge if the start stays feasible.
    pub(crate) fn try_to_match(&mut self, index: usize) {
        let ([u, v], _) = self.edges[index];
        let closes_forbidden =
            |w: Vertex| self.mates(v).any(|mate| mate == w) && !self.allowed.contains(&ascending([u, v, w]));
        if self.has_room(u) && self.has_room(v) && !self.mates(u).any(closes_forbidden) {
            self.edges[index].1 = true;
        }
    }
}

/// The form that [`Case::parse`] reads, in the same order.
impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (v, capacity) in self.capacities.iter().enumerate() {
            write!(f, "{v}:{capacity} ")?;
        }
        for &([u, v], matched) in &self.edges {
            write!(f, " {u}{}{v}", if matched { '=' } else { '-' })?;
        }
        self.allowed.iter().try_for_each(|[a, b, c]| write!(f, " {a}/{b}/{c}"))
    }
}
