//! Still pictures, read back as XML.

use roxmltree::{Document, Node};
use trifree::weighted::{CompleteGraph, Metric, Objective, WeightedGraph};
use trifree::{Certificate, Constraints, Edge, Error, Graph, Matching, solve};
use trifree_picture::{Drawing, Svg};

fn kite() -> Graph {
    Graph::from_edges(4, &[[0, 1], [1, 2], [0, 2], [2, 3]]).unwrap()
}

fn path(n: u32) -> Graph {
    Graph::from_edges(n as usize, &(1..n).map(|v| [v - 1, v]).collect::<Vec<Edge>>()).unwrap()
}

fn has_class(node: &Node, class: &str) -> bool {
    node.attribute("class") == Some(class)
}

/// The elements of a class in the figure, without the legend's samples.
fn count(svg: &Svg, class: &str) -> usize {
    let document = Document::parse(&svg.text).unwrap();
    let figure = document.descendants().find(|node| has_class(node, "graph")).unwrap();
    figure.descendants().filter(|node| has_class(node, class)).count()
}

fn texts(svg: &Svg, tag: &str) -> Vec<String> {
    let document = Document::parse(&svg.text).unwrap();
    let nodes = document.descendants().filter(|node| node.has_tag_name(tag));
    nodes.map(|node| node.text().unwrap_or_default().to_owned()).collect()
}

fn caption(svg: &Svg) -> String {
    texts(svg, "text").join(" ")
}

#[test]
fn every_part_of_an_answer_is_drawn_once() {
    let mut random = fastrand::Rng::with_seed(1);
    for n in 0..40 {
        let corners = (0..n / 2).map(|_| [(); 3].map(|()| random.u32(..n)));
        let edges: Vec<Edge> = corners.flat_map(|[a, b, c]| [[a, b], [b, c], [c, a]]).collect();
        let graph = Graph::from_edges(n as usize, &edges).unwrap();
        let solution = solve(&graph);
        let certificate = solution.certificate().unwrap();
        let drawing = Drawing::matching(&graph, solution.matching(), Some(certificate));
        let svg = drawing.to_svg(|v| v).unwrap();
        assert_eq!(count(&svg, "vertex"), graph.vertex_count());
        assert_eq!(count(&svg, "thick"), solution.size());
        assert_eq!(count(&svg, "edge"), graph.edge_count() - solution.size());
        assert_eq!(count(&svg, "outer"), certificate.outer().count());
        assert_eq!(count(&svg, "inner"), certificate.inner().count());
        assert_eq!(count(&svg, "triangle"), certificate.triangles().len());
        assert!(caption(&svg).contains(", proved maximum") && !svg.text.contains("NaN"));
        assert_eq!(drawing.to_svg(|v| v).unwrap(), svg);
    }
}

#[test]
fn only_a_checked_certificate_earns_the_word_proved() {
    let (graph, small) = (kite(), Matching::from_edges(4, &[[0, 1]]).unwrap());
    let svg = Drawing::matching(&graph, &small, None).to_svg(|v| v).unwrap();
    assert!(caption(&svg).contains("not proved maximum") && !caption(&svg).contains("outer"));
    let certificate = Certificate::new(4, &[0, 1, 3], &[2], &[]).unwrap();
    let refused = Drawing::matching(&graph, &small, Some(&certificate)).to_svg(|v| v);
    assert!(matches!(refused, Err(Error::NotTight { .. })));
}

#[test]
fn constraints_are_checked_and_mentioned() {
    let (graph, triangle) = (kite(), Matching::from_edges(4, &[[0, 1], [1, 2], [0, 2]]).unwrap());
    let drawing = Drawing::matching(&graph, &triangle, None);
    assert_eq!(drawing.to_svg(|v| v), Err(Error::MatchedTriangle([0, 1, 2])));
    let svg = drawing.constraints(Constraints::default().forbid_if(&|_| false)).to_svg(|v| v).unwrap();
    assert!(caption(&svg).contains("under the given constraints"));
}

#[test]
fn what_the_graph_lacks_is_refused() {
    let graph = kite();
    assert_eq!(Drawing::edges(&graph, &[[0, 3]]).to_svg(|v| v), Err(Error::NotAnEdge([0, 3])));
    assert_eq!(Drawing::tour(&graph, &[0, 4]).to_svg(|v| v), Err(Error::UnknownVertex(4)));
    assert_eq!(Drawing::edges(&graph, &[]).around(9).to_svg(|v| v), Err(Error::UnknownVertex(9)));
}

#[test]
fn a_tour_shows_its_steps_of_cost_two() {
    let svg = Drawing::tour(&kite(), &[0, 1, 2, 3]).to_svg(|v| v).unwrap();
    assert_eq!([count(&svg, "thick"), count(&svg, "jump"), count(&svg, "edge")], [3, 1, 1]);
    assert!(caption(&svg).contains("Tour of cost 5"));
}

#[test]
fn a_part_of_a_tour_marks_every_step_that_leaves_it() {
    // Of 4, 5 and 6, the tour comes to 4 by an edge, jumps out, jumps back to 5, and leaves 6 by a jump.
    let (graph, order) = (path(10), [3, 4, 0, 1, 2, 5, 6, 9, 8, 7]);
    let svg = Drawing::tour(&graph, &order).around(5).radius(1).to_svg(|v| v).unwrap();
    assert_eq!(["thick", "jump", "loose-end"].map(|class| count(&svg, class)), [2, 3, 4]);
    assert!(caption(&svg).contains("goes on outside the picture"));
    assert_eq!(count(&Drawing::tour(&graph, &order).to_svg(|v| v).unwrap(), "loose-end"), 0);
}

#[test]
fn a_bridge_does_not_look_like_a_rejected_edge() {
    let graph = kite();
    let drawing = Drawing::edges(&graph, &[[0, 1], [1, 2]]);
    let svg = drawing.bridges(&[[3, 2]]).to_svg(|v| v).unwrap();
    assert_eq!(["thick", "bridge", "edge"].map(|class| count(&svg, class)), [2, 1, 1]);
    assert!(caption(&svg).contains("bridge") && !caption(&drawing.to_svg(|v| v).unwrap()).contains("bridge"));
    assert_eq!(drawing.bridges(&[[0, 3]]).to_svg(|v| v), Err(Error::NotAnEdge([0, 3])));
}

#[test]
fn names_stay_text() {
    let long = "start of a name that is too long to show, and its end";
    let names = ["</text><script>&amp;", "nul\0\u{ffff}", "\"頂点\" é", long];
    let svg = Drawing::edges(&kite(), &[]).title("<&>").to_svg(|v| names[v as usize]).unwrap();
    assert_eq!(
        texts(&svg, "text")[..5],
        [names[0], "nul\u{fffd}\u{fffd}", names[2], "start of a …and its end", "<&>"]
    );
    assert!(texts(&svg, "title").contains(&long.to_owned()));
}

#[test]
fn surroundings_are_the_nearest_vertices_and_say_so() {
    let graph = path(50);
    let around = Drawing::edges(&graph, &[[20, 21], [22, 23]]).around(20);
    for drawing in [around.radius(2), around.max_vertices(5)] {
        let svg = drawing.to_svg(|v| v).unwrap();
        assert_eq!(texts(&svg, "text")[..5], ["20", "21", "19", "22", "18"]);
        assert_eq!([count(&svg, "thick"), count(&svg, "loose-end"), count(&svg, "centre")], [2, 1, 1]);
        assert_eq!(svg.excerpt.map(|part| (part.centre, part.vertices)), Some((20, 5)));
        assert!(caption(&svg).contains("Only the surroundings of vertex 20 are shown: 5 of 50 vertices."));
        assert!(caption(&svg).contains("leave the picture"));
    }
}

#[test]
fn a_large_graph_is_drawn_around_its_largest_component() {
    let star: Vec<Edge> = (3..100_000).map(|leaf| [2, leaf]).chain([[0, 1]]).collect();
    let graph = Graph::from_edges(100_000, &star).unwrap();
    let svg = Drawing::edges(&graph, &[[2, 99_999]]).to_svg(|v| v).unwrap();
    assert_eq!([count(&svg, "vertex"), count(&svg, "thick")], [Drawing::SURROUNDINGS, 1]);
    assert_eq!(svg.excerpt.unwrap().centre, 2);
}

fn ring(n: u32) -> Matching {
    Matching::from_edges(n as usize, &(0..n).map(|v| [v, (v + 1) % n]).collect::<Vec<Edge>>()).unwrap()
}

fn dots(drawing: Drawing) -> Vec<[f64; 2]> {
    let svg = drawing.to_svg(|v| v).unwrap();
    let document = Document::parse(&svg.text).unwrap();
    let figure = document.descendants().find(|node| has_class(node, "graph")).unwrap();
    let dots = figure.descendants().filter(|node| has_class(node, "dot"));
    dots.map(|dot| ["cx", "cy"].map(|name| dot.attribute(name).unwrap().parse().unwrap())).collect()
}

#[test]
fn points_are_drawn_upright_and_to_scale() {
    let corners = vec![[10.0, 5.0, 0.0], [30.0, 5.0, 0.0], [30.0, 15.0, 0.0], [10.0, 10.0, 0.0]];
    let [plane, globe] = [Metric::Euclidean, Metric::Geographical]
        .map(|metric| CompleteGraph::from_points(corners.clone(), metric).unwrap());
    let factor = ring(4);
    let drawn = |graph, positions| dots(Drawing::weighted(graph, &factor, positions));
    assert_eq!(drawn(&plane, None), [[0.0, 400.0], [800.0, 400.0], [800.0, 0.0], [0.0, 200.0]]);
    // The first coordinate is the latitude.
    assert_eq!(drawn(&globe, None), [[0.0, 800.0], [0.0, 0.0], [400.0, 0.0], [200.0, 800.0]]);
    let extreme = [[f64::MIN, 0.0], [f64::MAX, 0.0], [0.0, 0.0], [0.0, f64::MAX]];
    assert_eq!(drawn(&plane, Some(&extreme)), [[0.0, 400.0], [800.0, 400.0], [400.0, 400.0], [400.0, 0.0]]);
    assert_eq!(drawn(&plane, Some(&[[7.0; 2]; 4])), [[0.0; 2]; 4]);
    assert!(drawn(&plane, Some(&[[f64::NAN; 2]; 4])).is_empty());
    let refused = Drawing::weighted(&plane, &factor, Some(&[[0.0; 2]])).to_svg(|v| v);
    assert!(matches!(refused, Err(Error::WrongVertexCount { expected: 4, found: 1, .. })));
}

#[test]
fn any_number_of_points_is_drawn_whole_unless_a_part_is_asked_for() {
    let points =
        (0..3000).map(|v| f64::from(v).to_radians() * 0.12).map(|angle| [angle.cos(), angle.sin(), 0.0]);
    let (graph, factor) =
        (CompleteGraph::from_points(points.collect(), Metric::Euclidean).unwrap(), ring(3000));
    let whole = Drawing::weighted(&graph, &factor, None);
    let svg = whole.to_svg(|v| v).unwrap();
    assert_eq!(([count(&svg, "dot"), count(&svg, "thick")], svg.excerpt), ([3000; 2], None));
    assert!(caption(&svg).contains("3000 vertices and 4498500 edges. Only chosen edges are drawn."));
    for part in [whole.around(9).max_vertices(5), whole.around(9).radius(2)] {
        let svg = part.to_svg(|v| v).unwrap();
        assert_eq!([count(&svg, "dot"), count(&svg, "thick")], [5, 4]);
        assert!(caption(&svg).contains("goes on outside the picture"));
    }
}

#[test]
fn a_weighted_graph_without_coordinates_is_laid_out() {
    let (matrix, factor) = (CompleteGraph::from_lower_triangle(4, vec![1; 6]).unwrap(), ring(4));
    let svg = Drawing::weighted(&matrix, &factor, None).to_svg(|v| v).unwrap();
    assert_eq!(["vertex", "thick", "edge"].map(|class| count(&svg, class)), [4, 4, 0]);

    let edges: Vec<Edge> = kite().edges().collect();
    let sparse = WeightedGraph::from_edges(4, &edges, &[1; 4], Objective::HeaviestMatching).unwrap();
    let svg =
        Drawing::weighted(&sparse, &Matching::from_edges(4, &[[2, 3]]).unwrap(), None).to_svg(|v| v).unwrap();
    assert_eq!(["vertex", "thick", "edge"].map(|class| count(&svg, class)), [4, 1, 3]);
    assert_eq!(Drawing::weighted(&sparse, &factor, None).to_svg(|v| v), Err(Error::NotAnEdge([0, 3])));
}
