//! Integer weights that leave no rule anything to decide, and so are spared the passes of `meaning`.
//!
//! Each function gives `graph`, which has its names, the weights that those passes would. At the first value that
//! needs a rule, it returns `None` and leaves `graph` alone.

use trifree::Edge;
use trifree::weighted::CompleteGraph;

use super::value::Value;
use crate::read::common::{ParsedGraph, Weights, check_unused_vertices};

/// A weight for each edge of `graph`. A loop weighs 0.
pub fn list<'a>(value: impl Fn(usize) -> Value<'a>, graph: &mut ParsedGraph) -> Option<()> {
    let weight = |(row, [u, v]): (usize, &Edge)| Some(value(row).integer()? * i64::from(u != v));
    let values = graph.edges.iter().enumerate().map(weight).collect::<Option<_>>()?;
    graph.weights = Some(Weights { values, ..Weights::default() });
    Some(())
}

/// A symmetric matrix without a zero off its diagonal.
pub fn square<'a>(value: impl Fn(usize, usize) -> Value<'a>, graph: &mut ParsedGraph) -> Option<()> {
    let (order, mut values) = (graph.names.len(), Vec::new());
    for (u, v) in (0..order).flat_map(|u| (0..u).map(move |v| (u, v))) {
        let weight = value(u, v).integer().filter(|&weight| weight != 0)?;
        values.push(value(v, u).integer().filter(|&back| back == weight)?);
    }
    graph.complete = Some(CompleteGraph::from_lower_triangle(order, values).ok()?);
    graph.weights = Some(Weights::default());
    Some(())
}

/// A sparse matrix that is symmetric or triangular, and not full. It stands row by row, without zeros or repeats.
pub fn sparse<'a>(
    places: &[Edge],
    value: impl Fn(usize) -> Value<'a>,
    graph: &mut ParsedGraph,
) -> Option<()> {
    let [lower, upper] = [0, 1].map(|end| places.iter().filter(|place| place[end] > place[1 - end]).count());
    let (order, count, is_mirrored) = (graph.names.len(), lower.max(upper), lower.min(upper) > 0);
    check_unused_vertices(order, count).ok()?;
    let is_sorted = places.is_sorted_by(|&[u, v], &[x, y]| (u, v) < (x, y));
    if !is_sorted || is_mirrored && lower != upper || 2 * count == order * order.saturating_sub(1) {
        return None;
    }
    // For each row, its first entry whose mirror image has not come by yet.
    let mut next = vec![0; order];
    places.iter().enumerate().rev().for_each(|(index, &[u, _])| next[u as usize] = index);
    let (mut edges, mut values) = (Vec::with_capacity(count), Vec::with_capacity(count));
    for (index, &[u, v]) in places.iter().enumerate().filter(|(_, [u, v])| u != v) {
        let weight = value(index).integer().filter(|&weight| weight != 0)?;
        if is_mirrored && u < v {
            let image = next[v as usize];
            places.get(image).filter(|&&place| place == [v, u] && value(image) == Value::Integer(weight))?;
            next[v as usize] += 1;
        } else {
            edges.push([u.min(v), u.max(v)]);
            values.push(weight);
        }
    }
    (graph.edges, graph.weights) = (edges, Some(Weights { values, ..Weights::default() }));
    Some(())
}
