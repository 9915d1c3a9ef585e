//! What a leaf, and the splits above it, say about single edges and vertices.

use std::ops::Range;

use super::cuts::{CutTree, Node};
use super::scope::Scope;
use crate::data::error::Error;
use crate::data::graph::{Edge, Vertex};
use crate::data::matching::Matching;
use crate::weighted::data::dual::{Exit, Leaf};
use crate::weighted::data::error::WeightedError;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    InCluster,
    InReference,
    FixedIn,
    FixedOut,
    ExitOf(Node),
}

/// One thing that is said about an edge, its smaller end first. The pair `[v, v]` stands for the part of a vertex.
#[derive(Clone, Copy, Debug)]
pub(super) struct Mention {
    pair: Edge,
    role: Role,
}

/// All that is said about one edge or vertex.
#[derive(Clone, Copy)]
pub(super) struct Roles<'a>(&'a [Mention]);

impl Roles<'_> {
    pub(super) fn is_empty(self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn has(self, role: Role) -> bool {
        self.0.iter().any(|mention| mention.role == role)
    }

    /// The cuts whose exit this is.
    pub(super) fn exits(self) -> impl Iterator<Item = Node> {
        self.0
            .iter()
            .filter_map(|mention| if let Role::ExitOf(cut) = mention.role { Some(cut) } else { None })
    }
}

/// Serves one leaf after another.
pub(super) struct Mentions {
    /// Sorted by pair.
    list: Vec<Mention>,
    /// The part of the list whose pairs start at each vertex.
    ranges: Vec<Range<usize>>,
    /// Whether the reference has an odd number of edges at each vertex.
    is_odd: Vec<bool>,
}

impl Mentions {
    pub(super) fn new(vertex_count: usize) -> Self {
        Self { list: Vec::new(), ranges: vec![0..0; vertex_count], is_odd: vec![false; vertex_count] }
    }

    /// Collects the mentions, and refuses a loop, a vertex out of scope, and an edge that has a role twice.
    pub(super) fn load(
        &mut self,
        scope: &Scope<'_>,
        leaf: &Leaf,
        cuts: &CutTree,
        answer: &Matching,
        splits: &[(Edge, bool)],
    ) -> Result<(), WeightedError> {
        self.list.clear();
        for v in scope.vertices.iter().map(|&v| v as usize) {
            (self.ranges[v], self.is_odd[v]) = (0..0, false);
        }
        match &leaf.reference {
            Some(edges) => edges.iter().try_for_each(|&edge| self.add(scope, edge, Role::InReference))?,
            None => {
                for &u in scope.vertices {
                    let mut mates = answer.mates(u).iter().filter(|&&v| u < v);
                    mates.try_for_each(|&v| self.add(scope, [u, v], Role::InReference))?;
                }
            }
        }
        for mention in &self.list {
            mention.pair.iter().for_each(|&v| self.is_odd[v as usize] ^= true);
        }
        leaf.clusters.iter().flatten().try_for_each(|&edge| self.add(scope, edge, Role::InCluster))?;
        for &(edge, is_in) in splits {
            self.add(scope, edge, if is_in { Role::FixedIn } else { Role::FixedOut })?;
        }
        for (index, cut) in leaf.cuts.iter().enumerate() {
            let role = Role::ExitOf(cuts.node(index));
            match cut.exit {
                Exit::Edge(edge) => self.add(scope, edge, role)?,
                Exit::Vertex(v) => {
                    scope.require(v)?;
                    self.list.push(Mention { pair: [v, v], role });
                }
            }
        }
        // The sort is stable, so an edge that has a role twice has it twice in a row.
        self.list.sort_by_key(|&Mention { pair: [u, v], .. }| u64::from(u) << 32 | u64::from(v));
        if let Some([twice, _]) =
            self.list.array_windows().find(|[a, b]| (a.pair, a.role) == (b.pair, b.role))
        {
            return Err(Error::RepeatedEdge(twice.pair).into());
        }
        let mut start = 0;
        for run in self.list.chunk_by(|a, b| a.pair[0] == b.pair[0]) {
            self.ranges[run[0].pair[0] as usize] = start..start + run.len();
            start += run.len();
        }
        Ok(())
    }

    #[inline]
    fn add(&mut self, scope: &Scope<'_>, [u, v]: Edge, role: Role) -> Result<(), WeightedError> {
        scope.require(u)?;
        scope.require(v)?;
        if u == v {
            return Err(Error::NotAnEdge([u, v]).into());
        }
        self.list.push(Mention { pair: [u.min(v), u.max(v)], role });
        Ok(())
    }

    #[inline]
    pub(super) fn of_edge(&self, [u, v]: Edge) -> Roles<'_> {
        let (at_low, high) = (&self.list[self.ranges[u.min(v) as usize].clone()], u.max(v));
        let rest = &at_low[at_low.partition_point(|mention| mention.pair[1] < high)..];
        Roles(&rest[..rest.iter().take_while(|mention| mention.pair[1] == high).count()])
    }

    #[inline]
    pub(super) fn of_vertex(&self, v: Vertex) -> Roles<'_> {
        self.of_edge([v, v])
    }

    /// Every edge that is mentioned, once.
    pub(super) fn edges(&self) -> impl Iterator<Item = (Edge, Roles<'_>)> {
        let groups = self.list.chunk_by(|a, b| a.pair == b.pair).map(|group| (group[0].pair, Roles(group)));
        groups.filter(|([u, v], _)| u != v)
    }

    pub(super) fn is_odd_in_reference(&self, v: Vertex) -> bool {
        self.is_odd[v as usize]
    }
}
