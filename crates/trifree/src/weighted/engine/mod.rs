//! A blossom algorithm for the heaviest set of edges that gives each node exactly its capacity. It knows
//! nothing of triangles.
//!
//! An edge is only a pair of nodes: there is no reduction to ordinary matching. A node that may stay below
//! its capacity has edges to the *ground*, two nodes that take any number of edges at price 0. The graph can
//! be edited between solves, and the next solve starts from the matching and prices that are still valid.
//! `docs/weighted-solver.md` explains the method, and `docs/glossary.md` its words.

mod agenda;
mod alarms;
#[cfg(any(test, feature = "testing"))]
mod audit;
mod augment;
mod blossom;
mod edit;
mod examine;
mod forest;
mod guess;
mod nesting;
mod node;
mod number;
mod schedule;
#[cfg(test)]
mod tests;

pub(super) use node::{Link, NONE, NodeId};
pub(super) use number::Number;

use crate::support::cache;
use crate::support::stop::Stop;
use agenda::Agenda;
use forest::Forest;
use nesting::Nesting;
use node::{Arc, Mark, Node};
use schedule::LONE_TREE_STEPS;

/// A node with more edges than this is a hub, whose neighbours keep the alarms for its edges. With fewer, it
/// is quicker to scan them all at each alarm.
const HUB_DEGREE: u32 = 128;

/// Searching this many arcs of one end costs less than the cache miss for the degree of the other.
const SHORT_LIST: u32 = 24;

/// Why a solve ended without a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Halt {
    /// A number outgrew its type. The engine is of no further use.
    Overflow,
    /// No set of edges fills every node.
    Infeasible,
    Stopped(Stop),
}

#[derive(Debug)]
pub(super) struct Engine<W: Number> {
    /// The caller's initial nodes, then the two nodes of the ground, then the nodes added later.
    nodes: Vec<Node<W>>,
    ground: NodeId,
    arcs: Vec<Arc<W>>,
    /// The length to which each node's list of arcs can grow before it has to move.
    rooms: Vec<u32>,
    removed_nodes: Vec<NodeId>,
    nesting: Nesting<W>,
    forest: Forest<W>,
    agenda: Agenda<W>,
    /// The time, which is how far the trees have moved the prices. It is 0 between solves.
    now: W,
    /// Edges whose slack an edit may have made negative.
    suspects: Vec<Link>,
    /// Contains every node that has a free place, and perhaps others.
    wanting: Vec<NodeId>,
    /// The nodes whose matched edges have changed since the caller last asked.
    touched: Vec<NodeId>,
    /// A node with more arcs than this is a hub.
    hub_degree: u32,
    steps: usize,
    phases: usize,
    /// The steps at the last poll of the limits.
    polled: usize,
}

impl<W: Number> Engine<W> {
    /// Weights must be even, so that half a slack is whole. With `may_rest`, places may stay unused for free.
    pub(super) fn new(capacities: &[u8], edges: &[(Link, W)], may_rest: bool) -> Self {
        let ground = capacities.len() as NodeId;
        let mut rooms: Vec<u32> = capacities.iter().map(|&b| u32::from(b) * u32::from(may_rest)).collect();
        rooms.extend([0, 0]);
        edges.iter().flat_map(|(link, _)| link).for_each(|&v| rooms[v as usize] += u32::from(v < ground));
        let (mut ends, mut arc_count) = (Vec::with_capacity(rooms.len()), 0);
        for &room in &rooms {
            ends.push(arc_count);
            arc_count += room;
        }
        let (mut nodes, mut arcs) = (Vec::new(), Vec::new());
        // Reserved memory costs nothing until it is written, and spares a copy when nodes are added.
        cache::reserve(&mut nodes, 3 * rooms.len());
        cache::reserve(&mut arcs, 2 * arc_count as usize);
        arcs.resize(arc_count as usize, Arc { weight: W::ZERO, head: NONE });
        let mut append = |tail: NodeId, head: NodeId, weight: W| {
            arcs[ends[tail as usize] as usize] = Arc { weight, head };
            ends[tail as usize] += 1;
        };
        for &([u, v], weight) in edges {
            append(u, v, weight);
            if v < ground {
                append(v, u, weight);
            }
        }
        for (v, &capacity) in (0..).zip(capacities).filter(|_| may_rest) {
            (0..NodeId::from(capacity)).for_each(|place| append(v, ground + place, W::ZERO));
        }
        // The first prices cover each weight, so that no slack is negative. The two ends pay half each, but a node
        // of very high degree pays all. Otherwise each of its many neighbours would need a search to lower its own
        // price.
        let is_crowded = |room: u32| room as usize > LONE_TREE_STEPS;
        let is_any_crowded = rooms.iter().copied().any(is_crowded);
        nodes.extend((0..).zip(rooms.iter().zip(ends)).map(|(v, (&room, end))| {
            let shares =
                arcs[(end - room) as usize..end as usize].iter().map(|&Arc { weight, head }| {
                    match [is_crowded(room), is_any_crowded && is_crowded(rooms[head as usize])] {
                        [true, false] => weight,
                        [false, true] => W::ZERO,
                        _ => weight >> 1,
                    }
                });
            let capacity = capacities.get(v as usize).copied().unwrap_or(0);
            let mut node = Node::new(v, capacity, shares.max().unwrap_or(W::ZERO));
            (node.first_arc, node.arc_count) = (end - room, room);
            node
        }));
        Self {
            nesting: Nesting::new(nodes.len()),
            nodes,
            ground,
            arcs,
            rooms,
            removed_nodes: Vec::new(),
            forest: Forest::new(),
            agenda: Agenda::new(),
            now: W::ZERO,
            suspects: Vec::new(),
            wanting: (0..ground).collect(),
            touched: Vec::new(),
            hub_degree: HUB_DEGREE,
            steps: 0,
            phases: 0,
            polled: 0,
        }
    }

    /// Before the first solve, takes these prices for the first nodes, and raises them until no slack is
    /// negative.
    pub(super) fn start_from(&mut self, prices: &[W]) -> Result<(), Halt> {
        self.nodes.iter_mut().zip(prices).for_each(|(node, &price)| node.price = price);
        for v in 0..prices.len() as NodeId {
            let needed = self.edges_at(v).map(|(head, weight)| weight - self.price(head));
            self.nodes[v as usize].price = needed.fold(self.price(v), W::max).stored()?;
        }
        Ok(())
    }

    pub(super) fn ground(&self) -> [NodeId; 2] {
        [self.ground, self.ground + 1]
    }

    #[inline(always)]
    pub(super) fn is_ground(&self, v: NodeId) -> bool {
        v.wrapping_sub(self.ground) < 2
    }

    pub(super) fn node_count(&self) -> usize {
        self.nodes.len()
    }

    /// The arcs scanned so far: a measure of work that is the same on every machine.
    pub(super) fn steps(&self) -> usize {
        self.steps
    }

    /// The phases so far. Within a phase, no tree grows into a node of a tree that was taken down in it.
    pub(super) fn phases(&self) -> usize {
        self.phases
    }

    pub(super) fn capacity(&self, v: NodeId) -> u8 {
        self.node(v).capacity
    }

    pub(super) fn price(&self, v: NodeId) -> W {
        self.node(v).price
    }

    pub(super) fn mates(&self, v: NodeId) -> &[NodeId] {
        let node = self.node(v);
        &node.mates[..usize::from(node.degree())]
    }

    /// The neighbours of `v`, each with the weight of its edge.
    pub(super) fn edges_at(&self, v: NodeId) -> impl Iterator<Item = (NodeId, W)> {
        self.arcs[self.node(v).arcs()].iter().map(|arc| (arc.head, arc.weight))
    }

    /// The weight of the edge, if it exists. Takes time linear in the smaller degree.
    #[inline]
    pub(super) fn weight(&self, [u, v]: Link) -> Option<W> {
        let count = self.node(u).arc_count;
        let is_shorter = count > SHORT_LIST && !self.is_ground(v) && self.node(v).arc_count < count;
        let (near, far) = if is_shorter { (v, u) } else { (u, v) };
        self.edges_at(near).find(|&(head, _)| head == far).map(|(_, weight)| weight)
    }

    /// The nodes whose matched edges may have changed since the last call. They ascend, which suits the cache.
    pub(super) fn take_touched(&mut self) -> Vec<NodeId> {
        self.touched.sort_unstable();
        self.touched.iter().for_each(|&v| self.nodes[v as usize].set(Mark::Touched, false));
        std::mem::take(&mut self.touched)
    }
}
