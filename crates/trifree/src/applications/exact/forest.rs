//! The largest linear forest of a small graph: disjoint paths, with the most edges in all.

use super::bits::{MAX_VERTICES, Rows, Set, components, count, first, members, only};
use super::{Branch, SmallGraph, Steps, TooHard, Verdict, search};
use crate::data::graph::{Edge, Vertex};

/// A largest linear forest in which each vertex keeps its capacity of 0, 1 or 2.
pub(in crate::applications) fn largest_forest(
    SmallGraph(rows): &SmallGraph,
    capacities: &[u8],
    steps: &mut Steps,
) -> Result<Vec<Edge>, TooHard> {
    let mut root = Choice {
        open: rows.clone(),
        room: [0; MAX_VERTICES],
        far_ends: std::array::from_fn(|v| v as u8),
        taken: [[0; 2]; MAX_VERTICES],
        size: 0,
    };
    root.room[..capacities.len()].copy_from_slice(capacities);
    members(rows.all).for_each(|v| root.close_if_full(v));
    root.take_leaves();
    let mut target = root.size + root.most_to_add();
    loop {
        if let Some(Choice { taken, size, .. }) = search(&root, target, steps)? {
            return Ok(taken[..size].iter().map(|edge| edge.map(Vertex::from)).collect());
        }
        target -= 1;
    }
}

#[derive(Clone)]
struct Choice {
    /// Only edges that can be taken: both ends have room, and lie on different paths.
    open: Rows,
    room: [u8; MAX_VERTICES],
    /// For the end of a path, the other end.
    far_ends: [u8; MAX_VERTICES],
    taken: [[u8; 2]; MAX_VERTICES],
    size: usize,
}

impl Choice {
    fn far_end(&self, v: usize) -> usize {
        usize::from(self.far_ends[v])
    }

    fn close_if_full(&mut self, v: usize) {
        if self.room[v] == 0 {
            members(self.open.of[v]).for_each(|w| self.open.remove(v, w));
        }
    }

    /// Takes each edge that is the last one open at its path. It closes no cycle, and displaces one edge at most.
    fn take_leaves(&mut self) {
        let mut size = usize::MAX;
        while std::mem::replace(&mut size, self.size) != self.size {
            for v in members(self.open.all) {
                if self.open.degree(v) == 1 && (self.far_end(v) == v || self.open.of[self.far_end(v)] == 0) {
                    self.take([v, first(self.open.of[v])]);
                }
            }
        }
    }

    fn undecided(&self) -> Set {
        members(self.open.all).fold(0, |set, v| set | self.open.of[v])
    }

    /// In each component, the new edges are a matching within the room, and a forest on the paths.
    fn most_to_add(&self) -> usize {
        let (undecided, half_edges) = (self.undecided(), self.open.half_edges(&self.room));
        let far_end = |v: usize| only(self.far_end(v)) & undecided;
        let most = |component: Set| {
            let paths = members(component).filter(|&v| far_end(v) & (only(v) - 1) == 0).count();
            (members(component).map(|v| usize::from(half_edges[v])).sum::<usize>() / 2).min(paths - 1)
        };
        components(undecided, |v| self.open.of[v] | far_end(v)).map(most).sum()
    }
}

impl Branch for Choice {
    fn vertex_count(&self) -> usize {
        count(self.open.all)
    }

    fn take(&mut self, [u, v]: [usize; 2]) {
        let (a, b) = (self.far_end(u), self.far_end(v));
        (self.far_ends[a], self.far_ends[b]) = (b as u8, a as u8);
        self.open.remove(u, v);
        self.open.remove(a, b);
        for end in [u, v] {
            self.room[end] -= 1;
            self.close_if_full(end);
        }
        self.taken[self.size] = [u as u8, v as u8];
        self.size += 1;
    }

    fn refuse(&mut self, [u, v]: [usize; 2]) {
        self.open.remove(u, v);
    }

    fn examine(&mut self, target: usize) -> Verdict {
        self.take_leaves();
        if self.size >= target {
            return Verdict::Reached;
        }
        let edge = self
            .open
            .scarcest(self.undecided())
            .and_then(|v| Some([v, self.open.scarcest(self.open.of[v])?]));
        match edge {
            Some(edge) if self.size + self.most_to_add() >= target => Verdict::Decide(edge),
            _ => Verdict::Hopeless,
        }
    }
}
