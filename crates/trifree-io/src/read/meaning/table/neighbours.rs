//! Reads rows of a name and then its neighbours, as NetworkX and Gephi write them.

use super::layout::Layout;
use super::spelling;
use crate::read::bytes::Input;
use crate::read::common::{ParsedGraph, Result, check_vertex_count};
use crate::read::formats::report::Report;
use crate::read::formats::table::row::Row;
use crate::read::formats::table::rows::{skipped_notice, tag_in};

pub fn read(input: &mut Input, layout: &Layout, report: &mut Report) -> Result<()> {
    let (options, graph, mut with_tails) = (report.options, &mut *report.graph, Vec::new());
    let marked = layout.each_row(input, options, None, |row| {
        if row.tagged_cells().next().is_some() && options.comments != Some(true) {
            with_tails.push(row.clone());
        }
        add(graph, row.filled_cells())
    })?;
    // Words such as `#rust` are names, and not comments, if one of them is a vertex in another row.
    let heads: foldhash::HashSet<&str> = marked.iter().map(|row| row.cell(0)).collect();
    let are_names = options.comments == Some(false)
        || graph.names.iter().any(|name| tag_in(&name).is_some())
        || with_tails.iter().flat_map(Row::tagged_cells).any(|tag| heads.contains(tag));
    if are_names {
        marked.iter().try_for_each(|row| add(graph, row.filled_cells().chain(row.tagged_cells())))?;
        with_tails.iter().try_for_each(|row| add(graph, row.cells().take(1).chain(row.tagged_cells())))?;
    } else {
        graph.extend(skipped_notice(&[marked, with_tails].concat(), false));
    }
    graph.extend(layout.header_notices("lists of neighbours follow".into()));
    spelling::review(graph, options, false, false);
    Ok(())
}

fn add<'a>(graph: &mut ParsedGraph, mut names: impl Iterator<Item = &'a str>) -> Result<()> {
    let Some(first) = names.next() else { return Ok(()) };
    let u = graph.names.insert(first);
    for name in names {
        let v = graph.names.insert(name);
        graph.push([u, v])?;
    }
    check_vertex_count(graph.names.len() as u64).map(drop)
}
