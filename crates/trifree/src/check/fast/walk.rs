//! Loops over some vertices and their neighbours, in a form with few branches that are hard to predict.

use std::hint::select_unpredictable;
use std::ops::Range;

use crate::data::graph::{Graph, Vertex};

/// The most neighbours in one group. Nearly all lists of a road map or a grid then take one turn of a loop.
pub(super) const GROUP: usize = 4;
/// So many vertices are sifted at a time.
const BLOCK: usize = 64;

/// Visits each of `vertices` that is `kept`, in order, with each group of its neighbours.
///
/// A short group is filled up with the vertex itself, which is never its own neighbour.
#[inline(always)]
pub(super) fn for_each_group(
    graph: &Graph,
    vertices: Range<Vertex>,
    kept: impl Fn(Vertex) -> bool,
    mut visit: impl FnMut(Vertex, [Vertex; GROUP]),
) {
    let mut sifted = [0; BLOCK];
    for first in vertices.clone().step_by(BLOCK) {
        let mut count = 0;
        for v in first..vertices.end.min(first + BLOCK as Vertex) {
            sifted[count % BLOCK] = v;
            count += usize::from(kept(v));
        }
        for &v in &sifted[..count] {
            for part in graph.neighbours(v).chunks(GROUP) {
                let last = part.len() - 1;
                visit(v, std::array::from_fn(|at| select_unpredictable(at <= last, part[at.min(last)], v)));
            }
        }
    }
}
