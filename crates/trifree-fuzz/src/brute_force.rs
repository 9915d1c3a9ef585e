//! The optimum by trying every subset of the edges, with no code of the library.

use trifree::Vertex;

use crate::Case;
use crate::case::ascending;

/// The size of the largest feasible matching in which each vertex `v` has at least `least_degrees[v]` edges,
/// if there is one. Vertices beyond that list may have any degree. Takes exponential time.
pub fn largest_matching(case: &Case, least_degrees: &[usize]) -> Option<usize> {
    let mut mates: Vec<Vec<Vertex>> = vec![Vec::new(); case.capacities.len()];
    let (mut chosen, mut next, mut best) = (Vec::new(), 0, None);
    loop {
        for (index, &([u, v], _)) in case.edges.iter().enumerate().skip(next) {
            let has_room =
                |end: Vertex| mates[end as usize].len() < usize::from(case.capacities[end as usize]);
            let closes_forbidden =
                |&w: &Vertex| mates[v as usize].contains(&w) && !case.allowed.contains(&ascending([u, v, w]));
            if has_room(u) && has_room(v) && !mates[u as usize].iter().any(closes_forbidden) {
                mates[u as usize].push(v);
                mates[v as usize].push(u);
                chosen.push(index);
            }
        }
        if least_degrees.iter().zip(&mates).all(|(&least, mates)| mates.len() >= least) {
            best = best.max(Some(chosen.len()));
        }
        // Backtrack: leave out the last edge that was taken.
        let Some(last) = chosen.pop() else { return best };
        for end in case.edges[last].0 {
            mates[end as usize].pop();
        }
        next = last + 1;
    }
}
