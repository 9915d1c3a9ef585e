//! Tells the format from the first lines. The file's name only settles what the content leaves open.

use super::numbers::{is_comment, is_digits};
use super::{dimacs, dot, foreign, gml, graph6, matrix_market, metis, pajek, tsplib, walks};
use crate::read::bytes::{Input, starts_json_object};
use crate::read::common::Format::*;
use crate::read::common::{Format, MAX_LINE_BYTES, ReadOptions, Result, bail, ensure, starts};

/// How far down to look for a header below stray text: more than any title, and cheap to scan.
const MAX_STRAY_LINES: usize = 100;
/// The start of a line shows its kind, so a long one need not be copied.
const TELLING_BYTES: usize = 200;
const XML: &str = r"<(\?xml|!--|!doctype|([^\s>/]*:)?(?-i:graphml|graph|gexf|gxl|svg|Error)([\s>/]|$))";
const PAJEK: &str = r" ?\* ?(network|vertices|(edges|arcs)(list)?|matrix|partition|vector)([^a-z]|$)";

/// Names the format. [`Format::EdgeList`] stands for any rows that nothing marks.
pub fn detect(input: &mut Input, options: &ReadOptions) -> Result<Format> {
    if let Some(format) = options.format {
        let is_table = matches!(format, Csv | Tsv);
        return Ok(if is_table && options.metric.is_some() { Points } else { format });
    }
    let hint = Format::suggested_by(input.hint());
    if let Some(format) = marked_format(input.sample()?)? {
        return Ok(format);
    } else if input.look_ahead(dot::is_recognised)? {
        return Ok(Dot);
    } else if input.look_ahead(gml::is_recognised)? {
        return Ok(Gml);
    } else if let Some(format) = input.look_ahead(dimacs_or_pace)?? {
        return Ok(format);
    } else if options.metric.is_some() {
        return Ok(Points);
    } else if options.describes_table() {
        return Ok(hint.filter(|&hint| hint == AdjacencyList).unwrap_or(EdgeList));
    } else if walks::are_paths(input, |_| true)? {
        return Ok(Paths);
    } else if let Some(format) = input.look_ahead(|input| graph6_or_sparse6(input, hint))?? {
        return Ok(format);
    }
    let file = input.hint().to_owned();
    let sample = input.sample()?;
    foreign::refuse(sample, &file)?;
    if let Some(format @ (Dot | Gexf | Gml | GraphMl | Hcp | Json | MatrixMarket | Pajek | Tsp)) = hint {
        let is_empty = sample.trim().is_empty();
        ensure!(!is_empty, "the file is empty, which no {format} file is (did a download fail?)");
    }
    Ok(buried_format(sample).or_else(|| hinted_format(sample, hint)).unwrap_or(EdgeList))
}

/// The formats that announce themselves, and the texts that are surely no graph.
fn marked_format(sample: &str) -> Result<Option<Format>> {
    let text = sample.trim_start();
    let mut comments = text.lines().take_while(|line| is_comment(line));
    let heading = text.lines().find(|line| !pajek::is_comment(line)).unwrap_or("");
    Ok(Some(if walks::is_tour(sample) {
        Tour
    } else if starts_json_object(text) || starts!(r#"\[\s*(\{\s*"|\[[^,]*,|\]\s*\z)"#, text) {
        Json
    } else if starts!("<(!doctype html|html|head>|body>|h1>|a href)", text) {
        bail!("this is a web page and not a graph file (did a download fail?)");
    } else if text.starts_with("version https://git-lfs") {
        bail!("this is a Git LFS pointer; fetch the file with `git lfs pull`");
    } else if starts!(XML, text) {
        if text.contains("<gexf") && !text.contains("<graphml") { Gexf } else { GraphMl }
    } else if comments.any(|line| matrix_market::banner_words(line).is_some()) {
        MatrixMarket
    } else if starts!(PAJEK, heading) {
        Pajek
    } else {
        return Ok(tsplib::format_of(text));
    }))
}

/// A header that no edge list has, below stray text. Its reader then points at that text.
fn buried_format(sample: &str) -> Option<Format> {
    sample.lines().take(MAX_STRAY_LINES).find_map(|line| {
        match line.split_ascii_whitespace().take(5).collect::<Vec<_>>()[..] {
            ["p", "edge" | "col" | "sp" | "max" | "tw", n, m] if is_digits(n) && is_digits(m) => Some(Dimacs),
            ["%%MatrixMarket", "matrix", ..] => Some(MatrixMarket),
            ["*Vertices" | "*vertices", n, ..] if is_digits(n) => Some(Pajek),
            _ => None,
        }
    })
}

/// Looks for a `p` line below the comments, which may be longer than a sample.
fn dimacs_or_pace(input: &mut Input) -> Result<Option<Format>> {
    let (mut text, mut lines, mut skipped) = (String::new(), 0, 0);
    while lines < 2
        && skipped < MAX_LINE_BYTES
        && let Some(line) = input.next_line()?
    {
        skipped += line.len() + 1;
        if !dimacs::is_comment(line) {
            text.extend([line[..line.floor_char_boundary(TELLING_BYTES)].trim_ascii(), "\n"]);
            lines += 1;
        }
    }
    Ok(if starts!(r"p (edges?|col|sp|max|min|asn|w?cnf|aux) \S", &text) {
        Some(Dimacs)
    } else if starts!(r"p (\d*[^\d\s]\S* \d+ \d+\s|\d+ \d+\n\d+ \d+$|(tw|tdp?) \S)", &text) {
        Some(Pace)
    } else {
        // Without a proper `p` line the reader complains, which beats a star round a vertex called `e`.
        starts!(r"(p|e \d+ \d+)( .*)?\ne \d+ \d+\s", &text).then_some(Dimacs)
    })
}

/// A row of a table has a separator, which no line of these formats has.
fn graph6_or_sparse6(input: &mut Input, hint: Option<Format>) -> Result<Option<Format>> {
    let mut first: Option<(Format, bool)> = None;
    let mut skipped = 0;
    while skipped < MAX_LINE_BYTES
        && let Some(line) = input.next_line()?
    {
        skipped += line.len() + 1;
        let Some(payload) = (!graph6::is_comment(line)).then(|| graph6::payload(line)) else { continue };
        if let Some((format, well_formed)) = first {
            // A damaged line further down is the stream's fault, but a one-word title can pass for a graph.
            let is_row = payload.contains([' ', '\t', ',', ';']);
            let is_stream = if well_formed { !is_row } else { graph6::is_well_formed(payload) };
            return Ok(is_stream.then_some(format));
        }
        let format = if payload.starts_with(':') { Sparse6 } else { Graph6 };
        let is_hinted = hint.is_some_and(Format::is_stream) && !payload.contains([' ', '\t', ',']);
        if line.trim_start().starts_with(">>") || is_hinted {
            return Ok(Some(format));
        }
        let well_formed = graph6::is_well_formed(payload);
        // `a|b` has the alphabet of graph6.
        if !graph6::has_alphabet(payload) || !well_formed && payload.contains('|') {
            return Ok(None);
        }
        first = Some((format, well_formed));
    }
    Ok(first.map(|(format, _)| format))
}

/// Follows the file's name where the first row does not contradict it.
fn hinted_format(sample: &str, hint: Option<Format>) -> Option<Format> {
    let mut rows = sample.lines().filter(|line| !is_comment(line));
    let row = rows.next()?;
    let words: Vec<&str> = row.split_ascii_whitespace().collect();
    hint.filter(|hint| match hint {
        Metis => metis::could_be_header(row) || are_uneven_numbers(rows),
        MatrixMarket => could_be_sizes(&words, rows),
        Dimacs | Pace => words.first() == Some(&"c") && sample.lines().all(dimacs::is_comment),
        Gml => matches!(words[..], ["Creator" | "Version" | "graph", ..]),
        Dot => matches!(words[..], ["strict" | "graph" | "digraph", ..]) || row.starts_with('/'),
        AdjacencyList => true,
        _ => false,
    })
}

/// Whether `words` are the rows, the columns and the entries of the matrix in `rows`, rather than an edge.
fn could_be_sizes<'a>(words: &[&str], rows: impl Iterator<Item = &'a str> + Clone) -> bool {
    let sizes: Result<Vec<usize>, _> = words.iter().map(|word| word.parse()).collect();
    let Ok(&[height, width, entries]) = sizes.as_deref() else { return false };
    let is_within = |(word, size): (&str, usize)| word.parse().is_ok_and(|index: usize| index <= size);
    let fits = |row: &str| row.split_ascii_whitespace().zip([height, width]).all(is_within);
    let count = rows.clone().count();
    height == width
        || rows.clone().all(fits) && (count == entries || (MAX_STRAY_LINES..entries).contains(&count))
}

fn are_uneven_numbers<'a>(rows: impl Iterator<Item = &'a str> + Clone) -> bool {
    let mut widths = rows.clone().map(|row| row.split_ascii_whitespace().count());
    let first = widths.next();
    widths.any(|width| Some(width) != first) && rows.flat_map(str::split_ascii_whitespace).all(is_digits)
}
