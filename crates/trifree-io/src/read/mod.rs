//! Reads graphs and the files that go with them, on three floors.
//!
//! `bytes` decompresses and decodes, `formats` reports what the text says, and `meaning` makes a problem of
//! that. Each imports only from those below it and from `common`. `reader` and `side` tie them together.

mod bytes;
mod common;
mod formats;
mod meaning;
#[doc(hidden)]
pub mod memory;
mod reader;
mod side;

pub use bytes::Input;
pub(crate) use common::Written;
pub use common::{
    Columns, Decimal, DecimalMark, Delimiter, Encoding, Format, InvalidOption, Message, ParsedGraph,
    ReadError, ReadErrorKind, ReadOptions, Setting, SettingValue, Weighted, Weights,
};
pub use formats::batch::{GraphLine, LineBatch};
pub(crate) use formats::graph6::decode as decode_graph6;
pub(crate) use formats::walks::tour_numbers;
pub use reader::{GraphReader, read_graph};
pub use side::{
    Capacities, Listed, read_capacities, read_capacities_adding_names, read_edges, read_edges_adding_names,
    read_triangles, read_triangles_adding_names,
};
