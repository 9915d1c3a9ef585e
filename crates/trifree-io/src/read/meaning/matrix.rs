//! The graph of a matrix: what its diagonal, its gaps, its repeats, its zeros and its two triangles mean.

use std::mem::take;

use trifree::weighted::Objective;
use trifree::{Edge, Vertex};

use super::edges::Exact;
use super::marks;
use crate::read::common::{Decimal, Message, Result, Setting, Spelling, bail, counted, ensure, mix, quoted};
use crate::read::formats::report::{Cell, Entry, Matrix, Mirror, Report, Storage};
use crate::read::formats::table::words::is_missing;

/// How far, relative to their size, rounding errors part two doubles and two singles that should be equal.
const DOUBLE_NOISE: f64 = 1e-11;
const SINGLE_NOISE: f64 = 5e-7;

/// Adds the edges of `matrix` to those that the report has `listed` with their weights.
pub fn settle(mut matrix: Matrix, listed: Option<Exact>, report: &mut Report) -> Result<Option<Exact>> {
    let options = report.options;
    settle_gaps(&matrix, report)?;
    let mut exact = listed.unwrap_or_default();
    if options.wants_weights() {
        let numbers = matrix.entries.iter().map(|entry| (entry.value, entry.spelling, entry.line.into()));
        let marks = marks::settle(numbers, report)?;
        matrix.entries.iter_mut().for_each(|entry| entry.value = marks.value(entry.value, entry.spelling));
    }
    let diagonal = matrix.entries.extract_if(.., |entry| entry.place[0] == entry.place[1]);
    exact.diagonal.extend(diagonal.map(|entry| entry.value));
    add_repeats(&mut matrix, report);
    settle_zeros(&mut matrix, report);
    let places = || matrix.entries.iter().map(|entry| &entry.place).chain(&matrix.pattern);
    let has_both_triangles = places().any(|[u, v]| u < v) && places().any(|[u, v]| u > v);
    let is_two_way = has_both_triangles && matrix.mirror != Mirror::Implied;
    if options.wants_weights() && matrix.pattern.is_empty() {
        report.own = "the entries".to_owned();
        return fold(matrix, is_two_way, exact, report).map(Some);
    }
    let (graph, mut edges) = (&mut *report.graph, matrix.pattern);
    edges.extend(matrix.entries.iter().map(|entry| entry.place));
    edges.append(&mut graph.edges);
    graph.edges = edges;
    if is_two_way && graph.is_symmetric() {
        graph.edges.retain(|[u, v]| u <= v);
    } else if is_two_way {
        graph.warn("the matrix is not symmetric, so the directions of its edges are ignored");
    } else if matrix.mirror == Mirror::Unknown {
        report.directions = graph.edges.len();
    }
    report.weights += usize::from(matrix.has_weights) * graph.edges.len();
    Ok(None)
}

/// Cells without a finite number are no edges or faults. The diagonal may hold anything.
fn settle_gaps(matrix: &Matrix, report: &mut Report) -> Result<()> {
    let (options, graph) = (report.options, &mut *report.graph);
    let (mut gaps, mut doubt) = (0, None);
    for &([u, v], ref cell, line) in matrix.others.iter().filter(|([u, v], ..)| u != v) {
        let (text, is_gap, is_sure) = match cell {
            &Cell::Infinite { is_negative } => {
                (if is_negative { "-inf" } else { "inf" }, true, options.is_worst(is_negative))
            }
            Cell::Text(text) => (&**text, matrix.storage == Storage::Dense && is_missing(text), false),
            _ => ("", false, false),
        };
        if !is_gap {
            let [row, column] = [u, v].map(|end| quoted(&graph.names.name(end)));
            bail!(at = line, "the matrix needs a number for {row} and {column}, not {}", quoted(text));
        }
        gaps += 1;
        doubt = doubt.or((!is_sure && options.wants_weights()).then_some((text, line)));
    }
    let remark = format!("took {} without a finite number for no edge", counted(gaps, "entry"));
    match doubt {
        Some((text, line)) => graph.warn(format!("{remark}, such as {} on line {line}", quoted(text))),
        None if gaps > 0 => graph.note(remark),
        None => {}
    }
    Ok(())
}

/// The order of the cells below the diagonal, row by row, each before its mirror image.
fn order(entry: &Entry) -> (u64, bool) {
    let [u, v] = entry.place;
    (u64::from(u.max(v)) << 32 | u64::from(u.min(v)), u < v)
}

/// Entries of a sparse matrix in one place add up, as in SciPy.
fn add_repeats(matrix: &mut Matrix, report: &mut Report) {
    let entries = &mut matrix.entries;
    if matrix.mirror == Mirror::Negated && report.options.wants_weights() {
        let image =
            |&one: &Entry| Entry { place: [one.place[1], one.place[0]], value: one.value.negated(), ..one };
        entries.extend(entries.iter().map(image).collect::<Vec<_>>());
    }
    if matrix.storage != Storage::Sparse || !matrix.keeps_values {
        return;
    }
    let (count, is_one_triangle) = (entries.len(), matrix.mirror == Mirror::Implied);
    entries.sort_by_key(order);
    entries.dedup_by(|next, kept| {
        let is_repeat = next.place == kept.place || is_one_triangle && order(next).0 == order(kept).0;
        kept.value = if is_repeat { kept.value.plus(next.value) } else { kept.value };
        is_repeat
    });
    if entries.len() < count {
        let remark = format!("added up {}", counted(count - entries.len(), "repeated entry"));
        // A symmetric file that lists both triangles has each weight doubled.
        if is_one_triangle { report.graph.warn(remark) } else { report.graph.note(remark) }
    }
}

/// Leaves among the entries exactly the zeros that are edges.
fn settle_zeros(matrix: &mut Matrix, report: &mut Report) {
    let (options, order) = (report.options, report.graph.names.len());
    let is_diagonal = |&[row, start, end]: &[Vertex; 3]| [start, end] == [row, row + 1];
    if matrix.zeros.iter().all(is_diagonal) && !matrix.entries.iter().any(|entry| entry.value.is_zero()) {
        return;
    }
    let is_upper = |[u, v]: Edge| usize::from(u < v);
    let (mut others, mut stored) = ([0; 2], [0; 2]);
    matrix.pattern.iter().filter(|[u, v]| u != v).for_each(|&place| others[is_upper(place)] += 1);
    for entry in &matrix.entries {
        (if entry.value.is_zero() { &mut stored } else { &mut others })[is_upper(entry.place)] += 1;
    }
    // A triangle of zeros only pads the other one to a square.
    let is_padding = [0, 1].map(|side| {
        let is_full = matrix.storage == Storage::Dense || 2 * stored[side] == order * order.saturating_sub(1);
        matrix.mirror == Mirror::Unknown && is_full && others[side] == 0 && others[1 - side] > 0
    });
    let counts = move |&[u, v]: &Edge| u != v && !is_padding[is_upper([u, v])];
    let keeps_stored = options.zeros != Some(false);
    matrix.entries.retain(|entry| !entry.value.is_zero() || keeps_stored && counts(&entry.place));
    let mut kept = matrix.entries.iter().filter(|entry| entry.value.is_zero());
    let [drop_them, keep_them] = [false, true].map(|on| Setting::switch("zeros", on));
    if !keeps_stored && stored != [0; 2] {
        report.graph.note(format!("dropped {}", counted(stored[0] + stored[1], "stored zero")));
    } else if let (None, Storage::Sparse, Some(first)) = (options.zeros, matrix.storage, kept.next()) {
        let zeros = counted(kept.count() + 1, "stored zero");
        let guess = Message::from(format!("took {zeros} for edges, first on line {}", first.line));
        report.graph.doubt_zeros(guess.remedy(drop_them.clone(), "drops them"), options);
    }

    let runs = take(&mut matrix.zeros);
    let zeros =
        || runs.iter().flat_map(|&[row, start, end]| (start..end).map(move |v| [row, v])).filter(counts);
    let is_open = options.zeros.is_none() && options.wants_weights() && matrix.has_weights;
    let mut are_edges = options.zeros == Some(true);
    if is_open && let Some(first) = zeros().next() {
        let [u, v] = first.map(|end| quoted(&report.graph.names.name(end)));
        let is_mirrored = matrix.mirror == Mirror::Implied || others.contains(&0);
        are_edges = join_equal_rows(zeros(), &matrix.entries, order, is_mirrored);
        if are_edges {
            let guess =
                format!("took the zeros for distances between points that coincide, as {u} and {v} do");
            report.graph.warn(Message::from(guess).remedy(drop_them, "takes them for no edges"));
        } else if options.objective != Some(Objective::HeaviestMatching) {
            let guess = format!("took the zeros of the matrix for no edges, first between {u} and {v}");
            report.graph.warn(Message::from(guess).remedy(keep_them, "makes them edges of weight 0"));
        }
    }
    if are_edges {
        let entry = |place| Entry { place, value: Decimal::from(0), spelling: Spelling::Whole, line: 0 };
        matrix.entries.extend(zeros().map(entry));
    }
}

/// Whether the entries have several values, and each zero lies between two equal rows. It compares hashes.
fn join_equal_rows(
    mut zeros: impl Iterator<Item = Edge>,
    entries: &[Entry],
    order: usize,
    is_mirrored: bool,
) -> bool {
    let mut rows = vec![0_u64; order];
    for &Entry { place: [u, v], value, .. } in entries {
        // The last bits may be rounding errors.
        let bits = (value.to_f64().to_bits() + (1 << 11)) >> 12;
        for [row, column] in [[u, v], [v, u]].into_iter().take(1 + usize::from(is_mirrored)) {
            rows[row as usize] = rows[row as usize].wrapping_add(mix(mix(column.into()) ^ bits));
        }
    }
    entries.iter().any(|entry| entry.value != entries[0].value)
        && zeros.all(|[u, v]| rows[u as usize] == rows[v as usize])
}

/// Makes one edge of the entries of each pair. Where they differ, the best for the objective counts.
fn fold(mut matrix: Matrix, is_two_way: bool, mut exact: Exact, report: &mut Report) -> Result<Exact> {
    let (graph, objective) = (&mut *report.graph, report.options.objective);
    let (vertices, listed) = (graph.names.len(), graph.edges.len());
    // Pajek's lists of neighbours have no values, and weigh 1.
    exact.values.resize(listed, Decimal::from(1));
    exact.lines.resize(listed, 0);
    matrix.entries.sort_unstable_by_key(order);
    let pairs = || matrix.entries.chunk_by(|one, next| order(one).0 == order(next).0);
    let is_even = |pair: &[Entry]| pair.iter().all(|entry| are_alike(entry.value, pair[0].value));
    let is_odd = |pair: &&[Entry]| is_two_way && (pair.len() == 1 || !is_even(pair));
    if let Some(pair) = pairs().find(is_odd) {
        let [u, v] = pair[0].place.map(|end| quoted(&graph.names.name(end)));
        let cause = format!("the matrix is asymmetric: from {u} to {v} it differs from the way back");
        ensure!(matrix.mirror != Mirror::Equal, at = pair[0].line.into(), "{cause}");
        let count = counted(pairs().filter(is_odd).count(), "such pair");
        let kept = format!("kept the better weight of {count}");
        graph.warn(format!("{cause}; {kept}, as rows and columns are the same vertices"));
    }
    // Without an objective, both weights of a pair stay, and the network chooses.
    let stays_double = |pair: &[Entry]| {
        let differs = objective.is_none() && pair.iter().any(|entry| entry.value != pair[0].value);
        differs && !(matrix.stays_whole && is_even(pair))
    };
    exact.is_complete = (matrix.stays_whole || objective.is_some())
        && listed == 0
        && 2 * pairs().count() == vertices * vertices.saturating_sub(1)
        && !pairs().any(stays_double);
    exact.values.reserve(matrix.entries.len());
    for pair in pairs() {
        let best = match objective.map(Objective::is_maximum) {
            Some(true) => pair.iter().max_by_key(|entry| entry.value),
            Some(false) => pair.iter().min_by_key(|entry| entry.value),
            None => pair.first(),
        };
        let kept = best.filter(|_| !stays_double(pair)).map_or(pair, std::slice::from_ref);
        for &Entry { place: [u, v], value, line, .. } in kept {
            exact.values.push(value);
            exact.lines.push(line);
            if !exact.is_complete {
                graph.push([u.min(v), u.max(v)])?;
            }
        }
        let unused = pair.iter().map(|entry| entry.value).filter(|&value| value != kept[0].value);
        exact.diagonal.extend(unused);
    }
    Ok(exact)
}

/// Whether two numbers differ at most by the error of floating-point arithmetic.
fn are_alike(one: Decimal, other: Decimal) -> bool {
    if one == other || one.whole().is_some() && other.whole().is_some() {
        return one == other;
    }
    let [a, b] = [one, other].map(Decimal::nearest_f64);
    let is_single = |x: f64| f64::from(x as f32) == x || (x as f32).to_string().parse() == Ok(x);
    let noise =
        if [a, b].iter().all(|&x| x.fract() != 0.0 && is_single(x)) { SINGLE_NOISE } else { DOUBLE_NOISE };
    (a - b).abs() <= noise * a.abs().max(b.abs())
}
