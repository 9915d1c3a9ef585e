//! GraphML.

use std::borrow::Cow;
use std::io::{self, Write};

use super::unspellable;
use crate::{Amount, Answer};

pub(super) fn write(out: &mut impl Write, answer: &Answer<'_>) -> io::Result<()> {
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#)?;
    if answer.has_weights() {
        let is_whole = |edge| answer.weight(edge).is_none_or(Amount::is_integer);
        let number = if answer.edges().all(is_whole) { "long" } else { "double" };
        writeln!(out, r#"  <key id="weight" for="edge" attr.name="weight" attr.type="{number}"/>"#)?;
    }
    writeln!(out, r#"  <graph id="{}" edgedefault="undirected">"#, answer.kind().name())?;
    for name in answer.names.iter() {
        if name.is_empty() || !name.chars().all(is_xml_char) {
            return Err(unspellable(&name, "GraphML"));
        }
        writeln!(out, r#"    <node id="{}"/>"#, escaped(&name))?;
    }
    for edge in answer.edges() {
        let [u, v] = edge.map(|end| answer.names.name(end));
        let end = answer.weight(edge).map(|weight| format!(r#"><data key="weight">{weight}</data></edge>"#));
        let end = end.as_deref().unwrap_or("/>");
        writeln!(out, r#"    <edge source="{}" target="{}"{end}"#, escaped(&u), escaped(&v))?;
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
