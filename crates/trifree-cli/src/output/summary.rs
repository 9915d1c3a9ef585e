//! Summaries for a person: a few labelled lines for one graph, and one line for each graph of a stream.

use std::fmt::Display;

use trifree::{Pieces, Solution, Stop};
use trifree_io::{Answer, Stats};

use crate::words::{counted, time};

/// One line of a summary.
pub(crate) fn row(label: &str, text: impl Display) -> String {
    format!("{label:<10}{text}\n")
}

pub(crate) fn graph_row(answer: &Answer<'_>) -> String {
    row(
        "graph",
        format_args!("{}, {}", counted(answer.names.len(), "vertex"), counted(answer.edge_count, "edge")),
    )
}

pub(crate) fn time_row(stats: Stats) -> String {
    let restarts =
        if stats.restarts == 0 { String::new() } else { format!(", {}", counted(stats.restarts, "restart")) };
    row("time", format_args!("{} to read, {} to solve{restarts}", time(stats.read), time(stats.solve)))
}

/// Why there is no proof.
pub(crate) fn stop_reason(stop: Stop) -> &'static str {
    match stop {
        Stop::TimeLimit => "the time limit passed",
        Stop::Cancelled => "interrupted",
        Stop::TooManyRestarts => "the search restarted too often, which is a bug; please report this graph",
        _ => "stopped",
    }
}

/// A Hamiltonian cycle on four or more vertices would be a feasible matching of size n.
pub(crate) fn rules_out_hamiltonian_cycle(solution: &Solution, every_capacity_is_two: bool) -> bool {
    let n = solution.matching().vertex_count();
    solution.is_proved() && every_capacity_is_two && n >= 4 && solution.size() < n
}

/// The summary of `solve`.
pub(crate) fn of_solution(answer: &Answer<'_>, solution: &Solution, every_capacity_is_two: bool) -> String {
    let (size, pieces) = (solution.size(), solution.matching().pieces());
    let mut text = graph_row(answer);
    text += &match solution.stop() {
        None => row("size", format_args!("{size}, proved maximum")),
        Some(stop) => row("size", format_args!("{size}, not proved: {}", stop_reason(stop))),
    };
    let (paths, cycles) = (counted(pieces.path_count(), "path"), counted(pieces.cycle_count(), "cycle"));
    text += &match pieces.iter().filter(|piece| piece.vertices.len() == 1).count() {
        0 => row("pieces", format_args!("{paths}, {cycles}")),
        lone => row("pieces", format_args!("{paths} ({lone} of a single vertex), {cycles}")),
    };
    if rules_out_hamiltonian_cycle(solution, every_capacity_is_two) {
        text += &row("so", "the graph has no Hamiltonian cycle");
    }
    text + &time_row(answer.stats)
}

/// Appends the line of the graph with this `number`. It runs millions of times, so it avoids `format!`.
pub(crate) fn push_line(
    line: &mut Vec<u8>,
    number: u64,
    edge_count: usize,
    solution: &Solution,
    pieces: &mut Pieces,
) {
    pieces.assign(solution.matching());
    push_field(line, b"graph ", number);
    push_field(line, b": vertices ", solution.matching().vertex_count() as u64);
    push_field(line, b" edges ", edge_count as u64);
    push_field(line, b" size ", solution.size() as u64);
    push_field(line, b" paths ", pieces.path_count() as u64);
    push_field(line, b" cycles ", pieces.cycle_count() as u64);
    if solution.is_proved() {
        line.extend_from_slice(b" proved\n");
    } else {
        line.extend_from_slice(b" not proved\n");
    }
}

#[inline]
fn push_field(line: &mut Vec<u8>, label: &[u8], value: u64) {
    line.extend_from_slice(label);
    line.extend_from_slice(itoa::Buffer::new().format(value).as_bytes());
}
