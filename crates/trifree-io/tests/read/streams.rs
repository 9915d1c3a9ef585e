//! graph6, sparse6 and digraph6.

use trifree_io::{GraphReader, LineBatch, ParsedGraph, ReadOptions};

use crate::support::*;

fn open(text: &'static str) -> GraphReader {
    GraphReader::new(text.as_bytes(), "input", &ReadOptions::default()).unwrap()
}

#[test]
fn known_lines_decode() {
    assert_reads(&[
        ("C~\r\n", "0~1 0~2 1~2 0~3 1~3 2~3", ""),
        (">>graph6<<DQc", "0~2 1~3 0~4 3~4", ""),
        (":Fa@x^\n", "0~1 0~2 1~2 5~6", ""),
        (">>sparse6<<:Fa@x^~~\n", "0~1 0~2 1~2 5~6", ""),
        ("&DI?AO?\n", "0~2 0~4 3~1 3~4", "directions"),
        ("?\n", "", ""),
    ]);
    assert_refuses("input", &[("\nDQ\n", 2, "needs 2 characters"), ("~?\n", 1, "number of vertices")]);
}

#[test]
fn batches_keep_text_and_line_numbers() {
    let mut reader = open(">>graph6<<Bw\r\n\r\nC~\r\n:Fa@x^\r\nC!\r\n");
    assert!(reader.holds_several() && !open("C~\n\n").holds_several());
    let (mut batch, mut graph) = (LineBatch::default(), ParsedGraph::default());
    let mut seen = Vec::new();
    while reader.read_batch(&mut batch, 3).unwrap() {
        assert!(batch.len() <= 3);
        for line in batch.lines() {
            let outcome = line.decode(&mut graph).map(|()| graph.edges.len()).map_err(|error| error.line());
            seen.push(format!("{} {} {outcome:?}", line.number(), line.text()));
        }
    }
    assert_eq!(seen, ["1 Bw Ok(3)", "3 C~ Ok(6)", "4 :Fa@x^ Ok(4)", "5 C! Err(Some(5))"]);
}

#[test]
fn one_graph_is_not_taken_from_several() {
    assert!(open("Bw\nBw\n").read_one().unwrap_err().cause().contains("several graphs"));
}
