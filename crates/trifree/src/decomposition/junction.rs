//! The red and blue edges at one vertex, and how they pair up.

use crate::data::graph::{NO_VERTEX, Vertex};
use crate::data::matching::Matching;

/// Which matching alone holds an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Colour {
    Red,
    Blue,
}

impl Colour {
    pub(super) fn other(self) -> Self {
        match self {
            Self::Red => Self::Blue,
            Self::Blue => Self::Red,
        }
    }
}

/// Two slots of each colour. An edge that is bound to an empty slot ends its trail.
#[derive(Clone, Copy, Debug)]
pub(super) struct Junction {
    /// The far ends of the edges, by colour, ascending; `NO_VERTEX` marks an empty slot.
    slots: [[Vertex; 2]; 2],
    /// Whether red slot 0 is bound to blue slot 1; `None` until that is decided.
    pub(super) crossed: Option<bool>,
    /// One bit for each slot whose edge lies on a trail already. It is kept here to save a cache miss.
    used: u8,
}

impl Junction {
    pub(super) fn new(first: &Matching, second: &Matching, v: Vertex) -> Self {
        let only_in = |this: &Matching, other: &Matching| {
            let [a, b] = this.slots(v).map(|w| if other.contains(v, w) { NO_VERTEX } else { w });
            [a.min(b), a.max(b)]
        };
        Self { slots: [only_in(first, second), only_in(second, first)], crossed: None, used: 0 }
    }

    pub(super) fn slots(&self, colour: Colour) -> [Vertex; 2] {
        self.slots[colour as usize]
    }

    pub(super) fn degree(&self, colour: Colour) -> usize {
        self.slots(colour).iter().filter(|&&w| w != NO_VERTEX).count()
    }

    /// The colour of the edge to the vertex `w`, if it is red or blue.
    pub(super) fn colour_to(&self, w: Vertex) -> Option<Colour> {
        [Colour::Red, Colour::Blue].into_iter().find(|&colour| self.slots(colour).contains(&w))
    }

    /// Every red neighbour with every blue neighbour.
    pub(super) fn pairs(self) -> impl Iterator<Item = [Vertex; 2]> {
        let [[r0, r1], [b0, b1]] = self.slots;
        [[r0, b0], [r0, b1], [r1, b0], [r1, b1]].into_iter().filter(|pair| !pair.contains(&NO_VERTEX))
    }

    /// The value of `crossed` that binds the red edge to `red` and the blue edge to `blue`.
    pub(super) fn crossing(&self, red: Vertex, blue: Vertex) -> bool {
        (self.slots(Colour::Red)[1] == red) != (self.slots(Colour::Blue)[1] == blue)
    }

    pub(super) fn is_used(&self, w: Vertex, colour: Colour) -> bool {
        self.used & self.slot_bit(w, colour) != 0
    }

    pub(super) fn mark_used(&mut self, w: Vertex, colour: Colour) {
        self.used |= self.slot_bit(w, colour);
    }

    fn slot_bit(&self, w: Vertex, colour: Colour) -> u8 {
        1 << (2 * colour as u8 + u8::from(self.slots(colour)[1] == w))
    }

    /// Where a trail goes next if it arrives from `from` on an edge of `colour`.
    pub(super) fn onward(&self, from: Vertex, colour: Colour) -> Option<Vertex> {
        let slot = (self.slots(colour)[1] == from) != (self.crossed == Some(true));
        Some(self.slots(colour.other())[usize::from(slot)]).filter(|&w| w != NO_VERTEX)
    }
}
