//! Reads the trails off the decided junctions.

use std::ops::Range;

use super::Decomposition;
use super::binding::Bowtie;
use super::junction::{Colour, Junction};
use crate::data::graph::{NO_VERTEX, Vertex};

/// The open trails, then the bowties, then the other closed trails.
pub(super) fn trace_all(junctions: Vec<Junction>, bowties: &[Bowtie]) -> Decomposition {
    let vertices = 0..junctions.len() as Vertex;
    let mut walker = Walker { junctions, result: Decomposition::default() };
    for v in vertices.clone() {
        walker.trace_from(v, |junction, w, colour| junction.onward(w, colour).is_none());
    }
    for &Bowtie { hub, red, blue } in bowties {
        let first = walker.trace(hub, red[0], Colour::Red);
        let start = first.end;
        walker.result.vertices.extend([hub, red[0], red[1], hub, blue[0], blue[1], hub]);
        walker.result.orders.push([first, start..walker.result.vertices.len()]);
    }
    for v in vertices {
        walker.trace_from(v, |_, _, _| true);
    }
    walker.result
}

struct Walker {
    junctions: Vec<Junction>,
    result: Decomposition,
}

impl Walker {
    /// Adds a part for each unused edge at `v` that `may_start` accepts.
    fn trace_from(&mut self, v: Vertex, may_start: impl Fn(&Junction, Vertex, Colour) -> bool) {
        let junction = self.junctions[v as usize];
        for colour in [Colour::Red, Colour::Blue] {
            for w in junction.slots(colour) {
                if w != NO_VERTEX && !self.is_used(v, w, colour) && may_start(&junction, w, colour) {
                    let order = self.trace(v, w, colour);
                    self.result.orders.push([order.clone(), order]);
                }
            }
        }
    }

    /// Follows the bindings from the edge `vw`. A trail may pass its start, so only a used edge closes it.
    fn trace(&mut self, mut v: Vertex, mut w: Vertex, mut colour: Colour) -> Range<usize> {
        let start = self.result.vertices.len();
        self.result.vertices.push(v);
        while !self.is_used(v, w, colour) {
            self.junctions[v as usize].mark_used(w, colour);
            self.junctions[w as usize].mark_used(v, colour);
            self.result.vertices.push(w);
            let Some(next) = self.junctions[w as usize].onward(v, colour) else { break };
            (v, w, colour) = (w, next, colour.other());
        }
        start..self.result.vertices.len()
    }

    fn is_used(&self, v: Vertex, w: Vertex, colour: Colour) -> bool {
        self.junctions[v as usize].is_used(w, colour)
    }
}
