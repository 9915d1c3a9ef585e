//! Pajek: `*Vertices`, then sections of edges, arcs, lists or a matrix.

use trifree::{Graph, Vertex};

use super::grid::{Grid, Part};
use super::numbers::{self, count_mismatch, is_digits};
use super::report::{Matrix, Mirror, OWN, Report, Storage};
use crate::Names;
use crate::read::bytes::Input;
use crate::read::common::{Result, bail, ensure, quoted};

/// The parts of a project file that are no networks.
const OTHER_DATA: [&str; 5] = ["partition", "vector", "permutation", "cluster", "hierarchy"];

/// A line that starts with `*`.
struct Heading {
    /// In lower case.
    keyword: String,
    /// The first two words after it.
    words: [Option<String>; 2],
    line: u64,
}

pub fn is_comment(line: &str) -> bool {
    numbers::is_comment(line) || line.trim_ascii_start().starts_with("/*")
}

fn heading(text: &str, line: u64) -> Option<Heading> {
    let text = text.trim_ascii().strip_prefix('*')?.trim_ascii_start();
    let (keyword, rest) = text.split_at(text.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(text.len()));
    let words = [0, 1].map(|index| rest.split_ascii_whitespace().nth(index).map(str::to_owned));
    Some(Heading { keyword: keyword.to_ascii_lowercase(), words, line })
}

pub fn read(input: &mut Input, report: &mut Report) -> Result<()> {
    report.defaults.push((OWN.to_owned(), "1".to_owned()));
    let first = skip_preamble(input, report)?;
    // In a two-mode network, the first vertices are the rows of a matrix, and the others its columns.
    let (mut vertices, mut first_mode, is_counted) = (Graph::MAX_VERTICES, 0, first.keyword == "vertices");
    let mut next = Some(first);
    if let Some(Heading { words: [all, rows], line, .. }) = next.take_if(|_| is_counted) {
        vertices = numbers::vertex_count(all.as_deref())?;
        first_mode = rows.and_then(|word| word.parse().ok()).unwrap_or(0);
        ensure!(first_mode as usize <= vertices, "the first mode has more vertices than the network");
        let found = read_section(input, &mut next, |text, line| {
            let vertex = numbers::vertex(text.split_ascii_whitespace().next(), vertices)?;
            report.label(vertex, 0, label_on(text).unwrap_or(""), line);
            Ok(())
        })?;
        if next.as_ref().is_none_or(ends_network) {
            if (1..vertices as u64).contains(&found) {
                return Err(count_mismatch(vertices as u64, found, "vertex").at(line));
            }
            report.graph.warn("found no section of edges (is the file truncated?)");
        }
    }
    while let Some(Heading { keyword, words: [count, _], line }) = next.take_if(|next| !ends_network(next)) {
        let (before, are_arcs) = (report.graph.edges.len(), keyword.starts_with("arcs"));
        match &*keyword {
            "edges" | "arcs" => {
                let found = read_section(input, &mut next, |text, line| pair(text, line, vertices, report))?;
                let declared = count.and_then(|word| word.parse().ok()).unwrap_or(0);
                if found < declared {
                    return Err(count_mismatch(declared, found, "edge").at(line));
                }
            }
            "edgeslist" | "arcslist" => {
                read_section(input, &mut next, |text, line| list(text, line, vertices, report))?;
            }
            "matrix" => {
                ensure!(is_counted, "`*matrix` comes before `*Vertices`");
                let order = vertices as Vertex;
                let (rows, mirror) =
                    if first_mode > 0 { (first_mode, Mirror::Implied) } else { (order, Mirror::Unknown) };
                let empty = Matrix::new(Storage::Dense, mirror, report);
                let matrix = report.matrix.get_or_insert(empty);
                let mut grid = Grid::new(0..rows, first_mode..order, Part::Whole);
                read_section(input, &mut next, |text, line| {
                    let push = |word| grid.next_place().map(|place| matrix.push_text(place, word, line));
                    text.split_ascii_whitespace().try_for_each(push)
                })?;
                grid.finish().map_err(|fault| fault.at(line))?;
            }
            _ => bail!("`*{keyword}` is not a section that can be read"),
        }
        report.directions += usize::from(are_arcs) * (report.graph.edges.len() - before);
    }
    if let Some(Heading { keyword, line, .. }) = next {
        report.graph.note(format!("ignored everything from `*{keyword}` on line {line}"));
        input.skip_while(|_| true)?;
    }
    if !is_counted {
        vertices = report.graph.edges.as_flattened().iter().max().map_or(0, |&last| last as usize + 1);
        report.graph.note("took the largest vertex for the count, as `*Vertices` is missing");
    }
    report.graph.names = Names::numbered(1, vertices);
    Ok(())
}

fn ends_network(heading: &Heading) -> bool {
    matches!(&*heading.keyword, "network" | "vertices") || OTHER_DATA.contains(&&*heading.keyword)
}

/// Returns the first heading of the network. A project file may start with a partition, which has a
/// `*Vertices` of its own.
fn skip_preamble(input: &mut Input, report: &mut Report) -> Result<Heading> {
    let (mut skipped, mut in_other_data) = (0, false);
    while let Some((line, text)) = input.next_line_unless(is_comment)? {
        let Some(heading) = heading(text, line) else {
            let is_title = !text.split_ascii_whitespace().all(is_digits);
            ensure!(in_other_data || is_title, "expected `*Vertices`, found {}", quoted(text));
            skipped += 1;
            continue;
        };
        let keyword = &*heading.keyword;
        in_other_data = OTHER_DATA.contains(&keyword) || in_other_data && keyword != "network";
        if in_other_data {
            skipped += 1;
        } else if matches!(keyword, "vertices" | "edges" | "arcs" | "edgeslist" | "arcslist" | "matrix") {
            report.graph.note_count(skipped, "line", "skipped {} above the network");
            return Ok(heading);
        }
    }
    bail!("the file ends before `*Vertices`")
}

/// Hands over each line up to the `next` heading, and returns how many there were.
fn read_section(
    input: &mut Input,
    next: &mut Option<Heading>,
    mut each: impl FnMut(&str, u64) -> Result<()>,
) -> Result<u64> {
    let mut found = 0;
    while let Some((line, text)) = input.next_line_unless(is_comment)? {
        *next = heading(text, line);
        if next.is_some() {
            break;
        }
        each(text, line)?;
        found += 1;
    }
    Ok(found)
}

fn pair(text: &str, line: u64, vertices: usize, report: &mut Report) -> Result<()> {
    let mut words = text.split_ascii_whitespace();
    // A line of a multi-relational network may start with its relation, as in `2:`.
    let first = words.find(|word| !word.strip_suffix(':').is_some_and(is_digits));
    let edge = [numbers::vertex(first, vertices)?, numbers::vertex(words.next(), vertices)?];
    // The weight may be left out before drawing parameters such as `c Blue`.
    let is_parameter = |word: &str| word.starts_with(|c: char| c.is_alphabetic() || c == '"' || c == '%');
    report.push(edge, line, words.next().filter(|word| !is_parameter(word) || numbers::is_number(word)))
}

fn list(text: &str, line: u64, vertices: usize, report: &mut Report) -> Result<()> {
    let mut words = text.split_ascii_whitespace();
    let from = numbers::vertex(words.next(), vertices)?;
    // A minus sign marks a negative weight.
    words.try_for_each(|word| {
        let to = numbers::vertex(Some(word.strip_prefix('-').unwrap_or(word)), vertices)?;
        report.push([from, to], line, word.starts_with('-').then_some("-1"))
    })
}

fn label_on(line: &str) -> Option<&str> {
    let rest = line.trim_ascii().split_once([' ', '\t'])?.1.trim_ascii();
    rest.strip_prefix('"').map_or(rest.split_ascii_whitespace().next(), |inside| inside.split('"').next())
}
