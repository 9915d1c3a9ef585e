//! Checks a tour, with its bound.

use super::blocks::most_edges;
use super::connectivity::Components;
use super::{Proof, group_labels};
use crate::applications::error::ApplicationError;
use crate::data::error::Error;
use crate::data::graph::{Graph, Vertex};

/// [`verify_tour`](crate::verify_tour), on the evidence given alone.
pub(in crate::applications) fn check_tour(
    graph: &Graph,
    order: &[Vertex],
    cost: usize,
    proof: Option<Proof<'_>>,
) -> Result<(), ApplicationError> {
    let n = graph.vertex_count();
    let mut successors: Vec<Option<Vertex>> = vec![None; n];
    for (&v, &next) in order.iter().zip(order.iter().cycle().skip(1)) {
        if successors.get_mut(v as usize).ok_or(Error::UnknownVertex(v))?.replace(next).is_some() {
            return Err(ApplicationError::RepeatedVertex(v));
        }
    }
    let mut actual = 0;
    for (v, next) in graph.vertices().zip(successors) {
        actual += match next.ok_or(ApplicationError::MissingVertex(v))? {
            next if next == v => 0,
            next if graph.neighbours(v).contains(&next) => 1,
            _ => 2,
        };
    }
    if actual != cost {
        return Err(ApplicationError::WrongCost { claimed: cost, actual });
    }
    let Some(proof) = proof else { return Ok(()) };
    let components = Components::new(graph);
    let (matched, stranded) =
        (proof.matching_sizes(graph, &components)?, count_stranded(graph, &components, proof)?);
    let usable = match proof.blocks {
        Some(blocks @ [_, ..]) => most_edges(graph, &components, blocks)?,
        _ => matched.clone(),
    };
    let at_least = usize::from(components.sizes().len() > 1);
    let forced = |(index, size): (usize, &usize)| {
        (size - matched[index].min(usable[index])).max(stranded[index]).max(at_least)
    };
    // Up to three vertices have only one tour.
    let bound =
        if n <= 3 { cost } else { n + components.sizes().iter().enumerate().map(forced).sum::<usize>() };
    proof.conclude(bound, cost, 6 * cost <= 7 * bound)
}

/// For each component, by how many its groups outnumber the vertices that they can be left towards.
fn count_stranded(
    graph: &Graph,
    components: &Components,
    proof: Proof<'_>,
) -> Result<Vec<usize>, ApplicationError> {
    let labels = group_labels(graph, proof.groups)?;
    let mut is_exit = vec![false; graph.vertex_count()];
    let mut surplus = vec![0_isize; components.sizes().len()];
    for (index, group) in proof.groups.iter().enumerate() {
        let component = components.of(*group.first().ok_or(ApplicationError::BadGroup(index))?);
        if group.len() == graph.vertex_count() || group.iter().any(|&v| components.of(v) != component) {
            return Err(ApplicationError::BadGroup(index));
        }
        surplus[component] += 1;
        for &w in group.iter().flat_map(|&v| graph.neighbours(v)) {
            if labels[w as usize] as usize != index && !std::mem::replace(&mut is_exit[w as usize], true) {
                surplus[component] -= 1;
            }
        }
    }
    Ok(surplus.into_iter().map(|count| usize::try_from(count).unwrap_or(0)).collect())
}
