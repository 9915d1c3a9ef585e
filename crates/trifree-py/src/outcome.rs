//! A result, as it stays on the Rust side until Python asks for a part of it.

use std::sync::Arc;

use pyo3::prelude::*;
use pyo3::types::PyBytes;
use trifree::Vertex;
use trifree::weighted::DualNode;
use trifree_io::{Names, OutputFormat, Weighing, write_answer};

use crate::numbering::pack;
use crate::problem::{Labels, Problem};
use crate::stored::Stored;

pyo3::import_exception!(trifree._errors, ReadError);

type Bytes<'py> = Bound<'py, PyBytes>;

/// A finished result. It is shared with the thread that draws it.
#[pyclass(frozen, module = "trifree._native")]
pub(crate) struct Outcome(pub Arc<trifree_io::Outcome>);

impl From<trifree_io::Outcome> for Outcome {
    fn from(outcome: trifree_io::Outcome) -> Self {
        Self(Arc::new(outcome))
    }
}

#[pymethods]
impl Outcome {
    /// The way back from `json(None)`.
    #[new]
    fn new(py: Python<'_>, json: Vec<u8>, vertex_count: usize) -> PyResult<Self> {
        let outcome = Stored::new(py, json)?.0.outcome(&Names::numbered(0, vertex_count));
        outcome.map(Self::from).map_err(|rejection| ReadError::new_err(rejection.to_string()))
    }

    #[getter]
    fn kind(&self) -> &'static str {
        self.0.kind.name()
    }

    #[getter]
    fn value(&self) -> usize {
        self.0.value()
    }

    #[getter]
    fn proved(&self) -> bool {
        self.0.is_proved()
    }

    #[getter]
    fn optimal(&self) -> bool {
        self.0.is_optimal()
    }

    #[getter]
    fn hamiltonian(&self) -> Option<bool> {
        self.0.hamiltonian
    }

    #[getter]
    fn lower_bound(&self) -> Option<usize> {
        self.0.lower_bound
    }

    /// The weight and the bound as decimals.
    #[getter]
    fn weighing(&self) -> Option<(String, Option<String>)> {
        let weighing = self.0.weighing.as_ref()?;
        Some((weighing.weight.to_string(), weighing.bound.map(|bound| bound.to_string())))
    }

    /// What is proved of a weighted answer, in words.
    #[getter]
    fn verdict(&self) -> Option<String> {
        self.0.weighing.as_ref().map(Weighing::verdict)
    }

    #[getter]
    fn no_factor(&self) -> bool {
        self.0.no_factor
    }

    #[getter]
    fn restarts(&self) -> usize {
        self.0.stats.restarts
    }

    #[getter]
    fn search_counts(&self) -> Vec<(&'static str, u64)> {
        self.0.stats.search_counts().collect()
    }

    #[getter]
    fn solve_seconds(&self) -> f64 {
        self.0.stats.solve.as_secs_f64()
    }

    #[getter]
    fn edges<'py>(&self, py: Python<'py>) -> Bytes<'py> {
        pack(py, &Vec::from_iter(self.0.edges()))
    }

    #[getter]
    fn matching<'py>(&self, py: Python<'py>) -> Bytes<'py> {
        pack(py, &Vec::from_iter(self.0.matching.edges()))
    }

    /// The outer vertices, the inner vertices and the triangles.
    #[getter]
    fn certificate<'py>(&self, py: Python<'py>) -> Option<(Vec<Vertex>, Vec<Vertex>, Bytes<'py>)> {
        let proof = self.0.certificate.as_ref()?;
        Some((proof.outer().collect(), proof.inner().collect(), pack(py, proof.triangles())))
    }

    #[getter]
    fn bridges<'py>(&self, py: Python<'py>) -> Option<Bytes<'py>> {
        self.0.bridges.as_ref().map(|bridges| pack(py, bridges))
    }

    #[getter]
    fn tour(&self) -> Vec<Vertex> {
        self.0.tour.clone().unwrap_or_default()
    }

    #[getter]
    fn trail(&self) -> Option<Vec<Vertex>> {
        self.0.trail.clone()
    }

    #[getter]
    fn inessential(&self) -> Vec<Vertex> {
        self.0.inessential.clone().unwrap_or_default()
    }

    /// The same with another maximum matching, which leaves `v` below its capacity. `None` if `v` is essential.
    fn short_at(&self, labels: &Labels<'_>, problem: Problem, v: Vertex) -> PyResult<Option<Self>> {
        let known = Arc::clone(&self.0);
        problem.work(labels, move |problem| {
            let (graph, given) = (problem.graph(1)?, problem.restrictions());
            let short = trifree::matching_short_at(&graph, given.constraints(), &known.matching, v)?;
            Ok(short.map(|matching| {
                let mut outcome = Arc::unwrap_or_clone(known);
                (outcome.matching, outcome.short_at) = (matching, Some(v));
                outcome.into()
            }))
        })
    }

    /// Why there is no 2-factor.
    fn obstacle(&self, problem: Problem) -> String {
        self.0.obstacle(&problem.restrictions())
    }

    /// The vertices below their capacity.
    fn left_out(&self, problem: Problem) -> Vec<Vertex> {
        self.0.below_capacity(problem.restrictions().constraints())
    }

    /// The scale of the dual, negated if less weight is better, a power of ten that multiplies it, and each
    /// vertex's price. A dual with a split has no one price.
    #[getter]
    fn prices(&self) -> Option<(i128, u32, Vec<i128>)> {
        let weighing = self.0.weighing.as_ref()?;
        let dual = weighing.dual.as_ref().filter(|dual| dual.regions.is_empty())?;
        let [DualNode::Leaf(leaf)] = &dual.nodes[..] else { return None };
        let mut prices = vec![0; self.0.matching.vertex_count()];
        leaf.prices.iter().for_each(|&(v, price)| prices[v as usize] = price);
        let scale = if weighing.objective.is_maximum() { leaf.scale } else { -leaf.scale };
        Some((scale, weighing.places_beside_scale(), prices))
    }

    /// The vertices of each cycle of the matching, or of each path.
    fn pieces(&self, cycles: bool) -> Vec<Vec<Vertex>> {
        let pieces = self.0.matching.pieces();
        pieces.iter().filter(|piece| piece.is_cycle == cycles).map(|piece| piece.vertices.to_vec()).collect()
    }

    /// The tour, cut at each step that is no edge.
    fn path_cover(&self, labels: &Labels<'_>, problem: Problem) -> PyResult<Vec<Vec<Vertex>>> {
        let outcome = Arc::clone(&self.0);
        problem.work(labels, move |problem| Ok(outcome.path_cover(&problem.graph(1)?)))
    }

    /// The command's JSON. Without `names`, each vertex is named by its number.
    fn json(&self, py: Python<'_>, names: Option<Vec<String>>) -> PyResult<Vec<u8>> {
        py.detach(|| {
            let names = names.map_or(Names::numbered(0, self.0.matching.vertex_count()), Names::from_iter);
            let mut text = Vec::new();
            write_answer(&mut text, OutputFormat::Json, &self.0.answer(&names))?;
            Ok(text)
        })
    }
}
