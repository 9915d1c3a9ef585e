//! The second floor: a reader for each format, which reports what the file says.

pub mod batch;
mod declared;
pub mod detect;
mod dimacs;
mod dot;
mod foreign;
mod gml;
pub mod graph6;
mod grid;
mod json;
mod matrix_market;
pub mod metis;
pub mod numbers;
mod pajek;
pub mod report;
pub mod table;
mod tsplib;
pub mod walks;
#[cfg(feature = "xml")]
mod xml;

use self::report::Report;
use super::bytes::Input;
use super::common::{Fault, Format, Result, counted};

/// Reads a format that is neither a table nor a stream.
pub fn read(format: Format, input: &mut Input, report: &mut Report) -> Result<()> {
    match format {
        Format::Dimacs | Format::Pace => dimacs::read(input, report),
        Format::Metis => metis::read(input, report),
        Format::MatrixMarket => matrix_market::read(input, report),
        Format::Hcp | Format::Tsp => tsplib::read(input, report),
        Format::Paths => walks::read_paths(input, report),
        Format::Tour => walks::read_tour(input, report),
        Format::Pajek => pajek::read(input, report),
        Format::Gml => gml::read(input, report),
        Format::Dot => dot::read(input, report),
        Format::Json => json::read(input, report),
        #[cfg(feature = "xml")]
        Format::GraphMl | Format::Gexf => xml::read(format, input, report),
        _ => Err(Fault::lacks_feature("xml")),
    }?;
    if report.graphs > 1 {
        report.graph.note(format!("read only the first of {}", counted(report.graphs, "graph")));
    }
    if format.has_attributes() || format == Format::Pajek { report.finish_vertices() } else { Ok(()) }
}
