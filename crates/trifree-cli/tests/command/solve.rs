//! `solve` on one graph.

use serde_json::json;

use crate::sandbox::{KITE, Sandbox};

const NO_CYCLE: &str = "no Hamiltonian cycle";

#[test]
fn the_json_has_exactly_the_documented_keys() {
    let outcome = Sandbox::with(&[]).pipe("x y\n", "solve - --json").exits(0);
    let mut answer = outcome.json();
    for key in ["read_seconds", "solve_seconds"] {
        assert!(answer["stats"][key].take().as_f64().unwrap() > 0.0);
    }
    let expected = json!({
        "version": 1, "vertices": 2, "edges": 1, "size": 1, "proved": true, "matching": [["x", "y"]],
        "certificate": {"outer": ["x", "y"], "inner": [], "triangles": []},
        "stats": {"restarts": 0, "read_seconds": null, "solve_seconds": null},
    });
    assert_eq!(answer, expected);
    assert_eq!(outcome.stderr, "");
}

#[test]
fn a_hamiltonian_cycle_is_denied_only_when_that_is_proved() {
    let sandbox = Sandbox::with(&[("ones", "a 1\n"), ("twos", "a 2\n")]);
    let square = "a b\nb c\nc d\nd a\n";
    let cases = [
        (KITE, "", true),
        (KITE, "--capacities twos", true),
        (KITE, "--time-limit 0", false),
        (square, "", false),
        (square, "--capacities ones", false),
        ("a b\nb c\nc a\n", "", false),
    ];
    for (graph, flags, denied) in cases {
        let outcome = sandbox.pipe(graph, &format!("solve - {flags}")).prints("size");
        assert_eq!(outcome.stdout.contains(NO_CYCLE), denied, "{graph:?} {flags}");
    }
}

#[test]
fn the_summary_counts_paths_and_cycles() {
    let graph = "a b\nb c\nc d\nd a\nx y\nz z\n";
    Sandbox::with(&[]).pipe(graph, "solve -").exits(0).prints("2 paths (1 of a single vertex), 1 cycle");
}

#[test]
fn a_start_may_be_an_edge_list_or_an_answer() {
    let sandbox = Sandbox::with(&[("kite", KITE), ("one", "b c\nb a\nc d\n"), ("other", "a c\nb a\nc d\n")]);
    let one = sandbox.run("solve kite --start one --json -o one.json").exits(0).json();
    let other = sandbox.run("solve kite --start other --json").exits(0).json();
    assert_ne!(one["matching"], other["matching"]);
    let resumed = sandbox.run("solve kite --start one.json --json -o one.json").exits(0).json();
    assert_eq!(resumed["matching"], one["matching"]);
}

#[test]
fn faulty_side_files_are_refused_with_the_culprit() {
    let cases = [
        ("--start", "a b\nb d\n", "side, line 2: the pair b d is not an edge"),
        ("--start", "a b\nb c\nc a\n", "side, line 3: the matching holds the triangle a b c"),
        ("--start", "a c\nb c\nd c\n", "side, line 3: the edge d c exceeds the capacity of vertex c"),
        ("--start", "a b\nb a\n", "side, line 2: the edge b a is listed twice"),
        ("--start", "a b\nb q\n", "`q` is not a vertex"),
        ("--start", r#"{"matching": [["a", "q"]]}"#, "side: q is not a vertex"),
        ("--forbid", "a b c\nd c a\n", "side, line 2: the triple d c a is not a triangle"),
        ("--forbid", "a a b\n", "side, line 1: the triple a a b is not a triangle"),
        ("--forbid", "a b q\n", "`q` is not a vertex"),
        ("--capacities", "a 3\n", "side, line 1"),
        ("--capacities", "a 1\nq 1\n", "`q` is not a vertex"),
    ];
    for (flag, text, message) in cases {
        let sandbox = Sandbox::with(&[("kite", KITE), ("side", text)]);
        assert_eq!(sandbox.run(&format!("solve kite {flag} side")).exits(2).says(message).stdout, "");
    }
}

#[test]
fn the_problem_follows_forbid_and_capacities() {
    let two_triangles = "a b\nb c\nc a\nx y\ny z\nz x\n";
    let sandbox =
        Sandbox::with(&[("g", two_triangles), ("none", ""), ("one", "c b a\n"), ("caps", "a 0\nx 1\n")]);
    for (flags, size) in [("", 4), ("--forbid none", 6), ("--forbid one", 5), ("--capacities caps", 3)] {
        assert_eq!(sandbox.run(&format!("solve g --json -o a.json {flags}")).exits(0).json()["size"], size);
        sandbox.run(&format!("verify g a.json {flags}")).exits(0);
        let other_problem = if flags.is_empty() { "--forbid one" } else { "" };
        sandbox.run(&format!("verify g a.json {other_problem}")).exits(1);
    }
}

#[test]
fn wrong_usage_has_status_two() {
    let sandbox = Sandbox::with(&[("kite", KITE)]);
    sandbox.run("").exits(2).says("Usage");
    sandbox.run("solve missing.txt").exits(2).says("missing.txt");
    sandbox.run("solve kite --time-limit -1").exits(2).says("not negative");
    sandbox.run("solve kite --time-limit nan").exits(2);
    sandbox.run("solve kite --format png").exits(2).says("graphml");
    sandbox.run("solve - --start -").exits(2).says("only one of the files");
    sandbox.run("solve kite --time-limit inf").exits(0);
}

#[test]
fn quiet_silences_notices_but_not_errors() {
    let sandbox = Sandbox::with(&[]);
    assert_eq!(sandbox.pipe("a a\n", "solve - -q").exits(0).stderr, "");
    sandbox.run("-q solve missing").exits(2).says("error: missing");
}

#[test]
fn help_completions_and_manual_describe_the_flags() {
    let sandbox = Sandbox::with(&[]);
    sandbox.run("--version").exits(0).prints(env!("CARGO_PKG_VERSION"));
    sandbox.run("solve --help").exits(0).prints("--time-limit");
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        sandbox.run(&format!("completions {shell}")).exits(0).prints("time-limit");
    }
    sandbox.run("man").exits(0).prints(".TH trifree 1").prints("verify");
    sandbox.run("man solve").exits(0).prints(r"time\-limit");
    sandbox.run("man --into man1").exits(0);
    assert!(sandbox.read("man1/trifree-verify.1").contains("capacities"));
}

#[test]
fn the_summary_says_how_to_get_the_edges_unless_they_are_written() {
    let sandbox = Sandbox::with(&[("edge", "a b\n")]);
    sandbox.run("solve edge").prints("-o FILE.txt writes them");
    assert!(!sandbox.run("solve edge -o m.txt").exits(0).stdout.contains("-o FILE"));
}

#[test]
fn the_help_of_each_subcommand_has_an_example_of_it() {
    let sandbox = Sandbox::with(&[]);
    let help = sandbox.run("-h").stdout;
    let list = help.split("Commands:\n").nth(1).unwrap().split("\n\n").next().unwrap();
    let names = list
        .lines()
        .filter_map(|line| line[2..].split(' ').next())
        .filter(|name| !["", "help"].contains(name));
    let check = |name| {
        let help = sandbox.run(&format!("{name} --help")).prints("Example").stdout;
        assert!(help.split("Example").last().unwrap().contains(&format!("trifree {name} ")), "{help}");
    };
    assert!(names.map(check).count() >= 12);
}
