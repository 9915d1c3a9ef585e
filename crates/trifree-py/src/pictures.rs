//! The picture of a result, and the page that explains a search.

use std::sync::Arc;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use trifree::Vertex;
use trifree_io::picture::{ExplainError, Explanation};

use crate::numbering::{Packed, cast};
use crate::outcome::Outcome;
use crate::problem::{Labels, Problem};

/// Mirrors `trifree._problem.View`.
#[derive(FromPyObject)]
pub(crate) struct View {
    around: Option<Vertex>,
    radius: Option<usize>,
    max_vertices: Option<usize>,
    title: Option<String>,
    positions: Option<PyBackedBytes>,
    is_bare: bool,
    is_tikz: bool,
}

/// A picture, as SVG or TikZ.
#[pyfunction]
pub(crate) fn draw(
    labels: &Labels<'_>,
    problem: Problem,
    names: Vec<String>,
    outcome: &Outcome,
    view: View,
) -> PyResult<String> {
    let outcome = Arc::clone(&outcome.0);
    problem.work(labels, move |problem| {
        let (graph, restrictions) = (problem.built(1)?, problem.restrictions());
        let caption = outcome.caption(&restrictions);
        let drawing = outcome.drawing(graph.any(), &restrictions, &caption);
        let drawing = view.around.map_or(drawing, |centre| drawing.around(centre));
        let drawing = view.radius.map_or(drawing, |radius| drawing.radius(radius));
        let drawing = view.max_vertices.map_or(drawing, |limit| drawing.max_vertices(limit));
        let drawing = view.title.as_deref().map_or(drawing, |title| drawing.title(title));
        let positions = view.positions.as_deref().map(cast::<[f64; 2]>);
        let drawing = positions.as_deref().map_or(drawing, |positions| drawing.positions(positions));
        let (drawing, name) = (drawing.bare(view.is_bare), |v: Vertex| &names[v as usize]);
        Ok(if view.is_tikz { drawing.to_tikz(name)?.text } else { drawing.to_svg(name)?.text })
    })
}

/// The page, and its number of steps.
#[pyfunction]
pub(crate) fn explain(
    labels: &Labels<'_>,
    problem: Problem,
    names: Vec<String>,
    start: Option<Packed>,
    title: Option<String>,
) -> PyResult<(String, usize)> {
    let page = problem.work(labels, move |problem| {
        let (graph, restrictions) = (problem.graph(1)?, problem.restrictions());
        let start = start.map(|edges| problem.matching(&edges)).transpose()?;
        let page = Explanation::new(&graph);
        let page = if restrictions.is_plain() { page } else { page.constraints(restrictions.constraints()) };
        let page = start.as_ref().map_or(page, |start| page.start(start));
        let page = title.as_deref().map_or(page, |title| page.title(title));
        match page.to_html(|v| &names[v as usize]) {
            Err(ExplainError::Input(fault)) => Err(fault.into()),
            page => Ok(page),
        }
    })?;
    page.map(|page| (page.text, page.steps)).map_err(|error| {
        PyValueError::new_err(format!("{error}; solve(graph).to_svg() shows the answer for any graph"))
    })
}
