//! What a task comes to.

use trifree::{
    Block, Certificate, Edge, Graph, Matching, Proof, Selection, Solution, Stop, Tour, Vertex, counted,
};

use super::{AnyGraph, Restrictions, Weighing};
use crate::picture::Drawing;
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
    /// Whether this answers the call for a 2-factor that the graph lacks. It is then a plain maximum matching,
    /// which leaves a vertex below its capacity.
    pub no_factor: bool,
    /// How the work went.
    pub stats: Stats,
}

impl Outcome {
    /// A matching, and nothing else yet.
    pub fn new(kind: Kind, edge_count: usize, matching: Matching) -> Self {
        Self { kind, edge_count, matching, ..Self::default() }
    }

    pub(super) fn of_solution(kind: Kind, solution: Solution) -> Self {
        let (stop, stats) = (solution.stop(), Stats { restarts: solution.restarts(), ..Stats::default() });
        let (matching, certificate) = solution.into_parts();
        Self { kind, matching, certificate, stop, stats, ..Self::default() }
    }

    fn bounded(kind: Kind, solution: &Solution, proof: Option<Proof<'_>>) -> Self {
        Self {
            lower_bound: proof.map(|proof| proof.lower_bound),
            groups: proof.map_or(Vec::new(), |proof| proof.groups.to_vec()),
            blocks: proof.and_then(|proof| proof.blocks).unwrap_or_default().to_vec(),
            ..Self::of_solution(kind, solution.clone())
        }
    }

    pub(crate) fn of_selection(kind: Kind, selection: &Selection) -> Self {
        Self {
            chosen: Some(selection.edges().to_vec()),
            bridges: selection.bridges().map(<[Edge]>::to_vec),
            ..Self::bounded(kind, selection.solution(), selection.proof())
        }
    }

    pub(crate) fn of_tour(tour: &Tour) -> Self {
        Self {
            tour: Some(tour.order().to_vec()),
            cost: Some(tour.cost()),
            hamiltonian: tour.hamiltonian(),
            ..Self::bounded(Kind::Tour, tour.solution(), tour.proof())
        }
    }

    /// The edges that it selects: the chosen ones, a tour's steps, or else the matching's.
    pub fn edges(&self) -> impl Iterator<Item = Edge> + '_ {
        let edges: Box<dyn Iterator<Item = Edge>> = match (&self.chosen, self.tour.as_deref()) {
            (Some(chosen), _) => Box::new(chosen.iter().copied()),
            (_, Some(order)) => {
                let closing = if let &[first, _, .., last] = order { Some([last, first]) } else { None };
                Box::new(order.array_windows().copied().chain(closing))
            }
            _ => Box::new(self.matching.edges()),
        };
        edges
    }

    /// A tour's cost, or else the number of [`edges`](Self::edges).
    pub fn value(&self) -> usize {
        self.cost.or(self.chosen.as_ref().map(Vec::len)).unwrap_or(self.matching.size())
    }

    /// Whether the matching is proved best: by a certificate, or by a bound that equals its weight.
    pub fn is_proved(&self) -> bool {
        self.weighing
            .as_ref()
            .map_or(self.certificate.is_some(), |weighing| weighing.bound == Some(weighing.weight))
    }

    /// Whether the result itself is proved best. A tour may rest on a proved matching, and yet miss its bound.
    pub fn is_optimal(&self) -> bool {
        self.is_proved() && self.lower_bound.is_none_or(|bound| bound == self.value())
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

    /// What was found and what is proved of it, in one line: `A tour: cost 44, lower bound 43`.
    pub fn caption(&self, given: &Restrictions) -> String {
        let size = counted(self.value(), "edge");
        if let Some(weighing) = &self.weighing {
            let (what, verdict) = (given.qualify(weighing.noun()), weighing.verdict());
            return format!("A {what}: {size} of weight {}, {verdict}", weighing.weight);
        }
        if !self.kind.has_key("lower_bound") {
            let proved = if self.certificate.is_some() { "proved" } else { "not proved" };
            return format!("A matching of {size}, {proved} maximum");
        }
        let each = if self.bridges.is_some() { " of each 2-edge-connected component" } else { "" };
        let value = self.cost.map_or(size, |cost| format!("cost {cost}"));
        let bound = self.lower_bound.map_or("no proved bound".into(), |bound| format!("lower bound {bound}"));
        format!("A {}{each}: {value}, {bound}", self.kind.name())
    }

    /// The picture, to be headed by [`caption`](Self::caption). That of a matching checks it, and words its own.
    ///
    /// # Panics
    ///
    /// If `graph` is complete and has weights, but the outcome has none.
    pub fn drawing<'a>(
        &'a self,
        graph: impl Into<AnyGraph<'a>>,
        given: &'a Restrictions,
        caption: &'a str,
    ) -> Drawing<'a> {
        let graph = graph.into();
        if let Some(network) = graph.network().filter(|_| self.weighing.is_some() || self.no_factor) {
            return Drawing::weighted(network.instance(), &self.matching, network.positions()).title(caption);
        }
        let graph = graph.graph().expect("only a weighted task runs on a complete graph");
        let matching = Drawing::matching(graph, &self.matching, self.certificate.as_ref());
        match (&self.chosen, &self.tour) {
            (Some(chosen), _) => Drawing::edges(graph, chosen)
                .bridges(self.bridges.as_deref().unwrap_or_default())
                .title(caption),
            (_, Some(order)) => Drawing::tour(graph, order).title(caption),
            _ if given.is_plain() => matching,
            _ => matching.constraints(given.constraints()),
        }
    }
}
