//! No edge may seem to end at a vertex that it only passes. The shapes are measured as the SVG gives them.

use fastrand::Rng;
use roxmltree::{Document, Node};
use trifree::weighted::{CompleteGraph, Metric};
use trifree::{Edge, Graph, Matching, Vertex, solve};
use trifree_picture::{Drawing, Explanation};

type Point = [f64; 2];

/// The least white space, in pixels, between the ink of a line and that of a vertex.
const VISIBLE_GAP: f64 = 2.0;
const LINES: [&str; 6] = ["edge", "thick", "jump", "bridge", "held", "pivot"];

/// A box with rounded corners: the points within `radius` of a smaller box.
struct Shape {
    centre: Point,
    half: Point,
    radius: f64,
}

impl Shape {
    fn new(node: Node) -> Option<Self> {
        let (ink, number) = (width(node) / 2.0, |name| number(node, name));
        match node.tag_name().name() {
            "rect" => {
                let (half, rounding) = ([number("width") / 2.0, number("height") / 2.0], number("rx"));
                let centre = [number("x") + half[0], number("y") + half[1]];
                Some(Self { centre, half: half.map(|side| side - rounding), radius: rounding + ink })
            }
            "circle" => {
                Some(Self { centre: [number("cx"), number("cy")], half: [0.0; 2], radius: number("r") + ink })
            }
            _ => None,
        }
    }

    fn distance(&self, point: Point) -> f64 {
        let [x, y] = [0, 1].map(|axis| ((point[axis] - self.centre[axis]).abs() - self.half[axis]).max(0.0));
        x.hypot(y) - self.radius
    }

    /// Coordinates are rounded to a tenth of a pixel.
    fn is_at(&self, point: Point) -> bool {
        (point[0] - self.centre[0]).hypot(point[1] - self.centre[1]) < 0.2
    }

    /// The distance to a convex shape is convex along a segment, so a ternary search finds its least value.
    fn distance_to_segment(&self, [a, b]: [Point; 2]) -> f64 {
        let at = |t: f64| self.distance([0, 1].map(|axis| a[axis] + t * (b[axis] - a[axis])));
        let (mut low, mut high) = (0.0, 1.0);
        for _ in 0..30 {
            let third = (high - low) / 3.0;
            if at(low + third) < at(high - third) { high -= third } else { low += third }
        }
        at(low)
    }
}

fn number(node: Node, name: &str) -> f64 {
    node.attribute(name).unwrap().parse().unwrap()
}

fn width(node: Node) -> f64 {
    node.ancestors()
        .find_map(|node| node.attribute("stroke-width"))
        .map_or(0.0, |width| width.parse().unwrap())
}

fn points(line: Node) -> Vec<Point> {
    match line.attribute("points") {
        Some(list) => {
            let pairs = list.split(' ').map(|pair| pair.split_once(',').unwrap());
            pairs.map(|(x, y)| [x, y].map(|number| number.parse().unwrap())).collect()
        }
        None => [["x1", "y1"], ["x2", "y2"]].map(|names| names.map(|name| number(line, name))).to_vec(),
    }
}

/// Requires each line to join two vertices and to keep clear of all others. Returns how many lines bend.
fn check(svg: &str) -> usize {
    let document = Document::parse(svg).unwrap();
    let class = |node: Node| node.attribute("class").unwrap_or_default().to_owned();
    let figure =
        || document.descendants().filter(|node| !node.ancestors().any(|above| class(above) == "legend"));
    let is_vertex = |&node: &Node| {
        ["plain", "outer", "inner", "dot"].contains(&&*class(node))
            || node
                .parent_element()
                .is_some_and(|group| class(group) == "loose-end" && node.prev_sibling().is_none())
    };
    let vertices: Vec<Shape> = figure().filter(is_vertex).filter_map(Shape::new).collect();
    let mut bent = 0;
    for line in figure().filter(|&node| LINES.contains(&&*class(node))) {
        let (points, markup) = (points(line), &svg[line.range()]);
        let ends = [points[0], points[points.len() - 1]];
        assert!(ends.iter().all(|&end| vertices.iter().any(|vertex| vertex.is_at(end))), "{markup} dangles");
        for vertex in vertices.iter().filter(|vertex| !ends.iter().any(|&end| vertex.is_at(end))) {
            for &segment in points.array_windows() {
                let gap = vertex.distance_to_segment(segment) - width(line) / 2.0;
                assert!(gap >= VISIBLE_GAP, "{markup} passes the vertex at {:?} by {gap}", vertex.centre);
            }
        }
        bent += usize::from(points.len() > 2 && class(line) != "pivot");
    }
    bent
}

/// Cliques that share their busiest members, as papers share authors.
fn authors(random: &mut Rng, n: u32) -> Graph {
    let mut edges: Vec<Edge> = Vec::new();
    for _ in 0..n / 2 {
        let team: Vec<Vertex> =
            (0..random.usize(2..7)).map(|_| random.u32(..n).min(random.u32(..n))).collect();
        edges.extend(team.iter().flat_map(|&u| team.iter().map(move |&v| [u, v])));
    }
    Graph::from_edges(n as usize, &edges).unwrap()
}

fn name(v: Vertex) -> String {
    format!("{}{v}", "NAME, ".repeat(v as usize % 4))
}

#[test]
fn the_edges_of_a_drawing_keep_clear_of_other_vertices() {
    let (mut random, mut bent) = (Rng::with_seed(1), 0);
    for n in [8, 20, 35, 50] {
        let graph = authors(&mut random, n);
        let solution = solve(&graph);
        let mut order: Vec<Vertex> = graph.vertices().collect();
        random.shuffle(&mut order);
        let matching = Drawing::matching(&graph, solution.matching(), solution.certificate());
        for drawing in [matching, Drawing::tour(&graph, &order)] {
            for drawing in [drawing, drawing.around(0).max_vertices(n as usize / 2)] {
                bent +=
                    check(&drawing.to_svg(name).unwrap().text) + check(&drawing.to_svg(|v| v).unwrap().text);
            }
        }
    }
    assert!(bent > 100, "these graphs are too easy: only {bent} edges had a vertex in their way");
}

#[test]
fn even_a_clique_has_room_for_its_edges() {
    let edges: Vec<Edge> = (0..30).flat_map(|u| (0..u).map(move |v| [u, v])).collect();
    let graph = Graph::from_edges(30, &edges).unwrap();
    assert!(check(&Drawing::edges(&graph, &edges).to_svg(name).unwrap().text) > 0);
}

#[test]
fn the_edges_of_a_page_keep_clear_of_other_vertices() {
    let (mut random, mut bent) = (Rng::with_seed(2), 0);
    for n in [10, 20, 30] {
        let page = Explanation::new(&authors(&mut random, n)).to_html(name).unwrap().text;
        bent += check(&page[page.find("<svg").unwrap()..page.find("</svg>").unwrap() + "</svg>".len()]);
    }
    assert!(bent > 0);
}

#[test]
fn edges_between_given_points_keep_clear_of_the_points_in_line_with_them() {
    // Each row of a grid is a cycle, whose closing edge would lie over the whole row. Two points coincide.
    let mut points: Vec<[f64; 3]> = (0..400).map(|v| [f64::from(v % 20), f64::from(v / 20), 0.0]).collect();
    points[21] = points[20];
    let edges: Vec<Edge> = (0..400).map(|v| [v, v / 20 * 20 + (v + 1) % 20]).collect();
    let (graph, rows) =
        (CompleteGraph::from_points(points, Metric::Euclidean), Matching::from_edges(400, &edges));
    let svg = Drawing::weighted(&graph.unwrap(), &rows.unwrap(), None).to_svg(|v| v).unwrap();
    assert_eq!(check(&svg.text), 20);
    assert!(svg.text.contains("several vertices at one spot"));
}
