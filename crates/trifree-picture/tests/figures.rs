//! What an author wants of a picture: TikZ, no caption, given positions, and weights.

use roxmltree::Document;
use trifree::weighted::{Objective, WeightedGraph};
use trifree::{Edge, Error, Graph, Matching, solve};
use trifree_picture::{Drawing, EdgeLabels};

const KITE: [Edge; 4] = [[0, 1], [1, 2], [0, 2], [2, 3]];

fn kite() -> Graph {
    Graph::from_edges(4, &KITE).unwrap()
}

/// Each text of the SVG, with its place.
fn texts(svg: &str) -> Vec<(String, [f64; 2])> {
    let document = Document::parse(svg).unwrap();
    let texts = document.descendants().filter(|node| node.has_tag_name("text"));
    let place = |node: roxmltree::Node| ["x", "y"].map(|axis| node.attribute(axis).unwrap().parse().unwrap());
    texts.map(|node| (node.text().unwrap().to_owned(), place(node))).collect()
}

#[derive(Debug)]
struct Sums;

impl EdgeLabels for Sums {
    fn label(&self, [u, v]: Edge) -> Option<String> {
        Some(format!("w{}", u + v))
    }
}

#[test]
fn a_bare_picture_has_only_the_names() {
    let graph = kite();
    let drawing = Drawing::edges(&graph, &KITE[..2]);
    assert_eq!(texts(&drawing.bare(true).to_svg(|v| v).unwrap().text).len(), 4);
    assert!(drawing.to_tikz(|v| v).unwrap().text.contains("2 chosen edges"));
    assert!(!drawing.bare(true).to_tikz(|v| v).unwrap().text.contains(r"\node[caption]"));
}

#[test]
fn tikz_has_every_part_under_a_style_that_it_defines() {
    let graph = Graph::from_edges(7, &[[0, 1], [1, 2], [0, 2], [3, 4], [3, 5], [3, 6]]).unwrap();
    let solution = solve(&graph);
    let text = Drawing::matching(&graph, solution.matching(), solution.certificate())
        .bare(true)
        .to_tikz(|v| v)
        .unwrap()
        .text;
    let count = |start: &str| text.lines().filter(|line| line.starts_with(start)).count();
    let starts = [
        r"\node[vertex, outer]",
        r"\node[vertex, inner]",
        r"\path[chosen edge]",
        r"\path[edge]",
        r"\path[triangle]",
    ];
    assert_eq!(starts.map(count), [6, 1, 4, 2, 1]);
    for style in ["vertex", "outer", "inner", "chosen edge", "edge", "triangle"] {
        assert_eq!(count(&format!("  {style}/.style=")), 1, "{style}");
    }
}

#[test]
fn tikz_escapes_names() {
    let graph = kite();
    let names = [r"50%_\{", "$&#^~", "a--b\nc", "東"];
    let text = Drawing::edges(&graph, &[]).to_tikz(|v| names[v as usize]).unwrap().text;
    for expected in [
        r"{50\%\_\textbackslash{}\{}",
        r"{\$\&\#\textasciicircum{}\textasciitilde{}}",
        "{a{-}{-}b c}",
        r"\DeclareUnicodeCharacter{6771}{{\tiny U+6771}}",
        r"\usepackage{lmodern}",
    ] {
        assert!(text.contains(expected), "{expected}");
    }
}

#[test]
fn given_positions_keep_their_shape() {
    let graph = kite();
    let drawing = Drawing::edges(&graph, &[]).bare(true);
    let positions = [[0.0, 0.0], [0.0, 0.002], [0.001, 0.001], [0.003, 0.001]];
    let found = texts(&drawing.positions(&positions).to_svg(|v| v).unwrap().text);
    let ([x, y], unit) = (found[0].1, found[2].1[0] - found[0].1[0]);
    assert!(unit > 28.0);
    for ((_, place), given) in found.iter().zip(positions) {
        let expected = [x + 1000.0 * unit * given[0], y - 1000.0 * unit * given[1]];
        assert!((0..2).all(|axis| (place[axis] - expected[axis]).abs() < 0.5), "{place:?}");
    }
    for awkward in [[[1.0, 1.0]; 4], [[f64::MAX, 0.0], [f64::MIN, 0.0], [0.0, 0.0], [0.0, 1.0]]] {
        let text = drawing.positions(&awkward).around(3).radius(1).to_svg(|v| v).unwrap().text;
        assert!(!text.contains("NaN") && !text.contains("inf"));
    }
    let short = drawing.positions(&positions[..3]).to_svg(|v| v);
    assert!(matches!(short, Err(Error::WrongVertexCount { expected: 4, found: 3, .. })));
}

#[test]
fn only_a_small_picture_has_weights() {
    let weights_of_a_path = |n: u32| {
        let edges: Vec<Edge> = (1..n).map(|v| [v - 1, v]).collect();
        let graph =
            WeightedGraph::from_edges(n as usize, &edges, &vec![1; edges.len()], Objective::HeaviestMatching)
                .unwrap();
        let none = Matching::new(n as usize);
        let svg = Drawing::weighted(&graph, &none, None).labels(&Sums).bare(true).to_svg(|v| v).unwrap();
        let mut weights: Vec<String> =
            texts(&svg.text).into_iter().map(|(text, _)| text).filter(|text| text.starts_with('w')).collect();
        weights.sort();
        weights
    };
    assert_eq!(weights_of_a_path(4), ["w1", "w3", "w5"]);
    assert!(weights_of_a_path(70).is_empty());
}
