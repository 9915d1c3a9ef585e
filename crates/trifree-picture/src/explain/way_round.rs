//! Finds a trail that shows why an edge may be released.
//!
//! The solver's events do not carry its witnesses. A witness is the difference to a matching with one more edge at
//! the root and one fewer at the vertex that it frees, so one is found by solving for those degrees.

use std::collections::VecDeque;

use trifree::{Constraints, Edge, Graph, Matching, Options, Rule, Triangle, Vertex};

use super::trail;
use crate::subgraph::ascending;

/// The edge may lie in several triangles. Each costs two more attempts, and more than a few never matter.
const MOST_ATTEMPTS: usize = 16;

/// A tree, and the matching that it was grown for.
pub(super) struct Scene<'a> {
    pub constraints: Constraints<'a>,
    pub matching: &'a Matching,
    pub root: Vertex,
    /// The unmatched edges that the tree has met, ascending.
    pub known: Vec<Edge>,
}

impl Scene<'_> {
    /// The flips, as trails, that `rule` stands for when it releases `uw`. The first starts at the root, if any does.
    ///
    /// They free a place at an end of `uw`, and leave out another side of the triangle. For O6 they remove `uw`.
    pub fn way_round(&self, rule: Rule, [u, w, third]: Triangle) -> Option<Vec<Vec<Vertex>>> {
        let flipped = if rule == Rule::O6 {
            self.freeing(w, &[[u, w], [third, w]])?
        } else {
            // T and O4 avoid an entry, which is unmatched; the other rules remove a matched side.
            let mut sides = [[u, third], [w, third]];
            sides.sort_by_key(|&[a, b]| self.matching.contains(a, b) == matches!(rule, Rule::T | Rule::O4));
            // The step's words are about `u`, except under O5, which needs both triangles broken from either end.
            let ends: &[Vertex] = if rule == Rule::O5 { &[u, w] } else { &[u] };
            self.making_room([u, w], ends, sides).or_else(|| self.making_room([u, w], &[w], sides))?
        };
        let mut trails = trail::difference(self.root, self.matching, &flipped, self.constraints);
        trails.sort_by_key(|trail| trail[0] != self.root);
        Some(trails)
    }

    /// A matching without one of `sides`, in which one of `ends` has room. If possible, `uw` closes no triangle in it.
    fn making_room(&self, [u, w]: Edge, ends: &[Vertex], sides: [Edge; 2]) -> Option<Matching> {
        let starts = ends.iter().flat_map(|&end| sides.map(|side| (end, vec![[u, w], side])));
        let (mut attempts, mut first) = (VecDeque::from_iter(starts), None);
        for _ in 0..MOST_ATTEMPTS {
            let Some((end, without)) = attempts.pop_front() else { break };
            let Some(found) = self.freeing(end, &without) else { continue };
            let closes = |&&q: &&Vertex| found.contains(q, w) && self.constraints.forbids([u, q, w]);
            let Some(&q) = found.mates(u).iter().find(closes) else { return Some(found) };
            attempts.extend([[u, q], [w, q]].map(|side| (end, [&without[..], &[side]].concat())));
            first = first.or(Some(found));
        }
        first
    }

    /// A matching that lacks the edges `without`, and has moved a free place from the root to `end`.
    fn freeing(&self, end: Vertex, without: &[Edge]) -> Option<Matching> {
        let n = self.matching.vertex_count();
        let mut degrees: Vec<u8> = (0..n as Vertex).map(|v| self.matching.degree(v) as u8).collect();
        degrees[self.root as usize] += 1;
        degrees[end as usize] = degrees[end as usize].checked_sub(1)?;

        let is_allowed = |edge: &Edge| !without.iter().any(|&other| ascending(other) == *edge);
        let mut kept: Vec<Edge> = self.matching.edges().filter(is_allowed).collect();
        let edges: Vec<Edge> = self.known.iter().copied().filter(is_allowed).chain(kept.clone()).collect();
        if kept.iter().filter(|edge| edge.contains(&end)).count() > degrees[end as usize].into() {
            kept.remove(kept.iter().position(|edge| edge.contains(&end))?);
        }
        let (graph, start) = (Graph::from_edges(n, &edges).ok()?, Matching::from_edges(n, &kept).ok()?);
        // A family of triangles has to lie in its graph, and a predicate does not.
        let forbids = |triangle| self.constraints.forbids(triangle);
        let constraints = Constraints::default().forbid_if(&forbids).capacities(&degrees);
        let solution =
            trifree::solve_with(&graph, &Options::default().constraints(constraints).start(&start));
        Some(solution.ok()?.into_parts().0).filter(|found| found.size() == self.matching.size())
    }
}
