//! A tour as a path cover.

use crate::data::graph::{Graph, Vertex};

/// Cuts a tour at its steps of cost 2, into disjoint paths of the graph.
///
/// A Hamiltonian cycle becomes one path. `order` is not checked; [`verify_tour`](crate::verify_tour) does that.
/// Takes O(n + m) time.
///
/// ```
/// let star = trifree::Graph::from_edges(4, &[[0, 1], [0, 2], [0, 3]])?;
/// assert_eq!(trifree::tour_paths(&star, &[0, 1, 2, 3]), [vec![3, 0, 1], vec![2]]);
/// # Ok::<(), trifree::Error>(())
/// ```
pub fn tour_paths(graph: &Graph, order: &[Vertex]) -> Vec<Vec<Vertex>> {
    let mut order = order.to_vec();
    let ends = split_into_paths(graph, &mut order);
    ends.array_windows().map(|&[start, end]| order[start..end].to_vec()).collect()
}

/// Rotates `order` so that it begins with a whole path. Returns where each path starts, and then the length.
pub(super) fn split_into_paths(graph: &Graph, order: &mut [Vertex]) -> Vec<usize> {
    let n = order.len();
    let mut starts: Vec<usize> =
        (0..n).filter(|&at| !graph.has_edge(order[(at + n - 1) % n], order[at])).collect();
    if starts.first().is_some_and(|&first| first > 0) {
        let wrapped = starts.pop().map_or(0, |last| n - last);
        order.rotate_right(wrapped);
        starts.iter_mut().for_each(|start| *start += wrapped);
    }
    if n > 0 && starts.first() != Some(&0) {
        starts.insert(0, 0);
    }
    starts.push(n);
    starts
}
