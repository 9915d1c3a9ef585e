//! Texts that can be recognised, but not read. Any of them could pass for a small table.

use std::sync::OnceLock;

use regex_lite::Regex;

use super::graph6;
use crate::read::common::{Fault, Format, Result, Setting, anchored};

/// How each starts, without its comments, its empty lines and the blanks around a line.
const LOOKS: &[(&str, &str)] = &[
    ("a GDF file", "(node|edge)def>"),
    ("a Mermaid diagram", r"flowchart (td|lr|tb|bt|rl)|```mermaid|graph (td;?|lr;?|tb|bt|rl)$(?s:.*)--"),
    ("a PlantUML diagram", "@startuml"),
    ("igraph's summary of a graph", "igraph [ud][-n]"),
    ("a LEDA graph", r"leda\.graph"),
    ("a LEMON graph", "@nodes"),
    ("a Tulip graph", r"\(tlp "),
    ("a VNA file", r"\*(node data|tie data|node properties)"),
    ("a UCINET DL file", "dl($| n ?=| nr=|, n)"),
    ("a Steiner tree instance", "33d32945|section (graph|comment)"),
    ("a tree decomposition", "s td "),
    ("NetworkX's drawing of a graph in text", r"[╙╟]──|\+-- "),
    ("RDF", "@(prefix|base) "),
    ("an ARFF data set", "@relation "),
    ("a database script", r"(create|merge|match) \(|create table |insert into "),
    ("a value as Python prints it", r"\[[(\[]|edge(data)?view\(|(array|tensor)\(\["),
    ("a value as Python prints it", "<(compressed|coordinate) sparse"),
    ("a Mathematica graph", r"graph\[\{"),
    ("LaTeX", r"\\documentclass|\\begin\{"),
    ("rich text", r"\{\\rtf"),
    ("the error of a Python program", r"traceback \(most recent"),
    ("a web server's response", r"http/(1\.|2 )"),
    ("nauty's listing of a graph", r"graph \S+ order \S+$"),
    ("a mesh", r"(off|ply)$|v (\S*\.\S* \S+ \S+|\S+ \S*\.\S* \S+|\S+ \S+ \S*\.\S*)$(?s:.*)^(?-i:vn|f) "),
    ("dreadnaut's input", r";n.*g|n=.* g( |$)"),
    ("an error message (did a download fail?)", r"[345]\d\d:*( [^\d\s]+){2,}\z"),
    ("an error message (did a download fail?)", COMPLAINT),
    ("a Harwell-Boeing matrix", r".*\n\d+( \d+){3,4}\n[rcpi][suhzr][ae]( \d+){4}$"),
    ("a logic program", r"((?-i:[a-z_]+)\(.*\)\.$\n?)+\z"),
    ("a file of `v` and `e` lines, as gSpan has them", GSPAN),
];
/// What a failed download or program leaves. With commas, or beyond three lines, it is a table with such words.
const COMPLAINT: &str = "[^,\t\n]*(not found|no such file|forbidden|unauthorized|(access|permission) denied|\
    bad gateway|(bad|invalid) request|server error|unavailable|too many requests|limit exceeded|\
    moved permanently|gateway time|timed out|error:|error code|redirecting to|invalid username)\
    [^,\t\n]*(\n.*){0,2}\\z";
const GSPAN: &str = r"(?-i)(t( .*)?\n)*v \d+( .*)?(\n[tve]( .*)?)*\ne \d+ \d+( .*)?(\n[tve]( .*)?)*\z";
/// The start of a line shows what it is.
const TELLING_BYTES: usize = 200;

/// Fails if `sample`, the start of the file called `file`, is such a text.
pub fn refuse(sample: &str, file: &str) -> Result<()> {
    let file = file.to_ascii_lowercase();
    // This spares the commonest files the splitting of every line. With no early exit, it takes many bytes at
    // a time. A `.tgf` file may start with so many vertices that the sample shows nothing but integers.
    let is_plain = |byte: u8| byte.is_ascii_digit() | matches!(byte, b' ' | b'\t' | b'\r' | b'\n' | b',');
    if sample.bytes().fold(true, |all, byte| all & is_plain(byte)) && !file.ends_with(".tgf") {
        return Ok(());
    }
    let lines: Vec<&str> = sample.lines().map(str::trim).filter(|line| !line.is_empty()).collect();
    let Some(what) = kind_of(&lines, &file) else { return Ok(()) };
    let fault = Fault::new(format!("this looks like {what}, which cannot be read as a graph"));
    Err(fault.remedy(Setting::to("format", Format::EdgeList), "reads it as a list of edges all the same"))
}

fn kind_of(lines: &[&str], file: &str) -> Option<&'static str> {
    static PATTERNS: OnceLock<Vec<Regex>> = OnceLock::new();
    let patterns = PATTERNS.get_or_init(|| LOOKS.iter().map(|(_, look)| anchored(look)).collect());
    let rows: Vec<&str> = lines.iter().copied().filter(|line| !line.starts_with(['#', '%'])).collect();
    let starts = rows.iter().map(|row| &row[..row.floor_char_boundary(TELLING_BYTES)]);
    let text = Vec::from_iter(starts).join("\n");
    let has_items = rows.iter().any(|row| row.starts_with("- ") && row.contains(": "));
    Some(match patterns.iter().position(|pattern| pattern.is_match(&text)) {
        Some(index) => LOOKS[index].0,
        _ if has_items && rows.iter().any(|row| row.ends_with(':')) => "YAML",
        _ if is_lgl(lines, file) => "an LGL file",
        _ if file.ends_with(".tgf") && !lines.is_empty() || is_tgf(lines) => "the Trivial Graph Format",
        _ if are_named_graphs(&rows, file) => "graph6 with further text on each line",
        _ => return None,
    })
}

fn first_word(line: &str) -> &str {
    line.split_whitespace().next().unwrap_or("")
}

/// `# name`, and below it the neighbours, each perhaps with a weight.
fn is_lgl(lines: &[&str], file: &str) -> bool {
    let (mut heads, mut neighbours) = (Vec::new(), Vec::new());
    for line in lines {
        match line.split_whitespace().collect::<Vec<_>>()[..] {
            ["#", head] => heads.push(head),
            [end] | [end, _] if heads.last().is_some_and(|head| *head != end) => {
                neighbours.push((end, line[end.len()..].trim(), heads.len()))
            }
            _ => return false,
        }
    }
    let has_sections = neighbours.first().map(|first| first.2) != neighbours.last().map(|last| last.2);
    let all_weights = |test: &dyn Fn(&str) -> bool| neighbours.iter().all(|(_, weight, _)| test(weight));
    heads.sort_unstable();
    !neighbours.is_empty()
        && all_weights(&|weight| weight.is_empty() || weight.parse::<f64>().is_ok())
        && (file.ends_with(".lgl")
            || all_weights(&|weight| weight.is_empty() && has_sections || weight.contains('.'))
            || has_sections && neighbours.iter().any(|(end, ..)| heads.binary_search(end).is_ok()))
}

/// Vertices with their labels, a line with a `#`, and then edges between them.
fn is_tgf(lines: &[&str]) -> bool {
    let Some(middle) = lines.iter().position(|line| *line == "#") else { return false };
    let ids: foldhash::HashSet<&str> = lines[..middle].iter().map(|line| first_word(line)).collect();
    let ends = |line: &&str| line.split_whitespace().take(2).filter(|end| ids.contains(end)).count();
    let is_declared = ids.len() == middle && middle >= 2 && !ids.contains("#") && middle + 1 < lines.len();
    is_declared && lines[middle + 1..].iter().all(|line| ends(line) == 2)
}

fn are_named_graphs(rows: &[&str], file: &str) -> bool {
    let is_odd = |row: &&str| first_word(row).contains(['?', '~', '`', '^', '\\']);
    let is_graph = |word: &str, bytes| (2..bytes).contains(&word.len()) && graph6::is_well_formed(word);
    let is_hinted = !rows.is_empty() && Format::suggested_by(file).is_some_and(Format::is_stream);
    rows.iter().all(|row| is_graph(first_word(row), row.len())) && (is_hinted || rows.iter().any(is_odd))
}
