//! Reading the certificate off the settled trees: a role for each vertex, a triangle for each held edge.

use super::Search;
use super::event::{Link, Observer};
use super::marks::Marks;
use crate::data::certificate::{Certificate, Role};
use crate::data::graph::{Edge, Triangle, Vertex};

/// Triangles `[u, w, third]` whose edge `uw` was still held when its tree settled.
#[derive(Debug, Default)]
pub(super) struct Vulnerable {
    /// The only triangle of their held edge. An edge may be listed again, but then finds its sides taken.
    sole: Vec<Triangle>,
    /// Triangles that share their held edge with another.
    rival: Vec<Triangle>,
    /// Per vertex, a bit for each side that the certificate has used: to either mate, or to the parent.
    taken: Vec<u8>,
}

impl Vulnerable {
    pub(super) fn clear(&mut self) {
        self.sole.clear();
        self.rival.clear();
    }
}

impl<O: Observer> Search<'_, O> {
    /// Lists the triangles of the edges that the finished tree still holds, before its records go.
    pub(super) fn collect_vulnerable(&mut self) {
        for index in 0..self.memory.held.len() {
            let [u, w] = self.memory.held[index];
            let forest = &mut self.memory.forest;
            let nodes = [forest.leader(u), forest.leader(w)];
            if nodes[0] == nodes[1] || forest.marks(w).is_inner() || self.is_entry(Link::Unmatched([u, w])) {
                continue;
            }
            let [first_top, second_top] = self.tops(u, w);
            let above = self.type_1_corner(u, w).or(self.type_0_top(u, w));
            let forest_thirds = [first_top, second_top, above, self.type_1_corner(w, u)];
            let thirds = forest_thirds.map(|q| q.filter(|&q| !nodes.contains(&self.memory.forest.leader(q))));
            let vulnerable = &mut self.memory.vulnerable;
            let has_rivals = thirds.iter().flatten().count() > 1;
            let list = if has_rivals { &mut vulnerable.rival } else { &mut vulnerable.sole };
            list.extend(thirds.into_iter().flatten().map(|q| [u.min(w), u.max(w), q]));
        }
    }

    /// The certificate that the forest suggests. Only the checker can tell whether it is a proof.
    pub(crate) fn read_certificate(&mut self, certificate: &mut Certificate) {
        let role = |marks: &Marks| match (marks.is_outer(), marks.is_inner()) {
            (true, _) => Role::Outer,
            (_, true) => Role::Inner,
            _ => Role::Neither,
        };
        certificate.roles.clear();
        certificate.roles.extend(self.memory.forest.all_marks().iter().map(role));
        certificate.triangles.clear();
        if self.memory.vulnerable.sole.is_empty() && self.memory.vulnerable.rival.is_empty() {
            return;
        }
        let mut vulnerable = std::mem::take(&mut self.memory.vulnerable);
        vulnerable.taken.clear();
        vulnerable.taken.resize(self.graph.vertex_count(), 0);
        for &triangle in &vulnerable.sole {
            self.try_triangle(triangle, &mut vulnerable.taken, certificate);
        }
        vulnerable.rival.sort_unstable();
        for rivals in vulnerable.rival.chunk_by(|a, b| a[..2] == b[..2]) {
            rivals.iter().find(|&&triangle| self.try_triangle(triangle, &mut vulnerable.taken, certificate));
        }
        self.memory.vulnerable = vulnerable;
    }

    /// Adds the triangle if its corners have the right roles and its two other sides are free.
    fn try_triangle(
        &self,
        triangle @ [u, w, third]: Triangle,
        taken: &mut [u8],
        certificate: &mut Certificate,
    ) -> bool {
        let roles = triangle.map(|v| certificate.role(v));
        let sides = [self.side_bit([u, third]), self.side_bit([w, third])];
        let fits = roles.contains(&Role::Outer)
            && !roles.contains(&Role::Inner)
            && sides.iter().all(|&(v, bit)| taken[v as usize] & bit == 0);
        if fits {
            sides.iter().for_each(|&(v, bit)| taken[v as usize] |= bit);
            certificate.triangles.push(triangle);
        }
        fits
    }

    /// Names a side that is not held. It is matched, or else the entry by which `end` hangs from `third`.
    fn side_bit(&self, [end, third]: Edge) -> (Vertex, u8) {
        let (low, high) = (end.min(third), end.max(third));
        match self.matching.slots(low).iter().position(|&mate| mate == high) {
            Some(slot) => (low, 1 << slot),
            None => (end, 1 << 2),
        }
    }
}
