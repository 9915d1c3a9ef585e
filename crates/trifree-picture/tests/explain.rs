//! The explaining page, read back step by step without a browser.

use std::collections::BTreeSet;

use roxmltree::{Document, Node};
use trifree::{Constraints, Edge, Error, Graph, Matching, Options, TriangleSet, solve_with};
use trifree_picture::{ExplainError, Explanation, Page};

struct Step {
    kind: String,
    size: usize,
    words: String,
    /// The class and the markup of each element on show.
    marks: Vec<(String, String)>,
}

impl Step {
    fn marks(&self, class: &str) -> Vec<&str> {
        self.marks.iter().filter(|mark| mark.0 == class).map(|mark| &*mark.1).collect()
    }
}

fn element<'a>(page: &'a Page, opening: &str, closing: &str) -> &'a str {
    &page.text[page.text.find(opening).unwrap()..page.text.find(closing).unwrap() + closing.len()]
}

fn steps(page: &Page) -> Vec<Step> {
    let number = |node: Node, name| node.attribute(name).unwrap().parse::<usize>().unwrap();
    let list = Document::parse(element(page, "<ol", "</ol>")).unwrap();
    let items = list.root_element().children().filter(Node::is_element);
    let mut steps: Vec<Step> = items
        .map(|item| Step {
            kind: item.attribute("data-kind").unwrap().to_owned(),
            size: number(item, "data-size"),
            words: item.descendants().filter(Node::is_text).filter_map(|node| node.text()).collect(),
            marks: Vec::new(),
        })
        .collect();
    let svg = element(page, "<svg", "</svg>");
    for group in Document::parse(svg).unwrap().descendants().filter(|node| node.has_attribute("data-from")) {
        for step in &mut steps[number(group, "data-from")..number(group, "data-until")] {
            let mark =
                |node: Node| (node.attribute("class").unwrap().to_owned(), svg[node.range()].to_owned());
            step.marks.extend(group.children().map(mark));
        }
    }
    assert_eq!(steps.len(), page.steps);
    steps
}

fn kite() -> Graph {
    Graph::from_edges(4, &[[0, 1], [1, 2], [0, 2], [2, 3]]).unwrap()
}

/// The points of a line or a polygon, as they are written.
fn points(markup: &str) -> Vec<String> {
    let document = Document::parse(markup).unwrap();
    let get = |name| document.root_element().attribute(name);
    match get("points") {
        Some(points) => points.split(' ').map(str::to_owned).collect(),
        None => {
            [["x1", "y1"], ["x2", "y2"]].map(|pair| pair.map(|name| get(name).unwrap()).join(",")).to_vec()
        }
    }
}

/// The triangle has lost the colour of a vulnerable one, and flipping the way that is drawn breaks it.
fn check_way_round(step: &Step) {
    let rim = |markup: &str| BTreeSet::from_iter(points(markup));
    let triangle = rim(step.marks("harmless")[0]);
    assert!(step.marks("triangle").into_iter().all(|other| rim(other) != triangle), "{}", step.words);

    let edges = |class| BTreeSet::from_iter(step.marks(class).into_iter().map(rim));
    let (matched, way) = (edges("thick"), edges("way"));
    let flipped = &matched ^ &way;
    assert!(!way.is_empty() && flipped.len() == matched.len(), "{}", step.words);
    assert!(flipped.iter().filter(|edge| edge.is_subset(&triangle)).count() < 2, "{}", step.words);
}

fn check_page(graph: &Graph, constraints: Constraints, kinds: &mut BTreeSet<String>) {
    let page = Explanation::new(graph).constraints(constraints).to_html(|v| v).unwrap();
    let optimum = solve_with(graph, &Options::default().constraints(constraints)).unwrap().size();
    let places: usize = graph.vertices().map(|v| constraints.capacity(v)).sum();
    let steps = steps(&page);
    let mut size = page.start_size;
    for step in &steps {
        size += usize::from(step.kind == "flip");
        assert_eq!([step.size, step.marks("thick").len()], [size; 2], "{}", step.words);
        assert_eq!(step.marks("room").len(), places - 2 * size);
        assert_eq!(step.marks("ordinal").len() % 2, usize::from(step.kind == "trail"));
        if step.kind == "toppy" || step.kind == "overlap" {
            check_way_round(step);
        }
        kinds.insert(step.kind.clone());
    }
    assert_eq!([size, page.size], [optimum; 2]);
    assert!(page.start_size < optimum || optimum == 0, "the default start leaves a trail to find");
    assert!(steps.last().unwrap().words.starts_with(&format!("The sum is {optimum}:")));

    // What the search leaves on show must be the certificate that the page then presents.
    let proof = steps.iter().position(|step| step.kind == "certificate").unwrap();
    let [before, after] = [&steps[proof - 1], &steps[proof]];
    for class in ["outer", "inner"] {
        assert_eq!(BTreeSet::from_iter(before.marks(class)), BTreeSet::from_iter(after.marks(class)));
    }
    assert!(before.marks("held").len() >= after.marks("triangle").len());
}

#[test]
fn pages_agree_with_the_solver_at_every_step() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut kinds = BTreeSet::new();
    for round in 0..300 {
        let n = random.u32(1..16);
        let triples: Vec<[u32; 3]> = (0..n / 2).map(|_| [(); 3].map(|()| random.u32(..n))).collect();
        let edges: Vec<Edge> = triples.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]).collect();
        let graph = Graph::from_edges(n as usize, &edges).unwrap();
        let capacities: Vec<u8> = (0..n).map(|_| random.u8(..6).min(2)).collect();
        let family = TriangleSet::new(triples.into_iter().filter(|[a, b, c]| a != b && b != c && a != c));
        let all = Constraints::default();
        check_page(
            &graph,
            [all, all.capacities(&capacities), all.forbid_only(&family)][round % 3],
            &mut kinds,
        );
    }
    for kind in ["pivot", "blossom", "hold", "toppy", "overlap", "trail", "settle", "term"] {
        assert!(kinds.contains(kind), "no page had a step of the kind {kind}");
    }
}

#[test]
fn an_empty_graph_has_a_proof() {
    let page = Explanation::new(&Graph::default()).to_html(|v| v).unwrap();
    assert!(steps(&page).last().unwrap().words.starts_with("The sum is 0"));
}

#[test]
fn the_first_step_says_where_the_start_came_from() {
    let (graph, empty) = (kite(), Matching::new(4));
    let first = |explanation: Explanation| steps(&explanation.to_html(|v| v).unwrap()).remove(0);
    assert!(first(Explanation::new(&graph)).words.contains("No start was given"));
    let given = first(Explanation::new(&graph).start(&empty));
    assert!(given.size == 0 && given.words.contains("the start that was given"));
}

#[test]
fn an_infeasible_start_is_refused() {
    let triangle = Matching::from_edges(4, &[[0, 1], [1, 2], [0, 2]]).unwrap();
    let refused = Explanation::new(&kite()).start(&triangle).to_html(|v| v);
    assert_eq!(refused, Err(ExplainError::Input(Error::MatchedTriangle([0, 1, 2]))));
}

#[test]
fn a_graph_too_large_to_follow_is_refused() {
    let clique: Vec<Edge> = (0..80).flat_map(|u| (0..u).map(move |v| [u, v])).collect();
    for graph in [Graph::from_edges(301, &[]).unwrap(), Graph::from_edges(80, &clique).unwrap()] {
        let refusal = Explanation::new(&graph).to_html(|v| v).unwrap_err().to_string();
        assert!(refusal.contains("too large") && refusal.contains("300 and 3000"), "{refusal}");
    }
}

#[test]
fn names_stay_text() {
    let names = ["</script><b>", "{script}", "<!--", "\"&lt;"];
    let page = Explanation::new(&kite()).title(names[0]).to_html(|v| names[v as usize]).unwrap();
    let words: String = steps(&page).into_iter().map(|step| step.words).collect();
    assert!(names.iter().all(|name| words.contains(name)));
    assert_eq!(["</script>", "<b>", "<!--"].map(|markup| page.text.matches(markup).count()), [1, 0, 0]);
}
