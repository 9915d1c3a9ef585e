//! What even trails reach from one vertex. The search's tree stays here, and each trail is read off on request.

use pyo3::prelude::*;
use trifree::{Matching, Reach as Tree, Vertex};
use trifree_io::Restrictions;

use crate::numbering::Packed;
use crate::problem::{Labels, Problem, exception};

self_cell::self_cell!(
    struct Searched {
        owner: (Restrictions, Matching),
        #[covariant]
        dependent: Tree,
    }
);

#[pyclass(frozen, module = "trifree._native")]
pub(crate) struct Reach(Searched);

#[pymethods]
impl Reach {
    #[new]
    fn new(labels: &Labels<'_>, problem: Problem, matching: Packed, start: Vertex) -> PyResult<Self> {
        problem.work(labels, move |problem| {
            let (graph, given) = (problem.graph(1)?, (problem.restrictions(), problem.matching(&matching)?));
            let searched = Searched::try_new(given, |(restrictions, matching)| {
                trifree::reach(&graph, restrictions.constraints(), matching, start)
            });
            Ok(Self(searched?))
        })
    }

    fn vertices(&self) -> Vec<Vertex> {
        self.0.borrow_dependent().vertices().collect()
    }

    fn trail(&self, labels: &Labels<'_>, v: Vertex) -> PyResult<Option<Vec<Vertex>>> {
        self.0.borrow_dependent().trail(v).map_err(|error| exception(labels, error))
    }
}
