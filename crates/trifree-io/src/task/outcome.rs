//! What a task comes to.

use trifree::weighted::{Dual, SizeProof};
use trifree::{Block, Certificate, Constraints, Edge, Graph, Matching, Solution, Stop, Vertex, counted};

use super::{Restrictions, Weighing};
use crate::{Answer, Detail, Kind, Names, Stats};

/// A result as plain data, with a field for each key of its JSON. Vertices are numbers.
///
/// One from [`Task::run`](crate::Task::run) has been checked. Any other is a claim until
/// [`verify`](Self::verify) accepts it.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Outcome {
    /// What was asked for.
    pub kind: Kind,
    /// The graph's number of edges.
    pub edge_count: usize,
    /// The matching: the result itself, or what backs the lower bound.
    pub matching: Matching,
    /// The proof that the matching is maximum.
    pub certificate: Option<Certificate>,
    /// The same proof where edges are included: see [`SizeProof::Dual`].
    pub size_dual: Option<Dual>,
    /// Why the search ended early, if it did. JSON does not keep it.
    pub stop: Option<Stop>,
    /// The augmenting trail that led to the matching.
    pub trail: Option<Vec<Vertex>>,
    /// The edges of a cover or a backbone.
    pub chosen: Option<Vec<Edge>>,
    /// The graph's bridges, if each 2-edge-connected component was solved on its own.
    pub bridges: Option<Vec<Edge>>,
    /// A tour's vertices in order.
    pub tour: Option<Vec<Vertex>>,
    /// A tour's cost.
    pub cost: Option<usize>,
    /// Whether the graph has a Hamiltonian cycle, if the tour or its bound settles that.
    pub hamiltonian: Option<bool>,
    /// No cover, backbone or tour is smaller or cheaper than this.
    pub lower_bound: Option<usize>,
    /// The evidence for that bound beyond the matching: see [`trifree::Proof::groups`].
    pub groups: Vec<Vec<Vertex>>,
    /// More such evidence: see [`trifree::Proof::blocks`].
    pub blocks: Vec<Block>,
    /// A weighted answer's weight, bound and dual.
    pub weighing: Option<Weighing>,
    /// If only the largest matchings count: the vertices that this one leaves below their capacity.
    pub left_out: Option<Vec<Vertex>>,
    /// Whether this answers the call for a 2-factor that the graph lacks. It is then a plain maximum matching,
    /// which leaves a vertex below its capacity.
    pub no_factor: bool,
    /// For a structure: the vertices that some maximum matching leaves below their capacity.
    pub inessential: Option<Vec<Vertex>>,
    /// The one of them that this matching was asked to leave so.
    pub short_at: Option<Vertex>,
    /// How the work went.
    pub stats: Stats,
}

impl Outcome {
    /// A matching, and nothing else yet.
    pub fn new(kind: Kind, edge_count: usize, matching: Matching) -> Self {
        Self { kind, edge_count, matching, ..Self::default() }
    }

    pub(crate) fn of_solution(kind: Kind, solution: Solution) -> Self {
        let (stop, stats) = (solution.stop(), Stats { restarts: solution.restarts(), ..Stats::default() });
        let (matching, certificate) = solution.into_parts();
        Self { kind, matching, certificate, stop, stats, ..Self::default() }
    }

    /// The same with `proof` in the field that holds its form.
    pub(crate) fn with_size_proof(self, proof: Option<SizeProof>) -> Self {
        match proof {
            Some(SizeProof::Certificate(certificate)) => Self { certificate: Some(certificate), ..self },
            Some(SizeProof::Dual(dual)) => Self { size_dual: Some(dual), ..self },
            _ => self,
        }
    }

    /// The vertices that have fewer edges in the matching than their capacity.
    pub fn below_capacity(&self, constraints: Constraints<'_>) -> Vec<Vertex> {
        let vertices = 0..self.matching.vertex_count() as Vertex;
        vertices.filter(|&v| self.matching.degree(v) < constraints.capacity(v)).collect()
    }

    /// Why there is [no 2-factor](Self::no_factor), in one clause.
    pub fn obstacle(&self, given: &Restrictions) -> String {
        let constraints = given.constraints();
        let places: usize =
            (0..self.matching.vertex_count() as Vertex).map(|v| constraints.capacity(v)).sum();
        let why = match (places % 2, given.makes_pairs()) {
            (0, in_pairs) => {
                let needed = counted(places / 2, if in_pairs { "pair" } else { "edge" });
                format!("that takes {needed}, but the proved maximum is {}", self.matching.size())
            }
            (_, true) => format!("the number of vertices to pair is {places}, which is odd"),
            (_, false) => format!("the capacities add up to {places}, which is odd"),
        };
        format!("the graph has no {}: {why}", given.qualify("2-factor"))
    }

    /// A tour, cut at each step that is no edge of `graph`: paths that cover every vertex. Empty if it is no tour.
    ///
    /// A Hamiltonian cycle gives one path. Takes linear time.
    pub fn path_cover(&self, graph: &Graph) -> Vec<Vec<Vertex>> {
        self.tour.as_ref().map_or(Vec::new(), |order| trifree::tour_paths(graph, order))
    }

    /// The outcome under the graph's names, for [`write_answer`](crate::write_answer).
    pub fn answer<'a>(&'a self, names: &'a Names) -> Answer<'a> {
        let plain = Answer::new(names, self.edge_count, &self.matching, self.certificate.as_ref());
        Answer { detail: Detail::Outcome(self), stats: self.stats, ..plain }
    }
}
