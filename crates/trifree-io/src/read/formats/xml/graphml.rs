//! GraphML.

use super::document::Element::{self, *};
use super::document::{Document, Tag};
use crate::read::common::{Result, bail, ensure, quoted};
use crate::read::formats::report::Report;

/// The attributes that may hold a vertex's label, best first. yEd's own element comes after them.
const LABELS: [&str; 2] = ["label", "name"];

pub fn start(doc: &mut Document, parent: Option<Element>, tag: &Tag, report: &mut Report) -> Result<Element> {
    let data_key = || tag.get("key").map(|id| id.filter(|id| !id.is_empty()).unwrap_or("data".into()));
    Ok(match (parent, tag.tag.local_name().as_ref()) {
        (None, "graphml") => Root,
        (None | Some(Root), "graph") => {
            report.graphs += 1;
            if report.graphs == 1 { tag.graph("edgedefault")? } else { Skipped }
        }
        (None, other) => bail!("this is not GraphML: its root element is {}", quoted(other)),
        (Some(Graphics(v)), "NodeLabel") => Label(v, LABELS.len()),
        (Some(inside @ Graphics(_)), _) => inside,
        (Some(Skipped | Label(..) | EdgeData(_) | Default(_)), _) => Skipped,
        (_, "graph") => tag.graph("edgedefault")?,
        (_, "key") => {
            let key = doc.key(&tag.get("id")?.unwrap_or_default(), tag.get("attr.name")?);
            if tag.get("for")?.is_none_or(|kind| kind == "edge" || kind == "all") {
                Key(key)
            } else {
                Skipped
            }
        }
        (Some(Key(key)), "default") => Default(key),
        (Some(Graph(is_directed, _)), "node") => {
            Graph(is_directed, Some(report.declare(&tag.required("id")?)))
        }
        (Some(Graph(is_directed, _)), "edge") => {
            tag.edge(tag.get("directed")?.map_or(is_directed, |own| own == "true" || own == "1"), report)?
        }
        (_, name @ ("node" | "edge")) => bail!("this <{name}> is not inside a <graph>"),
        (_, "hyperedge") => {
            doc.hyperedges += 1;
            Skipped
        }
        (Some(Edge), "data") => EdgeData(doc.key(&data_key()?, None)),
        (Some(Graph(_, Some(v))), "data") if report.options.labels => {
            let key = doc.key(&data_key()?, None);
            let rank = LABELS.iter().position(|label| label.eq_ignore_ascii_case(&doc.titles[key]));
            rank.map_or(Graphics(v), |rank| Label(v, rank))
        }
        (Some(Graph(..)), "locator") => {
            bail!("a <locator> puts the graph into another file, which is never opened")
        }
        (Some(Graph(..)), name @ ("nodes" | "edges")) => bail!("GraphML has no <{name}> element"),
        (Some(Graph(_, None)), other) if !matches!(other, "data" | "desc") => {
            doc.stranger.get_or_insert_with(|| (quoted(other), tag.line));
            Skipped
        }
        _ => Skipped,
    })
}

pub fn finish(doc: &Document, report: &mut Report) -> Result<()> {
    let graph = &mut *report.graph;
    if let Some((name, line)) = &doc.stranger {
        ensure!(!graph.edges.is_empty(), at = *line, "this is not GraphML, which has no element {name}");
        graph.note(format!("ignored elements that GraphML does not have, first {name} on line {line}"));
    }
    graph.note_count(doc.hyperedges, "hyperedge", "ignored {}");
    Ok(())
}
