//! `verify` on true, corrupted and unreadable answers.

use serde_json::{Value, json};

use crate::sandbox::{KITE, Outcome, Sandbox};

fn kite_answer() -> Value {
    json!({
        "version": 1, "vertices": 4, "edges": 4, "size": 3, "proved": true,
        "matching": [["a", "b"], ["b", "c"], ["c", "d"]],
        "certificate": {"outer": ["a", "b", "d"], "inner": ["c"], "triangles": []},
    })
}

fn verify_text(text: &str) -> Outcome {
    Sandbox::with(&[("kite", KITE), ("answer.json", text)]).run("verify kite answer.json")
}

fn verify_changed(changes: &Value) -> Outcome {
    let mut answer = kite_answer();
    for (key, value) in changes.as_object().unwrap() {
        answer[key] = value.clone();
    }
    verify_text(&answer.to_string())
}

#[test]
fn layout_and_unknown_keys_do_not_matter() {
    verify_changed(&json!({"note": {"from": ["a later", "version"]}, "stats": 7})).exits(0).prints("size 3");
    verify_text(&format!("\u{feff}{:#}", kite_answer()).replace('\n', "\r\n")).exits(0);
    let numbers = r#"{"matching": [[1, 2]], "certificate": {"outer": [1, 2], "inner": [], "triangles": []}}"#;
    Sandbox::with(&[("edge", "1 2\n")]).pipe(numbers, "verify edge -").exits(0);
}

#[test]
fn each_corruption_is_rejected_with_its_culprit() {
    let proof = |outer: Value, inner: Value, triangles: Value| json!({"certificate": {"outer": outer, "inner": inner, "triangles": triangles}});
    let cases = [
        (json!({"vertices": 5}), "`vertices` is 5, but the graph has 4"),
        (json!({"edges": 3}), "`edges` is 3, but the graph has 4"),
        (json!({"size": 4}), "`size` is 4, but `matching` lists 3"),
        (json!({"size": -3}), "-3"),
        (json!({"matching": [["a", "b"], ["b", "d"], ["c", "d"]]}), "the pair b d is not an edge"),
        (json!({"matching": [["b", "d"], ["a", "b"], ["b", "c"]]}), "the pair b d is not an edge"),
        (
            json!({"matching": [["a", "b"], ["b", "c"], ["c", "d"], ["a", "d"]]}),
            "the pair a d is not an edge",
        ),
        (json!({"matching": [["a", "b"], ["b", "c"], ["d", "d"]]}), "the pair d d"),
        (json!({"matching": [["a", "b"], ["b", "c"], ["c", "q"]]}), "`matching` lists q"),
        (json!({"matching": [["a", "b"], ["b", "a"], ["c", "d"]]}), "b a is listed twice"),
        (json!({"matching": [["a", "c"], ["b", "c"], ["c", "d"]]}), "capacity of vertex c"),
        (json!({"matching": [["a", "b"], ["b", "c"], ["c", "a"]]}), "the triangle a b c"),
        (json!({"matching": [["a", "b", "c"]]}), "an array of 2 names"),
        (json!({"matching": [["a", "b"], ["b", "c"]], "size": 2}), "bounds it by 3"),
        (json!({"certificate": null}), "`proved` is true, but there is no certificate"),
        (json!({"proved": false}), "`proved` is false"),
        (json!({"proved": false, "certificate": null}), "size 3 is feasible, but not proved"),
        (json!({"certificate": {"outer": []}}), "`inner`"),
        (proof(json!([]), json!([]), json!([])), "bounds it by 4"),
        (proof(json!(["a", "q"]), json!([]), json!([])), "`outer` lists q"),
        (proof(json!(["a", "c"]), json!(["c"]), json!([])), "c is both outer and inner"),
        (proof(json!(["a"]), json!([]), json!([["a", "b", "d"]])), "a b d is not a triangle"),
        (proof(json!(["a"]), json!([]), json!([["a", "b"]])), "an array of 3 names"),
        (proof(json!(["d"]), json!([]), json!([["a", "b", "c"]])), "no outer corner"),
        (proof(json!(["a"]), json!(["c"]), json!([["a", "b", "c"]])), "an inner corner"),
        (proof(json!(["a"]), json!([]), json!([["a", "b", "c"], ["c", "b", "a"]])), "share the edge"),
        (json!({"cost": 1}), "`cost` has no place"),
        (json!({"chosen": [["a", "d"]]}), "`chosen` has no place"),
    ];
    for (changes, culprit) in cases {
        assert_eq!(verify_changed(&changes).exits(1).says("rejected: ").says(culprit).stdout, "");
    }
}

#[test]
fn what_is_no_answer_cannot_be_read() {
    let whole = kite_answer().to_string();
    let cases = [
        ("", "there is no answer"),
        ("{a b\n", "line 1: this is not JSON"),
        ("# source target\n", "lists no edge"),
        ("a b\nc q\n", "line 2: `q` is not a vertex"),
        (&whole[..whole.len() - 9], "cut short"),
        ("{}", "no `matching`"),
        ("[1, 2]", "no answer"),
        (r#"{"version": 2, "matching": "in a new form"}"#, "its version is 2"),
        (&format!("{whole}\n}}"), "line 2"),
    ];
    for (text, cause) in cases {
        verify_text(text).exits(2).says("answer.json").says(cause);
    }
    let deep = format!("{{\"extra\": {}", "[".repeat(1_000_000));
    verify_text(&deep).exits(2);
}

#[test]
fn edges_of_ones_own_are_measured_against_the_optimum() {
    verify_text("a b\nb c\nc d\n").exits(0).prints("accepted: size 3");
    verify_text("source,target\nc,d\n").exits(1).prints("size 1, 2 edges short of the proved maximum 3");
    verify_text("a b\nb c\nc a\n")
        .exits(1)
        .says("not feasible: answer.json, line 3: the matching holds the triangle");
    verify_text("a b\nb d\n").exits(1).says("line 2: the pair b d is not an edge");
    let sandbox = Sandbox::with(&[("kite", KITE), ("none", ""), ("caps", "c 1\n")]);
    sandbox.pipe("a b\nb c\nc a\n", "verify kite - --forbid none").exits(0);
    sandbox.pipe("b c\nc d\n", "verify kite - --capacities caps").exits(1).says("capacity of vertex c");
    sandbox.pipe("a b\n", "verify kite - --time-limit 0").exits(3).prints("at least");
}

#[test]
fn the_status_does_not_depend_on_the_words_in_an_answer() {
    verify_changed(&json!({"size": "this is no answer that can be read"})).exits(1);
}

#[test]
fn a_stream_needs_one_true_answer_for_each_graph() {
    let sandbox = Sandbox::with(&[("g.g6", "Bw\nC~\nCF\n")]);
    let solved = sandbox.run("solve g.g6 --json").exits(0);
    let answers: Vec<&str> = solved.stdout.lines().collect();
    let verify = |order: &[usize]| {
        sandbox.pipe(&order.iter().map(|&k| answers[k]).collect::<Vec<_>>().join("\n"), "verify g.g6 -")
    };
    verify(&[0, 1, 2]).exits(0).prints("3 answers");
    verify(&[0, 2, 1]).exits(1).says("g.g6, graph 2: `edges` is 3");
    verify(&[0, 1]).exits(1).says("no answer for g.g6, graph 3");
    verify(&[0, 1, 2, 2]).exits(1).says("more answers than the 3 graphs");
}

#[test]
fn a_forgotten_capacity_is_named_only_if_the_answer_holds_with_it() {
    let sandbox = Sandbox::with(&[("square", "a b 1\nb c 2\nc d 3\nd a 5\n")]);
    for command in ["solve", "solve --weighted", "factor"] {
        let mut answer = sandbox.run(&format!("{command} square --capacity 1 --json")).exits(0).json();
        sandbox.pipe(&answer.to_string(), "verify square -").exits(1).says("holds with --capacity 1");
        answer["size"] = json!(1);
        assert!(!sandbox.pipe(&answer.to_string(), "verify square -").exits(1).stderr.contains("--capacity"));
    }
}
