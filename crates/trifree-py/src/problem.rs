//! What Python hands over, and how a fault goes back under the caller's names.

use pyo3::exceptions::{PyTimeoutError, PyValueError};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use trifree::weighted::{Objective, WeightedError};
use trifree::{Error, FixedEdges, Graph, Matching, TriangleSet, Vertex};
use trifree_io::{AnyGraph, Names, Network, ParsedGraph, Restrictions, TaskError};

use crate::numbering::Packed;
use crate::weights::Weights;
use crate::work;

pyo3::import_exception!(trifree._errors, NoSolutionError);

/// Mirrors `trifree._problem.Numbered`.
#[derive(FromPyObject)]
pub(crate) struct Problem {
    pub vertex_count: usize,
    pub edges: Packed,
    forbid: Option<Packed>,
    capacities: Option<PyBackedBytes>,
    pub weights: Option<Weights>,
    /// With one, the problem is weighted, by 1 for each edge if there are no weights.
    #[pyo3(from_py_with = objective)]
    pub objective: Option<Objective>,
    pub include: Option<Packed>,
    exclude: Option<Packed>,
}

pub(crate) fn objective(name: &Bound<'_, PyAny>) -> PyResult<Option<Objective>> {
    Ok(Some(match name.extract::<Option<String>>()?.as_deref() {
        None => return Ok(None),
        Some("heaviest matching") => Objective::HeaviestMatching,
        Some("cheapest factor") => Objective::CheapestFactor,
        Some("heaviest factor") => Objective::HeaviestFactor,
        Some("heaviest largest") => Objective::HeaviestLargest,
        Some("cheapest largest") => Objective::CheapestLargest,
        Some(other) => return Err(PyValueError::new_err(format!("{other} is no objective"))),
    }))
}

/// The graph of a problem, with weights if it has an objective.
pub(crate) enum Built {
    Plain(Graph),
    Weighted(Network),
}

impl Built {
    pub fn any(&self) -> AnyGraph<'_> {
        match self {
            Self::Plain(graph) => graph.into(),
            Self::Weighted(network) => network.into(),
        }
    }
}

impl Problem {
    /// The vertices and edges, as a measure of linear work.
    pub fn size(&self) -> usize {
        let is_complete = self.weights.as_ref().is_some_and(|weights| weights.listed().is_none());
        let pairs = self.vertex_count.saturating_mul(self.vertex_count) / 2;
        self.vertex_count + if is_complete { pairs } else { self.edges.rows::<2>().len() }
    }

    pub fn graph(&self, threads: usize) -> Result<Graph, Error> {
        Graph::from_edges_threaded(self.vertex_count, &self.edges.rows(), threads)
    }

    pub fn built(&self, threads: usize) -> Result<Built, TaskError> {
        let Some(objective) = self.objective else { return Ok(Built::Plain(self.graph(threads)?)) };
        let mut parsed = ParsedGraph::default();
        (parsed.names, parsed.edges) = (Names::numbered(0, self.vertex_count), self.edges.rows().into());
        self.weights.iter().try_for_each(|weights| weights.add_to(&mut parsed))?;
        Ok(Built::Weighted(Network::from_parsed(&mut parsed, objective)?))
    }

    pub fn matching(&self, edges: &Packed) -> Result<Matching, Error> {
        Matching::from_edges(self.vertex_count, &edges.rows())
    }

    pub fn restrictions(&self) -> Restrictions {
        let mut restrictions = Restrictions::default();
        restrictions.forbidden =
            self.forbid.as_ref().map(|triples| TriangleSet::new(triples.rows().iter().copied()));
        restrictions.capacities = self.capacities.as_deref().map(<[u8]>::to_vec);
        let rows =
            |edges: &Option<Packed>| edges.as_ref().map_or(Vec::new(), |edges| edges.rows().into_owned());
        restrictions.fixed = Some(FixedEdges::new(rows(&self.include), rows(&self.exclude)));
        restrictions
    }

    /// Does linear `work` without the GIL, and raises its fault.
    pub fn work<T: Send + 'static>(
        self,
        labels: &Labels<'_>,
        work: impl FnOnce(&Self) -> Result<T, TaskError> + Send + 'static,
    ) -> PyResult<T> {
        work::sized(labels.py(), self.size(), move |_| work(&self))?.map_err(|error| exception(labels, error))
    }
}

/// The caller's name of each vertex: any Python sequence.
pub(crate) type Labels<'py> = Bound<'py, PyAny>;

/// How a message names `v`.
pub(crate) fn repr(labels: &Labels<'_>, v: Vertex) -> String {
    let text = labels.get_item(v).and_then(|label| label.repr());
    text.map_or_else(|_| format!("number {v}"), |text| text.to_string())
}

/// The exception for `fault`, which names each culprit.
pub(crate) fn exception(labels: &Labels<'_>, fault: impl Into<TaskError>) -> PyErr {
    let fault = fault.into();
    let message = fault.describe(|v| repr(labels, v));
    match fault {
        TaskError::NoSolution(_) => {
            NoSolutionError::new_err(format!("{message}; per_component=True solves the parts that have one"))
        }
        TaskError::Stopped(_) => PyTimeoutError::new_err(format!("{message}; allow a larger time_limit")),
        TaskError::Weighted(WeightedError::Undecided) => {
            PyTimeoutError::new_err(format!("{message}; allow a larger effort"))
        }
        _ => PyValueError::new_err(message),
    }
}
