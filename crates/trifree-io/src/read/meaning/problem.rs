//! The one way from a report to a problem.

use std::mem::take;

use trifree::weighted::CompleteGraph;

use super::{edges, matrix, points, rounding};
use crate::read::common::{Result, counted, fault};
use crate::read::formats::report::Report;

/// Makes the problem of `report` in its graph.
pub fn settle(mut report: Report) -> Result<()> {
    let mut origin = if report.graph.complete.is_some() { "a matrix" } else { "a list of edges" }.to_owned();
    if let Some(points) = report.points.take() {
        origin = points::settle(points, &mut report)?;
    }
    let (options, is_settled) = (report.options, report.graph.complete.is_some());
    let mut exact = if report.keeps_values && !is_settled { edges::weigh(&mut report)? } else { None };
    if let Some(matrix) = report.matrix.take() {
        exact = matrix::settle(matrix, exact, &mut report)?;
        origin = "a matrix".to_owned();
    }
    let Report { graph, own, directions, weights, .. } = report;
    let order = graph.names.len();
    if let Some(exact) = exact.filter(|_| options.wants_weights()) {
        if !exact.values.is_empty() {
            graph.note(format!("took {own} for the weights"));
        }
        let is_complete = exact.is_complete;
        rounding::round(exact, graph);
        if let Some(weights) = graph.weights.as_mut().filter(|_| is_complete) {
            let complete = CompleteGraph::from_lower_triangle(order, take(&mut weights.values));
            graph.complete = Some(complete.map_err(|error| fault!("{error}"))?);
        }
    }
    graph.note_count(directions, "edge", "ignored the directions of {}");
    graph.note_count(if graph.weights.is_none() { weights } else { 0 }, "edge", "ignored the weights of {}");
    graph.description = graph.weights.is_some().then(|| match graph.complete.is_some() {
        true => format!("complete graph on {}, from {origin}", counted(order, "point")),
        false => format!("graph on {}, from {origin}", counted(order, "vertex")),
    });
    Ok(())
}
