//! `cover`, `backbone` and `tour`, and `verify` on their answers.

use serde_json::{Value, json};

use crate::sandbox::{KITE, Sandbox, all_graphs, triangle_chain};

/// A square with a diagonal, and a triangle that hangs from it by the bridge `d e`.
const BRIDGED: &str = "a b\nb c\nc d\nd a\na c\nd e\ne f\nf g\ng e\n";

fn rejects(sandbox: &Sandbox, answer: &Value, key: &str, value: Value, reason: &str) {
    let mut changed = answer.clone();
    changed[key] = value;
    sandbox.pipe(&changed.to_string(), "verify g -").exits(1).says(reason);
}

#[test]
fn a_graph_without_a_solution_is_refused_with_the_reason_and_no_file() {
    let sandbox = Sandbox::with(&[("g", BRIDGED), ("kite", KITE), ("two", "a b\nb c\nc a\nx y\ny z\nz x\n")]);
    sandbox.run("backbone g -o out.json").exits(1).says("the edge d e is a bridge").says("--per-component");
    sandbox.run("backbone two").exits(1).says("no path joins a and x");
    sandbox.run("cover kite").exits(1).says("vertex d has fewer than two edges");
    sandbox.run("cover two").exits(1).says("the triangle a b c");
    assert_eq!(sandbox.listing(), ["g", "kite", "two"]);
}

#[test]
fn covers_and_backbones_are_verified_whole() {
    let sandbox = Sandbox::with(&[("g", BRIDGED)]);
    for (command, size) in [("cover", 8), ("cover --per-component", 4), ("backbone --per-component", 7)] {
        let answer = sandbox.run(&format!("{command} g --json")).exits(0).json();
        assert!(answer["chosen_size"] == size && answer["lower_bound"] == size, "{answer}");
        sandbox.pipe(&answer.to_string(), "verify g -").exits(0).prints(&format!("lower bound {size}"));
        let fewer = json!(answer["chosen"].as_array().unwrap()[1..]);
        rejects(&sandbox, &answer, "chosen", fewer, "in the chosen edges");
        rejects(&sandbox, &answer, "chosen", json!([["a", "g"]]), "a g is not an edge");
        rejects(&sandbox, &answer, "chosen_size", json!(size - 1), "`chosen_size`");
        rejects(&sandbox, &answer, "lower_bound", json!(size + 1), "its evidence proves");
        rejects(&sandbox, &answer, "lower_bound", Value::Null, "no `lower_bound`");
        rejects(&sandbox, &answer, "certificate", Value::Null, "no certificate");
        rejects(&sandbox, &answer, "bridges", json!([]), "bridge");
    }
}

#[test]
fn a_tours_bound_stands_only_with_its_blocks() {
    let square = |k: usize| format!("a{k} b{k}\nb{k} c{k}\nc{k} d{k}\nd{k} a{k}\nhub a{k}\n");
    let sandbox = Sandbox::with(&[("g", &(0..6).map(square).collect::<String>())]);
    sandbox.run("tour g").exits(0).prints("the graph has no Hamiltonian cycle");
    let answer = sandbox.run("tour g --json").exits(0).json();
    assert!(answer["cost"] == 30 && answer["hamiltonian"] == false && answer["blocks"].is_array());
    sandbox.pipe(&answer.to_string(), "verify g -").exits(0).prints("cost 30");
    rejects(&sandbox, &answer, "blocks", json!([]), "its evidence proves");
    rejects(&sandbox, &answer, "cost", json!(29), "costs 30, not 29");
    rejects(&sandbox, &answer, "hamiltonian", json!(true), "`hamiltonian`");
    rejects(&sandbox, &answer, "tour", json!(["hub", "hub"]), "hub is listed twice");
}

#[test]
fn a_tsplib_file_numbers_the_vertices_from_one() {
    let sandbox = Sandbox::with(&[]);
    let cases = [
        ("1 3\n3 2\n2 4\n4 1\n", "Length = 4\n", "1\n3\n2\n4\n"),
        ("0 2\n2 1\n1 3\n3 0\n", "name plus 1", "1\n3\n2\n4\n"),
        ("a c\nc b\nb d\nd a\n", "first names them", "1\n2\n3\n4\n"),
    ];
    for (graph, comment, order) in cases {
        sandbox.pipe(graph, "tour - --format edgelist -o t.tour").exits(0).prints("is a Hamiltonian cycle");
        let text = sandbox.read("t.tour");
        assert!(
            text.contains(comment) && text.ends_with(&format!("TOUR_SECTION\n{order}-1\nEOF\n")),
            "{text}"
        );
    }
    sandbox.pipe(KITE, "solve - -o t.tour").exits(2).says("cannot hold a matching");
}

#[test]
fn a_stopped_search_claims_no_bound() {
    let sandbox = Sandbox::with(&[("g", &triangle_chain(50))]);
    for command in ["cover", "backbone", "tour"] {
        let answer = sandbox.run(&format!("{command} g --time-limit 0 --json")).exits(3).json();
        assert!(
            answer["proved"] == false && answer["lower_bound"].is_null() && answer["certificate"].is_null()
        );
        sandbox.pipe(&answer.to_string(), "verify g -").exits(1).says("not proved");
    }
}

#[test]
fn each_graph_of_a_stream_gets_its_answer() {
    let sandbox = Sandbox::with(&[("all.g6", &all_graphs(4))]);
    for command in ["cover --per-component", "backbone --per-component", "tour"] {
        let answers = sandbox.run(&format!("{command} all.g6 --json")).exits(0).stdout;
        sandbox.pipe(&answers, "verify all.g6 -").exits(0).prints("64 answers");
    }
    let outcome =
        sandbox.run("backbone all.g6").exits(1).says("graph 1:").prints("graph 64: backbone 4 edges");
    assert_eq!(outcome.stdout.lines().count(), 10);
}

#[test]
fn a_tour_is_written_as_the_paths_between_its_jumps() {
    let sandbox =
        Sandbox::with(&[("spider", "o a\no b\no c\no d\na e\n"), ("square", "a b\nb c\nc d\nd a\n")]);
    let text = sandbox.run("tour spider --output-format paths").exits(0).stdout;
    let paths: Vec<Vec<&str>> = text.lines().map(|line| line["path ".len()..].split(' ').collect()).collect();
    assert_eq!((paths.len(), paths.concat().len()), (3, 6));
    let edges = sandbox.read("spider");
    for [u, v] in paths.iter().flat_map(|path| path.array_windows()) {
        assert!(edges.contains(&format!("{u} {v}")) || edges.contains(&format!("{v} {u}")), "{text}");
    }
    assert_eq!(
        sandbox.run("tour square --output-format paths").prints("cycle ").stdout.len(),
        "cycle a b c d\n".len()
    );
}

#[test]
fn draw_spends_the_effort_that_it_is_given() {
    let edges: String =
        (0..200).flat_map(|v| [7 * v + 3, v * v + 1].map(|w| format!("{v} {}\n", w % 200))).collect();
    let sandbox = Sandbox::with(&[("g", &edges)]);
    let costs = [0, 1].map(|effort| {
        let cost = sandbox.run(&format!("tour g --json --effort {effort}")).json()["cost"].clone();
        sandbox
            .run(&format!("draw g --show tour --effort {effort} -o g.svg"))
            .prints(&format!("cost {cost},"));
        cost
    });
    assert_ne!(costs[0], costs[1]);
}
