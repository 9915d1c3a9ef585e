//! Drops redundant edges from a graph without a bridge, many at a time.
//!
//! An edge is *needed* once it is known to lie in a cut of two edges. Each round spans the graph with a
//! tree that takes needed edges first, and keeps a minimal set of the other edges that puts every tree edge
//! on a cycle. An edge with an end of degree 2 is needed, so the rounds work on the *kernel*, in which each
//! chain of such edges is a single link.

use crate::applications::union_find::UnionFind;
use crate::data::graph::{Edge, Vertex};

/// Real graphs need far fewer; the limit keeps the time near-linear.
const MAX_ROUNDS: usize = 32;

/// In the order in which the tree takes links.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Needed,
    Preferred,
    Spare,
    Dropped,
}

#[derive(Clone, Copy)]
struct Link {
    ends: [u32; 2],
    status: Status,
    /// False for a chain.
    is_edge: bool,
}

/// The edges that are left of two disjoint sets. The `spare` ones are the first to go.
pub(super) fn prune(vertex_count: usize, preferred: &[Edge], spare: &[Edge]) -> Vec<Edge> {
    let Kernel { branches, mut links, chained: mut edges } = Kernel::new(vertex_count, preferred, spare);
    for _ in 0..MAX_ROUNDS {
        links.sort_by_key(|link| link.status);
        links.truncate(links.partition_point(|link| link.status != Status::Dropped));
        if links.last().is_none_or(|link| link.status == Status::Needed) {
            break;
        }
        run_round(branches.len(), &mut links);
    }
    let kept = links.iter().filter(|link| link.is_edge && link.status != Status::Dropped);
    edges.extend(kept.map(|link| link.ends.map(|node| branches[node as usize])));
    edges
}

struct Kernel {
    /// The vertices of degree above 2. Links name them by their place in this list.
    branches: Vec<Vertex>,
    /// Loops are left out.
    links: Vec<Link>,
    /// The edges with an end of degree 2.
    chained: Vec<Edge>,
}

impl Kernel {
    fn new(vertex_count: usize, preferred: &[Edge], spare: &[Edge]) -> Self {
        let mut degrees = vec![0_u8; vertex_count];
        for &v in preferred.as_flattened().iter().chain(spare.as_flattened()) {
            degrees[v as usize] = degrees[v as usize].saturating_add(1);
        }
        let is_branch = |v: Vertex| degrees[v as usize] > 2;
        let branches: Vec<Vertex> = (0..vertex_count as Vertex).filter(|&v| is_branch(v)).collect();
        // A branch holds its place. Chains grow edge by edge, and a loose end of one holds its other end.
        let mut held: Vec<u32> = (0..vertex_count as Vertex).collect();
        (0..).zip(&branches).for_each(|(place, &v)| held[v as usize] = place);
        let (mut links, mut chained) = (Vec::new(), Vec::with_capacity(preferred.len() + spare.len()));
        for (edges, status) in [(preferred, Status::Preferred), (spare, Status::Spare)] {
            for &edge in edges {
                let is_edge = edge.into_iter().all(is_branch);
                let [a, b] = edge.map(|v| if is_branch(v) { v } else { held[v as usize] });
                if !is_edge {
                    chained.push(edge);
                }
                for (end, other) in [(a, b), (b, a)] {
                    if !is_branch(end) {
                        held[end as usize] = other;
                    }
                }
                if is_branch(a) && is_branch(b) && a != b {
                    let status = if is_edge { status } else { Status::Needed };
                    links.push(Link { ends: [held[a as usize], held[b as usize]], status, is_edge });
                }
            }
        }
        Self { branches, links, chained }
    }
}

/// Decides every link outside a spanning tree. The links must be sorted by status.
fn run_round(node_count: usize, links: &mut [Link]) {
    let mut joined = UnionFind::new(node_count);
    let (in_tree, outside): (Vec<usize>, Vec<usize>) =
        (0..links.len()).partition(|&index| joined.union(links[index].ends[0], links[index].ends[1]));
    let tree = Tree::new(node_count, links, &in_tree);

    // A link *owns* the tree links that it is the first to put on a cycle.
    let mut owned: Vec<(usize, u32)> = Vec::with_capacity(node_count);
    let mut painted = UnionFind::new(node_count);
    for &index in &outside {
        tree.paint(&mut painted, links[index].ends, |node| owned.push((index, node)));
    }
    let (needed, undecided) =
        outside.split_at(outside.partition_point(|&i| links[i].status == Status::Needed));
    let mut painted = UnionFind::new(node_count);
    for &index in needed {
        tree.paint(&mut painted, links[index].ends, |_| {});
    }
    for &index in undecided.iter().rev() {
        links[index].status = Status::Dropped;
        while let Some((_, node)) = owned.pop_if(|(owner, _)| *owner == index) {
            if painted.find(node) == node {
                // No earlier link covers this tree link, and no later one that was kept: the two are a cut.
                links[index].status = Status::Needed;
                links[tree.nodes[node as usize].link as usize].status = Status::Needed;
            }
        }
        if links[index].status == Status::Needed {
            tree.paint(&mut painted, links[index].ends, |_| {});
        }
    }
}

#[derive(Clone, Copy, Default)]
struct TreeNode {
    parent: u32,
    /// The link to the parent.
    link: u32,
    /// Greater than that of every descendant.
    rank: u32,
}

struct Tree {
    nodes: Vec<TreeNode>,
}

impl Tree {
    /// Roots the forest by peeling leaves. A node holds the XOR of its neighbours and of its links, which
    /// are its parent and its parent's link once it is a leaf.
    fn new(node_count: usize, links: &[Link], in_tree: &[usize]) -> Self {
        let mut nodes = vec![TreeNode { rank: u32::MAX, ..TreeNode::default() }; node_count];
        let mut degrees = vec![0_u32; node_count];
        for &index in in_tree {
            let [a, b] = links[index].ends;
            for (node, other) in [(a as usize, b), (b as usize, a)] {
                nodes[node].parent ^= other;
                nodes[node].link ^= index as u32;
                degrees[node] += 1;
            }
        }
        let mut rank = 0;
        for mut leaf in 0..node_count {
            while degrees[leaf] == 1 {
                let TreeNode { parent, link, .. } = nodes[leaf];
                let parent = parent as usize;
                (degrees[leaf], nodes[leaf].rank) = (0, rank);
                rank += 1;
                nodes[parent].parent ^= leaf as u32;
                nodes[parent].link ^= link;
                degrees[parent] -= 1;
                leaf = parent;
            }
        }
        Self { nodes }
    }

    /// Contracts the tree path between two nodes, and reports the lower node of each link that is new.
    fn paint(&self, painted: &mut UnionFind, ends: [u32; 2], mut report: impl FnMut(u32)) {
        let [mut a, mut b] = ends.map(|node| painted.find(node));
        while a != b {
            if self.nodes[a as usize].rank > self.nodes[b as usize].rank {
                std::mem::swap(&mut a, &mut b);
            }
            report(a);
            let above = painted.find(self.nodes[a as usize].parent);
            painted.attach(a, above);
            a = above;
        }
    }
}
