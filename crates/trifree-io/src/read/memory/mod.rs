//! Data that is in memory already, such as Python's arrays, frames and graphs. It enters at the third floor, and
//! so means what the same data means in a file.
//!
//! Where a message has a line, that is the number of a row, counted from 0.

mod plain;
mod square;
mod table;
mod value;

use trifree::Edge;

pub use self::table::Table;
pub use self::value::Value;
use super::common::{Fault, ParsedGraph, ReadError, ReadOptions, Result, Weighted};
use super::formats::report::{Attribute, Matrix, Mirror, OWN, Report, Storage};
use super::formats::table::words::end_pairs;
use super::meaning;
use crate::Names;

/// The graph of numbered `edges`, each with the value of its row, and the rows that are no edges after all.
///
/// # Errors
///
/// Refuses a value that is no weight.
pub fn read_values<'a>(
    vertex_count: usize,
    edges: Vec<Edge>,
    value: impl Fn(usize) -> Value<'a>,
    options: &ReadOptions,
) -> Result<(ParsedGraph, Vec<usize>), ReadError> {
    let mut graph = settled(options, |report| {
        report.graph.names = Names::numbered(0, vertex_count);
        report.graph.edges = edges;
        let keeps_all = options.wants_weights() && options.zeros != Some(false);
        if !keeps_all || plain::list(&value, report.graph).is_none() {
            report.lines = (0..report.graph.edges.len() as u64).collect();
            let cells = (0..report.lines.len()).map(|row| value(row).cell()).collect();
            report.attributes.push(Attribute { name: OWN.to_owned(), cells });
        }
        Ok(())
    })?;
    let dropped = std::mem::take(&mut graph.dropped_rows);
    Ok((graph, dropped))
}

/// The graph of a square sparse matrix that stores a value at each of `places`.
///
/// # Errors
///
/// Refuses a value that is no number.
pub fn read_sparse<'a>(
    order: usize,
    places: &[Edge],
    value: impl Fn(usize) -> Value<'a>,
    options: &ReadOptions,
) -> Result<ParsedGraph, ReadError> {
    settled(options, |report| {
        report.graph.names = Names::numbered(0, order);
        if options.wants_weights() && plain::sparse(places, &value, report.graph).is_some() {
            return Ok(());
        }
        let mut matrix = Matrix::new(Storage::Sparse, Mirror::Unknown, report);
        let numbers = || (0..places.len()).map(|index| value(index).finite().unwrap_or(0.0));
        if !matrix.keeps_values && numbers().all(|number| number != 0.0) {
            (matrix.pattern, matrix.has_weights) = (places.to_vec(), numbers().any(|number| number != 1.0));
        } else {
            for (index, &place) in places.iter().enumerate() {
                matrix.push(place, value(index).entry(matrix.keeps_values), place[0].into());
            }
        }
        report.matrix = Some(matrix);
        Ok(())
    })
}

/// Which attribute of the edges has their weights, given each one's name and first value. The doubts come too.
///
/// # Errors
///
/// Refuses a choice that is open.
pub fn weight_attribute(attributes: &[(String, String)]) -> Result<(Option<String>, ParsedGraph), ReadError> {
    let options = ReadOptions { weighted: Weighted::IfPresent, ..ReadOptions::default() };
    let mut graph = ParsedGraph::default();
    let mut report = Report::new(&mut graph, &options);
    attributes.iter().for_each(|(name, text)| report.give_to(0, name, text));
    let chosen = meaning::choose(&mut report).map_err(unplaced)?;
    Ok((chosen.map(|attribute| attribute.name), graph))
}

/// Whether two of `headings` are words for the ends of an edge, which no vertex is likely to be called.
pub fn names_the_ends(headings: &[String]) -> bool {
    let words =
        headings.iter().map(String::as_str).filter(|heading| heading.chars().all(char::is_alphabetic));
    !end_pairs(words, false).is_empty()
}

fn settled(
    options: &ReadOptions,
    fill: impl FnOnce(&mut Report) -> Result<()>,
) -> Result<ParsedGraph, ReadError> {
    let mut graph = ParsedGraph::default();
    let mut report = Report::new(&mut graph, options);
    fill(&mut report).and_then(|()| meaning::settle(report)).map_err(unplaced)?;
    Ok(graph)
}

fn unplaced(fault: Fault) -> ReadError {
    fault.in_file("", None)
}
