//! Whatever the command writes, it reads back.

use crate::sandbox::Sandbox;

/// The names are those that start the lines of a `.paths` file, and one with a blank.
const WORDS: &str =
    "source,target,weight\npath,cycle,3\ncycle,New York,1\nNew York,x,2\nx,path,5\ny,z,1\nq,q,1\n";
const SQUARE: &str = "TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 0 3\n3 4 3\n4 4 0\nEOF\n";

#[test]
fn a_matching_reads_back_from_every_format() {
    let sandbox = Sandbox::with(&[("g.csv", WORDS)]);
    for format in ["json", "edgelist", "csv", "dot", "graphml", "paths"] {
        let file = format!("m.{format}");
        sandbox.run(&format!("solve g.csv -o {file}")).exits(0);
        sandbox.run(&format!("verify g.csv {file}")).exits(0).prints("size 5");
        sandbox.pipe(&sandbox.read(&file), "verify g.csv -").exits(0).prints("size 5");
        let resumed = sandbox.run(&format!("solve g.csv --start {file} --time-limit 0 --json"));
        assert_eq!(resumed.json()["size"], 5, "{format}");
        assert_eq!(
            sandbox.run(&format!("decompose {file} m.json --json")).json()["parts"],
            serde_json::json!([])
        );
        sandbox.run(&format!("solve g.csv --weighted -o {file}")).exits(0);
        sandbox.run(&format!("verify g.csv {file} --weighted")).exits(0).prints("weight 12");
    }
    sandbox.pipe("path x\npath cycle\n", "verify g.csv -").exits(1).prints("feasible: size 2");
}

#[test]
fn a_tour_reads_back_under_each_numbering() {
    for graph in [WORDS, "3 1\n1 2\n2 4\n5 4\n", "3 1\n1 2\n2 0\n4 0\n"] {
        let sandbox = Sandbox::with(&[("g", graph)]);
        let found = sandbox.run("tour g --json").json();
        sandbox.run("tour g -o t.tour").exits(0);
        sandbox.run("verify g t.tour").exits(0).prints(&format!("a tour of cost {},", found["cost"]));
        let kept = 2 * found["vertices"].as_u64().unwrap() - found["cost"].as_u64().unwrap();
        assert_eq!(sandbox.run("solve g --start t.tour --time-limit 0 --json").json()["size"], kept);
    }
}

#[test]
fn a_tour_of_points_is_held_against_the_cheapest_factor() {
    let sandbox = Sandbox::with(&[("g.tsp", SQUARE)]);
    let verify =
        |stops: &str| sandbox.pipe(&format!("TYPE : TOUR\nTOUR_SECTION\n{stops}\n"), "verify g.tsp -");
    verify("1 2 3 4 -1").exits(0).prints("a tour of weight 14, with the proved lower bound 14\n");
    verify("0 2 1 3\nEOF").exits(0).prints("weight 18, with the proved lower bound 14, a gap of 29%");
    verify("1 2 3\n3").exits(2).says("line 4: the tour visits 3 twice");
    verify("1 2 3").exits(2).says("the graph has 4");
}

#[test]
fn every_answer_reads_back_as_the_graph_of_its_edges() {
    let edges = |sandbox: &Sandbox, file: &str| {
        let answer = sandbox.run(&format!("solve {file} --json")).exits(0).json();
        let mut edges: Vec<[String; 2]> = serde_json::from_value(answer["matching"].clone()).unwrap();
        assert_eq!(answer["edges"], edges.len(), "{file}");
        edges.iter_mut().for_each(|edge| edge.sort());
        edges.sort();
        edges
    };
    let sandbox = Sandbox::with(&[("g.csv", WORDS), ("g.tsp", SQUARE)]);
    let path_and_cycle = ["New York~cycle", "New York~x", "cycle~path", "path~x", "y~z"];
    let square = ["1~2", "1~4", "2~3", "3~4"];
    let formats = ["json", "edgelist", "csv", "dot", "graphml"];
    for (command, own, expected) in [
        ("solve g.csv", "paths", &path_and_cycle[..]),
        ("factor g.tsp", "paths", &square),
        ("tour g.tsp --weighted", "tour", &square),
    ] {
        for file in formats.iter().chain([&own]).map(|format| format!("m.{format}")) {
            sandbox.run(&format!("{command} -o {file}")).exits(0);
            let found: Vec<String> = edges(&sandbox, &file).iter().map(|edge| edge.join("~")).collect();
            assert_eq!(found, expected, "{command} -o {file}");
        }
    }
    sandbox.run("solve m.json").exits(0).says("warning: m.json: this JSON is an answer");
}

#[test]
fn a_factor_that_is_judged_as_a_matching_is_told_so() {
    let sandbox = Sandbox::with(&[("g.tsp", SQUARE)]);
    sandbox.run("factor g.tsp -o f.paths").exits(0);
    sandbox.run("verify g.tsp f.paths --weighted").exits(1).says("--factor compares it with the cheapest");
    sandbox.run("verify g.tsp f.paths --factor").exits(0).prints("weight 14");
}
