//! Graph readers and answer writers for `trifree`.

mod answer;
mod escape;
mod names;
mod read;
mod write;

pub use answer::{Answer, AnswerError, AnswerReader, Detail, Kind, Rejection, Stats, StoredAnswer, Verified};
pub use escape::{EDGE_LIST_HEADER, csv_field, edge_list_field};
pub use names::{Name, Names};
pub use read::{
    Capacities, Columns, Delimiter, Encoding, Format, GraphLine, GraphReader, Input, InvalidOption,
    LineBatch, Listed, ParsedGraph, ReadError, ReadOptions, read_capacities, read_edges,
    read_edges_adding_names, read_graph, read_triangles,
};
pub use trifree_picture as picture;
pub use write::{OutputFile, OutputFormat, write_answer, write_decomposition};
