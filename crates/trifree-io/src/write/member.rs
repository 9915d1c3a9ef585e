//! The keys that a kind of answer adds to its JSON.

use trifree::weighted::Dual;
use trifree::{Block, Edge, Vertex};

use crate::task::Amount;

/// A key of a JSON answer, with its value.
pub(crate) type Member<'a> = (&'static str, Value<'a>);

/// What a key can hold.
#[derive(Clone, Debug)]
pub(crate) enum Value<'a> {
    Null,
    Boolean(bool),
    Count(usize),
    Amount(Amount),
    /// Text that needs no escapes.
    Word(&'static str),
    Vertex(Vertex),
    Vertices(&'a [Vertex]),
    Edges(&'a [Edge]),
    Groups(&'a [Vec<Vertex>]),
    Blocks(&'a [Block]),
    /// It can be long, so it is written after the matching.
    Dual(Option<&'a Dual>),
}
