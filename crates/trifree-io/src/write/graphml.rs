//! GraphML.

use std::borrow::Cow;
use std::io::{self, Write};

use super::unspellable;
use crate::Answer;

pub(super) fn write(out: &mut impl Write, answer: &Answer<'_>) -> io::Result<()> {
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#)?;
    writeln!(out, r#"  <graph id="{}" edgedefault="undirected">"#, answer.kind().name())?;
    for name in answer.names.iter() {
        if name.is_empty() || !name.chars().all(is_xml_char) {
            return Err(unspellable(&name, "GraphML"));
        }
        writeln!(out, r#"    <node id="{}"/>"#, escaped(&name))?;
    }
    for edge in answer.edges() {
        let [u, v] = edge.map(|end| answer.names.name(end));
        writeln!(out, r#"    <edge source="{}" target="{}"/>"#, escaped(&u), escaped(&v))?;
    }
    writeln!(out, "  </graph>\n</graphml>")
}

/// XML 1.0 has no spelling for the others, not even a character reference.
fn is_xml_char(c: char) -> bool {
    matches!(c, '\t' | '\n' | '\r' | ' '..='\u{fffd}' | '\u{10000}'..)
}

/// A parser turns a literal tab or line break in an attribute into a space.
fn escaped(name: &str) -> Cow<'_, str> {
    let text = html_escape::encode_quoted_attribute(name);
    if text.contains(['\t', '\n', '\r']) {
        return Cow::Owned(text.replace('\t', "&#9;").replace('\n', "&#10;").replace('\r', "&#13;"));
    }
    text
}
