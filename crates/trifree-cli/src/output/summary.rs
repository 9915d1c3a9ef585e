//! Summaries for a person: a few labelled lines for one graph, and one line for each graph of a stream.

use std::fmt::Display;

use trifree::{Pieces, Stop};
use trifree_io::{Answer, Kind, Names, Outcome, Stats, Task, Weighing};

use crate::words::{self, counted, time};

/// Lines of a summary, each with its label.
type Rows = Vec<(&'static str, String)>;

/// One line of a summary.
pub(crate) fn row(label: &str, text: impl Display) -> String {
    format!("{label:<10}{text}\n")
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

/// The summary of one graph.
pub(crate) fn of(task: &Task, outcome: &Outcome, names: &Names) -> String {
    let graph = format!("{}, {}", counted(names.len(), "vertex"), counted(outcome.edge_count, "edge"));
    let lines: String = rows(task, outcome, names).iter().map(|(label, text)| row(label, text)).collect();
    row("graph", graph) + &lines + &time_row(outcome.stats)
}

/// How to get what a summary leaves out.
pub(crate) fn hint(kind: Kind) -> String {
    let what =
        if kind == Kind::Tour { "--output-format paths prints the route" } else { "-o FILE.txt writes them" };
    row("edges", format_args!("{what}; --json prints the whole answer"))
}

/// The line of the graph with this `number` in a stream.
pub(crate) fn line(task: &Task, outcome: &Outcome, names: &Names, number: usize) -> String {
    if task.kind == Kind::Matching {
        let mut line = Vec::new();
        push_line(&mut line, number as u64, &outcome.answer(names), &mut Pieces::default());
        return String::from_utf8_lossy(&line).into_owned();
    }
    let clauses: Vec<String> =
        rows(task, outcome, names).iter().map(|(label, text)| format!("{label} {text}")).collect();
    format!("graph {number}: {}\n", clauses.join("; "))
}

fn rows(task: &Task, outcome: &Outcome, names: &Names) -> Rows {
    match outcome.kind {
        Kind::Augmentation => augmentation_rows(task, outcome, names),
        Kind::Cover | Kind::Backbone => selection_rows(outcome),
        Kind::Tour => tour_rows(outcome),
        _ => matching_rows(task, outcome),
    }
}

fn size_row(outcome: &Outcome) -> (&'static str, String) {
    let verdict =
        outcome.stop.map_or("proved maximum".into(), |stop| format!("not proved: {}", stop_reason(stop)));
    ("size", format!("{}, {verdict}", outcome.value()))
}

fn weight_rows(weighing: &Weighing, size: usize) -> Rows {
    let Weighing { weight, bound, .. } = *weighing;
    let mut rows = match bound {
        Some(bound) if bound == weight => vec![("weight", format!("{weight}, {}", weighing.verdict()))],
        Some(bound) => {
            let gap =
                words::gap(weight, bound).map(|gap| format!(", so this is within {gap} of the optimum"));
            vec![
                ("weight", format!("{weight}, not proved best")),
                ("bound", format!("{bound}{}", gap.unwrap_or_default())),
            ]
        }
        None => vec![("weight", format!("{weight}, not proved best, and no bound yet"))],
    };
    rows.push(("size", size.to_string()));
    rows
}

/// Why there is no 2-factor.
pub(crate) fn no_factor(task: &Task, outcome: &Outcome) -> String {
    let constraints = task.restrictions.constraints();
    let places: usize = (0..outcome.matching.vertex_count() as u32).map(|v| constraints.capacity(v)).sum();
    let why = match places % 2 {
        0 => format!(
            "that takes {}, but the proved maximum is {}",
            counted(places / 2, "edge"),
            outcome.value()
        ),
        _ => format!("the capacities add up to {places}, which is odd"),
    };
    format!("the graph has no {}: {why}", task.restrictions.qualify("2-factor"))
}

fn matching_rows(task: &Task, outcome: &Outcome) -> Rows {
    let (n, pieces) = (outcome.matching.vertex_count(), outcome.matching.pieces());
    let (paths, cycles) = (counted(pieces.path_count(), "path"), counted(pieces.cycle_count(), "cycle"));
    let pieces = match pieces.iter().filter(|piece| piece.vertices.len() == 1).count() {
        0 => format!("{paths}, {cycles}"),
        lone => format!("{paths} ({lone} of a single vertex), {cycles}"),
    };
    let weighed = outcome.weighing.as_ref().map(|weighing| weight_rows(weighing, outcome.value()));
    let mut rows = weighed.unwrap_or_else(|| vec![size_row(outcome)]);
    rows.push(("pieces", pieces));
    // A Hamiltonian cycle on four or more vertices would be a feasible matching of size n.
    if outcome.certificate.is_some()
        && task.restrictions.capacities.is_none()
        && n >= 4
        && outcome.value() < n
    {
        rows.push(("so", "the graph has no Hamiltonian cycle".into()));
    }
    rows
}

fn augmentation_rows(task: &Task, outcome: &Outcome, names: &Names) -> Rows {
    let size = outcome.value();
    match (&outcome.trail, task.from, outcome.stop) {
        (Some(trail), ..) => {
            vec![
                ("trail", words::name_list(names, trail)),
                ("size", format!("{} before, {size} after", size - 1)),
            ]
        }
        (None, Some(from), None) => {
            vec![("trail", format!("none from {}", words::name(names, from))), ("size", size.to_string())]
        }
        (None, _, stop) => vec![("trail", stop.map_or("none", |_| "none found").into()), size_row(outcome)],
    }
}

fn selection_rows(outcome: &Outcome) -> Rows {
    let mut rows = vec![(outcome.kind.name(), counted(outcome.value(), "edge")), bound_row(outcome)];
    rows.extend(
        outcome.bridges.iter().map(|bridges| ("bridges", format!("{}, not counted above", bridges.len()))),
    );
    let mut is_left_out = vec![outcome.kind == Kind::Cover; outcome.matching.vertex_count()];
    outcome.edges().flatten().for_each(|v| is_left_out[v as usize] = false);
    let left_out = is_left_out.into_iter().filter(|&is_left_out| is_left_out).count();
    if left_out > 0 {
        rows.push((
            "left out",
            format!("{} in components too small for a cover", counted(left_out, "vertex")),
        ));
    }
    rows
}

fn tour_rows(outcome: &Outcome) -> Rows {
    let cost = outcome.value();
    let jumps = counted(cost.saturating_sub(outcome.matching.vertex_count()), "step");
    let mut rows = vec![("tour", format!("cost {cost}, with {jumps} of cost 2")), bound_row(outcome)];
    rows.extend(outcome.hamiltonian.map(|is_cycle| {
        let verdict = if is_cycle { "the tour is a" } else { "the graph has no" };
        ("so", format!("{verdict} Hamiltonian cycle"))
    }));
    rows
}

/// How far the value can be from the optimum.
fn bound_row(outcome: &Outcome) -> (&'static str, String) {
    let text = match outcome.lower_bound {
        None => "none, as the search stopped before a proof".to_owned(),
        Some(bound) if bound == outcome.value() => format!("{bound}, so this is optimal"),
        Some(bound) => {
            // Rounded up, since it is a promise.
            let hundredths = ((outcome.value() - bound) as u64 * 10_000).div_ceil(bound as u64);
            format!(
                "{bound}, so this is at most {}.{:02}% above the optimum",
                hundredths / 100,
                hundredths % 100
            )
        }
    };
    ("bound", text)
}

/// Appends the [`line`] of a plain matching. It runs millions of times, so it avoids `format!`.
pub(crate) fn push_line(line: &mut Vec<u8>, number: u64, answer: &Answer<'_>, pieces: &mut Pieces) {
    pieces.assign(answer.matching);
    push_field(line, b"graph ", number);
    push_field(line, b": vertices ", answer.matching.vertex_count() as u64);
    push_field(line, b" edges ", answer.edge_count as u64);
    push_field(line, b" size ", answer.matching.size() as u64);
    push_field(line, b" paths ", pieces.path_count() as u64);
    push_field(line, b" cycles ", pieces.cycle_count() as u64);
    if answer.certificate.is_some() {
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
