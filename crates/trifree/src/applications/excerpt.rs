//! A block as a graph of its own.

use super::block::Block;
use super::exact::{SmallGraph, TooHard};
use crate::data::certificate::{Certificate, Role};
use crate::data::error::Error;
use crate::data::graph::{Edge, Graph, Triangle, Vertex};
use crate::data::matching::Matching;

/// Some vertices of a graph and the edges between them, numbered from 0. It is loaded anew for each block.
pub(super) struct Excerpt {
    /// By local number. An anchor comes last.
    pub(super) originals: Vec<Vertex>,
    pub(super) edges: Vec<Edge>,
    /// Stale for a vertex outside the excerpt.
    locals: Vec<Vertex>,
}

impl Excerpt {
    pub(super) fn new(graph: &Graph) -> Self {
        Self { originals: Vec::new(), edges: Vec::new(), locals: vec![0; graph.vertex_count()] }
    }

    pub(super) fn vertex_count(&self) -> usize {
        self.originals.len()
    }

    #[inline]
    pub(super) fn local(&self, v: Vertex) -> Option<Vertex> {
        self.locals.get(v as usize).copied().filter(|&local| self.originals.get(local as usize) == Some(&v))
    }

    /// Numbers the vertices, and loads no edge. False if a vertex is unknown, repeated or not left.
    #[must_use]
    pub(super) fn number(
        &mut self,
        vertices: &[Vertex],
        anchor: Option<Vertex>,
        is_left: impl Fn(Vertex) -> bool,
    ) -> bool {
        self.originals.clear();
        self.edges.clear();
        for &v in vertices.iter().chain(&anchor) {
            if v as usize >= self.locals.len() || !is_left(v) || self.local(v).is_some() {
                return false;
            }
            self.locals[v as usize] = self.originals.len() as Vertex;
            self.originals.push(v);
        }
        true
    }

    /// Loads a block of the vertices that are left, without reading the anchor's neighbours.
    ///
    /// False as for `number`, or if an edge leads to a vertex that is left outside.
    #[must_use]
    pub(super) fn load(
        &mut self,
        graph: &Graph,
        vertices: &[Vertex],
        anchor: Option<Vertex>,
        is_left: impl Fn(Vertex) -> bool,
    ) -> bool {
        if !self.number(vertices, anchor, &is_left) {
            return false;
        }
        for (near, &v) in (0..).zip(vertices) {
            for &w in graph.neighbours(v).iter().filter(|&&w| is_left(w)) {
                match self.local(w) {
                    Some(far) if near < far => self.edges.push([near, far]),
                    Some(_) => {}
                    None => return false,
                }
            }
        }
        true
    }

    pub(super) fn graph(&self) -> Result<Graph, Error> {
        Graph::from_edges(self.vertex_count(), &self.edges)
    }

    pub(super) fn small_graph(&self) -> Result<SmallGraph, TooHard> {
        SmallGraph::new(self.vertex_count(), &self.edges)
    }

    pub(super) fn to_originals<const N: usize>(&self, locals: [Vertex; N]) -> [Vertex; N] {
        locals.map(|v| self.originals[v as usize])
    }

    pub(super) fn to_locals(&self, vertices: &[Vertex]) -> Option<Vec<Vertex>> {
        vertices.iter().map(|&v| self.local(v)).collect()
    }

    /// The edges of a matching of the whole graph that lie in the excerpt, as far as `capacity` allows.
    pub(super) fn restrict(&self, whole: &Matching, capacity: impl Fn(Vertex) -> usize) -> Matching {
        let mut part = Matching::new(self.vertex_count());
        for (near, &v) in (0..).zip(&self.originals) {
            for &w in whole.mates(v) {
                if let Some(far) = self.local(w).filter(|&far| near < far)
                    && part.degree(near) < capacity(v)
                    && part.degree(far) < capacity(w)
                {
                    part.insert(near, far);
                }
            }
        }
        part
    }

    /// Writes a certificate of the excerpt into blocks, where `index` names the block of each local vertex.
    pub(super) fn store(
        &self,
        certificate: &Certificate,
        blocks: &mut [Block],
        index: impl Fn(Vertex) -> usize,
    ) {
        for (local, &v) in (0..).zip(&self.originals) {
            match certificate.role(local) {
                Role::Outer => blocks[index(local)].outer.push(v),
                Role::Inner => blocks[index(local)].inner.push(v),
                Role::Neither => {}
            }
        }
        for &triangle in certificate.triangles() {
            blocks[index(triangle[0])].triangles.push(self.to_originals(triangle));
        }
    }

    /// The certificate that `block` holds, unless it names a vertex outside the excerpt, or one in both roles.
    pub(super) fn certificate(&self, block: &Block) -> Option<Certificate> {
        let corners = self.to_locals(block.triangles.as_flattened())?;
        let triangles: &[Triangle] = corners.as_chunks().0;
        let (outer, inner) = (self.to_locals(&block.outer)?, self.to_locals(&block.inner)?);
        Certificate::new(self.vertex_count(), &outer, &inner, triangles).ok()
    }
}
