//! The files that go with a graph: a matching, forbidden triangles, capacities.

use trifree::{Edge, Triangle, Vertex};

use super::bytes::Input;
use super::common::{
    Format, Message, ParsedGraph, ReadError, ReadOptions, Result, counted, ensure, fault, quoted,
};
use super::formats::detect::detect;
use super::formats::report::Report;
use super::formats::{self, walks};
use super::meaning::table::{Item, Side, find_vertex, read_side, whole_number};
use crate::Names;

/// The rows of a file in their order, repeats included.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Listed<T> {
    /// What each row holds.
    pub items: Vec<T>,
    /// The line of each item, counted from 1.
    pub lines: Vec<u64>,
    /// If the items are the steps of a TSPLIB tour: its vertices in order.
    pub tour: Option<Vec<Vertex>>,
    /// What the reader ignored or guessed, one clause each.
    pub remarks: Vec<Message>,
    /// The [`remarks`](Self::remarks) as they print.
    pub notices: Vec<String>,
}

/// The capacity of every vertex.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Capacities {
    /// One value for each vertex; 2 for those that the file does not list.
    pub values: Vec<u8>,
    /// For each vertex, whether the file lists it.
    pub is_listed: Vec<bool>,
    /// What the reader ignored or guessed, one clause each.
    pub remarks: Vec<Message>,
    /// The [`remarks`](Self::remarks) as they print.
    pub notices: Vec<String>,
}

/// Reads a list of edges between the vertices in `names`, such as a matching.
///
/// It is a table, or any other format that an answer is written in but JSON.
///
/// ```
/// use trifree_io::{Input, Names, read_edges};
///
/// let input = Input::new("source,target\n3,1\n".as_bytes(), "start.csv", None)?;
/// let listed = read_edges(input, &Names::numbered(1, 3))?;
/// assert_eq!((listed.items, listed.lines), (vec![[2, 0]], vec![2]));
/// # Ok::<(), trifree_io::ReadError>(())
/// ```
///
/// # Errors
///
/// If a row is malformed, or has a name that `names` lacks.
pub fn read_edges(input: Input, names: &Names) -> Result<Listed<Edge>, ReadError> {
    edges(input, Vertices { known: names, added: None })
}

/// Reads a list of edges that has no graph, adding the names that are new to `names`.
///
/// # Errors
///
/// If a row is malformed.
pub fn read_edges_adding_names(input: Input, names: &mut Names) -> Result<Listed<Edge>, ReadError> {
    edges(input, Vertices { known: &names.clone(), added: Some(names) })
}

/// Reads triangles, three names a line.
///
/// # Errors
///
/// If a row is malformed, or has a name that `names` lacks.
pub fn read_triangles(input: Input, names: &Names) -> Result<Listed<Triangle>, ReadError> {
    triangles(input, Vertices { known: names, added: None })
}

/// Reads triangles that have no graph, adding the names that are new to `names`.
///
/// # Errors
///
/// If a row is malformed.
pub fn read_triangles_adding_names(input: Input, names: &mut Names) -> Result<Listed<Triangle>, ReadError> {
    triangles(input, Vertices { known: &names.clone(), added: Some(names) })
}

/// Reads capacities, a name and 0, 1 or 2 a line.
///
/// # Errors
///
/// If a row is malformed, has a name that `names` lacks, or contradicts an earlier row.
pub fn read_capacities(input: Input, names: &Names) -> Result<Capacities, ReadError> {
    capacities(input, Vertices { known: names, added: None })
}

/// Reads capacities that have no graph, adding the names that are new to `names`.
///
/// # Errors
///
/// If a row is malformed, or contradicts an earlier row.
pub fn read_capacities_adding_names(input: Input, names: &mut Names) -> Result<Capacities, ReadError> {
    capacities(input, Vertices { known: &names.clone(), added: Some(names) })
}

/// The vertices that a file may name. Any others are an error, unless there is a place for them to be `added`.
struct Vertices<'a> {
    known: &'a Names,
    added: Option<&'a mut Names>,
}

impl<'a> Vertices<'a> {
    fn get(&mut self, name: &str) -> Result<Vertex> {
        let found =
            self.added.as_mut().map(|names| names.insert(name)).or_else(|| find_vertex(self.known, name));
        found.ok_or_else(|| fault!("{} is not a vertex of the graph", quoted(name)))
    }

    fn side(&self, item: Item) -> Side<'a> {
        Side { item, names: self.known, adds_names: self.added.is_some() }
    }
}

fn edges(mut input: Input, mut vertices: Vertices) -> Result<Listed<Edge>, ReadError> {
    match written_edges(&mut input, &mut vertices).map_err(|fault| input.locate(fault))? {
        Some(listed) => Ok(listed),
        None => read(input, vertices.side(Item::Edge), |[u, v, _]| Ok([vertices.get(u)?, vertices.get(v)?])),
    }
}

/// Reads what trifree writes and is no table: paths, a tour, DOT or GraphML.
fn written_edges(input: &mut Input, vertices: &mut Vertices) -> Result<Option<Listed<Edge>>> {
    let (mut graph, options) = (ParsedGraph::default(), ReadOptions::default());
    let (known, has_graph) = (vertices.known, vertices.added.is_none());
    let format = match detect(input, &options) {
        _ if walks::are_paths(input, |word| !has_graph || known.find(word).is_some())? => Format::Paths,
        Ok(format @ (Format::Tour | Format::Dot | Format::GraphMl)) => format,
        _ => return Ok(None),
    };
    let has_names = has_graph || !input.sample()?.contains(walks::NAMES_IN_ORDER);
    ensure!(has_names, "the tour numbers its vertices, and only their graph has their names");
    let mut report = Report::new(&mut graph, &options);
    report.keeps_values = true;
    formats::read(format, input, &mut report)?;
    let (lines, count) = (report.lines, graph.names.len());
    if format == Format::Tour && has_graph {
        let order = known.len();
        ensure!(count == order, "the tour has {}, but the graph has {order}", counted(count, "vertex"));
        let mut by_number = Vec::from_iter(walks::tour_numbers(known).0.into_iter().zip(known.iter()));
        by_number.sort_unstable_by_key(|&(number, _)| number);
        graph.names = by_number.into_iter().map(|(_, name)| name).collect();
    }
    let mut end = |v, line| vertices.get(&graph.names.name(v)).map_err(|fault| fault.at(line));
    let items = graph.edges.iter().zip(&lines).map(|(&[u, v], &line)| Ok([end(u, line)?, end(v, line)?]));
    let items: Vec<Edge> = items.collect::<Result<_>>()?;
    // A tour of one vertex has no step.
    let start = items.first().map_or(0, |step| step[0]);
    let stops = [start].into_iter().chain(items.iter().map(|step| step[1])).take(count);
    let tour = (format == Format::Tour).then(|| stops.collect());
    Ok(Some(Listed { items, lines, tour, ..Listed::default() }))
}

fn triangles(input: Input, mut vertices: Vertices) -> Result<Listed<Triangle>, ReadError> {
    let side = vertices.side(Item::Triangle);
    read(input, side, |[u, v, w]| Ok([vertices.get(u)?, vertices.get(v)?, vertices.get(w)?]))
}

fn capacities(input: Input, mut vertices: Vertices) -> Result<Capacities, ReadError> {
    let mut given = vec![None; vertices.known.len()];
    let Listed { remarks, notices, .. } = read(input, vertices.side(Item::Capacity), |[name, text, _]| {
        let capacity =
            text.parse().ok().or_else(|| u8::try_from(whole_number(text)?).ok()).unwrap_or(u8::MAX);
        ensure!(capacity <= 2, "the capacity of {} must be 0, 1 or 2, not {}", quoted(name), quoted(text));
        let v = vertices.get(name)? as usize;
        given.resize(given.len().max(v + 1), None);
        let earlier = *given[v].get_or_insert(capacity);
        ensure!(earlier == capacity, "{} has the capacity {earlier} already", quoted(name));
        Ok(())
    })?;
    let is_listed = given.iter().map(Option::is_some).collect();
    let values = given.into_iter().map(|capacity| capacity.unwrap_or(2)).collect();
    Ok(Capacities { values, is_listed, remarks, notices })
}

fn read<T>(
    mut input: Input,
    side: Side,
    mut item: impl FnMut([&str; 3]) -> Result<T>,
) -> Result<Listed<T>, ReadError> {
    if input.is_json()? {
        return Err(ReadError::new(input.name(), Some(1), "this is JSON, but rows of names are needed"));
    }
    let (mut items, mut lines) = (Vec::new(), Vec::new());
    let remarks = read_side(&mut input, side, |line, cells| {
        lines.push(line);
        item(cells).map(|item| items.push(item))
    });
    let mut remarks = remarks.map_err(|fault| input.locate(fault))?;
    remarks.extend(input.decoder.remarks());
    let notices = remarks.iter().map(Message::to_string).collect();
    Ok(Listed { items, lines, tour: None, remarks, notices })
}
