//! What GraphML and GEXF share: tags, and the declarations of attributes.

use std::borrow::Cow;

use quick_xml::XmlVersion;
use quick_xml::events::BytesStart;
use trifree::Vertex;

use crate::Names;
use crate::read::common::{Fault, Result, abridged, fault, quoted};
use crate::read::formats::report::Report;

/// What is remembered of an open element. An attribute goes by its index in [`Document::titles`].
#[derive(Clone, Copy)]
pub enum Element {
    Root,
    /// A graph, its lists or one of its nodes, with whether edges are directed there by default.
    Graph(bool, Option<Vertex>),
    Edge,
    /// The declarations of the edges' attributes, and one of them.
    Keys,
    Key(usize),
    Default(usize),
    EdgeData(usize),
    /// Inside a node's data, where yEd keeps the label.
    Graphics(Vertex),
    /// A label with its rank.
    Label(Vertex, usize),
    Skipped,
}

impl Element {
    pub fn holds_text(self) -> bool {
        matches!(self, Self::Default(_) | Self::EdgeData(_) | Self::Label(..))
    }
}

#[derive(Default)]
pub struct Document {
    /// The id of each attribute, and its name.
    ids: Names,
    pub titles: Vec<String>,
    pub declared_edges: u64,
    pub hyperedges: usize,
    /// The first element in a graph that the format does not have, and its line.
    pub stranger: Option<(String, u64)>,
}

impl Document {
    /// The attribute with this id. Without a `title` from a declaration, the id is its name.
    pub fn key(&mut self, id: &str, title: Option<Cow<str>>) -> usize {
        let key = self.ids.insert(id) as usize;
        self.titles.resize_with(self.ids.len(), || id.to_owned());
        title.into_iter().for_each(|title| self.titles[key] = title.into());
        key
    }

    /// Takes the text that an element held.
    pub fn end(&self, element: Element, text: &str, line: u64, report: &mut Report) {
        match element {
            Element::Default(key) => report.defaults.push((self.titles[key].clone(), text.to_owned())),
            Element::EdgeData(key) => report.give(&self.titles[key], text),
            Element::Label(vertex, rank) => report.label(vertex, rank, text, line),
            _ => {}
        }
    }
}

pub struct Tag<'a> {
    pub tag: BytesStart<'a>,
    pub line: u64,
}

impl Tag<'_> {
    pub fn get(&self, key: &str) -> Result<Option<Cow<'_, str>>> {
        // The check for repeated attributes is off because it may take quadratic time.
        for attribute in self.tag.attributes().with_checks(false) {
            let found = attribute.map_err(|error| fault!("a malformed attribute: {}", abridged(&error)))?;
            if found.key.local_name().as_ref() == key {
                let value = found.normalized_value(XmlVersion::Implicit1_0);
                return value.map(Some).map_err(|_| unknown_entity(&found.value));
            }
        }
        Ok(None)
    }

    pub fn required(&self, key: &str) -> Result<Cow<'_, str>> {
        let value = self.get(key)?.filter(|value| !value.is_empty());
        value.ok_or_else(|| fault!("this <{}> has no {key}", self.tag.local_name().as_ref()))
    }

    /// Opens a graph whose attribute `key` may say `directed`.
    pub fn graph(&self, key: &str) -> Result<Element> {
        Ok(Element::Graph(self.get(key)?.is_some_and(|kind| kind.eq_ignore_ascii_case("directed")), None))
    }

    pub fn edge(&self, is_directed: bool, report: &mut Report) -> Result<Element> {
        let edge =
            [self.required("source")?, self.required("target")?].map(|end| report.mention(&end, self.line));
        report.directions += usize::from(is_directed);
        report.push(edge, self.line, None).map(|()| Element::Edge)
    }
}

pub fn unknown_entity(text: &str) -> Fault {
    fault!("{} has a stray `&` or an entity that is not built in; these are never expanded", quoted(text))
}
