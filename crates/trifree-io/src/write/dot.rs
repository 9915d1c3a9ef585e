//! Graphviz's DOT.

use std::io::{self, Write};

use super::{survives_as_text, unspellable};
use crate::Answer;

pub(super) fn write(out: &mut impl Write, answer: &Answer<'_>) -> io::Result<()> {
    writeln!(out, "graph {} {{", answer.kind().name())?;
    for name in answer.names.iter() {
        if !survives_as_text(&name) {
            return Err(unspellable(&name, "DOT"));
        }
        writeln!(out, "  \"{}\";", escaped(&name))?;
    }
    for edge in answer.edges() {
        let [u, v] = edge.map(|end| escaped(&answer.names.name(end)));
        let weight = answer.weight(edge).map(|weight| format!(" [weight={weight}]")).unwrap_or_default();
        writeln!(out, "  \"{u}\" -- \"{v}\"{weight};")?;
    }
    writeln!(out, "}}")
}

/// Graphviz shows a doubled backslash as one, and would read a single one as the start of an escape.
fn escaped(name: &str) -> String {
    name.replace('\\', "\\\\").replace('"', "\\\"")
}
