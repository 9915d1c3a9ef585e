//! JSON: nodes and links as NetworkX, D3, Cytoscape and the JSON Graph Format have them, or one record an edge.
//!
//! The text is held whole. Values stay unparsed slices of it, which keeps numbers exact and gives their lines.

use std::borrow::Cow;
use std::collections::BTreeMap;

use regex_lite::{Captures, Regex};
use serde::Deserialize;
use serde_json::value::RawValue;
use trifree::Vertex;

use super::numbers::is_digits;
use super::report::Report;
use super::table::words::end_headings;
use super::walks::steps;
use crate::read::bytes::Input;
use crate::read::common::{Column, Columns, MAX_JSON_BYTES, Result, Setting, bail, ensure, fault, quoted};

const EDGE_LISTS: [&str; 2] = ["edges", "links"];
/// Where Cytoscape and the JSON Graph Format put the two lists.
const WRAPPERS: [&str; 2] = ["elements", "graph"];

/// The keys and values of an object, in their order.
#[derive(Default)]
struct Object<'a>(Vec<(Cow<'a, str>, &'a RawValue)>);

struct Json<'a, 'r> {
    text: &'a str,
    /// The last position whose line was asked for, and that line.
    place: (usize, u64),
    report: &'a mut Report<'r>,
    /// The number of nodes if they have no ids, so that edges refer to their positions, and otherwise 0.
    positions: Vertex,
    /// The keys of the last record, and which of them hold its ends.
    keys: Vec<Cow<'a, str>>,
    ends: [usize; 2],
}

pub fn read(input: &mut Input, report: &mut Report) -> Result<()> {
    let fits = input.peek(MAX_JSON_BYTES + 1)?.len() <= MAX_JSON_BYTES;
    ensure!(fits, "the JSON is longer than the limit of {} GiB", MAX_JSON_BYTES >> 30);
    let mended = without_constants(input.rest());
    let text = &*mended;
    let values: Result<Vec<&RawValue>, _> = serde_json::Deserializer::from_str(text).into_iter().collect();
    let values = values
        .map_err(|error| fault!(at = error.line() as u64, "the JSON is truncated or malformed: {error}"))?;
    report.own = "the third number of each edge".to_owned();
    let mut json = Json { text, place: (0, 1), report, positions: 0, keys: Vec::new(), ends: [0, 1] };
    let Some(&first) = values.first() else { bail!("the file is empty") };
    let top = object(first).unwrap_or_default();
    let inner = top.get(&WRAPPERS).and_then(object).filter(|inner| inner.get(&EDGE_LISTS).is_some());
    let graph = inner.as_ref().unwrap_or(&top);
    let table = graph.get(&["schema"]).and(graph.get(&["data"]));
    let is_flat = top.0.iter().all(|(_, value)| !value.get().starts_with(['{', '[']));
    let has_count = top.get(&["vertices"]).is_some_and(|count| is_digits(count.get()));
    if let Some(edges) = top.get(&["chosen", "matching"]).filter(|_| has_count).and_then(list) {
        json.report.graphs = values.len();
        json.read_answer(top.get(&["tour"]).and_then(list), edges)?;
    } else if values.len() > 1 || is_flat && json.ends_of(&top).is_ok() {
        json.read_edges(values)?;
    } else if let Some(records) = list(first) {
        ensure!(
            records.first().is_none_or(|first| object(first).is_some()),
            "this JSON array could be edges or a matrix; give each edge a `source` and a `target`"
        );
        json.read_edges(records)?;
    } else if let Some(edges) = graph.get(&EDGE_LISTS).or(table).and_then(list) {
        let nodes = graph.get(&["nodes", "vertices"]);
        nodes.into_iter().try_for_each(|nodes| json.read_nodes(nodes))?;
        json.read_edges(edges)?;
        let is_directed = graph.get(&["directed"]).is_some_and(|directed| directed.get() == "true");
        report.directions = usize::from(is_directed) * report.graph.edges.len();
        if nodes.is_some() {
            return refuse_positions(report);
        }
    } else {
        bail!("this JSON has no list of `edges` or `links`; save the graph as node-link data or as records");
    }
    // No vertex is undeclared in a file that lists none.
    report.awaited_since.clear();
    Ok(())
}

/// Python writes `Infinity` and `NaN`, which JSON lacks. Outside strings, they become text and `null`.
fn without_constants(text: &str) -> Cow<'_, str> {
    let has_words = text.contains("Infinity") || text.contains("NaN");
    if !has_words || serde_json::from_str::<&RawValue>(text).is_ok() {
        return text.into();
    }
    let tokens = Regex::new(r#""(?:\\.|[^"\\])*"?|-?Infinity|NaN"#).expect("the pattern is valid");
    tokens.replace_all(text, |token: &Captures| match &token[0] {
        "NaN" => "null".to_owned(),
        infinity @ ("Infinity" | "-Infinity") => format!("\"{infinity}\""),
        string => string.to_owned(),
    })
}

/// Fails if some ends are no ids, and every end is a number below the count of nodes.
fn refuse_positions(report: &Report) -> Result<()> {
    let Some((_, line)) = report.undeclared().next() else { return Ok(()) };
    let (graph, nodes) = (&report.graph, report.graph.names.len() - report.undeclared().count());
    let is_position = |&end| graph.names.name(end).parse().is_ok_and(|position: usize| position < nodes);
    let are_ids = !graph.edges.as_flattened().iter().all(is_position);
    ensure!(are_ids, at = line, "the edges name no `id` of a node here, and may mean positions instead");
    Ok(())
}

impl<'a> Json<'a, '_> {
    /// An answer that trifree wrote stands for the steps of its tour, or else for its edges.
    fn read_answer(&mut self, tour: Option<Vec<&'a RawValue>>, edges: Vec<&'a RawValue>) -> Result<()> {
        self.report.graph.warn("this JSON is an answer, so the graph has only the edges that it chose");
        let Some(tour) = tour else { return self.read_edges(edges) };
        let order = tour.into_iter().map(|stop| self.vertex(stop, 1)).collect::<Result<Vec<_>>>()?;
        steps(&order, true).try_for_each(|step| self.report.push(step, 1, None))
    }

    fn read_nodes(&mut self, nodes: &'a RawValue) -> Result<()> {
        let nodes: Vec<(Option<Cow<str>>, &RawValue)> = match (list(nodes), object(nodes)) {
            (Some(nodes), _) => nodes.into_iter().map(|node| (None, node)).collect(),
            (_, Some(nodes)) => nodes.0.into_iter().map(|(id, node)| (Some(id), node)).collect(),
            _ => bail!("the nodes are no list"),
        };
        let mut has_ids = false;
        for (position, (key, node)) in nodes.into_iter().enumerate() {
            let (line, fields) = (self.line_of(node), record(node));
            let field = |keys: &[&str]| fields.as_ref()?.get(keys).and_then(name);
            let id = key.or_else(|| if fields.is_some() { field(&["id", "key"]) } else { name(node) });
            has_ids |= id.is_some();
            let id = id.or_else(|| field(&["name"])).unwrap_or_else(|| position.to_string().into());
            let vertex = self.report.declare(&id);
            ensure!(self.report.repeated_ids == 0, at = line, "a second node is called {}", quoted(&id));
            self.report.label(vertex, 0, &field(&["label", "name"]).unwrap_or_default(), line);
        }
        self.positions = if has_ids { 0 } else { self.report.graph.names.len() as Vertex };
        Ok(())
    }

    fn read_edges(&mut self, edges: Vec<&'a RawValue>) -> Result<()> {
        edges.into_iter().try_for_each(|edge| {
            let line = self.line_of(edge);
            self.read_edge(edge, line).map_err(|fault| fault.at(line))
        })
    }

    fn read_edge(&mut self, edge: &'a RawValue, line: u64) -> Result<()> {
        let (ends, own, fields) = match (record(edge), list(edge).as_deref()) {
            (Some(mut fields), _) => {
                let [u, v] = self.ends_of(&fields)?;
                let ends = [fields.0[u].1, fields.0[v].1];
                fields.0.remove(u.max(v));
                fields.0.remove(u.min(v));
                (ends, None, fields)
            }
            (_, Some(&[u, v])) => ([u, v], None, Object::default()),
            (_, Some(&[u, v, data])) => match object(data) {
                Some(fields) => ([u, v], None, fields),
                None => ([u, v], Some(data.get().trim_matches('"')), Object::default()),
            },
            _ => bail!("expected an edge, found {}", quoted(edge.get())),
        };
        let edge = [self.vertex(ends[0], line)?, self.vertex(ends[1], line)?];
        self.report.push(edge, line, own)?;
        let nested = fields.get(&["attributes", "metadata", "data"]).and_then(object).unwrap_or_default();
        for (key, value) in fields.0.iter().chain(&nested.0) {
            self.report.give(key, value.get().trim_matches('"'));
        }
        Ok(())
    }

    /// The positions of the two ends among the fields of an edge.
    fn ends_of(&mut self, fields: &Object<'a>) -> Result<[usize; 2]> {
        let keys = fields.0.iter().map(|(key, _)| key);
        if self.keys.is_empty() || !keys.clone().eq(&self.keys) {
            let position = |column: &Column| match column {
                Column::Index(index) => Some(*index).filter(|&index| index < fields.0.len()),
                Column::Named(name) => keys.clone().position(|key| key.to_lowercase() == *name),
            };
            let ends = match &self.report.options.columns {
                Some(Columns(columns)) => {
                    let ends = columns.iter().map(position).collect::<Option<Vec<_>>>();
                    ends.and_then(|ends| ends.try_into().ok()).filter(|[u, v]: &[usize; 2]| u != v)
                }
                None => end_headings(keys.clone().map(|key| &**key))
                    .or(keys.clone().eq(&["0", "1"]).then_some([0, 1])),
            };
            let unknown = fault!("this JSON record has no keys such as `source` and `target`");
            self.ends = ends.ok_or(unknown.remedy(Setting::named("columns"), "names those of the ends"))?;
            self.keys = keys.cloned().collect();
        }
        Ok(self.ends)
    }

    fn vertex(&mut self, end: &RawValue, line: u64) -> Result<Vertex> {
        if let Some(v) = end.get().parse().ok().filter(|&position| position < self.positions) {
            return Ok(v);
        }
        // D3 replaces the ends by the nodes themselves.
        let id = name(object(end).and_then(|node| node.get(&["id"])).unwrap_or(end));
        let Some(id) = id else { bail!("{} is no name of a vertex", quoted(end.get())) };
        Ok(self.report.mention(&id, line))
    }

    fn line_of(&mut self, value: &RawValue) -> u64 {
        let position = value.get().as_ptr().addr() - self.text.as_ptr().addr();
        let (start, line) = if position < self.place.0 { (0, 1) } else { self.place };
        let line_ends = memchr::memchr_iter(b'\n', &self.text.as_bytes()[start..position]).count();
        self.place = (position, line + line_ends as u64);
        self.place.1
    }
}

fn list(value: &RawValue) -> Option<Vec<&RawValue>> {
    value.get().starts_with('[').then(|| serde_json::from_str(value.get()).ok())?
}

fn object(value: &RawValue) -> Option<Object<'_>> {
    let text = Some(value.get()).filter(|text| text.starts_with('{'))?;
    let by_key: BTreeMap<Text, &RawValue> = serde_json::from_str(text).ok()?;
    let mut fields = Vec::from_iter(by_key.into_iter().map(|(Text(key), value)| (key, value)));
    fields.sort_by_key(|(_, value)| value.get().as_ptr());
    Some(Object(fields))
}

/// A node or an edge. Cytoscape wraps each in `data`.
fn record(value: &RawValue) -> Option<Object<'_>> {
    let fields = object(value)?;
    let is_wrapper = fields.get(&["id", "source"]).is_none();
    Some(fields.get(&["data"]).filter(|_| is_wrapper).and_then(object).unwrap_or(fields))
}

/// A string, a number, or a tuple as NetworkX writes it. A data frame may write the vertex 2 as `2.0`.
fn name(value: &RawValue) -> Option<Cow<'_, str>> {
    let text = value.get();
    match text.as_bytes()[0] {
        b'"' => serde_json::from_str::<Text>(text).ok().map(|text| text.0),
        b'[' => serde_json::from_str::<serde_json::Value>(text).ok().map(|tuple| tuple.to_string().into()),
        b'{' | b'n' => None,
        _ => Some(text.strip_suffix(".0").unwrap_or(text).into()),
    }
}

/// A string that is only copied if it has escapes.
#[derive(Deserialize, PartialEq, Eq, PartialOrd, Ord)]
struct Text<'a>(#[serde(borrow)] Cow<'a, str>);

impl<'a> Object<'a> {
    /// The value of the first of `keys` that the object has.
    fn get(&self, keys: &[&str]) -> Option<&'a RawValue> {
        keys.iter().find_map(|wanted| Some(self.0.iter().find(|(key, _)| key == wanted)?.1))
    }
}
