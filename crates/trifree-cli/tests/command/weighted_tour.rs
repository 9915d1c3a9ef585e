//! `tour --weighted`, and what `verify` makes of its answers.

use serde_json::{Value, json};

use crate::sandbox::Sandbox;

/// Two squares of side 10, with 90 between them. The best 2-factor is the squares.
const SQUARES: &str = "TYPE: TSP\nDIMENSION: 8\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n\
    1 0 0\n2 10 0\n3 10 10\n4 0 10\n5 100 0\n6 110 0\n7 110 10\n8 100 10\nEOF\n";

fn sandbox() -> Sandbox {
    Sandbox::with(&[("squares.tsp", SQUARES)])
}

/// All pairs of `n` vertices, as a list of edges.
fn complete(n: usize, weight: impl Fn(usize, usize) -> String) -> String {
    let pairs = (0..n).flat_map(|u| (0..u).map(move |v| (u, v)));
    pairs.fold("source,target,weight\n".to_owned(), |text, (u, v)| {
        text + &format!("v{v},v{u},{}\n", weight(u, v))
    })
}

#[test]
fn a_finished_tour_has_status_0_short_of_its_bound() {
    let sandbox = sandbox();
    sandbox.run("tour squares.tsp --weighted").exits(0).prints("weight 240").prints("bound     80");
    let answer = sandbox.run("tour squares.tsp --weighted --json").exits(0).json();
    let stated = ["kind", "goal", "weight", "bound", "proved", "size"].map(|key| &answer[key]);
    assert_eq!(json!(stated), json!(["weighted_tour", "min", 240, 80, false, 8]));
    assert_eq!(answer["tour"], json!(["1", "2", "5", "6", "7", "8", "3", "4"]));
    sandbox.pipe(&answer.to_string(), "verify squares.tsp -").exits(0).prints("lower bound 80");
    sandbox.pipe(&answer.to_string(), "verify squares.tsp - --factor").exits(1).says("is a tour");
    sandbox.pipe(&answer.to_string(), "verify squares.tsp - --capacity 1").exits(1);
    assert_eq!(
        sandbox.run("tour squares.tsp --weighted --json --time-limit 0").exits(3).json()["tour"][0],
        "1"
    );
}

#[test]
fn a_tour_is_written_in_every_format_and_graded() {
    let sandbox = sandbox();
    sandbox.run("tour squares.tsp --weighted --output-format paths").prints("cycle 1 2 5 6 7 8 3 4\n");
    sandbox.run("tour squares.tsp --weighted --output-format csv").prints("2,5,90\n");
    sandbox
        .run("draw squares.tsp --show tour --weighted")
        .exits(0)
        .prints("A tour: weight 240, lower bound 80");
    for (flag, side) in [("", "lower"), ("--maximize", "upper")] {
        let answer = sandbox.run(&format!("tour squares.tsp --weighted {flag} --json -o best.tour")).exits(0);
        let verdict = sandbox.pipe(&answer.stdout, "verify squares.tsp -").exits(0).prints(side).stdout;
        assert!(sandbox.read("best.tour").contains(&format!("Length = {}\n", answer.json()["weight"])));
        sandbox.run(&format!("verify squares.tsp best.tour {flag}")).exits(0).prints(&verdict);
    }
}

#[test]
fn verify_rejects_a_lie_in_any_key() {
    let sandbox = sandbox();
    let honest = sandbox.run("tour squares.tsp --weighted --json").exits(0).json();
    let triangles = json!([
        ["1", "2"],
        ["2", "3"],
        ["3", "1"],
        ["4", "5"],
        ["5", "6"],
        ["6", "7"],
        ["7", "8"],
        ["8", "4"]
    ]);
    let lies = [
        ("kind", json!("weighted"), "perfect"),
        ("kind", json!("tour"), "no place"),
        ("vertices", json!(9), "`vertices`"),
        ("edges", json!(8), "`edges`"),
        ("size", json!(7), "`size`"),
        ("proved", json!(true), "`proved`"),
        ("goal", json!("max"), "`bound`"),
        ("goal", Value::Null, "`goal`"),
        ("weight", json!(239), "weighs 240"),
        ("bound", json!(81), "only 80"),
        ("bound", Value::Null, "`bound`"),
        ("tour", json!(["1", "2", "3", "4", "5", "6", "7", "8"]), "`weight` is 240"),
        ("tour", json!(["1", "2", "5", "6", "7", "8", "3"]), "misses vertex 4"),
        ("tour", json!(["1", "2", "5", "6", "7", "8", "3", "3"]), "vertex 3 twice"),
        ("tour", Value::Null, "`tour`"),
        ("matching", triangles, "triangle"),
        ("dual", json!({"scale": 1, "prices": {}, "clusters": [], "cuts": []}), "only 0"),
        ("dual", Value::Null, "no dual"),
        ("certificate", json!({"outer": [], "inner": [], "triangles": []}), "no place"),
        ("rounding", json!(0), "`places`"),
        ("perfect", json!(true), "no place"),
        ("cost", json!(8), "no place"),
        ("lower_bound", json!(80), "no place"),
    ];
    for (key, lie, fault) in lies {
        let mut answer = honest.clone();
        answer[key] = lie;
        sandbox.pipe(&answer.to_string(), "verify squares.tsp -").exits(1).says(fault);
    }
}

#[test]
fn up_to_three_vertices_have_one_tour() {
    for (n, weight) in [(2, json!(3)), (3, json!(7.5))] {
        let sandbox = Sandbox::with(&[("few.csv", &complete(n, |u, v| format!("{}.5", u + v)))]);
        for flag in ["", "--maximize"] {
            let mut answer = sandbox.run(&format!("tour few.csv --weighted --json {flag}")).exits(0).json();
            assert_eq!(
                [&answer["weight"], &answer["bound"], &answer["proved"]],
                [&weight, &weight, &json!(true)]
            );
            sandbox.pipe(&answer.to_string(), "verify few.csv -").exits(0);
            (answer["bound"], answer["proved"]) = (json!(if flag.is_empty() { 8 } else { 2 }), json!(false));
            sandbox.pipe(&answer.to_string(), "verify few.csv -").exits(1).says("`bound`");
        }
    }
}

#[test]
fn edges_that_no_factor_needs_still_count_in_full() {
    let weight = |u, v| if u / 4 == v / 4 { "0.123456789012" } else { "1e15" }.to_owned();
    let sandbox = Sandbox::with(&[("far.csv", &complete(8, weight))]);
    let answer = sandbox.run("tour far.csv --weighted --json").exits(0);
    assert!((answer.json()["weight"].as_f64().unwrap() - 2e15).abs() < 2.0);
    sandbox.pipe(&answer.stdout, "verify far.csv -").exits(0);
}

#[test]
fn other_questions_are_refused() {
    let sandbox = sandbox();
    sandbox.write("ring.csv", "source,target,weight\na,b,1\nb,c,2\nc,d,3\nd,a,4\n");
    sandbox.run("tour ring.csv --weighted").exits(2).says("complete graph, but a c is no edge");
    sandbox.run("tour ring.csv --weight weight").exits(0).prints("cost 4").says("no effect");
    sandbox.run("tour squares.tsp").exits(2).says("tour --weighted");
    sandbox.run("tour squares.tsp --maximize").exits(2).says("--weighted");
    sandbox.pipe("a b\nb c\nc a\n", "tour - --weighted").exits(2).says("no weights");
}

#[test]
fn a_table_of_points_without_the_flag_gets_a_warning_that_names_it() {
    let sandbox = Sandbox::with(&[("points.csv", "x,y\n0.5,1.5\n1.25,5.5\n3.5,2.25\n7.5,8.5\n9.5,1.75\n")]);
    sandbox.run("tour points.csv").exits(2).says("count only with --weighted");
    for flags in ["--weighted", "--format edgelist"] {
        assert!(!sandbox.run(&format!("tour points.csv {flags}")).exits(0).stderr.contains("--weighted"));
    }
}
