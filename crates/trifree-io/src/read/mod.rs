//! Reads graphs and the files that go with them.
//!
//! `input` decompresses and decodes, `detect` names the format, one module for each format fills a
//! [`ParsedGraph`], and `reader` ties these together.

mod batch;
mod declared;
mod detect;
mod dimacs;
mod dot;
mod error;
mod foreign;
mod format;
mod gml;
mod graph6;
mod input;
mod json;
mod limits;
mod matrix_market;
mod message;
mod metis;
mod numbers;
mod options;
mod pajek;
mod parsed;
mod reader;
mod side;
mod table;
mod tsplib;
mod weights;
#[cfg(feature = "xml")]
mod xml;

pub use batch::{GraphLine, LineBatch};
pub use error::{InvalidOption, ReadError, ReadErrorKind};
pub use format::Format;
pub use input::Input;
pub use message::{Message, Setting, SettingValue};
pub use options::{Columns, DecimalMark, Delimiter, Encoding, ReadOptions, Weighted};
pub use parsed::ParsedGraph;
pub use reader::{GraphReader, read_graph};
pub use side::{
    Capacities, Listed, read_capacities, read_capacities_adding_names, read_edges, read_edges_adding_names,
    read_triangles, read_triangles_adding_names,
};
pub use weights::{Decimal, Weights};
