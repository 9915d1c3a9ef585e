//! `augment` and `decompose`.

use serde_json::json;

use crate::sandbox::{KITE, Sandbox, triangle_chain};

#[test]
fn a_trail_goes_round_the_triangle_that_it_must_not_close() {
    let sandbox = Sandbox::with(&[("kite", KITE), ("m", "a c\nb c\n"), ("none", "")]);
    let answer = sandbox.run("augment kite m --from d --json").exits(0).json();
    assert!([json!(["d", "c", "a", "b"]), json!(["d", "c", "b", "a"])].contains(&answer["trail"]));
    assert!(answer["size"] == 3 && answer["proved"] == false);
    sandbox.write("next.json", &answer.to_string());
    sandbox.run("augment kite next.json").exits(0).prints("none").prints("3, proved maximum");
    sandbox.run("augment kite m --from c").exits(0).prints("none from c");
    assert!(sandbox.run("augment kite m --from c --json").exits(0).json()["trail"].is_null());
    assert_eq!(sandbox.run("augment kite m --from a --forbid none --json").json()["size"], 3);
}

#[test]
fn repeated_augmentations_end_in_a_proved_answer() {
    let sandbox = Sandbox::with(&[("chain", &triangle_chain(4)), ("m.json", r#"{"matching": []}"#)]);
    for size in 1..=8 {
        let answer = sandbox.run("augment chain m.json --json -o m.json").exits(0).json();
        assert!(answer["size"] == size && answer["trail"].is_array());
    }
    assert!(sandbox.run("augment chain m.json --json -o m.json").exits(0).json()["trail"].is_null());
    sandbox.run("verify chain m.json").exits(0).prints("size 8");
}

#[test]
fn augment_names_the_culprit() {
    let sandbox =
        Sandbox::with(&[("kite", KITE), ("m", "a b\n"), ("full", "a b\nb c\nc a\n"), ("caps", "a 0\n")]);
    sandbox.run("augment kite full").exits(2).says("triangle a b c");
    sandbox.run("augment kite m --from q").exits(2).says("q is not a vertex");
    sandbox.run("augment kite m --capacities caps").exits(2).says("capacity of vertex a");
}

#[test]
fn a_dense_five_subgraph_needs_two_orders() {
    let sandbox = Sandbox::with(&[("ring", "0 1\n1 2\n2 3\n3 4\n0 4\n"), ("path", "0 2\n2 4\n1 3\n0 3\n")]);
    let answer = sandbox.run("decompose ring path --json").exits(0).json();
    let mut shapes: Vec<_> = (answer["parts"].as_array().unwrap().iter())
        .map(|part| {
            (part["first"].as_array().unwrap().len(), part["first"] == part["second"], part["closed"] == true)
        })
        .collect();
    shapes.sort_unstable();
    assert_eq!(shapes, [(4, true, false), (7, false, true)]);
    sandbox.run("decompose ring path").exits(0).prints("for the second");
    assert_eq!(sandbox.run("decompose ring ring --json").exits(0).json()["parts"], json!([]));
}

#[test]
fn decompose_blames_the_right_file() {
    let sandbox = Sandbox::with(&[("edge", "a d\n"), ("full", "a b\nb c\nc a\n"), ("caps", "d 0\n")]);
    for files in ["edge full", "full edge"] {
        sandbox
            .run(&format!("decompose {files}"))
            .exits(2)
            .says("full, line 3: the matching holds the triangle");
    }
    sandbox.run("decompose edge edge --capacities caps").exits(2).says("capacity of vertex d");
}

#[test]
fn decompose_takes_the_side_files_of_the_whole_graph() {
    let files = [
        ("edge", "a d\n"),
        ("full", "a b\nb c\nc a\n"),
        ("family", "x y z\na b x\n"),
        ("caps", "w 0\nd 1\n"),
    ];
    let outcome = Sandbox::with(&files).run("decompose edge full --forbid family --capacities caps").exits(0);
    outcome.prints("4 edges in all");
}

#[test]
fn a_long_decomposition_has_a_short_summary() {
    let edges =
        |first: usize| (first..200).step_by(2).map(|v| format!("{v} {}\n", v + 1)).collect::<String>();
    let sandbox = Sandbox::with(&[("even", &edges(0)), ("odd", &edges(1)), ("empty", "")]);
    sandbox.run("decompose even odd").exits(0).prints(" ... ").prints("(200 edges)");
    sandbox.run("decompose even empty").exits(0).prints("and 80 more");
}
