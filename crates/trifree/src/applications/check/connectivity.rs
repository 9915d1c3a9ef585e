//! Components and bridges by union-find and leaf peeling, where the constructions search depth-first.

use crate::data::graph::{Edge, Graph, Vertex};

/// A partition of the vertices.
pub(super) struct Components {
    labels: Vec<u32>,
    sizes: Vec<usize>,
}

impl Components {
    /// The connected components.
    pub(super) fn new(graph: &Graph) -> Self {
        let mut sets = Sets::new(graph.vertex_count());
        graph.edges().for_each(|edge| _ = sets.join(edge));
        sets.into_components()
    }

    /// All vertices as one part.
    pub(super) fn single(graph: &Graph) -> Self {
        Self { labels: vec![0; graph.vertex_count()], sizes: vec![graph.vertex_count()] }
    }

    #[inline]
    pub(super) fn of(&self, v: Vertex) -> usize {
        self.labels[v as usize] as usize
    }

    /// The number of vertices in each part.
    pub(super) fn sizes(&self) -> &[usize] {
        &self.sizes
    }
}

/// A vertex of a spanning forest.
#[derive(Clone, Copy, Default)]
struct Node {
    /// The XOR of the neighbours that are not peeled yet; in the end, the parent.
    parent: Vertex,
    degree: u32,
    /// The subtree takes the numbers `first..first + size`, where `first` is the vertex's own.
    first: u32,
    size: u32,
}

/// The connected components, and a bridge if there is one.
///
/// A tree edge is a bridge when no other edge leaves the interval of numbers that its subtree takes.
pub(super) fn inspect(graph: &Graph) -> (Components, Option<Edge>) {
    let n = graph.vertex_count();
    let (mut sets, mut nodes, mut others) = (Sets::new(n), vec![Node::default(); n], Vec::new());
    graph.edges().for_each(|edge @ [u, v]| {
        if !sets.join(edge) {
            return others.push(edge);
        }
        for (end, other) in [(u, v), (v, u)] {
            nodes[end as usize].parent ^= other;
            nodes[end as usize].degree += 1;
        }
    });
    let peeled = number_subtrees(&mut nodes);
    let mut reach: Vec<[u32; 2]> = nodes.iter().map(|node| [node.first; 2]).collect();
    let widen = |[low, high]: [u32; 2], by: [u32; 2]| [low.min(by[0]), high.max(by[1])];
    for (end, other) in others.into_iter().flat_map(|[u, v]| [(u, v), (v, u)]) {
        reach[end as usize] = widen(reach[end as usize], [nodes[other as usize].first; 2]);
    }
    let bridge = peeled.into_iter().find_map(|v| {
        let (Node { parent, first, size, .. }, [low, high]) = (nodes[v as usize], reach[v as usize]);
        reach[parent as usize] = widen(reach[parent as usize], [low, high]);
        (first <= low && high < first + size).then_some([v.min(parent), v.max(parent)])
    });
    (sets.into_components(), bridge)
}

/// Roots the forest and numbers it in preorder. Returns the vertices other than roots, children first.
fn number_subtrees(nodes: &mut [Node]) -> Vec<Vertex> {
    let mut peeled = Vec::with_capacity(nodes.len());
    for mut leaf in 0..nodes.len() {
        while nodes[leaf].degree == 1 {
            // Until a vertex is peeled, `size` leaves out the vertex, and `first` counts from the parent's.
            let (parent, size) = (nodes[leaf].parent as usize, nodes[leaf].size + 1);
            nodes[leaf] = Node { degree: 0, first: nodes[parent].size + 1, size, ..nodes[leaf] };
            nodes[parent].parent ^= leaf as Vertex;
            nodes[parent].degree -= 1;
            nodes[parent].size += size;
            peeled.push(leaf as Vertex);
            leaf = parent;
        }
    }
    for &v in peeled.iter().rev() {
        nodes[v as usize].first += nodes[nodes[v as usize].parent as usize].first;
    }
    peeled
}

pub(super) fn is_connected(vertex_count: usize, edges: &[Edge]) -> bool {
    let mut sets = Sets::new(vertex_count);
    edges.iter().filter(|&&edge| sets.join(edge)).count() + 1 == vertex_count
}

/// The index of the first link that closes a cycle in the multigraph on `0..count`.
pub(super) fn find_cycle(count: usize, links: impl IntoIterator<Item = [usize; 2]>) -> Option<usize> {
    let mut sets = Sets::new(count);
    links.into_iter().position(|link| !sets.join(link.map(|item| item as u32)))
}

/// Disjoint sets, in which each item points at a smaller one unless it is the smallest.
struct Sets(Vec<u32>);

impl Sets {
    fn new(count: usize) -> Self {
        Self((0..count as u32).collect())
    }

    /// False if the two are in one set already.
    #[inline]
    fn join(&mut self, [mut a, mut b]: [u32; 2]) -> bool {
        // Rem's method: climb on the side with the greater leader, and point it at the smaller.
        while self.0[a as usize] != self.0[b as usize] {
            if self.0[a as usize] < self.0[b as usize] {
                std::mem::swap(&mut a, &mut b);
            }
            let above = self.0[a as usize];
            self.0[a as usize] = self.0[b as usize];
            if above == a {
                return true;
            }
            a = above;
        }
        false
    }

    fn into_components(self) -> Components {
        let (mut labels, mut sizes) = (self.0, Vec::new());
        for item in 0..labels.len() {
            let leader = labels[item] as usize;
            if leader == item {
                sizes.push(0);
            }
            labels[item] = if leader == item { sizes.len() as u32 - 1 } else { labels[leader] };
            sizes[labels[item] as usize] += 1;
        }
        Components { labels, sizes }
    }
}
