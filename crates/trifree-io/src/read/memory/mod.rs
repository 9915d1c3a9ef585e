//! Data that is in memory already, such as Python's arrays, frames and graphs. It enters at the third floor, and
//! so means what the same data means in a file.
//!
//! Where a message has a line, that is the number of a row, counted from 0.

mod square;
mod table;
mod value;

use trifree::Edge;

pub use self::table::Table;
pub use self::value::Value;
use super::common::{Fault, ParsedGraph, ReadError, ReadOptions, Result};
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
        report.lines = (0..edges.len() as u64).collect();
        let cells = (0..edges.len()).map(|row| value(row).cell()).collect();
        report.attributes.push(Attribute { name: OWN.to_owned(), cells });
        report.graph.edges = edges;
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
        let mut matrix = Matrix::new(Storage::Sparse, Mirror::Unknown, report);
        let number = |index: usize| value(index).finite().filter(|&number| number != 0.0);
        let are_all_edges = (0..places.len()).all(|index| number(index).is_some());
        if are_all_edges && !matrix.keeps_values {
            matrix.has_weights = (0..places.len()).any(|index| number(index) != Some(1.0));
            matrix.pattern = places.to_vec();
        } else {
            // The rows of one triangle are in the order of the edges already, which spares sorting them.
            let is_halved = are_all_edges && options.wants_weights() && is_mirrored(order, places, &value);
            matrix.mirror = if is_halved { Mirror::Implied } else { Mirror::Unknown };
            matrix.entries.reserve(places.len() >> usize::from(is_halved));
            for (index, &[u, v]) in places.iter().enumerate().filter(|(_, [u, v])| !is_halved || u >= v) {
                matrix.push([u, v], value(index).entry(matrix.keeps_values), u.into());
            }
        }
        (report.graph.names, report.matrix) = (Names::numbered(0, order), Some(matrix));
        Ok(())
    })
}

/// Whether a matrix is stored row by row without repeats, and is exactly symmetric.
fn is_mirrored<'a>(order: usize, places: &[Edge], value: impl Fn(usize) -> Value<'a>) -> bool {
    if order > places.len() || !places.is_sorted_by(|one, next| one < next) {
        return false;
    }
    // For each row, its first entry whose mirror image has not come by yet.
    let mut next = vec![0; order];
    places.iter().enumerate().rev().for_each(|(index, &[u, _])| next[u as usize] = index);
    places.iter().enumerate().all(|(index, &[u, v])| {
        let image = next[v as usize];
        next[v as usize] += 1;
        places.get(image) == Some(&[v, u]) && (u < v || value(image) == value(index))
    })
}

/// Which attribute of the edges has their weights, given each one's name and first value. The doubts come too.
///
/// # Errors
///
/// Refuses a choice that is open.
pub fn weight_attribute(
    attributes: &[(String, String)],
    options: &ReadOptions,
) -> Result<(Option<String>, ParsedGraph), ReadError> {
    let mut graph = ParsedGraph::default();
    let mut report = Report::new(&mut graph, options);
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
