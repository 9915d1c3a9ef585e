//! The solver's trees, as far as its events reveal them.

use trifree::{Link, Parity, Vertex};

/// A labelled vertex.
#[derive(Clone, Copy, Debug)]
struct Member {
    root: Vertex,
    base: Vertex,
    /// `None` in a blossom, where a vertex has both labels.
    parity: Option<Parity>,
    /// `None` at the root.
    entry: Option<Link>,
}

pub(super) struct Forest {
    members: Vec<Option<Member>>,
}

impl Forest {
    pub fn new(vertex_count: usize) -> Self {
        Self { members: vec![None; vertex_count] }
    }

    pub fn add(&mut self, v: Vertex, root: Vertex, parity: Parity, entry: Option<Link>) {
        self.members[v as usize] = Some(Member { root, base: v, parity: Some(parity), entry });
    }

    /// Merges the nodes with the bases `absorbed` into that of `base`, and returns all its vertices.
    pub fn merge(&mut self, base: Vertex, absorbed: &[Vertex]) -> Vec<Vertex> {
        let mut blossom = Vec::new();
        for (v, member) in (0..).zip(&mut self.members) {
            if let Some(member) = member.as_mut().filter(|m| m.base == base || absorbed.contains(&m.base)) {
                (member.base, member.parity) = (base, None);
                blossom.push(v);
            }
        }
        blossom
    }

    /// Unlabels a tree, and returns its vertices.
    pub fn remove(&mut self, root: Vertex) -> Vec<Vertex> {
        let members = (0..).zip(&mut self.members);
        members.filter_map(|(v, member)| member.take_if(|m| m.root == root).map(|_| v)).collect()
    }

    pub fn root(&self, v: Vertex) -> Option<Vertex> {
        self.members[v as usize].map(|member| member.root)
    }

    pub fn entry(&self, v: Vertex) -> Option<Link> {
        self.members[v as usize]?.entry
    }

    /// An unlabelled vertex is a node of its own.
    fn base(&self, v: Vertex) -> Vertex {
        self.members[v as usize].map_or(v, |member| member.base)
    }

    pub fn in_one_blossom(&self, u: Vertex, v: Vertex) -> bool {
        self.base(u) == self.base(v)
    }

    pub fn in_blossom(&self, v: Vertex) -> bool {
        self.members[v as usize].is_some_and(|member| member.parity.is_none())
    }

    pub fn is_inner(&self, v: Vertex) -> bool {
        self.members[v as usize].is_some_and(|member| member.parity == Some(Parity::Odd))
    }

    /// Whether the tree reaches `top` as odd with both its matched edges in place.
    pub fn is_toppy(&self, top: Vertex) -> bool {
        self.base(top) != top || matches!(self.entry(top), Some(Link::Unmatched(_)))
    }
}
