//! What the search tells an observer.

use crate::data::graph::{Edge, Triangle, Vertex};
use crate::data::matching::Matching;

/// The two kinds of label. A vertex in a blossom has both.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Parity {
    /// Some flips keep the matching's size and free a place at the vertex.
    Even,
    /// Some flips add an edge and overfill only this vertex.
    Odd,
}

impl Parity {
    #[inline]
    pub(crate) fn opposite(self) -> Self {
        if self == Self::Even { Self::Odd } else { Self::Even }
    }
}

/// The three ways in which the search goes from one vertex to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Link {
    /// Adds an unmatched edge, from an even vertex.
    Unmatched(Edge),
    /// Removes a matched edge, from an odd vertex.
    Matched(Edge),
    /// `[u, q, w]`, where `u–q–w` is matched: from the even `u` to the top `q`, adding `uw` and removing `wq`.
    Pivot(Triangle),
}

/// A rule that holds an edge of a vulnerable triangle back, or that releases one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Rule {
    /// Holds the edge between two blossoms that hang from one outer vertex (a triangle of type 0).
    H0,
    /// Holds `ac` where the blossom at `a` hangs from `b`, and `bc` is matched (type 1).
    H1,
    /// Holds the chord across two matched edges, which only a pivot may use (type 2).
    H2,
    /// Toppy: a new cycle reaches the pole without the triangle.
    T,
    /// An entry pivot has removed a matched edge of the triangle.
    O1,
    /// The chord's end can be entered by a pivot that removes the triangle's matched edge.
    O2,
    /// A loop through another triangle's blossom removes the triangle's matched edge.
    O3,
    /// Another held edge is a second entry to the pole.
    O4,
    /// The chord has two tops, and one of its triangles is broken.
    O5,
    /// A top that was entered by a pivot can be entered by its matched edge instead.
    O6,
    /// A new `O3` loop frees the chord over its matched edge at once, before the loop can label that top.
    O7,
}

/// One step of the search.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Event<'a> {
    /// The search begins, or begins again after a restart, with no tree.
    #[non_exhaustive]
    Start {
        /// The matching that it starts from.
        matching: &'a Matching,
    },
    /// A new tree is planted at an unsaturated vertex, which is even.
    #[non_exhaustive]
    Root {
        /// That vertex.
        vertex: Vertex,
    },
    /// The tree gains a vertex.
    #[non_exhaustive]
    Grow {
        /// The vertex in the tree.
        parent: Vertex,
        /// The new vertex.
        vertex: Vertex,
        /// Its label.
        parity: Parity,
        /// How it was reached.
        link: Link,
    },
    /// A link closes a cycle, whose nodes become one blossom.
    #[non_exhaustive]
    Blossom {
        /// The base of the new blossom.
        base: Vertex,
        /// The closing link.
        link: Link,
        /// The bases of the other nodes on the cycle.
        absorbed: &'a [Vertex],
    },
    /// An edge is held back. Each scan of it reports this again.
    #[non_exhaustive]
    Hold {
        /// `H0`, `H1` or `H2`.
        rule: Rule,
        /// The edge.
        edge: Edge,
        /// The third corner of the vulnerable triangle.
        third: Vertex,
    },
    /// An edge that a triangle would hold may be used. It need not have been held before.
    #[non_exhaustive]
    Release {
        /// The reason.
        rule: Rule,
        /// The edge.
        edge: Edge,
        /// The third corner of the triangle.
        third: Vertex,
    },
    /// The matching grows by one edge.
    #[non_exhaustive]
    Augment {
        /// The root of the tree that found the trail.
        root: Vertex,
        /// The edges that join the matching, in no particular order.
        added: &'a [Edge],
        /// The edges that leave it.
        removed: &'a [Edge],
    },
    /// The tree found nothing and stays, to become part of the certificate.
    #[non_exhaustive]
    Settle {
        /// Its root.
        root: Vertex,
    },
    /// The tree stops growing for now, and waits for another one to meet it.
    #[non_exhaustive]
    Park {
        /// Its root.
        root: Vertex,
    },
    /// The tree is taken down: its labels, blossoms and held edges go.
    #[non_exhaustive]
    Dissolve {
        /// Its root.
        root: Vertex,
    },
    /// The safety net caught a fault, and the search restarts.
    Restart,
    /// Coarse progress, sent now and then.
    #[non_exhaustive]
    Progress {
        /// Vertices whose search is over; the increments of a run without restarts add up to n.
        vertices: usize,
    },
}

/// Receives the events of a search. The search is compiled for each observer, and `()` costs nothing.
pub trait Observer: Send {
    /// Whether to receive every event, or only `Progress` and `Restart`.
    ///
    /// A search that reports every event runs on one thread, and in the caller's numbering.
    const EVERY_EVENT: bool = true;

    /// Called once for each event, in order.
    fn observe(&mut self, event: Event<'_>);

    /// Whether the search may use `rule`. Switching one off shows that the safety net and the fuzzer work.
    #[cfg(feature = "testing")]
    #[doc(hidden)]
    fn allows(&self, _rule: Rule) -> bool {
        true
    }

    /// Whether every infeasible label is a fault, also one that is never applied.
    #[cfg(feature = "testing")]
    #[doc(hidden)]
    fn audits(&self) -> bool {
        false
    }
}

impl Observer for () {
    const EVERY_EVENT: bool = false;

    #[inline]
    fn observe(&mut self, _: Event<'_>) {}
}
