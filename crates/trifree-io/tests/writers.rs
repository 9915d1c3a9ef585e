//! Whatever the writers write reads back with the same names.

use std::collections::BTreeSet;
use std::io::{Cursor, ErrorKind};

use trifree::{Constraints, Edge, Graph};
use trifree_io::{
    Answer, AnswerReader, GraphReader, Input, Names, OutputFormat, ReadOptions, read_edges, write_answer,
};

/// Pieces that mean something to one format or another, or to a spreadsheet.
const PIECES: &[&str] = &[
    "a",
    "b",
    "1",
    "007",
    "-1",
    "0.5",
    " ",
    "\t",
    "\n",
    "\r",
    "\0",
    "\u{7}",
    "\u{1a}",
    "\"",
    "'",
    "\\",
    "\\n",
    "\\N",
    ",",
    ";",
    "|",
    "#",
    "%",
    "=",
    "+",
    "-",
    "@",
    "<",
    ">",
    "&",
    "&amp;",
    "]]>",
    "--",
    "->",
    "{",
    "}",
    "[",
    "//",
    "/*",
    ":",
    "*",
    "é",
    "漢",
    "🙂",
    "\u{a0}",
    "\u{85}",
    "\u{2028}",
    "\u{feff}",
    "\u{fffe}",
    "source",
    "target",
    "graph",
    "node",
    "p",
    "c",
    "e",
    "edge",
    "C~",
    "sep=",
    "*Vertices",
];

fn random_names(random: &mut fastrand::Rng) -> Names {
    let name = |random: &mut fastrand::Rng| -> String {
        let length = if random.u8(..50) == 0 { 0 } else { random.usize(1..4) };
        (0..length).map(|_| *random.choice(PIECES).unwrap()).collect()
    };
    (0..random.usize(0..8)).map(|_| name(random)).collect()
}

fn by_name(names: &Names, edges: impl IntoIterator<Item = Edge>) -> BTreeSet<BTreeSet<String>> {
    edges.into_iter().map(|edge| edge.iter().map(|&v| names.name(v).to_string()).collect()).collect()
}

fn may_refuse(format: OutputFormat, name: &str) -> bool {
    let is_binary = name.contains(['\r', '\0', '\u{7}', '\u{1a}']) || name.contains("\n\u{feff}");
    match format {
        OutputFormat::Csv => name.is_empty() || is_binary,
        OutputFormat::Dot => is_binary,
        OutputFormat::GraphMl => name.is_empty() || name.contains(['\0', '\u{7}', '\u{1a}', '\u{fffe}']),
        _ => false,
    }
}

/// Calls `check` with the text of many random answers.
fn for_random_answers(format: OutputFormat, check: impl Fn(&str, &Graph, &Answer<'_>)) {
    let mut random = fastrand::Rng::with_seed(1);
    let mut written = 0;
    for _ in 0..3000 {
        let names = random_names(&mut random);
        let n = names.len() as u32;
        let edges: Vec<Edge> = (0..2 * n).map(|_| [random.u32(..n), random.u32(..n)]).collect();
        let graph = Graph::from_edges(names.len(), &edges).unwrap();
        let solution = trifree::solve(&graph);
        let answer = Answer::of_solution(&names, graph.edge_count(), &solution);
        let mut text = Vec::new();
        if let Err(error) = write_answer(&mut text, format, &answer) {
            assert_eq!(error.kind(), ErrorKind::InvalidData);
            assert!(names.iter().any(|name| may_refuse(format, &name)), "{error}");
            continue;
        }
        check(&String::from_utf8(text).unwrap(), &graph, &answer);
        written += 1;
    }
    assert!(written > 1000);
}

fn input(text: &str) -> Input {
    Input::new(Cursor::new(text.to_owned()), "output", None).unwrap()
}

fn reads_back_as_a_graph(format: OutputFormat, keeps_lone_vertices: bool) {
    for_random_answers(format, |text, _, answer| {
        let parsed = GraphReader::new(Cursor::new(text.to_owned()), "output", &ReadOptions::default())
            .and_then(GraphReader::read_one)
            .unwrap_or_else(|error| panic!("{error} in {text:?}"));
        assert_eq!(by_name(&parsed.names, parsed.edges), by_name(answer.names, answer.edges()), "{text:?}");
        if keeps_lone_vertices {
            assert_eq!(parsed.names.len(), answer.names.len(), "{text:?}");
            assert!(answer.names.iter().all(|name| parsed.names.find(&name).is_some()), "{text:?}");
        } else {
            let start =
                read_edges(input(text), answer.names).unwrap_or_else(|error| panic!("{error} in {text:?}"));
            assert!(answer.edges().eq(start.items), "{text:?}");
        }
    });
}

#[test]
fn edge_lists_read_back() {
    reads_back_as_a_graph(OutputFormat::EdgeList, false);
}

#[test]
fn csv_reads_back() {
    reads_back_as_a_graph(OutputFormat::Csv, false);
}

#[test]
fn dot_reads_back() {
    reads_back_as_a_graph(OutputFormat::Dot, true);
}

#[test]
fn graphml_reads_back() {
    reads_back_as_a_graph(OutputFormat::GraphMl, true);
    for_random_answers(OutputFormat::GraphMl, |text, _, answer| {
        let document = roxmltree::Document::parse(text).unwrap();
        let ids =
            document.descendants().filter(|node| node.has_tag_name("node")).map(|node| node.attribute("id"));
        assert!(ids.map(Option::unwrap).eq(answer.names.iter().map(|name| name.to_string())));
    });
}

#[test]
fn json_reads_back_and_is_accepted() {
    for_random_answers(OutputFormat::Json, |text, graph, answer| {
        assert_eq!(text.find('\n'), Some(text.len() - 1));
        let stored = AnswerReader::new(input(text)).read_one().unwrap();
        assert!(answer.edges().eq(stored.matching_edges(answer.names).unwrap()));
        assert_eq!(
            stored.verify(graph, answer.names, Constraints::default()).unwrap().size,
            answer.matching.size()
        );
    });
}

#[test]
fn each_path_or_cycle_takes_one_line() {
    for_random_answers(OutputFormat::Paths, |text, _, answer| {
        let pieces = answer.matching.pieces();
        let kinds = pieces.iter().map(|piece| if piece.is_cycle { "cycle" } else { "path" });
        assert!(text.lines().map(|line| line.split(' ').next().unwrap()).eq(kinds), "{text:?}");
    });
}

#[test]
fn no_cell_starts_a_formula() {
    let names = Names::from_iter(["=SUM(A1)", "+1", "@x", "-2,3"]);
    let graph = Graph::from_edges(4, &[[0, 1], [2, 3]]).unwrap();
    let mut text = Vec::new();
    write_answer(&mut text, OutputFormat::Csv, &Answer::of_solution(&names, 2, &trifree::solve(&graph)))
        .unwrap();
    assert_eq!(String::from_utf8(text).unwrap(), "source,target\n'=SUM(A1),'+1\n'@x,\"'-2,3\"\n");
}
