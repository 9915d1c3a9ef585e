//! Checks a tour, with its bound.

use super::Proof;
use super::connectivity::Components;
use crate::applications::error::ApplicationError;
use crate::data::error::Error;
use crate::data::graph::{Graph, Vertex};

/// Checks that `order` has every vertex once and costs `cost` and, given a `proof`, that the lower bound
/// holds and the cost is within 7/6 of it.
///
/// For n ≥ 4 the bound is n plus the steps of cost 2 that each component forces: max(p, r), and at least one
/// if there are several components. Here p is the number of paths in the component's matching. A tour leaves
/// each of the proof's groups towards a different vertex, so r is the number of groups less the number of
/// vertices that an edge from a group leads out to. Takes O(n + m) time.
///
/// ```
/// let path = trifree::Graph::from_edges(4, &[[0, 1], [1, 2], [2, 3]])?;
/// assert!(trifree::verify_tour(&path, &[0, 1, 2, 3], 5, None).is_ok());
/// let error = trifree::verify_tour(&path, &[0, 1, 3, 2], 5, None).unwrap_err();
/// assert_eq!(error.to_string(), "the tour costs 6, not 5");
/// # Ok::<(), trifree::Error>(())
/// ```
///
/// # Errors
///
/// Names the first fault in the answer or its proof.
pub fn verify_tour(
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
    let at_least = usize::from(components.sizes().len() > 1);
    let forced = |(index, size): (usize, &usize)| (size - matched[index]).max(stranded[index]).max(at_least);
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
    let labels = proof.group_labels(graph)?;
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
