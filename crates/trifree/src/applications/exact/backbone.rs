//! The smallest backbone of a small graph.

use super::bits::{MAX_VERTICES, Rows, Set, components, count, first, members, only};
use super::{Branch, SmallGraph, Steps, TooHard, Verdict, search};
use crate::data::graph::{Edge, Vertex};

/// The fewest edges that keep `graph` 2-edge-connected, which it must be.
pub(in crate::applications) fn smallest_backbone(
    graph: &SmallGraph,
    steps: &mut Steps,
) -> Result<Vec<Edge>, TooHard> {
    let root = Choice::new(graph);
    for target in root.vertex_count()..2 * root.vertex_count() {
        if let Some(found) = search(&root, target, steps)? {
            return Ok(found.edges());
        }
    }
    Err(TooHard)
}

/// A Hamiltonian cycle is a backbone with as many edges as vertices.
pub(in crate::applications) fn hamiltonian_cycle(
    graph: &SmallGraph,
    steps: &mut Steps,
) -> Result<Option<Vec<Edge>>, TooHard> {
    let root = Choice::new(graph);
    Ok(search(&root, root.vertex_count(), steps)?.map(|found| found.edges()))
}

#[derive(Clone)]
struct Choice {
    taken: Rows,
    open: Rows,
    size: usize,
}

impl Choice {
    fn new(SmallGraph(rows): &SmallGraph) -> Self {
        Self { taken: Rows::new(count(rows.all)), open: rows.clone(), size: 0 }
    }

    fn edges(&self) -> Vec<Edge> {
        let below =
            |v: usize| members(self.taken.of[v] & (only(v) - 1)).map(move |u| [u as Vertex, v as Vertex]);
        members(self.taken.all).flat_map(below).collect()
    }

    /// Takes the edges of each vertex that has only two. Once the degrees add up to what `target` allows, no
    /// vertex that has two may get a third.
    fn propagate(&mut self, target: usize) {
        let (all, mut has_refused) = (self.open.all, true);
        while std::mem::take(&mut has_refused) {
            for v in members(all) {
                if count(self.taken.of[v] | self.open.of[v]) == 2 {
                    members(self.open.of[v]).for_each(|w| self.take([v, w]));
                }
            }
            if members(all).map(|v| self.taken.degree(v).max(2)).sum::<usize>() == 2 * target {
                for v in members(all) {
                    if self.taken.degree(v) >= 2 && self.open.of[v] != 0 {
                        members(self.open.of[v]).for_each(|w| self.refuse([v, w]));
                        has_refused = true;
                    }
                }
            }
        }
    }
}

impl Branch for Choice {
    fn vertex_count(&self) -> usize {
        count(self.open.all)
    }

    fn take(&mut self, [u, v]: [usize; 2]) {
        self.open.remove(u, v);
        self.taken.insert(u, v);
        self.size += 1;
    }

    fn refuse(&mut self, [u, v]: [usize; 2]) {
        self.open.remove(u, v);
    }

    fn examine(&mut self, target: usize) -> Verdict {
        let all = self.open.all;
        self.propagate(target);
        let (mut needs, mut needy) = ([0; MAX_VERTICES], 0);
        for v in members(all) {
            needs[v] = 2_u8.saturating_sub(self.taken.degree(v) as u8);
            needy |= Set::from(needs[v] > 0) << v;
        }
        let need_of = |set: Set| members(set & needy).map(|v| usize::from(needs[v])).sum::<usize>();
        // Two new edges must leave each component of the taken edges.
        let ends = |set: Set| if set == all { need_of(set) } else { need_of(set).max(2) };
        if self.size + components(all, |v| self.taken.of[v]).map(ends).sum::<usize>().div_ceil(2) > target {
            return Verdict::Hopeless;
        }
        // Each need takes an edge, and only the edges of a matching serve two.
        let shared = self.open.half_edges(&needs).into_iter().map(usize::from).sum::<usize>() / 2;
        if self.size + need_of(all) - shared > target
            || weak_side(all, |v| self.taken.of[v] | self.open.of[v]).is_some()
        {
            return Verdict::Hopeless;
        }
        if let Some(v) = self.open.scarcest(needy) {
            let w = self.open.scarcest(self.open.of[v] & needy).unwrap_or(first(self.open.of[v]));
            return Verdict::Decide([v, w]);
        }
        let Some(side) = weak_side(all, |v| self.taken.of[v]) else { return Verdict::Reached };
        match members(side).find(|&v| self.open.of[v] & !side != 0) {
            Some(v) if self.size < target => Verdict::Decide([v, first(self.open.of[v] & !side)]),
            _ => Verdict::Hopeless,
        }
    }
}

/// Some, but not all, of the vertices, which fewer than two edges leave.
fn weak_side(all: Set, row: impl Fn(usize) -> Set) -> Option<Set> {
    let (mut order, mut parents) = ([0_u8; MAX_VERTICES], [0_u8; MAX_VERTICES]);
    let (mut seen, mut scanned, mut length) = (only(0), 0, 1);
    while scanned < length {
        let v = order[scanned];
        for w in members(row(usize::from(v)) & !seen) {
            (order[length], parents[w]) = (w as u8, v);
            seen |= only(w);
            length += 1;
        }
        scanned += 1;
    }
    if seen != all {
        return Some(seen);
    }
    // For each subtree: its vertices, and what they reach by other edges than those to their parents.
    let (mut subtrees, mut reached) = ([0; MAX_VERTICES], [0; MAX_VERTICES]);
    order[1..length].iter().rev().map(|&v| usize::from(v)).find_map(|v| {
        let parent = usize::from(parents[v]);
        let (subtree, reach) = (subtrees[v] | only(v), reached[v] | row(v) & !only(parent));
        subtrees[parent] |= subtree;
        reached[parent] |= reach;
        (reach & !subtree == 0).then_some(subtree)
    })
}
