//! Inputs past the limits are refused, and large ones within them are read.

use std::io::{Read, repeat};

use trifree_io::{GraphReader, ReadOptions};

use crate::support::*;

#[test]
fn a_header_cannot_ask_for_memory() {
    assert_refuses(
        "input",
        &[
            ("p edge 4000000000 0\n", 1, "limit"),
            ("p edge 1000000000 0\n", 1, "limit"),
            ("p edge 99999999999999999999 0\n", 1, "too large"),
            ("*Vertices 1000000000\n", 1, "limit"),
            (":~~?~~~~~\n", 1, "limit"),
            ("~~?~~~~~\n", 1, "graph6 needs"),
            ("%%MatrixMarket matrix array real general\n1000000000 1000000000\n1\n", 2, "the file has 1"),
        ],
    );
    assert_eq!(read("p edge 10000000 0\n").unwrap().names.len(), 10_000_000);
}

#[test]
fn nesting_and_expansion_are_bounded() {
    let side: String = (0..5000).map(|v| format!("{v} ")).collect();
    assert_refuses(
        "input",
        &[
            (&format!("graph [ {}", "a [ ".repeat(100_000)), 1, "nesting"),
            (&format!("graph {}", "{".repeat(100_000)), 1, "nesting"),
            (&format!("<graphml>{}", "<a>".repeat(100_000)), 1, "nesting"),
            (&format!("graph {{ {{{side}}} -- {{{side}}} }}"), 1, "expand"),
        ],
    );
    assert_reads(&[(&format!("graph {} a -- b {}", "{".repeat(900), "}".repeat(900)), "a~b", "")]);
}

#[test]
fn an_endless_line_or_token_is_refused() {
    for start in ["", "1 2\n", "graph [ label \"", "graph { ", "<graphml><node id='"] {
        let endless = start.as_bytes().chain(repeat(b'7'));
        let outcome =
            GraphReader::new(endless, "input", &ReadOptions::default()).and_then(GraphReader::read_one);
        assert!(outcome.unwrap_err().cause().contains("64 MiB"), "{start}");
    }
}

#[test]
fn endless_blank_lines_are_refused() {
    let error = GraphReader::new(repeat(b'\n'), "input", &ReadOptions::default()).err().unwrap();
    assert!(error.cause().contains("130 MiB"), "{error}");
}

#[test]
fn a_star_with_a_million_leaves_fits_on_a_metis_line() {
    let leaves = 1_000_000;
    let centre: String = (2..=leaves + 1).map(|v| format!("{v} ")).collect();
    let parsed = read(format!("{} {leaves}\n{centre}\n{}", leaves + 1, "1\n".repeat(leaves))).unwrap();
    assert_eq!(simple(&parsed).degree(0), leaves);
}
