//! Components and bridges from a breadth-first forest, where the constructions search depth-first.

use crate::{Edge, Graph, Vertex};

const UNREACHED: u32 = u32::MAX;

pub(super) struct Forest {
    /// The vertices, each after its parent.
    order: Vec<Vertex>,
    /// A root is its own parent.
    parents: Vec<Vertex>,
    components: Vec<u32>,
    sizes: Vec<usize>,
}

impl Forest {
    pub(super) fn new(graph: &Graph) -> Self {
        let n = graph.vertex_count();
        let (mut order, mut sizes) = (Vec::with_capacity(n), Vec::new());
        let (mut parents, mut components) = (vec![UNREACHED; n], vec![0; n]);
        for root in graph.vertices() {
            if parents[root as usize] != UNREACHED {
                continue;
            }
            let start = order.len();
            parents[root as usize] = root;
            order.push(root);
            let mut scanned = start;
            while let Some(&v) = order.get(scanned) {
                scanned += 1;
                components[v as usize] = sizes.len() as u32;
                for &w in graph.neighbours(v) {
                    if parents[w as usize] == UNREACHED {
                        parents[w as usize] = v;
                        order.push(w);
                    }
                }
            }
            sizes.push(order.len() - start);
        }
        Self { order, parents, components, sizes }
    }

    pub(super) fn component(&self, v: Vertex) -> usize {
        self.components[v as usize] as usize
    }

    /// The number of vertices in each component.
    pub(super) fn sizes(&self) -> &[usize] {
        &self.sizes
    }

    /// A tree edge is a bridge when no other edge leaves the interval that its subtree takes in preorder.
    pub(super) fn find_bridge(&self, graph: &Graph) -> Option<Edge> {
        let n = graph.vertex_count();
        let links = || self.order.iter().map(|&v| (v as usize, self.parents[v as usize] as usize));
        let mut subtree = vec![1_u32; n];
        for (v, parent) in links().rev().filter(|(v, parent)| v != parent) {
            subtree[parent] += subtree[v];
        }
        let (mut number, mut next_free) = (vec![0_u32; n], vec![1_u32; n]);
        for (v, parent) in links().filter(|(v, parent)| v != parent) {
            number[v] = next_free[parent];
            next_free[parent] += subtree[v];
            next_free[v] = number[v] + 1;
        }
        let own_reach = |v: Vertex| {
            let others = graph.neighbours(v).iter().filter(|&&w| w != self.parents[v as usize]);
            let numbers = others.map(|&w| number[w as usize]);
            numbers.fold([number[v as usize]; 2], |[low, high], at| [low.min(at), high.max(at)])
        };
        let mut reach: Vec<[u32; 2]> = graph.vertices().map(own_reach).collect();
        for (v, parent) in links().rev().filter(|(v, parent)| v != parent) {
            let [low, high] = reach[v];
            if low >= number[v] && high < number[v] + subtree[v] {
                return Some([v.min(parent) as Vertex, v.max(parent) as Vertex]);
            }
            reach[parent] = [low.min(reach[parent][0]), high.max(reach[parent][1])];
        }
        None
    }
}

/// The index of a link that lies on a cycle of the multigraph on `0..count`, if it is not a forest.
///
/// Links are added in order, so the one found closes a cycle of earlier ones.
pub(super) fn find_cycle(count: usize, links: impl IntoIterator<Item = [usize; 2]>) -> Option<usize> {
    let mut leaders: Vec<usize> = (0..count).collect();
    links.into_iter().position(|link| {
        let [a, b] = link.map(|mut item| {
            while leaders[item] != item {
                leaders[item] = leaders[leaders[item]];
                item = leaders[item];
            }
            item
        });
        leaders[a] = b;
        a == b
    })
}
