//! Checks of an edge list that need all its rows.

use super::layout::Layout;
use crate::Names;
use crate::read::common::{Message, ParsedGraph, Setting, counted, starts};
use crate::read::formats::table::words::is_number;

/// Warns if the first edge could be a header whose words never turned up as names, or a line of counts such as
/// `5 7` or `5 5 7` above seven edges on five vertices. If the names `are_numbers`, the edges must still hold them.
pub fn first_row(layout: &Layout, are_numbers: bool, graph: &mut ParsedGraph) {
    let ([row, ..], [first, below @ ..]) = (&layout.sample[..], &graph.edges[..]) else { return };
    let (counts, ends) = (Vec::from_iter(row.cells().map(|cell| cell.parse().ok())), below.as_flattened());
    let are_counts = matches!(counts[..], [Some(order), Some(count)] | [Some(order), _, Some(count)]
        if count == below.len() && count > 1 && (row.len() == 2 || first[0] == first[1])
            && ends.iter().all(|&end| end as usize <= order));
    let what = if are_counts && are_numbers && layout.header.is_none() && layout.header_is_guessed {
        "counts"
    } else if layout.first_row_is_doubtful && !ends.iter().any(|end| first.contains(end)) {
        "a header"
    } else {
        return;
    };
    let doubt = format!("read line {}, {}, as an edge, but it could be {what}", row.line, row.shown());
    graph.warn(Message::from(doubt).remedy(Setting::switch("header", true), "skips it"));
}

/// Compares the number of rows with a first line of counts, or with a comment of SNAP or KONECT. Those
/// comments are not always right, so a mismatch is only a warning.
pub fn counts(layout: &Layout, rows: usize, graph: &mut ParsedGraph) {
    if let [vertices, edges] = layout.top.counts[..] {
        let guess = Message::from("took the first line for the counts of vertices and edges");
        graph.note(guess.remedy(Setting::switch("header", false), "reads it as an edge"));
        if [vertices, edges] != [graph.names.len(), rows] {
            let found = format!("{} on {}", counted(rows, "edge"), counted(graph.names.len(), "vertex"));
            graph.warn(format!("the first line declares `{vertices} {edges}`, but the rows have {found}"));
        }
    }
    let declared = layout.top.comments.iter().find_map(|(_, comment)| {
        match comment.split_whitespace().collect::<Vec<_>>()[..] {
            ["#", "Nodes:", _, "Edges:", count] => count.parse::<usize>().ok(),
            ["%", count, left, right] if is_number(left) && is_number(right) => count.parse().ok(),
            _ => None,
        }
    });
    if let Some(declared) = declared.filter(|&count| rows < count).map(|count| counted(count, "edge")) {
        graph.warn(format!("a comment declares {declared}, but the file has {rows} (is it truncated?)"));
    }
}

/// A bipartite KONECT file numbers each side from 1. If the sides share a name, they become `L1` and `R1`.
pub fn part_konect_sides(layout: &Layout, graph: &mut ParsedGraph) {
    if !layout.top.comments.iter().any(|(_, comment)| starts!("%+( )?bip($| )", comment)) {
        return;
    }
    let mut is_left = vec![false; graph.names.len()];
    graph.edges.iter().for_each(|&[u, _]| is_left[u as usize] = true);
    if graph.edges.iter().any(|&[_, v]| is_left[v as usize]) {
        let mut names = Names::default();
        for (side, prefix) in ["L", "R"].into_iter().enumerate() {
            let mut renamed = vec![None; graph.names.len()];
            graph.edges.iter().for_each(|edge| renamed[edge[side] as usize] = Some(0));
            for (name, new) in graph.names.iter().zip(&mut renamed).filter(|(_, new)| new.is_some()) {
                *new = Some(names.insert(&format!("{prefix}{name}")));
            }
            graph.edges.iter_mut().for_each(|edge| edge[side] = renamed[edge[side] as usize].unwrap_or(0));
        }
        graph.names = names;
        graph.note("put `L` and `R` before the names, as a bipartite KONECT file numbers each side from 1");
    }
}
