//! Chooses at each vertex which red edge is bound to which blue edge.
//!
//! A triangle of red and blue edges has one *sole* edge, the only one of its colour. The triangle is safe
//! when the sole edge is bound to another of its edges at either end. With one bit a vertex, these
//! conditions are a 2-SAT instance, which is satisfiable once the dense 5-subgraphs are set aside.

use super::junction::{Colour, Junction};
use crate::data::error::Error;
use crate::data::graph::{NO_VERTEX, Vertex};
use crate::data::matching::Matching;

/// Two triangles that share the `hub` of a dense 5-subgraph: the only part that needs two orders.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bowtie {
    pub(super) hub: Vertex,
    /// The hub's red neighbours, which a blue edge joins.
    pub(super) red: [Vertex; 2],
    /// The hub's blue neighbours, which a red edge joins. The edge from `red[0]` to `blue[0]` is red.
    pub(super) blue: [Vertex; 2],
}

/// How the consequences of one choice turned out.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Trial {
    Consistent,
    Conflict,
    Unfinished,
}

/// Decides every junction, and lists the bowties.
pub(super) fn bind_all(first: &Matching, second: &Matching) -> Result<(Vec<Junction>, Vec<Bowtie>), Error> {
    let vertices = 0..first.vertex_count() as Vertex;
    let junctions = vertices.clone().map(|v| Junction::new(first, second, v)).collect();
    let mut binder = Binder { junctions, decided: Vec::new() };
    let bowties = vertices.clone().filter_map(|v| binder.bind_bowtie(v)).collect();
    for v in vertices.clone() {
        binder.bind_forced(v, first)?;
    }
    for v in vertices {
        binder.bind_free(v)?;
    }
    Ok((binder.junctions, bowties))
}

struct Binder {
    junctions: Vec<Junction>,
    /// The vertices that the current trial has decided: its queue, and the list to undo.
    decided: Vec<Vertex>,
}

impl Binder {
    fn colour(&self, u: Vertex, v: Vertex) -> Option<Colour> {
        self.junctions[u as usize].colour_to(v)
    }

    /// If `hub` is the hub of a dense 5-subgraph, decides its five vertices so that the bowtie is one part.
    fn bind_bowtie(&mut self, hub: Vertex) -> Option<Bowtie> {
        let junction = self.junctions[hub as usize];
        let (red, blue) = (junction.slots(Colour::Red), junction.slots(Colour::Blue));
        let is_hub = junction.crossed.is_none()
            && red[1] != NO_VERTEX
            && blue[1] != NO_VERTEX
            && self.colour(red[0], red[1]) == Some(Colour::Blue)
            && self.colour(blue[0], blue[1]) == Some(Colour::Red)
            && junction.pairs().filter(|&[r, b]| self.colour(r, b).is_some()).count() >= 3;
        if !is_hub {
            return None;
        }
        let [r, b] = junction.pairs().find(|&[r, b]| self.colour(r, b) == Some(Colour::Red))?;
        let red = if red[0] == r { red } else { [red[1], red[0]] };
        let blue = if blue[0] == b { blue } else { [blue[1], blue[0]] };
        let bindings = [
            [hub, r, b],
            [red[0], hub, red[1]],
            [red[1], hub, red[0]],
            [blue[0], blue[1], hub],
            [blue[1], blue[0], hub],
        ];
        for [v, red_end, blue_end] in bindings {
            let junction = &mut self.junctions[v as usize];
            junction.crossed = Some(junction.crossing(red_end, blue_end));
        }
        Some(Bowtie { hub, red, blue })
    }

    /// Binds a lone pair, which keeps the degree, and a pair that forms a triangle with a common edge.
    fn bind_forced(&mut self, v: Vertex, first: &Matching) -> Result<(), Error> {
        let junction = self.junctions[v as usize];
        let is_lone_pair = junction.degree(Colour::Red) == 1 && junction.degree(Colour::Blue) == 1;
        for [r, b] in junction.pairs() {
            let is_forced = is_lone_pair || (first.contains(r, b) && self.colour(r, b).is_none());
            if is_forced && self.attempt(v, junction.crossing(r, b), usize::MAX) != Trial::Consistent {
                return Err(Error::Undecomposable(v));
            }
        }
        Ok(())
    }

    /// Tries both values under a limit that doubles, so the work undone is O(the work kept).
    fn bind_free(&mut self, v: Vertex) -> Result<(), Error> {
        let mut limit = 1;
        while self.junctions[v as usize].crossed.is_none() {
            let mut conflicts = 0;
            for crossed in [false, true] {
                match self.attempt(v, crossed, limit) {
                    Trial::Consistent => return Ok(()),
                    Trial::Conflict => conflicts += 1,
                    Trial::Unfinished => {}
                }
            }
            if conflicts == 2 {
                return Err(Error::Undecomposable(v));
            }
            limit *= 2;
        }
        Ok(())
    }

    /// Decides `v` and at most `limit` vertices in all; keeps the decisions only if they are consistent.
    fn attempt(&mut self, v: Vertex, crossed: bool, limit: usize) -> Trial {
        self.decided.clear();
        let trial = if self.decide(v, crossed) { self.propagate(limit) } else { Trial::Conflict };
        if trial != Trial::Consistent {
            for &w in &self.decided {
                self.junctions[w as usize].crossed = None;
            }
        }
        trial
    }

    fn propagate(&mut self, limit: usize) -> Trial {
        let mut done = 0;
        while let Some(&v) = self.decided.get(done) {
            if done == limit {
                return Trial::Unfinished;
            }
            done += 1;
            let junction = self.junctions[v as usize];
            for [r, b] in junction.pairs() {
                if junction.crossed == Some(junction.crossing(r, b)) {
                    continue;
                }
                // The triangle v r b is not saved at v, so the far end of its sole edge must save it.
                let (far_end, red_end, blue_end) = match self.colour(r, b) {
                    Some(Colour::Red) => (b, r, v),
                    Some(Colour::Blue) => (r, v, b),
                    None => continue,
                };
                if !self.decide(far_end, self.junctions[far_end as usize].crossing(red_end, blue_end)) {
                    return Trial::Conflict;
                }
            }
        }
        Trial::Consistent
    }

    /// Sets the bit of `v`; false if it already has the other value.
    fn decide(&mut self, v: Vertex, crossed: bool) -> bool {
        let bit = &mut self.junctions[v as usize].crossed;
        if bit.is_none() {
            self.decided.push(v);
        }
        *bit.get_or_insert(crossed) == crossed
    }
}
