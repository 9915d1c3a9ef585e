//! GEXF, Gephi's format. Times are ignored.

use super::document::Element::{self, *};
use super::document::{Document, Tag};
use crate::read::common::{Result, bail, quoted};
use crate::read::formats::numbers::count_mismatch;
use crate::read::formats::report::Report;

/// What ties a value to a time.
const TIMES: [&str; 7] = ["start", "end", "startopen", "endopen", "timestamp", "timestamps", "intervals"];

pub fn start(doc: &mut Document, parent: Option<Element>, tag: &Tag, report: &mut Report) -> Result<Element> {
    let name = tag.tag.local_name();
    report.graphs += usize::from(matches!((parent, name.as_ref()), (Some(Root), "graph")));
    Ok(match (parent, name.as_ref()) {
        (None, "gexf") => Root,
        (None, other) => bail!("this is not GEXF: its root element is {}", quoted(other)),
        (Some(Root), "graph") if report.graphs == 1 => {
            if tag.get("mode")?.as_deref() == Some("dynamic") {
                report.graph.note("ignored when the nodes and edges of a dynamic graph exist");
            }
            tag.graph("defaultedgetype")?
        }
        (Some(Root), name @ ("nodes" | "edges" | "node" | "edge")) => {
            bail!("this <{name}> is not inside a <graph>")
        }
        (Some(graph @ Graph(..)), "nodes") => graph,
        (Some(graph @ Graph(..)), "edges") => {
            doc.declared_edges = tag.get("count")?.and_then(|count| count.parse().ok()).unwrap_or(0);
            graph
        }
        (Some(graph @ Graph(..)), "node") => {
            let vertex = report.declare(&tag.required("id")?);
            if report.options.labels {
                report.label(vertex, 0, &tag.get("label")?.unwrap_or_default(), tag.line);
            }
            graph
        }
        (Some(Graph(is_directed, _)), "edge") => {
            tag.edge(tag.get("type")?.map_or(is_directed, |kind| kind == "directed"), report)?;
            tag.get("weight")?.inspect(|weight| report.give("weight", weight));
            Edge
        }
        (Some(Graph(..)), "attributes") if tag.get("class")?.as_deref() == Some("edge") => Keys,
        (Some(Keys), "attribute") => Key(doc.key(&tag.required("id")?, tag.get("title")?)),
        (Some(Key(key)), "default") => Default(key),
        (Some(Edge), "attvalues") => Edge,
        (Some(Edge), "attvalue") if report.keeps_values => {
            let key = doc.key(&tag.get("for")?.or(tag.get("id")?).unwrap_or_default(), None);
            let value = tag.get("value")?.unwrap_or_default();
            report.give(&doc.titles[key], &value);
            if TIMES.iter().any(|time| matches!(tag.get(time), Ok(Some(_)))) {
                // This is no number, so the attribute is refused if it is taken for the weights.
                report.give(&doc.titles[key], &format!("{value}, which changes with time"));
            }
            Skipped
        }
        _ => Skipped,
    })
}

pub fn finish(doc: &Document, report: &mut Report) -> Result<()> {
    let found = report.graph.edges.len() as u64;
    if found < doc.declared_edges {
        report.graph.warn(count_mismatch(doc.declared_edges, found, "edge").cause());
    }
    // Gephi leaves out a weight of 1, which is the default of the specification.
    if report.attributes.iter().any(|attribute| attribute.name == "weight") {
        report.defaults.push(("weight".to_owned(), "1".to_owned()));
    }
    Ok(())
}
