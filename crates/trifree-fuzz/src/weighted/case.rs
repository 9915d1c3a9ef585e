//! A small weighted instance, with the settings to solve it under.

use std::fmt;

use trifree::weighted::{self, Objective, Solution, WeightedError, WeightedGraph};
use trifree::{Constraints, Edge, Options, Triangle, Vertex};

use super::OBJECTIVES;
use crate::case::ascending;

/// One input of the weighted solver.
#[derive(Clone, Debug)]
pub struct Case {
    /// What to optimise.
    pub objective: Objective,
    /// One for each vertex.
    pub capacities: Vec<u8>,
    /// Distinct edges, each with its weight.
    pub edges: Vec<(Edge, i64)>,
    /// The triangles that are not forbidden, each ascending.
    pub allowed: Vec<Triangle>,
    /// The most vertices in a cluster, if not the default. A small limit forces branching.
    pub cluster_limit: Option<usize>,
}

/// Enough that no case of the fuzzer's size ends with a gap.
const AMPLE_EFFORT: u32 = 1000;

impl Case {
    /// Reads words such as `CheapestFactor`, `0-1=5` (an edge and its weight), `2:1` (a capacity), `0/1/2` (an allowed
    /// triangle) and `limit=3` (of clusters).
    pub fn parse(text: &str) -> Self {
        let mut case = Self::new(Objective::HeaviestMatching, 0);
        for word in text.split_whitespace() {
            let (subject, value) = word.split_once(['=', ':']).unwrap_or((word, "0"));
            let value: i64 = value.parse().expect("a whole number");
            if let Some(objective) = OBJECTIVES.into_iter().find(|objective| format!("{objective:?}") == word)
            {
                case.objective = objective;
            } else if subject == "limit" {
                case.cluster_limit = Some(value as usize);
            } else {
                let vertices: Vec<Vertex> =
                    subject.split(['-', '/']).map(|v| v.parse().expect("a vertex")).collect();
                let count =
                    vertices.iter().fold(case.capacities.len(), |count, &v| count.max(v as usize + 1));
                case.capacities.resize(count, 2);
                match vertices[..] {
                    [v] => case.capacities[v as usize] = value as u8,
                    [u, v] => case.edges.push(([u, v], value)),
                    _ => case.allowed.push(ascending(vertices.try_into().expect("a triangle"))),
                }
            }
        }
        case
    }

    /// Vertices of capacity 2, and no edge.
    pub fn new(objective: Objective, vertex_count: usize) -> Self {
        let capacities = vec![2; vertex_count];
        Self { objective, capacities, edges: Vec::new(), allowed: Vec::new(), cluster_limit: None }
    }

    /// The graph.
    pub fn graph(&self) -> WeightedGraph {
        let (edges, weights): (Vec<Edge>, Vec<i64>) = self.edges.iter().copied().unzip();
        WeightedGraph::from_edges(self.capacities.len(), &edges, &weights, self.objective)
            .expect("the edges join vertices of the case")
    }

    /// Calls `action` with the capacities and the family of triangles.
    pub fn with_constraints<T>(&self, action: impl FnOnce(Constraints<'_>) -> T) -> T {
        let (capacities, allowed) = (self.capacities.clone(), self.allowed.clone());
        crate::Case { capacities, allowed, ..crate::Case::default() }.with_constraints(action)
    }

    /// Solves with the weighted search, even if all weights are equal.
    pub fn solve(&self) -> Result<Solution, WeightedError> {
        self.with_constraints(|constraints| {
            let options = Options::default().constraints(constraints).effort(AMPLE_EFFORT);
            weighted::solve_without_shortcut(&self.graph(), self.objective, &options, self.cluster_limit)
        })
    }

    /// 1 if more weight is better, else −1.
    pub fn sign(&self) -> i128 {
        if self.objective.is_maximum() { 1 } else { -1 }
    }

    pub(super) fn remove_vertex(&mut self, v: Vertex) {
        let renamed = |w: Vertex| w - Vertex::from(w > v);
        self.capacities.remove(v as usize);
        self.edges.retain(|(edge, _)| !edge.contains(&v));
        self.allowed.retain(|triangle| !triangle.contains(&v));
        self.edges.iter_mut().for_each(|(edge, _)| *edge = edge.map(renamed));
        self.allowed.iter_mut().for_each(|triangle| *triangle = triangle.map(renamed));
    }
}

/// The form that [`Case::parse`] reads.
impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}", self.objective)?;
        self.cluster_limit.iter().try_for_each(|limit| write!(f, " limit={limit}"))?;
        self.capacities.iter().enumerate().try_for_each(|(v, capacity)| write!(f, " {v}:{capacity}"))?;
        self.edges.iter().try_for_each(|([u, v], weight)| write!(f, " {u}-{v}={weight}"))?;
        self.allowed.iter().try_for_each(|[a, b, c]| write!(f, " {a}/{b}/{c}"))
    }
}
