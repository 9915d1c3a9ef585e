//! GraphML. Nested graphs join the outer one, and entities that the file defines are never expanded.

use std::borrow::Cow;
use std::collections::HashSet;
use std::io::{self, BufRead, Read};

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::declared::Declared;
use super::error::{Fault, Result, counted, fault, quoted};
use super::input::Input;
use super::limits::{check_length, check_nesting};
use super::parsed::{Ignored, ParsedGraph};

#[derive(Clone, Copy)]
enum Element {
    Root,
    /// A graph or one of its nodes, with the direction that edges have there by default.
    Graph {
        directed: bool,
    },
    Edge,
    Skipped,
}

#[derive(Default)]
struct Document {
    open: Vec<Element>,
    vertices: Declared,
    weight_keys: HashSet<String>,
    ignored: Ignored,
    graphs: u64,
    hyperedges: u64,
    repeated_nodes: u64,
}

pub fn read(input: &mut Input, graph: &mut ParsedGraph) -> Result<()> {
    let mut reader = Reader::from_reader(Metered { input, event_bytes: 0, failure: None });
    let mut document = Document::default();
    let mut buffer = Vec::new();
    loop {
        buffer.clear();
        reader.get_mut().event_bytes = 0;
        let event = reader.read_event_into(&mut buffer).map_err(|error| {
            let failure = reader.get_mut().failure.take();
            failure.unwrap_or_else(|| fault!("the XML is truncated or malformed: {}", abridged(&error)))
        })?;
        let line = reader.get_ref().input.line();
        match event {
            Event::Start(tag) => {
                let element = document.start(&tag, line, graph)?;
                document.open.push(element);
                check_nesting(document.open.len())?;
            }
            Event::Empty(tag) => drop(document.start(&tag, line, graph)?),
            Event::End(_) => drop(document.open.pop()),
            Event::Eof => return document.finish(graph),
            _ => {}
        }
    }
}

/// The library's messages repeat the input, which may be long.
fn abridged(error: &dyn std::error::Error) -> String {
    error.to_string().chars().filter(|c| !c.is_control()).take(160).collect()
}

impl Document {
    fn start(&mut self, tag: &BytesStart, line: u64, graph: &mut ParsedGraph) -> Result<Element> {
        let name = tag.local_name();
        let is = |key: &str, value: &str| -> Result<bool> {
            Ok(attribute(tag, key)?.is_some_and(|found| found.eq_ignore_ascii_case(value)))
        };
        match (self.open.last().copied(), name.as_ref()) {
            (None, "graphml") => return Ok(Element::Root),
            (None | Some(Element::Root), "graph") => {
                self.graphs += 1;
                if self.graphs == 1 {
                    return Ok(Element::Graph { directed: is("edgedefault", "directed")? });
                }
            }
            (None, other) => {
                return Err(fault!("this is not GraphML: its root element is {}", quoted(other)));
            }
            (Some(Element::Skipped), _) => {}
            (_, "graph") => return Ok(Element::Graph { directed: is("edgedefault", "directed")? }),
            (_, "key") if is("attr.name", "weight")? => {
                self.weight_keys.extend(attribute(tag, "id")?.map(Cow::into_owned));
            }
            (Some(parent @ Element::Graph { .. }), "node") => {
                self.repeated_nodes += u64::from(self.vertices.declare(&required(tag, "id")?).is_none());
                return Ok(parent);
            }
            (Some(Element::Graph { directed }), "edge") => {
                let source = self.vertices.mention(&required(tag, "source")?, line);
                graph.push([source, self.vertices.mention(&required(tag, "target")?, line)])?;
                let directed =
                    attribute(tag, "directed")?.map_or(directed, |value| value == "true" || value == "1");
                self.ignored.directions += usize::from(directed);
                return Ok(Element::Edge);
            }
            (_, misplaced @ ("node" | "edge")) => {
                return Err(fault!("this <{misplaced}> is not inside a <graph>"));
            }
            (_, "hyperedge") => self.hyperedges += 1,
            (Some(Element::Edge), "data") => {
                let key = attribute(tag, "key")?;
                self.ignored.weights += usize::from(key.is_some_and(|key| self.weight_keys.contains(&*key)));
            }
            (Some(Element::Graph { .. }), "nodes" | "edges") => {
                return Err(fault!("GraphML has no <{}> element", name.as_ref()));
            }
            _ => {}
        }
        Ok(Element::Skipped)
    }

    fn finish(self, graph: &mut ParsedGraph) -> Result<()> {
        if !self.open.is_empty() {
            return Err(fault!("the file ends before its closing tags (is it truncated?)"));
        }
        if self.graphs == 0 {
            return Err(fault!("the file has no <graph> element"));
        }
        graph.note_ignored(self.ignored);
        if let Some((v, line)) = self.vertices.undeclared().next() {
            let count = counted(self.vertices.undeclared().count(), "vertex");
            let first = quoted(&self.vertices.names.name(v));
            graph.note(format!("added {count} that no <node> declares, first {first} on line {line}"));
        }
        if self.repeated_nodes > 0 {
            graph.note(format!("merged {}", counted(self.repeated_nodes, "repeated node id")));
        }
        if self.hyperedges > 0 {
            graph.note(format!("ignored {}", counted(self.hyperedges, "hyperedge")));
        }
        if self.graphs > 1 {
            graph.note(format!("read only the first of {}", counted(self.graphs, "graph")));
        }
        graph.names = self.vertices.names;
        Ok(())
    }
}

fn attribute<'a>(tag: &'a BytesStart, key: &str) -> Result<Option<Cow<'a, str>>> {
    // The check for repeated attributes is off because it may take quadratic time.
    for attribute in tag.attributes().with_checks(false) {
        let attribute = attribute.map_err(|error| fault!("a malformed attribute: {}", abridged(&error)))?;
        if attribute.key.local_name().as_ref() == key {
            return attribute.normalized_value(XmlVersion::Implicit1_0).map(Some).map_err(|_| {
                let value = quoted(&attribute.value);
                fault!("{value} has a stray `&` or an entity that is not built in; these are never expanded")
            });
        }
    }
    Ok(None)
}

fn required<'a>(tag: &'a BytesStart, key: &str) -> Result<Cow<'a, str>> {
    let value = attribute(tag, key)?.filter(|value| !value.is_empty());
    value.ok_or_else(|| fault!("this <{}> has no {key}", tag.local_name().as_ref()))
}

/// Feeds the XML parser, which buffers a whole tag or text, and stops it when one grows past the limit.
struct Metered<'a> {
    input: &'a mut Input,
    event_bytes: usize,
    failure: Option<Fault>,
}

impl BufRead for Metered<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        check_length(self.event_bytes, "a tag or text").and_then(|()| self.input.peek(1)).map_err(|fault| {
            self.failure = Some(fault);
            io::ErrorKind::InvalidData.into()
        })
    }

    fn consume(&mut self, bytes: usize) {
        self.event_bytes += bytes;
        self.input.consume(bytes);
    }
}

impl Read for Metered<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(buffer)?;
        self.consume(count);
        Ok(count)
    }
}
